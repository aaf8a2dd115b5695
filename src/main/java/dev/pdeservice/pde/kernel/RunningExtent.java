package dev.pdeservice.pde.kernel;

import java.util.Arrays;

/** The least and greatest of the rows that one thread has seen. The order in which they come cannot change the result. */
public final class RunningExtent {
    /** Room for the widest vector. Each lane has its own bounds until they are read, so a row ends in no reduction. */
    static final int LANES = 8;

    static final int LOWS = 0;
    static final int HIGHS = LANES;

    /** Zeros that are multiplied by every value, and so turn NaN at one that is not finite. */
    static final int POISON = 2 * LANES;

    /** The spare end keeps another thread's bounds out of the same cache line. */
    private final double[] lanes = new double[4 * LANES];

    public RunningExtent() {
        clear();
    }

    public void clear() {
        Arrays.fill(lanes, LOWS, LOWS + LANES, Double.POSITIVE_INFINITY);
        Arrays.fill(lanes, HIGHS, HIGHS + LANES, Double.NEGATIVE_INFINITY);
        Arrays.fill(lanes, POISON, POISON + LANES, 0);
    }

    public void include(double[] row) {
        Extremes.CHOSEN.widen(row, 0, lanes);
    }

    /** NaN if any value was not finite. */
    public double low() {
        return extreme(LOWS, -1);
    }

    /** NaN if any value was not finite. */
    public double high() {
        return extreme(HIGHS, 1);
    }

    private double extreme(int first, double sign) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int lane = 0; lane < LANES; lane++) {
            greatest = Math.max(greatest, sign * lanes[first + lane] + lanes[POISON + lane]);
        }
        return sign * greatest + 0.0;
    }
}
