package dev.pdeservice.pde.formula.tree;

/**
 * A number with no extent that the solver supplies: a reading of a field, a scalar or a switch. A formula holds it as a
 * function of t, so whatever can follow data in time can follow it too. Not for other programs.
 */
public interface Lumped {
    /** How a formula writes it. */
    String name();

    /** @param derivative in time; 0 for the value itself */
    double at(double time, int derivative);
}
