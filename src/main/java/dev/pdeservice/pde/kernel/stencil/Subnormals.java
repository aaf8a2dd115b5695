package dev.pdeservice.pde.kernel.stencil;

/**
 * Keeps subnormal numbers, on which many processors are a hundred times slower, out of fields that decay into a region
 * of zeros. Java cannot set the flush-to-zero mode, so it is done by arithmetic. Values above 1e-200 are not changed.
 */
final class Subnormals {
    /** Added to each term of a recurrence, which then decays to this, 1e-250, and no further. */
    static final double FLOOR = 0x1p-830;

    /** Adding and subtracting this rounds to a multiple of 1e-234, which wipes out what grew from the floor. */
    static final double SIEVE = 0x1p-725;

    private Subnormals() {}

    static double flushed(double value) {
        return value + SIEVE - SIEVE;
    }
}
