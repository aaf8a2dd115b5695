package dev.pdeservice.pde.linalg;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The pieces of an unknown's body that float: all their row sums are zero, so any constant may be added to a solution.
 * Tying one node of each to zero makes the matrix regular. If a right-hand side is consistent nothing flows through the
 * ties, so the solution solves the floating matrix too.
 */
public final class Grounding {
    private static final int NONE = -1;

    /** For each node, its floating piece or {@link #NONE}. */
    private final int[] pieces;

    /** The best linked node of each piece. */
    private final int[] anchors;

    private Grounding(int[] pieces, int[] anchors) {
        this.pieces = pieces;
        this.anchors = anchors;
    }

    /** @param isSolvedFor which nodes count even if nothing links them; each is then a piece by itself */
    public static Grounding of(Matrix a, int unknown, IntPredicate isSolvedFor, Team team) {
        Shape shape = a.shapes().get(unknown);
        int nx = shape.nx();
        int[] leader = IntStream.range(0, (int) shape.nodes()).toArray();
        double[] sizes = new double[leader.length];
        for (int row = 0; row < shape.rows(); row++) {
            team.checkpoint();
            int first = row * nx;
            a.entries(unknown, row, (i, column, node, value) -> {
                if (column == unknown) {
                    sizes[first + i] += Math.abs(value);
                    join(leader, sizes, first + i, node);
                }
            });
        }
        // Each piece is now led by its best linked node.
        boolean[] fixed = new boolean[leader.length];
        Field sums = a.rowSums(unknown);
        for (int node = 0; node < leader.length; node++) {
            leader[node] = leaderOf(leader, node);
            fixed[leader[node]] |= sums.row(node / nx)[node % nx] != 0;
        }
        int[] anchors = IntStream.range(0, leader.length)
                .filter(node -> leader[node] == node && !fixed[node] && (sizes[node] != 0 || isSolvedFor.test(node)))
                .toArray();
        Arrays.setAll(leader, node -> Math.max(NONE, Arrays.binarySearch(anchors, leader[node])));
        return new Grounding(leader, anchors);
    }

    /** Union and find, with the larger equation as the leader. */
    private static void join(int[] leader, double[] sizes, int node, int other) {
        int first = leaderOf(leader, node);
        int second = leaderOf(leader, other);
        int best = sizes[first] >= sizes[second] ? first : second;
        best = sizes[node] > sizes[best] ? node : best;
        leader[first] = best;
        leader[second] = best;
        leader[best] = best;
    }

    private static int leaderOf(int[] leader, int start) {
        int node = start;
        while (leader[node] != node) {
            leader[node] = leader[leader[node]];
            node = leader[node];
        }
        return node;
    }

    /** For a solver: ties each unknown that floats as a whole, unless others may give it its level. */
    public static Matrix grounded(Matrix given, Team team) {
        Matrix a = given;
        BlockStencil stencil = given.stencil();
        for (int unknown = 0; unknown < stencil.diagonal().size(); unknown++) {
            if (stencil.diagonal().get(unknown).isSymmetric()
                    && MatrixTraits.isZero(given.rowSums(unknown))
                    && !isInCycle(given, unknown, team)) {
                a = of(given, unknown, node -> false, team).tied(a, unknown);
            }
        }
        return a;
    }

    /** Whether an unknown both feels others and is felt by them. */
    private static boolean isInCycle(Matrix a, int unknown, Team team) {
        int unknowns = a.shapes().size();
        boolean[] feels = new boolean[unknowns];
        boolean[] isFelt = new boolean[unknowns];
        for (int index = 0; unknowns > 1 && index < unknowns; index++) {
            int equation = index;
            for (int row = 0; row < a.shapes().get(equation).rows(); row++) {
                team.checkpoint();
                a.entries(equation, row, (i, column, node, value) -> {
                    feels[equation] |= column != equation;
                    isFelt[column] |= column != equation;
                });
            }
        }
        return feels[unknown] && isFelt[unknown];
    }

    /** How many pieces float. */
    public int count() {
        return anchors.length;
    }

    /** The floating piece that a node is in, or a negative number. */
    public int pieceOf(int node) {
        return pieces[node];
    }

    /** The node by which a piece is tied. */
    public int anchor(int piece) {
        return anchors[piece];
    }

    /** A matrix with each anchor tied to zero as strongly as to its neighbours. */
    public Matrix tied(Matrix a, int unknown) {
        Field given = a.rowSums(unknown);
        int nx = given.shape().nx();
        Field sums = Field.ofRows(given.shape(), given::row);
        double[] links = new double[nx];
        for (int piece = 0; piece < anchors.length; piece++) {
            int row = anchors[piece] / nx;
            if (piece == 0 || anchors[piece - 1] / nx != row) {
                sums.exchange(row, given.row(row).clone());
                Arrays.fill(links, 0);
                a.entries(
                        unknown,
                        row,
                        (i, column, node, value) ->
                                links[i] += column == unknown && node != row * nx + i ? Math.abs(value) : 0);
            }
            int i = anchors[piece] % nx;
            sums.row(row)[i] += links[i] > 0 ? links[i] : 1;
        }
        return a.withRowSums(unknown, sums);
    }
}
