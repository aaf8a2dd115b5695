package dev.pdeservice.pde.scheme.explicit;

import java.util.Arrays;

/**
 * The arrays that one row's explicit update reads. Records compare arrays by identity, so rows that share their arrays
 * have equal coefficients. Links along an axis that the grid lacks are zero.
 */
record RowCoefficients(
        double[] rate,
        double[] momentum,
        double[] load,
        double[] excess,
        double[] forward,
        double[] backward,
        double[] toSouth,
        double[] toNorth,
        double[] toBelow,
        double[] toAbove) {

    /** A shorter stretch does not repay splitting the row. */
    private static final int SHORTEST = 8;

    /**
     * The longest run of inner nodes that all have the same, symmetric weights.
     *
     * @param sameLoad whether they have the same load too
     * @param hasMomentum whether any node of the row has momentum
     */
    record Stretch(RowCoefficients of, int from, int to, boolean sameLoad, boolean hasMomentum) {}

    Stretch uniformStretch() {
        int bestFrom = 1;
        int bestTo = 1;
        int from = 1;
        for (int i = 1; i < rate.length - 1; i++) {
            if (!isSymmetric(i)) {
                from = i + 1;
            } else if (i > from && !repeats(i)) {
                from = i;
            }
            if (i + 1 - from > Math.max(SHORTEST - 1, bestTo - bestFrom)) {
                bestFrom = from;
                bestTo = i + 1;
            }
        }
        int first = bestFrom;
        boolean sameLoad = Arrays.stream(load, first, bestTo).allMatch(value -> value == load[first]);
        return new Stretch(
                this, first, bestTo, sameLoad, Arrays.stream(momentum).anyMatch(share -> share != 0));
    }

    private boolean isSymmetric(int i) {
        return rate[i] == 0 || (forward[i] == backward[i - 1] && toSouth[i] == toNorth[i] && toBelow[i] == toAbove[i]);
    }

    private boolean repeats(int i) {
        boolean sameStencil = forward[i] == forward[i - 1]
                && excess[i] == excess[i - 1]
                && toNorth[i] == toNorth[i - 1]
                && toAbove[i] == toAbove[i - 1];
        return rate[i] == rate[i - 1] && momentum[i] == momentum[i - 1] && (rate[i] == 0 || sameStencil);
    }
}
