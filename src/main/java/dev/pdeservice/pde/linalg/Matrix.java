package dev.pdeservice.pde.linalg;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import java.util.List;

/**
 * A square matrix over some unknowns, as Newton's method and the solvers see it. A Krylov method applies it, a direct
 * solver reads its entries, and a preconditioner works on a stencil that approximates it. So an equation may link any
 * nodes of any unknowns: diagonal neighbours, nodes two apart, or a whole field to one number.
 *
 * <p>Each unknown has one equation at each of its nodes. An equation whose entries are all zero is idle: solvers leave
 * its node alone, and the correction there is zero. A matrix never changes, and several threads may read it at once.
 */
public interface Matrix {

    /** The shape of each unknown. Those on the grid come first; any that are one number follow, with one node each. */
    List<Shape> shapes();

    /** The size of an unknown's values, by which norms are weighted so that a large field hides no small one. */
    double scale(int unknown);

    /** Whether it is known to equal its transpose. */
    boolean isSymmetric();

    /** Applies the matrix: writes b − A u for one row of one unknown's equations. {@code into} may be {@code b}. */
    void residual(int unknown, int row, double[] b, List<Field> u, double[] into);

    /** Shows the entries of one row of one unknown's equations that are not zero. Two in the same place add up. */
    void entries(int unknown, int row, EntryVisitor visitor);

    /**
     * For each of an unknown's equations, the sum of its entries in that unknown's own columns. It is kept, and not
     * added up, so it is exactly zero where a constant cancels.
     */
    Field rowSums(int unknown);

    /** The same matrix but for one unknown's diagonal, which changes so as to give these {@link #rowSums}. */
    Matrix withRowSums(int unknown, Field sums);

    /** A matrix of nearest neighbours that approximates this one, for the unknowns on the grid, with the same idle nodes. */
    BlockStencil stencil();

    /** Whether {@link #stencil} is this very matrix. */
    boolean isStencil();

    /** Adds the size of each equation in a row: about the sum of its entries' magnitudes, each times its unknown's scale. */
    default void addSizes(int unknown, int row, double[] into) {
        entries(unknown, row, (i, column, node, value) -> into[i] += Math.abs(value) * scale(column));
    }

    /** Takes a matrix's entries. */
    @FunctionalInterface
    interface EntryVisitor {
        /**
         * @param i the equation's place in its row
         * @param column the unknown that the entry multiplies
         * @param node where that unknown is read: its row times the length of a row, plus its place in the row
         */
        void entry(int i, int column, int node, double value);
    }
}
