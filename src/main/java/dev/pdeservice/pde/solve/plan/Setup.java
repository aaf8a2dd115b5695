package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.diagnostics.StabilityBounds;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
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
        TimeScheme recipe, @Nullable Double step, StabilityBounds spectrum, double stableStep, Numbers perStep) {
    static final TimeScheme LEAPFROG = TimeScheme.of(Method.Scheme.LEAPFROG.label(), TimeScheme.Family.LEAPFROG, true);
    static final TimeScheme NEWMARK = TimeScheme.of(Method.Scheme.NEWMARK.label(), TimeScheme.Family.NEWMARK, true);
    public static final TimeScheme STIFF = TimeScheme.of(Method.Scheme.STIFF.label(), TimeScheme.Family.STIFF, true);
    public static final TimeScheme RK45 = TimeScheme.of(Method.Scheme.RK45.label(), TimeScheme.Family.RK45, true);

    /** In 2D and 3D, about this many explicit steps cost as much as a run of implicit ones. */
    public static final int EXPLICIT_BUDGET = 2000;

    /** A step at the limit itself, as its decimal digits give it, is stable. */
    public static final double ROUND_OFF = 1e-9;

    /**
     * @param first the choice from the formulas alone
     * @param grid the true one, where the system is a stand-in
     */
    public static Setup of(Discretisation system, State state, TimeSpan span, TimeScheme first, Grid grid) {
        StabilityBounds spectrum = StabilityBounds.of(system, state);
        TimeScheme recipe = first.guarded() ? reconsidered(system, span, first, spectrum) : first;
        if (recipe.lag() * spectrum.decay() > 1) {
            // Its factor, (1 − (Δt/2 + lag) λ)/(1 + (Δt/2 − lag) λ), is then outside ±1 whatever the step.
            throw new InvalidProblemException(
                    "/method/scheme",
                    Fault.Code.UNSUPPORTED,
                    "The scheme 'compact' is unstable at any step under so strong a film on this grid. Use more intervals, or 'crank-nicolson' or 'auto'.");
        }
        Double step = span.step();
        double limit = spectrum.stableStep(recipe);
        if (step == null && !recipe.canAdapt()) {
            step = chosenStep(grid, span, recipe, spectrum);
        }
        return new Setup(recipe, step, spectrum, limit, Numbers.of(system, state));
    }

    private static TimeScheme reconsidered(
            Discretisation system, TimeSpan span, TimeScheme first, StabilityBounds spectrum) {
        Double step = span.step();
        if (first.equals(LEAPFROG)) {
            double margin = system.traits().hasFixedMatrix() ? 1 + ROUND_OFF : 0.9;
            return step != null && step > margin * spectrum.stableStep(first) ? NEWMARK : first;
        }
        boolean mild = first.equals(STIFF)
                && system.shape().dimensions() > 1
                && system.traits().all(Physics.Order.FIRST)
                && system.problem().method().solver() == Method.Solver.AUTO
                && !(span.stopWhen() instanceof TimeSpan.Steady)
                && span.end() - span.start() < EXPLICIT_BUDGET * spectrum.stableStep(RK45);
        return mild ? RK45 : first;
    }

    /** A step for a scheme that cannot adapt: one that is stable, and whose error is about that of the grid. */
    private static double chosenStep(Grid grid, TimeSpan span, TimeScheme recipe, StabilityBounds spectrum) {
        double duration = span.end() - span.start();
        int intervals = grid.axes().stream().mapToInt(Axis::intervals).max().orElseThrow();
        double step = duration / (recipe.order() == 1 ? 1000 : 100);
        if (recipe.lag() > 0) {
            // Fo = 1/√20, at which the compact scheme is sixth order.
            step = Math.min(step, 12 * recipe.lag() / Math.sqrt(20));
        } else if (recipe.family() == TimeScheme.Family.NEWMARK) {
            step = Math.min(step, safeStep(LEAPFROG, spectrum));
        } else if (recipe.hasStepLimit()) {
            step = Math.min(step, safeStep(recipe, spectrum));
        } else {
            step = Math.min(step, duration / (2.0 * intervals));
        }
        return step > 0 ? duration / Math.ceil(duration / step) : duration;
    }

    /** Well inside the limit: the θ family then does not ring, and a wave keeps most of leapfrog's accuracy. */
    public static double safeStep(TimeScheme recipe, StabilityBounds spectrum) {
        return spectrum.stableStep(recipe) * (recipe.family() == TimeScheme.Family.THETA ? 0.4 : 0.9);
    }

    /** The longest step that will be taken, or null if steps adapt. */
    public @Nullable Double longestStep(TimeSpan span) {
        return step == null ? null : Math.min(step, span.end() - span.start());
    }

    public boolean isStable(TimeSpan span) {
        Double longest = longestStep(span);
        return longest == null || longest <= stableStep * (1 + ROUND_OFF);
    }

    /** The factor by which a step multiplies the shortest wave; null if steps adapt. */
    public @Nullable Double amplification(TimeSpan span) {
        Double longest = longestStep(span);
        if (longest == null) {
            return null;
        }
        if (recipe.family() != TimeScheme.Family.LEAPFROG && recipe.family() != TimeScheme.Family.NEWMARK) {
            // ADI multiplies by one factor for each axis; along the finest, that is the ringing one.
            double rate = recipe.family() == TimeScheme.Family.ADI ? 4 * perStep.fourier() : spectrum.decay();
            return recipe.amplification(rate, longest);
        }
        double half = spectrum.decay() * longest * longest / 2;
        return isStable(span) ? 1 : 1 - half - Math.sqrt(half * (half - 2));
    }

    /** @param limit the largest stable step to report */
    public Fault instability(TimeSpan span, double limit) {
        String given = "The step " + Figures.brief(Objects.requireNonNull(longestStep(span)))
                + " is unstable for the scheme '" + recipe.label() + "'";
        String implicit = recipe.family() == TimeScheme.Family.LEAPFROG ? "'newmark'" : "an implicit scheme";
        String cure = limit > 0
                ? ": the largest stable step is " + Figures.atMost(limit) + ". Shorten it, leave it out, or use "
                        + implicit + "."
                : ", as is any other with central advection and no diffusion. Use the advection 'auto', or " + implicit
                        + ".";
        return new Fault("/time/step", Fault.Code.UNSTABLE_STEP, given + cure, limit);
    }
}
