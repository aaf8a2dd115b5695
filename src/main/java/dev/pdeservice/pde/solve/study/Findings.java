package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.BoundaryJumps;
import dev.pdeservice.pde.accuracy.ErrorBudget;
import dev.pdeservice.pde.accuracy.Ladder;
import dev.pdeservice.pde.accuracy.Resolution;
import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.solve.AccuracyReport;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.Summary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What comparing solves has shown of one solution's error. */
final class Findings {
    /** An order this far below the scheme's is more than a coarse grid explains. */
    private static final double SHORTFALL = 0.4;

    private final Problem problem;
    private final Map<String, AccuracyReport.FieldAccuracy> fields = new LinkedHashMap<>();
    private final List<Warning> warnings = new ArrayList<>();
    private @Nullable Double estimate;
    private @Nullable Double space;
    private @Nullable Double time;
    private @Nullable Double order;
    private @Nullable Double timeOrder;
    private List<Double> frames = List.of();
    private final Map<String, AccuracyReport.Target> targets = new LinkedHashMap<>();
    private List<AccuracyReport.Excluded> excluded = List.of();

    /** Of all the fields and of space and time, the one that falls furthest short of its order. */
    private @Nullable Warning reducedOrder;

    private double shortfall;

    Findings(Problem problem) {
        this.problem = problem;
    }

    /** For a solution whose error could not be measured. */
    static Findings none(Problem problem, String reason) {
        Findings findings = new Findings(problem);
        findings.warn(new Warning(Warning.Code.UNRESOLVED, "The error could not be estimated. " + reason));
        return findings;
    }

    void add(int unknown, ErrorBudget budget, double error) {
        if (Double.isFinite(error)) {
            fields.put(
                    name(unknown),
                    new AccuracyReport.FieldAccuracy(error, budget.probes(), budget.inflows(), budget.extrapolated()));
        }
        estimate = larger(estimate, error);
    }

    /** Notes the error in space, or in both where they are refined together. */
    void inSpace(int unknown, @Nullable Double error, @Nullable Ladder ladder) {
        if (error != null) {
            space = larger(space, error);
        }
        if (ladder == null || ladder.isExact()) {
            return;
        }
        order = order == null ? ladder.order() : Math.min(order, ladder.order());
        // Cut cells differ from grid to grid, which scatters the order of the largest error.
        if (ladder.order() < ladder.nominal() - SHORTFALL * (problem.cutouts().isEmpty() ? 1 : 2)) {
            noteReduced(
                    unknown,
                    ladder,
                    "the spacing",
                    "Look there for a corner, a jump in the data, or a layer that is thinner than the grid.");
        }
    }

    void inTime(int unknown, double error, @Nullable Ladder ladder) {
        time = larger(time, error);
        if (ladder == null || ladder.isExact()) {
            return;
        }
        timeOrder = timeOrder == null ? ladder.order() : Math.min(timeOrder, ladder.order());
        boolean matters = space == null || error > 0.1 * space;
        if (matters && ladder.order() < Math.min(ladder.nominal(), 2) - SHORTFALL) {
            noteReduced(
                    unknown,
                    ladder,
                    "the step",
                    "The step may be too long to follow a jump in the data; leave it out so that steps adapt.");
        }
    }

    private void noteReduced(int unknown, Ladder ladder, String refined, String advice) {
        if (Math.min(ladder.nominal(), 2) - ladder.order() <= shortfall && reducedOrder != null) {
            return;
        }
        shortfall = Math.min(ladder.nominal(), 2) - ladder.order();
        reducedOrder = new Warning(
                Warning.Code.ORDER_REDUCED,
                "The error of '" + name(unknown) + "' falls with " + refined + " at order "
                        + Figures.brief(Math.rint(100 * ladder.order()) / 100) + ", not "
                        + Figures.brief(ladder.nominal()) + ". It is largest near " + ladder.place() + ". " + advice);
    }

    /** Warns of any detail in the spec's formulas that even the finest grid of a study is too coarse for. */
    void checkResolved(Summary summary, Grid finest, Team team) {
        Resolution resolution = resolution(problem, summary, 1e-3, team);
        for (int axis = 0; axis < finest.dimensions(); axis++) {
            Axis along = finest.axes().get(axis);
            resolution.details(axis).stream()
                    .filter(detail -> detail.widestCell(along) >= detail.spacing())
                    .min(Comparator.comparingDouble(Resolution.Detail::spacing))
                    .ifPresent(detail -> warn(new Warning(
                            Warning.Code.UNRESOLVED,
                            "The quantity at " + detail.pointer() + " has detail near " + detail.place()
                                    + " that the grid is too coarse to see, so"
                                    + " the estimate may be far too low. Use a spacing in " + along.name() + " below "
                                    + Figures.brief(detail.spacing() / 4) + ".")));
        }
    }

    static Resolution resolution(Problem problem, Summary summary, double faint, Team team) {
        ToDoubleFunction<String> typical = variable -> {
            FieldSummary figures = summary.fields().get(variable);
            // Zero would wipe out whatever it multiplies.
            return figures == null || figures.mean() == 0 ? 1 : figures.mean();
        };
        return new Resolution(problem, typical, faint, team);
    }

    void warn(Warning warning) {
        warnings.add(warning);
    }

    /** @param searched whether the grid was graded for singular places, which then need no warning of their own */
    List<Warning> warnings(boolean searched) {
        return Stream.concat(Stream.ofNullable(searched ? null : reducedOrder), warnings.stream())
                .toList();
    }

    /** Notes the error of each frame, if all are known. */
    void ofFrames(DoubleStream errors) {
        List<Double> all = errors.boxed().toList();
        frames = all.stream().allMatch(Double::isFinite) ? all : List.of();
    }

    void exact() {
        estimate = 0.0;
    }

    void ofTarget(String pointer, double error, boolean met) {
        targets.put(pointer, new AccuracyReport.Target(Double.isFinite(error) ? error : null, met));
    }

    void exclude(BoundaryJumps jumps) {
        excluded = jumps.zones().stream()
                .map(zone -> new AccuracyReport.Excluded(
                        name(zone.unknown()), corner(zone, Interval::low), corner(zone, Interval::high), zone.time()))
                .toList();
    }

    private Map<String, Double> corner(BoundaryJumps.Zone zone, ToDoubleFunction<Interval> end) {
        Map<String, Double> corner = new LinkedHashMap<>();
        problem.grid()
                .axisNames()
                .forEach(axis -> corner.put(axis, end.applyAsDouble(zone.box().get(corner.size()))));
        return corner;
    }

    /** The errors of a solution's frames, from those of any but the first and last. */
    static DoubleStream byFrame(Solution solution, Findings last, IntFunction<Findings> earlier) {
        int end = solution.frameCount() - 1;
        return IntStream.rangeClosed(0, end)
                .mapToDouble(frame -> frame == 0 && end > 0
                        ? 0
                        : Objects.requireNonNullElse(
                                (frame == end ? last : earlier.apply(frame)).estimate(), Double.NaN));
    }

    /** Null unless every unknown has one. */
    @Nullable
    Double estimate() {
        return estimate != null && Double.isFinite(estimate) ? estimate : null;
    }

    @Nullable
    Double order() {
        return order;
    }

    AccuracyReport report(@Nullable Boolean met, List<AccuracyReport.Level> levels, int solves, double cost) {
        return new AccuracyReport(
                estimate(),
                space,
                time,
                order,
                timeOrder,
                met,
                fields,
                levels,
                solves,
                cost,
                frames,
                targets,
                excluded);
    }

    private String name(int unknown) {
        return problem.unknowns().get(unknown).name();
    }

    private static double larger(@Nullable Double known, double other) {
        return known == null ? other : Math.max(known, other);
    }
}
