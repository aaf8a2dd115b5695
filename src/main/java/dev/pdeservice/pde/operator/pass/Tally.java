package dev.pdeservice.pde.operator.pass;

/** The sums of a value over all the nodes, from the last pass that took them. */
public final class Tally {
    double net;
    double gross;

    /** Σ a. */
    public double net() {
        return net;
    }

    /** Σ |a|. */
    public double gross() {
        return gross;
    }
}
