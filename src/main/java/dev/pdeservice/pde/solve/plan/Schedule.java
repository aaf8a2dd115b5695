package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.model.Output;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import java.math.BigDecimal;
import java.util.List;
import java.util.TreeSet;

/** The times at which frames are saved, and how a fixed step divides the spans between them. */
public final class Schedule {
    /** The most steps that a history keeps on record. */
    public static final int LONGEST_HISTORY = 10_000;

    /** Times, and counts of steps, this close are the same. */
    private static final double CLOSE = 1e-9;

    /** Where each step is a frame and their number is not known, room is set aside for this many, or this many bytes. */
    private static final int MOST_STEP_FRAMES = 2000;

    private static final double MOST_STEP_BYTES = 128e6;

    private Schedule() {}

    /** At least the number of frames, found without listing them. */
    public static double frameCount(Problem problem) {
        TimeSpan span = problem.time();
        if (span == null) {
            return 1;
        }
        if (problem.output().everyStep()) {
            double bytes = (double) Double.BYTES
                    * problem.grid().nodeCount()
                    * problem.unknowns().size();
            return 2
                    + Math.min(MOST_STEP_FRAMES, Math.ceil(MOST_STEP_BYTES / bytes))
                    + problem.output().times().size();
        }
        Double every = problem.output().every();
        double regular = every == null ? 1 : Math.ceil((span.end() - span.start()) / every * (1 - CLOSE));
        return 1 + regular + problem.output().times().size();
    }

    /** The times of the frames after the first, rising. The last is the end. */
    public static List<Double> stops(TimeSpan span, Output output) {
        TreeSet<Double> stops = new TreeSet<>(List.of(span.start(), span.end()));
        output.times().stream()
                .filter(time -> time > span.start() && time < span.end())
                .forEach(stops::add);
        Double every = output.every();
        for (long n = 1; every != null && n * every < span.end() - span.start(); n++) {
            // In decimal, so that the third frame of 0.1 is at 0.3.
            double time = BigDecimal.valueOf(every)
                    .multiply(BigDecimal.valueOf(n))
                    .add(BigDecimal.valueOf(span.start()))
                    .doubleValue();
            double margin = CLOSE * n * every;
            if (time < span.end()
                    && stops.subSet(time - margin, true, time + margin, true).isEmpty()) {
                stops.add(time);
            }
        }
        return List.copyOf(stops.tailSet(span.start(), false));
    }

    static double stepCount(TimeSpan span, Output output, double step) {
        double count = 0;
        double from = span.start();
        for (double to : stops(span, output)) {
            Division division = Division.of(from, to, step);
            count += division.whole() + (division.exact() ? 0.0 : 1.0);
            from = to;
        }
        return count;
    }

    /**
     * A span as whole steps.
     *
     * @param exact whether they fill it; if not, a shorter step follows
     */
    public record Division(long whole, double size, boolean exact) {
        public static Division of(double from, double to, double step) {
            double count = (to - from) / step;
            long nearest = Math.round(count);
            double roundOff = 4 * Math.ulp(Math.abs(from) + Math.abs(to)) / step;
            if (nearest == 0 || Math.abs(count - nearest) > CLOSE * count + roundOff) {
                return new Division((long) count, step, false);
            }
            // Keeping the step to the bit keeps the solver's matrix.
            return new Division(nearest, Math.abs(count - nearest) <= roundOff ? step : (to - from) / nearest, true);
        }
    }
}
