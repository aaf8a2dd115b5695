package dev.pdeservice.pde.linalg.fft;

import java.util.stream.IntStream;

/**
 * The eigenvectors and eigenvalues of the second difference on evenly spaced nodes. Whatever the two ends, mode k at
 * node j is
 *
 * <pre>cos(2π (j + a) (k + b) / period − phase)</pre>
 *
 * where a is the distance from the wall to the first node, b is half the number of Dirichlet ends, and the period is
 * twice the distance between the walls. On a ring these are Hartley's functions, and the period is the ring's length.
 */
record AxisEigenmodes(int size, End low, End high) {

    /**
     * How a line ends. A Neumann wall on a node halves that node's volume; a Dirichlet wall on a node takes it off the
     * line.
     */
    enum End {
        NEUMANN_ON_NODE(0, 0.5, 0),
        NEUMANN_ON_FACE(1, 1, 0),
        DIRICHLET_ON_FACE(1, 1, 2),
        DIRICHLET_ON_NODE(2, 1, 1),
        PERIODIC(0, 1, 0);

        /** From the last active node to the wall, in half spacings. */
        final int halfSpacings;

        /** The last node's volume. */
        final double volume;

        /** The last node's excess, in links. */
        final double excess;

        End(int halfSpacings, double volume, double excess) {
            this.halfSpacings = halfSpacings;
            this.volume = volume;
            this.excess = excess;
        }
    }

    /** One node and one mode: the axis that a grid of fewer dimensions lacks. */
    static final AxisEigenmodes POINT = new AxisEigenmodes(1, End.PERIODIC, End.PERIODIC);

    int period() {
        return low == End.PERIODIC ? size : 2 * (size - 1) + low.halfSpacings + high.halfSpacings;
    }

    /** Twice the a of the formula above. */
    int nodeOffset() {
        return low.halfSpacings;
    }

    /** Twice its b. */
    int modeOffset() {
        return (low.excess > 0 ? 1 : 0) + (high.excess > 0 ? 1 : 0);
    }

    double phase() {
        return low == End.PERIODIC ? Math.PI / 4 : low.excess > 0 ? Math.PI / 2 : 0;
    }

    double eigenvalue(int mode) {
        long turns = 2L * mode + modeOffset();
        double sine = StrictMath.sin(Math.PI * Math.min(turns, 2L * period() - turns) / (2.0 * period()));
        return 4 * sine * sine;
    }

    double[] eigenvalues() {
        return IntStream.range(0, size).mapToDouble(this::eigenvalue).toArray();
    }

    /** Each mode's value on a node. */
    double[] values(int node) {
        return IntStream.range(0, size)
                .mapToDouble(mode -> angle((2L * node + nodeOffset()) * (2L * mode + modeOffset())))
                .map(angle -> StrictMath.cos(angle - phase()))
                .toArray();
    }

    /** The angle of so many quarter steps round the period, reduced exactly before it is rounded. */
    double angle(long quarters) {
        return Math.PI * (quarters % (4L * period())) / (2.0 * period());
    }

    /** The sum over the nodes of volume times the mode squared. */
    double norm(int mode) {
        int turns = 2 * mode + modeOffset();
        return period() / (low == End.PERIODIC || turns == 0 || turns == period() ? 2.0 : 4.0);
    }

    /** About how many times longer a transform takes than one whose period has only the factors 2, 3 and 5. */
    double relativeCost() {
        int rest = period();
        double cost = 1;
        for (int factor = 2; factor < 64; factor++) {
            while (rest % factor == 0) {
                rest /= factor;
                cost += factor > 5 ? factor / 10.0 : 0;
            }
        }
        return rest == 1 ? cost : 8;
    }
}
