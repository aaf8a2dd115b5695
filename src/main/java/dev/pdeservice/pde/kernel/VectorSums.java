package dev.pdeservice.pde.kernel;

import static jdk.incubator.vector.DoubleVector.SPECIES_256;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** The vector twin of {@link Sums}. It keeps the eight partial sums in two vectors of four, however wide the processor. */
final class VectorSums extends Sums {

    @Override
    double products(double[] a, int aAt, double[] b, int bAt, int length) {
        DoubleVector low = DoubleVector.zero(SPECIES_256);
        DoubleVector high = low;
        for (int i = 0; i < length; i += PARTIAL_SUMS) {
            low = low.add(fromArray(SPECIES_256, a, aAt + i).mul(fromArray(SPECIES_256, b, bAt + i)));
            high = high.add(fromArray(SPECIES_256, a, aAt + i + 4).mul(fromArray(SPECIES_256, b, bAt + i + 4)));
        }
        DoubleVector sum = low.add(high);
        return (sum.lane(0) + sum.lane(1)) + (sum.lane(2) + sum.lane(3));
    }

    @Override
    double total(double[] a, int length, boolean magnitudes) {
        DoubleVector low = DoubleVector.zero(SPECIES_256);
        DoubleVector high = low;
        if (magnitudes) {
            for (int i = 0; i < length; i += PARTIAL_SUMS) {
                low = low.add(fromArray(SPECIES_256, a, i).abs());
                high = high.add(fromArray(SPECIES_256, a, i + 4).abs());
            }
        } else {
            for (int i = 0; i < length; i += PARTIAL_SUMS) {
                low = low.add(fromArray(SPECIES_256, a, i));
                high = high.add(fromArray(SPECIES_256, a, i + 4));
            }
        }
        DoubleVector sum = low.add(high);
        return (sum.lane(0) + sum.lane(1)) + (sum.lane(2) + sum.lane(3));
    }
}
