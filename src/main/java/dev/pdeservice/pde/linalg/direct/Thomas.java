package dev.pdeservice.pde.linalg.direct;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Spans;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.stencil.MarchRows;
import dev.pdeservice.pde.kernel.stencil.Recurrence;
import dev.pdeservice.pde.kernel.stencil.SweepRows;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.MatrixTraits;
import dev.pdeservice.pde.linalg.Stencil;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Thomas' algorithm along a row, for any number of {@link Tridiagonal} lines of one length. A line keeps only its pivots.
 * The multipliers are made from them when the solver turns to that line, so each thread needs its own solver.
 *
 * <p>One node may be set aside as a separator: the last of a ring, which opens it, or the middle one of a long line,
 * which leaves halves for two threads. The other nodes are solved with the separator held at zero. Its own equation (the
 * Schur complement) then gives its value, and the line's response to a unit value there is added in proportion.
 */
public final class Thomas {
    /** Below this length, handing half of a line to another thread costs more than it saves. */
    private static final int SHORTEST_HALVED = 20_000;

    private final Team team;
    private final int length;
    private final boolean isRing;

    /** The length, if there is none. */
    private final int separator;

    private final int afterSeparator;
    private final double[] lower;
    private final double[] upper;
    private final double[] response;
    private final Team.RangeTask sweepingHalves = this::sweepHalves;
    private final Team.RangeTask correctingHalves = this::correctHalves;

    /** The line that the multipliers belong to, and its scale when they were made. */
    private Tridiagonal line;

    private double scale = Double.NaN;
    private double[] b;
    private double[] w;

    /**
     * @param model any of the lines to be solved
     * @param isRing whether the lines close into rings, of two nodes or more
     * @param mayHalve whether a long line is to be shared by two threads
     */
    public Thomas(Tridiagonal model, boolean isRing, boolean mayHalve, Team team) {
        this.team = team;
        this.line = model;
        this.length = model.excess.length;
        this.isRing = isRing;
        this.separator = isRing ? length - 1 : mayHalve && length >= SHORTEST_HALVED ? length / 2 : length;
        this.afterSeparator = (separator + 1) % length;
        this.lower = new double[length];
        this.upper = new double[length];
        this.response = new double[separator < length ? length : 0];
        this.b = response;
        this.w = response;
    }

    /** A solver for a stencil of one row; null if it takes pivoting, or is singular. */
    static @Nullable LinearSolver of(Stencil a, Team team) {
        boolean isRing = MatrixTraits.wraps(a, 0);
        // Only in a monotone matrix is the separator's pivot a sum that cannot cancel.
        boolean maySeparate = (isRing || a.shape().nx() >= SHORTEST_HALVED) && MatrixTraits.isMonotone(a);
        if (isRing && !maySeparate) {
            return null;
        }
        Tridiagonal line = new Tridiagonal(
                0,
                Field.uniform(a.shape(), 1).row(0),
                a.excess().row(0),
                a.forward().get(0).row(0),
                a.backward().get(0).row(0));
        Thomas thomas = new Thomas(line, isRing, maySeparate, team);
        if (!thomas.factor(line, 1)) {
            return null;
        }
        int[] idle = IntStream.range(0, thomas.length)
                .filter(i -> line.inversePivot[i] == 0)
                .toArray();
        double[] idleValues = new double[idle.length];
        return (b, x) -> {
            team.checkpoint();
            double[] u = x.get(0).row(0);
            for (int k = 0; k < idle.length; k++) {
                idleValues[k] = u[idle[k]];
            }
            thomas.solve(line, b.get(0).row(0), u);
            MarchRows.CHOSEN.flush(u, 0, u.length);
            // A value that is not finite is carried to the first node.
            boolean finite = Double.isFinite(u[0]);
            for (int k = 0; k < idle.length; k++) {
                u[idle[k]] = idleValues[k];
            }
            return LinearSolver.Outcome.direct(finite);
        };
    }

    /** Finds a line's pivots for a scale, and says whether they can be trusted. */
    public boolean factor(Tridiagonal next, double scale) {
        next.scale = scale;
        boolean stable = next.eliminate(0, separator, isRing, team);
        if (separator == length) {
            return stable;
        }
        stable &= next.eliminate(separator + 1, length, isRing, team);
        findMultipliers(next);
        // The pivot needs 1 − response, which is the solution for the row sums. Found that way, it does not cancel.
        Arrays.setAll(response, next::rowSum);
        sweepResponse();
        double pivot = response[separator] + separatorLinks(response);
        boolean idle = next.excess[separator] == 0 && next.forward[separator] == 0 && next.backward[separator - 1] == 0;
        next.inversePivot[separator] = pivot == 0 ? 0 : 1 / pivot;
        findResponse();
        return stable && (idle || pivot > 0);
    }

    /** Solves a factored line, with the traces that {@link Recurrence} leaves. The solution may replace the right-hand side. */
    public void solve(Tridiagonal next, double[] rightHandSide, double[] solution) {
        turnTo(next);
        sweep(rightHandSide, solution);
        correct(rightHandSide, solution);
    }

    /** Solves four consecutive rows of a field in place, all with the same line, which must not be halved. */
    public void solveFour(Tridiagonal next, Field rows, int first) {
        turnTo(next);
        Recurrence.fourRows(line.inversePivot, lower, upper, rows, first, separator);
        for (int row = first; row < first + 4; row++) {
            correct(rows.row(row), rows.row(row));
        }
    }

    private void turnTo(Tridiagonal next) {
        if (!next.equals(line) || next.scale != scale) {
            findMultipliers(next);
            findResponse();
        }
    }

    private void findMultipliers(Tridiagonal next) {
        line = next;
        scale = next.scale;
        upper[0] = line.rate[0] * scale * line.inversePivot[0] * line.forward[0];
        SweepRows.CHOSEN.multipliers(
                scale, line.rate, line.inversePivot, line.forward, line.backward, lower, upper, 1, length);
    }

    /** Solves for a unit value at the separator. The response is left zero at the separator itself. */
    private void findResponse() {
        if (separator < length) {
            Arrays.fill(response, 0);
            response[afterSeparator] = line.rate[afterSeparator] * scale * line.backward[separator];
            response[separator - 1] += line.rate[separator - 1] * scale * line.forward[separator - 1];
            sweepResponse();
        }
    }

    /** A trace of the floor here would be multiplied by the separator's value, or be taken for its pivot. */
    private void sweepResponse() {
        sweep(response, response);
        MarchRows.CHOSEN.flush(response, 0, length);
    }

    /** The separator's two links, each times the value at its other end. */
    private double separatorLinks(double[] x) {
        double sum = line.forward[separator] * x[afterSeparator] + line.backward[separator - 1] * x[separator - 1];
        return line.rate[separator] * scale * sum;
    }

    /** Solves for all nodes but the separator, as if it were zero. */
    private void sweep(double[] rightHandSide, double[] solution) {
        b = rightHandSide;
        w = solution;
        forHalves(sweepingHalves);
    }

    private void correct(double[] rightHandSide, double[] solution) {
        if (separator < length) {
            w = solution;
            w[separator] = (rightHandSide[separator] + separatorLinks(w)) * line.inversePivot[separator];
            forHalves(correctingHalves);
        }
    }

    /** Half 0 is the nodes before the separator, which are all there are unless the line is halved. */
    private void forHalves(Team.RangeTask task) {
        if (separator + 1 < length) {
            team.forRanges(2, length, task);
        } else {
            task.run(0, 0, 1);
        }
    }

    private void sweepHalves(int member, int first, int end) {
        for (int half = first; half < end; half++) {
            int from = half == 0 ? 0 : separator + 1;
            int to = half == 0 ? separator : length;
            Recurrence.forward(line.inversePivot, lower, b, w, from, to);
            Recurrence.backward(upper, w, from, to);
        }
    }

    private void correctHalves(int member, int first, int end) {
        for (int half = first; half < end; half++) {
            int from = half == 0 ? 0 : separator + 1;
            int to = half == 0 ? separator : length;
            Spans.CHOSEN.addScaled(w, from, w[separator], response, from, to - from);
        }
    }
}
