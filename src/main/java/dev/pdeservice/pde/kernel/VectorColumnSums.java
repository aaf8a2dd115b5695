package dev.pdeservice.pde.kernel;

import static dev.pdeservice.pde.kernel.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** The vector twin of {@link ColumnSums}. */
final class VectorColumnSums extends ColumnSums {

    @Override
    void products(double[] a, double[] b, int shift, int end, double[] into) {
        if (Lanes.COUNT > COLUMNS) {
            super.products(a, b, shift, end, into);
            return;
        }
        for (int column = 0; column < COLUMNS; column += Lanes.COUNT) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int i = column; i < end; i += COLUMNS) {
                sum = sum.add(fromArray(SPECIES, a, i).mul(fromArray(SPECIES, b, shift + i)));
            }
            sum.intoArray(into, column);
        }
    }

    @Override
    void netAndGross(double[] a, int end, double[] into) {
        if (Lanes.COUNT > COLUMNS) {
            super.netAndGross(a, end, into);
            return;
        }
        for (int column = 0; column < COLUMNS; column += Lanes.COUNT) {
            DoubleVector net = DoubleVector.zero(SPECIES);
            DoubleVector gross = net;
            for (int i = column; i < end; i += COLUMNS) {
                DoubleVector value = fromArray(SPECIES, a, i);
                net = net.add(value);
                gross = gross.add(value.abs());
            }
            net.intoArray(into, column);
            gross.intoArray(into, COLUMNS + column);
        }
    }
}
