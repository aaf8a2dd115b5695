package dev.pdeservice.pde.nonlinear;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Matrix;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.system.SystemMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The pieces of a steady unknown's body in which nothing fixes its level. Each is given mean zero, and whatever its
 * sources and inflows leave over is drained evenly, so that a solution exists; the caller judges that surplus.
 */
final class FloatingLevel {
    private static final int FIXED = -1;
    private static final int UNSEEN = -2;

    private final Operator operator;
    private final Mesh mesh;

    /** The piece of each node. */
    private final int[] piece;

    /** One node of each piece. */
    private final int[] anchors;

    private final double[] drains;

    private FloatingLevel(Operator operator, int[] piece, int[] anchors) {
        this.operator = operator;
        this.mesh = operator.geometry().mesh();
        this.piece = piece;
        this.anchors = anchors;
        this.drains = new double[anchors.length];
    }

    /** @param linear the system's matrix */
    static Optional<FloatingLevel> of(Discretisation system, Operator operator, Matrix linear) {
        ProblemTraits traits = system.traits();
        int unknown = operator.index();
        if (operator.physics().order() != Physics.Order.STEADY
                || (!traits.isLinear() && traits.feelsOwnLevel(unknown))
                || isTiedByAnother(system, operator)) {
            return Optional.empty();
        }
        Geometry geometry = operator.geometry();
        Stencil matrix = traits.isLinear()
                ? linear.stencil().diagonal().get(unknown)
                : SystemMatrix.amongFreeNodes(
                        geometry.skeleton(), Field.uniform(system.shape(), 0), geometry.free(), system.team());
        boolean anchored = IntStream.range(0, system.shape().rows())
                .anyMatch(row -> Arrays.stream(matrix.excess().row(row)).anyMatch(excess -> excess != 0));
        if (anchored && traits.isOnePiece(unknown)) {
            return Optional.empty();
        }
        FloatingLevel found = flood(operator, matrix, system.team());
        return found.anchors.length == 0 ? Optional.empty() : Optional.of(found);
    }

    /** Whether another steady unknown reads this one's value and acts back on it. */
    private static boolean isTiedByAnother(Discretisation system, Operator operator) {
        return system.operators().stream()
                .anyMatch(other -> other.index() != operator.index()
                        && other.physics().order() == Physics.Order.STEADY
                        && other.physics()
                                .source()
                                .formula()
                                .uses(operator.unknown().name())
                        && system.traits().couples(operator.index(), other.index()));
    }

    private static FloatingLevel flood(Operator operator, Stencil matrix, Team team) {
        Mesh mesh = operator.geometry().mesh();
        int[] piece = new int[(int) mesh.shape().nodes()];
        Arrays.setAll(piece, node -> mesh.get(operator.geometry().free(), node) == 0 ? FIXED : UNSEEN);
        int[] queue = new int[piece.length];
        IntStream.Builder anchors = IntStream.builder();
        int floating = 0;
        for (int seed = 0; seed < piece.length; seed++) {
            if (piece[seed] != UNSEEN) {
                continue;
            }
            piece[seed] = floating;
            queue[0] = seed;
            int end = 1;
            boolean fixed = false;
            for (int next = 0; next < end; next++) {
                fixed |= mesh.get(matrix.excess(), queue[next]) != 0;
                end = spread(mesh, matrix, piece, queue, queue[next], end);
                if (next % 65_536 == 0) {
                    team.checkpoint();
                }
            }
            if (fixed) {
                Arrays.stream(queue, 0, end).forEach(node -> piece[node] = FIXED);
            } else {
                anchors.add(queue[end / 2]);
                floating++;
            }
        }
        return new FloatingLevel(operator, piece, anchors.build().toArray());
    }

    /** Queues a node's unseen neighbours, and returns the queue's new end. */
    private static int spread(Mesh mesh, Stencil matrix, int[] piece, int[] queue, int node, int end) {
        int length = end;
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            for (int direction = -1; direction <= 1; direction += 2) {
                int other = mesh.neighbour(node, axis, direction);
                int link = direction > 0 ? node : other;
                if (other >= 0
                        && piece[other] == UNSEEN
                        && (mesh.get(matrix.forward().get(axis), link) != 0
                                || mesh.get(matrix.backward().get(axis), link) != 0)) {
                    piece[other] = piece[node];
                    queue[length++] = other;
                }
            }
        }
        return length;
    }

    int unknown() {
        return operator.index();
    }

    /** Whether it is one piece that takes in every free node, which solvers can treat as it is. */
    boolean isWhole() {
        Field free = operator.geometry().free();
        return anchors.length == 1
                && piece.length > 1
                && IntStream.range(0, piece.length).allMatch(node -> piece[node] == 0 || mesh.get(free, node) == 0);
    }

    /** The matrix with one node of each piece tied to zero as strongly as to its neighbours. */
    Matrix anchored(Matrix whole) {
        Stencil matrix = whole.stencil().diagonal().get(unknown());
        Field excess = whole.rowSums(unknown()).copy();
        for (int anchor : anchors) {
            double strength = 0;
            for (int axis = 0; axis < mesh.dimensions(); axis++) {
                int before = mesh.neighbour(anchor, axis, -1);
                strength += Math.abs(mesh.get(matrix.forward().get(axis), anchor))
                        + (before < 0 ? 0 : Math.abs(mesh.get(matrix.backward().get(axis), before)));
            }
            mesh.set(excess, anchor, mesh.get(excess, anchor) + (strength > 0 ? strength : 1));
        }
        return whole.withRowSums(unknown(), excess);
    }

    /** Writes the load of a unit source in every piece. */
    void unitSource(Field into) {
        for (int node = 0; node < piece.length; node++) {
            mesh.set(
                    into,
                    node,
                    piece[node] < 0 ? 0 : mesh.get(operator.geometry().volume(), node));
        }
    }

    /** For a symmetric matrix, a residual has a solution once it sums to zero. */
    void drainToBalance(Field residual) {
        double[] sums = sums(node -> mesh.get(residual, node));
        double[] volumes = sums(node -> mesh.get(operator.geometry().volume(), node));
        Arrays.setAll(drains, n -> sums[n] / volumes[n]);
        drain(residual);
    }

    /** Takes the drains, as last found, from a residual. */
    void drain(Field residual) {
        subtract(residual, drains, node -> mesh.get(operator.geometry().volume(), node));
    }

    /**
     * For any matrix: the right drain is the one at which the anchors carry nothing.
     *
     * @param response what the anchored matrix makes of {@link #unitSource}
     */
    void releaseAnchors(Field correction, Field response) {
        Arrays.setAll(drains, n -> mesh.get(correction, anchors[n]) / mesh.get(response, anchors[n]));
        subtract(correction, drains, node -> mesh.get(response, node));
    }

    /** Shifts a correction so that it leaves each piece with mean zero. */
    void centre(Field values, Field correction) {
        Field weight = operator.geometry().volume();
        double[] sums = sums(node -> mesh.get(weight, node) * (mesh.get(values, node) + mesh.get(correction, node)));
        double[] volumes = sums(node -> mesh.get(weight, node));
        Arrays.setAll(sums, n -> sums[n] / volumes[n]);
        subtract(correction, sums, node -> 1);
    }

    /** What each piece's sources and inflows leave over. */
    double[] surplus() {
        double[] volumes = sums(node -> mesh.get(operator.geometry().volume(), node));
        Arrays.setAll(volumes, n -> volumes[n] * drains[n]);
        return volumes;
    }

    private double[] sums(IntToDoubleFunction term) {
        double[] sums = new double[anchors.length];
        for (int node = 0; node < piece.length; node++) {
            if (piece[node] >= 0) {
                sums[piece[node]] += term.applyAsDouble(node);
            }
        }
        return sums;
    }

    private void subtract(Field field, double[] amounts, IntToDoubleFunction shape) {
        for (int node = 0; node < piece.length; node++) {
            if (piece[node] >= 0) {
                mesh.set(field, node, mesh.get(field, node) - amounts[piece[node]] * shape.applyAsDouble(node));
            }
        }
    }
}
