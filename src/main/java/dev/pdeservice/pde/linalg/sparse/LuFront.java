package dev.pdeservice.pde.linalg.sparse;

/**
 * L D U of an equilibrated front, with threshold pivoting among its own pivots' rows. The border's rows are not complete
 * yet and cannot serve. If only they are large enough, the pivot is raised, as in Li and Demmel's static pivoting, and
 * refinement makes up for it.
 */
final class LuFront extends FrontalMatrix {
    /** Rows are exchanged only for a pivot this much larger. */
    private static final double THRESHOLD = 4;

    /** A pivot is at least this share of its column, or of the matrix's own entries if the column has outgrown them. */
    private static final double LEAST_PIVOT = 0x1p-36;

    /** A column this small among rows of size one is round-off. */
    private static final double SINGULAR = 0x1p-52;

    /** For each pivot in turn, the row that was exchanged with its own. */
    private int[] exchanges = {};

    /** The largest multiplier, by which round-off may have grown. */
    private double growth;

    @Override
    void start(Front next, Factors entries) {
        turnTo(next);
        lower = triangle(entries.lower[next.index], lower);
        upper = triangle(entries.upper(next), upper);
        exchanges = entries.exchanges(next);
        for (int k = 0; k < exchanges.length; k++) {
            exchanges[k] = k;
        }
        growth = 0;
    }

    @Override
    void finish(Factors factors) {
        System.arraycopy(lower, 0, factors.lower[front.index], 0, front.factorLength());
        System.arraycopy(upper, 0, factors.upper(front), 0, front.factorLength());
        factors.noteGrowth(growth);
    }

    @Override
    void add(FrontalMatrix child) {
        addTriangle(lower, child.front, child.lower);
        addTriangle(upper, child.front, child.upper);
    }

    @Override
    void updatePanel(int panel, int since, int until, Operands operands) {
        update(lower, upper, panel, since, until, operands);
        update(upper, lower, panel, since, until, operands);
    }

    /** Crout's order: the rows to the right are updated only once they are chosen, so that any two can be exchanged. */
    @Override
    boolean factorPanel(int panel, int since, Operands operands) {
        int diagonal = front.panelAt(panel);
        for (int row = 0; row < Tiles.SIDE; row++) {
            for (int column = row + 1; column < Tiles.SIDE; column++) {
                lower[diagonal + Tiles.SIDE * column + row] = upper[diagonal + Tiles.SIDE * row + column];
            }
        }
        update(lower, upper, panel, since, panel, operands);
        for (int k = Tiles.SIDE * panel; k < Math.min(Tiles.SIDE * (panel + 1), front.pivots); k++) {
            if (!choosePivot(k)) {
                return false;
            }
            eliminate(k);
        }
        update(upper, lower, panel, since, panel, operands);
        Tiles.CHOSEN.divide(upper, diagonal + Tiles.AREA, front.panelAt(panel + 1), lower, diagonal);
        for (int row = 0; row < Tiles.SIDE; row++) {
            for (int column = row + 1; column < Tiles.SIDE; column++) {
                upper[diagonal + Tiles.SIDE * row + column] =
                        lower[diagonal + Tiles.SIDE * column + row] * lower[diagonal + Tiles.SIDE * row + row];
            }
        }
        return true;
    }

    private boolean choosePivot(int k) {
        int column = front.columnAt(k);
        double own = Math.abs(lower[column + Tiles.rowAt(k)]);
        double largest = own;
        double toBeat = THRESHOLD * own;
        for (int row = k + 1; row < front.rows(); row++) {
            double size = Math.abs(lower[column + Tiles.rowAt(row)]);
            if (size > largest) {
                largest = size;
                exchanges[k] = row < front.pivots && size > toBeat ? row : exchanges[k];
            }
        }
        if (exchanges[k] != k) {
            exchange(k, exchanges[k]);
        }
        double pivot = lower[column + Tiles.rowAt(k)];
        pivots[k] = Math.copySign(Math.max(Math.abs(pivot), LEAST_PIVOT * Math.min(largest, 1)), pivot);
        growth = Math.max(growth, largest / Math.abs(pivots[k]));
        return largest > SINGULAR && largest < Double.POSITIVE_INFINITY;
    }

    /** The diagonal tile of the panel that is being factored is all in the lower array. */
    private void exchange(int k, int other) {
        int panelEnd = Tiles.SIDE * (k / Tiles.SIDE + 1);
        for (int column = 0; column < front.rows(); column++) {
            boolean ownIsLower = column < panelEnd;
            boolean otherIsLower = ownIsLower || column <= other;
            double[] own = ownIsLower ? lower : upper;
            double[] others = otherIsLower ? lower : upper;
            int ownAt = ownIsLower ? at(k, column) : at(column, k);
            int otherAt = otherIsLower ? at(other, column) : at(column, other);
            double kept = own[ownAt];
            own[ownAt] = others[otherAt];
            others[otherAt] = kept;
        }
    }

    private int at(int row, int column) {
        return front.columnAt(column) + Tiles.rowAt(row);
    }

    /** Eliminates a column from the later ones of its panel. */
    private void eliminate(int k) {
        int column = front.columnAt(k);
        double inverse = 1 / pivots[k];
        lower[column + Tiles.rowAt(k)] = inverse;
        for (int row = k + 1; row < front.rows(); row++) {
            int at = column + Tiles.rowAt(row);
            lower[at] = lower[at] * inverse + Tiles.SIEVE - Tiles.SIEVE;
        }
        for (int later = k + 1; later % Tiles.SIDE != 0; later++) {
            int target = front.columnAt(later);
            double factor = lower[target + Tiles.rowAt(k)];
            for (int row = k + 1; row < front.rows(); row++) {
                lower[target + Tiles.rowAt(row)] -= factor * lower[column + Tiles.rowAt(row)];
            }
        }
    }
}
