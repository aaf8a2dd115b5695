package dev.pdeservice.pde.scheme.adi;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.linear.LinearBoundaryFace;
import dev.pdeservice.pde.operator.linear.LinearForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives each sweep of a {@link Splitting} its own boundary data, where those change with time. The change in a boundary
 * face's load enters the sweep along that face's axis.
 *
 * <p>A sweep before the last does not solve for δ but for (I + τ M⁻¹A)δ, with the later axes' A, so Dirichlet values
 * get the same treatment along the boundary (Fairweather and Mitchell's correction). Without it the order in 3D falls
 * to one at the edges.
 */
final class MovingBoundary {
    private final LinearForm form;
    private final Mesh mesh;
    private final Field rate;
    private final Point[][] rows;
    private final Point[] dirichletPoints;
    private final Team.RangeTask reading = this::read;
    private final Field w;
    private Field u;
    private final Values present = (unknown, row) -> u.row(row);
    private double from;
    private double to;
    private double size;
    private double theta;

    /** A Dirichlet node, or a boundary face of a node that is solved for, whose data change with time. */
    private final class Point {
        private final int node;
        private final int column;
        private final @Nullable LinearBoundaryFace inlet;

        /** The change in its value, or in its load, as each sweep sees it. */
        private final double[] change = new double[mesh.dimensions()];

        /** For each later axis, the second difference that serves it. */
        private final @Nullable SecondDifference[] differences = new SecondDifference[mesh.dimensions()];

        private double load;

        Point(int node, @Nullable LinearBoundaryFace inlet) {
            this.node = node;
            this.column = mesh.column(node);
            this.inlet = inlet;
        }

        boolean isDirichlet() {
            return inlet == null || inlet.isArm();
        }

        boolean continues(Point other) {
            return inlet == null ? other.inlet == null : other.inlet != null && inlet.isLevelWith(other.inlet);
        }

        /** The load for each unit of {@link #change}. */
        double strength() {
            return inlet != null && inlet.isArm() ? inlet.slope() : 1;
        }
    }

    /** M⁻¹A along one axis, at a point that has both its neighbours. */
    private record SecondDifference(Point below, Point at, Point above, double backward, double forward, double decay) {
        double of(int sweep) {
            double here = at.change[sweep];
            return decay * here + forward * (here - above.change[sweep]) + backward * (here - below.change[sweep]);
        }
    }

    /** @param w the sweeps' field, which is free between steps */
    MovingBoundary(LinearForm form, Field rate, Field w) {
        this.form = form;
        this.mesh = form.mesh();
        this.rate = rate;
        this.w = w;
        this.u = w;
        this.rows = new Point[mesh.shape().rows()][];
        Arrays.setAll(rows, this::pointsOf);
        this.dirichletPoints = Arrays.stream(rows)
                .flatMap(Arrays::stream)
                .filter(Point::isDirichlet)
                .toArray(Point[]::new);
        Map<Integer, List<Point>> byNode = new HashMap<>();
        for (Point point : dirichletPoints) {
            byNode.computeIfAbsent(point.node, node -> new ArrayList<>(1)).add(point);
        }
        for (int axis = 1; axis < mesh.dimensions(); axis++) {
            findDifferences(axis, byNode);
        }
    }

    private Point[] pointsOf(int row) {
        List<Point> points = new ArrayList<>();
        if (form.operator().heldValuesChange()) {
            Arrays.stream(form.held(row)).forEach(column -> points.add(new Point(mesh.node(row, column), null)));
        }
        Arrays.stream(form.inlets(row))
                .filter(LinearBoundaryFace::moves)
                .forEach(inlet -> points.add(new Point(inlet.node(), inlet)));
        return points.toArray(Point[]::new);
    }

    /** A point at the end of a line of Dirichlet points borrows the second difference of the next one in. */
    private void findDifferences(int axis, Map<Integer, List<Point>> byNode) {
        Field mass = form.mass();
        for (Point point : dirichletPoints) {
            Point below = neighbour(point, axis, -1, byNode);
            Point above = neighbour(point, axis, 1, byNode);
            Point at = below == null ? above : above == null ? below : point;
            below = at == null ? null : neighbour(at, axis, -1, byNode);
            above = at == null ? null : neighbour(at, axis, 1, byNode);
            if (at != null && below != null && above != null && mesh.get(mass, at.node) > 0) {
                double m = mesh.get(mass, at.node);
                point.differences[axis] = new SecondDifference(
                        below,
                        at,
                        above,
                        mesh.get(form.links().backward().get(axis), below.node) / m,
                        mesh.get(form.links().forward().get(axis), at.node) / m,
                        mesh.get(form.decay(), at.node) / mesh.dimensions() / m);
            }
        }
    }

    private @Nullable Point neighbour(Point point, int axis, int direction, Map<Integer, List<Point>> byNode) {
        for (Point other : byNode.getOrDefault(mesh.neighbour(point.node, axis, direction), List.of())) {
            if (point.continues(other)) {
                return other;
            }
        }
        return null;
    }

    /** Reads the data at both ends of a step. */
    void begin(Field u, double from, double to, double size, double theta) {
        this.u = u;
        this.from = from;
        this.to = to;
        this.size = size;
        this.theta = theta;
        form.team().forRanges(rows.length, 400, reading);
        for (int axis = mesh.dimensions() - 1; axis > 0; axis--) {
            for (Point point : dirichletPoints) {
                SecondDifference difference = point.differences[axis];
                point.change[axis - 1] =
                        point.change[axis] + (difference == null ? 0 : theta * size * difference.of(axis));
            }
        }
    }

    private void read(int member, int first, int end) {
        for (int row = first; row < end; row++) {
            form.hold(member, row, to, w.row(row));
            for (Point point : rows[row]) {
                LinearBoundaryFace inlet = point.inlet;
                if (inlet == null) {
                    Arrays.fill(point.change, w.row(row)[point.column] - u.row(row)[point.column]);
                } else {
                    Arrays.fill(point.change, readFace(member, point, inlet) / point.strength());
                    inlet.addLoad(size * point.load);
                }
            }
        }
    }

    /** Notes the load at the start of the step, and returns its change. */
    private double readFace(int member, Point point, LinearBoundaryFace inlet) {
        if (form.isFrozen()) {
            point.load = form.matchingLoad(member, inlet, from, present);
            inlet.addCarried(size);
            // A Dirichlet value must change as the nodes beside it do. Any other inflow is read with the matrix, in
            // mid-step.
            return inlet.isArm()
                    ? form.matchingLoad(member, inlet, to, present) - point.load
                    : (form.load(member, inlet, form.time()) - point.load) / theta;
        }
        // Backward Euler never reads the start, where a load such as 1/√t has no value.
        point.load = form.load(member, inlet, theta == 1 ? to : from);
        inlet.addCarried((1 - theta) * size);
        double change = form.load(member, inlet, to) - point.load;
        inlet.addCarried(theta * size);
        return change;
    }

    /** Completes one row of a sweep's right-hand side. */
    void inject(int sweep, int row, double[] into) {
        for (Point point : rows[row]) {
            LinearBoundaryFace inlet = point.inlet;
            if (inlet == null) {
                into[point.column] = point.change[sweep];
                continue;
            }
            double load = sweep == 0 ? point.load : 0;
            if (sweep == inlet.axis()) {
                double more = theta * point.change[sweep] * point.strength();
                inlet.addLoad(size * more);
                load += more;
            }
            into[point.column] += size * rate.row(row)[point.column] * load;
        }
    }
}
