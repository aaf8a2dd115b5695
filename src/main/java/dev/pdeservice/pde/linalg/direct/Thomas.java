package dev.pdeservice.pde.linalg.direct;

import dev.pdeservice.pde.kernel.Team;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Thomas' algorithm for an open line of nodes, eliminating from both ends towards the middle. It carries each row's
 * excess in place of its diagonal, so with positive coefficients nothing is subtracted and the factors are accurate at
 * any size. The two halves of a long line are swept on two threads.
 */
final class Thomas {
    /** The most that elimination may enlarge a row before pivoting is called for. */
    static final double GROWTH = 4;

    /** An excess below this share of its terms has cancelled: the matrix may be singular. */
    static final double CANCELLED = 1e-6;

    private final int size;
    private final int middle;
    private final double[] inversePivot;

    /** By link: the share of the outer node's right-hand side that the inner one takes. */
    private final double[] inward;

    /** By link: the share of the inner node's value that the outer one takes. */
    private final double[] outward;

    private final Team team;
    private final Team.RangeTask reduceHalves = this::reduceHalves;
    private final Team.RangeTask substituteHalves = this::substituteHalves;
    private final double[] fromHalf = new double[2];

    private double[] b = fromHalf;
    private double[] x = fromHalf;
    private int[] idle = new int[2];
    private double[] idleValues = new double[0];
    private int idleCount;
    private double middleExcess;
    private double middleTerms;

    private Thomas(int size, boolean symmetric, Team team) {
        this.team = team;
        this.size = size;
        this.middle = (size - 1) / 2;
        this.inversePivot = new double[size];
        this.inward = new double[size];
        this.outward = symmetric ? inward : new double[size];
    }

    /** Factors the first {@code size} nodes, with no links beyond them; null if that takes pivoting. */
    @SuppressWarnings("ArrayEquals")
    static @Nullable Thomas factor(double[] excess, double[] forward, double[] backward, int size, Team team) {
        Thomas thomas = new Thomas(size, forward == backward, team);
        boolean safe = thomas.eliminate(excess, forward, backward, 0, 1)
                && thomas.eliminate(excess, backward, forward, size - 1, -1)
                && thomas.finish(excess, forward, backward);
        thomas.idleValues = new double[thomas.idleCount];
        return safe ? thomas : null;
    }

    /** Runs from one end to the middle. {@code ahead} is how a node feels the next one on the way. */
    private boolean eliminate(double[] excess, double[] ahead, double[] behind, int end, int step) {
        double carried = 0;
        double carriedTerms = 0;
        double feltBehind = 0;
        for (int i = end; i != middle; i += step) {
            int link = step > 0 ? i : i - 1;
            double own = Math.abs(excess[i]) + Math.abs(ahead[link]);
            double rest = excess[i] + carried;
            double terms = Math.abs(excess[i]) + carriedTerms;
            double pivot = rest + ahead[link];
            double inverse = 0;
            if (own + Math.abs(feltBehind) == 0) {
                markIdle(i);
            } else if (Math.abs(pivot) > CANCELLED * (terms + Math.abs(ahead[link]))
                    && Math.abs(ahead[link]) <= GROWTH * Math.abs(pivot)) {
                inverse = 1 / pivot;
            } else {
                return false;
            }
            feltBehind = behind[link];
            inversePivot[i] = inverse;
            inward[link] = feltBehind * inverse;
            outward[link] = ahead[link] * inverse;
            carried = inward[link] * rest;
            carriedTerms = Math.abs(inward[link]) * terms;
            if ((i & 0xfffff) == 0xfffff) {
                team.checkpoint();
            }
        }
        middleExcess += carried;
        middleTerms += carriedTerms;
        return true;
    }

    private boolean finish(double[] excess, double[] forward, double[] backward) {
        if (excess[middle] == 0
                && (middle == 0 || backward[middle - 1] == 0)
                && (middle == size - 1 || forward[middle] == 0)) {
            markIdle(middle);
            return true;
        }
        double pivot = excess[middle] + middleExcess;
        inversePivot[middle] = 1 / pivot;
        return Math.abs(pivot) > CANCELLED * (Math.abs(excess[middle]) + middleTerms);
    }

    private void markIdle(int node) {
        if (idleCount == idle.length) {
            idle = Arrays.copyOf(idle, 2 * idleCount);
        }
        idle[idleCount++] = node;
    }

    /** Solves for {@code solution}, which may be {@code source}; false if the result is not finite. */
    boolean solve(double[] source, double[] solution) {
        b = source;
        x = solution;
        for (int k = 0; k < idleCount; k++) {
            idleValues[k] = x[idle[k]];
        }
        team.forRanges(2, middle, reduceHalves);
        x[middle] = (b[middle] + fromHalf[0] + fromHalf[1]) * inversePivot[middle];
        team.forRanges(2, middle, substituteHalves);
        for (int k = 0; k < idleCount; k++) {
            x[idle[k]] = idleValues[k];
        }
        // Anything that is not finite reaches an end.
        return Double.isFinite(fromHalf[0] + fromHalf[1]);
    }

    private void reduceHalves(int member, int from, int to) {
        for (int half = from; half < to; half++) {
            fromHalf[half] = half == 0
                    ? Recurrences.reduceUp(b, inward, x, middle)
                    : Recurrences.reduceDown(b, inward, x, size - 1, middle);
        }
    }

    private void substituteHalves(int member, int from, int to) {
        for (int half = from; half < to; half++) {
            fromHalf[half] = half == 0
                    ? Recurrences.substituteDown(inversePivot, outward, x, middle)
                    : Recurrences.substituteUp(inversePivot, outward, x, middle, size - 1);
        }
    }
}
