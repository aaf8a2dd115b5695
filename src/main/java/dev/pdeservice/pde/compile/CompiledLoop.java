package dev.pdeservice.pde.compile;

/** A generated class, which runs one {@link Loop} over the block of a row that starts at node {@code from}. */
interface CompiledLoop {
    /** Runs the nodes from {@code first} up to {@code end} in vectors. They make at least one {@link Loop#GROUP}. */
    void vectors(double[][] rows, double[] numbers, int from, int first, int end);

    /** Runs the nodes up to {@code to} one by one, except those from {@code first} up to {@code end}. */
    void nodes(double[][] rows, double[] numbers, int from, int first, int end, int to, int length);
}
