package dev.pdeservice.pde.curve;

import dev.pdeservice.pde.formula.Formula;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A formula as a sum of products: a shape, which reads only one variable, times a weight, which reads only the others.
 *
 * @param weights by shape; empty if the formula is no such sum
 */
record Products(Map<Formula, Formula> weights, boolean readsVariable, boolean readsOthers) {
    private static final Formula ZERO = Formula.constant(0);
    private static final Formula ONE = Formula.constant(1);

    /** Each material may bring a shape of its own, but products of sums must not multiply without end. */
    private static final int MOST_SHAPES = 64;

    static Map<Formula, Formula> of(Formula formula, String variable) {
        return Forms.<Products>fold(formula, (part, below) -> of(part, below, variable)).weights;
    }

    private static Products of(Formula part, List<Products> below, String variable) {
        boolean own = below.isEmpty() ? part.uses(variable) : below.stream().anyMatch(Products::readsVariable);
        boolean others = below.isEmpty()
                ? !own && !part.variables().isEmpty()
                : below.stream().anyMatch(Products::readsOthers);
        if (!own || !others) {
            return new Products(own ? Map.of(part, ONE) : Map.of(ONE, part), own, others);
        }
        Map<Formula, Formula> sum = new LinkedHashMap<>();
        if (below.stream().noneMatch(each -> each.weights.isEmpty())) {
            expand(part, below, sum);
        }
        return new Products(sum.size() > MOST_SHAPES ? Map.of() : sum, true, true);
    }

    private static void expand(Formula part, List<Products> below, Map<Formula, Formula> sum) {
        Products first = below.get(0);
        Products last = below.get(below.size() - 1);
        UnaryOperator<Formula> same = UnaryOperator.identity();
        switch (part.operation()) {
            case "+" -> below.forEach(each -> each.addTo(sum, same, same));
            case "-" -> {
                if (below.size() == 2) {
                    first.addTo(sum, same, same);
                }
                last.addTo(sum, same, Formula::negated);
            }
            case "*" -> last.weights.forEach((f, w) -> first.addTo(sum, shape -> shape.times(f), by -> by.times(w)));
            case "/" -> {
                if (last.weights.size() == 1) {
                    last.weights.forEach(
                            (f, w) -> first.addTo(sum, shape -> shape.dividedBy(f), by -> by.dividedBy(w)));
                }
            }
            case "if" -> {
                Formula condition = part.operands().get(0);
                UnaryOperator<Formula> where = each -> Formula.choose(condition, each, ZERO);
                UnaryOperator<Formula> elsewhere = each -> Formula.choose(condition, ZERO, each);
                if (!first.readsVariable) {
                    below.get(1).addTo(sum, same, where);
                    last.addTo(sum, same, elsewhere);
                } else if (!first.readsOthers) {
                    below.get(1).addTo(sum, where, same);
                    last.addTo(sum, elsewhere, same);
                }
            }
            default -> {}
        }
    }

    private void addTo(Map<Formula, Formula> sum, UnaryOperator<Formula> onShape, UnaryOperator<Formula> onWeight) {
        weights.forEach((shape, weight) -> sum.merge(onShape.apply(shape), onWeight.apply(weight), Formula::plus));
    }
}
