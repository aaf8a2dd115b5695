package dev.pdeservice.pde.kernel;

import static dev.pdeservice.pde.kernel.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** The vector twin of {@link Sums}. The eight partial sums are two vectors of four lanes, or one of eight. */
final class VectorSums extends Sums {
    private static final boolean TWO_VECTORS = Lanes.COUNT == 4;

    /** The lane of partial sum 4, in whichever vector holds it. */
    private static final int HIGH = TWO_VECTORS ? 0 : 4;

    @Override
    double products(double[] a, int aAt, double[] b, int bAt, int length) {
        DoubleVector low = DoubleVector.zero(SPECIES);
        DoubleVector high = low;
        for (int i = 0; i < length; i += PARTIAL_SUMS) {
            low = low.add(fromArray(SPECIES, a, aAt + i).mul(fromArray(SPECIES, b, bAt + i)));
            high = TWO_VECTORS
                    ? high.add(fromArray(SPECIES, a, aAt + i + 4).mul(fromArray(SPECIES, b, bAt + i + 4)))
                    : low;
        }
        return ((low.lane(0) + high.lane(HIGH)) + (low.lane(1) + high.lane(HIGH + 1)))
                + ((low.lane(2) + high.lane(HIGH + 2)) + (low.lane(3) + high.lane(HIGH + 3)));
    }

    @Override
    double total(double[] a, int length, boolean magnitudes) {
        DoubleVector low = DoubleVector.zero(SPECIES);
        DoubleVector high = low;
        if (magnitudes) {
            for (int i = 0; i < length; i += PARTIAL_SUMS) {
                low = low.add(fromArray(SPECIES, a, i).abs());
                high = TWO_VECTORS ? high.add(fromArray(SPECIES, a, i + 4).abs()) : low;
            }
        } else {
            for (int i = 0; i < length; i += PARTIAL_SUMS) {
                low = low.add(fromArray(SPECIES, a, i));
                high = TWO_VECTORS ? high.add(fromArray(SPECIES, a, i + 4)) : low;
            }
        }
        return ((low.lane(0) + high.lane(HIGH)) + (low.lane(1) + high.lane(HIGH + 1)))
                + ((low.lane(2) + high.lane(HIGH + 2)) + (low.lane(3) + high.lane(HIGH + 3)));
    }
}
