package dev.pdeservice.pde.linalg.multigrid;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Convergence;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.StencilRows;
import dev.pdeservice.pde.linalg.krylov.Krylov;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Successive over-relaxation as textbooks give it: one node after another, the first axis fastest, on one thread.
 *
 * <p>A sweep that changes little proves nothing when contraction is slow. If changes shrink by ρ a sweep, the error
 * left is about change / (1 − ρ), and that is what the tolerance bounds. Even so a slow error can hide beneath a faster
 * one, as the level of a good conductor does, so before the sweeps end a rough multigrid solve measures the error. It
 * never changes the solution.
 */
public final class Liebmann implements LinearSolver {
    private static final double EPSILON = Math.ulp(1.0);

    /** A margin on the estimated error, since the contraction may still be slowing. */
    private static final double SAFETY = 4;

    /** The default limit is this many node updates, some minutes' work, or {@link #MOST_SWEEPS}. */
    private static final long MOST_UPDATES = 20_000_000_000L;

    private static final int MOST_SWEEPS = 10_000_000;

    /** A change of this many roundings of the largest value may be nothing but round-off. */
    private static final double NOISE = 64;

    private final BlockStencil matrix;
    private final Convergence convergence;
    private final Team team;
    private final Shape shape;
    private final List<Field> gains;
    private final double[] residual;
    private final int maxSweeps;

    private @Nullable ErrorEstimator estimator;
    private double change;
    private double lowest;
    private double highest;
    private boolean withinPercent;

    public Liebmann(BlockStencil matrix, Convergence convergence, Team team) {
        this.matrix = matrix;
        this.convergence = convergence;
        this.team = team;
        this.shape = matrix.diagonal().get(0).shape();
        this.gains = matrix.diagonal().stream().map(this::gains).toList();
        this.residual = new double[shape.nx()];
        this.maxSweeps = Objects.requireNonNullElse(convergence.maxIterations(), (int)
                Math.max(1000, Math.min(MOST_SWEEPS, MOST_UPDATES / shape.nodes())));
    }

    /** The relaxation factor over the diagonal, and zero at idle nodes. */
    private Field gains(Stencil a) {
        return StencilRows.derive(shape, team, (row, into) -> {
            StencilRows.addSizes(a, row, into);
            for (int i = 0; i < into.length; i++) {
                double diagonal = a.excess().row(row)[i];
                for (int axis = 0; axis < shape.dimensions(); axis++) {
                    if (shape.size(axis) > 1) {
                        Field backward = a.backward().get(axis);
                        diagonal += a.forward().get(axis).row(row)[i]
                                + (axis == 0
                                        ? backward.row(row)[(i == 0 ? into.length : i) - 1]
                                        : backward.row(shape.previous(row, axis))[i]);
                    }
                }
                into[i] = into[i] == 0 ? 0 : convergence.relaxation() / diagonal;
            }
        });
    }

    @Override
    public Outcome solve(List<Field> b, List<Field> x) {
        Contraction contraction = new Contraction();
        double first = 0;
        for (int sweeps = 1; ; sweeps++) {
            sweep(b, x);
            if (!Double.isFinite(change)) {
                return new Outcome(false, sweeps, Double.POSITIVE_INFINITY);
            }
            first = sweeps == 1 ? change : first;
            double reduction = change == 0 ? 0 : change / first;
            contraction.record(sweeps, change);
            Verdict verdict = convergence.stopPercent() == null
                    ? judge(b, x, contraction, first)
                    : withinPercent ? Verdict.DONE : Verdict.GO_ON;
            if (verdict != Verdict.GO_ON || sweeps >= maxSweeps) {
                return new Outcome(verdict == Verdict.DONE, sweeps, reduction);
            }
            if (sweeps % 64 == 0) {
                convergence.progress().accept(Krylov.progress(reduction, convergence.tolerance()));
            }
        }
    }

    private enum Verdict {
        GO_ON,
        DONE,
        STUCK
    }

    private Verdict judge(List<Field> b, List<Field> x, Contraction contraction, double firstChange) {
        // A solution of zero has no range, and is reached when the first guess has been rounded away.
        double allowed = Math.max(convergence.tolerance() * (highest - lowest), EPSILON * firstChange);
        double noise = NOISE * EPSILON * Math.max(Math.abs(lowest), Math.abs(highest));
        if (change == 0 || (change <= noise && contraction.hasStalled())) {
            // Sweeps on an even grid stall at an error of the noise times the square of its length.
            double length = Math.max(shape.nx(), Math.max(shape.ny(), shape.nz()));
            return error(b, x) <= Math.max(allowed, noise * length * length) ? Verdict.DONE : Verdict.STUCK;
        }
        if (!(SAFETY * change * contraction.errorOverChange() <= allowed)) {
            return Verdict.GO_ON;
        }
        double error = error(b, x);
        contraction.measuredRatio = error / change;
        return error <= allowed ? Verdict.DONE : Verdict.GO_ON;
    }

    private double error(List<Field> b, List<Field> x) {
        if (estimator == null) {
            estimator = new ErrorEstimator(matrix, team);
        }
        return estimator.largestError(b, x);
    }

    private void sweep(List<Field> b, List<Field> x) {
        change = 0;
        lowest = Double.POSITIVE_INFINITY;
        highest = Double.NEGATIVE_INFINITY;
        withinPercent = true;
        for (int row = 0; row < shape.rows(); row++) {
            team.checkpoint();
            for (int unknown = 0; unknown < x.size(); unknown++) {
                matrix.residual(unknown, row, b.get(unknown).row(row), x, residual);
                relax(
                        matrix.diagonal().get(unknown),
                        row,
                        gains.get(unknown).row(row),
                        x.get(unknown).row(row));
            }
        }
    }

    /**
     * Relaxes a row. Its residual was found before the sweep, so each node's step is added to those of its later
     * neighbours.
     */
    private void relax(Stencil a, int row, double[] gain, double[] u) {
        double[] forward = a.forward().get(0).row(row);
        double[] backward = a.backward().get(0).row(row);
        Double percent = convergence.stopPercent();
        double share = percent == null ? 0 : percent / 100;
        int last = u.length - 1;
        double carried = 0;
        for (int i = 0; i <= last; i++) {
            double step = gain[i] * (residual[i] + carried);
            carried = backward[i] * step;
            if (i == 0) {
                residual[last] += forward[last] * step;
            }
            if (gain[i] != 0) {
                double value = u[i] + step;
                double moved = Math.abs(value - u[i]);
                u[i] = value;
                change = moved > change || Double.isNaN(moved) ? moved : change;
                lowest = value < lowest ? value : lowest;
                highest = value > highest ? value : highest;
                withinPercent &= moved == 0 || moved < share * Math.abs(value);
            }
        }
    }

    /** How fast the changes shrink, from the sweeps at which they last fell tenfold. */
    private static final class Contraction {
        private static final double LN_10 = Math.log(10);

        /** The last three sweeps at which the change had fallen tenfold, the latest first. */
        private final int[] marks = new int[3];

        private double markedChange = Double.POSITIVE_INFINITY;
        private int sweep;

        /** The ratio of error to change, when it was last measured. */
        double measuredRatio;

        void record(int sweeps, double change) {
            sweep = sweeps;
            if (change <= markedChange / 10) {
                System.arraycopy(marks, 0, marks, 1, 2);
                marks[0] = sweep;
                markedChange = change;
            }
        }

        /** 1 / (1 − ρ), rounded up; unbounded until two drops have been seen. */
        double errorOverChange() {
            int longest = Math.max(sweep - marks[0], Math.max(marks[0] - marks[1], marks[1] - marks[2]));
            return marks[2] == 0 ? Double.POSITIVE_INFINITY : Math.max(measuredRatio, 1 + longest / LN_10);
        }

        boolean hasStalled() {
            return sweep - marks[0] > 10 + 3L * (marks[0] - marks[1]);
        }
    }
}
