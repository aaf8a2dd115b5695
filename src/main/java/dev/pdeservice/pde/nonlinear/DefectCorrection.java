package dev.pdeservice.pde.nonlinear;

import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.Stage;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Solves equations whose deferred terms are not in the matrix. Each pass freezes those terms at a guess and solves the
 * rest; {@link AndersonMixing} makes the next guess.
 */
final class DefectCorrection {
    /** The least that is asked of the passes, relative to the range of u. */
    private static final double TOLERANCE = 1e-9;

    private static final int MOST_PASSES = 400;

    private static final int MOST_QUICK_PASSES = 40;

    /** The passes have stalled if this many do not halve a change that is already {@link #FAINT}. */
    private static final int PATIENCE = 20;

    private static final double FAINT = 1e-7;

    /**
     * A limiter may switch back and forth at a few nodes for ever. A last change below this share of the range is far below
     * the error of the grid at the front that causes it, and is accepted.
     */
    private static final double HARMLESS = 1e-3;

    private final DiscreteSystem system;
    private final double[] scales;
    private @Nullable Fields guess;
    private @Nullable AndersonMixing mixing;

    DefectCorrection(DiscreteSystem system) {
        this.system = system;
        this.scales = new double[system.size()];
    }

    /**
     * Solves far below the error of any grid, or fails with advice.
     *
     * @param tolerance that of Newton's method
     * @param rest solves the equations as they stand, in place; it is told whether it has done so before
     */
    void solve(Stage stage, Fields values, double tolerance, Consumer<Boolean> rest) {
        double left = iterate(stage, values, Math.max(TOLERANCE, 10 * tolerance), MOST_PASSES, again -> {
            rest.accept(again);
            return true;
        });
        if (!(left <= HARMLESS)) {
            throw new SolveFailedException(
                    SolveFailedException.Code.NOT_CONVERGED,
                    "The limiter of the advection 'auto' did not settle: the field still changes by "
                            + Figures.brief(left) + " of its range. Use "
                            + (Double.isFinite(stage.gamma()) ? "a shorter /time/step, " : "")
                            + "more intervals, or the advection 'upwind'.",
                    "/method/advection");
        }
    }

    /**
     * Solves to a tolerance, or gives up so that the caller can shorten the step.
     *
     * @param tolerance that of Newton's method, which is a hundredth of the step's own or less
     */
    boolean trySolve(Stage stage, Fields values, double tolerance, Predicate<Boolean> rest) {
        return iterate(stage, values, 10 * tolerance, MOST_QUICK_PASSES, rest) <= 100 * tolerance;
    }

    /**
     * @param rest solves the equations as they stand, in place, or returns false
     * @return the last pass's change, relative to the range; 0 if nothing is deferred, and NaN if a pass failed
     */
    private double iterate(Stage stage, Fields values, double tolerance, int mostPasses, Predicate<Boolean> rest) {
        if (!system.hasDeferredTerms()) {
            return rest.test(false) ? 0 : Double.NaN;
        }
        if (guess == null || mixing == null) {
            guess = system.zeros();
            mixing = new AndersonMixing(system::zeros, system.team());
        }
        mixing.forget();
        double mark = Double.POSITIVE_INFINITY;
        int marked = 0;
        try {
            for (int pass = 1; ; pass++) {
                guess.copyFrom(values);
                system.freeze(stage.time(), values);
                if (!rest.test(pass > 1)) {
                    return Double.NaN;
                }
                double change = toChange(guess, values, pass == 1);
                if (change < mark / 2) {
                    mark = change;
                    marked = pass;
                }
                boolean stalled = pass - marked >= PATIENCE && change <= FAINT;
                if (!(change > tolerance) || stalled || pass == mostPasses) {
                    return change;
                }
                mixing.mix(values, guess, scales);
            }
        } finally {
            system.release();
        }
    }

    /** Takes a pass's result from its guess, and returns the largest difference relative to its unknown's range. */
    private double toChange(Fields before, Fields after, boolean rescale) {
        double largest = 0;
        for (int unknown = 0; unknown < scales.length; unknown++) {
            FieldMath.addTo(before.get(unknown), -1, after.get(unknown), system.team());
            double change = FieldMath.largestMagnitude(before.get(unknown), system.team());
            if (rescale || scales[unknown] < change) {
                Extent extent = system.extent(unknown, after);
                scales[unknown] = Math.max(extent.range() + 1e-3 * extent.magnitude(), change) + Double.MIN_NORMAL;
            }
            largest = Math.max(largest, change / scales[unknown]);
        }
        return largest;
    }
}
