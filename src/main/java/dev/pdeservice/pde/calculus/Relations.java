package dev.pdeservice.pde.calculus;

import dev.pdeservice.pde.formula.Formula;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The conditions on one side of the box, as formulas in jets that are zero there. Where one gives a jet outright, it
 * gives that jet's derivatives along the side too: where u = 0, lap(u) is u_xx.
 */
public final class Relations {
    private final Calculus calculus;
    private final String field;
    private final String axis;
    private final List<Formula> residuals = new ArrayList<>();
    private final List<Integer> orders = new ArrayList<>();

    /** For an order of derivative across the side, what the conditions say that it is. */
    private final Map<Integer, Formula> given = new HashMap<>();

    public Relations(Calculus calculus, String field, String axis, List<Formula> conditions) {
        this.calculus = calculus;
        this.field = field;
        this.axis = axis;
        for (Formula condition :
                conditions.stream().sorted(Comparator.comparingInt(this::order)).toList()) {
            Formula residual = with(condition, false);
            residuals.add(residual);
            orders.add(order(residual));
            String top = across(order(residual)).name();
            Formula factor = calculus.factor(residual, top);
            Formula value = factor == null || factor.isZero()
                    ? residual
                    : residual.with(top, Formula.constant(0)).dividedBy(factor.negated());
            if (calculus.isData(value)) {
                given.put(order(residual), value);
            }
        }
    }

    /** By rising order. */
    public List<Formula> residuals() {
        return residuals;
    }

    /** Of each of the {@link #residuals}. */
    public List<Integer> orders() {
        return orders;
    }

    /** The highest derivative of the field across the side. */
    private int order(Formula formula) {
        return Math.max(0, calculus.order(formula, field, axis));
    }

    public Jet across(int order) {
        return new Jet(field, axis.repeat(order));
    }

    /** A formula in jets, with all that the conditions give outright put in. */
    public Formula substituted(Formula formula) {
        return with(formula, true);
    }

    /** @param across whether to put in the given jets themselves, or only their derivatives along the side */
    private Formula with(Formula formula, boolean across) {
        Map<String, Formula> known = new HashMap<>();
        for (String variable : formula.variables()) {
            Jet jet = calculus.jet(variable);
            Formula value = jet == null || !jet.field().equals(field) ? null : given.get(jet.order(axis));
            if (jet != null && value != null && (across || jet.order() > jet.order(axis))) {
                for (char letter : jet.along().replace(axis, "").toCharArray()) {
                    value = value.derivative(Character.toString(letter));
                }
                known.put(variable, value);
            }
        }
        return formula.with(known);
    }

    /** Whether a formula's only derivatives are the field's own, straight across the side. */
    public boolean isAcross(Formula formula) {
        return formula.variables().stream()
                .filter(calculus::isDerivative)
                .map(calculus::jet)
                .allMatch(jet -> jet != null && jet.equals(across(jet.order())));
    }
}
