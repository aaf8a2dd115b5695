package dev.pdeservice.pde.kernel.stencil;

import static dev.pdeservice.pde.kernel.Lanes.SPECIES;
import static dev.pdeservice.pde.kernel.stencil.Subnormals.NEGLIGIBLE;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.pdeservice.pde.kernel.Lanes;
import jdk.incubator.vector.DoubleVector;

/** The vector twin of {@link SweepRows}. */
final class VectorSweepRows extends SweepRows {

    @Override
    public void eliminate(
            double scale,
            double[] rate,
            double[] excess,
            double[] ahead,
            double[] behind,
            double[] ratioBefore,
            double[] before,
            double[] ratio,
            double[] w,
            int from,
            int to) {
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
        int i = from;
        for (int end = from + SPECIES.loopBound(to - from); i < end; i += Lanes.COUNT) {
            DoubleVector weight = fromArray(SPECIES, rate, i).mul(scale);
            DoubleVector lower = weight.mul(fromArray(SPECIES, behind, i));
            DoubleVector upper = weight.mul(fromArray(SPECIES, ahead, i));
            DoubleVector left = lower.sub(lower.mul(fromArray(SPECIES, ratioBefore, i)));
            DoubleVector pivot = one.div(weight.mul(fromArray(SPECIES, excess, i))
                    .add(one)
                    .add(upper)
                    .add(left));
            upper.mul(pivot).intoArray(ratio, i);
            DoubleVector rhs = fromArray(SPECIES, w, i).add(lower.mul(fromArray(SPECIES, before, i)));
            rhs.mul(pivot).add(Subnormals.FLOOR).intoArray(w, i);
        }
        super.eliminate(scale, rate, excess, ahead, behind, ratioBefore, before, ratio, w, i, to);
    }

    @Override
    public void eliminateModes(
            double excess,
            double across,
            double ahead,
            double behind,
            double[] eigenvalues,
            double[] carried,
            double[] before,
            double[] ratio,
            double[] w,
            int at,
            int from,
            int to) {
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
        int i = from;
        for (int end = from + SPECIES.loopBound(to - from); i < end; i += Lanes.COUNT) {
            DoubleVector sum = fromArray(SPECIES, eigenvalues, i)
                    .mul(across)
                    .add(excess)
                    .add(fromArray(SPECIES, carried, i).mul(behind));
            DoubleVector pivot = one.div(sum.add(ahead));
            sum.mul(pivot).intoArray(carried, i);
            pivot.mul(ahead).intoArray(ratio, i);
            DoubleVector rhs = fromArray(SPECIES, w, at + i)
                    .add(fromArray(SPECIES, before, at + i).mul(behind));
            rhs.mul(pivot).add(NEGLIGIBLE).sub(NEGLIGIBLE).intoArray(w, at + i);
        }
        super.eliminateModes(excess, across, ahead, behind, eigenvalues, carried, before, ratio, w, at, i, to);
    }

    @Override
    public void substitute(double[] ratio, double[] after, double[] w, int at, int from, int to) {
        int i = from;
        for (int end = from + SPECIES.loopBound(to - from); i < end; i += Lanes.COUNT) {
            DoubleVector value = fromArray(SPECIES, w, at + i)
                    .add(fromArray(SPECIES, ratio, i).mul(fromArray(SPECIES, after, at + i)));
            value.add(NEGLIGIBLE).sub(NEGLIGIBLE).intoArray(w, at + i);
        }
        super.substitute(ratio, after, w, at, i, to);
    }

    @Override
    public void multipliers(
            double scale,
            double[] rate,
            double[] pivot,
            double[] forward,
            double[] backward,
            double[] lower,
            double[] upper,
            int from,
            int to) {
        int i = from;
        for (int end = from + SPECIES.loopBound(to - from); i < end; i += Lanes.COUNT) {
            DoubleVector weight = fromArray(SPECIES, rate, i).mul(scale).mul(fromArray(SPECIES, pivot, i));
            weight.mul(fromArray(SPECIES, backward, i - 1)).intoArray(lower, i);
            weight.mul(fromArray(SPECIES, forward, i)).intoArray(upper, i);
        }
        super.multipliers(scale, rate, pivot, forward, backward, lower, upper, i, to);
    }

    @Override
    public void accumulate(double[] w, double[] u, int from, int to) {
        int i = from;
        for (int end = from + SPECIES.loopBound(to - from); i < end; i += Lanes.COUNT) {
            DoubleVector sum = fromArray(SPECIES, u, i).add(fromArray(SPECIES, w, i));
            sum.add(Subnormals.ROUNDER).sub(Subnormals.ROUNDER).intoArray(u, i);
        }
        super.accumulate(w, u, i, to);
    }
}
