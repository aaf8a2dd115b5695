package dev.pdeservice.spec.scope;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.spec.tree.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Reads values shaped like one frame of a solution: the last axis outermost, and null outside the body. */
final class NodeValues {
    /** Nodes times characters of formula. Past it only every so many nulls are checked to lie in a cutout. */
    private static final long CHECKING_BUDGET = 20_000_000;

    private final Scope scope;
    private final Domain domain;
    private final Grid grid;
    private final List<double[]> nodes;
    private final List<PointFormula> cutouts;
    private final double[] values;
    private final long nullsPerCheck;
    private int filled;
    private int nulls;

    private NodeValues(Scope scope, Domain domain, Grid grid) {
        this.scope = scope;
        this.domain = domain;
        this.grid = grid;
        this.nodes = IntStream.range(0, grid.dimensions()).mapToObj(grid::nodes).toList();
        this.cutouts = domain.cutouts().stream()
                .map(cutout -> cutout.where().formula().atPoints(grid.axisNames()))
                .toList();
        this.values = new double[(int) grid.nodeCount()];
        this.nullsPerCheck = 1 + values.length * scope.charactersRead() / CHECKING_BUDGET;
    }

    static Formula read(Value given, Scope scope, Domain domain) {
        Grid grid = domain.grid();
        if (grid == null) {
            return Scope.FAULTY;
        }
        if (!domain.openAxes().isEmpty()) {
            given.invalid("Node values need a grid. Give each axis its 'intervals', an even 'spacing' or 'points'.");
            return Scope.FAULTY;
        }
        // A solution at one time keeps its time dimension, and may be pasted as it is.
        List<Integer> shape = shapeOf(given.node());
        Value frame = shape.size() == grid.dimensions() + 1 && shape.get(0) == 1 ? given.get(0) : given;
        if (!hasShapeOf(grid, frame) || !isRectangular(frame, grid, grid.dimensions() - 1)) {
            return Scope.FAULTY;
        }
        return new NodeValues(scope, domain, grid).read(frame);
    }

    private Formula read(Value frame) {
        if (!collect(frame, grid.dimensions() - 1)) {
            return Scope.FAULTY;
        }
        if (!fillGaps()) {
            frame.invalid("Every value is null. Give a number at each node of the body.");
            return Scope.FAULTY;
        }
        return Formula.sampled(grid.axisNames(), nodes, values);
    }

    static List<Integer> shapeOf(JsonNode array) {
        List<Integer> shape = new ArrayList<>();
        for (JsonNode level = array; level.isArray(); level = level.path(0)) {
            shape.add(level.size());
        }
        return shape;
    }

    private static boolean hasShapeOf(Grid grid, Value frame) {
        List<Integer> shape = shapeOf(frame.node());
        List<Integer> wanted = new ArrayList<>();
        StringBuilder indices = new StringBuilder();
        for (int axis = grid.dimensions() - 1; axis >= 0; axis--) {
            wanted.add(grid.size(axis));
            indices.append('[').append(grid.axisNames().get(axis)).append(']');
        }
        if (shape.equals(wanted)) {
            return true;
        }
        boolean swapped =
                shape.stream().sorted().toList().equals(wanted.stream().sorted().toList());
        String count = grid.layout() == Layout.VERTEX
                ? "An axis has one node more than it has intervals."
                : "An axis has one node in each interval.";
        frame.invalid("The values have the shape " + shape + ", but the grid needs " + wanted + ", indexed " + indices
                + ". " + (swapped ? "The axes are swapped: transpose the array." : count));
        return false;
    }

    /** Checked before anything is allocated, since a first row says nothing of the size of the rest. */
    private static boolean isRectangular(Value part, Grid grid, int axis) {
        if (!part.node().isArray() || part.node().size() != grid.size(axis)) {
            part.expected("a list of " + grid.size(axis) + ", one for each node along "
                    + grid.axisNames().get(axis));
            return false;
        }
        return axis == 0
                || IntStream.range(0, grid.size(axis)).allMatch(i -> isRectangular(part.get(i), grid, axis - 1));
    }

    /** Stops at the first fault, since one mistake in an array is usually made all over it. */
    private boolean collect(Value part, int axis) {
        for (int i = 0; i < grid.size(axis); i++) {
            if (!(axis > 0 ? collect(part.get(i), axis - 1) : collectOne(part, i))) {
                return false;
            }
        }
        return true;
    }

    private boolean collectOne(Value row, int index) {
        JsonNode entry = row.node().path(index);
        if (entry.isNull()) {
            if (domain.cutoutsKnown() && nulls++ % nullsPerCheck == 0 && !isInOrBesideCutout(filled)) {
                row.get(index)
                        .invalid("This node is in the body, so give it a number. Only a node in a cutout may be null.");
                return false;
            }
            values[filled++] = Double.NaN;
            return true;
        }
        boolean plain = entry.isNumber() && Double.isFinite(entry.doubleValue());
        values[filled] = plain ? entry.doubleValue() : scope.number(row.get(index));
        return !Double.isNaN(values[filled++]);
    }

    /** Beside counts too: the solver may leave out a node that has only a sliver of the body. */
    private boolean isInOrBesideCutout(int node) {
        double[] low = new double[grid.dimensions()];
        double[] high = new double[grid.dimensions()];
        for (int axis = 0; axis < low.length; axis++) {
            int index = node / stride(axis) % grid.size(axis);
            low[axis] = nodes.get(axis)[Math.max(0, index - 1)];
            high[axis] = nodes.get(axis)[Math.min(grid.size(axis) - 1, index + 1)];
        }
        return cutouts.stream().anyMatch(cutout -> cutout.over(low, high).high() != 0);
    }

    /** Gives each null the value of the nearest node that has one, breadth first. False if no node has. */
    private boolean fillGaps() {
        int[] queue = new int[values.length];
        int end = 0;
        for (int node = 0; node < values.length; node++) {
            if (!Double.isNaN(values[node])) {
                queue[end++] = node;
            }
        }
        for (int next = 0; next < end && end < values.length; next++) {
            int node = queue[next];
            for (int side = 0; side < 2 * grid.dimensions(); side++) {
                int axis = side / 2;
                int step = side % 2 * 2 - 1;
                int index = node / stride(axis) % grid.size(axis) + step;
                int neighbour = node + step * stride(axis);
                if (index >= 0 && index < grid.size(axis) && Double.isNaN(values[neighbour])) {
                    values[neighbour] = values[node];
                    queue[end++] = neighbour;
                }
            }
        }
        return end > 0;
    }

    private int stride(int axis) {
        return (axis > 0 ? grid.size(0) : 1) * (axis > 1 ? grid.size(1) : 1);
    }
}
