package dev.pdeservice.pde.model;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.tree.Lumped;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A problem's numbers that have no extent. Until a solve supplies them, formulas see their initial values.
 *
 * @param readings all that its formulas take, each after those that it is made of
 */
public record Lumps(List<Reading> readings, List<ScalarEquation> scalars, List<RelayRule> switches) {
    public static final Lumps NONE = new Lumps(List.of(), List.of(), List.of());

    public Lumps {
        readings = List.copyOf(readings);
        scalars = List.copyOf(scalars);
        switches = List.copyOf(switches);
    }

    /**
     * An unknown that is one number. If its equation has no derivative, {@code initial} is a first guess. */
    public record Scalar(String name, double initial, double initialRate) implements Lumped {
        @Override
        public double at(double time, int derivative) {
            return derivative == 0 ? initial : derivative == 1 ? initialRate : 0;
        }
    }

    /**
     * A scalar's equation, as the difference of its sides.
     *
     * @param order of the scalar's highest derivative in it
     */
    public record ScalarEquation(Scalar scalar, int order, Quantity residual) {}

    /** What the spec calls a switch: 1 or 0, with memory. */
    public record Relay(String name, boolean initial) implements Lumped {
        @Override
        public double at(double time, int derivative) {
            return derivative == 0 && initial ? 1 : 0;
        }
    }

    /** The conditions that turn a switch on and off. */
    public record RelayRule(Relay relay, String pointer, Quantity on, Quantity off) {}

    /** The scalars, the switches and then the readings. */
    public List<Lumped> all() {
        List<Lumped> all = new ArrayList<>();
        scalars.forEach(each -> all.add(each.scalar()));
        switches.forEach(each -> all.add(each.relay()));
        all.addAll(readings);
        return all;
    }

    public Stream<String> scalarNames() {
        return scalars.stream().map(each -> each.scalar().name());
    }

    public boolean isEmpty() {
        return readings.isEmpty() && scalars.isEmpty() && switches.isEmpty();
    }

    /** The scalars' equations and the switches' conditions. */
    public Stream<Formula> formulas() {
        return Stream.concat(
                        scalars.stream().map(ScalarEquation::residual),
                        switches.stream().flatMap(each -> Stream.of(each.on(), each.off())))
                .map(Quantity::formula);
    }
}
