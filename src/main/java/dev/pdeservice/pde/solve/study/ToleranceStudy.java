package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.model.Accuracy;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.plan.PlanningContext;
import dev.pdeservice.pde.solve.plan.Task;

/**
 * Chooses grid and steps until the error is within a tolerance, or some targets. Its memory is that of its first round; each later one
 * reserves its own through {@link Monitor#reserve}.
 */
record ToleranceStudy(Designer designer, Designer.Planned start) implements Study {
    /** A guess at how many times the first round's work the search will take. */
    private static final double TYPICAL_GROWTH = 1000;

    private static final int MOST_DOUBLINGS = 4;

    static ToleranceStudy of(Problem problem, Accuracy.Goals wanted, PlanningContext terms) {
        SummaryFigures.check(problem, wanted.targets().keySet());
        Designer designer = new Designer(problem, ScalarSeries.asTargets(problem, wanted), terms);
        return new ToleranceStudy(designer, firstToSeeCutouts(designer));
    }

    private static Designer.Planned firstToSeeCutouts(Designer designer) {
        Design design = designer.first();
        for (int doublings = 0; ; doublings++) {
            try {
                return designer.plan(design);
            } catch (InvalidProblemException refusal) {
                if (doublings == MOST_DOUBLINGS || !Search.missesCutout(refusal)) {
                    throw refusal;
                }
                design = designer.doubled(design, 1);
            }
        }
    }

    @Override
    public Task first() {
        return start.task();
    }

    @Override
    public long memoryBytes() {
        return Math.min(first().limits().memoryBytes(), Round.bytes(first()));
    }

    @Override
    public long resultBytes() {
        return first().resultBytes();
    }

    @Override
    public double work() {
        return TYPICAL_GROWTH * first().work();
    }

    @Override
    public String remark() {
        return "These figures are for the first grid that is tried; the accuracy that is asked for decides the last.";
    }

    @Override
    public Solution run(Monitor monitor) {
        try (StudyRunner bench = new StudyRunner(first().limits(), monitor)) {
            return new Search(designer, bench, monitor).from(start);
        }
    }
}
