package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Remainders;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.lumped.LumpedRun;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Output;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.term.Limiter;
import dev.pdeservice.pde.scheme.catalog.ChebyshevScheme;
import dev.pdeservice.pde.scheme.catalog.CompactScheme;
import dev.pdeservice.pde.scheme.catalog.LeapfrogScheme;
import dev.pdeservice.pde.scheme.catalog.NewmarkScheme;
import dev.pdeservice.pde.scheme.catalog.RungeKuttaScheme;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.stability.LastingBounds;
import dev.pdeservice.pde.stability.StabilityBounds;
import dev.pdeservice.pde.system.State;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a transient problem will be stepped, settled from its operator at the start. Planning, analysis and the run all
 * get it from here, so they cannot disagree.
 *
 * @param step null if steps adapt
 * @param stableStep infinite if there is no limit
 * @param longestLeg the longest time between two frames, which no step can pass
 * @param perStep the dimensionless numbers for a step of 1
 */
public record Setup(
        TimeScheme scheme,
        @Nullable Double step,
        StabilityBounds bounds,
        double stableStep,
        double longestLeg,
        Numbers perStep) {
    static final TimeScheme LEAPFROG = new LeapfrogScheme(true);
    static final TimeScheme NEWMARK = new NewmarkScheme(true);
    public static final TimeScheme STIFF = RungeKuttaScheme.stiff(true);
    public static final TimeScheme RK45 = RungeKuttaScheme.rk45(true);

    /** In 2D and 3D, about this many explicit steps cost as much as a run of implicit ones. */
    private static final int EXPLICIT_BUDGET = 2000;

    /** About this many evaluate the formulas as often as such a run does. */
    private static final int IMPLICIT_STEPS = 100;

    /** So many operations at a node cost no more than the rest of an explicit stage. */
    private static final double SHORT_FORMULAS = 15;

    /** On more nodes than this, bounds are sharpened only for a step that the rough ones would refuse. */
    private static final int QUICK_TO_SHARPEN = 5000;

    /** So many explicit steps cost less than a limiter's passes, even for a flow that is still at the start. */
    private static final int FEW_STEPS = 1000;

    /** So many powers of e make a solver's tolerance visible. */
    private static final double SEEDING = 15;

    /**
     * @param first the choice from the formulas alone
     * @param grid the true one, where the system is a stand-in
     */
    public static Setup of(
            Discretisation system, State state, LumpedRun lumped, TimeSpan span, TimeScheme first, Grid grid) {
        double feedback = first.hasStepLimit() ? lumped.fastestRate() : 0;
        StabilityBounds bounds = StabilityBounds.of(system, state).orDecay(feedback);
        Numbers perStep = Numbers.of(system, state);
        boolean massless = system.isMassless(state.time(), state.values());
        TimeScheme scheme =
                first.automatic() && !massless ? reconsidered(system, span, first, bounds, perStep, grid) : first;
        if (massless && (scheme.hasStepLimit() || !scheme.usesSolver())) {
            throw new InvalidProblemException(
                    "/method/scheme",
                    Fault.Code.UNSUPPORTED,
                    "The scheme '" + scheme.label()
                            + "' needs a capacity above zero all over the body. Use 'auto', 'stiff' or 'implicit'.");
        }
        if (scheme instanceof ChebyshevScheme && !ChebyshevScheme.serves(system)) {
            throw new InvalidProblemException(
                    "/method/scheme",
                    Fault.Code.UNSUPPORTED,
                    "The scheme 'rkc' is for diffusion and smooth reactions alone, with no flow, higher derivatives, scalars, switches or capacity that reads u. Use 'rk45', 'stiff' or 'auto'.");
        }
        if (scheme instanceof CompactScheme compact && compact.isAlwaysUnstable(bounds)) {
            throw new InvalidProblemException(
                    "/method/scheme",
                    Fault.Code.UNSUPPORTED,
                    "The scheme 'compact' is unstable at any step under so strong a film on this grid. Use more intervals, or 'crank-nicolson' or 'auto'.");
        }
        Double step = span.step();
        if (step == null && !scheme.canAdapt()) {
            step = new OwnStep(span, scheme, bounds, perStep, intervals(grid)).of(system, state);
        }
        boolean matters = grid.nodeCount() <= QUICK_TO_SHARPEN || (step != null && step > scheme.stableStep(bounds));
        // A stand-in has the true discs, but not the true eigenvalues.
        if (scheme.hasStepLimit() && matters && grid.nodeCount() <= Surrogates.budget(system.problem())) {
            bounds = StabilityBounds.sharp(system, state).orDecay(feedback);
        }
        double longestLeg = longestLeg(span, system.problem().output());
        return new Setup(scheme, step, bounds, scheme.stableStep(bounds), longestLeg, perStep);
    }

    private static double longestLeg(TimeSpan span, Output output) {
        double longest = 0;
        double from = span.start();
        for (double to : Schedule.stops(span, output)) {
            longest = Math.max(longest, to - from);
            from = to;
        }
        return longest;
    }

    private static TimeScheme reconsidered(
            Discretisation system,
            TimeSpan span,
            TimeScheme first,
            StabilityBounds bounds,
            Numbers perStep,
            Grid grid) {
        Double step = span.step();
        if (first.equals(LEAPFROG)) {
            double margin = system.traits().hasFixedMatrix() ? 1 + StabilityBounds.ROUND_OFF : 0.9;
            return step != null && step > margin * first.stableStep(bounds) ? NEWMARK : first;
        }
        boolean mayBeExplicit = first.equals(STIFF)
                && !system.traits().isBordered()
                && !system.traits().hasSwitches()
                && system.traits().all(Physics.Order.FIRST)
                && system.problem().method().solver() == Method.Solver.AUTO
                && !(span.stopWhen() instanceof TimeSpan.Steady);
        double steps = (span.end() - span.start()) / RK45.stableStep(bounds);
        return mayBeExplicit && steps < explicitBudget(system, span, bounds, perStep, grid) ? RK45 : first;
    }

    /** How many explicit steps at their limit are worth taking before implicit ones would be better. */
    private static double explicitBudget(
            Discretisation system, TimeSpan span, StabilityBounds bounds, Numbers perStep, Grid grid) {
        double duration = span.end() - span.start();
        boolean line = grid.dimensions() == 1;
        double worth = stepsWorthARun(system);
        // An iterative solver leaves a trace of error everywhere, which a source may have time to grow to full size.
        double budget = line ? 0 : (bounds.growth() * duration > SEEDING ? 25.0 : 1.0) * worth;
        if (system.operators().stream().anyMatch(operator -> operator.inertia().enthalpy() != null)) {
            // Each explicit stage must then find u from its enthalpy, node by node.
            budget /= 4;
        }
        if (staysExplicit(system.problem())) {
            // Only sparse factors serve, and their cost grows far faster with the grid than a step's does.
            return (grid.dimensions() == 2 ? 1.0 : 10.0) * grid.nodeCount();
        }
        if (!system.traits().hasDeferredTerms()) {
            return budget;
        }
        // A drift inside a divergence has no Courant number of its own, but is what diffusion leaves of the decay.
        double beyond =
                system.traits().hasRemainder() ? bounds.decay() / 2 - 2 * grid.dimensions() * perStep.fourier() : 0;
        // A front that crosses cells keeps implicit steps as short, and each of those takes several passes.
        double crossing =
                Math.max(FEW_STEPS * worth / EXPLICIT_BUDGET, 2 * duration * Math.max(perStep.courant(), beyond));
        return Math.max(budget, Math.min(crossing, EXPLICIT_BUDGET + 20.0 * intervals(grid)));
    }

    /**
     * How many explicit steps cost as much as a run of implicit ones. Both evaluate the formulas that change at every stage,
     * so the longer these are, the less a solve weighs, and the more it is the number of stages that counts.
     */
    private static double stepsWorthARun(Discretisation system) {
        double longer = Math.max(
                1,
                system.traits().changingOperations()
                        / (SHORT_FORMULAS * system.operators().size()));
        return IMPLICIT_STEPS + (EXPLICIT_BUDGET - IMPLICIT_STEPS) / longer;
    }

    /** Whether an explicit scheme of the service's choosing is never to give way, since the factors might not fit. */
    static boolean staysExplicit(Problem problem) {
        return problem.grid().dimensions() > 1 && Remainders.hasHigherOrder(problem);
    }

    private static int intervals(Grid grid) {
        return grid.axes().stream().mapToInt(Axis::intervals).max().orElseThrow();
    }

    /** After so many steps near its limit, an explicit scheme of the service's choosing gives way to an implicit one. */
    public double explicitPatience(Discretisation system, TimeSpan span) {
        if (staysExplicit(system.problem())) {
            return Double.POSITIVE_INFINITY;
        }
        return 2
                * Math.max(
                        EXPLICIT_BUDGET,
                        explicitBudget(
                                system, span, bounds, perStep, system.problem().grid()));
    }

    /** By what factor the stable step may shorten as the field and the time move on. */
    double tightening(Discretisation system, State start, TimeSpan span) {
        if (!scheme.hasStepLimit() || system.traits().hasFixedMatrix()) {
            return 1;
        }
        boolean sharp = system.shape().nodes() <= QUICK_TO_SHARPEN;
        double lasting = scheme.stableStep(LastingBounds.of(system, start, span, sharp));
        return lasting > 0 && lasting < stableStep && Double.isFinite(stableStep) ? stableStep / lasting : 1;
    }

    /** The sharper limiter for steps that follow a front from cell to cell, and the smoother for those that must settle. */
    public Limiter limiter(TimeScheme running, TimeSpan span) {
        boolean follows =
                step != null && step * perStep.courant() <= 2 && !(span.stopWhen() instanceof TimeSpan.Steady);
        return follows || !running.usesSolver() ? Limiter.KOREN : Limiter.HARMONIC;
    }

    /** The longest step that will be taken, or null if steps adapt. */
    public @Nullable Double longestStep(TimeSpan span) {
        if (step == null) {
            return null;
        }
        return longestLeg < step * (1 - StabilityBounds.ROUND_OFF)
                ? longestLeg
                : Math.min(step, span.end() - span.start());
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
                : ", as is any other where nothing damps the waves of central advection or dispersion. Use 'rk4', the advection 'auto', or "
                        + implicit + ".";
        return new Fault(
                "/time/step",
                Fault.Code.UNSTABLE_STEP,
                given + cure + " To watch it go unstable, set method.allowUnstable.",
                limit);
    }
}
