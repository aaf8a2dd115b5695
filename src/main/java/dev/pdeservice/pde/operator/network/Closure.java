package dev.pdeservice.pde.operator.network;

import dev.pdeservice.pde.calculus.Calculus;
import dev.pdeservice.pde.calculus.Jet;
import dev.pdeservice.pde.calculus.Relations;
import dev.pdeservice.pde.calculus.Side;
import dev.pdeservice.pde.equation.Remainders;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Unknown;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the conditions of all the fields make of their derivatives on some faces. It rewrites a formula of those
 * derivatives as one of {@link FaceReading}s, which each face then takes from its own {@link Reconstruction}.
 */
public final class Closure {
    private final Problem problem;
    private final Calculus calculus;
    private final @Nullable Side side;

    /** For each field; null where the spec gives it none. */
    private final List<@Nullable Condition> conditions;

    private final Map<String, FaceReading> readings = new HashMap<>();
    private final Map<Integer, Relations> byUnknown = new HashMap<>();

    /** @param part −1 for the polynomial through the nodes, else which of those that the conditions add */
    record FaceReading(Jet jet, int nodes, int part) {}

    Closure(Problem problem, Calculus calculus, @Nullable Side side, List<@Nullable Condition> conditions) {
        this.problem = problem;
        this.calculus = calculus;
        this.side = side;
        this.conditions = conditions;
    }

    /** Null on a cutout. */
    public @Nullable Side side() {
        return side;
    }

    @Nullable
    FaceReading reading(String variable) {
        return readings.get(variable);
    }

    /** A component of the outward normal. */
    public Formula normal(int axis) {
        return side == null
                ? Formula.variable("#n" + calculus.axes().get(axis))
                : Formula.constant(axis == side.axis() ? side.direction() : 0);
    }

    /** The outward component of a vector. */
    public Formula outward(IntFunction<Formula> vector) {
        return IntStream.range(0, calculus.axes().size())
                .mapToObj(axis -> normal(axis).times(vector.apply(axis)))
                .reduce(Formula.constant(0), Formula::plus);
    }

    /** A field's value at the face's own node. */
    public Formula atNode(String field) {
        return read(new Jet(field, ""), 1, -1);
    }

    private Formula read(Jet jet, int nodes, int part) {
        String name = "@" + nodes + "/" + part + "/" + jet.name();
        readings.put(name, new FaceReading(jet, nodes, part));
        return Formula.variable(name);
    }

    /** Whether a field's conditions give a derivative of this order across the side. */
    boolean gives(int unknown, int order) {
        return side != null && relations(unknown, side).orders().contains(order);
    }

    private Relations relations(int unknown, Side on) {
        return byUnknown.computeIfAbsent(
                unknown,
                key -> new Relations(
                        calculus,
                        calculus.fields().get(unknown),
                        calculus.axes().get(on.axis()),
                        residuals(unknown)));
    }

    /** A formula of jets, with none left. */
    Formula closed(Formula formula) {
        Formula result = formula;
        for (int unknown = 0; unknown < conditions.size(); unknown++) {
            if (calculus.order(result, calculus.fields().get(unknown), "") >= 0) {
                result = closed(result, unknown);
            }
        }
        return result;
    }

    private Formula closed(Formula given, int unknown) {
        String field = calculus.fields().get(unknown);
        Relations relations = side == null ? null : relations(unknown, side);
        Formula formula = relations == null ? given : relations.substituted(given);
        boolean onNodes = side != null && problem.grid().layout() == Layout.VERTEX;
        // A value on the very nodes is theirs already.
        List<Formula> residuals = (relations == null ? residuals(unknown) : relations.residuals())
                .stream()
                        .filter(residual -> !onNodes || calculus.order(residual, field, "") > 0)
                        .toList();
        int nodes = residuals.isEmpty() ? freeNodes(unknown, calculus.order(formula, field, "")) : 2;
        // Between a given slope and a given third derivative, the second would magnify the slope's error.
        Map<String, Formula> curvature = relations != null && gives(unknown, 1) && gives(unknown, 3)
                ? Map.of(relations.across(2).name(), read(relations.across(2), 4, -1))
                : Map.of();
        List<Formula> amounts = amounts(
                residuals.stream().map(residual -> residual.with(curvature)).toList(), field, nodes);
        return withJets(formula.with(curvature), jet -> {
            if (!jet.field().equals(field)) {
                return jet.formula();
            }
            Formula value = read(jet, nodes, -1);
            for (int part = 0; part < amounts.size(); part++) {
                value = value.plus(amounts.get(part).times(read(jet, nodes, part)));
            }
            return value;
        });
    }

    /**
     * With no condition, three nodes give a derivative to second order and two a value. The fields of a first-order
     * system keep their nodes' values, since a line through two could leave the range in which their flux has one.
     */
    private int freeNodes(int unknown, int order) {
        boolean firstOrder = Remainders.order(problem.unknowns().get(unknown)) < 2;
        return order > 0 ? firstOrder ? 2 : 3 : firstOrder && conditions.size() > 1 ? 1 : 2;
    }

    /** How much of each added polynomial meets the conditions: one step of Newton's method, by Cramer's rule. */
    private List<Formula> amounts(List<Formula> residuals, String field, int nodes) {
        UnaryOperator<Formula> unconditioned = formula ->
                withJets(formula, jet -> read(jet, jet.field().equals(field) ? nodes : jet.order() > 0 ? 3 : 2, -1));
        List<Formula> misses = residuals.stream().map(unconditioned).toList();
        BiFunction<Integer, Integer, Formula> slope = (row, part) -> residuals.get(row).variables().stream()
                .map(calculus::jet)
                .filter(jet -> jet != null && jet.field().equals(field))
                .map(jet -> unconditioned
                        .apply(residuals.get(row).derivative(jet.name()))
                        .times(read(jet, nodes, part)))
                .reduce(Formula.constant(0), Formula::plus);
        if (residuals.size() < 2) {
            return misses.stream()
                    .map(miss -> miss.dividedBy(slope.apply(0, 0)).negated())
                    .toList();
        }
        Formula determinant = slope.apply(0, 0)
                .times(slope.apply(1, 1))
                .minus(slope.apply(0, 1).times(slope.apply(1, 0)));
        return List.of(
                slope.apply(0, 1)
                        .times(misses.get(1))
                        .minus(slope.apply(1, 1).times(misses.get(0)))
                        .dividedBy(determinant),
                slope.apply(1, 0)
                        .times(misses.get(0))
                        .minus(slope.apply(0, 0).times(misses.get(1)))
                        .dividedBy(determinant));
    }

    private Formula withJets(Formula formula, Function<Jet, Formula> replacement) {
        Map<String, Formula> replacements = new HashMap<>();
        for (String variable : formula.variables()) {
            Jet jet = calculus.jet(variable);
            if (jet != null) {
                replacements.put(variable, replacement.apply(jet));
            }
        }
        return formula.with(replacements);
    }

    /** A field's conditions, as formulas of jets that are zero on the face. */
    private List<Formula> residuals(int unknown) {
        String field = calculus.fields().get(unknown);
        Condition condition = conditions.get(unknown);
        Formula u = Formula.variable(field);
        Formula slope = outward(axis -> new Jet(field, calculus.axes().get(axis)).formula());
        if (condition instanceof Condition.Stated stated) {
            return stated.residuals(field);
        }
        if (condition instanceof Condition.Dirichlet fixed) {
            return List.of(u.minus(fixed.value().formula()));
        }
        if (condition instanceof Condition.NormalDerivative given) {
            return List.of(slope.minus(given.value().formula()));
        }
        if (condition instanceof Condition.Gradient given) {
            return List.of(slope.minus(outward(axis -> given.value().formula())));
        }
        if (condition instanceof Condition.Robin robin) {
            return List.of(robin.a()
                    .formula()
                    .times(u)
                    .plus(robin.b().formula().times(slope))
                    .minus(robin.value().formula()));
        }
        return condition != null && isLevel(problem.unknowns().get(unknown), condition) ? List.of(slope) : List.of();
    }

    /** Whether a condition on the flux, or an outflow, leaves the field with no slope across the boundary. */
    private boolean isLevel(Unknown unknown, Condition condition) {
        int order = Remainders.order(unknown);
        if (order != 2) {
            return order > 2 && condition.givesFlux();
        }
        return condition instanceof Condition.Outflow
                || (condition instanceof Condition.Insulated
                        && Remainders.of(problem, unknown).flux().stream()
                                .allMatch(flux -> calculus.order(flux, unknown.name(), "") < 0));
    }
}
