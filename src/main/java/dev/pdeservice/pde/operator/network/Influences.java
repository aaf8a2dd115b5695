package dev.pdeservice.pde.operator.network;

import java.util.Arrays;

/** The derivatives of one node's rate with respect to one unknown, as they are gathered. It is scratch space. */
public final class Influences {
    private final int unknown;
    private int[] rows = new int[32];
    private int[] columns = new int[32];
    private double[] weights = new double[32];
    private int size;
    private double level;

    public Influences(int unknown) {
        this.unknown = unknown;
    }

    int unknown() {
        return unknown;
    }

    public void clear() {
        size = 0;
        level = 0;
    }

    void add(int row, int column, double weight) {
        int n = 0;
        while (n < size && (columns[n] != column || rows[n] != row)) {
            n++;
        }
        if (n == size) {
            if (size == rows.length) {
                rows = Arrays.copyOf(rows, 2 * size);
                columns = Arrays.copyOf(columns, 2 * size);
                weights = Arrays.copyOf(weights, 2 * size);
            }
            rows[n] = row;
            columns[n] = column;
            weights[size++] = 0;
        }
        weights[n] += weight;
    }

    void addLevel(double weight) {
        level += weight;
    }

    /** The sum of the weights. It is kept apart, so that it is exactly zero where only differences are read. */
    public double level() {
        return level;
    }

    public int size() {
        return size;
    }

    public int row(int index) {
        return rows[index];
    }

    public int column(int index) {
        return columns[index];
    }

    public double weight(int index) {
        return weights[index];
    }
}
