package dev.pdeservice.pde.linalg.fft;

import dev.pdeservice.pde.kernel.Spans;
import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.kernel.Team;
import java.util.Arrays;
import java.util.List;

/**
 * The two highest modes K φ = λ V φ of the second difference between two walls, by bisection on Sturm's count and inverse
 * iteration. Like walls give them the same eigenvalue to the last digit, so the second is kept orthogonal to the first.
 */
final class HighestModes {
    /** The ulps by which a shift stands outside the pair. A shift that hit one of them would overflow, or hide the other. */
    private static final int CLEARANCE = 32;

    /** Each round shrinks the other modes by the clearance over their distance. */
    private static final int ROUNDS = 3;

    /** About how many node updates a node's share of a bisection is worth. */
    private static final long COST = 200;

    private final int last;
    private final Wall low;
    private final Wall high;
    private final Team team;

    /** An eigenvalue, and a mode with Σ volume · φ² = 1. */
    @SuppressWarnings("ArrayRecordComponent")
    record Mode(double eigenvalue, double[] values) {}

    HighestModes(int size, Wall low, Wall high, Team team) {
        this.last = size - 1;
        this.low = low;
        this.high = high;
        this.team = team;
    }

    /** The highest mode and the next, given a number below both their eigenvalues. */
    List<Mode> above(double floor) {
        double[] eigenvalues = new double[2];
        team.forRanges(2, COST * last, (member, from, to) -> {
            for (int rank = from; rank < to; rank++) {
                eigenvalues[rank] = eigenvalue(rank, floor);
            }
        });
        double[] highest = mode(0, eigenvalues[0], new double[last + 1]);
        return List.of(new Mode(eigenvalues[0], highest), new Mode(eigenvalues[1], mode(1, eigenvalues[1], highest)));
    }

    /** The eigenvalue with {@code rank} others above it. The ceiling is Gershgorin's. */
    private double eigenvalue(int rank, double floor) {
        double[] pivots = new double[last + 1];
        double least = floor;
        double most = 4 + 2 * Math.max(low.excess(), high.excess());
        for (double middle = (least + most) / 2; middle > least && middle < most; middle = (least + most) / 2) {
            team.checkpoint();
            if (factor(middle, pivots) > rank) {
                least = middle;
            } else {
                most = middle;
            }
        }
        return most;
    }

    /** Writes the pivots of K − shift · V, and returns how many are positive: one for each eigenvalue above the shift. */
    private int factor(double shift, double[] pivots) {
        int positive = 0;
        double passed = 0;
        for (int j = 0; j <= last; j++) {
            double diagonal = j == 0 ? 1 + low.excess() : j == last ? 1 + high.excess() : 2;
            double pivot = diagonal - shift * volume(j) - passed;
            pivots[j] = pivot == 0 ? -Math.ulp(shift) : pivot;
            positive += pivot > 0 ? 1 : 0;
            passed = 1 / pivots[j];
        }
        return positive;
    }

    /** Inverse iteration, from alternating signs under an envelope that changes sign as often as the mode's does. */
    private double[] mode(int rank, double eigenvalue, double[] other) {
        double[] pivots = new double[last + 1];
        factor(eigenvalue + (rank == 0 ? CLEARANCE : -CLEARANCE) * Math.ulp(eigenvalue), pivots);
        double[] x = new double[last + 1];
        Arrays.setAll(x, j -> (j % 2 == 0 ? 1 : -1) * (1 - 2.0 * rank * j / last));
        orthonormalise(x, other);
        for (int round = 0; round < ROUNDS; round++) {
            for (int j = 0; j <= last; j++) {
                x[j] = (volume(j) * x[j] + (j == 0 ? 0 : x[j - 1])) / pivots[j];
            }
            for (int j = last - 1; j >= 0; j--) {
                x[j] += x[j + 1] / pivots[j];
            }
            orthonormalise(x, other);
        }
        return x;
    }

    /** Twice, since the first projection may cancel nearly all of x. */
    private void orthonormalise(double[] x, double[] other) {
        for (int pass = 0; pass < 2; pass++) {
            Spans.CHOSEN.addScaled(x, 0, -product(x, other), other, 0, x.length);
        }
        Spans.CHOSEN.setScaled(x, 1 / Math.sqrt(product(x, x)), x, 0, x.length);
    }

    private double product(double[] a, double[] b) {
        return low.volume() * a[0] * b[0] + Sums.dot(a, 1, b, 1, last - 1) + high.volume() * a[last] * b[last];
    }

    private double volume(int node) {
        return node == 0 ? low.volume() : node == last ? high.volume() : 1;
    }
}
