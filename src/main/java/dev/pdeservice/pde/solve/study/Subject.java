package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.BoundaryJumps;
import dev.pdeservice.pde.accuracy.Jumps;
import dev.pdeservice.pde.accuracy.Sample;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.solve.Frames;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.Summary;
import dev.pdeservice.pde.system.Extent;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** One thing that is compared between solves: a frame of an unknown, a probe's history or a figure. */
final class Subject {
    private final Function<Solution, Sample> reader;
    private final double noise;
    private final IdentityHashMap<Solution, Sample> read = new IdentityHashMap<>();

    /** @param noise differences below this say nothing about the error: they are round-off, or what the solver left */
    Subject(Function<Solution, Sample> reader, double noise) {
        this.reader = reader;
        this.noise = noise;
    }

    /** A frame of one solution, and of any other. The last frames match each other, whenever the runs stopped. */
    static Subject frame(Solution own, int unknown, int frame, BoundaryJumps jumps, Team team) {
        boolean last = frame == own.frameCount() - 1;
        double time = own.times().isEmpty() ? 0 : own.times().get(frame);
        // Where each grid has all the nodes of the coarser ones, nothing is interpolated, across a joint or elsewhere.
        Grid grid = own.problem().grid();
        boolean nested =
                grid.layout() == Layout.VERTEX && grid.axes().stream().allMatch(axis -> axis.intervals() % 4 == 0);
        Function<Solution, Sample> reader = solution -> {
            Problem problem = solution.problem();
            int end = solution.frameCount() - 1;
            double[] values = values(problem.grid(), solution.frames(), unknown, last ? end : Math.min(frame, end));
            Sample sample = last
                    ? Sample.of(
                            problem,
                            values,
                            List.copyOf(solution.summary().fields().values()).get(unknown),
                            team)
                    : Sample.of(problem.grid(), values);
            return sample.without(jumps.nodes(unknown, problem.grid(), time, 0))
                    .without(nested ? new BitSet() : Jumps.besideLooseJoints(problem, unknown, team));
        };
        Extent extent = extent(own, unknown, frame);
        return new Subject(reader, noise(own.summary(), extent.magnitude(), extent.range()));
    }

    static double noise(Summary summary, double magnitude, double range) {
        double steps = Math.sqrt(Objects.requireNonNullElse(summary.steps(), 0L) + 100.0);
        boolean iterated =
                Objects.requireNonNullElse(summary.iterations(), 0L) > 0 || summary.newtonIterations() != null;
        return 4 * steps * Math.ulp(magnitude) + (iterated ? 1e-10 : 1e-13) * range;
    }

    static Extent extent(Solution solution, int unknown, int frame) {
        Grid grid = solution.problem().grid();
        double[] row = new double[grid.size(0)];
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int index = 0; index < grid.rowCount(); index++) {
            solution.frames().readRow(unknown, frame, index, row);
            for (double value : row) {
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
        }
        return new Extent(low, high);
    }

    /** One frame in one array, first axis fastest. */
    static double[] values(Grid grid, Frames frames, int unknown, int frame) {
        double[] row = new double[grid.size(0)];
        double[] values = new double[(int) grid.nodeCount()];
        for (int index = 0; index < grid.rowCount(); index++) {
            frames.readRow(unknown, frame, index, row);
            System.arraycopy(row, 0, values, index * row.length, row.length);
        }
        return values;
    }

    Sample in(Solution solution) {
        return read.computeIfAbsent(solution, reader);
    }

    double noise() {
        return noise;
    }
}
