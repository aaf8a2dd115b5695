package dev.pdeservice.pde.linalg.direct;

import dev.pdeservice.pde.kernel.Team;
import java.util.Arrays;

/**
 * The equations of one line of nodes, and the pivots that {@link Thomas} finds for them:
 *
 * <pre>
 * shift w[i] + scale rate[i] (excess[i] w[i] + forward[i] (w[i] − w[i+1]) + backward[i−1] (w[i] − w[i−1])) = b[i]
 * </pre>
 *
 * A plain matrix has no shift and a rate of 1; an implicit step has a shift of 1 and the inverse mass for a rate.
 */
public final class Tridiagonal {
    /** The most that elimination may enlarge a row before pivoting is called for. */
    static final double GROWTH = 4;

    /** A pivot below this share of the terms that made it has cancelled: the matrix may be singular. */
    static final double CANCELLED = 1e-6;

    final double shift;
    final double[] rate;
    final double[] excess;
    final double[] forward;
    final double[] backward;

    /** Zero at an idle node, whose whole row is zero. */
    final double[] inversePivot;

    /** As last factored. */
    double scale = Double.NaN;

    public Tridiagonal(double shift, double[] rate, double[] excess, double[] forward, double[] backward) {
        this.shift = shift;
        this.rate = rate;
        this.excess = excess;
        this.forward = forward;
        this.backward = backward;
        this.inversePivot = new double[excess.length];
    }

    /** Whether another line has equal coefficients, in the same arrays or not. */
    public boolean hasSameValues(Tridiagonal other) {
        return shift == other.shift
                && Arrays.equals(forward, other.forward)
                && Arrays.equals(rate, other.rate)
                && Arrays.equals(excess, other.excess)
                && Arrays.equals(backward, other.backward);
    }

    /** The sum of row i of the matrix. */
    double rowSum(int i) {
        return shift + rate[i] * scale * excess[i];
    }

    /**
     * Finds the pivots of the nodes {@code from} up to {@code to}, with the nodes on either side held at zero. It carries
     * each row's sum in place of its diagonal, so with positive coefficients nothing is subtracted, and the pivots are
     * accurate on a line of any length.
     *
     * @param isRing whether the last link leads to the first node; otherwise it is ignored
     * @return false if the factors are not to be trusted without pivoting
     */
    boolean eliminate(int from, int to, boolean isRing, Team team) {
        int last = excess.length - 1;
        boolean stable = true;
        // The share of the last pivot that was row sum, and how far a relative error in the row sums could move it.
        double carried = 1;
        double carriedTerms = 1;
        for (int i = from; i < to; i++) {
            team.checkpointAt(i + 1);
            double weight = rate[i] * scale;
            double lower = i > 0 ? weight * backward[i - 1] : isRing ? weight * backward[last] : 0;
            double upper = i < last ? weight * forward[i] : 0;
            double own = rowSum(i);
            double sum = own + lower * carried;
            double terms = Math.abs(own) + Math.abs(lower) * carriedTerms;
            double pivot = sum + upper;
            boolean idle = own == 0 && lower == 0 && upper == 0;
            if (!idle && !(Math.abs(pivot) > CANCELLED * terms && Math.abs(upper) <= GROWTH * Math.abs(pivot))) {
                stable = false;
            }
            double inverse = idle ? 0 : 1 / pivot;
            inversePivot[i] = inverse;
            carried = sum * inverse;
            carriedTerms = terms * Math.abs(inverse) * Math.abs(upper * inverse);
        }
        return stable;
    }
}
