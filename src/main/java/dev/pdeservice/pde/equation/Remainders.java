package dev.pdeservice.pde.equation;

import dev.pdeservice.pde.calculus.Calculus;
import dev.pdeservice.pde.calculus.Jet;
import dev.pdeservice.pde.calculus.Partial;
import dev.pdeservice.pde.calculus.Remainder;
import dev.pdeservice.pde.calculus.StandardForm;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Equation;
import dev.pdeservice.pde.model.Material;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.Unknown;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a problem's equations have beyond their {@link Physics}: the rest of a text, or a conductivity's cross terms. */
public final class Remainders {
    private Remainders() {}

    public static Remainder of(Problem problem, Unknown unknown) {
        if (unknown.equation() instanceof Equation.Text text) {
            return text.form().remainder();
        }
        List<String> axes = problem.grid().axisNames();
        List<Formula> flux = new ArrayList<>(Collections.nCopies(axes.size(), Formula.constant(0)));
        int entry = axes.size();
        for (int first = 0; first < axes.size(); first++) {
            for (int second = first + 1; second < axes.size(); second++, entry++) {
                Formula k = conductivity(unknown.equation(), entry);
                for (Material material : unknown.materials()) {
                    k = Formula.choose(material.where().formula(), conductivity(material.equation(), entry), k);
                }
                flux.set(first, flux.get(first).plus(k.times(new Jet(unknown.name(), axes.get(second)).formula())));
                flux.set(second, flux.get(second).plus(k.times(new Jet(unknown.name(), axes.get(first)).formula())));
            }
        }
        return new Remainder(Map.of(), flux, Formula.constant(0));
    }

    private static Formula conductivity(Equation equation, int entry) {
        List<Quantity> entries = equation.tensor();
        return entry < entries.size() ? entries.get(entry).formula() : Formula.constant(0);
    }

    /** As {@link StandardForm#rateTerms}. */
    public static @Nullable StandardForm rateTerms(Unknown unknown) {
        return unknown.equation() instanceof Equation.Text text ? text.form().rateTerms() : null;
    }

    public static boolean hasRateTerms(Problem problem) {
        return problem.unknowns().stream().anyMatch(unknown -> rateTerms(unknown) != null);
    }

    /** The highest derivative in space of an unknown's equation. */
    public static int order(Unknown unknown) {
        return unknown.equation() instanceof Equation.Text text ? text.form().order() : 2;
    }

    /** Whether any equation has a third or fourth derivative. */
    public static boolean hasHigherOrder(Problem problem) {
        return problem.unknowns().stream().anyMatch(unknown -> order(unknown) > 2);
    }

    /** One that knows the derivatives in all of a problem's equations. Reading the spec has bounded their size. */
    public static Calculus calculus(Problem problem) {
        Map<String, Partial> partials = new HashMap<>();
        for (Unknown unknown : problem.unknowns()) {
            if (unknown.equation() instanceof Equation.Text text) {
                partials.putAll(text.form().remainder().partials());
            }
        }
        return new Calculus(
                problem.grid().axisNames(),
                problem.grid().coordinates(),
                problem.unknowns().stream().map(Unknown::name).toList(),
                partials,
                Long.MAX_VALUE);
    }
}
