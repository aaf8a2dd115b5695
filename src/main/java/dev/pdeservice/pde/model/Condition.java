package dev.pdeservice.pde.model;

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
}
