package dev.pdeservice.pde.kernel;

/**
 * A field that is only kept, and read a row at a time. Rows of a length that would waste the {@link Heap} are copied into
 * pages that waste none.
 */
public final class StoredRows {
    /** The share of the heap that must be saved to be worth a copy. */
    private static final double WORTH_SAVING = 1.0 / 16;

    private final int rowLength;
    private final int pageLength;
    private final double[][] pages;

    /** It may keep the field's own rows. */
    public StoredRows(Field field) {
        this(field, isWorthPaging(field.shape()));
    }

    StoredRows(Field field, boolean paged) {
        Shape shape = field.shape();
        rowLength = shape.nx();
        pageLength = paged ? Heap.PAGE_LENGTH : rowLength;
        pages = new double[(int) ((shape.nodes() - 1) / pageLength + 1)][];
        for (int page = 0; page < pages.length; page++) {
            pages[page] = paged ? new double[pageLength] : field.row(page);
        }
        for (int row = 0; paged && row < shape.rows(); row++) {
            write(row, field.row(row));
        }
    }

    /** The heap that a field of this shape takes once it is stored. */
    public static double bytes(Shape shape) {
        return isWorthPaging(shape) ? pagedBytes(shape) : Heap.bytes(shape);
    }

    /** Whether storing copies a field of this shape. */
    public static boolean isWorthPaging(Shape shape) {
        return shape.nx() > Heap.PAGE_LENGTH && pagedBytes(shape) < (1 - WORTH_SAVING) * Heap.bytes(shape);
    }

    public void read(int row, double[] into) {
        copy(row, into, false);
    }

    public void write(int row, double[] values) {
        copy(row, values, true);
    }

    private void copy(int row, double[] values, boolean toPages) {
        long first = (long) row * rowLength;
        int done = 0;
        while (done < rowLength) {
            double[] page = pages[(int) ((first + done) / pageLength)];
            int at = (int) ((first + done) % pageLength);
            int count = Math.min(rowLength - done, pageLength - at);
            if (toPages) {
                System.arraycopy(values, done, page, at, count);
            } else {
                System.arraycopy(page, at, values, done, count);
            }
            done += count;
        }
    }

    private static double pagedBytes(Shape shape) {
        double nodes = (double) shape.nx() * shape.ny() * shape.nz();
        return Heap.bytes(Math.ceil(nodes / Heap.PAGE_LENGTH), Heap.PAGE_LENGTH);
    }
}
