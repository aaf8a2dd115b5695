package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.AxisError;
import dev.pdeservice.pde.accuracy.Ladder;
import dev.pdeservice.pde.accuracy.LinkErrors;
import dev.pdeservice.pde.accuracy.Spacing;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.scheme.catalog.CompactScheme;
import dev.pdeservice.pde.solve.plan.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What one round says of the next: for any excess that is aimed at, the design that should come to it. */
final class Refinement {
    /** Adaptive steps are cheap to tighten, so they get only this share of what is allowed. */
    private static final double ADAPTIVE_SHARE = 0.15;

    private static final double LOOSEST_STEPS = 1e-4;
    private static final double TIGHTEST_STEPS = 1e-13;

    /** No cell is wider than one part in this many of its axis. */
    private static final int FEWEST_INTERVALS = 12;

    private final Designer designer;
    private final RequiredResolution details;
    private final Design now;
    private final Task task;
    private final List<AxisError> axes;
    private final boolean first;
    private final double time;
    private final double spaceOrder;
    private final double timeOrder;

    /**
     * @param first whether this is the first round, whose coarsest grids are too coarse to show an order
     * @param shortfalls how many designs have missed their aim
     */
    Refinement(Designer designer, Round round, RequiredResolution details, boolean first, int shortfalls) {
        this.designer = designer;
        this.details = details;
        this.now = round.planned().design();
        this.task = round.planned().task();
        this.first = first;
        Grid grid = task.problem().grid();
        List<Miss> misses = round.misses();
        double[] atNodes = new double[grid.dimensions()];
        Arrays.fill(atNodes, round.isEventResolved() && round.seesFields() ? 0 : Miss.UNCONVERGED / atNodes.length);
        // The margins that a coarse grid needs will mostly be gone from a finer one, and planning with them overshoots.
        for (Miss miss : misses) {
            double hope = first || !miss.converging() ? 1 : shortfalls < 2 ? 0.5 : 0;
            double[] shares = miss.comparison().sharesOfAxes(miss.subject());
            double excess = Math.pow(miss.hopefulExcess(), hope) * Math.pow(miss.spaceExcess(), 1 - hope);
            Arrays.setAll(atNodes, axis -> Math.max(atNodes[axis], shares[axis] * excess));
        }
        // Figures that converge as they should need no other grading, and the first grids are too coarse to tell.
        boolean alike = !designer.mayGrade(task)
                || (designer.goals().fields().isEmpty() && (round.isRegular() || (first && round.seesFields())));
        List<LinkErrors> bending = round.bending();
        this.axes = IntStream.range(0, atNodes.length)
                .mapToObj(axis -> new AxisError(
                        grid,
                        axis,
                        round.fields().between().get(axis),
                        atNodes[axis],
                        alike ? null : bending.get(axis)))
                .toList();
        Miss inSpace = Collections.max(misses, Comparator.comparingDouble(Miss::spaceExcess));
        Miss inTime = Collections.max(misses, Comparator.comparingDouble(Miss::timeExcess));
        this.time = inTime.timeExcess();
        // Grading is there to restore the scheme's order, so a lower one is believed only as that fails.
        double belief = first ? 0 : Math.min(1, shortfalls / 3.0 + (designer.mayGrade(task) ? 0 : 0.5));
        this.spaceOrder = belief * orderOf(inSpace.ladder()) + (1 - belief) * task.spaceOrder();
        this.timeOrder = inTime.steps() == null ? 2 : orderOf(inTime.steps());
    }

    private static double orderOf(Ladder ladder) {
        return Math.min(ladder.nominal(), Math.max(ladder.fixedPointOrder(), 1));
    }

    /** The excess as the parts add up. */
    double excess() {
        return axes.stream().mapToDouble(AxisError::total).sum() + time;
    }

    /** It refines only the axes, or the steps, that hold too much of the error. */
    Design aimedAt(double aim) {
        boolean compact = task.scheme() instanceof CompactScheme;
        boolean fixedSteps = task.step() != null && !compact;
        double[] errors = DoubleStream.concat(
                        axes.stream().mapToDouble(AxisError::total),
                        fixedSteps ? DoubleStream.of(time) : DoubleStream.empty())
                .toArray();
        double stepTolerance = now.tolerance();
        double left = aim;
        if (designer.adapts()) {
            // A figure's error in time may be small by luck, so only the fields' may loosen the steps.
            double loosest =
                    !designer.goals().targets().isEmpty() ? now.tolerance() : Math.max(now.tolerance(), LOOSEST_STEPS);
            stepTolerance = Math.max(TIGHTEST_STEPS, Math.min(loosest, now.tolerance() * ADAPTIVE_SHARE * aim / time));
            left -= Math.min(ADAPTIVE_SHARE * aim, time * stepTolerance / now.tolerance());
        }
        double each = fairShare(errors, left);
        List<Spacing> spacings = axes.stream()
                .map(axis -> spacing(axis, each, aim <= 1 && !first))
                .toList();
        double moreSteps = compact
                ? Math.pow(
                        designer.family(0).size(spacings.get(0))
                                / designer.family(0).size(now.spacings().get(0)),
                        2)
                : fixedSteps ? Math.pow(Math.max(1, time / each), 1 / timeOrder) : 1;
        return new Design(spacings, Math.max(details.steps(), now.steps() * moreSteps), stepTolerance);
    }

    /** @param last whether this should be the last round, after pilots that have found the grading */
    private Spacing spacing(AxisError error, double allowed, boolean last) {
        int axis = error.axis();
        if (error.total() <= allowed && details.areResolvedBy(task.problem().grid(), axis)) {
            return now.spacings().get(axis);
        }
        // The blame may be misplaced, the more so for a figure. Where that would be costly, all cells share in the
        // gain.
        double leastGain =
                !designer.goals().targets().isEmpty() || last ? Math.sqrt(Math.max(1, error.atNodes() / allowed)) : 0;
        boolean graded = designer.mayGrade(task);
        List<Spacing.Bound> bounds =
                new ArrayList<>(error.bounds(allowed, Math.max(2, task.spaceOrder()), spaceOrder, leastGain, graded));
        bounds.addAll(withinJumps(axis, bounds));
        bounds.addAll(details.bounds(axis));
        return designer.family(axis).within(bounds, FEWEST_INTERVALS, graded);
    }

    /** What is left out around a jump still sends its error to the rest, so its cells stay as fine as those at its edge. */
    private List<Spacing.Bound> withinJumps(int axis, List<Spacing.Bound> bounds) {
        Axis whole = task.problem().grid().axes().get(axis);
        return designer.jumps().zones().stream()
                .map(zone -> zone.box().get(axis))
                .filter(extent -> extent.high() - extent.low() < 0.05 * (whole.to() - whole.from()))
                .distinct()
                .map(extent -> new Spacing.Bound(
                        extent.low(),
                        extent.high(),
                        bounds.stream()
                                .filter(bound -> bound.to() >= extent.low() && bound.from() <= extent.high())
                                .mapToDouble(Spacing.Bound::width)
                                .reduce(Double.POSITIVE_INFINITY, Math::min)))
                .toList();
    }

    /** The cap on each part with which they add up to what is allowed; parts below it leave the rest to the others. */
    private static double fairShare(double[] errors, double allowed) {
        double[] rising = Arrays.stream(errors).sorted().toArray();
        double left = allowed;
        int sharing = rising.length;
        for (int n = 0; sharing > 1 && rising[n] < left / sharing; n++, sharing--) {
            left -= rising[n];
        }
        return left / sharing;
    }
}
