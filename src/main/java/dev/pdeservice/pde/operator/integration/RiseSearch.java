package dev.pdeservice.pde.operator.integration;

import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.mesh.Box;
import dev.pdeservice.pde.mesh.Mesh;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Finds the cells over which a profile may rise by more than a share of its swing. Blocks of cells are halved until
 * interval arithmetic clears them, so smooth data cost a few bounds, and a peak costs the cells around it. For one search.
 */
final class RiseSearch {
    /** Along each axis of a cell, which reaches a millionth of it. */
    private static final int MOST_HALVINGS = 20;

    /** After this many cells whose bounds were only too wide, the rest are taken to be so too. */
    private static final int MOST_FALSE_ALARMS = 256;

    private final Survey survey;
    private final Cells cells;
    private final Mesh mesh;
    private final double share;
    private final double longestCell;
    private int falseAlarms;

    /** @param longestCell the share of an axis at which wider cells are counted */
    RiseSearch(Survey survey, double share, double longestCell) {
        this.survey = survey;
        this.cells = survey.cells();
        this.mesh = cells.mesh();
        this.share = share;
        this.longestCell = longestCell;
    }

    /** Steepest first. It stops with one too many. */
    int[] cells(int most) {
        List<Integer> found = new ArrayList<>();
        visitAll(node -> found.add(node) && found.size() <= most);
        return found.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Whether there is a point that steep. Bounds alone prove nothing: those of sin(r)/r are infinite at the axis. */
    boolean findsPoint() {
        boolean stopped = !visitAll(node -> !hasPoint(node) && ++falseAlarms < MOST_FALSE_ALARMS);
        return stopped && falseAlarms < MOST_FALSE_ALARMS;
    }

    /** Follows the larger bound down within a cell. */
    private boolean hasPoint(int node) {
        double[] steps = steps(node, node);
        Box box = cells.box(node, node);
        for (int halving = 0; halving < MOST_HALVINGS * steps.length && isSteep(rise(box, steps)); halving++) {
            int axis = halving % steps.length;
            double[] centre = box.centre();
            if (survey.sample(centre)
                    && isSteep(steps[axis] * Math.abs(survey.slopes.get(axis).at(centre)))) {
                return true;
            }
            if (steps[axis] > 0) {
                Box lower = box.with(axis, box.low()[axis], centre[axis]);
                Box upper = box.with(axis, centre[axis], box.high()[axis]);
                box = slope(lower, steps) >= slope(upper, steps) ? lower : upper;
            }
        }
        // What is narrower still shows as a range that halving has not shrunk. So does a constant in disguise,
        // at an interface or a periodic seam.
        double range = range(box);
        return !survey.isDisguisedConstant() && Double.isFinite(range) && isSteep(rise(box, steps));
    }

    private boolean isSteep(double rise) {
        return rise > share * survey.swing();
    }

    private boolean visitAll(IntPredicate goesOn) {
        return visit(survey.first, survey.last, rise(survey.first, survey.last), goesOn);
    }

    private boolean visit(int from, int to, double rise, IntPredicate goesOn) {
        if (!isSteep(rise)) {
            return true;
        }
        cells.team().checkpoint();
        survey.sample(cells.box(from, to).centre());
        if (from == to) {
            return goesOn.test(from);
        }
        int longest = 0;
        for (int axis = 1; axis < mesh.dimensions(); axis++) {
            longest = extent(axis, from, to) > extent(longest, from, to) ? axis : longest;
        }
        int count = extent(longest, from, to);
        int lowerEnd = to - (count - count / 2) * mesh.stride(longest);
        int upperStart = from + (count / 2 + 1) * mesh.stride(longest);
        double lower = rise(from, lowerEnd);
        double upper = rise(upperStart, to);
        // The steeper half first, whose samples soon show the true swing.
        return lower >= upper
                ? visit(from, lowerEnd, lower, goesOn) && visit(upperStart, to, upper, goesOn)
                : visit(upperStart, to, upper, goesOn) && visit(from, lowerEnd, lower, goesOn);
    }

    private int extent(int axis, int from, int to) {
        return mesh.index(to, axis) - mesh.index(from, axis);
    }

    /** The widest cell of a block along each axis that matters, and zero along the others. */
    private double[] steps(int from, int to) {
        double[] steps = new double[mesh.dimensions()];
        for (int axis = 0; axis < steps.length; axis++) {
            double length = mesh.axis(axis).to() - mesh.axis(axis).from();
            steps[axis] = (survey.axes() >> axis & 1) * Math.min(survey.spacing(axis, from, to), longestCell * length);
        }
        return steps;
    }

    private double rise(int from, int to) {
        return rise(cells.box(from, to), steps(from, to));
    }

    /** A bound on the change over a cell's width. The range caps a slope that is infinite, as a root's is. */
    private double rise(Box box, double[] steps) {
        return Math.min(slope(box, steps), 2 * range(box));
    }

    private double range(Box box) {
        Interval bounds = survey.value.over(box.low(), box.high());
        return bounds.high() - bounds.low();
    }

    private double slope(Box box, double[] steps) {
        if (Survey.magnitude(survey.inside, box) == 0) {
            return 0;
        }
        double slope = 0;
        for (int axis = 0; axis < steps.length; axis++) {
            if (steps[axis] > 0) {
                slope = Math.max(slope, steps[axis] * Survey.magnitude(survey.slopes.get(axis), box));
            }
        }
        return slope;
    }
}
