package dev.pdeservice.pde.linalg;

import dev.pdeservice.pde.kernel.Field;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The links of a {@link Stencil} that lead past the nearest neighbours: along a diagonal, or two nodes on. Each adds
 * weight·(u[i] − u[other]) to node i, so that a constant still cancels exactly.
 */
public final class FarLinks {
    private final Row[] rows;

    /** The links of one row of nodes, by rising node. */
    public static final class Row {
        private int size;
        private int[] columns = new int[0];
        private int[] otherRows = new int[0];
        private int[] otherColumns = new int[0];
        private double[] weights = new double[0];

        public void add(int column, int otherRow, int otherColumn, double weight) {
            if (size == weights.length) {
                resize(2 * size + 16);
            }
            columns[size] = column;
            otherRows[size] = otherRow;
            otherColumns[size] = otherColumn;
            weights[size++] = weight;
        }

        private void resize(int length) {
            columns = Arrays.copyOf(columns, length);
            otherRows = Arrays.copyOf(otherRows, length);
            otherColumns = Arrays.copyOf(otherColumns, length);
            weights = Arrays.copyOf(weights, length);
        }

        /** Gives back the room that it has not used. */
        public Row trimmed() {
            resize(size);
            return this;
        }
    }

    private FarLinks(Row[] rows) {
        this.rows = rows;
    }

    /** Null if no row has a link. */
    public static @Nullable FarLinks of(Row[] rows) {
        return Arrays.stream(rows).allMatch(row -> row.size == 0) ? null : new FarLinks(rows);
    }

    /** Takes their product with u from one row. */
    void subtractFrom(int row, Field u, double[] into) {
        Row links = rows[row];
        double[] here = u.row(row);
        for (int n = 0; n < links.size; n++) {
            int i = links.columns[n];
            into[i] -= links.weights[n] * (here[i] - u.row(links.otherRows[n])[links.otherColumns[n]]);
        }
    }

    /** Shows one row's entries off the diagonal, and adds to the diagonal what belongs there. */
    void entries(int row, int column, double[] diagonal, Matrix.EntryVisitor visitor) {
        Row links = rows[row];
        for (int n = 0; n < links.size; n++) {
            diagonal[links.columns[n]] += links.weights[n];
            visitor.entry(
                    links.columns[n],
                    column,
                    links.otherRows[n] * diagonal.length + links.otherColumns[n],
                    -links.weights[n]);
        }
    }

    /** Adds for each node of a row a multiple of its links' sum, and one of the sum of their magnitudes. */
    public void addSums(int row, double net, double gross, double[] into) {
        Row links = rows[row];
        for (int n = 0; n < links.size; n++) {
            into[links.columns[n]] += net * links.weights[n] + gross * Math.abs(links.weights[n]);
        }
    }

    /** Adds the links of a row that lead to nodes where a mask is zero. */
    public void addThoseLeaving(int row, Field mask, double[] into) {
        Row links = rows[row];
        for (int n = 0; n < links.size; n++) {
            into[links.columns[n]] += links.weights[n] * (1 - mask.row(links.otherRows[n])[links.otherColumns[n]]);
        }
    }

    /** Those that lead from a node where one mask is not zero to a node where another is not. */
    public @Nullable FarLinks between(Field from, Field to) {
        Row[] kept = new Row[rows.length];
        Arrays.setAll(kept, row -> {
            Row all = rows[row];
            Row some = new Row();
            some.resize(all.size);
            for (int n = 0; n < all.size; n++) {
                if (from.row(row)[all.columns[n]] != 0 && to.row(all.otherRows[n])[all.otherColumns[n]] != 0) {
                    some.add(all.columns[n], all.otherRows[n], all.otherColumns[n], all.weights[n]);
                }
            }
            return some;
        });
        return of(kept);
    }
}
