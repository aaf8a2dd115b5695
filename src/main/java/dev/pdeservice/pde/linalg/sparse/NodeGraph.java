package dev.pdeservice.pde.linalg.sparse;

import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Matrix;
import java.util.stream.IntStream;

/** Which nodes of the grid a matrix links, in either direction and through any unknowns. A link may be listed twice. */
final class NodeGraph {
    final Shape shape;

    /** How many unknowns lie on the grid. */
    final int fields;

    /** The neighbours of node v are those from {@code starts[v]} up to {@code starts[v + 1]}. */
    final int[] starts;

    final int[] neighbours;

    private final boolean[] live;

    NodeGraph(Matrix matrix, Team team) {
        this.shape = matrix.shapes().get(0);
        this.fields = (int) matrix.shapes().stream().filter(shape::equals).count();
        this.live = new boolean[Math.toIntExact(shape.nodes())];
        this.starts = new int[live.length + 1];
        forEachLink(matrix, team, (node, other) -> starts[node]++);
        for (int node = 0; node < live.length; node++) {
            starts[node + 1] = Math.addExact(starts[node + 1], starts[node]);
        }
        int[] listed = new int[starts[live.length]];
        forEachLink(matrix, team, (node, other) -> listed[--starts[node]] = other);
        this.neighbours = listed;
    }

    /** The nodes at which some equation is not idle. */
    int[] liveNodes() {
        return IntStream.range(0, live.length).filter(node -> live[node]).toArray();
    }

    private void forEachLink(Matrix matrix, Team team, LinkVisitor visitor) {
        boolean symmetric = matrix.isSymmetric();
        for (int row = 0; row < shape.rows(); row++) {
            team.checkpoint();
            int first = row * shape.nx();
            for (int unknown = 0; unknown < fields; unknown++) {
                matrix.entries(unknown, row, (i, column, other, value) -> {
                    live[first + i] = true;
                    if (column < fields && other != first + i) {
                        visitor.link(first + i, other);
                        if (!symmetric) {
                            visitor.link(other, first + i);
                        }
                    }
                });
            }
        }
    }

    private interface LinkVisitor {
        void link(int node, int other);
    }
}
