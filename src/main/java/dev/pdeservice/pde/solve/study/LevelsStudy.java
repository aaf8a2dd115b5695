package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.ErrorBudget;
import dev.pdeservice.pde.accuracy.Ladder;
import dev.pdeservice.pde.accuracy.Sample;
import dev.pdeservice.pde.grid.Grid;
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
import dev.pdeservice.pde.solve.Summary;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.solve.plan.Variant;
import java.util.ArrayList;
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
            LevelsStudy study = new LevelsStudy(first, level(first, count - 1, null), count);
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
    private static Task level(Task first, int level, @Nullable Double end) {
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
                    scheme.automatic() && step != null ? scheme : null, step == null ? 1 : (int) parts, end == null);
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
        return finest.resultBytes() + finest.bytesToCompare();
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
            RefinedSolves relatives = new RefinedSolves(bench, finest, result);
            List<Solved> levels = new ArrayList<>();
            for (int level = 0; level < count - 1; level++) {
                Solution solution = bench.solve(level(
                        first,
                        level,
                        Objects.requireNonNullElse(result.summary().time(), 0.0)));
                levels.add(new Solved(solution.problem(), solution.summary(), bench.samples(solution)));
            }
            levels.add(new Solved(result.problem(), result.summary(), relatives.own()));
            List<AccuracyReport.Level> table = new ArrayList<>();
            Findings findings = new Findings(first.problem());
            for (int level = 0; level < count; level++) {
                findings = findings(levels, level, relatives);
                table.add(StudyRunner.level(
                        levels.get(level).problem(),
                        levels.get(level).summary(),
                        findings.estimate(),
                        level < 2 ? null : order(levels, level, relatives)));
            }
            findings.checkResolved(result.summary(), result.problem().grid(), bench.team());
            return bench.conclude(result, findings, null, table, List.of());
        }
    }

    private record Solved(Problem problem, Summary summary, List<Sample> samples) {}

    /** A level's error, from the finest three levels that include it. */
    private Findings findings(List<Solved> levels, int level, RefinedSolves relatives) {
        int lowest = Math.max(0, Math.min(level, count - 3));
        int rung = level - lowest;
        Findings findings = new Findings(first.problem());
        for (int unknown = 0; unknown < relatives.unknowns(); unknown++) {
            Ladder ladder = ladder(levels, lowest, unknown, relatives);
            ErrorBudget budget = new ErrorBudget(
                    levels.get(level).samples().get(unknown), relatives.noise(unknown), relatives.team());
            budget.add(
                    ladder.error(rung),
                    count == 2 && level == 1
                            ? 1
                            : Comparison.doubt(
                                    rung, ladder, !first.problem().cutouts().isEmpty()));
            findings.inSpace(unknown, null, count == 2 ? null : ladder);
            findings.add(unknown, budget, budget.estimate());
        }
        return findings;
    }

    private @Nullable Double order(List<Solved> levels, int level, RefinedSolves relatives) {
        return IntStream.range(0, relatives.unknowns())
                .mapToObj(unknown -> ladder(levels, level - 2, unknown, relatives))
                .filter(ladder -> !ladder.isExact())
                .map(Ladder::order)
                .min(Double::compare)
                .orElse(null);
    }

    private Ladder ladder(List<Solved> levels, int lowest, int unknown, RefinedSolves relatives) {
        IntFunction<Sample> difference = n -> levels.get(n)
                .samples()
                .get(unknown)
                .minus(levels.get(n + 1).samples().get(unknown), relatives.team());
        int nominal = first.spaceOrder();
        return count == 2
                ? Ladder.ofPair(difference.apply(0), 2, nominal, relatives.noise(unknown), relatives.team())
                : new Ladder(
                        difference.apply(lowest),
                        difference.apply(lowest + 1),
                        2,
                        nominal,
                        relatives.noise(unknown),
                        relatives.team());
    }
}
