package dev.pdeservice.pde.linalg.sparse;

import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The analysis of a pattern: the order of elimination, and the fronts. It serves any matrix whose entries fall inside
 * them. A node's unknowns stand side by side, and unknowns that are one number come last and border on every front.
 */
final class AssemblyTree {
    /** Subtrees for each thread, so that the others can relieve a slow one. */
    private static final int SUBTREES_PER_THREAD = 4;

    final List<Shape> shapes;

    /** For each unknown and node, the position of its equation; −1 at a node where all are idle. */
    final int[][] positions;

    /**
     * The position after the last equation's. It stands for a value of zero, to which each row of a symmetric matrix is
     * linked by its row sum.
     */
    final int ground;

    final List<Front> fronts = new ArrayList<>();

    /** For each position, the index of the front in which it is a pivot. */
    final int[] frontOf;

    /** For each position, its row among those of all unknowns, and its place in that row. */
    final int[] rowOf;

    final int[] placeOf;
    final int stackLength;

    private final Team team;
    private final int fields;

    /** By depth from the root: runs of fronts that do not depend on each other. The deepest are whole subtrees. */
    private final List<List<Front[]>> stages = new ArrayList<>();

    private final long[] stageCosts;

    AssemblyTree(Matrix matrix, Team team) {
        NodeGraph graph = new NodeGraph(matrix, team);
        Dissection dissection = new Dissection(graph, team);
        Dissection.Part top = dissection.dissect();
        this.team = team;
        this.shapes = matrix.shapes();
        this.fields = graph.fields;
        this.ground = Math.toIntExact((long) dissection.order.length * fields + shapes.size() - fields);
        this.positions = new int[shapes.size()][];
        this.frontOf = new int[ground];
        this.rowOf = new int[ground];
        this.placeOf = new int[ground];
        number(dissection.order);
        Front root = new Builder(graph, dissection.order).front(top, true);
        int threads = team.maxThreads();
        int depth = threads == 1 ? 0 : Integer.SIZE - Integer.numberOfLeadingZeros(SUBTREES_PER_THREAD * threads - 1);
        schedule(root, 0, depth);
        this.stackLength = stack(root, 0, depth);
        this.stageCosts = stages.stream().mapToLong(AssemblyTree::meanLength).toArray();
    }

    private void number(int[] order) {
        int firstRow = 0;
        for (int unknown = 0; unknown < shapes.size(); unknown++) {
            Shape shape = shapes.get(unknown);
            positions[unknown] = new int[(int) shape.nodes()];
            Arrays.fill(positions[unknown], -1);
            boolean onGrid = unknown < fields;
            for (int rank = 0; rank < (onGrid ? order.length : 1); rank++) {
                int node = onGrid ? order[rank] : 0;
                int position = onGrid ? rank * fields + unknown : ground - shapes.size() + unknown;
                positions[unknown][node] = position;
                rowOf[position] = firstRow + node / shape.nx();
                placeOf[position] = node % shape.nx();
            }
            firstRow += shape.rows();
        }
    }

    private void schedule(Front front, int depth, int deepest) {
        if (stages.size() == depth) {
            stages.add(new ArrayList<>());
        }
        Front first = front;
        while (depth == deepest && first.children.length > 0) {
            first = first.children[0];
        }
        stages.get(depth).add(fronts.subList(first.index, front.index + 1).toArray(Front[]::new));
        for (int child = 0; depth < deepest && child < front.children.length; child++) {
            schedule(front.children[child], depth + 1, deepest);
        }
    }

    /**
     * Places a subtree's vectors, and returns where they end. Children that one thread takes in turn share the space of
     * their descendants, so that it stays in cache.
     */
    private static int stack(Front front, int at, int sharedDepth) {
        front.stackAt = at;
        int next = at + front.rows();
        int end = next;
        for (Front child : front.children) {
            child.parentStackAt = at;
            end = Math.max(end, stack(child, next, sharedDepth - 1));
            next = sharedDepth > 0 ? end : next + child.rows();
        }
        return end;
    }

    private static long meanLength(List<Front[]> runs) {
        return runs.stream()
                        .flatMap(Arrays::stream)
                        .mapToLong(Front::factorLength)
                        .sum()
                / runs.size();
    }

    /** The numbers in one triangular factor, padding included. */
    long factorLength() {
        return fronts.stream().mapToLong(Front::factorLength).sum();
    }

    /** Visits each front after its children, or else before them, with the team sharing the subtrees. */
    void visit(boolean childrenFirst, FrontTask task) {
        team.checkpoint();
        for (int turn = 0; turn < stages.size(); turn++) {
            int depth = childrenFirst ? stages.size() - 1 - turn : turn;
            List<Front[]> runs = stages.get(depth);
            team.forRanges(runs.size(), stageCosts[depth], (member, from, to) -> {
                for (int index = from; index < to; index++) {
                    visit(runs.get(index), childrenFirst, member, task);
                }
            });
        }
    }

    private void visit(Front[] run, boolean childrenFirst, int member, FrontTask task) {
        for (int turn = 0; turn < run.length; turn++) {
            if (turn % 256 == 255) {
                team.checkpoint();
            }
            task.run(member, run[childrenFirst ? turn : run.length - 1 - turn]);
        }
    }

    /** Work on one front. */
    interface FrontTask {
        void run(int member, Front front);
    }

    /** Finds each front's border: the later nodes that its pivots link to, and those of its children's borders. */
    private final class Builder {
        private final NodeGraph graph;
        private final int[] order;
        private final int[] listedBy;
        private final int[] listed;
        private int count;

        Builder(NodeGraph graph, int[] order) {
            this.graph = graph;
            this.order = order;
            this.listedBy = new int[order.length];
            this.listed = new int[order.length];
            Arrays.fill(listedBy, -1);
        }

        Front front(Dissection.Part part, boolean isRoot) {
            Front[] children = new Front[part.children().size()];
            Arrays.setAll(children, child -> front(part.children().get(child), false));
            team.checkpointAt(16 * fronts.size());
            int end = isRoot ? ground : part.to() * fields;
            int first = part.from() * fields;
            Front front = new Front(fronts.size(), first, end - first, border(part, children, end), children);
            Arrays.fill(frontOf, first, end, front.index);
            fronts.add(front);
            return front;
        }

        private int[] border(Dissection.Part part, Front[] children, int end) {
            count = 0;
            for (int rank = part.from(); rank < part.to(); rank++) {
                for (int link = graph.starts[order[rank]]; link < graph.starts[order[rank] + 1]; link++) {
                    list(positions[0][graph.neighbours[link]], end);
                }
            }
            for (Front child : children) {
                for (int n = 0; n < child.border.length; n += fields) {
                    list(child.border[n], end);
                }
            }
            Arrays.sort(listed, 0, count);
            int onGrid = count * fields;
            int firstNumber = Math.max(end, order.length * fields);
            return IntStream.range(0, onGrid + ground + 1 - firstNumber)
                    .map(n -> n < onGrid ? listed[n / fields] + n % fields : firstNumber + n - onGrid)
                    .toArray();
        }

        /** Lists a node of the grid, by the position of its first equation, if it is late enough and new. */
        private void list(int position, int end) {
            int rank = position / fields;
            if (position >= end && rank < order.length && listedBy[rank] != fronts.size()) {
                listedBy[rank] = fronts.size();
                listed[count++] = position;
            }
        }
    }
}
