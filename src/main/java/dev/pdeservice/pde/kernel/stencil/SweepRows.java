package dev.pdeservice.pde.kernel.stencil;

import static dev.pdeservice.pde.kernel.stencil.Subnormals.NEGLIGIBLE;

import dev.pdeservice.pde.kernel.Kernels;

/**
 * The loops of Thomas' algorithm for lines that cross the rows, all solved side by side. A line's equations are
 *
 * <pre>w[j] + scale · rate[j] · (excess[j] w[j] + ahead[j] (w[j] − w[j+1]) + behind[j] (w[j] − w[j−1])) = rhs[j]
 * </pre>
 *
 * The pivots are found on the way: the divider works beside the loads, and stored pivots would have to be fetched from
 * memory. This class is the scalar reference.
 */
public sealed class SweepRows permits VectorSweepRows {
    @SuppressWarnings("ClassInitializationDeadlock") // Nothing else loads the twin.
    public static final SweepRows CHOSEN = Kernels.choose(SweepRows::new, () -> new VectorSweepRows());

    SweepRows() {}

    /** Eliminates w[j−1] from node j of each line, which leaves w[j] = w + ratio · w[j+1]. */
    public void eliminate(
            double scale,
            double[] rate,
            double[] excess,
            double[] ahead,
            double[] behind,
            double[] ratioBefore,
            double[] before,
            double[] ratio,
            double[] w,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            double weight = rate[i] * scale;
            double lower = weight * behind[i];
            double upper = weight * ahead[i];
            double pivot = 1 / (weight * excess[i] + 1 + upper + (lower - lower * ratioBefore[i]));
            ratio[i] = upper * pivot;
            w[i] = (w[i] + lower * before[i]) * pivot + Subnormals.FLOOR;
        }
    }

    /** The same where all lines have the same factors: w = pivot · w + lower · before. */
    public void eliminateEqual(double pivot, double lower, double[] before, double[] w, int from, int to) {
        for (int i = from; i < to; i++) {
            w[i] = w[i] * pivot + Subnormals.FLOOR + before[i] * lower;
        }
    }

    /**
     * The same for the lines of a separable matrix's modes, which share their links. Line i has the row sum {@code excess
     * + eigenvalues[i] · across}, and its values are at {@code at + i}. Made from scalars, the coefficients need no loads.
     *
     * @param carried the share of each line's last pivot that was row sum, which is updated
     */
    public void eliminateModes(
            double excess,
            double across,
            double ahead,
            double behind,
            double[] eigenvalues,
            double[] carried,
            double[] before,
            double[] ratio,
            double[] w,
            int at,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            double sum = eigenvalues[i] * across + excess + carried[i] * behind;
            double pivot = 1 / (sum + ahead);
            carried[i] = sum * pivot;
            ratio[i] = pivot * ahead;
            w[at + i] = (w[at + i] + before[at + i] * behind) * pivot + NEGLIGIBLE - NEGLIGIBLE;
        }
    }

    /** Substitutes back: w += ratio · after, with the values of line i at {@code at + i}. */
    public void substitute(double[] ratio, double[] after, double[] w, int at, int from, int to) {
        for (int i = from; i < to; i++) {
            w[at + i] = w[at + i] + ratio[i] * after[at + i] + NEGLIGIBLE - NEGLIGIBLE;
        }
    }

    /** The multipliers of {@link Recurrence}'s two sweeps along a row, from its inverse pivots. */
    public void multipliers(
            double scale,
            double[] rate,
            double[] pivot,
            double[] forward,
            double[] backward,
            double[] lower,
            double[] upper,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            double weight = rate[i] * scale * pivot[i];
            lower[i] = weight * backward[i - 1];
            upper[i] = weight * forward[i];
        }
    }

    /** u += w, less the traces of the floor that kept the sweeps from subnormal numbers. */
    public void accumulate(double[] w, double[] u, int from, int to) {
        for (int i = from; i < to; i++) {
            u[i] = Subnormals.flushed(u[i] + w[i]);
        }
    }
}
