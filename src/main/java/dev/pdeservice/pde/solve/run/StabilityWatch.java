package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.system.StabilityBounds;
import dev.pdeservice.pde.system.StabilityTracker;
import dev.pdeservice.pde.system.State;

/**
 * Judges a fixed step against a stability limit that moves. A step may pass the limit by a little for a while and do no
 * harm, so the verdict is on how much the shortest wave may have grown.
 */
final class StabilityWatch {
    private static final double MOST_GROWTH = 2;

    private final TimeScheme scheme;
    private final double step;
    private final StabilityTracker tracker;

    /** The logarithm of the most that any error has been multiplied by. */
    private double growth;

    private double lastTime = Double.NaN;
    private double since;
    private double limit;

    StabilityWatch(Discretisation system, State start, TimeScheme scheme, double step) {
        this.scheme = scheme;
        this.step = step;
        this.tracker = new StabilityTracker(system, start, this::isWithin);
    }

    /** Looks at the state before a step, and says whether errors will have grown too far after it. */
    boolean isLost(State now) {
        double steps = now.time() > lastTime ? (now.time() - lastTime) / step : 1;
        lastTime = now.time();
        if (growth == 0 && tracker.provesStable(now)) {
            return false;
        }
        StabilityBounds found = tracker.bounds(now);
        if (!isWithin(found)) {
            found = tracker.sharpened(found, now);
        }
        if (growth == 0) {
            since = now.time();
            limit = scheme.stableStep(found);
        }
        double factor = Math.abs(scheme.amplification(step, found, 0));
        // Past the limit of central advection it is a longer wave that grows, by about the excess.
        factor = isWithin(found) ? Math.min(factor, 1) : Math.max(factor, step / scheme.stableStep(found));
        growth = Math.max(0, growth + steps * Math.log(factor));
        limit = Math.min(limit, scheme.stableStep(found));
        return !(growth <= Math.log(MOST_GROWTH));
    }

    private boolean isWithin(StabilityBounds found) {
        return step <= scheme.stableStep(found) * (1 + StabilityBounds.ROUND_OFF);
    }

    /** Whether the step is past its limit, or was so lately that the errors have not died down. */
    boolean isPastLimit() {
        return growth > 0;
    }

    /** The least stable step since the step passed it. */
    double limit() {
        return limit;
    }

    SolveFailedException failure() {
        return new SolveFailedException(
                SolveFailedException.Code.DIVERGED,
                "The step became unstable at t = " + Figures.brief(since) + ", and the largest stable step fell to "
                        + Figures.atMost(limit) + ". Shorten /time/step, leave it out, or use the scheme 'auto'.",
                "/time/step");
    }
}
