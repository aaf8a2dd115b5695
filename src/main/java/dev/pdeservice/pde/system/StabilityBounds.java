package dev.pdeservice.pde.system;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Jacobian;
import dev.pdeservice.pde.operator.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Bounds on the eigenvalues of M⁻¹ times the Jacobian, by Gershgorin's discs. On a uniform grid they are von Neumann's;
 * taken from the assembled operator, they also know of convection, decay, r = 0 and grading.
 *
 * @param decay the fastest rate of decay; for a wave, the square of the highest frequency
 * @param growth the fastest rate at which a source feeds on u
 * @param drift Σ v²/2α where central advection has turned a link negative, else 0
 */
public record StabilityBounds(double decay, double growth, double drift) {
    /** A step at the limit itself, as its decimal digits give it, is stable: it may pass the limit by this share. */
    public static final double ROUND_OFF = 1e-9;

    public static StabilityBounds of(Discretisation system, State state) {
        StabilityBounds all = new StabilityBounds(0, 0, 0);
        for (Operator operator : system.operators()) {
            if (operator.physics().order() != Physics.Order.STEADY) {
                StabilityBounds own = of(system, operator, state);
                all = new StabilityBounds(
                        Math.max(all.decay, own.decay),
                        Math.max(all.growth, own.growth),
                        Math.max(all.drift, own.drift));
            }
        }
        return all;
    }

    private static StabilityBounds of(Discretisation system, Operator operator, State state) {
        int unknown = operator.index();
        Jacobian jacobian = block(system, unknown, unknown).orElseThrow();
        Stencil own = jacobian.at(state.time(), state.values());
        Field mass = operator.inertia().mass().field(state.time(), state.values());
        Field free = operator.geometry().free();
        List<Field> inputs = new ArrayList<>(List.of(own.excess(), mass, free));
        for (int axis = 0; axis < own.shape().dimensions(); axis++) {
            for (Field links : List.of(own.forward().get(axis), own.backward().get(axis))) {
                inputs.addAll(List.of(links, Rows.shifted(links, axis, -1)));
            }
        }
        Field feeding = operator.source().slope(unknown).field(state.time(), state.values());
        inputs.add(feeding);
        double[][] rows = new double[3][own.shape().rows()];
        Rows.largest(inputs, system.team(), (member, row) -> {
            Discs.bound(own, feeding.row(row), mass.row(row), free.row(row), row, rows);
            return 0;
        });
        double[] bounds = new double[rows.length];
        Arrays.setAll(bounds, kind -> Arrays.stream(rows[kind]).max().orElseThrow());
        return new StabilityBounds(bounds[0] + coupling(system, operator, state), bounds[1], bounds[2]);
    }

    /** Two unknowns that drive each other add the geometric mean of the two strengths, whatever their units. */
    private static double coupling(Discretisation system, Operator operator, State state) {
        double sum = 0;
        for (Operator other : system.operators()) {
            if (other.index() != operator.index() && other.physics().order() != Physics.Order.STEADY) {
                sum += Math.sqrt(strength(system, operator, other, state) * strength(system, other, operator, state));
            }
        }
        return sum;
    }

    private static double strength(Discretisation system, Operator of, Operator by, State state) {
        Field mass = of.inertia().mass().field(state.time(), state.values());
        return block(system, of.index(), by.index())
                .map(jacobian -> jacobian.at(state.time(), state.values()))
                .map(block -> Rows.largest(
                        block.shape(),
                        system.team(),
                        (member, row) -> Discs.norm(
                                block, mass.row(row), of.geometry().free().row(row), row)))
                .orElse(0.0);
    }

    private static Optional<Jacobian> block(Discretisation system, int row, int column) {
        return system.jacobians().stream()
                .filter(jacobian -> jacobian.row() == row && jacobian.column() == column)
                .findFirst();
    }
}
