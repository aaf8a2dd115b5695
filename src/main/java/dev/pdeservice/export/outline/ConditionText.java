package dev.pdeservice.export.outline;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Quantity;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A boundary condition in a few words, for a legend. */
final class ConditionText {
    private static final int LONGEST_FORMULA = 40;

    private ConditionText() {}

    static String of(Condition condition, String field) {
        if (condition instanceof Condition.Dirichlet fixed) {
            return field + " = " + brief(fixed.value());
        } else if (condition instanceof Condition.Gradient gradient) {
            return "gradient " + brief(gradient.value());
        } else if (condition instanceof Condition.NormalDerivative slope) {
            return field + "_n = " + brief(slope.value());
        } else if (condition instanceof Condition.Flux flux) {
            return "inflow " + brief(flux.inflow());
        } else if (condition instanceof Condition.Convection film) {
            return "convection to " + brief(film.ambient()) + ", h = " + brief(film.coefficient());
        } else if (condition instanceof Condition.Radiation glow) {
            return "radiation to " + brief(glow.ambient()) + ", ε = " + brief(glow.emissivity())
                    + (glow.coefficient().formula().isZero() ? "" : ", h = " + brief(glow.coefficient()));
        } else if (condition instanceof Condition.Robin robin) {
            return "(%s)·%s + (%s)·%s_n = %s"
                    .formatted(brief(robin.a()), field, brief(robin.b()), field, brief(robin.value()));
        } else if (condition instanceof Condition.Stated stated) {
            return Stream.concat(
                            Stream.ofNullable(stated.value()).map(value -> field + " = " + brief(value)),
                            stated.relations().stream().map(relation -> brief(relation) + " = 0"))
                    .collect(Collectors.joining("; "));
        }
        // The rest have no data, and are named as in a spec.
        return condition.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    private static String brief(Quantity quantity) {
        Formula formula = quantity.formula();
        if (formula.constantValue().isPresent()) {
            return Figures.brief(formula.constantValue().getAsDouble());
        }
        // Definitions that use one another can make a text far longer than its parts, so those are counted first.
        boolean simple = formula.parts().size() < LONGEST_FORMULA / 2 && Formula.tabulated(Stream.of(formula)) == 0;
        return simple && formula.toString().length() <= LONGEST_FORMULA
                ? formula.toString()
                : formula.variables().stream().sorted().collect(Collectors.joining(", ", "f(", ")"));
    }
}
