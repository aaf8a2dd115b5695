package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.scheme.catalog.CompactScheme;
import dev.pdeservice.pde.scheme.catalog.LeapfrogScheme;
import dev.pdeservice.pde.scheme.catalog.NewmarkScheme;
import dev.pdeservice.pde.scheme.catalog.RungeKuttaScheme;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.system.StabilityBounds;
import dev.pdeservice.pde.system.State;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a transient problem will be stepped, settled from its operator at the start. Planning, analysis and the run all
 * get it from here, so they cannot disagree.
 *
 * @param step null if steps adapt
 * @param stableStep infinite if there is no limit
 * @param perStep the dimensionless numbers for a step of 1
 */
public record Setup(
        TimeScheme scheme, @Nullable Double step, StabilityBounds bounds, double stableStep, Numbers perStep) {
    static final TimeScheme LEAPFROG = new LeapfrogScheme(true);
    static final TimeScheme NEWMARK = new NewmarkScheme(true);
    public static final TimeScheme STIFF = RungeKuttaScheme.stiff(true);
    public static final TimeScheme RK45 = RungeKuttaScheme.rk45(true);

    /** In 2D and 3D, about this many explicit steps cost as much as a run of implicit ones. */
    public static final int EXPLICIT_BUDGET = 2000;

    /**
     * @param first the choice from the formulas alone
     * @param grid the true one, where the system is a stand-in
     */
    public static Setup of(Discretisation system, State state, TimeSpan span, TimeScheme first, Grid grid) {
        StabilityBounds bounds = StabilityBounds.of(system, state);
        TimeScheme scheme = first.automatic() ? reconsidered(system, span, first, bounds) : first;
        if (scheme instanceof CompactScheme compact && compact.isAlwaysUnstable(bounds)) {
            throw new InvalidProblemException(
                    "/method/scheme",
                    Fault.Code.UNSUPPORTED,
                    "The scheme 'compact' is unstable at any step under so strong a film on this grid. Use more intervals, or 'crank-nicolson' or 'auto'.");
        }
        Double step = span.step();
        double limit = scheme.stableStep(bounds);
        if (step == null && !scheme.canAdapt()) {
            step = chosenStep(grid, span, scheme, bounds);
        }
        return new Setup(scheme, step, bounds, limit, Numbers.of(system, state));
    }

    private static TimeScheme reconsidered(
            Discretisation system, TimeSpan span, TimeScheme first, StabilityBounds bounds) {
        Double step = span.step();
        if (first.equals(LEAPFROG)) {
            double margin = system.traits().hasFixedMatrix() ? 1 + StabilityBounds.ROUND_OFF : 0.9;
            return step != null && step > margin * first.stableStep(bounds) ? NEWMARK : first;
        }
        boolean mild = first.equals(STIFF)
                && system.shape().dimensions() > 1
                && system.traits().all(Physics.Order.FIRST)
                && system.problem().method().solver() == Method.Solver.AUTO
                && !(span.stopWhen() instanceof TimeSpan.Steady)
                && span.end() - span.start() < EXPLICIT_BUDGET * RK45.stableStep(bounds);
        return mild ? RK45 : first;
    }

    /** A step for a scheme that cannot adapt: one that is stable, and whose error is about that of the grid. */
    private static double chosenStep(Grid grid, TimeSpan span, TimeScheme scheme, StabilityBounds bounds) {
        double duration = span.end() - span.start();
        int intervals = grid.axes().stream().mapToInt(Axis::intervals).max().orElseThrow();
        double step = Math.min(
                duration / (scheme.order() == 1 ? 1000 : 100), scheme.ownStep(bounds, duration / (2.0 * intervals)));
        return step > 0 ? duration / Math.ceil(duration / step) : duration;
    }

    /** The longest step that will be taken, or null if steps adapt. */
    public @Nullable Double longestStep(TimeSpan span) {
        return step == null ? null : Math.min(step, span.end() - span.start());
    }

    public boolean isStable(TimeSpan span) {
        Double longest = longestStep(span);
        return longest == null || longest <= stableStep * (1 + StabilityBounds.ROUND_OFF);
    }

    /** The factor by which a step multiplies the shortest wave; null if steps adapt. */
    public @Nullable Double amplification(TimeSpan span) {
        Double longest = longestStep(span);
        return longest == null ? null : scheme.amplification(longest, bounds, perStep.fourier());
    }

    /** @param limit the largest stable step to report */
    public Fault instability(TimeSpan span, double limit) {
        String given = "The step " + Figures.brief(Objects.requireNonNull(longestStep(span)))
                + " is unstable for the scheme '" + scheme.label() + "'";
        String implicit = scheme.isForWaves() ? "'newmark'" : "an implicit scheme";
        String cure = limit > 0
                ? ": the largest stable step is " + Figures.atMost(limit) + ". Shorten it, leave it out, or use "
                        + implicit + "."
                : ", as is any other with central advection and no diffusion. Use the advection 'auto', or " + implicit
                        + ".";
        return new Fault(
                "/time/step",
                Fault.Code.UNSTABLE_STEP,
                given + cure + " To watch it go unstable, set method.allowUnstable.",
                limit);
    }
}
