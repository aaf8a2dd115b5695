package dev.pdeservice.pde.nonlinear;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.Stage;
import dev.pdeservice.pde.system.Storage;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Damped Newton iteration. A step is kept if the next correction, by the same matrix, is smaller: Deuflhard's test, which
 * no scaling of the equations can fool. A matrix is kept while corrections shrink fast. Where damping fails, the
 * iterate is marched in a false time until Newton's method can take over.
 */
final class Newton {
    private static final int MOST_ITERATIONS = 100;
    private static final int MOST_QUICK_ITERATIONS = 12;
    private static final int MOST_FALSE_STEPS = 60;
    private static final double LEAST_DAMPING = 1e-4;

    /** An old matrix serves while each correction is below this share of the last. */
    private static final double FAST = 0.1;

    /** A correction this small, relative to the range of u, that no step can shrink is round-off. */
    private static final double NOISE = 1e-8;

    private final DiscreteSystem system;
    private final Team team;
    private final List<Storage> storages;
    private final JacobianSolver jacobian;
    private final Effort effort;

    private final boolean latent;
    private final Fields residual;
    private final Fields correction;
    private final Fields trial;
    private final Fields next;
    private final double[] scales;
    private double linearisedGamma = Double.NaN;
    private double linearisedFrom = Double.NaN;
    private double lastSize = Double.NaN;
    private double nextSize = Double.NaN;
    private @Nullable SolveFailedException obstacle;

    /** A false time derivative: rate·volume·(u − anchor) is taken from F. */
    private record Pull(double rate, Fields anchor) {}

    Newton(DiscreteSystem system, JacobianSolver jacobian, Effort effort, Fields residual, Fields correction) {
        this.system = system;
        this.team = system.team();
        this.storages = system.storages();
        this.jacobian = jacobian;
        this.effort = effort;

        this.latent = system.hasLatentHeat();
        this.residual = residual;
        this.correction = correction;
        this.trial = system.zeros();
        this.next = system.zeros();
        this.scales = new double[storages.size()];
    }

    boolean solveQuickly(Stage stage, Fields values, double tolerance) {
        // On a line a new matrix costs no more than two corrections, and saves more than that in each step.
        if (system.factorsCheaply() && stage.start().time() != linearisedFrom) {
            linearisedFrom = stage.start().time();
            linearisedGamma = Double.NaN;
        }
        return iterate(stage, null, values, tolerance, (latent ? 3 : 1) * MOST_QUICK_ITERATIONS)
                || fromStart(stage, values, tolerance);
    }

    /** A predicted first guess may lie where a formula has no value, as the step's start cannot. */
    private boolean fromStart(Stage stage, Fields values, double tolerance) {
        if (latent) {
            return false;
        }
        restart(stage, values);
        return iterate(stage, null, values, tolerance, MOST_QUICK_ITERATIONS);
    }

    private void restart(Stage stage, Fields values) {
        values.copyFrom(stage.start().values());
        system.holdAll(stage.time(), values);
    }

    void solvePatiently(Stage stage, Fields values) {
        obstacle = null;
        if (!iterate(stage, null, values, ImplicitSolver.TIGHT, MOST_ITERATIONS) && !march(stage, values)) {
            throw failure(stage, values);
        }
    }

    /** Takes ever longer false steps, and tries the real equations now and then. */
    private boolean march(Stage stage, Fields values) {
        if (Double.isFinite(stage.gamma())) {
            restart(stage, values);
        }
        Fields anchor = values.copy(team);
        double fastest = system.fastestExchange(stage.time(), values);
        double rate = fastest > 0 ? fastest : 1;
        for (int step = 1; step <= MOST_FALSE_STEPS; step++) {
            if (iterate(stage, new Pull(rate, anchor), values, 1e-4, MOST_QUICK_ITERATIONS * 2)) {
                anchor.copyFrom(values);
                rate /= 4;
                if (step % 3 == 0 && iterate(stage, null, values, ImplicitSolver.TIGHT, MOST_QUICK_ITERATIONS * 2)) {
                    return true;
                }
            } else {
                rate *= 8;
            }
            values.copyFrom(anchor);
        }
        return false;
    }

    private boolean iterate(Stage stage, @Nullable Pull pull, Fields values, double tolerance, int mostIterations) {
        boolean fresh = pull != null || stage.gamma() != linearisedGamma || Double.isInfinite(stage.gamma());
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
            fresh = !(contraction < FAST);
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
            rescale(stage, values);
            nextSize = largest(correction);
        }
        lastSize = nextSize;
        if (lastSize <= tolerance && fresh) {
            return finish(values, correction);
        }

        for (double share = 1; share >= (fresh ? LEAST_DAMPING : 1); share /= 2) {
            move(values, share, correction, trial);
            double contraction = correctionAt(stage, pull, trial, false, next) ? contraction() : Double.NaN;
            if (fresh && lastSize <= Math.max(NOISE, tolerance) && lastSize > 0 && !(contraction <= 0.75)) {
                return 0;
            }
            // Crossing into a peak of capacity is progress that the old matrix cannot see.
            if (lastSize == 0 || contraction <= (latent && fresh ? 1.5 : 1 - share / 4)) {
                values.swap(trial);
                correction.swap(next);
                // Estimates the error that remains after the next correction, if the rate of contraction holds.
                double left = nextSize * Math.min(1, latent ? 1 : 10 * contraction);
                boolean settled = lastSize == 0 || (share == 1 && contraction < 0.5 && left <= tolerance);
                return settled ? finish(values, correction) : share == 1 ? Math.max(contraction, Double.MIN_VALUE) : 1;
            }
        }
        return Double.NaN;
    }

    /** The next correction over this one. Their lengths are the steadier guide, but only needed when it is close. */
    private double contraction() {
        nextSize = largest(next);
        return nextSize < FAST * lastSize ? nextSize / lastSize : length(next) / length(correction);
    }

    private double finish(Fields values, Fields last) {
        move(values, 1, last, trial);
        values.swap(trial);
        return 0;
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
                jacobian.linearise(stage.time(), values, unknown -> diagonal(stage, pull, values, unknown));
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
                    into[i] -= pull.rate() * volume[i] * (u[i] - anchor[i]);
                }
            });
        }
    }

    private Field diagonal(Stage stage, @Nullable Pull pull, Fields values, int unknown) {
        Field stiffness = storages.get(unknown).stiffness(stage, values);

        return pull == null ? stiffness : FieldMath.sum(stiffness, pull.rate(), system.volume(unknown), team);
    }

    private void move(Fields from, double share, Fields by, Fields into) {
        for (int index = 0; index < from.size(); index++) {
            int unknown = index;
            Rows.update(
                    into.get(unknown),
                    team,
                    (member, row, moved) -> storages.get(unknown)
                            .correct(member, row, from.row(unknown, row), share, by.row(unknown, row), moved));
        }
    }

    /** Each unknown is measured by its range, with floors for one that is flat or zero. */
    private void rescale(Stage stage, Fields values) {
        for (int unknown = 0; unknown < scales.length; unknown++) {
            Extent extent = system.extent(unknown, values);
            if (latent) {
                // One ulp of u inside a peak is worth many outside it, which a flat field would take for an error.
                extent = extent.union(system.extent(unknown, stage.start().values()));
            }
            scales[unknown] = extent.range()
                    + 1e-3 * extent.magnitude()
                    + FieldMath.largestMagnitude(correction.get(unknown), team);
        }
        double floor = 1e-9 * Arrays.stream(scales).max().orElseThrow() + Double.MIN_NORMAL;
        Arrays.setAll(scales, unknown -> Math.max(scales[unknown], floor));
    }

    private double largest(Fields change) {
        double largest = 0;
        for (int unknown = 0; unknown < scales.length; unknown++) {
            largest = Math.max(largest, FieldMath.largestMagnitude(change.get(unknown), team) / scales[unknown]);
        }
        return largest;
    }

    private double length(Fields change) {
        double length = 0;
        for (int unknown = 0; unknown < scales.length; unknown++) {
            length = Math.hypot(length, Math.sqrt(FieldMath.sumOfSquares(change.get(unknown), team)) / scales[unknown]);
        }
        return length;
    }

    private SolveFailedException failure(Stage stage, Fields values) {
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
