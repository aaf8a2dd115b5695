package dev.pdeservice.pde.kernel.stencil;

import dev.pdeservice.pde.kernel.Kernels;

/**
 * Thomas' algorithm on many lines side by side, one in each place of a row, that differ only by a multiple of one
 * diagonal. Pivots are made on the way, from the excess that each line carries. This class is the scalar reference.
 */
public sealed class EliminationRows permits VectorEliminationRows {
    // Nothing else starts the twin, so the two classes cannot wait for each other.
    @SuppressWarnings("ClassInitializationDeadlock")
    public static final EliminationRows CHOSEN =
            Kernels.choose(EliminationRows::new, () -> new VectorEliminationRows());

    /** Adding and subtracting this stops a decaying tail short of the subnormal numbers, which are slow. */
    static final double FLUSH = 0x1p-840;

    EliminationRows() {}

    /** One node's terms: line i has the excess {@code excess + multiples[i] * diagonal}, and these two links. */
    public static final class Step {
        public double excess;
        public double diagonal;
        public double backward;
        public double forward;
    }

    /**
     * Eliminates one node of lines {@code from} to {@code to}. The rows are read {@code at} places further on.
     *
     * @param carried the share of each line's last pivot that was excess, which is updated
     * @param shares receives the share of the next node's value that this one takes
     */
    public void eliminate(
            Step step,
            double[] multiples,
            double[] carried,
            double[] shares,
            double[] before,
            double[] row,
            int at,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            double rest = multiples[i] * step.diagonal + step.excess + carried[i] * step.backward;
            double inverse = 1 / (rest + step.forward);
            carried[i] = rest * inverse;
            shares[i] = inverse * step.forward;
            row[at + i] = (row[at + i] + before[at + i] * step.backward) * inverse + FLUSH - FLUSH;
        }
    }

    /** Substitutes back into one node. */
    public void substitute(double[] shares, double[] after, double[] row, int at, int from, int to) {
        for (int i = from; i < to; i++) {
            row[at + i] = row[at + i] + shares[i] * after[at + i] + FLUSH - FLUSH;
        }
    }
}
