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

    @Override
    void widen(double[] row, int from, int to, double[] lanes) {
        LongVector sign = DoubleVector.broadcast(SPECIES, -0.0).reinterpretAsLongs();
        LongVector most = fromArray(SPECIES, lanes, RunningExtent.MOST).reinterpretAsLongs();
        LongVector least = fromArray(SPECIES, lanes, RunningExtent.LEAST).reinterpretAsLongs();
        LongVector flipped =
                fromArray(SPECIES, lanes, RunningExtent.MOST_FLIPPED).reinterpretAsLongs();
        int i = from;
        for (int end = from + SPECIES.loopBound(to - from); i < end; i += Lanes.COUNT) {
            LongVector bits = fromArray(SPECIES, row, i).reinterpretAsLongs();
            most = most.max(bits);
            least = least.min(bits);
            flipped = flipped.max(bits.add(sign));
        }
        most.reinterpretAsDoubles().intoArray(lanes, RunningExtent.MOST);
        least.reinterpretAsDoubles().intoArray(lanes, RunningExtent.LEAST);
        flipped.reinterpretAsDoubles().intoArray(lanes, RunningExtent.MOST_FLIPPED);
        super.widen(row, i, to, lanes);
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

    @Override
    public int firstOutside(double[] one, double[] other, int from, double low, double high) {
        int i = from;
        for (int end = from + SPECIES.loopBound(one.length - from); i < end; i += Lanes.COUNT) {
            DoubleVector a = fromArray(SPECIES, one, i);
            DoubleVector b = fromArray(SPECIES, other, i);
            if (!a.compare(VectorOperators.GE, low)
                    .and(a.lt(high))
                    .and(b.compare(VectorOperators.GE, low))
                    .and(b.lt(high))
                    .allTrue()) {
                break;
            }
        }
        return super.firstOutside(one, other, i, low, high);
    }
}
