package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.LinkErrors;
import dev.pdeservice.pde.model.Accuracy;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.solve.AccuracyReport;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.Summary;
import dev.pdeservice.pde.solve.plan.Footprint;
import dev.pdeservice.pde.solve.plan.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * The rounds of a solve to a tolerance or to targets. Small pilots find the orders and the grading, and then one leap
 * should land within the goals, so that the last solve is most of the cost. An excess is an error over what is allowed.
 */
final class Search {
    private static final int MOST_ROUNDS = 24;
    private static final int MOST_FAILURES = 4;

    /** The excess to aim at, since a near miss costs a whole further round. */
    private static final double AIM = 0.7;

    /** Unless errors fall at the scheme's order, the last pilot aims at this excess, from which a leap is accurate. */
    private static final double LAST_PILOT = 6;

    /** The most by which one round is to cut the excess, when the orders are the scheme's and when they are not. */
    private static final double LONG_LEAP = 4000;

    private static final double SHORT_LEAP = 64;

    /** The same for the round that shows whether targets need a graded grid at all. */
    private static final double PROBING_LEAP = 4;

    /** In node updates: about a second, which is what a round may take when it is not known to lead anywhere. */
    private static final double CHEAP = 4e8;

    /** In nodes times steps. After a larger run, a finer one is too dear just to confirm a jump, or chaos. */
    private static final long SMALL_RUN = 200_000;

    /** Targets wait for the fields to be seen, but not for longer than this many rounds: a jump never is. */
    private static final int ROUNDS_TO_SEE = 4;

    private final Designer designer;
    private final StudyRunner runner;
    private final Monitor monitor;
    private final List<AccuracyReport.Level> tried = new ArrayList<>();
    private String obstacle = "It was not reached in " + MOST_ROUNDS + " rounds.";
    private @Nullable Timing timing;
    private @Nullable Best best;
    private @Nullable RequiredResolution details;
    private Map<String, Round.Witness> witnesses = Map.of();

    /** What the coming round aims at, and how many rounds have fallen short of the final aim. */
    private double aim = Double.POSITIVE_INFINITY;

    private int misses;

    /** How many rounds in a row have done little better than the best before them. */
    private int stalls;

    /** How many of those left the field as rough between its nodes as it was, as a jump does and a smooth wave does not. */
    private int roughStalls;

    private double roughness;

    /**
     * What is kept of the best round so far.
     *
     * @param excess infinite if the estimate cannot be trusted
     * @param verdict how far it is from the goals, in the user's words
     */
    private record Best(Solution solution, Findings findings, double excess, String verdict) {
        static Best unmeasured(Solution solution, Accuracy.Goals goals) {
            Findings findings = new Findings(solution.problem());
            goals.targets().keySet().forEach(pointer -> findings.ofTarget(pointer, Double.NaN, false));
            return new Best(
                    solution,
                    findings,
                    Double.POSITIVE_INFINITY,
                    "The accuracy was not met: the error could not be estimated.");
        }
    }

    /** How long the last round took; NaN if there is no time limit. */
    private record Timing(Task task, double seconds) {
        /** A pilot's time is mostly overhead, so it is believed only up to a slow machine's pace. */
        private static final double MOST_SECONDS_PER_WORK = 2e-8;

        /** The work of explicit and of implicit steps is reckoned too roughly to compare, so then nodes are counted. */
        double secondsFor(Task next) {
            double growth = next.usesSolver() == task.usesSolver()
                    ? next.work() / task.work()
                    : (double) next.problem().grid().nodeCount()
                            / task.problem().grid().nodeCount();
            return Math.min(seconds * growth, MOST_SECONDS_PER_WORK * next.work());
        }
    }

    Search(Designer designer, StudyRunner runner, Monitor monitor) {
        this.designer = designer;
        this.runner = runner;
        this.monitor = monitor;
    }

    Solution from(Designer.Planned start) {
        Designer.Planned next = start;
        runner.expect(3 * start.task().work(), 0.02);
        for (int rounds = 0, failures = 0; next != null && rounds < MOST_ROUNDS; rounds++) {
            try {
                next = play(next);
            } catch (SolveFailedException | InvalidProblemException failure) {
                if (concerns(failure, "/accuracy/targets")) {
                    throw failure;
                }
                // A coarse grid may fail where a finer one would not.
                next = ++failures <= MOST_FAILURES && isOfCoarseness(failure)
                        ? doubled(next, missesCutout(failure))
                        : null;
                if (next == null && best == null) {
                    throw failure;
                }
                obstacle = "A solve on the way failed: " + failure.getMessage();
            } catch (CancellationException outOfTime) {
                if (best == null || monitor.isCancelled()) {
                    throw outOfTime;
                }
                obstacle = "The time limit ended the search.";
                next = null;
            }
        }
        Best last = Objects.requireNonNull(best);
        boolean met = last.excess() <= 1;
        return runner.conclude(
                last.solution(), last.findings(), met, tried, met ? List.of() : List.of(concession(last)));
    }

    /** Solves one round, and returns the next; null if the goals are met, or there is none worth trying. */
    private Designer.@Nullable Planned play(Designer.Planned planned) {
        double secondsBefore = monitor.secondsLeft();
        Bending path = new Bending(designer, planned.task(), runner.team());
        Solution solution = runner.solve(planned.task(), path);
        if (Objects.equals(solution.summary().steps(), 0L)) {
            best = givenAtTheStart(solution);
            return null;
        }
        // Should its relatives fail, a result with no estimate is still better than none.
        Best before =
                best == null || best.findings().estimate() == null ? Best.unmeasured(solution, designer.goals()) : best;
        best = before;
        runner.stopEarly(Math.min(2, 0.05 * monitor.secondsLeft()));
        Round round = new Round(runner, designer, planned, solution, path, witnesses);
        timing = new Timing(planned.task(), secondsBefore - monitor.secondsLeft());
        RequiredResolution required = details != null
                ? details
                : new RequiredResolution(
                        designer, solution.summary(), round.fields().faint(), runner.team());
        details = required;
        Best latest = judge(round, required);
        witnesses = round.witnesses();
        tried.add(StudyRunner.level(
                solution.problem(),
                solution.summary(),
                latest.findings().estimate(),
                latest.findings().order()));
        best = latest.excess() <= 1.5 * before.excess() ? latest : before;
        if (latest.excess() <= 1) {
            return null;
        }
        stalls = latest.excess() < 0.75 * before.excess() || tried.size() == 1 ? 0 : stalls + 1;
        double rough = round.fields().between().stream()
                .mapToDouble(LinkErrors::largest)
                .sum();
        roughStalls = stalls > 0 && rough > Math.max(1, roughness / 3) ? roughStalls + 1 : 0;
        // A grid that misses the data may be smooth for that reason.
        roughness = required.complaint(planned).isEmpty() ? rough : Double.POSITIVE_INFINITY;
        misses += aim <= AIM && tried.size() > 2 ? 1 : 0;
        return after(round, required);
    }

    /** A run that stops before its first step has only the values that it was given. */
    private Best givenAtTheStart(Solution solution) {
        Findings findings = new Findings(solution.problem());
        findings.exact();
        designer.goals().targets().keySet().forEach(pointer -> findings.ofTarget(pointer, 0, true));
        return new Best(solution, findings, 0, "");
    }

    private Best judge(Round round, RequiredResolution required) {
        boolean witnessed = designer.goals().targets().isEmpty()
                || (!tried.isEmpty() && (round.seesFields() || tried.size() >= ROUNDS_TO_SEE));
        Optional<String> complaint = required.complaint(round.planned());
        Optional<String> distrust =
                complaint.or(() -> Optional.of("The solves have not begun to converge, so that is a guess.")
                        .filter(text -> !round.isConverging() || !witnessed));
        return new Best(
                round.solution(),
                round.findings(witnessed && complaint.isEmpty()),
                distrust.isEmpty() ? round.excess() : Double.POSITIVE_INFINITY,
                round.describe() + distrust.map(text -> " " + text).orElse(""));
    }

    private Designer.@Nullable Planned after(Round round, RequiredResolution required) {
        Task now = round.planned().task();
        double goal = Math.max(AIM * Math.pow(0.8, misses), 3 * round.noise());
        if (round.noise() > 0.25 && round.excess() <= 6 * round.noise() && round.isConverging()) {
            obstacle = "That is the round-off of the solve.";
            return null;
        }
        if (round.fields().isChaotic() && !isSmallRun(round)) {
            obstacle = "The least change grows until it is as large as the field, as in chaos. End the run earlier.";
            return null;
        }
        if (hasJump(round) || stalls >= (isCheap(now) ? 8 : 2)) {
            obstacle = "Finer grids have stopped helping.";
            return null;
        }
        Refinement refinement = new Refinement(designer, round, required, tried.size() == 1, misses);
        double excess = refinement.excess();
        boolean probing = tried.size() == 1 && designer.goals().fields().isEmpty() && round.seesFields();
        double leap = round.isRegular() ? LONG_LEAP : probing ? PROBING_LEAP : SHORT_LEAP;
        boolean direct = excess <= 2 * LAST_PILOT || (round.isRegular() && excess <= leap * goal);
        // A round that only lacks a second witness must still be on another grid.
        double nearest = Math.min(excess / 2, direct ? goal : Math.max(goal, Math.max(LAST_PILOT, excess / leap)));
        Designer.Planned toGoal = affordable(refinement.aimedAt(Math.min(goal, nearest)));
        boolean inReach = toGoal != null;
        String limit = obstacle;
        double mostWork = !inReach ? 0 : now.work() * (stalls > 0 ? 6 : round.isRegular() ? Double.MAX_VALUE : 100);
        for (aim = nearest; aim < excess / 1.3 || aim == nearest; aim *= 1.5) {
            Designer.Planned next = aim == Math.min(goal, nearest) ? toGoal : affordable(refinement.aimedAt(aim));
            if (next != null && (isCheap(next.task()) || next.task().work() <= mostWork) && reserve(next)) {
                runner.expect(2 * next.task().work(), aim <= goal || !inReach ? 0.95 : 0.1);
                return next;
            }
            if (!(aim > 0)) {
                break;
            }
        }
        obstacle = inReach ? obstacle : limit;
        return null;
    }

    /** Whether the field has stayed rough for so long that it must jump. With diffusion, a front may only be thin. */
    private boolean hasJump(Round round) {
        if (designer.onlyCarries()) {
            return roughStalls >= (isSmallRun(round) ? 2 : 1);
        }
        return roughStalls >= 4 && round.planned().task().work() > CHEAP / 100;
    }

    private static boolean isSmallRun(Round round) {
        Summary summary = round.solution().summary();
        return summary.nodes() * Objects.requireNonNullElse(summary.steps(), 1L) < SMALL_RUN;
    }

    /** The work of adaptive steps in two and three dimensions is reckoned at many times what it is on small grids. */
    private boolean isCheap(Task task) {
        return task.work()
                <= CHEAP * (designer.adapts() && task.problem().grid().dimensions() > 1 ? 10 : 1);
    }

    private static boolean isOfCoarseness(RuntimeException failure) {
        return failure instanceof SolveFailedException failed
                ? failed.code() == SolveFailedException.Code.NOT_CONVERGED
                        || failed.code() == SolveFailedException.Code.DIVERGED
                : concerns(failure, "/domain/cutouts");
    }

    /** Whether a cutout fell between the grid lines, which a finer grid is sure to cure. */
    static boolean missesCutout(RuntimeException failure) {
        return concerns(failure, "/domain/cutouts/");
    }

    private static boolean concerns(RuntimeException failure, String pointer) {
        return failure instanceof InvalidProblemException invalid
                && invalid.faults().stream().allMatch(fault -> fault.pointer().startsWith(pointer));
    }

    /** @param sure whether refining will help, and so is worth any work */
    private Designer.@Nullable Planned doubled(Designer.Planned failed, boolean sure) {
        boolean fixedSteps = failed.task().step() != null;
        Design finer = designer.doubled(failed.design(), fixedSteps ? 4 : 1);
        // The solve that failed may be the coarsest of the round, and on a line it costs little to leave that far
        // behind.
        boolean twice = !sure && !fixedSteps && finer.spacings().size() == 1;
        Designer.Planned next = affordable(twice ? designer.doubled(finer, 1) : finer);
        return next != null && (sure || isCheap(next.task())) && reserve(next) ? next : null;
    }

    /** Null, with the obstacle noted, if a design is beyond the limits. */
    private Designer.@Nullable Planned affordable(Design design) {
        try {
            Designer.Planned planned = designer.plan(design);
            if (bytes(planned) > planned.task().limits().memoryBytes()) {
                obstacle = "The grid that it needs does not fit in memory.";
                return null;
            }
            if (timing != null && timing.secondsFor(planned.task()) > 0.8 * monitor.secondsLeft()) {
                obstacle = "The grid and steps that it needs would pass the time limit.";
                return null;
            }
            return planned;
        } catch (InvalidProblemException refusal) {
            obstacle = refusal.faults().get(0).code() == Fault.Code.TOO_LARGE
                    ? "The grid and steps that it needs are beyond the limits on size."
                    : "A finer grid was refused: " + refusal.getMessage();
            return null;
        }
    }

    private boolean reserve(Designer.Planned planned) {
        boolean granted = monitor.reserve(bytes(planned));
        obstacle = granted ? obstacle : "The memory for a finer grid is in use by other jobs.";
        return granted;
    }

    private long bytes(Designer.Planned planned) {
        return Round.bytes(planned.task()) + (best == null ? 0 : Footprint.of(best.solution()));
    }

    private Warning concession(Best last) {
        boolean ofFields = designer.hasTolerance();
        String advice = " If only some figures matter, such as a probe's value or a heat flow, name them in"
                + " accuracy.targets in place of the tolerance: they often converge where the whole field does not.";
        return new Warning(
                Warning.Code.TOLERANCE_NOT_MET,
                last.verdict() + " " + obstacle + (ofFields ? advice : ""),
                ofFields ? "/accuracy/tolerance" : "/accuracy/targets");
    }
}
