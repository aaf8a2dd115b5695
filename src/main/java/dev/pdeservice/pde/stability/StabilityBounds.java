package dev.pdeservice.pde.stability;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Jacobian;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.term.SpareFields;
import dev.pdeservice.pde.system.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Bounds on the eigenvalues of M⁻¹ times the Jacobian, by Gershgorin's discs. On a uniform grid they are von Neumann's;
 * taken from the assembled operator, they also know of convection, decay, r = 0 and grading.
 *
 * @param decay the fastest rate of decay; for a wave, the square of the highest frequency
 * @param growth the fastest rate at which a source feeds on u
 * @param drift Σ v²/2α where central advection has turned a link negative, else 0
 * @param restoring the part of {@code decay} that sources would cause on any grid
 */
public record StabilityBounds(double decay, double growth, double drift, double restoring) {
    /** A step at the limit itself, as its decimal digits give it, is stable: it may pass the limit by this share. */
    public static final double ROUND_OFF = 1e-9;

    private static final int POWER_ITERATIONS = 40;

    /** From one pass over the operator. Where a few nodes are stiffer than the rest, the decay may be twice the true one. */
    public static StabilityBounds of(Discretisation system, State state) {
        return of(system, state, false, 0);
    }

    /** With the decay brought down to the true one by {@link WeightedDiscs}, which may take dozens of passes. */
    public static StabilityBounds sharp(Discretisation system, State state) {
        return of(system, state, true, 0);
    }

    /** @param saturation how many times its own growth is added to each unknown's decay */
    static StabilityBounds of(Discretisation system, State state, boolean sharp, double saturation) {
        return of(system, state, sharp, saturation, block -> block.at(state.time(), state.values()));
    }

    /** As {@link #of(Discretisation, State)}, for whoever asks at every step. */
    static StabilityBounds of(Discretisation system, State state, SpareFields spares) {
        return of(system, state, false, 0, block -> block.at(state.time(), state.values(), spares));
    }

    private static StabilityBounds of(
            Discretisation system,
            State state,
            boolean sharp,
            double saturation,
            Function<Jacobian, Stencil> assembly) {
        int size = system.operators().size();
        double[][] decays = new double[size][size];
        double[][] restorings = new double[size][size];
        double[][] signs = new double[size][size];
        double growth = 0;
        double drift = 0;
        for (Jacobian block : system.jacobians()) {
            int row = block.row();
            int column = block.column();
            if (isSteady(system, row) || isSteady(system, column)) {
                continue;
            }
            if (row == column) {
                StabilityBounds own = ofOwnBlock(system, block, assembly.apply(block), state, sharp);
                decays[row][row] = own.decay + (saturation == 0 ? 0 : saturation * own.growth);
                restorings[row][row] = own.restoring;
                growth = Math.max(growth, own.growth);
                drift = Math.max(drift, own.drift);
            } else if (system.traits().couples(/* row= */ column, /* column= */ row)) {
                Stencil coupling = assembly.apply(block);
                decays[row][column] = strength(system, row, coupling, state);
                signs[row][column] = system.traits().hasRemainder() && !block.isLocal() ? Discs.meanLink(coupling) : 0;
                restorings[row][column] = block.isLocal() ? decays[row][column] : 0;
            }
        }
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < row; column++) {
                if (signs[row][column] * signs[column][row] < 0) {
                    // As in Schrödinger's equation, the eigenvalues are then −own ± i·coupling.
                    double own = Math.min(decays[row][row], decays[column][column]);
                    drift = Math.max(drift, (own * own + decays[row][column] * decays[column][row]) / (2 * own));
                }
            }
        }
        return new StabilityBounds(together(decays), growth, drift, together(restorings));
    }

    /** Takes in an estimate of the fastest rate from elsewhere. One that passes the bound gets a margin, as it is no bound. */
    public StabilityBounds orDecay(double estimate) {
        return estimate > decay ? new StabilityBounds(1.05 * estimate, growth, drift, restoring) : this;
    }

    StabilityBounds widened(double factor) {
        return new StabilityBounds(factor * decay, growth, factor * drift, restoring);
    }

    private static boolean isSteady(Discretisation system, int unknown) {
        return system.operators().get(unknown).physics().order() == Physics.Order.STEADY;
    }

    private static StabilityBounds ofOwnBlock(
            Discretisation system, Jacobian block, Stencil whole, State state, boolean sharp) {
        Operator operator = system.operators().get(block.row());
        Stencil own = Discs.withFarLinksAsExcess(whole, system.team());
        Field mass = operator.inertia().mass().field(state.time(), state.values());
        Field free = operator.inertia().massive(state.time(), state.values());
        Field feeding = operator.source().slope(block.row()).field(state.time(), state.values());
        List<Field> inputs = new ArrayList<>(Discs.fieldsRead(own));
        inputs.addAll(List.of(mass, free, feeding));
        Discs[] rows = new Discs[own.shape().rows()];
        Arrays.fill(rows, Discs.NONE);
        Rows.largest(inputs, system.team(), (member, row) -> {
            rows[row] = Discs.of(own, feeding.row(row), mass.row(row), free.row(row), row);
            return 0;
        });
        Discs all = Arrays.stream(rows).reduce(Discs.NONE, Discs::orLarger);

        // The half cell at an outlet has twice the disc by its row, but the same by its column.
        double decay = all.drift() > 0 || whole.far() != null ? all.byRows() : Math.min(all.byRows(), all.byColumns());
        // Along a flow, errors can grow for a long way though no eigenvalue says so, and the local limit must stand.
        if (sharp && !system.traits().hasDrift()) {
            decay = Math.min(decay, WeightedDiscs.decay(own, mass, free, system.team()));
        }
        return new StabilityBounds(decay, all.growth(), all.drift(), all.restoring());
    }

    private static double strength(Discretisation system, int unknown, Stencil coupling, State state) {
        Operator operator = system.operators().get(unknown);
        Field mass = operator.inertia().mass().field(state.time(), state.values());
        Field free = operator.inertia().massive(state.time(), state.values());
        return Rows.largest(
                coupling.shape(),
                system.team(),
                (member, row) -> Discs.norm(coupling, mass.row(row), free.row(row), row));
    }

    /**
     * Bounds the largest eigenvalue of the small matrix of the blocks' own bounds, by the power method. Two unknowns that
     * drive each other are linked by the geometric mean of the two strengths, whatever their units. It is infinite
     * if a slope overflowed, so that nothing is known.
     */
    static double together(double[][] blocks) {
        double[] weights = new double[blocks.length];
        Arrays.fill(weights, 1);
        double bound = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
            double[] ratios = new double[blocks.length];
            for (int row = 0; row < blocks.length; row++) {
                for (int column = 0; column < blocks.length; column++) {
                    ratios[row] += row == column
                            ? blocks[row][row]
                            : Math.sqrt(blocks[row][column] * blocks[column][row]) * weights[column] / weights[row];
                }
            }
            double largest = Arrays.stream(ratios).max().orElseThrow();
            if (!(largest < bound * (1 - 1e-6))) {
                break;
            }
            bound = largest;
            // The added 1 keeps every weight above zero, and the iteration from swinging between two unknowns.
            for (int row = 0; row < blocks.length; row++) {
                weights[row] *= 1 + ratios[row] / largest;
            }
        }
        return bound;
    }
}
