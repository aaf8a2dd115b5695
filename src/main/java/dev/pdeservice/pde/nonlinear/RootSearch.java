package dev.pdeservice.pde.nonlinear;

import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.Stage;
import java.util.Arrays;

/**
 * Finds the root that the physics would reach. Newton's method is tried first. Where it fails, or a steady state is
 * unstable at its first guess or at its root, the field is marched from the data in a false time until Newton's method
 * can take over.
 */
final class RootSearch {
    private static final int MOST_FALSE_STEPS = 80;
    private static final int ITERATIONS = 2 * Newton.MOST_QUICK_ITERATIONS;

    private final DiscreteSystem system;
    private final Newton newton;
    private final SteadyStability stability;
    private final Effort effort;
    private final boolean rough;

    RootSearch(DiscreteSystem system, Newton newton, SteadyStability stability, Effort effort) {
        this.system = system;
        this.newton = newton;
        this.stability = stability;
        this.effort = effort;
        this.rough = system.isRough();
    }

    /** Solves a stage to a tolerance, or a steady problem to round-off, from a first guess, or fails with advice. */
    void solve(Stage stage, Fields values, double tolerance) {
        newton.forgetObstacles();
        if (!(Double.isFinite(stage.gamma()) ? solveStage(stage, values, tolerance) : solveSteady(stage, values))) {
            throw newton.failure(stage, values);
        }
    }

    private boolean solveStage(Stage stage, Fields values, double tolerance) {
        if (newton.solveFully(stage, values, tolerance, true)) {
            return true;
        }
        newton.restart(stage, values);
        if (rough && newton.solveFully(stage, values, tolerance, false)) {
            return true;
        }
        newton.restart(stage, values);
        return march(stage, values, false);
    }

    private boolean solveSteady(Stage stage, Fields values) {
        Fields data = values.copy(system.team());
        // From an unstable guess Newton's method heads against the flow, and may end at the wrong stable state.
        boolean marchesFirst = !effort.isUnstable() && !stability.holds(stage, values);
        if (marchesFirst && march(stage, values, true)) {
            return true;
        }
        if (!findAnyRoot(stage, values, data)) {
            return false;
        }
        if (effort.isUnstable() || stability.holds(stage, values)) {
            return true;
        }
        if (!marchesFirst && march(stage, data, true)) {
            values.copyFrom(data);
        } else {
            effort.foundUnstable();
        }
        return true;
    }

    private boolean findAnyRoot(Stage stage, Fields values, Fields data) {
        values.copyFrom(data);
        if (newton.solveFully(stage, values, ImplicitSolver.TIGHT, true)) {
            return true;
        }
        values.copyFrom(data);
        if (rough && newton.solveFully(stage, values, ImplicitSolver.TIGHT, false)) {
            return true;
        }
        values.copyFrom(data);
        return march(stage, values, false);
    }

    /**
     * Takes ever longer false steps, and tries the real equations now and then.
     *
     * @param stable whether only a stable root will do. The steps then stay short enough to follow whatever grows.
     */
    private boolean march(Stage stage, Fields values, boolean stable) {
        Newton.Pull pull;
        try {
            pull = new Newton.Pull(system.fastestRates(stage.time(), values), values.copy(system.team()));
        } catch (SolveFailedException noValue) {
            return false;
        }
        double[] rates = pull.rates();
        int taken = 0;
        for (int step = 0; step < MOST_FALSE_STEPS; step++) {
            boolean advanced = (!stable || stability.followsGrowth(stage, values, rates))
                    && newton.iterate(stage, pull, values, 1e-4, ITERATIONS, true)
                    && (!stable || stability.followsGrowth(stage, values, rates));
            Arrays.setAll(rates, unknown -> rates[unknown] * (advanced ? 0.25 : stable ? 3 : 8));
            if (advanced) {
                pull.anchor().copyFrom(values);
                if (++taken % 3 == 0
                        && mayFinish(stage, values, stable)
                        && newton.iterate(stage, null, values, ImplicitSolver.TIGHT, ITERATIONS, true)
                        && mayFinish(stage, values, stable)) {
                    return true;
                }
            }
            values.copyFrom(pull.anchor());
        }
        return false;
    }

    private boolean mayFinish(Stage stage, Fields values, boolean stable) {
        return !stable || stability.holds(stage, values);
    }
}
