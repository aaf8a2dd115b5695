package dev.pdeservice.pde.accuracy;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.mesh.StraightInterfaces;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.operator.ProblemTraits;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Where a problem's formulas jump across an axis. */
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
}
