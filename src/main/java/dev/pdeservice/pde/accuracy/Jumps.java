package dev.pdeservice.pde.accuracy;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.mesh.Box;
import dev.pdeservice.pde.mesh.Joints;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.StraightInterfaces;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.operator.ProblemTraits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
            formulas.addAll(Joints.outlines(unknown));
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

    /**
     * The nodes nearest to joints that fall between the grid lines. Without them, nothing is interpolated across such a jump
     * when grids are compared.
     */
    public static BitSet besideLooseJoints(Problem problem, int unknown, Team team) {
        BitSet nodes = new BitSet();
        if (problem.unknowns().get(unknown).contacts().isEmpty()) {
            return nodes;
        }
        Grid grid = problem.grid();
        Mesh mesh = new Mesh(problem);
        Joints joints = new Joints(mesh, problem.unknowns().get(unknown), point -> true);
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            Axis along = grid.axes().get(axis);
            for (int link : joints.near(mesh, axis, team)) {
                team.checkpoint();
                Box tube = mesh.box(axis, link);
                int index = mesh.index(link, axis);
                for (Joints.Jump jump : joints.jumps(mesh.position(link), axis, tube.low()[axis], tube.high()[axis])) {
                    double off = Math.min(
                            Math.abs(jump.position() - along.line(index)),
                            Math.abs(jump.position() - along.line(index + 1)));
                    int node = jump.position() < tube.centre()[axis] ? link : mesh.neighbour(link, axis, 1);
                    if (off > Joints.tolerance(along.from(), along.to())) {
                        int row = mesh.row(node);
                        nodes.set(mesh.column(node)
                                + grid.size(0)
                                        * (mesh.shape().index(row, 1)
                                                + grid.size(1) * mesh.shape().index(row, 2)));
                    }
                }
            }
        }
        return nodes;
    }

    /** Whether a joint lies within a cell and a half of a point along some axis. */
    static boolean isNearJoint(Problem problem, double[] point) {
        if (!problem.hasContacts()) {
            return false;
        }
        Mesh mesh = new Mesh(problem);
        int node = mesh.nodeAround(point);
        return problem.unknowns().stream()
                .map(unknown -> new Joints(mesh, unknown, any -> true))
                .anyMatch(joints -> IntStream.range(0, point.length).anyMatch(axis -> {
                    double reach = 1.5 * mesh.axis(axis).plainWidth(mesh.index(node, axis));
                    return joints.resistance(point, axis, point[axis] - reach, point[axis] + reach) > 0;
                }));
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
