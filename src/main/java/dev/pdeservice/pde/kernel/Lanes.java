package dev.pdeservice.pde.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The processor's widest vector of doubles. Only vector twins may touch this class. They call the Vector API directly
 * and pass no vector to a method of ours: where the compiler declines to inline such a method, every call allocates.
 */
public final class Lanes {
    public static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    public static final int COUNT = SPECIES.length();

    private Lanes() {}
}
