package dev.pdeservice.pde.compile.loop;

import java.util.Arrays;

/**
 * What a machine's slots stand for. A slot of rows is a place in a table of them, so that moving on through a field
 * stores no reference, which would cost the collector's barrier, and generated code can move on by itself.
 */
public final class Bindings {
    public final double[] numbers;

    /** In the nth row of a run, a slot stands for {@code tables[slot][starts[slot] + n * strides[slot]]}. */
    public final double[][][] tables;

    public final int[] starts;
    public final int[] strides;

    /** The table of the slots that keep to one array. */
    private final double[][] single;

    /** Takes over both arrays. */
    public Bindings(double[][] rows, double[] numbers) {
        this.numbers = numbers;
        this.single = rows;
        this.tables = new double[rows.length][][];
        this.starts = new int[rows.length];
        this.strides = new int[rows.length];
        Arrays.fill(tables, rows);
        Arrays.setAll(starts, slot -> slot);
    }

    public void bind(int slot, double[] row) {
        if (single[slot] != row) {
            single[slot] = row;
        }
        bind(slot, single, slot, 0);
    }

    /** @param stride 1 to move on through the table with each row of a run, or 0 to stay */
    public void bind(int slot, double[][] table, int start, int stride) {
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
