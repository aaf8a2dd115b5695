package dev.pdeservice.pde.linalg.sparse;

import dev.pdeservice.pde.kernel.Shape;

/**
 * What nested dissection makes of a whole box of nearest neighbours, reckoned from its shape with nothing allocated.
 *
 * @param entries the numbers in one triangular factor
 * @param operations those of Cholesky's method; LU takes twice as many
 * @param largestFront the numbers in one triangle of the largest front
 */
public record Fill(double equations, double entries, double operations, double largestFront) {
    /** Separators are this much larger where links along the diagonals bar diagonal cuts. */
    public static final double WITH_DIAGONALS = 1.2;

    /** And this much where links reach two nodes on. */
    public static final double WITH_REACH_OF_TWO = 2;

    /** Diagonal cuts leave this share of the fill that cuts along the axes would, and a little more than they have shown. */
    private static final double DIAGONAL_GAIN = 0.72;

    /** In a ring, and in separators shorter than this, they gain little. */
    private static final double LEAST_DIAGONAL = 32;

    /** The equations in a usual leaf, and the entries that the larger ones add for each equation. */
    private static final double MEAN_LEAF = 15;

    private static final double IN_LARGER_LEAVES = 3;

    /** The tree's index arrays, the scales, and the vectors of a solve and its refinement. */
    private static final double BYTES_AN_EQUATION = 130;

    /** The {@link FrontStore} holds about this many of the largest front, and this share of the factors in lesser ones. */
    private static final double FRONTS_AT_ONCE = 3.5;

    private static final double LESSER_FRONTS = 0.13;

    /** Follows the mean box down the tree, halving its longest side each time. */
    public static Fill of(Shape shape, int unknowns, boolean periodic) {
        double[] sides = {shape.nx(), shape.ny(), shape.nz()};
        double[] cutFaces = new double[3];
        double equations = unknowns * sides[0] * sides[1] * sides[2];
        double entries = 0;
        double operations = 0;
        double largest = 0;
        for (double boxes = 1; ; boxes *= 2) {
            double size = unknowns * sides[0] * sides[1] * sides[2];
            int axis = sides[0] >= Math.max(sides[1], sides[2]) ? 0 : sides[1] >= sides[2] ? 1 : 2;
            boolean leaf = size <= MEAN_LEAF || sides[axis] < 3;
            double cuts = periodic && cutFaces[axis] == 0 ? 2 : 1;
            double pivots = leaf ? size : cuts * size / sides[axis];
            double border =
                    Tiles.SIDE + size * (cutFaces[0] / sides[0] + cutFaces[1] / sides[1] + cutFaces[2] / sides[2]);
            double rows = pivots + border;
            double gain = periodic || pivots < LEAST_DIAGONAL ? 1 : DIAGONAL_GAIN;
            entries += gain * boxes * pivots * (pivots / 2 + border + 2);
            operations += gain * gain * boxes * (Math.pow(rows, 3) - Math.pow(border, 3)) / 3;
            largest = Math.max(largest, gain * rows * rows / 2);
            if (leaf) {
                return new Fill(equations, entries + IN_LARGER_LEAVES * equations, operations, largest);
            }
            sides[axis] = (sides[axis] - cuts) / 2;
            cutFaces[axis] = cuts == 2 ? 2 : 1 + cutFaces[axis] / 2;
        }
    }

    /** With separators so many times as large. */
    public Fill times(double width) {
        return new Fill(
                equations, width * width * entries, width * width * width * operations, width * width * largestFront);
    }

    /** The most memory that the solver takes while it keeps the factors of some matrices. */
    public double bytes(boolean cholesky, int matrices) {
        double numbers = (matrices + LESSER_FRONTS) * entries + FRONTS_AT_ONCE * largestFront;
        return Double.BYTES * (cholesky ? 1 : 2) * numbers + BYTES_AN_EQUATION * equations;
    }
}
