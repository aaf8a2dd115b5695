package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.solve.AccuracyReport;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.plan.Footprint;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * The rounds of a solve to a tolerance. Small pilots find the orders and the axes that matter, and then one leap should
 * land within it, so that the last solve is most of the cost.
 */
final class Search {
    private static final int MOST_ROUNDS = 16;

    /** The most that an axis is refined in one round, when the orders are the scheme's and when they are not. */
    private static final double LONG_LEAP = 64;

    private static final double SHORT_LEAP = 4;

    /** Each round does at least this many times the work of the last, which bounds the sum. */
    private static final double LEAST_GROWTH = 2.5;

    /** In node updates: the most that a round may take when the tolerance is out of reach anyway. */
    private static final double CONSOLATION = 4e8;

    private static final int MOST_FAILURES = 4;

    private final Designer designer;
    private final double tolerance;
    private final StudyRunner bench;
    private final Monitor monitor;
    private final List<AccuracyReport.Level> tried = new ArrayList<>();
    private String obstacle = "It was not reached in " + MOST_ROUNDS + " rounds.";
    private double secondsPerWork;

    /** What is kept of the best round so far. */
    private record Best(Solution solution, Findings findings, double estimate, boolean resolved) {
        static Best unmeasured(Solution solution) {
            return new Best(solution, new Findings(solution.problem()), Double.POSITIVE_INFINITY, true);
        }

        boolean isBeatenBy(Best later) {
            return !resolved || later.estimate <= 1.5 * estimate || Double.isInfinite(estimate);
        }
    }

    Search(Designer designer, double tolerance, StudyRunner bench, Monitor monitor) {
        this.designer = designer;
        this.tolerance = tolerance;
        this.bench = bench;
        this.monitor = monitor;
    }

    Solution from(Designer.Planned start) {
        Best best = null;
        Designer.Planned next = start;
        RequiredResolution details = null;
        bench.expect(3 * start.task().work(), 0.02);
        for (int rounds = 0, failures = 0; next != null && rounds < MOST_ROUNDS; rounds++) {
            try {
                long started = System.nanoTime();
                Solution solution = bench.solve(next.task());
                // Should its relatives fail, a result with no estimate is still better than none.
                best = best == null || best.findings().estimate() == null ? Best.unmeasured(solution) : best;
                bench.stopEarly(Math.min(2, 0.05 * monitor.secondsLeft()));
                Round round = new Round(bench, next, solution, tolerance);
                secondsPerWork =
                        (System.nanoTime() - started) / 1e9 / next.task().work();
                details = details == null
                        ? new RequiredResolution(designer, round.solution().summary(), tolerance, bench.team())
                        : details;
                Best latest = new Best(
                        round.solution(), round.findings(), round.estimate(), details.areResolvedBy(round.design()));
                tried.add(StudyRunner.level(
                        latest.solution().problem(),
                        latest.solution().summary(),
                        latest.findings().estimate(),
                        latest.findings().order()));
                if (latest.resolved() && latest.estimate() <= tolerance) {
                    return bench.conclude(latest.solution(), latest.findings(), true, tried, List.of());
                }
                best = best.isBeatenBy(latest) ? latest : best;
                next = after(round, details, best);
            } catch (SolveFailedException | InvalidProblemException failure) {
                // A coarse grid may fail where a finer one would not.
                next = ++failures <= MOST_FAILURES && isOfCoarseness(failure)
                        ? doubled(next, best, missesCutout(failure))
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
        return concede(Objects.requireNonNull(best), details);
    }

    private static boolean isOfCoarseness(RuntimeException failure) {
        return failure instanceof SolveFailedException failed
                ? failed.code() == SolveFailedException.Code.NOT_CONVERGED
                        || failed.code() == SolveFailedException.Code.DIVERGED
                : ((InvalidProblemException) failure)
                        .faults().stream().allMatch(fault -> fault.pointer().startsWith("/domain/cutouts"));
    }

    /** Whether a cutout fell between the grid lines, which a finer grid is sure to cure. */
    static boolean missesCutout(RuntimeException failure) {
        return failure instanceof InvalidProblemException invalid
                && invalid.faults().stream().allMatch(fault -> fault.pointer().startsWith("/domain/cutouts/"));
    }

    /** @param sure whether refining will help, and so is worth any work */
    private Designer.@Nullable Planned doubled(Designer.Planned failed, @Nullable Best best, boolean sure) {
        Designer.Planned next = affordable(failed.design().doubled(failed.task().step() == null ? 1 : 4), best);
        return next != null && (sure || next.task().work() <= CONSOLATION) && reserve(next, best) ? next : null;
    }

    /** The next round's design, or null if there is none worth trying. */
    private Designer.@Nullable Planned after(Round round, RequiredResolution details, Best best) {
        Design now = round.design();
        double target = Math.max(tolerance, 4 * round.noise());
        if (tolerance < 4 * round.noise() && details.areResolvedBy(now) && round.estimate() <= target) {
            obstacle = "It is below the round-off of the solve, about " + Figures.brief(round.noise()) + ".";
            return null;
        }
        // While the data are not resolved, differences between grids say nothing of what is needed.
        Design wanted = details.areResolvedBy(now) ? round.wanted(target) : details.resolving(now);
        double growth = now.growthTo(wanted);
        if (growth < LEAST_GROWTH && details.areResolvedBy(now)) {
            wanted = growth > 1.01 ? now.towards(wanted, Math.log(LEAST_GROWTH) / Math.log(growth)) : evenlyFiner(now);
        }
        double leap = round.isRegular() || !details.areResolvedBy(now) ? LONG_LEAP : SHORT_LEAP;
        double ratio = now.largestRatioTo(wanted);
        double share = ratio <= leap ? 1 : wellShort(leap, ratio, now.growthTo(wanted));
        boolean inReach = affordable(wanted, best) != null;
        String limit = obstacle;
        for (; now.growthTo(now.towards(wanted, share)) >= 1.5 || share == 1; share *= 0.8) {
            Designer.Planned next = affordable(now.towards(wanted, share), best);
            if (next != null && (inReach || next.task().work() <= CONSOLATION) && reserve(next, best)) {
                bench.expect(2 * next.task().work(), share == 1 || !inReach ? 0.95 : 0.1);
                return next;
            }
        }
        obstacle = (inReach ? obstacle : limit) + singularity(round);
        return null;
    }

    /** The share of the way to go when the goal is beyond one leap, such that this round stays cheap beside the last. */
    private static double wellShort(double leap, double ratio, double growth) {
        double bySpacing = Math.log(Math.min(leap, ratio / 3)) / Math.log(ratio);
        double byWork = 1 - Math.log(10) / Math.log(growth);
        return Math.min(bySpacing, Math.max(0.5, byWork));
    }

    private static Design evenlyFiner(Design now) {
        double factor = Math.pow(LEAST_GROWTH, 1.0 / now.intervals().size());
        return new Design(now.intervals().stream().map(n -> factor * n).toList(), now.steps(), now.tolerance());
    }

    private static String singularity(Round round) {
        return round.order() < 1.2
                ? " The error falls only at order " + Figures.brief(Math.rint(100 * round.order()) / 100)
                        + ", as it does at a singularity."
                : "";
    }

    /** Null, with the obstacle noted, if a design is beyond the limits. */
    private Designer.@Nullable Planned affordable(Design design, @Nullable Best best) {
        try {
            Designer.Planned planned = designer.plan(design);
            if (bytes(planned, best) > planned.task().limits().memoryBytes()) {
                obstacle = "The grid that it needs does not fit in memory.";
                return null;
            }
            // A pilot's time is mostly overhead, so it is believed only up to a slow machine's pace.
            if (Math.min(secondsPerWork, 2e-8) * planned.task().work() > 0.8 * monitor.secondsLeft()) {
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

    private boolean reserve(Designer.Planned planned, @Nullable Best best) {
        boolean granted = monitor.reserve(bytes(planned, best));
        obstacle = granted ? obstacle : "The memory for a finer grid is in use by other jobs.";
        return granted;
    }

    private static long bytes(Designer.Planned planned, @Nullable Best best) {
        return planned.task().resultBytes()
                + planned.task().bytesToCompare()
                + (best == null ? 0 : Footprint.of(best.solution()));
    }

    private Solution concede(Best best, @Nullable RequiredResolution details) {
        Double estimate = best.findings().estimate();
        String reached;
        if (details != null && !best.resolved()) {
            reached = details.complaint() + " The estimate may be far too low.";
        } else if (estimate == null) {
            reached = "The error could not be estimated.";
        } else if (Double.isInfinite(best.estimate())) {
            reached = "The solves have not begun to converge, so the estimate is a guess.";
        } else {
            reached = "The error is about " + Figures.brief(estimate) + ".";
        }
        Warning warning = new Warning(
                Warning.Code.TOLERANCE_NOT_MET,
                "The tolerance " + Figures.brief(tolerance) + " was not met. " + reached + " " + obstacle);
        return bench.conclude(best.solution(), best.findings(), false, tried, List.of(warning));
    }
}
