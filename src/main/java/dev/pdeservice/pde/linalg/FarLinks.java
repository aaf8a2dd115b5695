package dev.pdeservice.pde.linalg;

import dev.pdeservice.pde.kernel.Field;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The links of a {@link Stencil} that lead past the nearest neighbours: along a diagonal, or two nodes on. Each adds
 * weight·(u[i] − u[other]) to node i, so that a constant still cancels exactly.
 */
public final class FarLinks {
    private final List<List<Bundle>> rows;

    /**
     * The links from each node of one row to the node so many places on in another, which closes into a ring.
     *
     * @param shift from 0 to below the length of a row
     */
    @SuppressWarnings("ArrayRecordComponent") // Bundles are never compared.
    public record Bundle(int otherRow, int shift, double[] weights) {
        int other(int i) {
            return i + shift < weights.length ? i + shift : i + shift - weights.length;
        }
    }

    private FarLinks(List<List<Bundle>> rows) {
        this.rows = rows;
    }

    /** Null if no row has a link. */
    public static @Nullable FarLinks of(List<List<Bundle>> rows) {
        return rows.stream().allMatch(List::isEmpty) ? null : new FarLinks(rows);
    }

    /** Takes their product with u from one row. */
    void subtractFrom(int row, Field u, double[] into) {
        double[] here = u.row(row);
        for (Bundle links : rows.get(row)) {
            double[] there = u.row(links.otherRow());
            double[] weights = links.weights();
            for (int i = 0; i < into.length; i++) {
                into[i] -= weights[i] * (here[i] - there[links.other(i)]);
            }
        }
    }

    /** Shows one node's entries off the diagonal, and returns their share of the diagonal. */
    double entries(int row, int i, int column, Matrix.EntryVisitor visitor) {
        List<Bundle> bundles = rows.get(row);
        double diagonal = 0;
        for (int index = 0; index < bundles.size(); index++) {
            Bundle links = bundles.get(index);
            double[] weights = links.weights();
            if (weights[i] != 0) {
                diagonal += weights[i];
                visitor.entry(i, column, links.otherRow() * weights.length + links.other(i), -weights[i]);
            }
        }
        return diagonal;
    }

    /** Adds for each node of a row a multiple of its links' sum, and one of the sum of their magnitudes. */
    public void addSums(int row, double net, double gross, double[] into) {
        for (Bundle links : rows.get(row)) {
            double[] weights = links.weights();
            for (int i = 0; i < into.length; i++) {
                into[i] += net * weights[i] + gross * Math.abs(weights[i]);
            }
        }
    }

    /** Adds the links of a row that lead to nodes where a mask is zero. */
    public void addThoseLeaving(int row, Field mask, double[] into) {
        for (Bundle links : rows.get(row)) {
            double[] there = mask.row(links.otherRow());
            for (int i = 0; i < into.length; i++) {
                into[i] += links.weights()[i] * (1 - there[links.other(i)]);
            }
        }
    }

    /** Those that lead from a node where one mask is 1 to a node where another is. */
    public @Nullable FarLinks between(Field from, Field to) {
        return of(IntStream.range(0, rows.size())
                .mapToObj(row -> rows.get(row).stream()
                        .map(links -> masked(links, from.row(row), to.row(links.otherRow())))
                        .filter(links -> MatrixTraits.hasNonzero(links.weights()))
                        .toList())
                .toList());
    }

    private static Bundle masked(Bundle links, double[] here, double[] there) {
        double[] kept = links.weights().clone();
        for (int i = 0; i < kept.length; i++) {
            kept[i] *= here[i] * there[links.other(i)];
        }
        return new Bundle(links.otherRow(), links.shift(), kept);
    }
}
