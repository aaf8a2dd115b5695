package dev.pdeservice.pde.system;

import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.Rates;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import java.util.List;
import java.util.function.BiConsumer;

/** The slope F/M of every unknown, and whatever an explicit scheme makes of it, in one pass over each row. */
final class SlopePass {
    private final List<Operator> operators;
    private final boolean booked;
    private final Rates rates;

    /** One unknown's slope at a node. */
    record Quotient(RowValue force, RowValue perMass) {
        RowValue slope() {
            return force.times(perMass);
        }

        /** The slope times a duration. Along a row of equal masses that is one product at each node. */
        RowValue gain(RowValue duration) {
            return force.times(duration.times(perMass));
        }
    }

    /**
     * @param booked whether its flows are wanted
     * @param sequel says what becomes of the slopes
     */
    SlopePass(List<Operator> operators, boolean booked, BiConsumer<PassBuilder, List<Quotient>> sequel) {
        this.operators = operators;
        this.booked = booked;
        this.rates = new Rates(
                operators,
                booked,
                (pass, forces) -> sequel.accept(
                        pass,
                        operators.stream()
                                .map(operator -> new Quotient(forces.get(operator.index()), perMass(pass, operator)))
                                .toList()));
    }

    /**
     * Along a row of equal masses it is taken only once. It is zero where there is no mass, since a huge stand-in would
     * overflow when multiplied by a step of a few seconds.
     */
    private static RowValue perMass(PassBuilder pass, Operator operator) {
        RowValue mass = operator.inertia().mass().stored(pass);
        RowValue zero = pass.constant(0);
        return mass.equalTo(zero).choose(zero, pass.constant(1).dividedBy(mass));
    }

    /** @param slope receives the flows, if they are booked */
    void run(double time, Fields at, Slope slope) {
        for (Operator operator : operators) {
            // A mass that changes is brought up to date in the field that the pass reads.
            operator.inertia().mass().field(time, at);
        }
        if (booked) {
            rates.evaluate(time, at, slope.flows());
        } else {
            rates.evaluate(time, at);
        }
    }
}
