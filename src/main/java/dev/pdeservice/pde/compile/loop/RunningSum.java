package dev.pdeservice.pde.compile.loop;

import java.util.Arrays;

/**
 * The net sum Σ a and the gross sum Σ |a| of a value along some rows, in an order that no processor changes. Each place in a
 * {@link Loop#GROUP} of nodes has its own partial sums, which take a row's whole groups at once. The nodes at the rows' ends share one more pair.
 */
public final class RunningSum {
    private static final int ENDS = Loop.GROUP;

    /** Where the partial sums of the net sum start. */
    public static final int NET = 0;

    /** Where those of the gross sum start. */
    public static final int GROSS = ENDS + 1;

    /** The spare end keeps another thread's sums out of the same cache line. */
    private final double[] lanes = new double[4 * GROSS];

    /** Its own array, for a loop to update. */
    public double[] lanes() {
        return lanes;
    }

    public void clear() {
        Arrays.fill(lanes, 0, 2 * GROSS, 0);
    }

    public double net() {
        return total(NET);
    }

    public double gross() {
        return total(GROSS);
    }

    private double total(int at) {
        double[] a = lanes;
        return ((a[at] + a[at + 1]) + (a[at + 2] + a[at + 3]))
                + ((a[at + 4] + a[at + 5]) + (a[at + 6] + a[at + 7]))
                + a[at + ENDS];
    }

    /** Adds a node that lies in no group. */
    public static void include(double[] lanes, double value) {
        add(lanes, ENDS, value);
    }

    /** Adds so many values, as generated code would whose groups cover those from {@code first} up to {@code end}. */
    static void include(double[] lanes, double[] values, int count, int first, int end) {
        int whole = end - (end - first) % Loop.GROUP;
        for (int i = 0; i < first; i++) {
            include(lanes, values[i]);
        }
        for (int place = 0; place < Loop.GROUP; place++) {
            double net = 0;
            double gross = 0;
            for (int i = first + place; i < whole; i += Loop.GROUP) {
                net += values[i];
                gross += Math.abs(values[i]);
            }
            lanes[NET + place] += net;
            lanes[GROSS + place] += gross;
        }
        for (int i = whole; i < end; i++) {
            add(lanes, i - (end - Loop.GROUP), values[i]);
        }
        for (int i = end; i < count; i++) {
            include(lanes, values[i]);
        }
    }

    private static void add(double[] lanes, int place, double value) {
        lanes[NET + place] += value;
        lanes[GROSS + place] += Math.abs(value);
    }
}
