package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.scheme.catalog.CompactScheme;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.stability.StabilityBounds;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The warnings that follow from a method and its grid, before anything is solved. */
public final class Cautions {
    private static final String STEP = "/time/step";

    private Cautions() {}

    public static List<Warning> ofSteps(Problem problem, TimeSpan span, Setup setup) {
        List<Warning> warnings = new ArrayList<>();
        TimeScheme scheme = setup.scheme();
        Double step = setup.longestStep(span);
        Double factor = setup.amplification(span);
        if (step == null || factor == null) {
            return warnings;
        }
        if (!setup.isStable(span)) {
            warnings.add(unstable(setup.stableStep()));
        } else if (factor < -StabilityBounds.ROUND_OFF && !scheme.automatic() && !scheme.canAdapt()) {
            warnings.add(new Warning(
                    Warning.Code.OSCILLATION,
                    "Each step multiplies the grid's shortest wave by " + Figures.brief(factor)
                            + ", so the solution rings"
                            + " after any jump in its initial or boundary values. A shorter step or the scheme 'auto' does not.",
                    STEP));
        }

        double growth = scheme.isForWaves()
                ? Math.sqrt(setup.bounds().growth())
                : setup.bounds().growth();
        if (growth * step > 1) {
            warnings.add(new Warning(
                    Warning.Code.UNRESOLVED,
                    "The source can multiply u by e in "
                            + Figures.brief(1 / growth)
                            + ", which is less than a step. Shorten /time/step, or leave it out so that steps adapt.",
                    STEP));
        }
        double swing = Math.sqrt(setup.bounds().restoring());
        double lostPhase = swing * (span.end() - span.start()) * Math.pow(swing * step, 2) / 12;
        if (scheme.isForWaves() && span.step() == null && lostPhase > 0.1) {
            warnings.add(new Warning(
                    Warning.Code.UNRESOLVED,
                    "The source swings u once in " + Figures.brief(2 * Math.PI / swing) + ", and a million steps lose"
                            + " the phase of that. End the run earlier, or give a /time/step well below "
                            + Figures.brief(step) + ".",
                    STEP));
        }
        if (scheme instanceof CompactScheme && !suitsCompact(problem)) {
            warnings.add(new Warning(
                    Warning.Code.ORDER_REDUCED,
                    "The compact scheme is fourth order with periodic ends, or fixed values on the vertex layout."
                            + " With these boundaries it may be second order.",
                    "/method/scheme"));
        }
        return warnings;
    }

    /** Fixed steps take the data at a few instants, and so miss a narrow pulse, or spread its peak over a whole step. */
    public static List<Warning> ofPulses(ProblemTraits traits, TimeSpan span, Setup setup) {
        Double step = setup.longestStep(span);
        if (step == null || !traits.dependsOnTime()) {
            return List.of();
        }
        boolean splits = setup.scheme().automatic() && !traits.all(Physics.Order.SECOND);
        return traits.timeline(span).pulseWithin(step, splits).stream()
                .mapToObj(time -> new Warning(
                        Warning.Code.UNRESOLVED,
                        "Near t = " + Figures.brief(time)
                                + " the data rise and fall, or move past a place, within one step, so their effect is"
                                + " misjudged. Shorten /time/step, or leave out both step and scheme.",
                        STEP))
                .toList();
    }

    /** @param trueGrid false for a coarser stand-in, whose nodes the job's own grid may not have */
    static Warning notFinite(SolveFailedException failure, boolean trueGrid) {
        return new Warning(
                Warning.Code.NOT_FINITE,
                (trueGrid ? "The job will fail. " : "The job is likely to fail. ") + failure.getMessage(),
                failure.pointer().isEmpty() ? null : failure.pointer());
    }

    public static Warning unstable(double stableStep) {
        return new Warning(
                Warning.Code.UNSTABLE,
                "The step is past the stability limit of " + Figures.atMost(stableStep)
                        + ": errors grow at every step.",
                STEP);
    }

    static boolean suitsCompact(Problem problem) {
        return problem.unknowns().get(0).boundaries().stream()
                .map(boundary -> boundary.segments().get(0).condition())
                .allMatch(condition -> condition instanceof Condition.Periodic
                        || (condition instanceof Condition.Dirichlet
                                && problem.grid().layout() == Layout.VERTEX));
    }

    public static List<Warning> ofFlow(Problem problem, ProblemTraits traits, Numbers numbers) {
        if (!(numbers.unlimitedPeclet() > 2 * (1 + StabilityBounds.ROUND_OFF))) {
            return List.of();
        }
        String number = "The cell Peclet number reaches " + Figures.brief(numbers.unlimitedPeclet()) + ", above 2, ";
        if (hasFlowInSource(problem, traits)) {
            return List.of(new Warning(
                    Warning.Code.HIGH_PECLET,
                    number + "and a gradient in a source is differenced centrally, so it may oscillate. Use more"
                            + " intervals, or state that term as a 'velocity'."));
        }
        return switch (problem.method().advection()) {
            case CENTRAL ->
                List.of(new Warning(
                        Warning.Code.HIGH_PECLET,
                        number + "so central differences may oscillate. Use more intervals, or the advection 'auto'.",
                        "/method/advection"));
            case AUTO ->
                List.of(new Warning(
                        Warning.Code.ORDER_REDUCED,
                        number + "so advection is first order there and smears fronts. Use more intervals along the"
                                + " flow, and neither 'adi' nor 'liebmann', which have no limiter."));
            case UPWIND -> List.of();
        };
    }

    private static boolean hasFlowInSource(Problem problem, ProblemTraits traits) {
        Variables variables = Variables.of(problem);
        return IntStream.range(0, traits.physics().size())
                .anyMatch(unknown ->
                        traits.physics().get(unknown).source().formula().usesAny(variables.gradients(unknown)));
    }
}
