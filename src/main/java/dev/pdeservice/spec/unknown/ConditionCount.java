package dev.pdeservice.spec.unknown;

import static dev.pdeservice.pde.model.Fault.Code.ILL_POSED;
import static dev.pdeservice.pde.model.Fault.Code.MISSING;
import static dev.pdeservice.pde.model.Fault.Code.UNSUPPORTED;

import dev.pdeservice.pde.calculus.Calculus;
import dev.pdeservice.pde.calculus.Jet;
import dev.pdeservice.pde.calculus.Refusal;
import dev.pdeservice.pde.calculus.Relations;
import dev.pdeservice.pde.calculus.Side;
import dev.pdeservice.pde.calculus.StandardForm;
import dev.pdeservice.pde.calculus.WellPosedness;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.spec.tree.Value;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a field has as many conditions as its equation needs, of kinds that determine a solution.
 *
 * @param form null if the equation is typed, and so of second order
 */
record ConditionCount(
        WellPosedness judge,
        String field,
        @Nullable StandardForm form,
        List<Boundary> boundaries,
        Function<String, Value> places) {
    /** The orders of the pairs of conditions that a fourth-order equation takes: clamped, hinged, sliding and free. */
    private static final Set<List<Integer>> PAIRS = Set.of(List.of(0, 1), List.of(0, 2), List.of(1, 3), List.of(2, 3));

    private Calculus calculus() {
        return judge.calculus();
    }

    /** Whether a steady equation of first order has all its values where its characteristics, as signed, leave. */
    boolean runsBackwards() {
        List<Integer> leaving = boundaries.stream()
                .flatMap(boundary -> boundary.segments().stream()
                        .filter(segment -> segment.condition() instanceof Condition.Dirichlet)
                        .map(segment -> leaving(boundary, segment.condition())))
                .toList();
        return form != null
                && form.timeOrder() == 0
                && form.order() == 1
                && leaving.contains(1)
                && !leaving.contains(-1);
    }

    private int leaving(Boundary boundary, Condition condition) {
        Side side = Side.named(boundary.name(), calculus().axes());
        return form == null || side == null
                ? 0
                : judge.leaving(
                        form,
                        side.axis(),
                        side.direction(),
                        condition instanceof Condition.Dirichlet fixed
                                ? fixed.value().formula()
                                : null);
    }

    void check() {
        for (Boundary boundary : boundaries) {
            for (Boundary.Segment segment : boundary.segments()) {
                if (!(segment.condition() instanceof Condition.Periodic)) {
                    TextEquations.attempt(places.apply(boundary.name()), () -> {
                        check(boundary, segment.condition());
                        return segment;
                    });
                }
            }
        }
        if (form != null) {
            checkSteadyThirdOrder(form);
            checkAmountIsFixed(form);
        }
    }

    private void check(Boundary boundary, Condition condition) {
        Side side = Side.named(boundary.name(), calculus().axes());
        Value place = places.apply(boundary.name());
        if (form != null && form.order() > 2) {
            if (side == null) {
                throw Refusal.unsupported(
                        "Third and fourth derivatives need a whole box. With cutouts, write the equation as"
                                + " two fields of second order, such as lap(u) = w and lap(w) = q.");
            }
            if (form.orders().get(side.axis()) > 2) {
                checkHigherOrder(form, side, condition, place);
                return;
            }
            if (calculus()
                            .order(
                                    form.expandedRate(calculus()),
                                    "",
                                    calculus().axes().get(side.axis()))
                    > 2) {
                throw Refusal.unsupported(
                        "Another field's third or fourth derivative needs periodic ends. Give that field's second derivative a field of its own.");
            }
        }
        if (count(condition) > 1
                || (condition instanceof Condition.Stated stated
                        && calculus().order(stated.relations().get(0).formula(), "", "") > 1)) {
            throw Refusal.illPosed(
                    "On " + boundary.name() + " the equation takes one condition, on the value or the first"
                            + " derivative. Two, or a higher derivative, need an equation of third or fourth order.");
        }
        if (condition instanceof Condition.Stated stated) {
            checkOblique(side, stated.relations().get(0).formula());
        }
        boolean slope = condition instanceof Condition.Stated
                || condition instanceof Condition.Robin
                || (condition instanceof Condition.NormalDerivative given
                        && !given.value().formula().isZero())
                || (condition instanceof Condition.Gradient along
                        && !along.value().formula().isZero());
        if (slope && form != null && form.order() < 2) {
            throw Refusal.illPosed(
                    "An equation of first order takes no condition on a derivative. Give the value where it enters, and {\"type\": \"outflow\"} elsewhere.");
        }
        if (condition.givesFlux()
                && !(condition instanceof Condition.Insulated)
                && form != null
                && form.order() == 2
                && !form.hasDivergence()) {
            throw Refusal.unsupported("The equation has no div, and so no flux to give. State the derivative, as in "
                    + field + "_n = 1.");
        }
        checkCharacteristics(boundary, condition, place);
    }

    private void checkCharacteristics(Boundary boundary, Condition condition, Value place) {
        int leaving = leaving(boundary, condition);
        if (leaving > 0 && condition instanceof Condition.Dirichlet) {
            throw Refusal.illPosed("The characteristics leave through " + boundary.name()
                    + ", so the equation itself sets " + field + " there. Give that side {\"type\": \"outflow\"}.");
        }
        if (leaving < 0 && condition instanceof Condition.Outflow) {
            place.fault(
                    MISSING,
                    "The characteristics enter through " + boundary.name()
                            + ", so it needs a value. Give one, such as \"" + field + " = 0\".");
        }
    }

    private void checkOblique(@Nullable Side side, Formula relation) {
        List<String> slopes = calculus().axes().stream()
                .map(axis -> new Jet(field, axis).name())
                .toList();
        if (side != null && !relation.uses(slopes.get(side.axis()))) {
            throw Refusal.illPosed("This gives only a derivative along the side. Give the value of " + field
                    + ", or a condition with " + field + "_n.");
        }
        requireLinear(relation, slopes);
    }

    private void requireLinear(Formula relation, List<String> derivatives) {
        for (String name : derivatives) {
            Formula factor = calculus().factor(relation, name);
            if (factor == null || factor.usesAny(derivatives)) {
                throw Refusal.unsupported("A condition must be linear in the derivatives of " + field
                        + ". Solve it for the highest, or give a 'flux'.");
            }
        }
    }

    private static int count(Condition condition) {
        return condition instanceof Condition.Stated stated
                ? stated.relations().size() + (stated.value() == null ? 0 : 1)
                : 1;
    }

    private void checkHigherOrder(StandardForm known, Side side, Condition condition, Value place) {
        String axis = calculus().axes().get(side.axis());
        int needed = judge.conditionsNeeded(known, side.axis(), side.direction());
        boolean fourth = known.orders().get(side.axis()) == Calculus.HIGHEST_ORDER;
        String example = "\"" + field + " = 0; " + field + "_" + axis + " = 0\"";
        if (condition instanceof Condition.Outflow
                || condition instanceof Condition.Absorbing
                || (condition.givesFlux() && !fourth)) {
            throw Refusal.unsupported("This type cannot close an equation of order "
                    + known.orders().get(side.axis()) + ". Give conditions as text, such as " + example
                    + ", or periodic ends.");
        }
        if (condition.givesFlux()) {
            return;
        }
        String name = axis + (side.direction() < 0 ? "Min" : "Max");
        if (count(condition) < needed) {
            place.fault(
                    MISSING,
                    "With " + field + "_" + axis.repeat(fourth ? 4 : 3) + " the equation needs two conditions on "
                            + name + ", and has one. Join two with ';', as in " + example + ".");
            return;
        }
        if (needed == 1 && count(condition) > 1) {
            throw Refusal.illPosed("With " + field + "_" + axis.repeat(3) + " of this sign, " + name
                    + " takes one condition, and the other end two.");
        }
        if (condition instanceof Condition.Stated stated) {
            checkPair(known, new Relations(calculus(), field, axis, stated.residuals(field)), fourth);
        }
    }

    private void checkPair(StandardForm known, Relations relations, boolean fourth) {
        List<Integer> orders = relations.orders();
        if (orders.stream().distinct().count() < orders.size()
                || orders.get(orders.size() - 1) > (fourth ? 3 : 2)
                || (fourth && !PAIRS.contains(orders))) {
            throw Refusal.illPosed("These conditions do not determine a stable solution. "
                    + (fourth
                            ? "Give the value or the third derivative, with the first derivative or the second."
                            : "Give different ones of the value and the first two derivatives."));
        }
        boolean twisted = known.expandedRate(calculus()).variables().stream()
                .map(calculus()::jet)
                .anyMatch(jet -> jet != null
                        && jet.order() > 2
                        && jet.along().chars().distinct().count() > 1);
        if (!relations.residuals().stream().allMatch(relations::isAcross)
                || (twisted && orders.equals(List.of(2, 3)))) {
            throw Refusal.unsupported(
                    "A plate's free edge, or a condition with derivatives along the side or of another field,"
                            + " is not supported at this order. Edges may be clamped (u = 0; u_n = 0), hinged (u = 0; lap(u) = 0), insulated or periodic.");
        }
        relations
                .residuals()
                .forEach(residual -> requireLinear(
                        residual,
                        List.of(
                                relations.across(1).name(),
                                relations.across(2).name(),
                                relations.across(3).name())));
    }

    private void checkSteadyThirdOrder(StandardForm known) {
        for (int axis = 0; known.timeOrder() == 0 && axis < known.orders().size(); axis++) {
            String name = calculus().axes().get(axis);
            List<Condition> ends = boundaries.stream()
                    .filter(boundary -> boundary.name().equals(name + "Min")
                            || boundary.name().equals(name + "Max"))
                    .map(boundary -> boundary.segments().get(0).condition())
                    .filter(condition -> !(condition instanceof Condition.Periodic))
                    .toList();
            int total = ends.stream().mapToInt(ConditionCount::count).sum();
            if (known.orders().get(axis) == 3 && ends.size() == 2 && total != 3) {
                places.apply(name + "Max")
                        .fault(
                                total < 3 ? MISSING : ILL_POSED,
                                "An equation of third order needs three conditions on the two ends of " + name
                                        + " together, and has " + total + ".");
            }
        }
    }

    /** A steady drift in a closed body has a shape but no amount, and unlike a level that cannot be set to zero. */
    private void checkAmountIsFixed(StandardForm known) {
        boolean closed = boundaries.stream()
                .flatMap(boundary -> boundary.segments().stream())
                .allMatch(segment -> segment.condition() instanceof Condition.Insulated
                        || segment.condition() instanceof Condition.Periodic);
        boolean drifts = known.remainder().flux().stream().anyMatch(flux -> flux.uses(field));
        if (closed
                && drifts
                && !boundaries.isEmpty()
                && known.timeOrder() == 0
                && !known.source().uses(field)
                && known.remainder().rest().isZero()) {
            places.apply(boundaries.get(0).name())
                    .fault(
                            UNSUPPORTED,
                            "Nothing fixes how much of " + field + " the closed body holds. Add " + field
                                    + "_t, 'time' and 'initial', and run it until it settles.");
        }
    }
}
