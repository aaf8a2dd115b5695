package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.model.Accuracy;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.solve.Solution;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** A scalar that a tolerance holds. The search takes it as a target that has a figure in each frame after the first. */
final class ScalarSeries {
    private static final String PREFIX = "/history/scalars/";

    private ScalarSeries() {}

    /** The same goals, with the scalars moved from the fields to the targets. */
    static Accuracy.Goals asTargets(Problem problem, Accuracy.Goals goals) {
        Map<String, Accuracy.Allowance> fields = new LinkedHashMap<>(goals.fields());
        Map<String, Accuracy.Allowance> targets = new LinkedHashMap<>(goals.targets());
        problem.lumps()
                .scalarNames()
                .filter(fields::containsKey)
                .forEach(name -> targets.put(PREFIX + name, fields.remove(name)));
        return new Accuracy.Goals(fields, targets, goals.openAxes());
    }

    static boolean isOne(String pointer) {
        return pointer.startsWith(PREFIX);
    }

    /** @param own the solution whose frames are meant. The last frames match each other, whenever the runs stopped. */
    static double[] atFrames(Solution solution, String pointer, Solution own) {
        String name = pointer.substring(PREFIX.length());
        double last =
                Objects.requireNonNull(solution.summary().lumped().scalars().get(name));
        List<Double> times = own.times();
        return IntStream.rangeClosed(1, Math.max(1, times.size() - 1))
                .mapToDouble(frame -> frame >= times.size() - 1
                        ? last
                        : at(solution.history().times(), series(solution, pointer), times.get(frame)))
                .toArray();
    }

    /** What a share is taken of: the range over the run, or the size of a scalar that keeps its value. */
    static double scale(Solution solution, String pointer) {
        double size = Math.abs(atFrames(solution, pointer, solution)[0]);
        if (solution.problem().time() == null) {
            return size;
        }
        DoubleSummaryStatistics seen = Arrays.stream(series(solution, pointer)).summaryStatistics();
        double range = seen.getMax() - seen.getMin();
        return range > 1e-6 * size ? range : size;
    }

    private static double[] series(Solution solution, String pointer) {
        return Objects.requireNonNull(solution.history().scalars().get(pointer.substring(PREFIX.length())));
    }

    /** Steps land on the frames, but a long history has been thinned. */
    private static double at(double[] times, double[] values, double time) {
        int found = Arrays.binarySearch(times, time);
        int after = found < 0 ? -found - 1 : found;
        if (found >= 0 || after == times.length) {
            return values[Math.min(after, times.length - 1)];
        }
        double share = (times[after] - time) / (times[after] - times[after - 1]);
        return values[after] + share * (values[after - 1] - values[after]);
    }
}
