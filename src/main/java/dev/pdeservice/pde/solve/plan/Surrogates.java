package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.model.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small stand-ins for a large problem, so that checking a spec is quick whatever its size. */
final class Surrogates {
    /** Intervals kept together, enough for a node with its true stencil in either layout. */
    private static final int CLUSTER = 4;

    private Surrogates() {}

    /** The most nodes that are assembled to check a problem. */
    static long budget(Problem problem) {
        int axes = problem.grid().dimensions();
        long nodes = axes == 1 ? 20_000 : problem.cutouts().isEmpty() || axes == 2 ? 100_000 : 5_000;
        return nodes / problem.unknowns().size();
    }

    /** The same body on fewer intervals. */
    static Problem coarse(Problem problem) {
        int[] counts = counts(problem);
        List<Axis> axes = problem.grid().axes();
        return on(
                problem,
                IntStream.range(0, counts.length).mapToObj(a -> axes.get(a).withIntervals(counts[a])));
    }

    /**
     * Clusters of the true intervals, with long ones between. Nodes inside a cluster have their true stencils, so the
     * stable step is the true one for constant coefficients, and barely longer for smooth ones.
     */
    static Problem thinned(Problem problem) {
        int[] counts = counts(problem);
        List<Axis> axes = problem.grid().axes();
        return on(problem, IntStream.range(0, counts.length).mapToObj(a -> thinned(axes.get(a), counts[a])));
    }

    private static Axis thinned(Axis axis, int count) {
        int clusters = Math.max(2, count / (CLUSTER + 1));
        if (axis.intervals() <= Math.max(count, clusters * (CLUSTER + 1))) {
            return axis;
        }
        int lastStart = axis.intervals() - CLUSTER;
        IntStream starts = IntStream.range(0, clusters).map(n -> (int) ((long) lastStart * n / (clusters - 1)));
        int narrowest = axis instanceof Axis.Uniform
                ? 0
                : IntStream.range(0, axis.intervals())
                        .reduce((a, b) -> axis.width(b) < axis.width(a) ? b : a)
                        .orElseThrow();
        List<Double> lines = IntStream.concat(
                        starts, IntStream.of(Math.max(0, Math.min(narrowest - CLUSTER / 2, lastStart))))
                .flatMap(start -> IntStream.rangeClosed(start, start + CLUSTER))
                .sorted()
                .mapToObj(axis::line)
                .distinct()
                .toList();
        return new Axis.Graded(axis.name(), lines);
    }

    /** Halves the longest axis until the grid is a quarter of the budget. */
    private static int[] counts(Problem problem) {
        int[] counts = problem.grid().axes().stream().mapToInt(Axis::intervals).toArray();
        while (Arrays.stream(counts).mapToDouble(n -> n).reduce(1, (a, b) -> a * b)
                > Math.max(8, budget(problem) / 4.0)) {
            int longest = IntStream.range(0, counts.length)
                    .reduce((a, b) -> counts[b] > counts[a] ? b : a)
                    .orElseThrow();
            counts[longest] = (counts[longest] + 1) / 2;
        }
        return counts;
    }

    private static Problem on(Problem problem, Stream<Axis> axes) {
        return problem.withGrid(problem.grid().withAxes(axes.toList()));
    }
}
