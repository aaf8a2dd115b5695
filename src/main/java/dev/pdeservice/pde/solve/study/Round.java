package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.Ladder;
import dev.pdeservice.pde.accuracy.LinkErrors;
import dev.pdeservice.pde.accuracy.Sample;
import dev.pdeservice.pde.equation.Remainders;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.Accuracy;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.plan.Task;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One try at the goals: a solution, and its errors from two coarser grids. Excesses are in shares of what is allowed. */
final class Round {
    /** Without a tolerance, a field counts as seen by the grid when it is this share of its range from its chords. */
    private static final double SEEN = 0.03;

    /** The same for a probe on its way to an event. */
    private static final double EVENT_SHARE = 1e-3;

    private final Designer.Planned planned;
    private final Solution solution;
    private final Findings findings;
    private final FieldErrors fields;
    private final Bending path;
    private final Map<String, Miss> targets = new LinkedHashMap<>();
    private final Map<String, Witness> witnesses = new HashMap<>();
    private final boolean eventResolved;
    private final boolean waitsForLayers;

    /** A target's figure, and the error that its round gave it. */
    record Witness(double value, double error) {}

    /** @param before the targets in the last round, if there was one */
    Round(
            StudyRunner runner,
            Designer designer,
            Designer.Planned planned,
            Solution solution,
            Bending path,
            Map<String, Witness> before) {
        this.planned = planned;
        this.solution = solution;
        this.path = path;
        this.waitsForLayers = !designer.goals().targets().isEmpty() && !designer.onlyCarries();
        this.findings = new Findings(solution.problem());
        RefinedSolves relatives = new RefinedSolves(runner, planned.task(), solution, RefinedSolves.Course.ALL_FRAMES);
        Comparison comparison = new Comparison(relatives, 2);
        this.fields = new FieldErrors(designer, relatives, comparison, findings);
        findings.exclude(designer.jumps());
        double share = designer.goals().targets().isEmpty() ? 1 : EVENT_SHARE;
        this.eventResolved = EventCheck.isResolved(relatives, comparison, unknown -> share * fields.scale(unknown));
        TimeSpan span = solution.problem().time();
        Comparison atEvent = span == null || span.stopWhen() == null
                ? comparison
                : new Comparison(new RefinedSolves(runner, planned.task(), solution, RefinedSolves.Course.OWN_STOP), 2);
        designer.goals()
                .targets()
                .forEach((pointer, wanted) ->
                        targets.put(pointer, measure(pointer, wanted, atEvent, before.get(pointer))));
    }

    /** The memory of a solve, with the frames of those that it is compared with. */
    static long bytes(Task task) {
        return (long) ((task.step() == null ? 2.5 : 4.5) * task.resultBytes()) + task.bytesToCompare();
    }

    private Miss measure(String pointer, Accuracy.Allowance wanted, Comparison comparison, @Nullable Witness before) {
        boolean series = ScalarSeries.isOne(pointer);
        Function<Solution, double[]> reader = each -> series
                ? ScalarSeries.atFrames(each, pointer, solution)
                : new double[] {SummaryFigures.value(each, pointer)};
        double[] figures = reader.apply(solution);
        double value = figures[figures.length - 1];
        double size = Sample.of(figures).largest();
        double noise = Subject.noise(solution.summary(), size, size);
        Subject subject = new Subject(reader.andThen(Sample::of), noise);
        Ladder ladder = comparison.inSpace(subject);
        Comparison.InTime inTime = comparison.inTime(subject).orElse(null);
        Ladder steps = inTime == null ? null : inTime.ladder();
        double time = inTime == null
                ? 0
                : (steps == null ? 3 : 1 + comparison.doubt(steps, false))
                        * inTime.error().largest();
        double space = Math.max(ladder.boundOfFigure(), fields.scatterOfJoints(ladder))
                + noise
                + fields.beyondExtremes(SummaryFigures.extremes(solution.problem(), pointer));
        witnesses.put(pointer, new Witness(value, space + time));
        // Three grids may agree by luck. If the last round's figure shows that either round was wrong, neither is
        // believed.
        if (before != null && Math.abs(value - before.value()) > before.error() + space + time) {
            space += Math.min(Math.abs(value - before.value()), 3 * space);
        }
        double allowed = Math.max(wanted.of(series ? ScalarSeries.scale(solution, pointer) : value), Double.MIN_NORMAL);
        boolean converging =
                ladder.order() >= Miss.CONVERGING || ladder.difference() <= Math.max(4 * time, 0.05 * allowed);
        return new Miss(comparison, subject, ladder, steps, space, time, allowed, converging);
    }

    Designer.Planned planned() {
        return planned;
    }

    Solution solution() {
        return solution;
    }

    FieldErrors fields() {
        return fields;
    }

    Map<String, Witness> witnesses() {
        return witnesses;
    }

    /** @param trusted whether the grid sees enough for a target to count as met */
    Findings findings(boolean trusted) {
        targets.forEach((pointer, miss) -> findings.ofTarget(
                pointer,
                miss.space() + miss.time(),
                trusted && eventResolved && miss.spaceExcess() + miss.timeExcess() <= 1));
        return findings;
    }

    List<Miss> misses() {
        return Stream.concat(fields.misses().stream(), targets.values().stream())
                .toList();
    }

    double excess() {
        return targets.values().stream()
                .mapToDouble(miss -> (miss.space() + miss.time()) / miss.allowed())
                .reduce(fields.excess(), Math::max);
    }

    /** Round-off, in shares of what is allowed. */
    double noise() {
        return targets.values().stream()
                .mapToDouble(miss -> miss.subject().noise() / miss.allowed())
                .reduce(fields.noise(), Math::max);
    }

    boolean isConverging() {
        return eventResolved && misses().stream().allMatch(Miss::converging);
    }

    /** Grids that all miss a layer can agree on a figure, so targets wait until the fields are seen. */
    boolean seesFields() {
        return !waitsForLayers || fields.bending().stream().allMatch(links -> links.largest() <= SEEN);
    }

    /** Whether the errors that matter fall at the scheme's own orders, so that a long leap can be planned. */
    boolean isRegular() {
        return isConverging()
                && seesFields()
                && fields.misses().stream()
                        .allMatch(miss -> miss.spaceExcess() < 0.1 * excess()
                                || miss.ladder().isRegular())
                && targets.values().stream()
                        .allMatch(miss -> miss.spaceExcess() < 0.1 * excess()
                                || miss.ladder().isSteady())
                && misses().stream()
                        .allMatch(miss -> miss.steps() == null
                                || miss.timeExcess() < 0.1 * excess()
                                || miss.steps().isRegular());
    }

    /** Where the error at the nodes is made along each axis. */
    List<LinkErrors> bending() {
        Grid grid = solution.problem().grid();
        List<LinkErrors> bending = LinkErrors.on(grid);
        LinkErrors.absorb(bending, 1, fields.bending());
        path.reachFrame(Objects.requireNonNullElse(solution.summary().time(), 1.0));
        for (int unknown = 0; unknown < solution.problem().unknowns().size(); unknown++) {
            // A field with no diffusion of its own keeps what was made early.
            boolean fades = eventResolved
                    && Remainders.order(solution.problem().unknowns().get(unknown)) != 1;
            LinkErrors.absorb(bending, 1 / fields.scale(unknown), fades ? path.lasting(unknown) : path.ever(unknown));
        }
        return bending;
    }

    boolean isEventResolved() {
        return eventResolved;
    }

    /** What is furthest from being met, in the user's words. */
    String describe() {
        return targets.entrySet().stream()
                .filter(target ->
                        target.getValue().spaceExcess() + target.getValue().timeExcess() >= excess())
                .findFirst()
                .map(target -> (ScalarSeries.isOne(target.getKey()) ? "The tolerance " : "The target ")
                        + Figures.brief(target.getValue().allowed()) + " for " + target.getKey()
                        + " was not met: the error is about "
                        + Figures.brief(
                                target.getValue().space() + target.getValue().time()) + ".")
                .orElseGet(() -> fields.describe() + singularity());
    }

    private String singularity() {
        return fields.misses().stream()
                .max(Comparator.comparingDouble(Miss::spaceExcess))
                .map(Miss::ladder)
                .filter(ladder -> !ladder.isExact() && ladder.order() < 1.2)
                .map(ladder -> " It is largest near " + ladder.place() + ", and falls only at order "
                        + Figures.brief(Math.max(0, Math.rint(100 * ladder.order()) / 100))
                        + ", as it does at a jump or a singularity.")
                .orElse("");
    }
}
