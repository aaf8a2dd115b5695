package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.ErrorBudget;
import dev.pdeservice.pde.accuracy.InterpolationError;
import dev.pdeservice.pde.accuracy.Jumps;
import dev.pdeservice.pde.accuracy.Ladder;
import dev.pdeservice.pde.accuracy.LinkErrors;
import dev.pdeservice.pde.accuracy.Sample;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Accuracy;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.system.Extent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The errors of a round's fields in every frame after the first, at the nodes and between them. */
final class FieldErrors {
    /** Grids that differ by less than this share of a frame's range have the same solution in view. */
    private static final double SMALL = 0.05;

    /**
     * Beside a curved contact the error depends on how the joint happens to cut the cells, and three grids may agree by
     * luck. It is taken to be this many times what their differences give at first order.
     */
    private static final double LOOSE_JOINT_MARGIN = 4;

    private final Designer designer;
    private final RefinedSolves relatives;
    private final Comparison comparison;
    private final Solution solution;
    private final Grid grid;
    private final List<InterpolationError> interpolations;
    private final Findings findings;
    private final boolean curved;
    private final boolean looseJoints;
    private final double[] byFrame;

    /** In shares of what is allowed, for the fields that have a tolerance. */
    private final List<LinkErrors> between;

    /** In shares of each field's scale: what it is allowed, or with targets its range. */
    private final List<LinkErrors> bending;

    private final double[] scales;
    private final List<Miss> misses = new ArrayList<>();
    private boolean chaotic;
    private double excess;
    private double worstError;
    private double worstAllowed;
    private double noise;
    private double faint = 1e-3;

    FieldErrors(Designer designer, RefinedSolves relatives, Comparison comparison, Findings findings) {
        this.designer = designer;
        this.relatives = relatives;
        this.comparison = comparison;
        this.solution = relatives.own();
        this.grid = relatives.grid();
        this.interpolations = designer.interpolations(relatives.task(), relatives.team());
        this.findings = findings;
        this.curved = solution.problem().cutouts().stream()
                .flatMap(cutout -> cutout.where().formula().switches().stream())
                .anyMatch(outline -> outline.variables().size() > 1);
        this.looseJoints = IntStream.range(0, solution.problem().unknowns().size())
                .anyMatch(unknown -> !Jumps.besideLooseJoints(solution.problem(), unknown, relatives.team())
                        .isEmpty());
        this.byFrame = new double[solution.frameCount()];
        this.between = LinkErrors.on(grid);
        this.bending = LinkErrors.on(grid);
        this.scales = new double[solution.problem().unknowns().size()];
        for (int unknown = 0; unknown < scales.length; unknown++) {
            measure(unknown);
        }
        findings.ofFrames(Arrays.stream(byFrame));
    }

    private void measure(int unknown) {
        Extent extent = IntStream.range(0, byFrame.length)
                .mapToObj(frame -> Subject.extent(solution, unknown, frame))
                .reduce(Extent.EMPTY, Extent::union);
        // A share of a range that is all round-off could never be met.
        double floor = 8 * Subject.noise(solution.summary(), extent.magnitude(), 0) + Double.MIN_NORMAL;
        Accuracy.Allowance wanted = designer.goals()
                .fields()
                .get(solution.problem().unknowns().get(unknown).name());
        double allowed = wanted == null
                ? Double.POSITIVE_INFINITY
                : Math.max(wanted.of(extent.range()), wanted.relative() ? floor : 0);
        scales[unknown] =
                wanted != null && designer.goals().targets().isEmpty() ? allowed : extent.range() + 1e6 * floor;
        faint = Math.min(faint, 0.1 * allowed / extent.range());
        FrameError last = new FrameError(unknown, byFrame.length - 1, allowed, extent.range());
        FrameError worst = last;
        Miss inSpace = last.miss;
        Miss inTime = last.miss;
        for (int index = 1; index < byFrame.length - 1; index++) {
            FrameError frame = new FrameError(unknown, index, allowed, extent.range());
            worst = frame.error <= worst.error ? worst : frame;
            inSpace = frame.miss.spaceExcess() > inSpace.spaceExcess() ? frame.miss : inSpace;
            inTime = frame.miss.time() > inTime.time() ? frame.miss : inTime;
        }
        findings.add(unknown, last.budget, worst.reported);
        findings.inSpace(unknown, worst.space, worst.miss.ladder());
        if (solution.problem().time() != null && !relatives.isCompact()) {
            findings.inTime(unknown, inTime.time(), inTime.steps());
        }
        if (wanted == null) {
            return;
        }
        misses.addAll(List.of(inSpace, inTime));
        if (!(worst.error / allowed < excess)) {
            excess = Double.isNaN(worst.error) ? Double.POSITIVE_INFINITY : worst.error / allowed;
            worstError = worst.reported;
            worstAllowed = allowed;
        }
    }

    /** The error of one unknown in one frame. */
    private final class FrameError {
        private final ErrorBudget budget;
        private final Miss miss;
        private final double space;
        private final double error;
        private final double reported;

        FrameError(int unknown, int index, double allowed, double range) {
            Team team = relatives.team();
            Subject subject = Subject.frame(solution, unknown, index, designer.jumps(), team);
            Ladder ladder = comparison.inSpace(subject);
            Sample atNodes = ladder.error(2);
            double doubt = Comparison.doubt(2, ladder, curved);
            double extrapolated = atNodes.largest() * (1 + doubt);
            // Small, broad differences that fall unevenly come of a front or an outline that crosses the nodes.
            boolean scattered = !ladder.isPeaked()
                    && ladder.difference()
                            <= SMALL * Subject.extent(solution, unknown, index).range();
            double trust =
                    scattered ? Math.min(1, 3 * ladder.boundAtFirstOrder() / (extrapolated + Double.MIN_NORMAL)) : 1;
            double nodal = Math.max(trust * extrapolated, ladder.isPeaked() ? ladder.boundAtFirstOrder() : 0);
            nodal = Math.max(nodal, scatterOfJoints(ladder));
            budget = new ErrorBudget(subject.in(solution), subject.noise(), team);
            budget.add(atNodes, doubt);
            double time = 0;
            Comparison.InTime inTime = comparison.inTime(subject).orElse(null);
            Ladder steps = inTime == null ? null : inTime.ladder();
            if (inTime != null) {
                // Adaptive steps were checked on the coarsest grid, and fall otherwise on this one.
                double timeDoubt = steps == null ? 2 : comparison.doubt(steps, false);
                budget.add(inTime.error(), timeDoubt);
                time = inTime.error().largest() * (1 + timeDoubt) + (steps == null ? allowedInAStep() * range : 0);
            }
            boolean converging = (scattered || isConverging(ladder, relatives.adapts() ? time : 0, allowed, range))
                    && (steps == null || time < 0.01 * allowed || steps.fixedPointOrder() >= Miss.CONVERGING);
            miss = new Miss(comparison, subject, ladder, steps, nodal, time, allowed, converging);
            noise = Math.max(noise, subject.noise() / allowed);

            List<LinkErrors> links = LinkErrors.on(grid);
            double[] local = interpolations
                    .get(unknown)
                    .measure(
                            Subject.values(grid, solution.frames(), unknown, index),
                            designer.unmeasured(
                                    unknown,
                                    grid,
                                    solution.times().isEmpty()
                                            ? 0
                                            : solution.times().get(index)),
                            links,
                            team);
            atNodes.addMagnitudes(trust * (1 + doubt), grid, local);
            space = Math.max(nodal, Arrays.stream(local).max().orElseThrow());
            error = space + time + subject.noise();
            // Differences that do not shrink add up to a number far beyond what the field can be off by.
            double most = Math.max(range, 3 * Math.max(ladder.firstDifference(), ladder.difference()));
            reported = Math.min(error, most + time + (Double.isFinite(allowed) ? allowed : 0));
            byFrame[index] = Math.max(byFrame[index], reported);
            LinkErrors.absorb(between, 1 / allowed, links);
            double largest =
                    links.stream().mapToDouble(LinkErrors::largest).max().orElseThrow();
            chaotic |= inTime != null
                    && steps == null
                    && Double.isFinite(allowed)
                    && largest < 0.01 * range
                    && Math.min(inTime.error().largest(), ladder.difference()) > range / 4;
            // A layer that the grid barely sees is faint, but must be first in line for finer cells.
            LinkErrors.absorb(
                    bending, Math.max(1 / scales[unknown], converging || largest == 0 ? 0 : 16 / largest), links);
        }
    }

    /**
     * Whether differences that do not shrink can be passed over. Those that adaptive steps make by themselves have no
     * order, and neither have faint, broad ones. A faint peak is another matter: it is how a thin layer first shows.
     */
    private static boolean isConverging(Ladder ladder, double jitter, double allowed, double range) {
        return ladder.fixedPointOrder() >= Miss.CONVERGING
                || Double.isInfinite(allowed)
                || ladder.difference() <= Math.max(4 * jitter, Math.min(1e-8 * range, 1e-3 * allowed))
                || (ladder.difference() <= 0.05 * allowed && !ladder.isPeaked());
    }

    /**
     * The share of the range that adaptive steps were allowed to lose, in case the check on the coarsest grid saw less. A
     * run that stopped early took its steps with a later end in view than that check did, so it may have used more.
     */
    private double allowedInAStep() {
        TimeSpan span = Objects.requireNonNull(solution.problem().time());
        return (span.stopWhen() == null ? 0.5 : 4) * Objects.requireNonNull(span.tolerance());
    }

    /** The least error that a field or a figure may be said to have, for the sake of joints between the grid lines. */
    double scatterOfJoints(Ladder ladder) {
        return looseJoints ? LOOSE_JOINT_MARGIN * ladder.boundAtFirstOrder() : 0;
    }

    /** Whether a field that the grid resolves is still changed through and through by tighter steps, and by a finer grid. */
    boolean isChaotic() {
        return chaotic;
    }

    /** How far some extremes of the last frame may lie beyond their nodes, together. */
    double beyondExtremes(Stream<SummaryFigures.Extreme> extremes) {
        return extremes.mapToDouble(extreme -> 1.25
                        * interpolations
                                .get(extreme.unknown())
                                .beyondExtremes(
                                        Subject.values(grid, solution.frames(), extreme.unknown(), byFrame.length - 1),
                                        extreme.sign()))
                .sum();
    }

    /** For each field with a tolerance, the frames that are worst in space and in time. */
    List<Miss> misses() {
        return misses;
    }

    /** The largest error in shares of what is allowed; 0 if no field has a tolerance. */
    double excess() {
        return excess;
    }

    /** Round-off, in the same shares. */
    double noise() {
        return noise;
    }

    /** A share of a range that is too small to matter. */
    double faint() {
        return faint;
    }

    List<LinkErrors> between() {
        return between;
    }

    List<LinkErrors> bending() {
        return bending;
    }

    double scale(int unknown) {
        return scales[unknown];
    }

    /** The tolerance that is furthest from being met, and the error against it, in the user's words. */
    String describe() {
        return "The tolerance " + Figures.brief(worstAllowed) + " was not met: the error is about "
                + Figures.brief(worstError) + ".";
    }
}
