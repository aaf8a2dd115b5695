package dev.pdeservice.pde.kernel;

import java.util.Arrays;

/**
 * The least and greatest of the values that one thread has seen. The order in which they come cannot change the result.
 *
 * <p>It compares their bits as signed integers, which takes one instruction where comparing doubles takes four. In that
 * order the negative numbers come first, from −0 to −∞ and NaN, and then the others, from 0 to ∞ and NaN. So the greatest
 * bits are those of the highest value if any is positive, the greatest bits with the sign flipped are those of the lowest
 * if any is negative, and where all values have one sign the least bits are those of the other end.
 */
public final class RunningExtent {
    /** Each lane of the widest vector has bounds of its own until they are read, and so have single values. */
    private static final int LANES = 9;

    private static final int SINGLE = LANES - 1;

    /** Where the lanes of the greatest bits start. */
    public static final int MOST = 0;

    /** Where those of the least bits start. */
    public static final int LEAST = LANES;

    /** Where those of the greatest bits with the sign flipped start. */
    public static final int MOST_FLIPPED = 2 * LANES;

    /** The spare end keeps another thread's bounds out of the same cache line. */
    private final double[] lanes = new double[5 * LANES];

    public RunningExtent() {
        clear();
    }

    /** Its own array, for generated code to update. */
    public double[] lanes() {
        return lanes;
    }

    public void clear() {
        Arrays.fill(lanes, MOST, MOST + LANES, Double.longBitsToDouble(Long.MIN_VALUE));
        Arrays.fill(lanes, LEAST, LEAST + LANES, Double.longBitsToDouble(Long.MAX_VALUE));
        Arrays.fill(lanes, MOST_FLIPPED, MOST_FLIPPED + LANES, Double.longBitsToDouble(Long.MIN_VALUE));
    }

    public void include(double[] row) {
        include(lanes, row, row.length);
    }

    /** Takes the first values of a row into some {@link #lanes}. */
    public static void include(double[] lanes, double[] row, int count) {
        Extremes.CHOSEN.widen(row, 0, count, lanes);
    }

    /** Takes one value into some {@link #lanes}. */
    public static void include(double[] lanes, double value) {
        long bits = Double.doubleToRawLongBits(value);
        merge(lanes, bits, bits, bits ^ Long.MIN_VALUE);
    }

    static void merge(double[] lanes, long most, long least, long mostFlipped) {
        if (most > bits(lanes, MOST + SINGLE)) {
            lanes[MOST + SINGLE] = Double.longBitsToDouble(most);
        }
        if (least < bits(lanes, LEAST + SINGLE)) {
            lanes[LEAST + SINGLE] = Double.longBitsToDouble(least);
        }
        if (mostFlipped > bits(lanes, MOST_FLIPPED + SINGLE)) {
            lanes[MOST_FLIPPED + SINGLE] = Double.longBitsToDouble(mostFlipped);
        }
    }

    /** Infinite if there was no value, and NaN if any was not finite. */
    public double low() {
        return end(MOST_FLIPPED, -1);
    }

    /** As {@link #low}. */
    public double high() {
        return end(MOST, 1);
    }

    private double end(int outermost, double sign) {
        for (int lane = 0; lane < SINGLE; lane++) {
            merge(lanes, bits(lanes, MOST + lane), bits(lanes, LEAST + lane), bits(lanes, MOST_FLIPPED + lane));
        }
        if (bits(lanes, MOST + SINGLE) < bits(lanes, LEAST + SINGLE)) {
            return -sign * Double.POSITIVE_INFINITY;
        }
        double found = bits(lanes, outermost + SINGLE) >= 0 ? sign * lanes[outermost + SINGLE] : lanes[LEAST + SINGLE];
        // The sum is NaN if an end is not finite, and its last term turns −0 into 0.
        return found + 0 * lanes[MOST + SINGLE] + 0 * lanes[MOST_FLIPPED + SINGLE] + 0.0;
    }

    private static long bits(double[] lanes, int index) {
        return Double.doubleToRawLongBits(lanes[index]);
    }
}
