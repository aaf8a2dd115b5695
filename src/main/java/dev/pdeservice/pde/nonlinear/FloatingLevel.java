package dev.pdeservice.pde.nonlinear;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Grounding;
import dev.pdeservice.pde.linalg.Matrix;
import dev.pdeservice.pde.linalg.MatrixTraits;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.SystemMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The pieces of a steady unknown's body in which nothing fixes its level. Each is given mean zero, and whatever its
 * sources and inflows leave over is drained evenly, so that a solution exists; the caller judges that surplus.
 */
final class FloatingLevel {
    private final Operator operator;
    private final Mesh mesh;
    private final int nodes;
    private final Grounding grounding;
    private final double[] drains;

    private FloatingLevel(Operator operator, Grounding grounding) {
        this.operator = operator;
        this.mesh = operator.geometry().mesh();
        this.nodes = (int) mesh.shape().nodes();
        this.grounding = grounding;
        this.drains = new double[grounding.count()];
    }

    /**
     * One for each unknown that floats somewhere.
     *
     * @param matrix the system's
     */
    static List<FloatingLevel> all(DiscreteSystem system, Matrix matrix) {
        Discretisation space = system.discretisation();
        return space.operators().stream()
                .flatMap(operator -> of(space, operator, matrix).stream())
                .toList();
    }

    private static Optional<FloatingLevel> of(Discretisation system, Operator operator, Matrix linear) {
        ProblemTraits traits = system.traits();
        int unknown = operator.index();
        if (operator.physics().order() != Physics.Order.STEADY
                || (!traits.isLinear() && traits.feelsOwnLevel(unknown))
                || isTiedByAnother(system, operator)) {
            return Optional.empty();
        }
        Geometry geometry = operator.geometry();
        // A Jacobian's row sums change with the iterate, so the body's bare links stand in for it.
        Matrix matrix = traits.isLinear()
                ? linear
                : BlockStencil.of(new SystemMatrix(system.shape(), system.team())
                        .amongFreeNodes(geometry.skeleton(), Field.uniform(system.shape(), 0), geometry.free()));
        int block = traits.isLinear() ? unknown : 0;
        if (traits.isOnePiece(unknown) && !MatrixTraits.isZero(matrix.rowSums(block))) {
            return Optional.empty();
        }
        Grounding grounding =
                Grounding.of(matrix, block, node -> geometry.mesh().get(geometry.free(), node) != 0, system.team());
        return grounding.count() == 0 ? Optional.empty() : Optional.of(new FloatingLevel(operator, grounding));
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

    int unknown() {
        return operator.index();
    }

    /** Whether it is one piece that takes in every free node, which solvers can treat as it is. */
    boolean isWhole() {
        Field free = operator.geometry().free();
        return grounding.count() == 1
                && nodes > 1
                && IntStream.range(0, nodes)
                        .allMatch(node -> grounding.pieceOf(node) == 0 || mesh.get(free, node) == 0);
    }

    /** The matrix with one node of each piece tied to zero as strongly as to its neighbours. */
    Matrix anchored(Matrix matrix) {
        return grounding.tied(matrix, unknown());
    }

    /** Writes the load of a unit source in every piece. */
    void unitSource(Field into) {
        for (int node = 0; node < nodes; node++) {
            mesh.set(
                    into,
                    node,
                    grounding.pieceOf(node) < 0
                            ? 0
                            : mesh.get(operator.geometry().volume(), node));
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
        Arrays.setAll(drains, n -> mesh.get(correction, grounding.anchor(n)) / mesh.get(response, grounding.anchor(n)));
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
        double[] sums = new double[grounding.count()];
        for (int node = 0; node < nodes; node++) {
            if (grounding.pieceOf(node) >= 0) {
                sums[grounding.pieceOf(node)] += term.applyAsDouble(node);
            }
        }
        return sums;
    }

    private void subtract(Field field, double[] amounts, IntToDoubleFunction shape) {
        for (int node = 0; node < nodes; node++) {
            if (grounding.pieceOf(node) >= 0) {
                mesh.set(
                        field,
                        node,
                        mesh.get(field, node) - amounts[grounding.pieceOf(node)] * shape.applyAsDouble(node));
            }
        }
    }
}
