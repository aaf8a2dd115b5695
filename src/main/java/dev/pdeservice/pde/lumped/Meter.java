package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.system.State;

/** Takes one reading. What it has worked out of the grid is kept between calls. */
@FunctionalInterface
interface Meter {
    /** The registers must hold whatever numbers the reading and the equations use. */
    double read(double time, State state);
}
