package dev.pdeservice.pde.model;

import dev.pdeservice.pde.calculus.StandardForm;
import java.util.List;

/**
 * What an unknown obeys. Each list has one entry for each axis of the grid. A conductivity may go on with one for each pair
 * of axes, in the order xy, xz, yz.
 */
public sealed interface Equation {
    /** The entries of its conductivity; none for a wave or for text. */
    default List<Quantity> tensor() {
        return this instanceof Heat heat
                ? heat.conductivity()
                : this instanceof Poisson poisson ? poisson.conductivity() : List.of();
    }

    /** C (∂u/∂t + v·∇u + decay·u) = ∇·(k ∇u) + source. */
    record Heat(
            List<Quantity> conductivity, Quantity capacity, List<Quantity> velocity, Quantity decay, Quantity source)
            implements Equation {
        public Heat {
            conductivity = List.copyOf(conductivity);
            velocity = List.copyOf(velocity);
        }
    }

    /** ∇·(k ∇u) = rhs. Coupled to transient fields, it holds at every instant. */
    record Poisson(List<Quantity> conductivity, Quantity rhs) implements Equation {
        public Poisson {
            conductivity = List.copyOf(conductivity);
        }
    }

    /** ∂²u/∂t² + damping·∂u/∂t = ∇·(speed² ∇u) + source. */
    record Wave(Quantity speed, Quantity damping, Quantity source) implements Equation {}

    /**
     * An equation that was given as text. Not for other programs.
     *
     * @param understood its standard form in words
     */
    record Text(StandardForm form, String understood, String pointer) implements Equation {}
}
