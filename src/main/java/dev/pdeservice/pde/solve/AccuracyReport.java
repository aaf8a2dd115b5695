package dev.pdeservice.pde.solve;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How wrong a solution is thought to be, from solves on related grids and steps. Errors are absolute, and the largest
 * over all fields: in the last frame, or under a tolerance in any but the first. A null could not be measured, or does not apply.
 *
 * @param space the part of the estimate that a finer grid would remove; it may cancel against {@code time}
 * @param observedOrder in space; in a convergence study, of grid and step refined together
 * @param met whether the tolerance and all the targets are met, if any was asked for
 * @param fields by the unknown's name
 * @param levels the grids of a convergence study, or those tried on the way to a tolerance
 * @param cost the time of all the solves over that of the one whose result is returned
 * @param frames the error of each saved frame; empty if it was not measured
 * @param targets by the figure's pointer
 * @param excluded what a tolerance leaves out
 */
public record AccuracyReport(
        @Nullable Double estimate,
        @Nullable Double space,
        @Nullable Double time,
        @Nullable Double observedOrder,
        @Nullable Double observedTimeOrder,
        @Nullable Boolean met,
        Map<String, FieldAccuracy> fields,
        List<Level> levels,
        int solves,
        double cost,
        List<Double> frames,
        Map<String, Target> targets,
        List<Excluded> excluded) {

    public AccuracyReport(
            @Nullable Double estimate,
            @Nullable Double space,
            @Nullable Double time,
            @Nullable Double observedOrder,
            @Nullable Double observedTimeOrder,
            @Nullable Boolean met,
            Map<String, FieldAccuracy> fields,
            List<Level> levels,
            int solves,
            double cost) {
        this(
                estimate,
                space,
                time,
                observedOrder,
                observedTimeOrder,
                met,
                fields,
                levels,
                solves,
                cost,
                List.of(),
                Map.of(),
                List.of());
    }

    /** The error of one figure of the summary. */
    public record Target(@Nullable Double estimate, boolean met) {}

    /**
     * A box around a jump in a field's boundary values.
     *
     * @param from its lowest corner, by axis name
     * @param time that of the only frame from which it is left out; null for all
     */
    public record Excluded(
            String field,
            Map<String, Double> from,
            Map<String, Double> to,
            @Nullable Double time) {}

    /**
     * The errors of one unknown.
     *
     * @param probes the error of each probe's value
     * @param boundaries the error of each boundary's inflow
     * @param extrapolated each probe's value with the estimated error taken off
     */
    public record FieldAccuracy(
            double estimate,
            Map<String, Double> probes,
            Map<String, Double> boundaries,
            Map<String, Double> extrapolated) {}

    /**
     * One grid.
     *
     * @param intervals by axis name
     * @param error the true one, if the spec gives {@code exact}
     * @param observedOrder from this level and the two before it
     * @param probes the values, named as in {@link History}
     * @param change in a convergence study, the largest difference from the level before, on which orders are measured
     */
    public record Level(
            long nodes,
            Map<String, Integer> intervals,
            @Nullable Long steps,
            @Nullable Double estimate,
            @Nullable Double error,
            @Nullable Double observedOrder,
            Map<String, Double> probes,
            @Nullable Double change) {

        public Level(
                long nodes,
                Map<String, Integer> intervals,
                @Nullable Long steps,
                @Nullable Double estimate,
                @Nullable Double error,
                @Nullable Double observedOrder,
                Map<String, Double> probes) {
            this(nodes, intervals, steps, estimate, error, observedOrder, probes, null);
        }

        public Level withChange(@Nullable Double difference) {
            return new Level(nodes, intervals, steps, estimate, error, observedOrder, probes, difference);
        }
    }
}
