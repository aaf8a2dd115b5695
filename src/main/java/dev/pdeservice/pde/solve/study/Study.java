package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Accuracy;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.plan.PlanningContext;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.solve.plan.Variant;
import dev.pdeservice.pde.solve.run.Run;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The solves that one problem calls for: one, or as many as it takes to learn the error. */
public sealed interface Study permits Study.Single, EstimateStudy, LevelsStudy, ToleranceStudy {

    /** Refuses whatever cannot run, but for an unstable step. */
    static Study of(Problem problem, PlanningContext terms) {
        Accuracy accuracy = problem.accuracy();
        if (accuracy instanceof Accuracy.Tolerance tolerance) {
            Map<String, Accuracy.Allowance> fields = new LinkedHashMap<>();
            Stream.concat(
                            problem.unknowns().stream().map(Unknown::name),
                            problem.lumps().scalarNames())
                    .forEach(name -> fields.put(name, new Accuracy.Allowance(tolerance.value(), false)));
            return ToleranceStudy.of(problem, new Accuracy.Goals(fields, Map.of(), tolerance.openAxes()), terms);
        }
        if (accuracy instanceof Accuracy.Goals goals) {
            return ToleranceStudy.of(problem, goals, terms);
        }
        Task first = Task.of(problem, terms, Variant.AS_ASKED);
        if (accuracy instanceof Accuracy.Levels levels) {
            return LevelsStudy.of(first, levels.count());
        }
        return accuracy == null ? new Single(first) : EstimateStudy.of(first);
    }

    /** The solve on the spec's own grid, or on the first that is tried. */
    Task first();

    /** The most memory at any one time, the result included, unless more is reserved as it runs. */
    long memoryBytes();

    long resultBytes();

    double work();

    /** What to add to an analysis of the first solve; may be empty. */
    String remark();

    Solution run(Monitor monitor);

    /** A problem that asks nothing of its accuracy. */
    record Single(Task first) implements Study {
        @Override
        public long memoryBytes() {
            return first.memoryBytes();
        }

        @Override
        public long resultBytes() {
            return first.resultBytes();
        }

        @Override
        public double work() {
            return first.work();
        }

        @Override
        public String remark() {
            return "";
        }

        @Override
        public Solution run(Monitor monitor) {
            try (Team team = Team.of(first.limits().threads(), monitor::isCancelled)) {
                return Run.solve(first, team, monitor::progress, monitor);
            }
        }
    }
}
