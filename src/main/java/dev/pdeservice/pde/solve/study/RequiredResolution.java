package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.Resolution;
import dev.pdeservice.pde.accuracy.Spacing;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.solve.Summary;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The least grid and steps that see all that the spec's own formulas do. */
final class RequiredResolution {
    /** The finest grid gives a detail this many intervals, so that the coarsest of a round sees it too. */
    private static final double INTERVALS_A_DETAIL = 8;

    private final Resolution resolution;
    private final Resolution.@Nullable Detail inTime;
    private final double steps;

    /** @param faint features below this share of their formula's swing do not count */
    RequiredResolution(Designer designer, Summary pilot, double faint, Team team) {
        Problem problem = designer.problem();
        TimeSpan span = problem.time();
        this.resolution = Findings.resolution(problem, pilot, faint, team);
        this.inTime = designer.adapts()
                ? null
                : resolution.finest(problem.grid().dimensions()).orElse(null);
        this.steps = span == null || inTime == null
                ? 0
                : INTERVALS_A_DETAIL * (span.end() - span.start()) / inTime.spacing();
    }

    double steps() {
        return steps;
    }

    List<Spacing.Bound> bounds(int axis) {
        return resolution.details(axis).stream().map(RequiredResolution::bound).toList();
    }

    private static Spacing.Bound bound(Resolution.Detail detail) {
        return new Spacing.Bound(
                detail.from() - detail.spacing(),
                detail.to() + detail.spacing(),
                detail.spacing() / INTERVALS_A_DETAIL);
    }

    boolean areResolvedBy(Grid grid, int axis) {
        return missed(grid, axis).findAny().isEmpty();
    }

    /** Names a detail that a design misses, if there is one. */
    Optional<String> complaint(Designer.Planned planned) {
        Grid grid = planned.task().problem().grid();
        return Stream.concat(
                        IntStream.range(0, grid.dimensions()).boxed().flatMap(axis -> missed(grid, axis)),
                        Stream.ofNullable(planned.design().steps() < steps ? inTime : null))
                .findFirst()
                .map(detail -> "The quantity at " + detail.pointer() + " has detail near " + detail.place()
                        + " that no affordable grid resolves, so the estimate may be far too low.");
    }

    private Stream<Resolution.Detail> missed(Grid grid, int axis) {
        return resolution.details(axis).stream()
                .filter(detail -> detail.widestCell(grid.axes().get(axis))
                        > 1.25 * bound(detail).width());
    }
}
