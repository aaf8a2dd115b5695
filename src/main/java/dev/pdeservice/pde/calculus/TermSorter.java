package dev.pdeservice.pde.calculus;

import dev.pdeservice.pde.formula.Formula;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the terms of one equation into its {@link StandardForm}. What a typed equation could say lands in the same
 * coefficients, and so is solved by the same code. Derivatives that enter linearly become the divergence of one flux.
 */
public final class TermSorter {
    private static final Formula ZERO = Formula.constant(0);
    private static final Formula ONE = Formula.constant(1);

    private final Calculus calculus;
    private final SamplePoints samples;
    private final List<String> axes;
    private final String field;
    private final List<Formula> fluxes;
    private int timeOrder;
    private Formula capacity = ONE;
    private Formula damping = ZERO;
    private @Nullable Formula amount;

    /** What has not been sorted yet. */
    private Formula rest;

    /** The terms in other fields' rates, which pass no boundary of this one. */
    private Formula borrowed = ZERO;

    /** What the terms in the slopes of a wave's rate are the rate of. */
    private Formula mixed = ZERO;

    /** factor·∂(flux)/∂axis. */
    private record Divergent(Formula factor, Partial partial) {}

    private TermSorter(Calculus calculus, SamplePoints samples, String field, Formula residual) {
        this.calculus = calculus;
        this.samples = samples;
        this.axes = calculus.axes();
        this.field = field;
        this.fluxes = new ArrayList<>(Collections.nCopies(axes.size(), ZERO));
        this.rest = residual;
    }

    /**
     * @param residuals the right side less the left of each field whose equation is text, and null for the others
     * @param reversed for a steady equation of first order, whether its characteristics run the other way
     * @throws Refusal if it has no standard form
     */
    public static StandardForm of(
            Calculus calculus,
            SamplePoints samples,
            String field,
            Function<String, @Nullable Formula> residuals,
            boolean reversed) {
        TermSorter sorter = new TermSorter(calculus, samples, field, Objects.requireNonNull(residuals.apply(field)));
        sorter.takeMixedRates();
        if (!sorter.takeAmount()) {
            sorter.takeOwnRates();
        }
        if (sorter.timeOrder == 0 && sorter.isBackToFront() != reversed) {
            sorter.rest = sorter.rest.negated();
        }
        sorter.takeOtherRates(residuals);
        return sorter.finish();
    }

    /** Any that are left, as in an equation of first order in time, are refused when the other rates are taken. */
    private void takeMixedRates() {
        for (String rate : rest.uses(Calculus.rate(field, 2)) ? rest.variables() : Set.<String>of()) {
            Formula of = calculus.amount(rate);
            Formula factor = of == null || calculus.isPlain(of) ? null : calculus.factor(rest, rate);
            if (of != null && factor != null && isFixed(factor)) {
                mixed = mixed.plus(factor.times(of));
                rest = rest.with(rate, ZERO);
            }
        }
    }

    /** Those terms as the right side of an equation, which must be linear diffusion and flow of this field alone. */
    private @Nullable StandardForm rateTerms() {
        if (mixed.isZero()) {
            return null;
        }
        TermSorter sorter = new TermSorter(calculus, samples, field, mixed);
        sorter.timeOrder = 1;
        StandardForm form = sorter.finish();
        Formula decay = calculus.factor(form.source(), field);
        if (decay == null
                || !form.remainder().isEmpty()
                || !form.capacity().equals(ONE)
                || !Stream.of(
                                form.conductivity(),
                                form.flow(),
                                List.of(decay, form.source().with(field, ZERO)))
                        .flatMap(List::stream)
                        .allMatch(this::isFixed)) {
            throw Calculus.mixedWithTime();
        }
        return form;
    }

    /** Takes all the rates as that of one amount, if there is more than u_t and their factors depend on place alone. */
    private boolean takeAmount() {
        List<String> rates = rest.variables().stream()
                .filter(name -> calculus.amount(name) != null)
                .toList();
        Formula stored = ZERO;
        Formula others = rest;
        for (String rate : rates) {
            Formula factor = calculus.factor(rest, rate);
            if (factor == null || !isFixed(factor)) {
                return false;
            }
            stored = stored.plus(factor.negated().times(Objects.requireNonNull(calculus.amount(rate))));
            others = others.with(rate, ZERO);
        }
        if (!stored.uses(field)
                || !calculus.isPlain(stored)
                || calculus.hasRates(others)
                || rates.equals(List.of(Calculus.rate(field, 1)))) {
            return false;
        }
        boolean flips = samples.sign(calculus.slope(stored, field)) < 0;
        amount = flips ? stored.negated() : stored;
        capacity = calculus.slope(amount, field);
        rest = flips ? others.negated() : others;
        timeOrder = 1;
        return true;
    }

    private boolean isFixed(Formula factor) {
        return calculus.isData(factor) && !factor.uses(Calculus.TIME);
    }

    private void takeOwnRates() {
        if (!rest.equals(calculus.withRatesOfFields(rest))
                && rest.variables().stream()
                        .map(calculus::amount)
                        .anyMatch(each -> each != null
                                && each.switches().stream().anyMatch(jump -> jump.usesAny(calculus.fields())))) {
            throw Refusal.unsupported(
                    "An amount that jumps must stand in dt(…) by itself, or with a factor that depends on place alone. Divide the equation by the factor.");
        }
        rest = calculus.withRatesOfFields(rest);
        String first = Calculus.rate(field, 1);
        String second = Calculus.rate(field, 2);
        timeOrder = rest.uses(second) ? 2 : rest.uses(first) ? 1 : 0;
        if (timeOrder == 0) {
            if (calculus.order(rest, field, "") < 0) {
                throw Refusal.unsupported(
                        "This equation does not mention " + field + ". Give each field the equation that"
                                + " sets it; for a constraint such as div([u, v]) = 0, solve Poisson's equation for the pressure.");
            }
            return;
        }
        if (samples.sign(rateFactor(timeOrder == 2 ? second : first)) > 0) {
            rest = rest.negated();
            mixed = mixed.negated();
        }
        capacity = rateFactor(timeOrder == 2 ? second : first).negated();
        damping = timeOrder == 2 ? rateFactor(first).negated() : ZERO;
        if (timeOrder == 2 && !isFixed(capacity)) {
            throw Refusal.unsupported(
                    "The factor of " + field + "_tt may vary in space only. Divide the equation by it.");
        }
        rest = rest.with(Map.of(first, ZERO, second, ZERO));
    }

    private Formula rateFactor(String rate) {
        Formula factor = calculus.factor(rest, rate);
        if (factor == null || !calculus.isPlain(factor)) {
            throw Refusal.unsupported(
                    rate.replace('#', '_') + " must enter linearly, with a factor that has no derivative."
                            + " Solve the equation for it, or give it a field of its own, as in u_t = v.");
        }
        return factor;
    }

    /** A steady equation may be written with either sign. The one is taken with which a march in time would settle. */
    private boolean isBackToFront() {
        Formula expanded = calculus.expanded(rest);
        for (int order : new int[] {4, 2}) {
            for (String axis : axes) {
                int sign = samples.sign(calculus.slope(expanded, new Jet(field, axis.repeat(order)).name()));
                if (sign != 0) {
                    return (sign < 0) == (order == 2);
                }
            }
        }
        if (calculus.order(rest, field, "") == 1) {
            return eikonalSign(rest) < 0;
        }
        return calculus.order(rest, field, "") == 0 && samples.sign(calculus.slope(expanded, field)) > 0;
    }

    /**
     * A steady equation that is nonlinear in the gradient has many solutions, of which a march in time finds the viscosity
     * solution. One like the eikonal equation is solved for that directly: its rate is even and concave in each slope, and
     * does not rise with u. So |∇u| = 1 gives the distance, and not its negative.
     *
     * @return 1 if a rate is so, −1 if its negative is, and otherwise 0
     */
    private int eikonalSign(Formula rate) {
        Map<String, Formula> tilted = new HashMap<>();
        axes.forEach(axis -> tilted.put(new Jet(field, axis).name(), ONE));
        Formula steep = rate.with(tilted);
        boolean even = tilted.keySet().stream()
                .allMatch(slope -> samples.of(
                                rate.with(slope, ONE.negated()).with(tilted).minus(steep))
                        .allMatch(change -> change == 0));
        tilted.replaceAll((slope, one) -> ZERO);
        int sign = samples.sign(rate.with(tilted).minus(steep));
        return even && sign * samples.sign(calculus.slope(rate.with(tilted), field)) <= 0 ? sign : 0;
    }

    /** Another field's rate is replaced by what that field's own equation says of it. */
    private void takeOtherRates(Function<String, @Nullable Formula> residuals) {
        for (String other : calculus.fields()) {
            String rate = Calculus.rate(other, 1);
            if (!rest.uses(rate) && !rest.uses(Calculus.rate(other, 2))) {
                continue;
            }
            Formula given = residuals.apply(other);
            Formula own = given == null ? null : calculus.withRatesOfFields(given);
            Formula factor = own == null ? null : calculus.factor(own, rate);
            if (own == null
                    || factor == null
                    || factor.isZero()
                    || calculus.hasRates(own.with(rate, ZERO))
                    || rest.uses(Calculus.rate(other, 2))) {
                throw Refusal.unsupported("The equation of " + field + " cannot use " + other
                        + "_t in this way. Write what is stored as one amount, as in dt(" + field + " + 2*" + other
                        + "), or put in what the equation of " + other + " says of its rate.");
            }
            borrowed =
                    borrowed.minus(rateFactor(rate).times(own.with(rate, ZERO).dividedBy(factor)));
            rest = rest.with(rate, ZERO);
        }
    }

    private StandardForm finish() {
        Formula whole = rest;
        List<Integer> orders = axes.stream()
                .map(axis -> Math.max(0, calculus.order(whole, field, axis)))
                .toList();
        int order = Math.max(0, calculus.order(whole, "", ""));
        divergentTerms(order).forEach(this::addToFlux);
        boolean beyondDiffusion = calculus.order(whole, field, "") > 2;
        List<Formula> conductivity = new ArrayList<>();
        List<Formula> flow = new ArrayList<>();
        for (int axis = 0; axis < axes.size(); axis++) {
            conductivity.add(beyondDiffusion ? ZERO : takeConductivity(axis));
        }
        // A flow is fitted to the conductivity. Where that is not all of the highest derivatives, it stays central.
        boolean central = beyondDiffusion
                || IntStream.range(0, axes.size())
                        .anyMatch(axis ->
                                orders.get(axis) == 2 && conductivity.get(axis).isZero());
        for (int axis = 0; axis < axes.size(); axis++) {
            flow.add(central || timeOrder == 2 ? ZERO : takeFlow(axis));
        }
        // Sources difference a gradient centrally, which a first-order equation that is nonlinear in it cannot bear.
        boolean steepens = order == 1 && axes.stream().anyMatch(axis -> rest.uses(new Jet(field, axis).name()));
        if (steepens && timeOrder == 0 && eikonalSign(whole) <= 0) {
            throw Refusal.unsupported(
                    "A steady equation that is nonlinear in its first derivatives has many solutions, unless it is like abs(grad(u)) = f. Add "
                            + field
                            + "_t and run it until it settles, or add a small diffusion such as 0.01*lap(" + field
                            + ").");
        }
        rest = rest.plus(borrowed);
        Formula beyond = takeDerivatives(central || steepens ? 1 : 2);
        Remainder remainder = new Remainder(calculus.partials(), fluxes, beyond);
        return new StandardForm(
                field,
                timeOrder,
                amount,
                capacity,
                damping,
                conductivity,
                flow,
                rest,
                remainder,
                orders,
                order,
                rateTerms());
    }

    private List<Divergent> divergentTerms(int order) {
        // In a first-order system such as p_t + K*v_x = 0, the first derivatives are fluxes too.
        boolean system = order == 1
                && timeOrder == 1
                && rest.variables().stream().anyMatch(name -> isOthersSlope(name) && hasDataFactor(name));
        List<Divergent> terms = new ArrayList<>();
        for (String name : rest.variables()) {
            Jet jet = calculus.jet(name);
            boolean candidate =
                    calculus.isDerivative(name) && (jet == null || jet.order() > 1 || (system && hasDataFactor(name)));
            Formula factor = candidate ? calculus.factor(rest, name) : null;
            if (factor != null && calculus.isPlain(factor)) {
                rest = rest.with(name, ZERO);
                terms.addAll(
                        jet == null
                                ? List.of(new Divergent(factor, Objects.requireNonNull(calculus.partial(name))))
                                : asDivergence(factor, jet));
            }
        }
        return withoutJumps(terms);
    }

    private boolean isOthersSlope(String name) {
        Jet jet = calculus.jet(name);
        return jet != null && jet.order() == 1 && !jet.field().equals(field);
    }

    private boolean hasDataFactor(String name) {
        Formula factor = calculus.factor(rest, name);
        return factor != null && calculus.isData(factor);
    }

    /** A mixed derivative is shared between its axes, which keeps the matrix symmetric. A radius takes no share. */
    private List<Divergent> asDivergence(Formula factor, Jet jet) {
        int radial = calculus.isRadial(0) && jet.order(axes.get(0)) < jet.order() ? jet.order(axes.get(0)) : 0;
        if (calculus.isRadial(0) && jet.order(axes.get(0)) > 2) {
            throw Refusal.unsupported(
                    "Write third and fourth derivatives along a radius with lap and grad, as in lap(lap(" + jet.field()
                            + ")).");
        }
        List<Divergent> terms = new ArrayList<>();
        for (int axis = radial > 0 ? 1 : 0; axis < axes.size(); axis++) {
            String name = axes.get(axis);
            if (jet.order(name) > 0) {
                Formula share = Formula.constant((double) jet.order(name) / (jet.order() - radial));
                terms.add(new Divergent(
                        share.times(factor),
                        new Partial(axis, false, jet.lowered(name).formula())));
            }
        }
        return terms;
    }

    /** The product rule fails at a jump, so a factor that jumps is divided out of the whole equation. */
    private List<Divergent> withoutJumps(List<Divergent> terms) {
        Formula jumping = terms.stream()
                .map(Divergent::factor)
                .filter(this::jumps)
                .findFirst()
                .orElse(null);
        if (jumping == null) {
            return terms;
        }
        Formula divisor = samples.sign(jumping) < 0 ? jumping.negated() : jumping;
        if (!terms.stream().map(Divergent::factor).allMatch(f -> f.equals(divisor) || f.equals(divisor.negated()))
                || samples.of(divisor).anyMatch(value -> value <= 0)
                || (amount != null && !isFixed(divisor))) {
            throw Refusal.unsupported("A factor in front of a derivative jumps, which leaves open what passes the jump."
                    + " Put it inside the divergence, as in div(k*grad(" + field + ")).");
        }
        capacity = capacity.dividedBy(divisor);
        amount = amount == null ? null : amount.dividedBy(divisor);
        damping = damping.dividedBy(divisor);
        rest = rest.dividedBy(divisor);
        borrowed = borrowed.dividedBy(divisor);
        mixed = mixed.dividedBy(divisor);
        return terms.stream()
                .map(term -> new Divergent(term.factor().equals(divisor) ? ONE : ONE.negated(), term.partial()))
                .toList();
    }

    private boolean jumps(Formula factor) {
        return factor.switches().stream().anyMatch(jump -> jump.usesAny(axes) || jump.usesAny(calculus.fields()));
    }

    /** m ∂J/∂x = ∂(m J)/∂x − J ∂m/∂x, and along a radius the divergence has m J/r too much. */
    private void addToFlux(Divergent term) {
        int axis = term.partial().axis();
        Formula inner = term.partial().of();
        fluxes.set(
                axis,
                fluxes.get(axis)
                        .plus(
                                term.factor().equals(ONE.negated())
                                        ? inner.negated()
                                        : term.factor().times(inner)));
        rest = rest.minus(calculus.total(term.factor(), axes.get(axis)).times(inner));
        if (calculus.isRadial(axis) && !term.partial().weighted()) {
            Formula surplus = timesCurvature(term.factor());
            rest = rest.minus(surplus.times(inner));
            // In u_rr + u_r/r the two cancel, and must not be left as 0/0 on the axis.
            String name = inner.isVariable() ? inner.variables().iterator().next() : "";
            Formula left = calculus.factor(rest, name);
            if (left != null
                    && !left.isZero()
                    && !jumps(left)
                    && samples.of(left.dividedBy(surplus)).allMatch(ratio -> Math.abs(ratio) < 1e-13)) {
                rest = rest.with(name, ZERO);
            }
        }
    }

    /** As in r*u_rr, a factor r cancels, and leaves no 0/0 on the axis. */
    private Formula timesCurvature(Formula factor) {
        String radius = axes.get(0);
        Formula perRadius = calculus.factor(factor, radius);
        return perRadius != null && factor.with(radius, ZERO).isZero()
                ? perRadius.times(calculus.curvature().with(radius, ONE))
                : factor.times(calculus.curvature());
    }

    private Formula takeConductivity(int axis) {
        String slope = new Jet(field, axes.get(axis)).name();
        Formula flux = fluxes.get(axis);
        Formula k = calculus.factor(flux, slope);
        if (k == null || !calculus.isPlain(k)) {
            return ZERO;
        }
        // Where another field's gradient can make up for it, as in lap(u^3 - u - w), k may be negative.
        Formula others = flux.with(slope, ZERO);
        if (others.with(field, ZERO).variables().stream().anyMatch(this::isOthersSlope)
                && !(samples.bounds(k).low() >= 0)) {
            return ZERO;
        }
        fluxes.set(axis, others);
        return k;
    }

    private Formula takeFlow(int axis) {
        String slope = new Jet(field, axes.get(axis)).name();
        Formula factor = calculus.factor(rest, slope);
        if (factor == null || !calculus.isPlain(factor)) {
            return ZERO;
        }
        rest = rest.with(slope, ZERO);
        return factor.negated();
    }

    /** Takes out the terms with derivatives of some order or above, so that what is left can be an ordinary source. */
    private Formula takeDerivatives(int lowest) {
        Predicate<String> high = name -> {
            Jet jet = calculus.jet(name);
            return jet == null ? calculus.isDerivative(name) : jet.order() >= lowest;
        };
        Formula taken = ZERO;
        for (String name : rest.variables().stream().filter(high).toList()) {
            Formula factor = calculus.factor(rest, name);
            if (factor != null) {
                taken = taken.plus(factor.times(Formula.variable(name)));
                rest = rest.with(name, ZERO);
            }
        }
        if (rest.variables().stream().anyMatch(high)) {
            taken = taken.plus(rest);
            rest = ZERO;
        }
        return taken;
    }
}
