package dev.pdeservice.pde.equation;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.SolveFailedException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A formula made of the user's quantities, which it remembers so that a bad value can be traced to one of them. */
public record SourcedFormula(Formula formula, Provenance provenance) {

    public static SourcedFormula of(Quantity quantity) {
        return new SourcedFormula(quantity.formula(), new Provenance.Given(List.of(quantity)));
    }

    public static SourcedFormula of(Formula formula) {
        return new SourcedFormula(formula, new Provenance.Given(List.of()));
    }

    public static SourcedFormula constant(double value) {
        return of(Formula.constant(value));
    }

    static SourcedFormula choose(Quantity where, SourcedFormula then, SourcedFormula otherwise) {
        if (then.formula.equals(otherwise.formula)) {
            return otherwise;
        }
        return new SourcedFormula(
                Formula.choose(where.formula(), then.formula, otherwise.formula),
                new Provenance.Choice(where, then.provenance, otherwise.provenance));
    }

    public SourcedFormula plus(SourcedFormula other) {
        return joined(formula.plus(other.formula), other);
    }

    public SourcedFormula minus(SourcedFormula other) {
        return joined(formula.minus(other.formula), other);
    }

    public SourcedFormula times(SourcedFormula other) {
        return joined(formula.times(other.formula), other);
    }

    public SourcedFormula dividedBy(SourcedFormula other) {
        return joined(formula.dividedBy(other.formula), other);
    }

    /** Applies a substitution, to the quantities as well. */
    public SourcedFormula map(UnaryOperator<Formula> change) {
        return new SourcedFormula(change.apply(formula), new Provenance.Substituted(provenance, change));
    }

    /** Another formula of the same quantities. */
    public SourcedFormula as(Formula other) {
        return new SourcedFormula(other, provenance);
    }

    private SourcedFormula joined(Formula result, SourcedFormula other) {
        return new SourcedFormula(result, new Provenance.Both(provenance, other.provenance));
    }

    /** The failure to report when this term has a value that is not finite, or has the wrong sign. */
    public SolveFailedException failure(double value, List<String> names, double[] arguments) {
        if (!Arrays.stream(arguments).allMatch(Double::isFinite)) {
            return new SolveFailedException(
                    SolveFailedException.Code.DIVERGED,
                    "The field stopped being finite. Shorten the step, or check whether the solution blows up.");
        }
        boolean finite = Double.isFinite(value);
        ToDoubleFunction<Quantity> atPoint =
                part -> part.formula().atPoints(names).at(arguments);
        List<Quantity> parts = provenance.applying(atPoint);
        Quantity culprit = parts.stream()
                .filter(part -> {
                    double own = atPoint.applyAsDouble(part);
                    return finite ? own <= 0 : !Double.isFinite(own);
                })
                .findFirst()
                .orElse(parts.isEmpty() ? new Quantity(formula, "") : parts.get(parts.size() - 1));
        String place = IntStream.range(0, names.size())
                .filter(slot -> Character.isLetter(names.get(slot).charAt(0)))
                .filter(slot -> Set.of("x", "y", "z", "r").contains(names.get(slot)) || formula.uses(names.get(slot)))
                .mapToObj(slot -> names.get(slot) + " = " + Figures.brief(arguments[slot]))
                .collect(Collectors.joining(", "));
        String found = "The quantity at " + culprit.pointer() + " gives " + Figures.brief(value) + " at " + place;
        return new SolveFailedException(
                finite ? SolveFailedException.Code.ILL_POSED : SolveFailedException.Code.NOT_FINITE,
                finite
                        ? found
                                + ". A conductivity or a capacity cannot be negative, and some part of the body must have a capacity."
                        : found + ". Make it finite there, for example with if(condition, value, formula).",
                culprit.pointer());
    }
}
