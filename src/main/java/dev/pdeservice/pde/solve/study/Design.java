package dev.pdeservice.pde.solve.study;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One choice of grid and steps on the way to a tolerance.
 *
 * @param intervals asked of each axis's family
 * @param steps over the whole span, if they are fixed
 * @param tolerance for steps that adapt
 */
record Design(List<Double> intervals, double steps, double tolerance) {

    /** The design a share of the way from this one to another, measured in ratios. */
    Design towards(Design other, double share) {
        List<Double> between = IntStream.range(0, intervals.size())
                .mapToObj(axis -> blend(intervals.get(axis), other.intervals.get(axis), share))
                .toList();
        return new Design(between, blend(steps, other.steps, share), blend(tolerance, other.tolerance, share));
    }

    private static double blend(double from, double to, double share) {
        return from * Math.pow(to / from, share);
    }

    /** About how many times as much work another is. */
    double growthTo(Design other) {
        double growth = other.steps / steps * Math.pow(tolerance / other.tolerance, 0.25);
        for (int axis = 0; axis < intervals.size(); axis++) {
            growth *= other.intervals.get(axis) / intervals.get(axis);
        }
        return growth;
    }

    /** The most by which another refines any one axis, or the step. */
    double largestRatioTo(Design other) {
        return IntStream.range(0, intervals.size())
                .mapToDouble(axis -> other.intervals.get(axis) / intervals.get(axis))
                .reduce(Math.sqrt(other.steps / steps), Math::max);
    }

    /** Twice the intervals along every axis. */
    Design doubled(double moreSteps) {
        return new Design(intervals.stream().map(n -> 2 * n).toList(), moreSteps * steps, tolerance);
    }
}
