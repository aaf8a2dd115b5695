package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.Resolution;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.solve.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The least grid and steps that see all that the spec's own formulas do. */
final class RequiredResolution {
    /** The finest grid gives a detail this many intervals, so that the coarsest of a round sees it too. */
    private static final double INTERVALS_A_DETAIL = 8;

    private final double[] intervals;
    private final double steps;
    private String complaint = "";

    RequiredResolution(Designer designer, Summary pilot, double tolerance, Team team) {
        Problem problem = designer.problem();
        double range = pilot.fields().values().stream()
                .mapToDouble(f -> f.max() - f.min())
                .max()
                .orElseThrow();
        Resolution resolution = Findings.resolution(problem, pilot, Math.min(1e-3, 0.1 * tolerance / range), team);
        this.intervals = new double[problem.grid().dimensions()];
        Arrays.setAll(
                intervals,
                axis -> resolution
                        .finest(axis)
                        .map(detail -> designer.family(axis).intervalsFor(noted(detail) / INTERVALS_A_DETAIL))
                        .orElse(0.0));
        TimeSpan span = problem.time();
        this.steps = span == null || designer.adapts()
                ? 0
                : resolution
                        .finest(intervals.length)
                        .map(detail -> INTERVALS_A_DETAIL * (span.end() - span.start()) / noted(detail))
                        .orElse(0.0);
    }

    private double noted(Resolution.Detail detail) {
        complaint = "The quantity at " + detail.pointer() + " has detail near " + detail.place()
                + " that no affordable grid resolves.";
        return detail.spacing();
    }

    Design resolving(Design now) {
        List<Double> enough = IntStream.range(0, intervals.length)
                .mapToObj(axis -> Math.max(intervals[axis], now.intervals().get(axis)))
                .toList();
        return new Design(enough, Math.max(steps, now.steps()), now.tolerance());
    }

    boolean areResolvedBy(Design design) {
        return design.growthTo(resolving(design)) <= 1 + 1e-9;
    }

    String complaint() {
        return complaint;
    }
}
