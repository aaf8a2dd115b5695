package dev.pdeservice.spec.unknown;

import dev.pdeservice.pde.calculus.Calculus;
import dev.pdeservice.pde.calculus.Jet;
import dev.pdeservice.pde.calculus.Refusal;
import dev.pdeservice.pde.calculus.Side;
import dev.pdeservice.pde.calculus.StandardForm;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.spec.scope.Domain;
import dev.pdeservice.spec.scope.Scope;
import dev.pdeservice.spec.scope.Statement;
import dev.pdeservice.spec.tree.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the conditions that one field gives as text. One that a typed condition could state becomes that condition.
 *
 * @param form null unless the field's equation is text
 */
record TextConditions(
        Scope scope, Domain domain, String field, @Nullable StandardForm form) {
    private static final String EXAMPLE =
            "a condition such as \"u = 0\" or \"u_n = 0\", or an object such as {\"type\": \"insulated\"}";
    private static final Formula ZERO = Formula.constant(0);

    /** The variable of the outward derivative, in a condition that has no other. */
    private static final String OUTWARD = "#outward";

    private Calculus calculus() {
        return scope.definitions().notation().calculus();
    }

    /** What the text at a place says on the boundary of this name; empty at a fault. */
    Optional<Condition> read(Value place, String boundary) {
        Side side = Side.named(boundary, scope.names().axes());
        List<Formula> normal = side == null
                ? scope.names().axes().stream()
                        .map(axis -> Formula.variable("#n" + axis))
                        .toList()
                : unit(side.axis(), side.direction());
        List<Statement> statements = Statement.in(place);
        if (statements.size() > 2) {
            place.fault(
                    Fault.Code.ILL_POSED,
                    "There are " + statements.size()
                            + " conditions, and no equation takes more than two on a side. Remove the rest.");
            return Optional.empty();
        }
        List<Formula> residuals = statements.stream()
                .flatMap(statement -> statement.residual(scope, normal, EXAMPLE).stream())
                .toList();
        if (residuals.size() < statements.size()) {
            return Optional.empty();
        }
        residuals.forEach(residual -> scope.noteUsed(residual.variables()));
        return TextEquations.attempt(place, () -> condition(place, side, residuals));
    }

    private List<Formula> unit(int axis, int direction) {
        return IntStream.range(0, scope.names().axes().size())
                .mapToObj(each -> Formula.constant(each == axis ? direction : 0))
                .toList();
    }

    private Condition condition(Value place, @Nullable Side side, List<Formula> residuals) {
        Quantity value = null;
        List<Formula> relations = new ArrayList<>();
        for (Formula given : residuals) {
            Formula residual = calculus().expanded(given);
            if (calculus().hasRates(residual)) {
                throw Refusal.unsupported(
                        "A condition cannot have a derivative in time. To let waves out give {\"type\": \"absorbing\"}, and for a store of its own, a scalar.");
            }
            int order = calculus().order(residual, field, "");
            if (order < 0) {
                throw Refusal.illPosed("This condition says nothing of " + field
                        + ". Give each field's conditions under its own 'boundaries'.");
            }
            if (order == 0 && value != null) {
                throw Refusal.illPosed("Both conditions give the value of " + field
                        + ". Make one of them a condition on a derivative.");
            }
            if (order == 0) {
                value = new Quantity(fixedValue(residual), place.pointer());
            } else {
                relations.add(residual);
            }
        }
        if (value != null && relations.isEmpty()) {
            return new Condition.Dirichlet(value);
        }
        boolean simple = value == null && relations.size() == 1 && calculus().order(relations.get(0), "", "") == 1;
        Formula outward = simple ? inOutwardDerivative(place, side, relations.get(0)) : null;
        Condition typed = outward == null ? null : typed(outward, side, place.pointer());
        return typed != null
                ? typed
                : new Condition.Stated(
                        value,
                        relations.stream()
                                .map(relation -> new Quantity(justInside(relation, side), place.pointer()))
                                .toList());
    }

    private Formula fixedValue(Formula residual) {
        Formula factor = calculus().factor(residual, field);
        Formula value = factor == null ? residual : residual.with(field, ZERO).dividedBy(factor.negated());
        if (!calculus().isData(value)) {
            throw Refusal.unsupported("A fixed value must be given outright, as in " + field
                    + " = 20 + t, and may not read a field. To tie " + field
                    + " to one, give a strong exchange such as " + field + "_n = 1e6*(v - " + field + ").");
        }
        return value;
    }

    /** The relation with {@link #OUTWARD} as its only derivative, or null if it has another. */
    private @Nullable Formula inOutwardDerivative(Value place, @Nullable Side side, Formula relation) {
        List<String> axes = scope.names().axes();
        if (side != null) {
            return asOutward(relation, side.axis(), side.direction());
        }
        // On a cutout it must say the same whichever way the surface faces.
        Set<Optional<Formula>> facing = new HashSet<>();
        for (int axis = 0; axis < axes.size(); axis++) {
            for (int direction = -1; direction <= 1; direction += 2) {
                Formula turned = Statement.in(place)
                        .get(0)
                        .residual(scope, unit(axis, direction), EXAMPLE)
                        .orElse(relation);
                facing.add(Optional.ofNullable(asOutward(calculus().expanded(turned), axis, direction))
                        .map(this::normalised));
            }
        }
        return facing.size() == 1 ? facing.iterator().next().orElse(null) : null;
    }

    /** The same relation with its terms in a fixed order, so that two spellings of it are equal. */
    private Formula normalised(Formula relation) {
        Formula factor = calculus().factor(relation, OUTWARD);
        return factor == null
                ? relation
                : factor.times(Formula.variable(OUTWARD)).plus(relation.with(OUTWARD, ZERO));
    }

    private @Nullable Formula asOutward(Formula relation, int axis, int direction) {
        Formula outward = Formula.variable(OUTWARD);
        String slope = new Jet(field, scope.names().axes().get(axis)).name();
        Formula turned = relation.with(slope, outward.times(Formula.constant(direction)));
        return calculus().isPlain(turned) ? turned : null;
    }

    /** b·∂u/∂n + rest = 0 as a typed condition, or null if it is not linear in the derivative. */
    private @Nullable Condition typed(Formula relation, @Nullable Side side, String pointer) {
        Formula b = calculus().factor(relation, OUTWARD);
        if (b == null) {
            return null;
        }
        if (b.isZero()) {
            throw Refusal.illPosed(
                    "The derivative in this condition cancels. Give the value of " + field + " by itself.");
        }
        Formula rest = relation.with(OUTWARD, ZERO);
        Formula inflow = side == null ? null : inflow(b, rest, side);
        Formula film = inflow == null ? null : calculus().factor(inflow, field);
        if (inflow != null && film != null && film.constantValue().orElse(0) < 0) {
            return new Condition.Convection(
                    new Quantity(film.negated(), pointer),
                    new Quantity(inflow.with(field, ZERO).dividedBy(film.negated()), pointer));
        }
        return inflow != null
                ? new Condition.Flux(new Quantity(inflow, pointer))
                : new Condition.NormalDerivative(new Quantity(justInside(rest.dividedBy(b.negated()), side), pointer));
    }

    /** What enters, if the derivative's factor is the conductivity and nothing else passes; otherwise null. */
    private @Nullable Formula inflow(Formula b, Formula rest, Side side) {
        if (form == null || form.remainder().hasFlux() || rest.isZero()) {
            return null;
        }
        Formula k = form.conductivity().get(side.axis());
        for (int sign = -1; sign <= 1; sign += 2) {
            for (Formula signed : List.of(k.times(Formula.constant(sign)), sign < 0 ? k.negated() : k)) {
                if (b.equals(signed)) {
                    return justInside(sign < 0 ? rest : rest.negated(), side);
                }
            }
        }
        return null;
    }

    /** A material may end on the very side, as 0 < x < 1 does, so a formula that jumps is read a hair inside. */
    private Formula justInside(Formula formula, @Nullable Side side) {
        Axis axis = side == null ? null : domain.axes().get(scope.names().axes().get(side.axis()));
        if (side == null || axis == null || formula.switches().stream().noneMatch(jump -> jump.uses(axis.name()))) {
            return formula;
        }
        double end = side.direction() < 0 ? axis.from() : axis.to();
        double hair = 1e-11 * (axis.to() - axis.from()) + 32 * Math.ulp(end);
        return formula.with(axis.name(), Formula.constant(end - side.direction() * hair));
    }
}
