package dev.pdeservice.pde.solve;

import dev.pdeservice.pde.model.Labelled;

/** The three classes of second-order equation, and one for those of higher order whose waves spread. */
public enum PdeClass implements Labelled {
    ELLIPTIC,
    PARABOLIC,
    HYPERBOLIC,
    DISPERSIVE
}
