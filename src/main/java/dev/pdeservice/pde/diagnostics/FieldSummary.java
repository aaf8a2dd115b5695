package dev.pdeservice.pde.diagnostics;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The figures of one unknown at the last time. Means and norms are weighted by volume.
 *
 * @param minAt where the minimum lies, by axis name; null, like {@code maxAt}, in a result that release 1.0 stored
 */
public record FieldSummary(
        double min,
        double max,
        double mean,
        double integral,
        Map<String, ProbeReading> probes,
        Map<String, BoundaryFlow> boundaries,
        @Nullable Balance balance,
        @Nullable Energy energy,
        @Nullable ErrorNorms error,
        @Nullable Map<String, Double> minAt,
        @Nullable Map<String, Double> maxAt) {

    public FieldSummary(
            double min,
            double max,
            double mean,
            double integral,
            Map<String, ProbeReading> probes,
            Map<String, BoundaryFlow> boundaries,
            @Nullable Balance balance,
            @Nullable Energy energy,
            @Nullable ErrorNorms error) {
        this(min, max, mean, integral, probes, boundaries, balance, energy, error, null, null);
    }

    /**
     * The solution at a point.
     *
     * @param flux −k∇u by axis name, then {@code magnitude} and, in 2D, {@code angle} in degrees from 0 to 360
     */
    public record ProbeReading(double value, Map<String, Double> flux) {}

    /**
     * What passes a boundary.
     *
     * @param inflow ∫ k ∂u/∂n, as the scheme conserves it
     * @param total the inflow over the run; null for a steady field, a wave and a periodic side
     * @param range null in a result that release 1.0 stored
     */
    public record BoundaryFlow(
            double inflow,
            double meanValue,
            @Nullable Double total,
            @Nullable SurfaceRange range) {
        public BoundaryFlow(double inflow, double meanValue) {
            this(inflow, meanValue, null, null);
        }
    }

    /** The extremes of u on a boundary, and their places by axis name. */
    public record SurfaceRange(double min, double max, Map<String, Double> minAt, Map<String, Double> maxAt) {}

    /**
     * stored = inflow + advected + generated, over the run, or as rates if steady.
     *
     * @param imbalance what is left over, relative to the largest single flow
     */
    public record Balance(double stored, double inflow, double advected, double generated, double imbalance) {}

    /** A wave's ½ ∫ (∂u/∂t)² + speed² |∇u|², at the start and at the last time. */
    public record Energy(double initial, double last) {}

    /** The mean, root mean square and largest distance from the exact solution. */
    public record ErrorNorms(double l1, double l2, double max) {}
}
