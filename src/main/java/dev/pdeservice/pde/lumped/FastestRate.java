package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.equation.Registers;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.system.Border;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.Slope;
import dev.pdeservice.pde.system.Stage;
import dev.pdeservice.pde.system.State;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Estimates the largest eigenvalue of the fields and the single numbers together, by the power method on differences of
 * their rates. The bounds that the fields' own matrix gives know nothing of a stiff scalar or a strong feedback.
 */
final class FastestRate {
    private static final int ITERATIONS = 30;
    private static final int AVERAGED = 10;
    private static final double DISTURBANCE = 1e-6;

    private final DiscreteSystem system;
    private final State origin;
    private final State near;
    private final Slope atOrigin;
    private final Slope atNear;
    private final double[] fieldSizes;
    private final int[] stored;

    private FastestRate(DiscreteSystem system, State origin, int[] stored) {
        this.system = system;
        this.origin = origin;
        this.stored = stored;
        this.near = system.newState(origin.time());
        this.atOrigin = system.newSlope();
        this.atNear = system.newSlope();
        this.fieldSizes = IntStream.range(0, system.size())
                .mapToDouble(n -> orOne(system.extent(n, origin.values()).magnitude()))
                .toArray();
    }

    /** For fields of first order in time; 0 if a formula has no value nearby. */
    static double of(Discretisation space, Border border, State state) {
        Registers registers = space.registers();
        int[] stored = space.problem().lumps().scalars().stream()
                .flatMapToInt(
                        each -> IntStream.range(0, each.order()).map(part -> registers.indexOf(each.scalar()) + part))
                .toArray();
        try {
            return new FastestRate(new DiscreteSystem(space, border), state, stored).iterate();
        } catch (SolveFailedException undefined) {
            return 0;
        } finally {
            System.arraycopy(state.numbers(), 0, registers.numbers(), 0, state.numbers().length);
        }
    }

    private static double orOne(double magnitude) {
        return magnitude > 0 ? magnitude : 1;
    }

    private double iterate() {
        near.copyFrom(origin);
        rates(atOrigin);
        for (int unknown = 0; unknown < fieldSizes.length; unknown++) {
            BorderScales.disturb(near.values().get(unknown), DISTURBANCE * fieldSizes[unknown], system.team());
        }
        for (int index : stored) {
            near.numbers()[index] += DISTURBANCE * orOne(Math.abs(origin.numbers()[index])) / (1 + index);
        }
        double logarithms = 0;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double rate = pointAlongResponse();
            if (!(rate > 0 && Double.isFinite(rate))) {
                return 0;
            }
            logarithms += iteration < ITERATIONS - AVERAGED ? 0 : Math.log(rate);
        }
        return Math.exp(logarithms / AVERAGED);
    }

    /** Replaces the disturbance by one along the change in the rates that it causes, and returns how much larger that is. */
    private double pointAlongResponse() {
        rates(atNear);
        Team team = system.team();
        double largest = 0;
        for (int unknown = 0; unknown < fieldSizes.length; unknown++) {
            Field change = change(unknown);
            FieldMath.addTo(change, -1, atOrigin.fields().get(unknown).get(0), team);
            largest = Math.max(largest, FieldMath.largestMagnitude(change, team) / fieldSizes[unknown]);
        }
        double[] changes = atNear.numbers();
        FieldMath.addTo(changes, -1, atOrigin.numbers());
        for (int index : stored) {
            largest = Math.max(largest, Math.abs(changes[index + 1]) / orOne(Math.abs(origin.numbers()[index])));
        }
        near.copyFrom(origin);
        for (int unknown = 0; unknown < fieldSizes.length; unknown++) {
            FieldMath.addTo(near.values().get(unknown), DISTURBANCE / largest, change(unknown), team);
        }
        for (int index : stored) {
            near.numbers()[index] += DISTURBANCE / largest * changes[index + 1];
        }
        return largest / DISTURBANCE;
    }

    private Field change(int unknown) {
        return atNear.fields().get(unknown).get(0);
    }

    private void rates(Slope into) {
        system.border()
                .solve(new Stage(origin.time(), 0, near, List.of()), new double[near.numbers().length], near, () -> {
                    system.holdAll(origin.time(), near.values());
                    return true;
                });
        system.slope(origin.time(), near, into);
    }
}
