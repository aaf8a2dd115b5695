package dev.pdeservice.pde.kernel;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A number at each node, stored as one array a row. Coefficients share the array of rows that are alike, so a constant
 * one takes the memory of a few rows and stays in cache; such a field is only read.
 */
public final class Field {
    private final Shape shape;
    private double[][] rows;

    private Field(Shape shape, double[][] rows) {
        this.shape = shape;
        this.rows = rows;
    }

    /** Zeros, each row with its own array. */
    public static Field zeros(Shape shape) {
        return ofRows(shape, row -> new double[shape.nx()]);
    }

    /** The same, with the team sharing the first touch of the memory, which costs as much as several steps. */
    public static Field zeros(Shape shape, Team team) {
        double[][] rows = new double[shape.rows()][];
        team.forRanges(rows.length, shape.nx(), (member, from, to) -> {
            for (int row = from; row < to; row++) {
                rows[row] = new double[shape.nx()];
            }
        });
        return new Field(shape, rows);
    }

    /** One value, all rows sharing one array. */
    public static Field uniform(Shape shape, double value) {
        double[] row = new double[shape.nx()];
        Arrays.fill(row, value);
        return ofRows(shape, index -> row);
    }

    public static Field ofRows(Shape shape, IntFunction<double[]> row) {
        double[][] rows = new double[shape.rows()][];
        Arrays.setAll(rows, row);
        return new Field(shape, rows);
    }

    public Shape shape() {
        return shape;
    }

    public double[] row(int index) {
        return rows[index];
    }

    /** Its own table of rows, which is only to be read, and is another after a swap. */
    public double[][] rows() {
        return rows;
    }

    /** Puts another array in a row's place and returns the one that was there. */
    public double[] exchange(int index, double[] row) {
        double[] former = rows[index];
        rows[index] = row;
        return former;
    }

    /** Trades all rows with a field of the same shape. */
    void swap(Field other) {
        double[][] former = rows;
        rows = other.rows;
        other.rows = former;
    }

    public Field copy() {
        return ofRows(shape, index -> rows[index].clone());
    }

    public Field copy(Team team) {
        double[][] copies = new double[rows.length][];
        team.forRanges(rows.length, shape.nx(), (member, from, to) -> {
            for (int row = from; row < to; row++) {
                copies[row] = rows[row].clone();
            }
        });
        return new Field(shape, copies);
    }

    public void copyFrom(Field source) {
        for (int index = 0; index < rows.length; index++) {
            System.arraycopy(source.rows[index], 0, rows[index], 0, shape.nx());
        }
    }

    public void fill(double value) {
        for (double[] row : rows) {
            Arrays.fill(row, value);
        }
    }
}
