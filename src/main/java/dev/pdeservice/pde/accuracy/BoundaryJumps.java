package dev.pdeservice.pde.accuracy;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.Partition;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Cutout;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.TimeSpan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The places where a spec's fixed boundary values jump, as where a hot side meets a cold one. The field has no value
 * there and takes every value between the two nearby, so no grid can meet a tolerance, and a neighbourhood is left out.
 */
public final class BoundaryJumps {
    public static final BoundaryJumps NONE = new BoundaryJumps(List.of());

    /** The neighbourhood's reach, as a share of each axis. */
    private static final double REACH = 0.01;

    /** Values are compared at this share of an axis or of the run from the place, and at a hundred times that. */
    private static final double NEAR = 1e-9;

    private static final int DIRECTIONS = 16;
    private static final int MOST_LINES = 64;
    private static final int MOST_ZONES = 1000;

    /** The most lines, times curved outlines, along which the jumps in a solid are looked for. */
    private static final int MOST_SCANS = 20_000;

    private final List<Zone> zones;

    /**
     * A box that is left out.
     *
     * @param time that of the one frame in which it is; null for all
     */
    public record Zone(
            int unknown, List<Interval> box, @Nullable Double time) {}

    private BoundaryJumps(List<Zone> zones) {
        this.zones = zones;
    }

    /**
     * @param interfaces the straight ones across each axis
     * @param times of the frames after the first; empty if the problem is steady
     */
    public static BoundaryJumps of(Problem problem, List<double[]> interfaces, List<Double> times) {
        return new BoundaryJumps(IntStream.range(0, problem.unknowns().size())
                .mapToObj(unknown -> new Finder(problem, unknown, times))
                .filter(Finder::mayJump)
                .flatMap(finder -> Stream.of(finder.inSpace(interfaces), finder.inTime(), finder.onCurves(interfaces))
                        .flatMap(zones -> zones))
                .distinct()
                .limit(MOST_ZONES)
                .toList());
    }

    public List<Zone> zones() {
        return zones;
    }

    /** The nodes that are left out of an unknown at a time, with a margin of further ones. */
    public BitSet nodes(int unknown, Grid grid, double time, int margin) {
        BitSet nodes = new BitSet();
        for (Zone zone : zones) {
            if (zone.unknown() == unknown && (zone.time() == null || zone.time() == time)) {
                int[] columns = indices(zone, grid, 0, margin);
                int[] rows = indices(zone, grid, 1, margin);
                for (int k : columns.length == 0 ? columns : indices(zone, grid, 2, margin)) {
                    for (int j : rows) {
                        int first = (j + k * grid.size(1)) * grid.size(0) + columns[0];
                        nodes.set(first, first + columns.length);
                    }
                }
            }
        }
        return nodes;
    }

    private static int[] indices(Zone zone, Grid grid, int axis, int margin) {
        int last = grid.size(axis) - 1;
        return IntStream.rangeClosed(0, last)
                .filter(n -> axis >= grid.dimensions()
                        || (grid.node(axis, Math.min(last, n + margin))
                                        >= zone.box().get(axis).low()
                                && grid.node(axis, Math.max(0, n - margin))
                                        <= zone.box().get(axis).high()))
                .toArray();
    }

    /** Looks for one unknown's jumps. A point has a coordinate for each axis, and then the time. */
    private static final class Finder {
        private final Problem problem;
        private final Grid grid;
        private final int unknown;
        private final List<Double> times;
        private final List<String> names;
        private final IdentityHashMap<Formula, PointFormula> prepared = new IdentityHashMap<>();

        Finder(Problem problem, int unknown, List<Double> times) {
            this.problem = problem;
            this.grid = problem.grid();
            this.unknown = unknown;
            this.times = times;
            this.names = InputFormula.names(grid);
        }

        boolean mayJump() {
            List<Formula> values = values().distinct().toList();
            return values.size() > 1
                    || values.stream().anyMatch(value -> value.constantValue().isEmpty());
        }

        private Stream<Boundary.Segment> segments() {
            return problem.unknowns().get(unknown).boundaries().stream().flatMap(each -> each.segments().stream());
        }

        private Stream<Formula> values() {
            return segments().flatMap(segment -> fixedValue(segment).stream()).map(Quantity::formula);
        }

        private static Optional<Quantity> fixedValue(Boundary.Segment segment) {
            return segment.condition() instanceof Condition.Dirichlet fixed
                    ? Optional.of(fixed.value())
                    : segment.condition() instanceof Condition.Stated stated
                            ? Optional.ofNullable(stated.value())
                            : Optional.empty();
        }

        /** Where sides and straight interfaces meet: points in a plane, and in a solid the edges that run along an axis. */
        Stream<Zone> inSpace(List<double[]> interfaces) {
            List<double[]> lines = IntStream.range(0, grid.dimensions())
                    .mapToObj(axis -> lines(axis, interfaces))
                    .toList();
            List<Zone> found = new ArrayList<>();
            for (int a = 0; a < grid.dimensions(); a++) {
                for (int b = a + 1; b < grid.dimensions(); b++) {
                    int along = 3 - a - b;
                    for (int piece = 1; piece < (grid.dimensions() == 2 ? 2 : lines.get(along).length); piece++) {
                        double[] ends = grid.dimensions() == 2 ? new double[2] : lines.get(along);
                        searchPlane(lines, a, b, new Interval(ends[piece - 1], ends[piece]), found);
                    }
                }
            }
            return found.stream();
        }

        private double[] lines(int axis, List<double[]> interfaces) {
            return Jumps.withEnds(
                    grid.axes().get(axis), Arrays.stream(interfaces.get(axis)).limit(MOST_LINES));
        }

        /**
         * Where curved or oblique outlines meet the sides, and then the straight interfaces. In a solid these are curves, and
         * each is covered by a chain of boxes.
         */
        Stream<Zone> onCurves(List<double[]> interfaces) {
            Stream<Formula> outlines = Stream.concat(
                            problem.cutouts().stream().map(Cutout::where),
                            segments().flatMap(segment -> Stream.ofNullable(segment.where())))
                    .map(Quantity::formula);
            List<Formula> switches = Stream.concat(outlines, values())
                    .flatMap(formula -> formula.switches().stream())
                    .toList();
            Partition partition = Partition.of(grid.axisNames(), switches.stream(), UnaryOperator.identity());
            return Stream.of(true, false)
                    .filter(sides -> !partition.isUniform()
                            && (sides || !problem.cutouts().isEmpty()))
                    .flatMap(sides -> IntStream.range(0, grid.dimensions())
                            .boxed()
                            .flatMap(across -> Arrays.stream(lines(across, interfaces))
                                    .filter(position -> isEnd(across, position) == sides)
                                    .boxed()
                                    .flatMap(position -> scans(across, position))))
                    .limit(Math.max(4, MOST_SCANS / Math.max(1, switches.size())))
                    .flatMap(scan -> jumpsOn(scan, partition, lines(scan.along(), interfaces)));
        }

        /** A line along one axis, through a point, within a side or an interface that lies across another. */
        private record Scan(double[] through, int along, int across) {}

        /** In a solid, as far apart as a box reaches. */
        private Stream<Scan> scans(int across, double position) {
            int count = grid.dimensions() == 3 ? (int) Math.round(1 / REACH) : 1;
            return IntStream.range(0, grid.dimensions())
                    .filter(along -> along != across)
                    .boxed()
                    .flatMap(along -> IntStream.range(0, count).mapToObj(n -> {
                        double[] through = new double[grid.dimensions()];
                        Arrays.setAll(through, axis -> whole(axis).low() + length(axis) * (n + 0.5) / count);
                        through[across] = position;
                        return new Scan(through, along, across);
                    }));
        }

        /** @param straight the positions along the line that {@link #inSpace} has looked at */
        private Stream<Zone> jumpsOn(Scan scan, Partition partition, double[] straight) {
            int along = scan.along();
            return partition
                    .crossings(
                            scan.through(),
                            along,
                            whole(along).low(),
                            whole(along).high())
                    .stream()
                    .filter(crossing -> Arrays.stream(straight)
                            .noneMatch(line -> Math.abs(line - crossing.position()) < NEAR * length(along)))
                    .map(crossing -> {
                        double[] point = Arrays.copyOf(scan.through(), names.size());
                        point[along] = crossing.position();
                        return point;
                    })
                    .filter(point -> jumpsAround(point, along, scan.across()))
                    .map(point -> zone(axis -> around(axis, point[axis]), null));
        }

        private void searchPlane(List<double[]> lines, int a, int b, Interval stretch, List<Zone> found) {
            for (double first : lines.get(a)) {
                for (double second : lines.get(b)) {
                    double[] point = new double[names.size()];
                    Arrays.fill(point, offCentre(stretch.low(), stretch.high()));
                    point[a] = first;
                    point[b] = second;
                    boolean onSide = isEnd(a, first) || isEnd(b, second);
                    if ((onSide || !problem.cutouts().isEmpty()) && jumpsAround(point, a, b)) {
                        found.add(zone(axis -> axis == a || axis == b ? around(axis, point[axis]) : stretch, null));
                    }
                }
            }
        }

        private boolean jumpsAround(double[] point, int a, int b) {
            int stride = Math.max(1, times.size() / 8);
            return IntStream.rangeClosed(0, Math.max(0, times.size() - 1) / stride)
                    .anyMatch(n -> {
                        point[names.size() - 1] = times.isEmpty() ? 0 : times.get(times.size() - 1 - n * stride);
                        return isJump(distance -> valuesAround(point, a, b, distance));
                    });
        }

        /** The fixed values on the walls that a tiny circle meets. */
        private DoubleStream valuesAround(double[] point, int a, int b, double distance) {
            double[][] ring = new double[DIRECTIONS][];
            for (int n = 0; n < DIRECTIONS; n++) {
                double angle = (n + 0.5) * 2 * Math.PI / DIRECTIONS;
                ring[n] = point.clone();
                ring[n][a] += distance * length(a) * Math.cos(angle);
                ring[n][b] += distance * length(b) * Math.sin(angle);
            }
            List<Optional<String>> walls =
                    Arrays.stream(ring).map(this::boundaryAt).toList();
            return IntStream.range(0, DIRECTIONS)
                    .filter(n -> walls.get((n + 1) % DIRECTIONS).isEmpty()
                            || walls.get((n + DIRECTIONS - 1) % DIRECTIONS).isEmpty())
                    .mapToDouble(n ->
                            walls.get(n).map(wall -> valueOn(wall, ring[n])).orElse(Double.NaN));
        }

        /** The sides whose value jumps at the very time of a frame, which then shows the new value on the side alone. */
        Stream<Zone> inTime() {
            List<Zone> found = new ArrayList<>();
            TimeSpan span = problem.time();
            for (int side = 0; span != null && side < 2 * grid.dimensions(); side++) {
                int across = side / 2;
                double[] point = new double[names.size()];
                for (int axis = 0; axis < grid.dimensions(); axis++) {
                    point[axis] = offCentre(
                            grid.axes().get(axis).from(), grid.axes().get(axis).to());
                }
                point[across] = side % 2 == 0
                        ? grid.axes().get(across).from()
                        : grid.axes().get(across).to();
                String name = Mesh.sideName(grid, across, side % 2 == 0 ? -1 : 1);
                for (double time : times) {
                    if (isJump(distance -> DoubleStream.of(time, time - distance * (span.end() - span.start()))
                            .map(each -> {
                                point[names.size() - 1] = each;
                                return valueOn(name, point);
                            }))) {
                        found.add(zone(axis -> axis == across ? around(axis, point[axis]) : whole(axis), time));
                    }
                }
            }
            return found.stream();
        }

        /** Values that only vary steeply come closer together as the distance shrinks. */
        private static boolean isJump(DoubleFunction<DoubleStream> valuesAt) {
            DoubleSummaryStatistics near =
                    valuesAt.apply(NEAR).filter(Double::isFinite).summaryStatistics();
            double spread = near.getMax() - near.getMin();
            if (!(spread > 1e-10 * Math.max(Math.abs(near.getMax()), Math.abs(near.getMin())))) {
                return false;
            }
            DoubleSummaryStatistics far =
                    valuesAt.apply(100 * NEAR).filter(Double::isFinite).summaryStatistics();
            return spread > 0.9 * (far.getMax() - far.getMin());
        }

        /** The side or cutout beyond which a point lies; empty if it is in the body. */
        private Optional<String> boundaryAt(double[] point) {
            for (int axis = 0; axis < grid.dimensions(); axis++) {
                Interval whole = whole(axis);
                if (point[axis] < whole.low() || point[axis] > whole.high()) {
                    return Optional.of(Mesh.sideName(grid, axis, point[axis] < whole.low() ? -1 : 1));
                }
            }
            return problem.cutouts().stream()
                    .filter(cutout -> at(cutout.where(), point) != 0)
                    .map(Cutout::name)
                    .findFirst();
        }

        /** NaN unless the spec fixes the value there. */
        private double valueOn(String boundary, double[] near) {
            double[] point = near.clone();
            for (int axis = 0; axis < grid.dimensions(); axis++) {
                point[axis] = Math.max(whole(axis).low(), Math.min(whole(axis).high(), near[axis]));
            }
            return problem.unknowns().get(unknown).boundaries().stream()
                    .filter(each -> each.name().equals(boundary))
                    .flatMap(each -> each.segments().stream())
                    .filter(segment -> segment.where() == null || at(segment.where(), point) != 0)
                    .findFirst()
                    .flatMap(Finder::fixedValue)
                    .map(value -> at(value, point))
                    .orElse(Double.NaN);
        }

        private double at(Quantity quantity, double[] point) {
            Formula formula = quantity.formula();
            return names.containsAll(formula.variables())
                    ? prepared.computeIfAbsent(formula, each -> each.atPoints(names))
                            .at(point)
                    : Double.NaN;
        }

        private Zone zone(IntFunction<Interval> extent, @Nullable Double time) {
            return new Zone(
                    unknown,
                    IntStream.range(0, grid.dimensions()).mapToObj(extent).toList(),
                    time);
        }

        private Interval around(int axis, double position) {
            return new Interval(
                    Math.max(whole(axis).low(), position - REACH * length(axis)),
                    Math.min(whole(axis).high(), position + REACH * length(axis)));
        }

        private Interval whole(int axis) {
            return new Interval(
                    grid.axes().get(axis).from(), grid.axes().get(axis).to());
        }

        private double length(int axis) {
            return whole(axis).high() - whole(axis).low();
        }

        private boolean isEnd(int axis, double position) {
            return position == whole(axis).low() || position == whole(axis).high();
        }

        /** Symmetric data often vanish in the very middle. */
        private static double offCentre(double from, double to) {
            return from + 0.47 * (to - from);
        }
    }
}
