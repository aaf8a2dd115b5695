package dev.pdeservice.pde.linalg.sparse;

import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * George's nested dissection. A set of nodes is cut near its middle by a plane, and the separator is made of the nodes
 * that have a link across it, so any pattern is cut correctly: a ring in two places, and a reach of two by a double line.
 * Of the planes along the axes and the diagonals, the one with the smallest separator is taken. On a five-point stencil
 * that is a diagonal, which about halves the fill.
 */
final class Dissection {
    /** A set with no more equations than this is one dense front. */
    private static final int LEAF = 23;

    /** The normals of the planes. Where separators tie, an earlier one leaves parts that are cheaper to cut again. */
    private static final int[][] NORMALS = {
        {1, 1, 1},
        {1, 1, -1},
        {1, -1, 1},
        {1, -1, -1},
        {1, 1, 0},
        {1, -1, 0},
        {1, 0, 1},
        {1, 0, -1},
        {0, 1, 1},
        {0, 1, -1},
        {1, 0, 0},
        {0, 1, 0},
        {0, 0, 1}
    };

    /** The live nodes, in the order of their elimination. */
    final int[] order;

    private final Team team;
    private final int fields;
    private final List<Direction> directions = new ArrayList<>();
    private final int[] spare;

    /** The separator that is {@code order[from]} up to {@code order[to]}, and the two parts that it divides, if any. */
    record Part(int from, int to, List<Part> children) {}

    /** For each node, how far it lies along a normal, and how far its farthest neighbour does. */
    private record Direction(int[] height, int[] reach) {}

    /** The plane just above a height. */
    private record Cut(Direction direction, int height, double cost) {}

    Dissection(NodeGraph graph, Team team) {
        this.team = team;
        this.fields = graph.fields;
        this.order = graph.liveNodes();
        this.spare = new int[order.length];
        Shape shape = graph.shape;
        for (int[] normal : NORMALS) {
            if ((normal[0] == 0 || shape.nx() > 1)
                    && (normal[1] == 0 || shape.ny() > 1)
                    && (normal[2] == 0 || shape.nz() > 1)) {
                team.checkpoint();
                directions.add(direction(graph, normal));
            }
        }
    }

    private static Direction direction(NodeGraph graph, int[] normal) {
        Shape shape = graph.shape;
        int[] height = new int[graph.starts.length - 1];
        for (int row = 0; row < shape.rows(); row++) {
            int base = normal[1] * shape.index(row, 1) + normal[2] * shape.index(row, 2);
            for (int i = 0; i < shape.nx(); i++) {
                height[row * shape.nx() + i] = base + normal[0] * i;
            }
        }
        int[] reach = new int[height.length];
        Arrays.setAll(reach, node -> farthest(graph, height, node));
        return new Direction(height, reach);
    }

    private static int farthest(NodeGraph graph, int[] height, int node) {
        int farthest = height[node];
        for (int link = graph.starts[node]; link < graph.starts[node + 1]; link++) {
            farthest = Math.max(farthest, height[graph.neighbours[link]]);
        }
        return farthest;
    }

    /** Puts {@link #order} in order, and returns the root of the tree. */
    Part dissect() {
        Part root = dissect(0, order.length);
        return new Part(root.from(), order.length, root.children());
    }

    /** A part keeps only whole tiles of equations. The few nodes that are over follow it, and join its parent. */
    private Part dissect(int from, int to) {
        if (to - from > 256) {
            team.checkpoint();
        }
        Cut best = null;
        for (int index = 0; (to - from) * (long) fields > LEAF && index < directions.size(); index++) {
            Cut cut = cut(directions.get(index), from, to);
            best = cut.cost() < (best == null ? Double.POSITIVE_INFINITY : best.cost()) ? cut : best;
        }
        if (best == null) {
            return part(from, to, List.of());
        }
        int[] height = best.direction().height();
        int[] reach = best.direction().reach();
        int middle = moveToFront(from, to, reach, best.height(), false);
        int end = moveToFront(middle, to, height, best.height(), true);
        Part lower = dissect(from, middle);
        int[] over = Arrays.copyOfRange(order, lower.to(), middle);
        System.arraycopy(order, middle, order, lower.to(), end - middle);
        System.arraycopy(over, 0, order, end - over.length, over.length);
        Part upper = dissect(lower.to(), end - over.length);
        return part(upper.to(), to, List.of(lower, upper));
    }

    private Part part(int from, int to, List<Part> children) {
        int end = to;
        while ((end - from) * fields % Tiles.SIDE != 0) {
            end--;
        }
        return new Part(from, end, children);
    }

    /** The better of the two planes beside the mean height. Its cost is infinite if one side would be empty. */
    private Cut cut(Direction direction, int from, int to) {
        int[] height = direction.height();
        int[] reach = direction.reach();
        long sum = 0;
        for (int index = from; index < to; index++) {
            sum += height[order[index]];
        }
        int plane = (int) Math.floorDiv(sum, to - from);
        int above = 0;
        int reaching = 0;
        int aboveNext = 0;
        int reachingNext = 0;
        for (int index = from; index < to; index++) {
            // The sign bit counts a node without a branch, which no processor could predict.
            int node = order[index];
            above += (plane - height[node]) >>> 31;
            reaching += (plane - reach[node]) >>> 31;
            aboveNext += (plane + 1 - height[node]) >>> 31;
            reachingNext += (plane + 1 - reach[node]) >>> 31;
        }
        double cost = cost(to - from - reaching, reaching - above, above);
        double next = cost(to - from - reachingNext, reachingNext - aboveNext, aboveNext);
        return next < cost ? new Cut(direction, plane + 1, next) : new Cut(direction, plane, cost);
    }

    /** The size of the separator, made dearer as the two sides grow unequal. */
    private static double cost(double below, double separator, double above) {
        return below == 0 || above == 0
                ? Double.POSITIVE_INFINITY
                : (separator + 1) * (below + above) * (below + above) / (below * above);
    }

    /** Moves the nodes whose key is above a bound, or else the others, to the front of a range, and returns their end. */
    private int moveToFront(int from, int to, int[] key, int bound, boolean above) {
        int end = from;
        int others = 0;
        for (int index = from; index < to; index++) {
            int node = order[index];
            if ((key[node] > bound) == above) {
                order[end++] = node;
            } else {
                spare[others++] = node;
            }
        }
        System.arraycopy(spare, 0, order, end, others);
        return end;
    }
}
