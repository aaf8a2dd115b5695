package dev.pdeservice.pde.system;

import java.util.function.BooleanSupplier;

/**
 * The unknowns that are single numbers. They border the fields' equations with a few dense rows and columns, which are
 * solved by block elimination: for trial numbers the fields are solved as if those were data. So the fields keep their
 * sparse matrix and their solvers, and stay linear if they were.
 */
public interface Border {
    /** For a system without any. */
    Border NONE = new Border() {
        @Override
        public boolean solve(Stage stage, double[] gains, State into, BooleanSupplier fields) {
            return fields.getAsBoolean();
        }

        @Override
        public void refresh(double time, State state, Runnable fields) {
            fields.run();
        }

        @Override
        public double error(double[] errors, State result, double step, double tolerance) {
            return 0;
        }
    };

    /**
     * Solves a stage for the numbers and the fields together.
     *
     * @param gains what the earlier stages add to each of the state's numbers
     * @param into holds the first guess
     * @param fields solves the fields for the numbers that formulas now see, or returns false
     * @return false if the fields could not be solved, so that a shorter step is worth a try
     */
    boolean solve(Stage stage, double[] gains, State into, BooleanSupplier fields);

    /**
     * Brings a state's rates and readings up to the data at a time, and moves nothing else.
     *
     * @param fields sets the values that boundaries prescribe
     */
    void refresh(double time, State state, Runnable fields);

    /** The largest of a step's errors in the numbers, in units of what the tolerance allows each on its own scale. */
    double error(double[] errors, State result, double step, double tolerance);
}
