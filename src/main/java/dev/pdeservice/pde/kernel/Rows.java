package dev.pdeservice.pde.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Builds fields a row at a time. */
public final class Rows {
    /**
     * Recent rows that a new one is compared with. A 3D grid's rows alternate between those of its sides and its
     * interior.
     */
    private static final int REMEMBERED = 4;

    private Rows() {}

    /** A field to be read only, in which equal rows near each other share one array. */
    public static Field shared(Shape shape, Team team, Filler filler) {
        return shared(shape, team, () -> new double[shape.nx()], filler);
    }

    /** The same in rows that a supplier gives. Several threads may ask it at once. */
    public static Field shared(Shape shape, Team team, Supplier<double[]> blanks, Filler filler) {
        if (shape.rows() == 1) {
            Field line = Field.ofRows(shape, row -> blanks.get());
            update(line, team, filler);
            return line;
        }
        double[][] rows = new double[shape.rows()][];
        double[][][] recent = new double[team.maxThreads()][REMEMBERED][];
        double[][] scratch = new double[team.maxThreads()][];
        team.forRanges(rows.length, 2L * shape.nx(), (member, from, to) -> {
            for (int row = from; row < to; row++) {
                if (scratch[member] == null) {
                    scratch[member] = blanks.get();
                }
                filler.fill(member, row, scratch[member]);
                rows[row] = recall(recent[member], scratch[member]);
                if (rows[row] == scratch[member]) {
                    scratch[member] = null;
                }
            }
        });
        return Field.ofRows(shape, row -> rows[row]);
    }

    /** The remembered row equal to this one, or else this one; either way it becomes the most recent. */
    private static double[] recall(double[][] recent, double[] row) {
        int slot = 0;
        while (slot < recent.length && !Arrays.equals(recent[slot], row)) {
            slot++;
        }
        double[] kept = slot < recent.length ? recent[slot] : row;
        System.arraycopy(recent, 0, recent, 1, Math.min(slot, recent.length - 1));
        recent[0] = kept;
        return kept;
    }

    /** As {@link #shared}, for rows that depend only on the same rows of some fields: each kind is computed once. */
    public static Field derived(List<Field> inputs, Team team, Filler filler) {
        int length = inputs.get(0).shape().nx();
        return derived(inputs, team, () -> new double[length], filler);
    }

    /** The same in rows that a supplier gives. */
    public static Field derived(List<Field> inputs, Team team, Supplier<double[]> blanks, Filler filler) {
        Shape shape = inputs.get(0).shape();
        if (shape.rows() == 1) {
            return shared(shape, team, blanks, filler);
        }
        int[] model = models(inputs);
        int[] distinct = IntStream.range(0, model.length)
                .filter(row -> model[row] == row)
                .toArray();
        Field computed = shared(
                new Shape(2, shape.nx(), distinct.length, 1),
                team,
                blanks,
                (member, n, into) -> filler.fill(member, distinct[n], into));
        return Field.ofRows(shape, row -> computed.row(Arrays.binarySearch(distinct, model[row])));
    }

    /** For each row, its model: an earlier row in which all the fields have the very same arrays, or else itself. */
    private static int[] models(List<Field> inputs) {
        Shape shape = inputs.get(0).shape();
        Field[] fields = inputs.toArray(Field[]::new);
        int[] model = new int[shape.rows()];
        for (int row = 0; row < model.length; row++) {
            model[row] = row > 0 && alike(fields, row, row - 1)
                    ? model[row - 1]
                    : row >= shape.ny() && alike(fields, row, row - shape.ny()) ? model[row - shape.ny()] : row;
        }
        return model;
    }

    private static boolean alike(Field[] inputs, int row, int other) {
        for (Field input : inputs) {
            if (input.row(row) != input.row(other)) {
                return false;
            }
        }
        return true;
    }

    /** A view in which each row is the one a step (±1) away along axis 1 or 2; along axis 0, the field itself. */
    public static Field shifted(Field field, int axis, int direction) {
        Shape shape = field.shape();
        return axis == 0
                ? field
                : Field.ofRows(
                        shape, row -> field.row(direction > 0 ? shape.next(row, axis) : shape.previous(row, axis)));
    }

    /** As {@link #largest(Shape, Team, Measure)}, for a measure that reads only the same row of some fields. */
    public static double largest(List<Field> inputs, Team team, Measure measure) {
        int[] model = models(inputs);
        return largest(inputs.get(0).shape(), team, (member, row) -> model[row] == row ? measure.of(member, row) : 0);
    }

    /** Visits each row of a field that owns its rows, with the row as it stands. */
    public static void update(Field field, Team team, Filler filler) {
        team.forRanges(field.shape().rows(), 4L * field.shape().nx(), (member, from, to) -> {
            for (int row = from; row < to; row++) {
                filler.fill(member, row, field.row(row));
            }
        });
    }

    /** One number for each row, so that the caller can combine them in an order that no thread count changes. */
    public static DoubleStream measure(Shape shape, Team team, Measure measure) {
        return Arrays.stream(each(shape, team, measure));
    }

    private static double[] each(Shape shape, Team team, Measure measure) {
        double[] results = new double[shape.rows()];
        team.forRanges(results.length, 4L * shape.nx(), (member, from, to) -> {
            for (int row = from; row < to; row++) {
                results[row] = measure.of(member, row);
            }
        });
        return results;
    }

    /** The largest of a measure that is never negative, or NaN if any is. */
    public static double largest(Shape shape, Team team, Measure measure) {
        double largest = 0;
        for (double value : each(shape, team, measure)) {
            largest = Math.max(largest, value);
        }
        return largest;
    }

    /** Writes one row. {@code member} says which thread's scratch space to use. */
    @FunctionalInterface
    public interface Filler {
        void fill(int member, int row, double[] into);
    }

    /** Reduces one row to a number. */
    @FunctionalInterface
    public interface Measure {
        double of(int member, int row);
    }
}
