package dev.pdeservice.pde.solve;

/** The saved values of a solution, read a row at a time so that they need not be in memory. */
public interface Frames {
    /** Fills {@code into} with one row of the solution's grid. Nodes outside the body are NaN. */
    void readRow(int unknown, int frame, int row, double[] into);

    /** The values in a frame of the problem's lumped numbers, if its fields' formulas read any. The flux depends on them. */
    default double[] numbers(int frame) {
        return new double[0];
    }
}
