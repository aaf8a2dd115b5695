package dev.pdeservice.pde.kernel;

/**
 * The least and greatest values of a row. The scalar reference; the order of comparisons cannot change the result.
 *
 * A value that is not finite is caught without a branch: 0 · value is NaN for it and zero for any other, so the sum of
 * those products poisons the result.
 */
public sealed class Extremes permits VectorExtremes {
    // Nothing else starts the twin, so the two classes cannot wait for each other.
    @SuppressWarnings("ClassInitializationDeadlock")
    public static final Extremes CHOSEN = Kernels.chooseWide(Extremes::new, () -> new VectorExtremes());

    Extremes() {}

    /** The greatest of sign·value from an index on, or NaN if any value is not finite. Sign is ±1. */
    public double greatest(double[] row, int from, double sign) {
        double greatest = Double.NEGATIVE_INFINITY;
        double poison = 0;
        for (int i = from; i < row.length; i++) {
            double value = sign * row[i];
            greatest = value > greatest ? value : greatest;
            poison += 0 * value;
        }
        return greatest + poison;
    }

    /** Whether all values from an index on are finite. */
    public boolean isFinite(double[] row, int from) {
        double poison = 0;
        for (int i = from; i < row.length; i++) {
            poison += 0 * row[i];
        }
        return poison == 0;
    }

    /** Takes the values from one index up to another into the lanes of a {@link RunningExtent}. */
    void widen(double[] row, int from, int to, double[] lanes) {
        long most = Long.MIN_VALUE;
        long least = Long.MAX_VALUE;
        long mostFlipped = Long.MIN_VALUE;
        for (int i = from; i < to; i++) {
            long bits = Double.doubleToRawLongBits(row[i]);
            most = Math.max(most, bits);
            least = Math.min(least, bits);
            mostFlipped = Math.max(mostFlipped, bits ^ Long.MIN_VALUE);
        }
        RunningExtent.merge(lanes, most, least, mostFlipped);
    }

    /** The largest magnitude from one index up to another, or NaN if any value is not finite. */
    public double magnitude(double[] row, int from, int to) {
        double largest = 0;
        double poison = 0;
        for (int i = from; i < to; i++) {
            double value = Math.abs(row[i]);
            largest = value > largest ? value : largest;
            poison += 0 * value;
        }
        return largest + poison;
    }

    /** The first place from {@code from} at which a value of either row is not in [low, high); else the rows' length. */
    public int firstOutside(double[] one, double[] other, int from, double low, double high) {
        int i = from;
        while (i < one.length && one[i] >= low && one[i] < high && other[i] >= low && other[i] < high) {
            i++;
        }
        return i;
    }
}
