package dev.pdeservice.pde.calculus;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Refuses equations whose highest derivatives make short waves grow without bound, or leave them undetermined. */
public record WellPosedness(Calculus calculus, SamplePoints samples) {
    /** A determinant is compared with its terms, less this share for round-off. */
    private static final Formula SLACK = Formula.constant(1 + 1e-12);

    /** @throws Refusal if an equation is ill posed by itself */
    public void check(StandardForm form) {
        if (form.rateTerms() != null) {
            check(form.rateTerms());
        }
        Formula rate = form.expandedRate(calculus);
        String field = form.field();
        if (calculus.order(factor(rate, field, calculus.axes().get(0).repeat(2)), field, "") >= 2
                && form.order() == 2) {
            // Nonlinear in its second derivatives, as Monge and Ampère's is, it has a class only at a solution.
            return;
        }
        boolean crossDiffuses = calculus.fields().stream()
                .anyMatch(other ->
                        !other.equals(field) && calculus.order(rate.with(field, Formula.constant(0)), other, "") >= 2);
        for (int axis = 0; !crossDiffuses && axis < calculus.axes().size(); axis++) {
            String name = calculus.axes().get(axis);
            boolean fourth = form.orders().get(axis) == Calculus.HIGHEST_ORDER;
            Formula factor = factor(rate, field, name.repeat(fourth ? 4 : 2));
            boolean decides = form.timeOrder() > 0 || form.orders().get(axis) != 3;
            if (decides && samples.isNegative(fourth ? factor.negated() : factor)) {
                throw backwards(form, field + "_" + name.repeat(fourth ? 4 : 2));
            }
        }
        if (form.order() == 2 && !crossDiffuses) {
            List<String> axes = calculus.axes();
            if (isIndefinite((a, b) -> factor(
                            rate,
                            field,
                            new Jet(field, axes.get(a)).raised(axes.get(b)).along())
                    .times(Formula.constant(a.equals(b) ? 1 : 0.5)))) {
                throw backwards(form, "the mixed derivative's factor against the others");
            }
        }
    }

    private Formula factor(Formula rate, String field, String along) {
        return calculus.slope(rate, new Jet(field, along).name());
    }

    private static Refusal backwards(StandardForm form, String culprit) {
        String cure = " Check the sign or size of " + culprit + ".";
        return Refusal.illPosed(
                switch (form.timeOrder()) {
                    case 0 ->
                        "The equation is hyperbolic, so conditions all round do not determine a stable solution. Call its"
                                + " time-like axis t, and give 'time' and 'initial'. Or else:" + cure;
                    case 1 -> "The equation runs diffusion backwards, which has no stable solution." + cure;
                    default ->
                        "The equation is elliptic in space and time, so initial values do not determine a stable solution."
                                + cure;
                });
    }

    /** Whether a symmetric matrix with no negative diagonal has a negative eigenvalue. */
    public boolean isIndefinite(BiFunction<Integer, Integer, Formula> k) {
        for (int a = 0; a < calculus.axes().size(); a++) {
            for (int b = 0; b < a; b++) {
                Formula diagonal = k.apply(a, a).times(k.apply(b, b)).times(SLACK);
                if (!k.apply(a, b).isZero()
                        && samples.isNegative(diagonal.minus(k.apply(a, b).power(2)))) {
                    return true;
                }
            }
        }
        if (calculus.axes().size() < 3) {
            return false;
        }
        Formula determinant = k.apply(0, 0)
                .times(k.apply(1, 1))
                .times(k.apply(2, 2))
                .times(SLACK)
                .plus(k.apply(0, 1).times(k.apply(1, 2)).times(k.apply(0, 2)).times(Formula.constant(2)));
        for (int a = 0; a < 3; a++) {
            determinant = determinant.minus(
                    k.apply(a, a).times(k.apply((a + 1) % 3, (a + 2) % 3).power(2)));
        }
        return samples.isNegative(determinant);
    }

    /**
     * Judges the only two fields of first order in time by the eigenvalues of their 2 by 2 symbol, where that is known
     * beforehand: a diffusion matrix needs them right of zero, and a first-order system real.
     */
    public void checkPair(StandardForm first, StandardForm second) {
        int order = Math.max(first.order(), second.order());
        if (first.timeOrder() != 1 || second.timeOrder() != 1 || order < 1 || order > 2) {
            return;
        }
        for (String axis : calculus.axes()) {
            List<Formula> m = Stream.of(first, second)
                    .flatMap(row -> Stream.of(first, second)
                            .map(column -> factor(row.expandedRate(calculus), column.field(), axis.repeat(order))
                                    .dividedBy(row.capacity())))
                    .toList();
            Formula cross = m.get(1).times(m.get(2));
            Formula margin = order == 2
                    ? m.get(0).times(m.get(3)).times(SLACK).minus(cross)
                    : m.get(0).minus(m.get(3)).power(2).times(SLACK).plus(cross.times(Formula.constant(4)));
            if (m.stream().allMatch(calculus::isData)
                    && (samples.isNegative(margin)
                            || (order == 2 && samples.isNegative(m.get(0).plus(m.get(3)))))) {
                throw Refusal.illPosed("Together, " + first.field() + " and " + second.field()
                        + (order == 2 ? " run diffusion backwards" : " have no real wave speeds")
                        + ", so short waves grow without bound. Check the signs of the terms that couple them.");
            }
        }
    }

    /**
     * For an equation of first order along an axis, 1 if its characteristics surely leave through a side, −1 if they
     * surely enter, and otherwise 0.
     *
     * @param value what the side holds the field at, if it does
     */
    public int leaving(StandardForm form, int axis, int direction, @Nullable Formula value) {
        String name = calculus.axes().get(axis);
        Formula flux = form.remainder().flux().get(axis);
        boolean alone = calculus.fields().stream()
                .noneMatch(other -> !other.equals(form.field()) && calculus.order(flux, other, "") >= 0);
        if (form.orders().get(axis) != 1
                || form.timeOrder() == 2
                || !alone
                || !calculus.isPlain(flux)
                || !form.remainder().rest().isZero()) {
            return 0;
        }
        Formula speed = form.flow().get(axis).minus(calculus.slope(flux, form.field()));
        Interval range = samples.range(name);
        Interval outward = samples.bounds((value == null ? speed : speed.with(form.field(), value))
                .with(name, Formula.constant(direction < 0 ? range.low() : range.high()))
                .times(Formula.constant(direction)));
        return outward.low() > 0 ? 1 : outward.high() < 0 ? -1 : 0;
    }

    /** How many conditions a side needs where the order along its axis is three or four; −1 if one or two will do. */
    public int conditionsNeeded(StandardForm form, int axis, int direction) {
        if (form.orders().get(axis) == Calculus.HIGHEST_ORDER) {
            return 2;
        }
        int sign = samples.sign(factor(
                form.expandedRate(calculus),
                form.field(),
                calculus.axes().get(axis).repeat(3)));
        // Short waves of u_t + u_xxx = 0 run towards lower x, so the upper end takes the second condition.
        return form.timeOrder() == 0 ? -1 : sign * direction < 0 ? 2 : 1;
    }
}
