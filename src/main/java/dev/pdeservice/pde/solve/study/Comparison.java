package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.ErrorBudget;
import dev.pdeservice.pde.accuracy.Ladder;
import dev.pdeservice.pde.accuracy.Sample;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.plan.Schedule;
import dev.pdeservice.pde.solve.plan.Task;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measures a solution's error in space on a ladder of three grids at a fixed step, and in time on a ladder of three
 * steps on a fixed grid. The solution may stand on any rung of the grids: the lower, the surer and the dearer.
 */
final class Comparison {
    /** Errors whose sum is below this share of their sizes have cancelled. */
    private static final double CANCELLED = 0.15;

    private final RefinedSolves relatives;
    private final int rung;
    private final Grid[] grids = new Grid[3];
    private final double ratio;
    private final @Nullable TimeScheme scheme;

    /** @param rung 0 compares with two finer grids, 1 with one on each side, 2 with two coarser */
    Comparison(RefinedSolves relatives, int rung) {
        this.relatives = relatives;
        this.rung = rung;
        Arrays.setAll(grids, n -> RefinedSolves.scaled(relatives.grid(), axis -> Math.scalb(1.0, n - rung)));
        this.ratio = IntStream.range(0, grids[0].dimensions())
                .mapToDouble(a -> Math.sqrt((double) grids[2].axes().get(a).intervals()
                        / grids[0].axes().get(a).intervals()))
                .min()
                .orElseThrow();
        this.scheme = relatives.task().settledScheme();
    }

    Grid grid(int level) {
        return grids[level];
    }

    /** The fineness of step at which a rung is compared with the one below. */
    double fineness(int level) {
        if (relatives.adapts()) {
            return rung == 2 ? 1 : RefinedSolves.TIGHTENING;
        }
        return level <= rung ? 1 : relatives.stableFineness(grids[level], 1);
    }

    Ladder inSpace(Subject subject) {
        Sample first = step(1, subject);
        Sample second = step(2, subject);
        return new Ladder(first, second, ratio, relatives.task().spaceOrder(), subject.noise(), relatives.team());
    }

    private Sample step(int level, Subject subject) {
        if (relatives.isCompact()) {
            // At a fixed Fourier number, which is what its order is for.
            Sample coarse = relatives.get(grids[level - 1], Math.scalb(1.0, 2 * (level - 1 - rung)), subject);
            return coarse.minus(
                    relatives.get(grids[level], Math.scalb(1.0, 2 * (level - rung)), subject), relatives.team());
        }
        return relatives.across(grids[level - 1], grids[level], fineness(level), subject);
    }

    /** The signed error in time, and the ladder that gave it if the step is fixed; empty if there is none apart. */
    Optional<InTime> inTime(Subject subject) {
        if (scheme == null || relatives.isCompact()) {
            return Optional.empty();
        }
        if (relatives.adapts()) {
            return Optional.of(new InTime(
                    relatives.between(grids[rung == 2 ? 0 : rung], 1, RefinedSolves.TIGHTENING, subject), null));
        }
        // With nothing finer to spare, longer steps serve; an explicit scheme can take them on the coarsest grid.
        boolean longer = rung == 2 && allowsLongerSteps();
        Grid grid = rung < 2 || (longer && !scheme.hasStepLimit()) ? relatives.grid() : grids[0];
        double coarsest = longer ? 0.25 : 1;
        Ladder ladder = new Ladder(
                relatives.between(grid, coarsest, 2 * coarsest, subject),
                relatives.between(grid, 2 * coarsest, 4 * coarsest, subject),
                2,
                scheme.order(),
                subject.noise(),
                relatives.team());
        return Optional.of(new InTime(ladder.error(longer ? 2 : 0), ladder));
    }

    /** Whether steps four times as long really are, which they are not if frames cut them short. */
    private boolean allowsLongerSteps() {
        Double steps = relatives.relative(grids[0], 1).steps();
        Task longer = relatives.relative(grids[0], 0.25);
        Double fewer = longer.steps();
        TimeSpan span = Objects.requireNonNull(longer.problem().time());
        double toFirstFrame = Schedule.stops(span, longer.problem().output()).get(0) - span.start();
        return toFirstFrame >= 0.99 * Objects.requireNonNullElse(longer.step(), 0.0)
                && steps != null
                && fewer != null
                && fewer >= 4
                && fewer <= 0.27 * steps
                && relatives.stableFineness(grids[0], 0.25) == 0.25;
    }

    /** Puts an unknown's errors in space and time into a budget, and notes their orders. */
    void fill(ErrorBudget budget, Findings findings, int unknown, Subject subject) {
        Ladder ladder = inSpace(subject);
        Sample inSpace = ladder.error(rung);
        findings.inSpace(unknown, inSpace.largest(), ladder);
        InTime inTime = inTime(subject).orElse(null);
        if (inTime == null) {
            budget.add(inSpace, doubt(ladder, true));
            return;
        }
        Ladder steps = inTime.ladder();
        findings.inTime(unknown, inTime.error().largest(), steps);
        double left = inSpace.plus(1, inTime.error(), relatives.team()).largest();
        if (rung > 0
                || steps == null
                || left > CANCELLED * (inSpace.largest() + inTime.error().largest())) {
            budget.add(inSpace, doubt(ladder, true));
            budget.add(inTime.error(), doubt(steps, false));
            return;
        }
        // The doubt in the parts would swamp their sum. So go to a solve that is finer in both, where the parts are
        // small.
        double fineness = relatives.stableFineness(grids[2], Math.pow(16, 1.0 / Math.min(steps.nominal(), 2)));
        budget.add(
                subject.in(relatives.own()).minus(relatives.get(grids[2], fineness, subject), relatives.team()), 0.05);
        budget.add(ladder.error(2), doubt(ladder, true) / 2);
        budget.add(
                inTime.error().times(Math.pow(fineness, -Math.min(steps.order(), steps.nominal()))),
                doubt(steps, false) / 2);
    }

    /**
     * Splits an error in space among the axes, by coarsening each alone from the middle grid. Axes whose errors cancel now
     * will not once they are refined unequally, so the shares may add up to more than 1.
     */
    double[] sharesOfAxes(Subject subject) {
        Grid middle = grids[1];
        double[] changes = new double[middle.dimensions()];
        Arrays.setAll(
                changes,
                axis -> relatives
                        .across(RefinedSolves.scaled(middle, each -> each == axis ? 0.5 : 1), middle, 1, subject)
                        .largest());
        double together = relatives.across(grids[0], middle, 1, subject).largest();
        double sum = Arrays.stream(changes).sum();
        double whole = Math.min(sum, Math.max(together, sum / 4));
        return Arrays.stream(changes)
                .map(change -> whole > 0 && changes.length > 1 ? change / whole : 1.0 / changes.length)
                .toArray();
    }

    /** An error in time. */
    record InTime(Sample error, @Nullable Ladder ladder) {}

    /** The share of its size by which an extrapolated error may be off. */
    double doubt(@Nullable Ladder ladder, boolean inSpace) {
        return doubt(
                rung, ladder, inSpace && !relatives.task().problem().cutouts().isEmpty());
    }

    /** @param cut whether cut cells, which differ from grid to grid, scatter the error */
    static double doubt(int rung, @Nullable Ladder ladder, boolean cut) {
        boolean regular = ladder == null || ladder.isRegular();
        return switch (rung) {
            case 0 -> regular ? 0.05 : 0.2;
            case 1 -> (regular ? 0.1 : 0.3) + (cut ? 0.2 : 0);
            default -> (regular ? 0.25 : 1) + (cut ? 1 : 0);
        };
    }
}
