package dev.pdeservice.pde.diagnostics;

import dev.pdeservice.pde.mesh.Directions;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.Operator;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The nodes around a point in a body with cutouts that are on the point's own side of any wall. */
final class Vicinity {
    private final Operator operator;
    private final Mesh mesh;
    private final double[] point;
    private final int centre;
    private final int[] window;
    private final Set<Integer> joined = new HashSet<>();

    /** @param centre the node nearest to the point */
    Vicinity(Operator operator, double[] point, int centre) {
        this.operator = operator;
        this.mesh = operator.medium().mesh;
        this.point = point;
        this.centre = centre;
        this.window = window();
        List<Integer> shown = Arrays.stream(window)
                .filter(operator.geometry()::isShown)
                .boxed()
                .sorted(Comparator.comparingDouble(node -> Directions.length(offsetTo(mesh.position(node)))))
                .toList();
        // On a curved surface every path may graze the cutout; the nearest node is then on the right side.
        shown.stream()
                .limit(1L << point.length)
                .filter(node -> !isWalledOff(node))
                .findFirst()
                .or(() -> shown.stream().findFirst())
                .ifPresent(this::spreadFrom);
    }

    /** Those within two steps of the centre along each axis. */
    private int[] window() {
        IntStream nodes = IntStream.of(centre);
        for (int each = 0; each < point.length; each++) {
            int axis = each;
            int index = mesh.index(centre, axis);
            nodes = nodes.flatMap(node -> IntStream.rangeClosed(-2, 2)
                    .filter(step ->
                            index + step >= 0 && index + step < mesh.axis(axis).size())
                    .map(step -> node + step * mesh.stride(axis)));
        }
        return nodes.toArray();
    }

    /** Whether the way to a node, along one axis after another, passes through a cutout. */
    private boolean isWalledOff(int node) {
        double[] goal = mesh.position(node);
        double[] at = point.clone();
        for (int axis = 0; axis < at.length; axis++) {
            if (operator.medium().body.interrupts(at, axis, goal[axis])) {
                return true;
            }
            at[axis] = goal[axis];
        }
        return false;
    }

    private void spreadFrom(int start) {
        joined.add(start);
        for (int steps = 0; steps < 2 * point.length; steps++) {
            for (int node : List.copyOf(joined)) {
                for (int axis = 0; axis < point.length; axis++) {
                    join(node, axis, -1);
                    join(node, axis, 1);
                }
            }
        }
    }

    private void join(int node, int axis, int direction) {
        int link = mesh.link(node, axis, direction);
        if (link >= 0 && mesh.get(operator.geometry().area(axis), link) > 0) {
            joined.add(mesh.neighbour(node, axis, direction));
        }
    }

    /** A node with no open link at all, as in a corner between fixed values, tells too little to rule any out. */
    boolean contains(int node) {
        return joined.size() <= 1 || joined.contains(node);
    }

    IntStream nodes() {
        return Arrays.stream(window).filter(this::contains);
    }

    /** From the point to another, in cells. */
    double[] offsetTo(double[] other) {
        double[] offset = new double[point.length];
        Arrays.setAll(
                offset, axis -> (other[axis] - point[axis]) / mesh.axis(axis).plainWidth(mesh.index(centre, axis)));
        return offset;
    }
}
