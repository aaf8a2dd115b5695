package dev.pdeservice.pde.operator.integration;

import dev.pdeservice.pde.equation.Timeline;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.TimeSpan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A profile that the grid does not resolve, as means over the cells in which it varies. The choice between means and
 * point values is made once for a whole profile and a whole run: a mixture would miss the amount, and a change would be a
 * jump in time. Safe to share between threads.
 */
public final class CellMeans {
    /** A profile that would need more keeps its point values, with a warning. */
    public static final int MOST_CELLS = 250_000;

    /** The materials' own means are good enough for a curved jump that touches more cells. */
    private static final int SMALL_ISLAND = 300;

    /** The pieces into which all cells together may be split, once for a profile at rest. */
    private static final int BUDGET = 200_000;

    private static final int MOVING_BUDGET = 50_000;
    private static final int LOOKS = 3;

    /** The fast steppers have rows at many times at once. */
    private static final int MOST_TIMES_KEPT = 256;

    private static final int MOST_NODES_KEPT = 100_000;

    private final Cells cells;
    private final int axes;
    private final @Nullable DoubleFunction<NodeMeans> moving;
    private final Map<Double, NodeMeans> recent = new LinkedHashMap<>();
    private volatile Snapshot latest;
    private volatile boolean doubtful;

    private record Snapshot(double time, NodeMeans means) {}

    private CellMeans(Cells cells, int axes, NodeMeans means, @Nullable DoubleFunction<NodeMeans> moving) {
        this.cells = cells;
        this.axes = axes;
        this.moving = moving;
        this.latest = new Snapshot(Double.NaN, means);
        this.doubtful = means.doubtful();
    }

    /** For a source or an inflow; null if the nodes, with the materials' means at jumps that stay put, will do. */
    static @Nullable CellMeans ofLoad(Cells cells, Formula profile, @Nullable TimeSpan span, BroadProfiles broad) {
        if (!profile.usesAny(cells.axes()) || broad.contains(cells, profile)) {
            return null;
        }
        int axes = cells.axesOf(profile);
        boolean jumpMoves = profile.switches().stream()
                .anyMatch(each -> span != null && each.uses(Variables.TIME) && each.usesAny(cells.axes()));
        boolean moves = span != null && profile.uses(Variables.TIME);
        int budget = moves ? MOVING_BUDGET : BUDGET;
        Deposit fullest = null;
        Deposit.Miss miss = new Deposit.Miss(0, 0, 0);
        boolean steep = false;
        List<Survey> looks = looks(cells, profile, span);
        for (Survey survey : looks) {
            boolean isSteep = survey.isSteep();
            if (isSteep || jumpMoves || hasIsland(cells, survey)) {
                Deposit deposit = new Deposit(survey, isSteep, budget);
                if (!deposit.isDefined()) {
                    return null;
                }
                Deposit.Miss now = deposit.miss();
                fullest = fullest == null || now.amount() > miss.amount() ? deposit : fullest;
                miss = miss.orLarger(now);
                steep |= isSteep;
            }
        }
        if (fullest == null || !(jumpMoves || miss.matters())) {
            if (!isCurved(cells, profile) && looks.stream().allMatch(Survey::isBroad)) {
                broad.add(cells, profile);
            }
            return null;
        }
        boolean centred = fullest.isWithinCells();
        if (!moves) {
            return new CellMeans(cells, axes, fullest.means(centred, false), null);
        }
        boolean varies = steep;
        return new CellMeans(cells, axes, NodeMeans.NONE, time -> {
            Deposit deposit = new Deposit(new Survey(cells, axes, at(profile, time)), varies, budget);
            return deposit.isDefined() ? deposit.means(centred, false) : NodeMeans.NONE;
        });
    }

    /** For an initial value; null if its point values will do, or are what is meant: noise, or a value at one node. */
    static @Nullable CellMeans ofInitial(Cells cells, Formula profile) {
        if (!profile.usesAny(cells.axes())) {
            return null;
        }
        int axes = cells.axesOf(profile);
        Survey survey = new Survey(cells, axes, profile);
        if (survey.isWidespread() && !survey.isBiased()) {
            return null;
        }
        Deposit deposit = survey.isSteep() ? new Deposit(survey, true, BUDGET) : null;
        if (deposit == null || !deposit.miss().matters()) {
            deposit = survey.jumping().length == 0 ? null : new Deposit(survey, false, BUDGET);
        }
        return deposit == null || !deposit.isDefined() || deposit.isAtNodesOnly()
                ? null
                : new CellMeans(cells, axes, deposit.means(deposit.isWithinCells(), true), null);
    }

    private static Formula at(Formula profile, double time) {
        return profile.with(Variables.TIME, Formula.constant(time));
    }

    /** At times that keep no rhythm with the grid; and where its parts peak, if it may be off at all of those. */
    static List<Survey> looks(Cells cells, Formula profile, @Nullable TimeSpan span) {
        int axes = cells.axesOf(profile);
        DoubleFunction<Survey> look = time -> new Survey(cells, axes, at(profile, time));
        if (span == null || !profile.uses(Variables.TIME)) {
            return List.of(look.apply(0));
        }
        List<Survey> looks = new ArrayList<>();
        for (int n = 1; n <= LOOKS; n++) {
            looks.add(look.apply(span.start() + (span.end() - span.start()) * (n * n * Math.sqrt(2) % 1)));
        }
        if (looks.stream().anyMatch(survey -> survey.isSteep() || survey.isFlat())) {
            Arrays.stream(new Timeline(List.of(profile), cells.mesh().grid(), span).landmarks(LOOKS))
                    .mapToObj(look)
                    .forEach(looks::add);
        }
        return looks;
    }

    /** The materials' means follow a jump along a few lines in each cell, which a small round region can slip between. */
    private static boolean hasIsland(Cells cells, Survey survey) {
        return isCurved(cells, survey.profile()) && survey.touchesAtMost(SMALL_ISLAND);
    }

    private static boolean isCurved(Cells cells, Formula profile) {
        return profile.switches().stream()
                .map(Formula::level)
                .filter(level -> cells.axes().stream().filter(level::uses).count() > 1)
                .anyMatch(level -> cells.axes().stream()
                        .anyMatch(axis -> level.derivative(axis).usesAny(cells.axes())));
    }

    /** Writes the means of one row over its point values. */
    public void overwrite(int row, double time, double[] values) {
        NodeMeans means = at(time);
        int first = cells.representative(cells.mesh().node(row, 0), axes);
        if ((axes & 1) == 1) {
            means.overwrite(first, values);
        } else if (!Double.isNaN(means.at(first, Double.NaN))) {
            Arrays.fill(values, means.at(first, 0));
        }
    }

    /** The mean of the cell around a point, or else the point value. */
    double around(double[] point, double time, double pointValue) {
        return at(time).at(cells.representative(cells.mesh().nodeAround(point), axes), pointValue);
    }

    boolean isDoubtful() {
        return doubtful;
    }

    private NodeMeans at(double time) {
        Snapshot known = latest;
        return moving == null || known.time() == time ? known.means() : remembered(time, moving);
    }

    private synchronized NodeMeans remembered(double time, DoubleFunction<NodeMeans> integrate) {
        NodeMeans means = recent.computeIfAbsent(time, integrate::apply);
        while (recent.size() > Math.min(MOST_TIMES_KEPT, 8 + MOST_NODES_KEPT / (1 + means.nodes().length))) {
            recent.remove(recent.keySet().iterator().next());
        }
        doubtful = doubtful || means.doubtful();
        latest = new Snapshot(time, means);
        return means;
    }
}
