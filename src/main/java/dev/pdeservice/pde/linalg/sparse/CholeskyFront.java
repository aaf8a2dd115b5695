package dev.pdeservice.pde.linalg.sparse;

/**
 * L D Lᵀ of a positive definite front. With the ground as its last row each column sums to zero, so a pivot is minus the
 * sum of the entries below it and no diagonal is read, as Grassmann, Taksar and Heyman do for Markov chains. In a
 * monotone matrix nothing then cancels, and the factors are accurate whatever the ratios of the coefficients.
 */
final class CholeskyFront extends FrontalMatrix {
    /** For each column of a panel, the sum of its entries below the diagonal tile. */
    private final double[] sums = new double[Tiles.SIDE];

    @Override
    void start(Front next, Factors entries) {
        turnTo(next);
        lower = triangle(entries.lower[next.index], lower);
    }

    @Override
    void finish(Factors factors) {
        System.arraycopy(lower, 0, factors.lower[front.index], 0, front.factorLength());
    }

    @Override
    void add(FrontalMatrix child) {
        addTriangle(lower, child.front, child.lower);
    }

    @Override
    void updatePanel(int panel, int since, int until, Operands operands) {
        update(lower, lower, panel, since, until, operands);
    }

    @Override
    boolean factorPanel(int panel, int since, Operands operands) {
        updatePanel(panel, since, panel, operands);
        int diagonal = front.panelAt(panel);
        int end = front.panelAt(panel + 1);
        for (int column = 0; column < Tiles.SIDE; column++) {
            double sum = 0;
            for (int at = diagonal + Tiles.AREA; at < end; at += Tiles.AREA) {
                sum += Tiles.columnSum(lower, at + Tiles.SIDE * column);
            }
            sums[column] = sum;
        }
        for (int column = 0; column < Tiles.SIDE && Tiles.SIDE * panel + column < front.pivots; column++) {
            double pivot = eliminate(diagonal, column);
            if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
                return false;
            }
            pivots[Tiles.SIDE * panel + column] = pivot;
        }
        Tiles.CHOSEN.divide(lower, diagonal + Tiles.AREA, end, lower, diagonal);
        return true;
    }

    /** Eliminates a column within the diagonal tile, the sums standing in for all the rows below. Returns its pivot. */
    private double eliminate(int diagonal, int column) {
        int at = diagonal + Tiles.SIDE * column;
        double pivot = -sums[column];
        for (int row = column + 1; row < Tiles.SIDE; row++) {
            pivot -= lower[at + row];
        }
        double inverse = 1 / pivot;
        for (int later = column + 1; later < Tiles.SIDE; later++) {
            double multiplier = lower[at + later] * inverse + Tiles.SIEVE - Tiles.SIEVE;
            for (int row = later + 1; row < Tiles.SIDE; row++) {
                lower[diagonal + Tiles.SIDE * later + row] -= lower[at + row] * multiplier;
            }
            sums[later] -= sums[column] * multiplier;
            lower[at + later] = multiplier;
        }
        lower[at + column] = inverse;
        return pivot;
    }
}
