package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.ErrorBudget;
import dev.pdeservice.pde.accuracy.Ladder;
import dev.pdeservice.pde.accuracy.Sample;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.plan.Task;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** One try at a tolerance: a solution, its error from two coarser grids, and what to try next. */
final class Round {
    /** The share of the tolerance to aim at, since a near miss costs a whole further round. */
    private static final double AIM = 0.6;

    /** Differences that shrink more slowly than this at fixed points have not begun to converge. */
    private static final double CONVERGING = 0.3;

    /** Adaptive steps are cheap to tighten, so they get only this share of the tolerance. */
    private static final double ADAPTIVE_SHARE = 0.1;

    private final Designer.Planned planned;
    private final Solution solution;
    private final RefinedSolves relatives;
    private final Comparison comparison;
    private final Findings findings;
    private double space;
    private double time;
    private double noise;
    private double spaceOrder = Double.POSITIVE_INFINITY;
    private double timeOrder = Double.POSITIVE_INFINITY;
    private boolean converging = true;
    private boolean regular = true;

    Round(StudyRunner bench, Designer.Planned planned, Solution solution, double tolerance) {
        this.planned = planned;
        this.solution = solution;
        this.relatives = new RefinedSolves(bench, planned.task(), solution);
        this.comparison = new Comparison(relatives, 2);
        this.findings = new Findings(solution.problem());
        for (int unknown = 0; unknown < relatives.unknowns(); unknown++) {
            measure(unknown, tolerance);
        }
    }

    /** The parts are added without their signs: a promise must not rest on their cancelling. */
    private void measure(int unknown, double tolerance) {
        double floor = relatives.noise(unknown);
        ErrorBudget budget = new ErrorBudget(relatives.own().get(unknown), floor, relatives.team());
        if (Objects.equals(solution.summary().steps(), 0L)) {
            budget.add(relatives.own().get(unknown).minus(relatives.own().get(unknown), relatives.team()), 0);
            findings.add(unknown, budget, floor);
            return;
        }
        Comparison.InTime inTime = comparison.inTime(unknown).orElse(null);
        Ladder ladder = comparison.inSpace(unknown);
        Sample error = ladder.error(2);
        double doubt = comparison.doubt(ladder, true);
        budget.add(error, doubt);
        findings.inSpace(unknown, error.largest(), ladder);
        // Cut cells leave peaks on any smooth body, so there a peak says less.
        double worstOrder = solution.problem().cutouts().isEmpty() ? 0.5 : 1;
        double ownSpace = Math.max(error.largest() * (1 + doubt), ladder.boundIfSingular(worstOrder));
        double ownTime = 0;
        if (inTime != null) {
            Ladder steps = inTime.ladder();
            // Adaptive steps were checked on the coarsest grid, and fall otherwise on this one.
            double timeDoubt = steps == null ? 2 : comparison.doubt(steps, false);
            budget.add(inTime.error(), timeDoubt);
            findings.inTime(unknown, inTime.error().largest(), steps);
            ownTime = inTime.error().largest() * (1 + timeDoubt) + (steps == null ? allowedInAStep(unknown) : 0);
            if (steps != null && ownTime > 0.01 * tolerance) {
                timeOrder = Math.min(timeOrder, judged(steps));
            }
        }
        // Differences no larger than those that adaptive steps make by themselves have no order.
        boolean jitter = relatives.adapts() && ladder.difference() <= 10 * ownTime;
        if (!ladder.isExact() && !jitter) {
            spaceOrder = Math.min(spaceOrder, judged(ladder));
        }
        space = Math.max(space, ownSpace);
        time = Math.max(time, ownTime);
        noise = Math.max(noise, floor);
        findings.add(unknown, budget, ownSpace + ownTime + floor);
    }

    /**
     * What adaptive steps were allowed to lose, in case the check on the coarsest grid saw less. A run that stopped early
     * took its steps with a later end in view than that check did, so it may have used all of it, several times.
     */
    private double allowedInAStep(int unknown) {
        TimeSpan span = Objects.requireNonNull(solution.problem().time());
        return (span.stopWhen() == null ? 0.5 : 4) * design().tolerance() * range(unknown);
    }

    /** The range of an unknown over the first and last frames. */
    private double range(int unknown) {
        Grid grid = solution.problem().grid();
        DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
        double[] row = new double[grid.size(0)];
        for (int frame : new int[] {0, solution.frameCount() - 1}) {
            for (int index = 0; index < grid.rowCount(); index++) {
                solution.frames().readRow(unknown, frame, index, row);
                Arrays.stream(row).filter(Double::isFinite).forEach(seen);
            }
        }
        return seen.getMax() - seen.getMin();
    }

    /** Notes how a ladder behaves, and returns the order to plan with. */
    private double judged(Ladder ladder) {
        converging &= ladder.fixedPointOrder() >= CONVERGING;
        regular &= ladder.isRegular();
        return Math.min(ladder.order(), ladder.nominal());
    }

    Design design() {
        return planned.design();
    }

    Task task() {
        return planned.task();
    }

    Solution solution() {
        return solution;
    }

    Findings findings() {
        return findings;
    }

    /** Infinite if there is none that can be trusted. */
    double estimate() {
        Double estimate = findings.estimate();
        return estimate == null || !converging ? Double.POSITIVE_INFINITY : estimate;
    }

    /** Whether the errors fall at the scheme's own orders, so that a long leap can be planned. */
    boolean isRegular() {
        return regular;
    }

    double noise() {
        return noise;
    }

    double order() {
        return spaceOrder;
    }

    /** The design that should meet a tolerance. It refines only the axes, or the steps, that hold too much of the error. */
    Design wanted(double tolerance) {
        Design now = design();
        int axes = now.intervals().size();
        double allowed = AIM * tolerance;
        boolean fixedSteps = task().step() != null && !relatives.isCompact();
        double[] errors = Arrays.copyOf(byAxis(), axes + (fixedSteps ? 1 : 0));
        double stepTolerance = now.tolerance();
        if (fixedSteps) {
            errors[axes] = time;
        } else if (relatives.adapts()) {
            stepTolerance = Math.max(1e-13, now.tolerance() * Math.min(1, ADAPTIVE_SHARE * tolerance / time));
            allowed -= ADAPTIVE_SHARE * tolerance;
        }
        double each = fairShare(
                errors,
                converging ? allowed : Math.min(allowed, Arrays.stream(errors).sum() / 4));
        List<Double> intervals = IntStream.range(0, axes)
                .mapToObj(axis -> now.intervals().get(axis) * refinement(errors[axis] / each, spaceOrder))
                .toList();
        double moreSteps = relatives.isCompact()
                ? Math.pow(intervals.get(0) / now.intervals().get(0), 2)
                : fixedSteps ? refinement(errors[axes] / each, timeOrder) : 1;
        return new Design(intervals, now.steps() * moreSteps, stepTolerance);
    }

    private static double refinement(double excess, double order) {
        return excess > 1 ? Math.pow(excess, 1 / (Double.isFinite(order) ? Math.max(order, CONVERGING) : 2)) : 1;
    }

    /** The cap on each part with which they add up to what is allowed; parts below it leave the rest to the others. */
    private static double fairShare(double[] errors, double allowed) {
        double[] rising = Arrays.stream(errors).sorted().toArray();
        double left = allowed;
        for (int n = 0; n < rising.length - 1 && rising[n] < left / (rising.length - n); n++) {
            left -= rising[n];
            if (rising[n + 1] >= left / (rising.length - n - 1) || n == rising.length - 2) {
                return left / (rising.length - n - 1);
            }
        }
        return allowed / rising.length;
    }

    /** Splits the error in space among the axes, by coarsening each alone from the middle grid. */
    private double[] byAxis() {
        Grid middle = comparison.grid(1);
        if (middle.dimensions() == 1) {
            return new double[] {space};
        }
        double[] changes = new double[middle.dimensions()];
        for (int axis = 0; axis < changes.length; axis++) {
            int coarsened = axis;
            Grid other = RefinedSolves.scaled(middle, each -> each == coarsened ? 0.5 : 1);
            for (int unknown = 0; unknown < relatives.unknowns(); unknown++) {
                changes[axis] = Math.max(
                        changes[axis],
                        relatives.across(other, middle, 1, unknown).largest());
            }
        }
        // Axes whose errors cancel now will not once they are refined unequally, so each counts in full.
        double together = IntStream.range(0, relatives.unknowns())
                .mapToDouble(unknown ->
                        relatives.across(comparison.grid(0), middle, 1, unknown).largest())
                .max()
                .orElseThrow();
        double sum = Arrays.stream(changes).sum();
        double scale = space / Math.min(sum, Math.max(together, sum / 4));
        return Arrays.stream(changes)
                .map(change -> Double.isFinite(scale) ? change * scale : space / changes.length)
                .toArray();
    }
}
