package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.diagnostics.CellNumbers;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import dev.pdeservice.pde.lumped.LumpedRun;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.scheme.catalog.CompactScheme;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.system.State;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a problem's operator says before it is solved. A small problem is assembled as it is and a large one through
 * {@link Surrogates}; the run checks again at full size.
 *
 * @param setup null if the problem is steady, or could not be inspected
 * @param stabilised whether the run starts by {@code rkc}, and keeps the setup's scheme to fall back on
 * @param solver the one to use if any is needed
 * @param doubt by this factor the true stable step may be shorter than the setup's, or become so during the run
 * @param cutShort whether time ran out, so that it is to be made again before the run
 */
public record Inspection(
        @Nullable Setup setup,
        boolean stabilised,
        SolverKind solver,
        double peclet,
        double doubt,
        List<Warning> warnings,
        boolean cutShort) {

    static Inspection of(Problem problem, ProblemTraits traits, @Nullable TimeScheme scheme, PlanningContext terms) {
        if (!terms.describes() && leavesNothingOpen(problem, traits, scheme)) {
            return blind(problem, List.of(), false);
        }
        boolean small = problem.grid().nodeCount() <= Surrogates.budget(problem);
        try (Team team = Team.of(1, terms.stop())) {
            return inspect(problem, traits, scheme, terms, small, team);
        } catch (SolveFailedException failure) {
            // A steady unknown's first guess is no state of the problem's own, and a formula that has no value fails
            // the job.
            if (failure.code() == SolveFailedException.Code.ILL_POSED
                    && (traits.isLinear() || !traits.has(Physics.Order.STEADY))) {
                throw new InvalidProblemException(
                        failure.pointer(), Fault.Code.ILL_POSED, String.valueOf(failure.getMessage()));
            }
            boolean noValue = failure.code() == SolveFailedException.Code.NOT_FINITE
                    && !failure.pointer().isEmpty();
            return blind(problem, noValue ? List.of(Cautions.notFinite(failure, small)) : List.of(), false);
        } catch (CancellationException stopped) {
            if (!terms.hurried()) {
                throw stopped;
            }
            return blind(problem, List.of(), true);
        }
    }

    /** A plain rod with no limit on its step can be refused for nothing, and has one solver. */
    private static boolean leavesNothingOpen(Problem problem, ProblemTraits traits, @Nullable TimeScheme scheme) {
        TimeSpan span = problem.time();
        return problem.grid().dimensions() == 1
                && problem.method().solver() == Method.Solver.AUTO
                && traits.isLinear()
                && traits.physics().stream()
                        .flatMap(physics -> Stream.concat(physics.transport(), physics.inertia()))
                        .allMatch(formula -> formula.constantValue().orElse(-1) >= 0)
                && traits.physics().stream()
                        .noneMatch(physics -> physics.capacity().formula().isZero())
                && (span == null
                        || scheme == null
                        || (!scheme.hasStepLimit()
                                && !(scheme instanceof CompactScheme)
                                && (span.step() != null || scheme.canAdapt())));
    }

    private static Inspection blind(Problem problem, List<Warning> warnings, boolean cutShort) {
        return new Inspection(null, false, SolverChoice.unseen(problem), 0, 1, warnings, cutShort);
    }

    private static Inspection inspect(
            Problem problem,
            ProblemTraits traits,
            @Nullable TimeScheme scheme,
            PlanningContext terms,
            boolean small,
            Team team) {
        Discretisation system = new Discretisation(small ? problem : Surrogates.coarse(problem), traits, team);
        List<Warning> warnings = new ArrayList<>(BodyChecks.apply(system, small));
        State state = small ? State.initial(system) : State.sampled(system);
        LumpedRun lumped = LumpedRun.atFirstSight(system, state);
        system.operators().forEach(operator -> operator.links(state.time(), state.values()));
        TimeSpan span = problem.time();
        Setup setup = null;
        Numbers flow = Numbers.NONE;
        double tightening = 1;
        boolean stabilised = false;
        if (span != null || traits.hasDrift()) {
            Discretisation fine = small ? system : new Discretisation(Surrogates.thinned(problem), traits, team);
            State start = small ? state : State.sampled(fine);
            setup = span == null || scheme == null
                    ? null
                    : Setup.of(
                            fine,
                            start,
                            small ? lumped : LumpedRun.atFirstSight(fine, start),
                            span,
                            scheme,
                            problem.grid());
            flow = small && setup != null ? setup.perStep() : truePeclet(problem, system, state);
            if (span != null && setup != null && (terms.describes() || !setup.isStable(span))) {
                tightening = setup.tightening(fine, start, span);
            }
        }
        if (span != null && setup != null) {
            stabilised = !system.isMassless(state.time(), state.values())
                    && new SchemeCosts(system, problem, span, setup.bounds()).chebyshevBeats(setup.scheme());
            warnings.addAll(Cautions.ofSteps(problem, span, setup));
        }
        warnings.addAll(Cautions.ofFlow(problem, traits, flow));
        SolverChoice choice = new SolverChoice(problem, traits, terms.limits());
        boolean solves = setup == null || setup.scheme().usesSolver();
        SolverKind solver = solves ? choice.of(system, state, setup, flow.peclet()) : SolverChoice.general(problem);
        double doubt = small ? 1 : !problem.cutouts().isEmpty() ? 2 : traits.hasConstantCoefficients() ? 1 : 1.02;
        return new Inspection(setup, stabilised, solver, flow.peclet(), doubt * tightening, warnings, false);
    }

    /** The coarse stand-in's numbers, scaled to the true spacing. */
    private static Numbers truePeclet(Problem problem, Discretisation coarse, State state) {
        IntToDoubleFunction share =
                axis -> (double) coarse.problem().grid().axes().get(axis).intervals()
                        / problem.grid().axes().get(axis).intervals();
        return coarse.operators().stream()
                .map(operator -> Numbers.ofFlow(new CellNumbers(operator, state.time(), state.values()), share))
                .reduce(Numbers.NONE, Numbers::orLarger);
    }
}
