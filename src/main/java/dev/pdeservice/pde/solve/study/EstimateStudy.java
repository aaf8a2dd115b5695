package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.BoundaryJumps;
import dev.pdeservice.pde.accuracy.ErrorBudget;
import dev.pdeservice.pde.accuracy.Sample;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.plan.Schedule;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.solve.plan.Variant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem as it is given, and estimates the error from finer grids if they are affordable, else coarser ones.
 *
 * @param rung as in {@link Comparison}
 */
record EstimateStudy(Task first, int rung) implements Study {
    /** The most work, in node updates, for a grid twice and four times as fine. */
    private static final double[] AFFORDABLE = {2e9, 3e10};

    /** The fewest intervals with which an axis can be halved once, and twice, and still tell an order. */
    private static final int[] FEWEST = {1, 8, 16};

    static EstimateStudy of(Task first) {
        int intervals = first.problem().grid().axes().stream()
                .mapToInt(Axis::intervals)
                .min()
                .orElseThrow();
        EstimateStudy fitting = null;
        for (int rung = 0; rung <= 2; rung++) {
            EstimateStudy study = new EstimateStudy(first, rung);
            boolean fits = study.memoryBytes() <= first.limits().memoryBytes()
                    && study.growth() * first.problem().grid().nodeCount()
                            <= first.limits().nodes();
            if (fits && (intervals >= FEWEST[rung] || (fitting == null && intervals >= 2 * rung))) {
                fitting = study;
                if (rung == 2 || study.work() <= AFFORDABLE[rung]) {
                    break;
                }
            }
        }
        if (fitting == null) {
            throw new InvalidProblemException(
                    "/accuracy/estimate",
                    Fault.Code.TOO_LARGE,
                    "The solves that would estimate the error do not fit in memory beside this one. Use fewer intervals.");
        }
        return fitting;
    }

    /** How many times as many nodes the finest grid has. */
    private double growth() {
        return Math.pow(2, (2 - rung) * first.problem().grid().dimensions());
    }

    @Override
    public long memoryBytes() {
        return bytesForLastFrame() + (comparesFrames() ? bytesForFrames() : 0);
    }

    private long bytesForLastFrame() {
        return first.resultBytes() + (long) (growth() * first.bytesToCompare());
    }

    /** The finest grid may be solved with two steps, and the spec's own with several. */
    private long bytesForFrames() {
        return Schedule.frameCount(first.problem()) > 2 ? (long) ((3 * growth() + 3) * first.resultBytes()) : 0;
    }

    private boolean comparesFrames() {
        return bytesForLastFrame() + bytesForFrames() <= first.limits().memoryBytes();
    }

    @Override
    public long resultBytes() {
        return first.resultBytes();
    }

    @Override
    public double work() {
        double shorterSteps = Math.pow(first.stepsPerHalving(), 2.0 - rung);
        return first.work() * (1.5 * growth() * shorterSteps + (first.scheme() == null ? 1 : rung == 2 ? 2 : 7));
    }

    @Override
    public String remark() {
        return "The error is estimated from "
                + List.of("two finer grids.", "a finer grid and a coarser one.", "two coarser grids.")
                        .get(rung);
    }

    @Override
    public Solution run(Monitor monitor) {
        try (StudyRunner bench = new StudyRunner(first.limits(), monitor)) {
            bench.expect(work(), 0.99);
            Solution solution = bench.solve(first);
            return bench.conclude(solution, findings(bench, solution), null, List.of(), List.of());
        }
    }

    private Findings findings(StudyRunner bench, Solution solution) {
        if (Objects.equals(solution.summary().steps(), 0L)) {
            return Findings.none(first.problem(), "The run stopped before its first step.");
        }
        try {
            try {
                return estimate(bench, solution, false);
            } catch (SolveFailedException | InvalidProblemException failure) {
                if (first.scheme() == null) {
                    throw failure;
                }
                // The user's scheme may not survive on another grid, where one of the service's choosing does.
                return estimate(bench, solution, true);
            }
        } catch (SolveFailedException | InvalidProblemException failure) {
            return Findings.none(first.problem(), "A solve on a related grid failed: " + failure.getMessage());
        }
    }

    private Findings estimate(StudyRunner bench, Solution solution, boolean otherScheme) {
        Task reference = reference(solution, otherScheme);
        RefinedSolves relatives = new RefinedSolves(
                bench,
                reference == null ? first : reference,
                reference == null ? solution : bench.solve(reference),
                course());
        Comparison comparison = new Comparison(relatives, rung);
        Findings findings = ofFrame(solution, solution.frameCount() - 1, relatives, comparison);
        if (comparesFrames()) {
            findings.ofFrames(
                    Findings.byFrame(solution, findings, frame -> ofFrame(solution, frame, relatives, comparison)));
        }
        findings.checkResolved(solution.summary(), comparison.grid(2), bench.team());
        return findings;
    }

    private RefinedSolves.Course course() {
        return comparesFrames() ? RefinedSolves.Course.ALL_FRAMES : RefinedSolves.Course.LAST_FRAME;
    }

    private Findings ofFrame(Solution solution, int frame, RefinedSolves relatives, Comparison comparison) {
        Findings findings = new Findings(first.problem());
        Solution anchor = relatives.own();
        int matching = frame == solution.frameCount() - 1 ? anchor.frameCount() - 1 : frame;
        for (int unknown = 0; unknown < first.problem().unknowns().size(); unknown++) {
            Subject subject = Subject.frame(anchor, unknown, matching, BoundaryJumps.NONE, relatives.team());
            ErrorBudget budget = new ErrorBudget(subject.in(solution), subject.noise(), relatives.team());
            comparison.fill(budget, findings, unknown, subject);
            double ownMethod = 0;
            if (!anchor.equals(solution)) {
                Sample departure = subject.in(solution).minus(subject.in(anchor), relatives.team());
                budget.add(departure, 0.02);
                ownMethod = rung == 2 ? departure.largest() : 0;
            }
            findings.add(unknown, budget, Math.max(budget.estimate(), ownMethod));
        }
        return findings;
    }

    /**
     * A solve on the same grid to measure from, where the user's cannot serve: its solver was told to stop early, or its
     * steps were unstable or uneven. Null if the user's can.
     */
    private @Nullable Task reference(Solution solution, boolean otherScheme) {
        Problem problem = first.problem();
        Method method = problem.method();
        TimeSpan span = problem.time();
        TimeScheme scheme = first.settledScheme();
        double end = Objects.requireNonNullElse(solution.summary().time(), 0.0);
        boolean unstable =
                solution.summary().warnings().stream().anyMatch(warning -> warning.code() == Warning.Code.UNSTABLE);
        if (span != null && scheme != null && (otherScheme || unstable || first.hasMovingStep())) {
            Double step = first.traits().all(Physics.Order.SECOND) ? first.step() : null;
            TimeSpan steady = new TimeSpan(span.start(), end, step, null, null);
            return Task.of(
                    RefinedSolves.plain(problem, Method.Scheme.AUTO, steady),
                    first.terms(),
                    new Variant(null, 1, comparesFrames()));
        }
        boolean loose =
                method.tolerance() != null || method.stopPercent() != null || method.solver() == Method.Solver.LIEBMANN;
        return loose ? RefinedSolves.relative(first, problem.grid(), 1, end, course()) : null;
    }
}
