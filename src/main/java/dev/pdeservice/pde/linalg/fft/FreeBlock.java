package dev.pdeservice.pde.linalg.fft;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.StencilRows;
import java.util.Arrays;

/** A box of a grid's nodes, whose lines along any axis can be read and written in batches of neighbouring lines. */
public final class FreeBlock {
    /** Lines in a batch: across the rows, one cache line. */
    static final int BATCH = 8;

    private final Shape shape;
    private final int[] first;
    private final int[] sizes;

    private FreeBlock(Shape shape, int[] first, int[] sizes) {
        this.shape = shape;
        this.first = first;
        this.sizes = sizes;
    }

    static FreeBlock of(Shape shape) {
        return new FreeBlock(shape, new int[3], new int[] {shape.nx(), shape.ny(), shape.nz()});
    }

    /** From the first active node to the last. Whether the active nodes fill just this block is yet to be checked. */
    static FreeBlock spanning(Stencil a) {
        int[] first = corner(a, 1);
        int[] last = corner(a, -1);
        int[] sizes = new int[3];
        Arrays.setAll(sizes, axis -> Math.max(1, last[axis] - first[axis] + 1));
        return new FreeBlock(a.shape(), first, sizes);
    }

    private static int[] corner(Stencil a, int step) {
        Shape shape = a.shape();
        double[] sizes = new double[shape.nx()];
        for (int row = step > 0 ? 0 : shape.rows() - 1; row >= 0 && row < shape.rows(); row += step) {
            StencilRows.addSizes(a, row, sizes);
            for (int i = step > 0 ? 0 : sizes.length - 1; i >= 0 && i < sizes.length; i += step) {
                if (sizes[i] != 0) {
                    return new int[] {i, shape.index(row, 1), shape.index(row, 2)};
                }
            }
        }
        return new int[3];
    }

    int first(int axis) {
        return first[axis];
    }

    int size(int axis) {
        return sizes[axis];
    }

    public long nodes() {
        return (long) sizes[0] * sizes[1] * sizes[2];
    }

    /** A field's value at a place counted from the box's corner. */
    double at(Field field, int[] place) {
        return row(field, place[1], place[2])[first[0] + place[0]];
    }

    int batches(int axis) {
        return batchesAbreast(axis) * sizes[3 - axis - abreast(axis)];
    }

    int linesIn(int axis, int batch) {
        return Math.min(BATCH, sizes[abreast(axis)] - batch % batchesAbreast(axis) * BATCH);
    }

    /** Where a line along {@code axis} lies on another axis. */
    int place(int axis, int batch, int line, int other) {
        return other == abreast(axis) ? batch % batchesAbreast(axis) * BATCH + line : batch / batchesAbreast(axis);
    }

    void read(Field field, int axis, int batch, double[][] lines) {
        int count = linesIn(axis, batch);
        int start = place(axis, batch, 0, abreast(axis));
        int third = batch / batchesAbreast(axis);
        if (axis == 0) {
            for (int line = 0; line < count; line++) {
                System.arraycopy(row(field, start + line, third), first[0], lines[line], 0, sizes[0]);
            }
            return;
        }
        for (int j = 0; j < sizes[axis]; j++) {
            double[] row = axis == 1 ? row(field, j, third) : row(field, third, j);
            for (int line = 0; line < count; line++) {
                lines[line][j] = row[first[0] + start + line];
            }
        }
    }

    void write(double[][] lines, Field field, int axis, int batch) {
        int count = linesIn(axis, batch);
        int start = place(axis, batch, 0, abreast(axis));
        int third = batch / batchesAbreast(axis);
        if (axis == 0) {
            for (int line = 0; line < count; line++) {
                System.arraycopy(lines[line], 0, row(field, start + line, third), first[0], sizes[0]);
            }
            return;
        }
        for (int j = 0; j < sizes[axis]; j++) {
            double[] row = axis == 1 ? row(field, j, third) : row(field, third, j);
            for (int line = 0; line < count; line++) {
                row[first[0] + start + line] = lines[line][j];
            }
        }
    }

    private double[] row(Field field, int j, int k) {
        return field.row(first[1] + j + (first[2] + k) * shape.ny());
    }

    /** The axis along which a batch's lines lie side by side. */
    private static int abreast(int axis) {
        return axis == 0 ? 1 : 0;
    }

    private int batchesAbreast(int axis) {
        return (sizes[abreast(axis)] + BATCH - 1) / BATCH;
    }
}
