package dev.pdeservice.pde.compile;

/** A generated class, which runs one {@link Loop} over the block of a row that starts at node {@code from}. */
interface CompiledLoop {
    /** Runs as many whole vectors as fit from {@code first} up to {@code end}, and returns the node after them. */
    int vectors(double[][] rows, double[] numbers, int from, int first, int end);

    /** Runs the nodes up to {@code to} one by one, except those from {@code first} up to {@code reached}. */
    void nodes(double[][] rows, double[] numbers, int from, int first, int reached, int to, int length);
}
