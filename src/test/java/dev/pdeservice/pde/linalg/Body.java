package dev.pdeservice.pde.linalg;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Builds the finite-volume balance of a unit box, independently of the product's operator. */
public final class Body {
    /** A side's condition. The first three are on a node, the next two on a cell face. */
    public enum Side {
        HELD,
        INSULATED,
        COOLED,
        HELD_FACE,
        INSULATED_FACE,
        PERIODIC
    }

    /** A coefficient, which may depend on the axis that it is asked for. */
    public interface Coefficient {
        double at(int axis, double x, double y, double z);
    }

    private final Shape shape;
    private final Side[][] sides = new Side[3][];
    private final DoubleUnaryOperator[] gradings = {s -> s, s -> s, s -> s};
    private final double[][] nodes = new double[3][];
    private final double[][] faces = new double[3][];
    private Coefficient conductivity = (axis, x, y, z) -> 1;
    private Coefficient velocity;
    private Coefficient inside = (axis, x, y, z) -> 1;
    private boolean holesAreHeld;
    private boolean central;
    private double decay;
    private double cooling = 3;

    public Body(int... sizes) {
        shape = new Shape(sizes.length, sizes[0], sizes.length > 1 ? sizes[1] : 1, sizes.length > 2 ? sizes[2] : 1);
        all(Side.HELD);
    }

    public Body all(Side side) {
        for (int axis = 0; axis < 3; axis++) {
            sides(axis, side, side);
        }
        return this;
    }

    public Body sides(int axis, Side low, Side high) {
        sides[axis] = axis < shape.dimensions()
                ? new Side[] {low, high}
                : new Side[] {Side.INSULATED_FACE, Side.INSULATED_FACE};
        return this;
    }

    public Body graded(int axis, DoubleUnaryOperator grading) {
        gradings[axis] = grading;
        return this;
    }

    public Body conductivity(Coefficient value) {
        conductivity = value;
        return this;
    }

    public Body flow(Coefficient value, boolean centralDifferences) {
        velocity = value;
        central = centralDifferences;
        return this;
    }

    /** Keeps the nodes where {@code level} is positive. */
    public Body cut(Coefficient level, boolean held) {
        inside = level;
        holesAreHeld = held;
        return this;
    }

    public Body decay(double value) {
        decay = value;
        return this;
    }

    public Body cooling(double value) {
        cooling = value;
        return this;
    }

    public BlockStencil matrix() {
        return BlockStencil.of(stencil());
    }

    public Stencil stencil() {
        for (int axis = 0; axis < 3; axis++) {
            layOut(axis);
        }
        Field excess = Field.zeros(shape);
        List<Field> forward = new ArrayList<>();
        List<Field> backward = velocity == null ? forward : new ArrayList<>();
        for (int axis = 0; axis < shape.dimensions(); axis++) {
            forward.add(Field.zeros(shape));
            if (velocity != null) {
                backward.add(Field.zeros(shape));
            }
        }
        Stencil a = new Stencil(excess, forward, backward);
        for (int row = 0; row < shape.rows(); row++) {
            for (int i = 0; i < shape.nx(); i++) {
                int[] node = {i, shape.index(row, 1), shape.index(row, 2)};
                if (isActive(node)) {
                    excess.row(row)[i] += decay * volume(node);
                }
                for (int axis = 0; axis < shape.dimensions(); axis++) {
                    addWalls(a, node, axis);
                    addLink(a, node, axis);
                }
            }
        }
        share(excess);
        forward.forEach(Body::share);
        backward.forEach(Body::share);
        return a;
    }

    private void layOut(int axis) {
        int n = shape.size(axis);
        double low = sides[axis][0].compareTo(Side.HELD_FACE) >= 0 ? 0.5 : 0;
        double high = sides[axis][1].compareTo(Side.HELD_FACE) >= 0 ? 0.5 : 0;
        double length = n - 1 + low + high;
        nodes[axis] = new double[n];
        faces[axis] = new double[n + 1];
        Arrays.setAll(nodes[axis], i -> gradings[axis].applyAsDouble((i + low) / length));
        Arrays.setAll(
                faces[axis],
                i -> i == 0 || i == n
                        ? gradings[axis].applyAsDouble(i == 0 ? 0 : 1)
                        : (nodes[axis][i - 1] + nodes[axis][i]) / 2);
    }

    private void addWalls(Stencil a, int[] node, int axis) {
        for (int end = 0; end < 2; end++) {
            if (node[axis] == end * (shape.size(axis) - 1) && isActive(node)) {
                double arm = Math.abs(nodes[axis][node[axis]] - faces[axis][node[axis] + end]);
                double transfer = switch (sides[axis][end]) {
                    case COOLED -> cooling;
                    case HELD_FACE -> value(conductivity, axis, node, nodes[axis][node[axis]]) / arm;
                    default -> 0;
                };
                row(a.excess(), node)[node[0]] += transfer * volume(node) / width(node, axis);
            }
        }
    }

    private void addLink(Stencil a, int[] node, int axis) {
        int[] next = node.clone();
        next[axis] = (node[axis] + 1) % shape.size(axis);
        boolean wraps = next[axis] == 0;
        if ((wraps && sides[axis][0] != Side.PERIODIC) || (!holesAreHeld && !(isInside(node) && isInside(next)))) {
            return;
        }
        double length = nodes[axis][next[axis]]
                - nodes[axis][node[axis]]
                + (wraps ? faces[axis][shape.size(axis)] - faces[axis][0] : 0);
        double area = volume(node) / width(node, axis);
        double face = faces[axis][node[axis] + 1];
        if (isInside(node) != isInside(next)) {
            double here = value(inside, 0, node, nodes[0][node[0]]);
            double there = value(inside, 0, next, nodes[0][next[0]]);
            length *= Math.max(1e-6, Math.max(here, there) / Math.abs(here - there));
        }
        double link = value(conductivity, axis, node, face) * area / length;
        double flow = velocity == null ? 0 : value(velocity, axis, node, face) * area;
        double forward = link + (central ? -flow / 2 : Math.max(0, -flow));
        double backward = link + (central ? flow / 2 : Math.max(0, flow));
        if (isActive(node) && isActive(next)) {
            row(a.forward().get(axis), node)[node[0]] = forward;
            row(a.backward().get(axis), node)[node[0]] = backward;
        } else if (isActive(node)) {
            row(a.excess(), node)[node[0]] += forward;
        } else if (isActive(next)) {
            row(a.excess(), next)[next[0]] += backward;
        }
    }

    private boolean isInside(int[] node) {
        return value(inside, 0, node, nodes[0][node[0]]) > 0;
    }

    private boolean isActive(int[] node) {
        for (int axis = 0; axis < 3; axis++) {
            if ((node[axis] == 0 && sides[axis][0] == Side.HELD)
                    || (node[axis] == shape.size(axis) - 1 && sides[axis][1] == Side.HELD)) {
                return false;
            }
        }
        return isInside(node);
    }

    private double value(Coefficient coefficient, int axis, int[] node, double along) {
        return coefficient.at(
                axis,
                axis == 0 ? along : nodes[0][node[0]],
                axis == 1 ? along : nodes[1][node[1]],
                axis == 2 ? along : nodes[2][node[2]]);
    }

    private double width(int[] node, int axis) {
        return faces[axis][node[axis] + 1] - faces[axis][node[axis]];
    }

    private double volume(int[] node) {
        return width(node, 0) * width(node, 1) * width(node, 2);
    }

    private double[] row(Field field, int[] node) {
        return field.row(node[1] + node[2] * shape.ny());
    }

    /** A source for each unit of volume, as a right-hand side. Call it after {@link #stencil}. */
    Field source(Coefficient density) {
        Field b = Field.zeros(shape);
        for (int row = 0; row < shape.rows(); row++) {
            for (int i = 0; i < shape.nx(); i++) {
                int[] node = {i, shape.index(row, 1), shape.index(row, 2)};
                b.row(row)[i] = isActive(node) ? volume(node) * value(density, 0, node, nodes[0][i]) : 0;
            }
        }
        return b;
    }

    private static void share(Field field) {
        for (int row = 1; row < field.shape().rows(); row++) {
            if (Arrays.equals(field.row(row), field.row(row - 1))) {
                field.exchange(row, field.row(row - 1));
            }
        }
    }
}
