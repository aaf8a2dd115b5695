package dev.pdeservice.pde.accuracy;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Material;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.operator.boundary.BoundaryType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of the spec's own formulas, over the part of space and time in which it is read. Its arguments are the axes, then t.
 *
 * @param isInitial whether it is read at the very nodes, so that even a jump in it can fall between them
 */
record InputFormula(Quantity quantity, List<Interval> box, boolean isInitial) {
    private static final int MOMENTS = 8;

    /** Every formula of place or time that drives the solution. Unknowns in them are set to a typical value. */
    static List<InputFormula> of(Problem problem, ToDoubleFunction<String> typical) {
        TimeSpan span = problem.time();
        List<Interval> whole = Stream.concat(
                        problem.grid().axes().stream().map(axis -> new Interval(axis.from(), axis.to())),
                        Stream.of(span == null ? Interval.of(0) : new Interval(span.start(), span.end())))
                .toList();
        List<Interval> atStart =
                with(whole, whole.size() - 1, whole.get(whole.size() - 1).low());
        List<InputFormula> data = new ArrayList<>();
        for (Unknown unknown : problem.unknowns()) {
            Stream.concat(
                            Stream.of(unknown.equation()),
                            unknown.materials().stream().map(Material::equation))
                    .flatMap(equation -> Physics.of(problem, unknown, equation).quantities())
                    .forEach(quantity -> data.add(new InputFormula(quantity, whole, false)));
            if (span != null) {
                Stream.concat(Stream.ofNullable(unknown.initial()), Stream.ofNullable(unknown.initialRate()))
                        .forEach(quantity -> data.add(new InputFormula(quantity, atStart, true)));
            }
            unknown.boundaries().forEach(boundary -> data.addAll(onSide(problem.grid(), boundary, whole)));
        }
        List<String> names = names(problem.grid());
        return data.stream()
                .filter(datum -> datum.quantity.formula().usesAny(names))
                .map(datum -> datum.frozen(names, typical))
                .distinct()
                .toList();
    }

    static List<String> names(Grid grid) {
        return Stream.concat(grid.axisNames().stream(), Stream.of(Variables.TIME))
                .toList();
    }

    /** Whether it depends on both place and time. */
    boolean moves(List<String> names) {
        Formula formula = quantity.formula();
        return !box.get(box.size() - 1).isPoint()
                && formula.uses(Variables.TIME)
                && formula.usesAny(names.subList(0, names.size() - 1));
    }

    /** Its box at some moments from the first to the last. */
    List<List<Interval>> moments() {
        Interval span = box.get(box.size() - 1);
        return IntStream.range(0, MOMENTS)
                .mapToObj(n -> with(box, box.size() - 1, span.low() + (span.high() - span.low()) * n / (MOMENTS - 1)))
                .toList();
    }

    private InputFormula frozen(List<String> names, ToDoubleFunction<String> typical) {
        Formula formula = quantity.formula();
        for (String variable : quantity.formula().variables()) {
            formula = names.contains(variable)
                    ? formula
                    : formula.with(variable, Formula.constant(typical.applyAsDouble(variable)));
        }
        return new InputFormula(new Quantity(formula, quantity.pointer()), box, isInitial);
    }

    /** A cutout's data are read wherever links happen to cross it, so only their changes in time are of concern. */
    private static List<InputFormula> onSide(Grid grid, Boundary boundary, List<Interval> whole) {
        List<Interval> box = null;
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            if (boundary.name().equals(Mesh.sideName(grid, axis, -1))) {
                box = with(whole, axis, whole.get(axis).low());
            } else if (boundary.name().equals(Mesh.sideName(grid, axis, 1))) {
                box = with(whole, axis, whole.get(axis).high());
            }
        }
        List<Interval> side = box;
        return boundary.segments().stream()
                .flatMap(segment -> BoundaryType.of(segment.condition()).quantities().stream())
                .filter(quantity -> side != null || !quantity.formula().usesAny(grid.axisNames()))
                .map(quantity -> new InputFormula(quantity, side == null ? whole : side, false))
                .toList();
    }

    private static List<Interval> with(List<Interval> box, int axis, double at) {
        List<Interval> flat = new ArrayList<>(box);
        flat.set(axis, Interval.of(at));
        return flat;
    }
}
