package dev.pdeservice.pde.linalg.sparse;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector twin of {@link Tiles}. A vector is one column of a tile, however wide the processor's are. A running sum is
 * always the argument of an addition and never its receiver: the compiler would guess a receiver's class from calls
 * elsewhere, which have wider vectors, and might then allocate it on every turn.
 */
final class VectorTiles extends Tiles {
    private static final VectorSpecies<Double> COLUMN = DoubleVector.SPECIES_256;

    @Override
    void addProducts(double[] a, int from, int to, int[] sources, double[] weights, int count) {
        for (int at = from; at < to; at += AREA) {
            DoubleVector c0 = fromArray(COLUMN, a, at);
            DoubleVector c1 = fromArray(COLUMN, a, at + 4);
            DoubleVector c2 = fromArray(COLUMN, a, at + 8);
            DoubleVector c3 = fromArray(COLUMN, a, at + 12);
            for (int k = 0; k < count; k++) {
                DoubleVector source = fromArray(COLUMN, a, sources[k] + at - from);
                c0 = source.mul(broadcast(COLUMN, weights[4 * k])).add(c0);
                c1 = source.mul(broadcast(COLUMN, weights[4 * k + 1])).add(c1);
                c2 = source.mul(broadcast(COLUMN, weights[4 * k + 2])).add(c2);
                c3 = source.mul(broadcast(COLUMN, weights[4 * k + 3])).add(c3);
            }
            c0.intoArray(a, at);
            c1.intoArray(a, at + 4);
            c2.intoArray(a, at + 8);
            c3.intoArray(a, at + 12);
        }
    }

    @Override
    void subtractColumns(double[] a, int from, int to, double[] x, int xAt) {
        DoubleVector x0 = broadcast(COLUMN, x[xAt - 4]);
        DoubleVector x1 = broadcast(COLUMN, x[xAt - 3]);
        DoubleVector x2 = broadcast(COLUMN, x[xAt - 2]);
        DoubleVector x3 = broadcast(COLUMN, x[xAt - 1]);
        for (int at = from, row = xAt; at != to; at += AREA, row += SIDE) {
            DoubleVector left = fromArray(COLUMN, a, at)
                    .mul(x0)
                    .add(fromArray(COLUMN, a, at + 4).mul(x1));
            DoubleVector right = fromArray(COLUMN, a, at + 8)
                    .mul(x2)
                    .add(fromArray(COLUMN, a, at + 12).mul(x3));
            fromArray(COLUMN, x, row).sub(left.add(right)).intoArray(x, row);
        }
    }

    @Override
    void sumProducts(double[] a, int from, int to, double[] x, int xAt, double[] tile) {
        DoubleVector s0 = DoubleVector.zero(COLUMN);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        for (int end = to, row = xAt + (to - from) / SIDE; end != from; end -= AREA, row -= SIDE) {
            DoubleVector factors = fromArray(COLUMN, x, row - SIDE);
            s0 = fromArray(COLUMN, a, end - 16).mul(factors).add(s0);
            s1 = fromArray(COLUMN, a, end - 12).mul(factors).add(s1);
            s2 = fromArray(COLUMN, a, end - 8).mul(factors).add(s2);
            s3 = fromArray(COLUMN, a, end - 4).mul(factors).add(s3);
        }
        s0.intoArray(tile, 0);
        s1.intoArray(tile, 4);
        s2.intoArray(tile, 8);
        s3.intoArray(tile, 12);
    }
}
