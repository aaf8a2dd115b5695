package dev.pdeservice.pde.kernel;

import static dev.pdeservice.pde.kernel.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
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

    /** Two vectors at a time, so that the product of the poison waits for the one before it half as often. */
    @Override
    void widen(double[] row, int from, double[] lanes) {
        DoubleVector low = fromArray(SPECIES, lanes, RunningExtent.LOWS);
        DoubleVector high = fromArray(SPECIES, lanes, RunningExtent.HIGHS);
        DoubleVector poison = fromArray(SPECIES, lanes, RunningExtent.POISON);
        DoubleVector otherLow = low;
        DoubleVector otherHigh = high;
        DoubleVector otherPoison = poison;
        int i = from;
        for (int end = from + (row.length - from & -2 * Lanes.COUNT); i < end; i += 2 * Lanes.COUNT) {
            DoubleVector value = fromArray(SPECIES, row, i);
            DoubleVector other = fromArray(SPECIES, row, i + Lanes.COUNT);
            low = low.blend(value, value.lt(low));
            high = high.blend(value, high.lt(value));
            poison = poison.mul(value);
            otherLow = otherLow.blend(other, other.lt(otherLow));
            otherHigh = otherHigh.blend(other, otherHigh.lt(other));
            otherPoison = otherPoison.mul(other);
        }
        low.blend(otherLow, otherLow.lt(low)).intoArray(lanes, RunningExtent.LOWS);
        high.blend(otherHigh, high.lt(otherHigh)).intoArray(lanes, RunningExtent.HIGHS);
        poison.add(otherPoison).intoArray(lanes, RunningExtent.POISON);
        if (i < row.length) {
            super.widen(row, i, lanes);
        }
    }

    /**
     * Without their signs, doubles are ordered as their bits are, with those that are not finite last. The lanes are
     * reduced as doubles, because without AVX-512 the JDK allocates to find the largest of longs.
     */
    @Override
    public double magnitude(double[] row, int from, int to) {
        LongVector largest = DoubleVector.zero(SPECIES).reinterpretAsLongs();
        int i = from;
        for (int end = from + SPECIES.loopBound(to - from); i < end; i += Lanes.COUNT) {
            largest = largest.max(fromArray(SPECIES, row, i).abs().reinterpretAsLongs());
        }
        double found = largest.reinterpretAsDoubles().reduceLanes(VectorOperators.MAX);
        return Math.max(found + 0 * found, super.magnitude(row, i, to));
    }
}
