package dev.pdeservice.jobs.memory;

import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.diagnostics.LumpedSummary;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.solve.Frames;
import dev.pdeservice.pde.solve.History;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.Summary;
import dev.pdeservice.pde.solve.plan.Footprint;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A solution as the store keeps it. The sizes of objects here were read from a histogram of the heap. */
sealed interface Result {

    /** @param problem reads the job's spec again */
    Solution open(Supplier<Problem> problem);

    /** All that it keeps alive, but for the problem. */
    long bytes();

    static Result of(Solution solution, String spec) {
        // Under accuracy, the solution's grid may not be the spec's.
        boolean small = solution.bytes() <= Packed.MOST_BYTES
                && spec.length() <= Packed.MOST_BYTES
                && solution.frames().numbers(0).length == 0
                && solution.summary().accuracy() == null;
        return small ? Packed.of(solution) : new Whole(solution);
    }

    private static long bytesOf(Summary summary) {
        long bytes = summary.accuracy() == null ? 400 : 2000;
        for (FieldSummary field : summary.fields().values()) {
            bytes += 480
                    + 300L * field.boundaries().size()
                    + 440L * field.probes().size();
        }
        LumpedSummary lumped = summary.lumped();
        bytes += 200L
                * (lumped.monitors().size()
                        + lumped.scalars().size()
                        + lumped.switches().size());
        bytes += summary.fit() == null
                ? 0
                : 200 + 150L * summary.fit().parameters().size();
        for (Warning warning : summary.warnings()) {
            bytes += 80 + 2L * warning.detail().length();
        }
        return bytes;
    }

    /** As the solver gave it. */
    record Whole(Solution solution) implements Result {
        @Override
        public Solution open(Supplier<Problem> problem) {
            return solution;
        }

        @Override
        public long bytes() {
            return Footprint.of(solution) + bytesOf(solution.summary());
        }
    }

    /**
     * A small solution in one array, without its problem. The objects of the problem and of the frames would outweigh
     * the numbers many times, and small jobs come by the hundred thousand.
     *
     * @param numbers the frames' times, their values, the history's times, and then each of its series
     */
    record Packed(double[] numbers, int timeCount, int historyLength, List<List<String>> names, Summary summary)
            implements Result {
        private static final int MOST_BYTES = 4096;
        private static final List<List<String>> NO_NAMES = Collections.nCopies(4, List.of());

        static Packed of(Solution solution) {
            Grid grid = solution.problem().grid();
            int unknowns = solution.problem().unknowns().size();
            History history = solution.history();
            double[] numbers = new double[solution.times().size() + (int) (solution.bytes() / Double.BYTES)];
            int at = 0;
            for (double time : solution.times()) {
                numbers[at++] = time;
            }
            double[] values = new double[grid.size(0)];
            for (int field = 0; field < solution.frameCount() * unknowns; field++) {
                for (int row = 0; row < grid.rowCount(); row++) {
                    solution.frames().readRow(field % unknowns, field / unknowns, row, values);
                    at = append(values, numbers, at);
                }
            }
            at = append(history.times(), numbers, at);
            for (Map<String, double[]> group : history.groups()) {
                for (double[] series : group.values()) {
                    at = append(series, numbers, at);
                }
            }
            return new Packed(
                    numbers,
                    solution.times().size(),
                    history.times().length,
                    history.seriesCount() == 0 ? NO_NAMES : history.names(),
                    solution.summary());
        }

        @Override
        public Solution open(Supplier<Problem> source) {
            Problem problem = source.get();
            int length = problem.grid().size(0);
            int rows = problem.grid().rowCount();
            int unknowns = problem.unknowns().size();
            Frames frames = (unknown, frame, row, into) -> System.arraycopy(
                    numbers, timeCount + ((frame * unknowns + unknown) * rows + row) * length, into, 0, length);

            List<Double> times = Arrays.stream(numbers, 0, timeCount).boxed().toList();
            return new Solution(problem, times, frames, History.of(names, this::series), summary);
        }

        @Override
        public long bytes() {
            return 80 + (long) Double.BYTES * numbers.length + bytesOf(summary);
        }

        private double[] series(int index) {
            int from = numbers.length - (names.stream().mapToInt(List::size).sum() + 1 - index) * historyLength;
            return Arrays.copyOfRange(numbers, from, from + historyLength);
        }

        private static int append(double[] values, double[] into, int at) {
            System.arraycopy(values, 0, into, at, values.length);
            return at + values.length;
        }
    }
}
