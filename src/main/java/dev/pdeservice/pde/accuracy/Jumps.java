package dev.pdeservice.pde.accuracy;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.mesh.StraightInterfaces;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.operator.ProblemTraits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a problem's formulas jump across an axis, and what a grid with lines there should make of them. */
public final class Jumps {
    private Jumps() {}

    /** The positions along an axis of straight interfaces between materials, cutouts, segments and pieces of data. */
    public static double[] along(Problem problem, Axis axis) {
        List<Formula> formulas =
                new ArrayList<>(new ProblemTraits(problem).formulas().toList());
        problem.cutouts().forEach(cutout -> formulas.add(cutout.where().formula()));
        for (Unknown unknown : problem.unknowns()) {
            unknown.boundaries().stream()
                    .flatMap(boundary -> boundary.segments().stream())
                    .flatMap(segment -> Stream.ofNullable(segment.where()))
                    .forEach(where -> formulas.add(where.formula()));
            if (problem.time() != null) {
                Stream.concat(Stream.ofNullable(unknown.initial()), Stream.ofNullable(unknown.initialRate()))
                        .forEach(initial -> formulas.add(initial.formula()));
            }
        }
        return StraightInterfaces.along(axis, formulas);
    }

    /** The ends of an axis and some positions between them, rising, without those within round-off of another. */
    static double[] withEnds(Axis axis, DoubleStream positions) {
        double hair = 2e-9 * (axis.to() - axis.from()) + 1e3 * Math.ulp(Math.abs(axis.from()) + Math.abs(axis.to()));
        TreeSet<Double> lines = new TreeSet<>(List.of(axis.from(), axis.to()));
        positions.forEachOrdered(position -> {
            if (lines.subSet(position - hair, true, position + hair, true).isEmpty()) {
                lines.add(position);
            }
        });
        return lines.stream().mapToDouble(line -> line).toArray();
    }

    /** Gives a node on a jump in the initial values the mean of the two sides. Either side alone would cost an order. */
    public static Unknown withMeanOnJumps(Unknown unknown, Grid grid) {
        return unknown.withInitial(mean(unknown.initial(), grid), mean(unknown.initialRate(), grid));
    }

    private static @Nullable Quantity mean(@Nullable Quantity quantity, Grid grid) {
        if (quantity == null) {
            return null;
        }
        Formula formula = quantity.formula();
        for (Axis axis : grid.axes()) {
            if (quantity.formula().switches().stream()
                    .anyMatch(each -> each.variables().equals(Set.of(axis.name())))) {
                formula = formula.with(axis.name(), nudged(axis, -1))
                        .plus(formula.with(axis.name(), nudged(axis, 1)))
                        .times(Formula.constant(0.5));
            }
        }
        return new Quantity(formula, quantity.pointer());
    }

    private static Formula nudged(Axis axis, int direction) {
        double hair = 1e-12 * (Math.abs(axis.from()) + Math.abs(axis.to()));
        return Formula.parse(
                "min(max(_ + by, a), b)".replace("_", axis.name()),
                Set.of(axis.name()),
                Map.of("by", direction * hair, "a", axis.from() + hair, "b", axis.to() - hair));
    }
}
