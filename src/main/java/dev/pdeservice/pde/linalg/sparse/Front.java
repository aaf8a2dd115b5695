package dev.pdeservice.pde.linalg.sparse;

import java.util.Arrays;

/**
 * The shape of one dense matrix of the elimination. Its first rows and columns are its pivots, and the rest its border:
 * the later equations that they touch. Both are padded to whole {@link Tiles}. Equations are named by their position in
 * the order of elimination.
 */
final class Front {
    /** That of a matrix which has not yet been used. */
    static final Front NONE = new Front(-1, 0, 0, new int[0], new Front[0]);

    /** Its place in the tree's list, in which children come before their parent. */
    final int index;

    /** The position of the first pivot. The others follow it. */
    final int first;

    final int pivots;

    /** Rising positions, of which the last is the {@linkplain AssemblyTree#ground ground}. */
    final int[] border;

    final Front[] children;

    /** The columns of tiles that hold pivots. */
    final int panels;

    /** The tiles along a side. */
    final int tiles;

    /** The parent's row for each equation of the border. */
    final int[] rowsInParent;

    /** Where its vector starts in a substitution's stack, and where its parent's does. */
    int stackAt;

    int parentStackAt;

    Front(int index, int first, int pivots, int[] border, Front[] children) {
        this.index = index;
        this.first = first;
        this.pivots = pivots;
        this.border = border;
        this.children = children;
        this.panels = Tiles.covering(pivots);
        this.tiles = panels + Tiles.covering(border.length);
        this.rowsInParent = new int[border.length];
        for (Front child : children) {
            Arrays.setAll(child.rowsInParent, n -> rowOf(child.border[n]));
        }
    }

    /** The row of an equation that is not before the first pivot, or −1 if it is not in this front. */
    int rowOf(int position) {
        if (position < first + pivots) {
            return position - first;
        }
        // A bisection in which the sign bit chooses the half, since no processor could predict that branch.
        int found = 0;
        for (int length = border.length; length > 1; length -= length / 2) {
            found += length / 2 & (border[found + length / 2] - position - 1) >> 31;
        }
        return border[found] == position ? borderRow() + found : -1;
    }

    /** The row of the border's first equation. */
    int borderRow() {
        return Tiles.SIDE * panels;
    }

    int rows() {
        return Tiles.SIDE * tiles;
    }

    /** Where a panel starts in an array that holds a triangle of this front, panel after panel. */
    int panelAt(int panel) {
        return Math.toIntExact(Tiles.AREA * ((long) panel * tiles - panel * (panel - 1L) / 2));
    }

    /** An entry's place in such an array is this for its column, plus {@link Tiles#rowAt} for its row. */
    int columnAt(int column) {
        int panel = column / Tiles.SIDE;
        return panelAt(panel) - Tiles.AREA * panel + Tiles.SIDE * (column % Tiles.SIDE);
    }

    /** The length of the panels that hold pivots, which are all that is kept. */
    int factorLength() {
        return panelAt(panels);
    }

    /** The length of a whole triangle. */
    int length() {
        return panelAt(tiles);
    }
}
