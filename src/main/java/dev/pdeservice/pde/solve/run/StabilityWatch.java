package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.stability.StabilityBounds;
import dev.pdeservice.pde.stability.StabilityTracker;
import dev.pdeservice.pde.system.State;
import org.jspecify.annotations.Nullable;

/**
 * Judges a fixed step against a stability limit that moves. A step may pass the limit by a little for a while and do no
 * harm, so the verdict is on how much the shortest wave may have grown. In a nonlinear problem the stiffest place moves
 * too, and no wave need grow as fast as the bound says. So the step is also let off while no {@link Sawtooth} shows.
 */
final class StabilityWatch {
    private static final double MOST_GROWTH = 2;

    /** A sawtooth below this share of the range is far below a first-order step's own error. */
    private static final double FAINT = 1e-4;

    /** A faint sawtooth vouches for this many steps, if none multiplies it by more than the factor below. */
    private static final int GRACE = 6;

    private static final double MILD = 1.3;

    private final Discretisation system;
    private final TimeScheme scheme;
    private final double step;
    private final StabilityTracker tracker;
    private @Nullable Sawtooth sawtooth;
    private int grace;

    /** The logarithm of the most that any error has been multiplied by. */
    private double growth;

    private double lastTime = Double.NaN;
    private double since;
    private double limit;

    StabilityWatch(Discretisation system, State start, TimeScheme scheme, double step) {
        this.system = system;
        this.scheme = scheme;
        this.step = step;
        this.tracker = new StabilityTracker(system, start, this::isWithin);
    }

    /** Looks at the state before a step, and says whether errors will have grown too far after it. */
    boolean isLost(State now) {
        double steps = now.time() > lastTime ? (now.time() - lastTime) / step : 1;
        lastTime = now.time();
        boolean sound = growth == 0;
        if (sound && tracker.provesStable(now)) {
            return false;
        }
        StabilityBounds rough = tracker.bounds(now);
        StabilityBounds found = isWithin(rough) ? rough : tracker.sharpened(rough, now, false);
        since = sound ? now.time() : since;
        limit = Math.min(sound ? Double.POSITIVE_INFINITY : limit, scheme.stableStep(found));
        double amplification = scheme.amplification(step, found, 0);
        // Past the limit of central advection it is a longer wave that grows, by about the excess.
        double factor = isWithin(found)
                ? Math.min(Math.abs(amplification), 1)
                : Math.max(Math.abs(amplification), step / scheme.stableStep(found));
        growth = Math.max(0, growth + steps * Math.log(factor));
        if (growth == 0) {
            return false;
        }
        boolean wouldShow = !system.traits().isLinear() && amplification < 0 && found.drift() == 0;
        boolean excused = wouldShow && isFaint(now, !sound && Math.abs(steps - 1) < 1e-6) && factor <= MILD;
        if (growth <= Math.log(MOST_GROWTH) || excused) {
            return false;
        }
        // No job fails on bounds that were only scaled from earlier ones.
        growth = !isWithin(found) && isWithin(tracker.sharpened(rough, now, true)) ? 0 : growth;
        return growth != 0;
    }

    /** How many steps may follow the state that was just looked at, before another must be. */
    int trustedSteps(State now) {
        return isPastLimit() ? 1 : tracker.trustedSteps(now, step);
    }

    /** @param follows whether the state is one whole step after the last that was measured */
    private boolean isFaint(State now, boolean follows) {
        sawtooth = sawtooth == null ? new Sawtooth(system) : sawtooth;
        if (!follows) {
            sawtooth.forget();
        }
        double height = sawtooth.next(now);
        grace = Double.isNaN(height) ? grace - 1 : height <= FAINT ? GRACE : 0;
        return grace > 0;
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
