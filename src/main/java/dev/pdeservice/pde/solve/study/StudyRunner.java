package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.solve.AccuracyReport;
import dev.pdeservice.pde.solve.Frames;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.Summary;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.solve.run.Run;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the solves of one study on one team, and keeps count of their cost and of the whole study's progress. */
final class StudyRunner implements AutoCloseable {
    private final long started = System.nanoTime();
    private final Monitor monitor;
    private final Team team;
    private int solves;
    private double progress;
    private double ceiling;
    private double expectedWork = 1;
    private double doneWork;
    private double floor;
    private volatile double secondsToSpare = Double.NEGATIVE_INFINITY;

    StudyRunner(Limits limits, Monitor monitor) {
        this.monitor = monitor;
        this.team = Team.of(limits.threads(), () -> monitor.isCancelled() || monitor.secondsLeft() < secondsToSpare);
    }

    Team team() {
        return team;
    }

    /** The coming solves, of about this much work in all, take progress from where it is to a fraction. */
    void expect(double work, double fraction) {
        floor = progress;
        ceiling = Math.max(progress, fraction);
        expectedWork = work;
        doneWork = 0;
    }

    /** From now on solves are cancelled this long before the time limit, while there is still time to give a result. */
    void stopEarly(double seconds) {
        secondsToSpare = seconds;
    }

    Solution solve(Task task) {
        return solve(task, (fields, time) -> {});
    }

    Solution solve(Task task, ObjDoubleConsumer<Frames> observer) {
        solves++;
        double before = doneWork;
        doneWork += task.work();
        return Run.solve(task, team, fraction -> report(before + fraction * task.work()), monitor, observer);
    }

    private synchronized void report(double work) {
        progress = Math.max(progress, floor + (ceiling - floor) * Math.min(1, work / expectedWork));
        monitor.progress(progress);
    }

    /** The solution with its accuracy, and the time of the whole study. */
    Solution conclude(
            Solution solution,
            Findings findings,
            @Nullable Boolean met,
            List<AccuracyReport.Level> levels,
            List<Warning> warnings) {
        Summary own = solution.summary();
        double seconds = (System.nanoTime() - started) / 1e9;
        Summary summary = own.concluded(
                seconds,
                findings.report(met, levels, solves, seconds / own.solveSeconds()),
                Stream.of(own.warnings(), findings.warnings(met != null), warnings)
                        .flatMap(List::stream)
                        .toList());
        return new Solution(solution.problem(), solution.times(), solution.frames(), solution.history(), summary);
    }

    /** One row of a table of levels. The true error is only copied; no estimate reads it. */
    static AccuracyReport.Level level(
            Problem problem, Summary summary, @Nullable Double estimate, @Nullable Double order) {
        Map<String, Integer> intervals = new LinkedHashMap<>();
        problem.grid().axes().forEach(axis -> intervals.put(axis.name(), axis.intervals()));
        Map<String, Double> probes = new LinkedHashMap<>();
        summary.fields()
                .forEach((field, figures) -> figures.probes()
                        .forEach((probe, reading) ->
                                probes.put(problem.hasNamedFields() ? field + "." + probe : probe, reading.value())));
        Double error = summary.fields().values().stream()
                .flatMap(figures -> Stream.ofNullable(figures.error()))
                .map(FieldSummary.ErrorNorms::max)
                .max(Double::compare)
                .orElse(null);
        return new AccuracyReport.Level(summary.nodes(), intervals, summary.steps(), estimate, error, order, probes);
    }

    @Override
    public void close() {
        team.close();
    }
}
