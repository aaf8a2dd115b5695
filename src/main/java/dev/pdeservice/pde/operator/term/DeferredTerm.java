package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.kernel.Values;

/**
 * A term that stays out of the matrix. An implicit solve freezes it, solves the rest with it as a load, and repeats until
 * the two agree. The matrix then keeps its shape and its signs, and every solver serves it.
 */
public interface DeferredTerm extends Term {
    /** Evaluates it once, and keeps that share of the rate whatever the values, until {@link #release}. */
    void freeze(double time, Values values);

    void release();

    @Override
    default Derivative derivative(int unknown) {
        return new Derivative() {};
    }
}
