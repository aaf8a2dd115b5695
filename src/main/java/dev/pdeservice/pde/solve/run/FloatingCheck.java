package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.plan.PlanningContext;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.solve.plan.Variant;

/**
 * Judges a steady unknown whose level nothing fixes. Its sources and inflows must cancel, but on a grid they do so only
 * up to the discretisation error. That error changes with the grid, and a true surplus does not.
 */
final class FloatingCheck {
    private static final double ROUND_OFF = 1e-9;

    /** Below this many nodes the second grid is the finer one. */
    private static final long SMALL = 40_000;

    private FloatingCheck() {}

    /** Returns the warning that the level is arbitrary, or fails. */
    static Warning apply(Task task, int unknown, double surplus, double turnover, Team team) {
        Unknown spec = task.problem().unknowns().get(unknown);
        if (surplus > ROUND_OFF * turnover && surplus > roughness(task.problem()) * turnover) {
            double other = surplusOnAnotherGrid(task, unknown, team);
            // At first order, halving the spacing takes away half the error; 3 leaves a margin.
            if (surplus > 3 * Math.abs(surplus - other)) {
                throw new SolveFailedException(
                        SolveFailedException.Code.ILL_POSED,
                        "There is no steady state for '" + spec.name()
                                + "': nothing fixes its level, and its sources and inflows"
                                + " leave a net " + Figures.brief(surplus)
                                + ". Balance them, fix a value or add convection on some"
                                + " boundary, or add 'time'.",
                        spec.pointer() + "/boundaries");
            }
        }
        return new Warning(
                Warning.Code.LEVEL_ARBITRARY,
                "Nothing fixes the level of '" + spec.name()
                        + "', so any constant may be added to it. It is given with mean zero.");
    }

    /** The share of all flows that may be error even if two grids agree: cut cells and node values do not refine evenly. */
    private static double roughness(Problem problem) {
        int intervals =
                problem.grid().axes().stream().mapToInt(Axis::intervals).min().orElseThrow();
        boolean sampled = new ProblemTraits(problem)
                .formulas()
                .anyMatch(f -> problem.grid().axisNames().stream().anyMatch(axis -> f.knots(axis).length > 0));
        return problem.cutouts().isEmpty() && !sampled ? 0 : Math.min(0.02, 4.0 / intervals / intervals);
    }

    private static double surplusOnAnotherGrid(Task task, int unknown, Team team) {
        Grid grid = task.problem().grid();
        boolean finer = grid.nodeCount() < SMALL;
        Problem other = task.problem()
                .withGrid(grid.withAxes(grid.axes().stream()
                        .map(axis ->
                                axis.withIntervals(finer ? 2 * axis.intervals() : Math.max(2, axis.intervals() / 2)))
                        .toList()));
        Limits roomy = new Limits(
                Long.MAX_VALUE,
                Long.MAX_VALUE,
                task.limits().frames(),
                task.limits().steps(),
                task.limits().threads());
        return new Run(
                        Task.of(
                                other,
                                new PlanningContext(roomy, () -> false, false, false),
                                new Variant(null, 1, false)),
                        team)
                .compute(fraction -> {})
                .surplus()
                .getOrDefault(unknown, 0.0);
    }
}
