package dev.pdeservice.pde.compile;

import java.util.Arrays;

/**
 * What a machine's slots stand for. A slot of rows is a place in a table of them, so that moving on through a field
 * stores no reference, which would cost the collector's barrier, and generated code can move on by itself.
 */
final class Bindings {
    final double[] numbers;

    /** In the nth row of a run, a slot stands for {@code tables[slot][starts[slot] + n * strides[slot]]}. */
    final double[][][] tables;

    final int[] starts;
    final int[] strides;

    /** The table of the slots that keep to one array. */
    private final double[][] single;

    /** Takes over both arrays. */
    Bindings(double[][] rows, double[] numbers) {
        this.numbers = numbers;
        this.single = rows;
        this.tables = new double[rows.length][][];
        this.starts = new int[rows.length];
        this.strides = new int[rows.length];
        Arrays.fill(tables, rows);
        Arrays.setAll(starts, slot -> slot);
    }

    void bind(int slot, double[] row) {
        if (single[slot] != row) {
            single[slot] = row;
        }
        bind(slot, single, slot, 0);
    }

    void bind(int slot, double[][] table, int start, int stride) {
        if (tables[slot] != table) {
            tables[slot] = table;
        }
        starts[slot] = start;
        strides[slot] = stride;
    }

    /** A slot's array in the nth row of a run. */
    double[] row(int slot, int n) {
        return tables[slot][starts[slot] + n * strides[slot]];
    }
}
