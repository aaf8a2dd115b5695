package dev.pdeservice.pde.kernel.stencil;

/**
 * Keeps subnormal numbers, on which many processors are a hundred times slower, out of fields that decay into a region
 * of zeros. Java cannot set the flush-to-zero mode, so it is done by arithmetic. Values above 1e-200 are not changed.
 */
public final class Subnormals {
    /** A decaying tail is cut off below this, about 1e-253. A vector loop adds and subtracts it, to the same end. */
    static final double NEGLIGIBLE = 0x1p-840;

    /** For loops that cannot afford to cut: added to each term, it makes a tail decay to about 1e-250 and no further. */
    static final double FLOOR = 0x1p-830;

    /** Adding and subtracting this rounds to a multiple of about 1e-234, which wipes out what grew from the floor. */
    static final double ROUNDER = 0x1p-725;

    private Subnormals() {}

    /** Zero in place of a negligible value. */
    public static double cut(double value) {
        return Math.abs(value) < NEGLIGIBLE ? 0 : value;
    }

    static double flushed(double value) {
        return value + ROUNDER - ROUNDER;
    }
}
