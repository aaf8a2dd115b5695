package dev.pdeservice.pde.operator.integration;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.mesh.Box;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.Partition;
import dev.pdeservice.pde.mesh.Strands;
import dev.pdeservice.pde.operator.geometry.CutCell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a function of place jumps, or changes much from node to node.
 */
final class Survey {
    /** A profile is steep if it can rise by its whole swing within this many cells. */
    private static final int STEEP_CELLS = 4;

    /** But not if that takes more than this share of the axis, so that a textbook's coarse grid keeps its digits. */
    private static final double STEEP_SHARE = 0.125;

    /** A wave of two cells, the shortest that a grid shows, rises by π/2 of its swing for each cell. */
    private static final double ALIASED = 1.6;

    /** A cell over which a profile changes by less than this share of its swing keeps its point value. */
    private static final double FAINT = 1e-4;

    /** Shares of the swing of a profile's terms: what rounding leaves where they cancel, and the least that then counts. */
    private static final double ROUND_OFF = 1e-12;

    private static final double ABOVE_ROUND_OFF = 1e-3;

    /** Over a third of the body or more, a broad profile has a slope that would take it this share of its swing. */
    private static final double BROAD = 0.25;

    /** The boxes whose bounds tell the swing of a profile's terms, as a share of each axis, and how many there are. */
    private static final double CLOSE = 1e-7;

    private static final int CLOSE_LOOKS = 6;

    private static final int CROWD = 20_000;
    private static final int SCATTERED = 64;

    /** The square roots of primes step a point through a box without ever repeating (Richtmyer). */
    private static final double[] STRIDES = {Math.sqrt(2), Math.sqrt(3), Math.sqrt(5)};

    private final Cells cells;
    private final Mesh mesh;
    private final Formula profile;
    private final int axes;
    final int first;
    final int last;
    final PointFormula value;
    final PointFormula inside;
    final List<PointFormula> slopes;
    private final List<double[]> scattered = new ArrayList<>();
    private final Partition jumps;

    /** For a constant in disguise, such as sin²x + cos²x, the swing of its terms; else 0. */
    private final double cancelled;

    private @Nullable Boolean steep;
    private int @Nullable [] touched;
    private int @Nullable [] jumping;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    /** @param axes as {@link Cells#axesOf} */
    Survey(Cells cells, int axes, Formula profile) {
        this.cells = cells;
        this.mesh = cells.mesh();
        this.profile = profile;
        this.axes = axes;
        this.first = cells.representative(0, axes);
        this.last = cells.representative((int) mesh.shape().nodes() - 1, axes);
        this.value = Partition.periodic(mesh, profile).atPoints(cells.axes());
        this.inside = Partition.periodic(mesh, cells.inside()).atPoints(cells.axes());
        this.slopes = cells.axes().stream()
                .map(axis -> Partition.periodic(mesh, profile.derivative(axis)).atPoints(cells.axes()))
                .toList();
        this.jumps = Partition.of(mesh, Stream.of(profile));
        Box whole = cells.box(first, last);
        for (int n = 1; n <= SCATTERED; n++) {
            double[] point = new double[mesh.dimensions()];
            for (int axis = 0; axis < point.length; axis++) {
                point[axis] = whole.low()[axis] + whole.width(axis) * (n * STRIDES[axis] % 1);
            }
            if (sample(point)) {
                scattered.add(point);
            }
        }
        double terms = scattered.stream()
                .limit(CLOSE_LOOKS)
                .mapToDouble(point -> swingOfTerms(point, whole))
                .reduce(0, Math::max);
        this.cancelled = Double.isFinite(terms) && highest - lowest < ROUND_OFF * terms ? terms : 0;
    }

    /** How much it would vary over a box if no terms cancelled, as its bounds close around one point tell. */
    private double swingOfTerms(double[] point, Box whole) {
        double[] near = new double[point.length];
        Arrays.setAll(near, axis -> point[axis] + CLOSE * whole.width(axis));
        Interval bounds = value.over(point, near);
        return (bounds.high() - bounds.low()) / CLOSE;
    }

    Cells cells() {
        return cells;
    }

    int axes() {
        return axes;
    }

    Formula profile() {
        return profile;
    }

    /** Bounds on all its values. */
    Interval bounds() {
        Box whole = cells.box(first, last);
        return value.over(whole.low(), whole.high());
    }

    /** Widens the range seen, and says whether the point counts. */
    boolean sample(double[] point) {
        double found = inside.at(point) == 1 ? value.at(point) : Double.NaN;
        if (Double.isFinite(found)) {
            lowest = Math.min(lowest, found);
            highest = Math.max(highest, found);
        }
        return Double.isFinite(found);
    }

    /** Of the samples so far. That errs low, and so towards a closer look. */
    double swing() {
        return Math.max(ABOVE_ROUND_OFF * cancelled, highest - lowest);
    }

    /** Whether no sample has shown it to be anything but a constant. */
    boolean isFlat() {
        return highest - lowest <= ROUND_OFF * cancelled;
    }

    /** Whether it is flat because its terms cancel. */
    boolean isDisguisedConstant() {
        return cancelled > 0 && isFlat();
    }

    /** The background on which the profile stands: of the values seen, the one nearest to zero. */
    double level() {
        return lowest > highest ? 0 : Math.min(Math.max(0, lowest), highest);
    }

    double valueAt(int node) {
        return value.at(cells.point(node));
    }

    boolean isInside(int node) {
        return inside.at(cells.point(node)) == 1;
    }

    /** Whether it changes within a cell over most of the body, as a short wave or noise does. */
    boolean isWidespread() {
        long changing = scattered.stream().filter(this::changesNear).count();
        return 2 * changing > scattered.size();
    }

    private boolean changesNear(double[] point) {
        int node = mesh.nodeAround(mesh.wrapped(point));
        for (int axis = 0; axis < point.length; axis++) {
            double[] near = point.clone();
            // An irrational share of a cell, which no wave that fits the grid can hide from.
            near[axis] += (axes >> axis & 1) * 0.382 * spacing(axis, node, node);
            if (Math.abs(value.at(near) - value.at(point)) > 0.015 * swing()) {
                return true;
            }
        }
        return false;
    }

    /** Whether the nodes' values are on the whole higher or lower than those between them. Those of noise are not. */
    boolean isBiased() {
        double bias = scattered.stream()
                .mapToDouble(point -> valueAt(mesh.nodeAround(mesh.wrapped(point))) - value.at(point))
                .average()
                .orElse(0);
        return Math.abs(bias) > 0.2 * swing();
    }

    /** Whether it changes so fast anywhere, jumps apart, that its point values are in doubt. */
    boolean isSteep() {
        if (steep == null) {
            steep = findsSteepPoint();
        }
        return steep;
    }

    private boolean findsSteepPoint() {
        if (isGivenAtNodes() || !new RiseSearch(this, 1.0 / STEEP_CELLS, STEEP_SHARE / STEEP_CELLS).findsPoint()) {
            return false;
        }
        boolean wave = isWidespread() && cells.axes().stream().allMatch(axis -> profile.knots(axis).length == 0);
        return !wave || isAliased();
    }

    /** Whether it rises faster anywhere than a wave that the grid shows. */
    boolean isAliased() {
        return new RiseSearch(this, ALIASED, 1).findsPoint();
    }

    /** Whether it has no feature that is narrow, beside the grid or beside the body. */
    boolean isBroad() {
        Box whole = cells.box(first, last);
        long sloping = scattered.stream()
                .filter(point -> IntStream.range(0, point.length)
                        .anyMatch(axis ->
                                whole.width(axis) * Math.abs(slopes.get(axis).at(point)) > BROAD * swing()))
                .count();
        return (isDisguisedConstant() || 3 * sloping > scattered.size()) && !(isSteep() && isAliased());
    }

    /** Whether it is steep, and may rise by half its swing within one of some cells. */
    boolean isSteepIn(Set<Integer> nodes) {
        return isSteep()
                && Arrays.stream(new RiseSearch(this, 0.5, 1).cells(CROWD)).anyMatch(nodes::contains);
    }

    /** Whether it is a table with a value for each node, which is the user's own discretisation. */
    private boolean isGivenAtNodes() {
        return IntStream.range(0, mesh.dimensions())
                .filter(axis -> profile.uses(cells.axes().get(axis)))
                .allMatch(axis -> {
                    double[] knots = profile.knots(cells.axes().get(axis));
                    return knots.length == mesh.grid().size(axis)
                            && Math.abs(knots[knots.length / 2] - mesh.grid().node(axis, knots.length / 2))
                                    < 1e-6 * (knots[knots.length - 1] - knots[0]) / knots.length;
                });
    }

    /** The cells in which it varies, steepest first. Where they are very many, the fainter ones are left out. */
    int[] varying() {
        for (double faint = FAINT; ; faint *= 10) {
            int most = faint < 0.05 ? CROWD : CellMeans.MOST_CELLS;
            int[] found = new RiseSearch(this, faint, 1).cells(most);
            if (found.length <= most || most > CROWD) {
                return found;
            }
        }
    }

    /** Whether its switches change in some cells, but in no more than these. */
    boolean touchesAtMost(int most) {
        return touched().length > 0 && touched().length <= most;
    }

    private int[] touched() {
        if (touched == null) {
            touched = jumps.mixed(mesh, Mesh.NODES, first, last, cells.team());
        }
        return touched;
    }

    /** The cells within which it jumps, rising. A switch between branches that meet, as in a triangle, is no jump. */
    int[] jumping() {
        if (jumping == null) {
            jumping = Arrays.stream(touched())
                    .filter(this::jumpsWithin)
                    .limit(CellMeans.MOST_CELLS + 1L)
                    .toArray();
        }
        return jumping;
    }

    private boolean jumpsWithin(int node) {
        cells.team().checkpoint();
        Box box = cells.box(node, node);
        Partition local = jumps.confinedTo(box.grown(-8));
        boolean crossed = false;
        for (int axis = 0; axis < mesh.dimensions() && !local.isUniform(); axis++) {
            // The middles of the pieces find a box that is narrow along several axes.
            Iterator<double[]> lines = Stream.concat(
                            Strands.edges(box, axis).stream(),
                            Stream.of(box)
                                    .flatMap(cell -> local.split(cell).stream())
                                    .map(Box::centre))
                    .iterator();
            while ((axes >> axis & 1) == 1 && lines.hasNext()) {
                double[] line = lines.next();
                double[] cuts = local.cuts(box, axis, List.of(line));
                for (int cut = 1; cut < cuts.length - 1; cut++) {
                    crossed = true;
                    if (leaps(line, axis, cuts[cut], box.hair(axis))) {
                        return true;
                    }
                }
            }
        }
        // A region that no line meets may still lie between them.
        return !crossed && !local.isUniform();
    }

    private boolean leaps(double[] line, int axis, double position, double hair) {
        double[] before = CutCell.moved(line, axis, position - hair);
        double[] after = CutCell.moved(line, axis, position + hair);
        sample(before);
        sample(after);
        return Math.abs(value.at(after) - value.at(before)) > 1e-3 * swing();
    }

    /** The largest magnitude that a formula may have in a box. */
    static double magnitude(PointFormula formula, Box box) {
        Interval bounds = formula.over(box.low(), box.high());
        return Math.max(-bounds.low(), bounds.high());
    }

    /** The widest interval along an axis within a block. */
    double spacing(int axis, int from, int to) {
        Axis along = mesh.grid().axes().get(axis);
        if (along instanceof Axis.Uniform) {
            return along.width(0);
        }
        double widest = 0;
        for (int n = Math.max(0, mesh.index(from, axis) - 1); n <= mesh.index(to, axis); n++) {
            widest = Math.max(widest, along.width(Math.min(n, along.intervals() - 1)));
        }
        return widest;
    }
}
