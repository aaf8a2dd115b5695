package dev.pdeservice.pde.mesh;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Problem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The grid as finite volumes. Node (i, j, k) has the number {@code i + nx * row}. A <em>site</em> is where a
 * coefficient is read: at the nodes ({@link #NODES}), or on the links along an axis (that axis's index).
 */
public final class Mesh {
    public static final int NODES = -1;

    private final Grid grid;
    private final Shape shape;
    private final MeshAxis[] axes;

    public Mesh(Problem problem) {
        this.grid = problem.grid();
        this.shape = shapeOf(problem);
        this.axes = new MeshAxis[grid.dimensions()];
        // A thinner node on a joint is more accurate, but shortens an explicit step.
        double sliver = problem.namesExplicitScheme() ? 1 : 1.0 / 16;
        Arrays.setAll(axes, axis -> new MeshAxis(grid, axis, isPeriodic(problem, axis), joints(problem, axis), sliver));
    }

    /** The planes square to an axis on which joints may lie, or end at a cutout. The seam of a periodic axis may be one. */
    private static double[] joints(Problem problem, int axis) {
        if (!problem.hasContacts()) {
            return new double[0];
        }
        Axis along = problem.grid().axes().get(axis);
        List<Formula> outlines = Stream.concat(
                        problem.unknowns().stream().flatMap(each -> Joints.outlines(each).stream()),
                        problem.cutouts().stream().map(cutout -> cutout.where().formula()))
                .toList();
        double[] planes = StraightInterfaces.along(along, outlines);
        return planes.length > 0 && isPeriodic(problem, axis)
                ? DoubleStream.concat(DoubleStream.of(along.from()), Arrays.stream(planes))
                        .toArray()
                : planes;
    }

    /** The shape of a problem's fields, found without allocating any. */
    public static Shape shapeOf(Problem problem) {
        Grid grid = problem.grid();
        int[] sizes = {1, 1, 1};
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            sizes[axis] = isPeriodic(problem, axis) ? grid.axes().get(axis).intervals() : grid.size(axis);
        }
        return new Shape(grid.dimensions(), sizes[0], sizes[1], sizes[2]);
    }

    public static boolean isPeriodic(Problem problem, int axis) {
        String side = sideName(problem.grid(), axis, -1);
        return problem.unknowns().get(0).boundaries().stream()
                .anyMatch(b -> b.name().equals(side) && b.segments().get(0).condition() instanceof Condition.Periodic);
    }

    /** The name of the side towards which a direction (±1) points. */
    public static String sideName(Grid grid, int axis, int direction) {
        return grid.axes().get(axis).name() + (direction < 0 ? "Min" : "Max");
    }

    public Grid grid() {
        return grid;
    }

    public Shape shape() {
        return shape;
    }

    public int dimensions() {
        return axes.length;
    }

    public MeshAxis axis(int axis) {
        return axes[axis];
    }

    public int node(int row, int column) {
        return row * shape.nx() + column;
    }

    public int row(int node) {
        return node / shape.nx();
    }

    public int column(int node) {
        return node % shape.nx();
    }

    public int index(int node, int axis) {
        return axis == 0 ? column(node) : shape.index(row(node), axis);
    }

    public int stride(int axis) {
        return axis == 0 ? 1 : axis == 1 ? shape.nx() : shape.nx() * shape.ny();
    }

    /** The node one step (±1) along an axis, or −1. */
    public int neighbour(int node, int axis, int direction) {
        int index = index(node, axis);
        int other = axes[axis].neighbour(index, direction);
        return other < 0 ? -1 : node + (other - index) * stride(axis);
    }

    /** The node whose volume holds a point, given by the first entries of an array. */
    public int nodeAround(double[] point) {
        int node = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            node += stride(axis) * axes[axis].nodeAround(point[axis]);
        }
        return node;
    }

    /** A node and those that touch it, diagonally too. */
    public int[] around(int node) {
        IntStream nodes = IntStream.of(node);
        for (int axis = 0; axis < axes.length; axis++) {
            int along = axis;
            nodes = nodes.flatMap(n -> IntStream.of(n, neighbour(n, along, -1), neighbour(n, along, 1)))
                    .filter(n -> n >= 0);
        }
        return nodes.toArray();
    }

    /** The link from a node in a direction (±1), which has its lower node's number, or −1. */
    public int link(int node, int axis, int direction) {
        int other = neighbour(node, axis, direction);
        return other < 0 || direction < 0 ? other : node;
    }

    public double get(Field field, int node) {
        return field.row(row(node))[column(node)];
    }

    public void set(Field field, int node, double value) {
        field.row(row(node))[column(node)] = value;
    }

    public double[] position(int node) {
        return position(NODES, node);
    }

    public double[] position(int site, int node) {
        double[] point = new double[axes.length];
        for (int axis = 0; axis < point.length; axis++) {
            point[axis] = coordinate(site, axis, index(node, axis));
        }
        return point;
    }

    public double coordinate(int site, int axis, int index) {
        return axis == site ? axes[axis].middle(index) : axes[axis].position(index);
    }

    /** A node's volume, or the tube from one end of a link to the other. It may overhang a periodic seam. */
    public Box box(int site, int node) {
        double[] low = position(node);
        double[] high = low.clone();
        for (int axis = 0; axis < low.length; axis++) {
            MeshAxis along = axes[axis];
            int index = index(node, axis);
            low[axis] -= axis == site ? 0 : along.below(index);
            high[axis] += axis == site && along.neighbour(index, 1) >= 0 ? along.gap(index) : along.above(index);
        }
        return new Box(low, high);
    }

    /** The product of a node's measures along all axes but one; along all of them for {@link #NODES}. */
    public double section(int site, int node) {
        double product = 1;
        for (int axis = axes.length - 1; axis >= 0; axis--) {
            product *= axis == site ? 1 : axes[axis].measure(index(node, axis));
        }
        return product;
    }

    /** The same for any box. */
    public double section(int skipped, Box box) {
        double product = 1;
        for (int axis = 0; axis < axes.length; axis++) {
            product *= axis == skipped ? 1 : axes[axis].metric().volume(box.low()[axis], box.width(axis));
        }
        return product;
    }

    public double volume(int node) {
        return section(NODES, node);
    }

    public double wallArea(int axis, int link) {
        return section(axis, link) * axes[axis].wallArea(index(link, axis));
    }

    /** Every node's volume, or the wall area of every link along an axis. */
    public Field measures(int site, Team team) {
        double[] along = new double[shape.nx()];
        Arrays.setAll(along, i -> site == 0 ? axes[0].wallArea(i) : axes[0].measure(i));
        IntToDoubleFunction across = row -> {
            double product = 1;
            for (int axis = axes.length - 1; axis > 0; axis--) {
                int index = shape.index(row, axis);
                product *= axis == site ? axes[axis].wallArea(index) : axes[axis].measure(index);
            }
            return product;
        };
        Map<Double, double[]> alike = new HashMap<>();
        return Field.ofRows(
                shape,
                row -> alike.computeIfAbsent(across.applyAsDouble(row), factor -> {
                    team.checkpoint();
                    double[] values = new double[along.length];
                    Arrays.setAll(values, i -> along[i] * factor);
                    return values;
                }));
    }

    /** A field that varies along one axis only. */
    public Field alongAxis(int axis, IntToDoubleFunction value) {
        Map<Double, double[]> alike = new HashMap<>();
        double[][] rows = new double[axis == 0 ? 1 : shape.size(axis)][];
        Arrays.setAll(
                rows,
                index -> alike.computeIfAbsent(axis == 0 ? 0 : value.applyAsDouble(index), key -> {
                    double[] values = new double[shape.nx()];
                    Arrays.setAll(values, axis == 0 ? value : i -> key);
                    return values;
                }));
        return Field.ofRows(shape, row -> rows[axis == 0 ? 0 : shape.index(row, axis)]);
    }

    public double[] wrapped(double[] point) {
        double[] inside = new double[point.length];
        Arrays.setAll(inside, axis -> axes[axis].wrap(point[axis]));
        return inside;
    }

    /** The nodes next to one side of the box, rising. */
    public int[] side(int axis, int direction) {
        int stride = stride(axis);
        int offset = direction < 0 ? 0 : (shape.size(axis) - 1) * stride;
        int[] nodes = new int[(int) (shape.nodes() / shape.size(axis))];
        Arrays.setAll(nodes, n -> n / stride * stride * shape.size(axis) + n % stride + offset);
        return nodes;
    }

    /** A point in the user's words, such as "x = 0.5, y = 1". */
    public String describe(double[] point) {
        return IntStream.range(0, axes.length)
                .mapToObj(axis -> grid.axes().get(axis).name() + " = " + Figures.brief(point[axis]))
                .collect(Collectors.joining(", "));
    }
}
