package dev.pdeservice.pde.kernel;

import static dev.pdeservice.pde.kernel.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** The vector twin of {@link Extremes}. It blends, since a maximum that minds NaN and −0 takes several instructions. */
final class VectorExtremes extends Extremes {

    @Override
    public double greatest(double[] row, int from, double sign) {
        DoubleVector greatest = DoubleVector.broadcast(SPECIES, Double.NEGATIVE_INFINITY);
        DoubleVector poison = DoubleVector.zero(SPECIES);
        int i = from;
        for (int end = from + SPECIES.loopBound(row.length - from); i < end; i += Lanes.COUNT) {
            DoubleVector value = fromArray(SPECIES, row, i).mul(sign);
            greatest = greatest.blend(value, greatest.lt(value));
            poison = poison.add(value.sub(value));
        }
        return Math.max(greatest.add(poison).reduceLanes(VectorOperators.MAX), super.greatest(row, i, sign));
    }

    @Override
    public boolean isFinite(double[] row, int from) {
        DoubleVector poison = DoubleVector.zero(SPECIES);
        int i = from;
        for (int end = from + SPECIES.loopBound(row.length - from); i < end; i += Lanes.COUNT) {
            DoubleVector value = fromArray(SPECIES, row, i);
            poison = poison.add(value.sub(value));
        }
        return poison.reduceLanes(VectorOperators.ADD) == 0 && super.isFinite(row, i);
    }

    @Override
    public double magnitude(double[] row, int from, int to) {
        DoubleVector largest = DoubleVector.zero(SPECIES);
        DoubleVector poison = largest;
        int i = from;
        for (int end = from + SPECIES.loopBound(to - from); i < end; i += Lanes.COUNT) {
            DoubleVector value = fromArray(SPECIES, row, i).abs();
            largest = largest.blend(value, largest.lt(value));
            poison = poison.add(value.sub(value));
        }
        return Math.max(largest.add(poison).reduceLanes(VectorOperators.MAX), super.magnitude(row, i, to));
    }
}
