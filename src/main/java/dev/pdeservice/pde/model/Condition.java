package dev.pdeservice.pde.model;

import dev.pdeservice.pde.formula.Formula;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What holds on a boundary. The normal n points out of the body. */
public sealed interface Condition {

    /** u = value. */
    record Dirichlet(Quantity value) implements Condition {}

    /** The derivative along the rising axis, at either end. Only the sides of the box have such an axis. */
    record Gradient(Quantity value) implements Condition {}

    /** ∂u/∂n = value. */
    record NormalDerivative(Quantity value) implements Condition {}

    /** k ∂u/∂n = inflow. */
    record Flux(Quantity inflow) implements Condition {}

    /** ∂u/∂n = 0. */
    record Insulated() implements Condition {}

    /** k ∂u/∂n = coefficient·(ambient − u). */
    record Convection(Quantity coefficient, Quantity ambient) implements Condition {}

    /** k ∂u/∂n = emissivity·σ·(ambient⁴ − u⁴) + coefficient·(ambient − u), in SI units. The fourth powers are taken in kelvin. */
    record Radiation(Quantity emissivity, Quantity ambient, Quantity coefficient, TemperatureScale scale)
            implements Condition {
        public Radiation(Quantity emissivity, Quantity ambient, Quantity coefficient) {
            this(emissivity, ambient, coefficient, TemperatureScale.KELVIN);
        }
    }

    /** a·u + b·∂u/∂n = value. */
    record Robin(Quantity a, Quantity b, Quantity value) implements Condition {}

    /** On both ends of an axis, whole, and for every unknown. */
    record Periodic() implements Condition {}

    /** ∂u/∂t + speed·∂u/∂n = 0, for waves. */
    record Absorbing() implements Condition {}

    /** What is carried leaves, and nothing else is set. */
    record Outflow() implements Condition {}

    /**
     * Conditions that only text can state: two together, or one with a derivative along the boundary or of another field.
     * Not for other programs.
     *
     * @param value null unless one of them fixes u
     * @param relations the others, as formulas of derivatives that are zero on the boundary
     */
    record Stated(@Nullable Quantity value, List<Quantity> relations) implements Condition {
        public Stated {
            relations = List.copyOf(relations);
        }

        /** All of them as such formulas. */
        public List<Formula> residuals(String field) {
            return Stream.concat(
                            Stream.ofNullable(value)
                                    .map(fixed -> Formula.variable(field).minus(fixed.formula())),
                            relations.stream().map(Quantity::formula))
                    .toList();
        }
    }

    /** Whether it says what passes, and so speaks of the whole flux, where the others speak of u and its derivatives. */
    default boolean givesFlux() {
        return this instanceof Insulated
                || this instanceof Flux
                || this instanceof Convection
                || this instanceof Radiation;
    }
}
