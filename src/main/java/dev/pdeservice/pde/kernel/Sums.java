package dev.pdeservice.pde.kernel;

/**
 * Sums along a row. Term i goes to partial sum i mod 8, so that no addition waits for the one before it, and the partial
 * sums are combined in a fixed order, so that the bits do not depend on the processor. The scalar reference.
 */
public sealed class Sums permits VectorSums {
    static final int PARTIAL_SUMS = 8;

    @SuppressWarnings("ClassInitializationDeadlock") // Nothing else loads the twin.
    private static final Sums CHOSEN = Kernels.chooseWide(Sums::new, () -> new VectorSums());

    Sums() {}

    /** The inner product of two rows. */
    public static double dot(double[] a, double[] b) {
        return dot(a, 0, b, 0, a.length);
    }

    /** The inner product of two spans that start anywhere. */
    public static double dot(double[] a, int aAt, double[] b, int bAt, int length) {
        int whole = length & -PARTIAL_SUMS;
        double sum = whole > 0 ? CHOSEN.products(a, aAt, b, bAt, whole) : 0;
        for (int i = Math.max(whole, 0); i < length; i++) {
            sum += a[aAt + i] * b[bAt + i];
        }
        return sum;
    }

    /** Σ a. */
    public static double of(double[] a) {
        int whole = a.length & -PARTIAL_SUMS;
        double sum = CHOSEN.total(a, whole, false);
        for (int i = whole; i < a.length; i++) {
            sum += a[i];
        }
        return sum;
    }

    /** Gives the net sum Σ a and the gross sum Σ |a| to a receiver. */
    public static void netAndGross(double[] a, Totals into) {
        int whole = a.length & -PARTIAL_SUMS;

        double gross = CHOSEN.total(a, whole, true);
        for (int i = whole; i < a.length; i++) {

            gross += Math.abs(a[i]);
        }
        into.add(of(a), gross);
    }

    /** Σ a·b over a length that is a multiple of eight. */
    double products(double[] a, int aAt, double[] b, int bAt, int length) {
        double sum = 0;
        for (int first = 0; first < 4; first += 2) {
            double s0 = 0;
            double s1 = 0;
            double s4 = 0;
            double s5 = 0;
            for (int i = first; i < length; i += PARTIAL_SUMS) {
                s0 += a[aAt + i] * b[bAt + i];
                s1 += a[aAt + i + 1] * b[bAt + i + 1];
                s4 += a[aAt + i + 4] * b[bAt + i + 4];
                s5 += a[aAt + i + 5] * b[bAt + i + 5];
            }
            sum += (s0 + s4) + (s1 + s5);
        }
        return sum;
    }

    /** Σ a, or Σ |a|, over a length that is a multiple of eight. */
    double total(double[] a, int length, boolean magnitudes) {
        double sum = 0;
        for (int first = 0; first < 4; first += 2) {
            double s0 = 0;
            double s1 = 0;
            double s4 = 0;
            double s5 = 0;
            for (int i = first; i < length; i += PARTIAL_SUMS) {
                s0 += magnitudes ? Math.abs(a[i]) : a[i];
                s1 += magnitudes ? Math.abs(a[i + 1]) : a[i + 1];
                s4 += magnitudes ? Math.abs(a[i + 4]) : a[i + 4];
                s5 += magnitudes ? Math.abs(a[i + 5]) : a[i + 5];
            }
            sum += (s0 + s4) + (s1 + s5);
        }
        return sum;
    }

    /** Receives a net and a gross sum. */
    @FunctionalInterface
    public interface Totals {
        void add(double net, double gross);
    }
}
