package dev.pdeservice.pde.kernel.stencil;

import static dev.pdeservice.pde.kernel.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.pdeservice.pde.kernel.Lanes;
import jdk.incubator.vector.DoubleVector;

/** The vector twin of {@link ResidualRows}. */
final class VectorResidualRows extends ResidualRows {

    @Override
    public void along(
            double[] b,
            double[] excess,
            double[] forward,
            double[] backward,
            double[] u,
            double[] into,
            int from,
            int to) {
        int i = from;
        for (int end = from + SPECIES.loopBound(to - from); i < end; i += Lanes.COUNT) {
            DoubleVector here = fromArray(SPECIES, u, i);
            DoubleVector flow = fromArray(SPECIES, forward, i)
                    .mul(here.sub(fromArray(SPECIES, u, i + 1)))
                    .add(fromArray(SPECIES, backward, i - 1).mul(here.sub(fromArray(SPECIES, u, i - 1))));
            fromArray(SPECIES, b, i)
                    .sub(fromArray(SPECIES, excess, i).mul(here))
                    .sub(flow)
                    .intoArray(into, i);
        }
        super.along(b, excess, forward, backward, u, into, i, to);
    }

    @Override
    public void across(
            double[] forward,
            double[] backward,
            double[] before,
            double[] u,
            double[] after,
            double[] into,
            int from,
            int to) {
        int i = from;
        for (int end = from + SPECIES.loopBound(to - from); i < end; i += Lanes.COUNT) {
            DoubleVector here = fromArray(SPECIES, u, i);
            DoubleVector flow = fromArray(SPECIES, forward, i)
                    .mul(here.sub(fromArray(SPECIES, after, i)))
                    .add(fromArray(SPECIES, backward, i).mul(here.sub(fromArray(SPECIES, before, i))));
            fromArray(SPECIES, into, i).sub(flow).intoArray(into, i);
        }
        super.across(forward, backward, before, u, after, into, i, to);
    }
}
