package dev.pdeservice.pde.calculus;

import dev.pdeservice.pde.formula.Formula;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One field's equation as capacity·(u_t or u_tt) + damping·u_t + flow·∇u = ∇·(k ∇u) + source + remainder.
 *
 * @param timeOrder 0 for a field that holds at every instant
 * @param amount what is stored, if the equation is for the rate of that; the capacity is then its slope
 * @param orders the highest derivative of the field itself along each axis
 * @param order the highest derivative in space, of any field
 * @param rateTerms for a wave with terms such as u_xt or u_xxt, an equation whose right side they are the rate of
 */
public record StandardForm(
        String field,
        int timeOrder,
        @Nullable Formula amount,
        Formula capacity,
        Formula damping,
        List<Formula> conductivity,
        List<Formula> flow,
        Formula source,
        Remainder remainder,
        List<Integer> orders,
        int order,
        @Nullable StandardForm rateTerms) {
    /** Whether it has no derivative in space but first ones of other fields, and so needs no boundary conditions. */
    public boolean isLocal() {
        return orders.stream().allMatch(along -> along == 0) && remainder.isEmpty();
    }

    public StandardForm withConductivity(List<Formula> other) {
        return new StandardForm(
                field, timeOrder, amount, capacity, damping, other, flow, source, remainder, orders, order, rateTerms);
    }

    public boolean hasDivergence() {
        return remainder.hasFlux() || !conductivity.stream().allMatch(Formula::isZero);
    }

    /** All that stands inside the divergence along an axis. */
    public Formula flux(Calculus calculus, int axis) {
        Formula slope = new Jet(field, calculus.axes().get(axis)).formula();
        return conductivity.get(axis).times(slope).plus(remainder.flux().get(axis));
    }

    /** All but the derivatives in time, in jets alone. */
    public Formula expandedRate(Calculus calculus) {
        Formula rate = source.plus(calculus.expanded(remainder.rest())).minus(carried(calculus));
        for (int axis = 0; axis < flow.size(); axis++) {
            rate = rate.plus(calculus.expanded(new Partial(axis, calculus.isRadial(axis), flux(calculus, axis))));
        }
        return rate;
    }

    private Formula carried(Calculus calculus) {
        return IntStream.range(0, flow.size())
                .mapToObj(axis ->
                        flow.get(axis).times(new Jet(field, calculus.axes().get(axis)).formula()))
                .reduce(Formula.constant(0), Formula::plus);
    }

    /** The equation as text, with numbers for its parameters. */
    public String shown(Calculus calculus) {
        Formula left = amount != null
                ? Formula.variable("dt(" + calculus.shown(amount) + ")")
                : timeOrder == 0
                        ? Formula.constant(0)
                        : capacity.times(Formula.variable(Calculus.rate(field, timeOrder)))
                                .plus(damping.times(Formula.variable(Calculus.rate(field, 1))));
        Formula mixed = rateTerms == null
                ? Formula.constant(0)
                : Formula.variable("dt(" + calculus.shown(rateTerms.expandedRate(calculus)) + ")");
        List<Formula> fluxes = IntStream.range(0, flow.size())
                .mapToObj(axis -> flux(calculus, axis))
                .toList();
        String inside = fluxes.stream().map(calculus::shown).collect(Collectors.joining(", "));
        if (!remainder.hasFlux() && conductivity.stream().distinct().count() == 1) {
            inside = calculus.shown(conductivity.get(0).times(Formula.variable("grad(" + field + ")")));
        } else if (fluxes.size() > 1) {
            inside = "[" + inside + "]";
        }
        Formula divergence = hasDivergence() ? Formula.variable("div(" + inside + ")") : Formula.constant(0);
        Formula right = divergence.plus(source).plus(remainder.rest()).plus(mixed);
        return (calculus.shown(left.plus(carried(calculus))) + " = " + calculus.shown(right)).replace("+ -", "- ");
    }
}
