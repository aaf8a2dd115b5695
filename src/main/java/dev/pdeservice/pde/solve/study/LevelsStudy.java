package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.BoundaryJumps;
import dev.pdeservice.pde.accuracy.ErrorBudget;
import dev.pdeservice.pde.accuracy.Ladder;
import dev.pdeservice.pde.accuracy.Sample;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.scheme.Adaptive;
import dev.pdeservice.pde.scheme.catalog.CompactScheme;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.AccuracyReport;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.solve.plan.Variant;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A convergence study. Each level halves the spacing, and shortens the step so that its error falls as fast.
 *
 * @param finest the last level, whose result is returned
 */
record LevelsStudy(Task first, Task finest, int count) implements Study {

    static LevelsStudy of(Task first, int count) {
        Grid grid = first.problem().grid();
        double nodes = grid.nodeCount() * Math.pow(2, (count - 1.0) * grid.dimensions());
        try {
            if (nodes > 8.0 * first.limits().nodes()
                    || nodes * Double.BYTES > 8.0 * first.limits().memoryBytes()) {
                throw tooLarge(count, "It would have about " + Figures.brief(nodes) + " nodes.");
            }
            LevelsStudy study = new LevelsStudy(first, level(first, count - 1, null, true), count);
            if (study.memoryBytes() > first.limits().memoryBytes()) {
                throw tooLarge(count, "It does not fit in memory beside the others.");
            }
            return study;
        } catch (InvalidProblemException refusal) {
            Fault fault = refusal.faults().get(0);
            boolean ofOneSolve =
                    fault.code() == Fault.Code.TOO_LARGE && !fault.pointer().startsWith("/accuracy");
            throw ofOneSolve ? tooLarge(count, fault.detail()) : refusal;
        }
    }

    private static InvalidProblemException tooLarge(int count, String why) {
        return new InvalidProblemException(
                "/accuracy/levels",
                Fault.Code.TOO_LARGE,
                "The finest of " + count + " levels is too large: ask for fewer. " + why);
    }

    /** @param end when the finest level stopped; null for the finest itself */
    private static Task level(Task first, int level, @Nullable Double end, boolean keepsFrames) {
        Problem problem = first.problem();
        Grid grid = RefinedSolves.scaled(problem.grid(), axis -> Math.scalb(1.0, level));
        TimeSpan span = problem.time();
        TimeScheme scheme = first.settledScheme();
        if (span == null || scheme == null) {
            return Task.of(problem.withGrid(grid), first.terms(), Variant.AS_ASKED);
        }
        int perLevel =
                scheme.order() == 1 || scheme instanceof CompactScheme ? 4 : Math.max(2, first.stepsPerHalving());
        double tolerance =
                Objects.requireNonNullElse(span.tolerance(), Adaptive.DEFAULT_TOLERANCE) / Math.pow(8, level);
        Double step = first.hasMovingStep() ? null : first.step();
        for (double parts = Math.pow(perLevel, level); ; parts *= 2) {
            TimeSpan refined = new TimeSpan(
                    span.start(),
                    end == null ? span.end() : end,
                    step == null ? null : step / parts,
                    first.step() == null ? Math.max(1e-13, tolerance) : null,
                    end == null ? span.stopWhen() : null);
            Problem next = problem.withGrid(grid).solvedOnce(refined, problem.method());
            Variant variant = new Variant(
                    scheme.automatic() && step != null ? scheme : null,
                    step == null ? 1 : (int) parts,
                    end == null || keepsFrames);
            Task task = Task.of(next, first.terms(), variant);
            // Cut cells may tighten the limit faster than the spacing does.
            if (level == 0
                    || first.instability().isPresent()
                    || task.instability().isEmpty()
                    || step == null) {
                return task;
            }
        }
    }

    @Override
    public long memoryBytes() {
        return (comparesFrames() ? 2 : 1) * finest.resultBytes() + finest.bytesToCompare();
    }

    /** The frames of all the coarser levels together take less than those of the finest. */
    private boolean comparesFrames() {
        return 2 * finest.resultBytes() + finest.bytesToCompare()
                <= first.limits().memoryBytes();
    }

    @Override
    public long resultBytes() {
        return finest.resultBytes();
    }

    @Override
    public double work() {
        return finest.work() * (1 + 1 / (Math.pow(2, first.problem().grid().dimensions()) - 1));
    }

    @Override
    public String remark() {
        return "These figures are for the first of " + count + " levels; the last has "
                + finest.problem().grid().nodeCount() + " nodes.";
    }

    @Override
    public Solution run(Monitor monitor) {
        try (StudyRunner bench = new StudyRunner(first.limits(), monitor)) {
            bench.expect(work(), 0.99);
            // The finest goes first, since it says when a run that may stop early ends.
            Solution result = bench.solve(finest);
            if (Objects.equals(result.summary().steps(), 0L)) {
                return bench.conclude(
                        result,
                        Findings.none(first.problem(), "The run stopped before its first step."),
                        null,
                        List.of(),
                        List.of());
            }
            double end = Objects.requireNonNullElse(result.summary().time(), 0.0);
            List<Solution> levels = IntStream.range(0, count)
                    .mapToObj(level ->
                            level == count - 1 ? result : bench.solve(level(first, level, end, comparesFrames())))
                    .toList();
            Team team = bench.team();
            Table last = new Table(levels, result.frameCount() - 1, first.spaceOrder(), team);
            List<AccuracyReport.Level> table = IntStream.range(0, count)
                    .mapToObj(level -> StudyRunner.level(
                                    levels.get(level).problem(),
                                    levels.get(level).summary(),
                                    last.findings(level).estimate(),
                                    level < 2 ? null : last.order(level))
                            .withChange(level == 0 ? null : last.change(level)))
                    .toList();
            Findings findings = last.findings(count - 1);
            if (comparesFrames()) {
                findings.ofFrames(Findings.byFrame(
                        result,
                        findings,
                        frame -> new Table(levels, frame, first.spaceOrder(), team).findings(count - 1)));
            }
            findings.checkResolved(result.summary(), result.problem().grid(), team);
            return bench.conclude(result, findings, null, table, List.of());
        }
    }

    /** One frame on all the levels. */
    private record Table(List<Solution> levels, int frame, int nominal, Team team) {

        /** A level's error, from the finest three levels that include it. */
        Findings findings(int level) {
            Problem problem = levels.get(level).problem();
            int count = levels.size();
            int lowest = Math.max(0, Math.min(level, count - 3));
            int rung = level - lowest;
            Findings findings = new Findings(problem);
            for (int unknown = 0; unknown < problem.unknowns().size(); unknown++) {
                Subject subject = subject(unknown);
                Ladder ladder = ladder(lowest, subject);
                ErrorBudget budget = new ErrorBudget(subject.in(levels.get(level)), subject.noise(), team);
                boolean cut = !problem.cutouts().isEmpty();
                budget.add(ladder.error(rung), count == 2 && level == 1 ? 1 : Comparison.doubt(rung, ladder, cut));
                findings.inSpace(unknown, null, count == 2 ? null : ladder);
                findings.add(unknown, budget, budget.estimate());
            }
            return findings;
        }

        @Nullable
        Double order(int level) {
            return IntStream.range(0, levels.get(level).problem().unknowns().size())
                    .mapToObj(unknown -> ladder(level - 2, subject(unknown)))
                    .filter(ladder -> !ladder.isExact())
                    .map(Ladder::order)
                    .min(Double::compare)
                    .orElse(null);
        }

        /** How much a level differs from the one before; nothing if only by round-off. */
        @Nullable
        Double change(int level) {
            return IntStream.range(0, levels.get(level).problem().unknowns().size())
                    .mapToObj(unknown -> ladder(Math.max(0, level - 2), subject(unknown)))
                    .filter(ladder -> !ladder.isExact())
                    .map(ladder -> level == 1 ? ladder.firstDifference() : ladder.difference())
                    .max(Double::compare)
                    .orElse(null);
        }

        private Subject subject(int unknown) {
            return Subject.frame(levels.get(levels.size() - 1), unknown, frame, BoundaryJumps.NONE, team);
        }

        private Ladder ladder(int lowest, Subject subject) {
            IntFunction<Sample> difference = n -> subject.in(levels.get(n)).minus(subject.in(levels.get(n + 1)), team);
            return levels.size() == 2
                    ? Ladder.ofPair(difference.apply(0), 2, nominal, subject.noise(), team)
                    : new Ladder(
                            difference.apply(lowest), difference.apply(lowest + 1), 2, nominal, subject.noise(), team);
        }
    }
}
