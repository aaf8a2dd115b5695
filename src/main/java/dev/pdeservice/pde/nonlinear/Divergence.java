package dev.pdeservice.pde.nonlinear;

import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.system.State;

/** Notices a field that has blown up. */
public final class Divergence {
    /** Squares and sums of larger values would overflow in the summary. */
    private static final double LARGEST = 1e150;

    private Divergence() {}

    /** Fails unless every value is a number of a size that can be reported. */
    public static void check(State state, Team team) {
        if (!isReportable(state, team)) {
            throw failure(" by t = " + Figures.brief(state.time()));
        }
    }

    /** The same for a steady problem, which has no step to blame. */
    public static void checkSteady(State state, Team team) {
        if (!isReportable(state, team)) {
            throw new SolveFailedException(
                    SolveFailedException.Code.DIVERGED,
                    "The field passes 1e150, beyond which its summary would overflow. Use larger units.");
        }
    }

    private static boolean isReportable(State state, Team team) {
        for (int unknown = 0; unknown < state.values().size(); unknown++) {
            if (!(state.range(unknown, team).magnitude() < LARGEST)) {
                return false;
            }
        }
        return true;
    }

    public static SolveFailedException failure() {
        return failure("");
    }

    private static SolveFailedException failure(String when) {
        return new SolveFailedException(
                SolveFailedException.Code.DIVERGED,
                "The field stopped being finite" + when
                        + ". Shorten the step or use the scheme 'auto'; if that fails too, the solution itself blows up.");
    }
}
