package dev.pdeservice.pde.nonlinear;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.system.CorrectionLimiter;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.Stage;
import dev.pdeservice.pde.system.Storage;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Damped Newton iteration. A step is kept if the next correction, by the same matrix, is smaller: Deuflhard's test, which
 * no scaling of the equations can fool. A matrix is kept while corrections shrink fast. Each unknown is measured on its
 * own scale.
 *
 * <p>A step in which a {@link CorrectionLimiter} stopped nodes at a peak or a switch is progress that the old matrix cannot
 * see. A bold iteration keeps it whatever the test says, and takes a new matrix, as an active-set method does.
 */
final class Newton {
    static final int MOST_QUICK_ITERATIONS = 12;
    private static final int MOST_ITERATIONS = 100;
    private static final double LEAST_DAMPING = 1e-4;

    /** An old matrix serves while each correction is below this share of the last. */
    private static final double FAST = 0.1;

    /** The error after a correction is taken as this many times what the last contraction would leave. */
    private static final double MARGIN = 10;

    /** No old matrix is counted on for a faster contraction. */
    private static final double LEAST_EXPECTED = 1e-3;

    /** A correction this small, relative to the range of u, that no step can shrink is round-off. */
    private static final double NOISE = 1e-8;

    /** A last correction below this share of the tolerance is spared its pass through the limiters. */
    private static final double NOT_WORTH_A_PASS = 1e-4;

    private final DiscreteSystem system;
    private final Team team;
    private final List<Storage> storages;
    private final JacobianSolver jacobian;
    private final Effort effort;
    private final boolean rough;
    private final boolean kinked;
    private final @Nullable CorrectionLimiter[] limiters;
    private final Fields residual;
    private final Fields correction;
    private final Fields trial;
    private final Fields next;
    private final double[] scales;
    private boolean bold;

    /** How many more times this solve may keep a step that {@linkplain #wakesAnUnknown wakes an unknown}. */
    private int wakings;

    private double linearisedGamma = Double.NaN;
    private double linearisedFrom = Double.NaN;
    /** The contraction to expect of the matrix at hand, once it has shown one away from where it was taken. */
    private double expected = Double.NaN;

    private double lastSize = Double.NaN;
    private double nextSize = Double.NaN;
    private @Nullable SolveFailedException obstacle;

    /** A false time derivative: rate·volume·(u − anchor) is taken from F, with a rate for each unknown. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Pull(double[] rates, Fields anchor) {}

    Newton(DiscreteSystem system, JacobianSolver jacobian, Effort effort, Fields residual, Fields correction) {
        this.system = system;
        this.team = system.team();
        this.storages = system.storages();
        this.jacobian = jacobian;
        this.effort = effort;
        this.rough = system.isRough();
        this.kinked = system.isKinked();
        this.limiters = new CorrectionLimiter[system.size()];
        Arrays.setAll(limiters, system::limiter);
        this.residual = residual;
        this.correction = correction;
        this.trial = system.zeros();
        this.next = system.zeros();
        this.scales = new double[storages.size()];
    }

    /** Solves to a tolerance, or gives up early. */
    boolean solveQuickly(Stage stage, Fields values, double tolerance) {
        // On a line a new matrix costs no more than two corrections, and saves more than that in each step.
        if (!rough && system.factorsCheaply() && stage.start().time() != linearisedFrom) {
            linearisedFrom = stage.start().time();
            linearisedGamma = Double.NaN;
        }
        if (iterate(stage, null, values, tolerance, (rough ? 3 : 1) * MOST_QUICK_ITERATIONS, true)) {
            return true;
        }
        // A predicted first guess may lie where a formula has no value, as the step's start cannot.
        restart(stage, values);
        return !kinked && iterate(stage, null, values, tolerance, MOST_QUICK_ITERATIONS, true);
    }

    void restart(Stage stage, Fields values) {
        values.copyFrom(stage.start().values());
        system.holdAll(stage.time(), values);
    }

    /** Solves patiently. A front that a switch or a peak holds back may advance by only one node in an iteration. */
    boolean solveFully(Stage stage, Fields values, double tolerance, boolean boldly) {
        return iterate(
                stage,
                null,
                values,
                tolerance,
                MOST_ITERATIONS + (rough && boldly ? 2 * system.diameter() : 0),
                boldly);
    }

    boolean iterate(
            Stage stage, @Nullable Pull pull, Fields values, double tolerance, int mostIterations, boolean boldly) {
        bold = boldly;
        wakings = 2 * (scales.length - 1);
        boolean fresh = pull != null
                || !JacobianSolver.isSameStep(stage.gamma(), linearisedGamma)
                || Double.isInfinite(stage.gamma())
                || isOutdated();
        boolean ready = correctionAt(stage, pull, values, fresh, correction);
        nextSize = Double.NaN;
        for (int iteration = 0; iteration < mostIterations; iteration++) {
            if (!ready && fresh) {
                break;
            }
            double contraction = ready ? step(stage, pull, values, tolerance, fresh) : Double.NaN;
            if (contraction == 0) {
                return true;
            }
            if (Double.isNaN(contraction) && fresh) {
                break;
            }
            fresh = !(contraction < FAST) || isOutdated();
            ready = !fresh || correctionAt(stage, pull, values, true, correction);
        }
        linearisedGamma = Double.NaN;
        return false;
    }

    /**
     * Applies as much of the correction as helps, and leaves the next one in its place.
     *
     * @return 0 on convergence, NaN if no share helps, else how much smaller the next correction is
     */
    private double step(Stage stage, @Nullable Pull pull, Fields values, double tolerance, boolean fresh) {
        effort.newtonStep();
        if (fresh || Double.isNaN(nextSize)) {
            nextSize = rescale(stage, values);
        }
        lastSize = nextSize;
        if (lastSize <= tolerance && fresh) {
            return finish(stage, values, tolerance);
        }
        if (lastSize * MARGIN * expected <= tolerance) {
            // The matrix ages, so its contraction is soon measured again.
            expected = 2 * expected < FAST ? 2 * expected : Double.NaN;
            return finish(stage, values, tolerance);
        }
        for (double share = 1; share >= (fresh ? LEAST_DAMPING : 1); share /= 2) {
            boolean bent = move(stage, values, share) > Math.max(FAST * lastSize, Math.max(NOISE, tolerance))
                    && bold
                    && share == 1;
            // Off a line a matrix costs so much that the old one is tried first.
            boolean tested = !(bent && (system.factorsCheaply() || isOutdated()))
                    && correctionAt(stage, pull, trial, false, next);
            double contraction = tested ? contraction() : Double.NaN;
            expected = fresh || kinked || !(contraction < FAST) ? Double.NaN : Math.max(contraction, LEAST_EXPECTED);
            if ((bent && !(contraction < FAST)) || (tested && wakesAnUnknown(share))) {
                values.swap(trial);
                return 1;
            }
            if (fresh && lastSize <= Math.max(NOISE, tolerance) && lastSize > 0 && !(contraction <= 0.75)) {
                return 0;
            }
            if (lastSize == 0 || contraction <= 1 - share / 4) {
                values.swap(trial);
                correction.swap(next);
                if (lastSize > FAST) {
                    // The scales of a wild iterate would make any later error look small.
                    nextSize = rescale(stage, values);
                }
                // Estimates the error that remains after the next correction, if the rate of contraction holds.
                double left = nextSize * Math.min(1, kinked ? 1 : MARGIN * contraction);
                boolean settled = lastSize == 0 || (share == 1 && contraction < 0.5 && left <= tolerance);
                if (settled && rough && nextSize <= NOT_WORTH_A_PASS * tolerance) {
                    return 0;
                }
                return settled
                        ? finish(stage, values, tolerance)
                        : share == 1 ? Math.max(contraction, Double.MIN_VALUE) : 1;
            }
        }
        return Double.NaN;
    }

    private boolean isOutdated() {
        for (CorrectionLimiter limiter : limiters) {
            if (limiter != null && limiter.isOutdated()) {
                return true;
            }
        }
        return false;
    }

    /** The next correction over this one. Their lengths are the steadier guide, but only needed when it is close. */
    private double contraction() {
        nextSize = 0;
        for (int unknown = 0; unknown < scales.length; unknown++) {
            nextSize = Math.max(nextSize, size(unknown, trial, next) / scales[unknown]);
        }
        return rough || nextSize < FAST * lastSize ? nextSize / lastSize : length(next) / length(correction);
    }

    /**
     * Whether the trial helped the unknowns that were moving, and gave another a correction beyond its whole scale. That
     * is how one begins that the others drive from rest by a term such as u³, which the matrix at u = 0 does not show.
     */
    private boolean wakesAnUnknown(double share) {
        if (wakings == 0 || !(nextSize > 1)) {
            return false;
        }
        double before = 0;
        double after = 0;
        for (int unknown = 0; unknown < scales.length; unknown++) {
            double size = size(unknown, trial, next);
            if (!(size > scales[unknown] && size < Double.POSITIVE_INFINITY)) {
                before = Math.max(before, size(unknown, trial, correction) / scales[unknown]);
                after = Math.max(after, size / scales[unknown]);
            }
        }
        boolean wakes = after < (1 - share / 4) * before;
        wakings -= wakes ? 1 : 0;
        return wakes;
    }

    /** Applies the last correction. The iteration goes on if a limiter finds that it was not so small after all. */
    private double finish(Stage stage, Fields values, double tolerance) {
        double bent = move(stage, values, 1);
        values.swap(trial);
        return bent > 10 * Math.max(NOISE, tolerance) ? 1 : 0;
    }

    /** Returns false if the equations cannot be evaluated at these values, or their matrix cannot be solved. */
    private boolean correctionAt(Stage stage, @Nullable Pull pull, Fields values, boolean linearise, Fields into) {
        try {
            system.residual(stage, values, residual);
            if (pull != null) {
                subtract(pull, values);
            }
            if (linearise) {
                linearisedGamma = Double.NaN;
                expected = Double.NaN;
                jacobian.linearise(stage, values, residual, unknown -> diagonal(stage, pull, values, unknown));
                linearisedGamma = pull == null ? stage.gamma() : Double.NaN;
            }
            jacobian.solve(values, residual, into);
            return true;
        } catch (SolveFailedException failure) {
            obstacle = obstacle == null ? failure : obstacle;
            return false;
        }
    }

    private void subtract(Pull pull, Fields values) {
        for (int index = 0; index < system.size(); index++) {
            int unknown = index;
            Rows.update(residual.get(unknown), team, (member, row, into) -> {
                double[] volume = system.volume(unknown).row(row);
                double[] u = values.row(unknown, row);
                double[] anchor = pull.anchor().row(unknown, row);
                for (int i = 0; i < into.length; i++) {
                    into[i] -= pull.rates()[unknown] * volume[i] * (u[i] - anchor[i]);
                }
            });
        }
    }

    private Field diagonal(Stage stage, @Nullable Pull pull, Fields values, int unknown) {
        Field stiffness = storages.get(unknown).stiffness(stage, values);
        double rate = pull == null ? 0 : pull.rates()[unknown];
        Field diagonal = pull == null ? stiffness : FieldMath.sum(stiffness, rate, system.volume(unknown), team);
        CorrectionLimiter limiter = limiters[unknown];
        if (limiter != null) {
            limiter.linearise(stage, values, diagonal, rate);
        }
        return diagonal;
    }

    /** Writes the trial values, and returns the size of the largest correction that a limiter changed. */
    private double move(Stage stage, Fields from, double share) {
        double bent = 0;
        for (int index = 0; index < from.size(); index++) {
            int unknown = index;
            CorrectionLimiter limiter = limiters[unknown];
            if (limiter == null) {
                Rows.update(
                        trial.get(unknown),
                        team,
                        (member, row, moved) ->
                                FieldMath.sum(from.row(unknown, row), share, correction.row(unknown, row), moved));
            } else {
                bent = Math.max(
                        bent,
                        limiter.move(stage, from, share, correction.get(unknown), trial.get(unknown))
                                / scales[unknown]);
            }
        }
        return bent;
    }

    /**
     * Each unknown is measured by its range, with floors for one that is flat, or is only the round-off of others.
     *
     * @return the size of the correction
     */
    private double rescale(Stage stage, Fields values) {
        double largest = 0;
        for (int unknown = 0; unknown < scales.length; unknown++) {
            Extent extent = system.extent(unknown, values);
            if (rough) {
                // One ulp of u inside a peak is worth many outside it, which a flat field would take for an error.
                extent = extent.union(system.extent(unknown, stage.start().values()));
            }
            double size = size(unknown, values, correction);
            scales[unknown] = extent.range()
                    + 1e-3 * extent.magnitude()
                    + size
                    + jacobian.scales().floor(unknown)
                    + Double.MIN_NORMAL;
            largest = Math.max(largest, size / scales[unknown]);
        }
        return largest;
    }

    private double size(int unknown, Fields values, Fields change) {
        CorrectionLimiter limiter = limiters[unknown];
        return limiter == null
                ? FieldMath.largestMagnitude(change.get(unknown), team)
                : limiter.size(values.get(unknown), change.get(unknown));
    }

    private double length(Fields change) {
        double length = 0;
        for (int unknown = 0; unknown < scales.length; unknown++) {
            length = Math.hypot(length, Math.sqrt(FieldMath.sumOfSquares(change.get(unknown), team)) / scales[unknown]);
        }
        return length;
    }

    /** Forgets what stood in the way of earlier solves, which {@link #failure} would name. */
    void forgetObstacles() {
        obstacle = null;
    }

    SolveFailedException failure(Stage stage, Fields values) {
        // If the equations have no value even here, that is the fault to report.
        system.residual(stage, values, residual);
        double left = residual.list().stream()
                .mapToDouble(field -> FieldMath.largestMagnitude(field, team))
                .max()
                .orElseThrow();
        String advice = Double.isFinite(stage.gamma())
                ? " in the step to t = " + Figures.brief(stage.time())
                        + ". Shorten /time/step, or leave it out so that steps adapt."
                : ". There may be no steady state, as when a source runs away. Give a first guess in 'initial', or add"
                        + " 'time' to see what the field does.";
        return new SolveFailedException(
                SolveFailedException.Code.NOT_CONVERGED,
                "Newton's method did not converge: the largest residual is " + Figures.brief(left)
                        + " and the last correction " + Figures.brief(lastSize) + " of the field's range" + advice
                        + (obstacle == null ? "" : " On the way: " + obstacle.getMessage()));
    }
}
