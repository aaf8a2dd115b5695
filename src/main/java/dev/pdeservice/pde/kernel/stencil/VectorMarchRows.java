package dev.pdeservice.pde.kernel.stencil;

import static dev.pdeservice.pde.kernel.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.pdeservice.pde.kernel.Lanes;
import jdk.incubator.vector.DoubleVector;

/** The vector twin of {@link MarchRows}. */
final class VectorMarchRows extends MarchRows {

    @Override
    public void fivePoint(
            double keep,
            double gain,
            double momentum,
            double x,
            double y,
            double[] south,
            double[] u,
            double[] north,
            double[] out,
            int from,
            int to) {
        int i = from;
        for (int end = from + SPECIES.loopBound(to - from); i < end; i += Lanes.COUNT) {
            DoubleVector here = fromArray(SPECIES, u, i);
            DoubleVector twice = here.mul(2.0);
            DoubleVector alongX = fromArray(SPECIES, u, i - 1)
                    .add(fromArray(SPECIES, u, i + 1))
                    .sub(twice);
            DoubleVector alongY = fromArray(SPECIES, south, i)
                    .add(fromArray(SPECIES, north, i))
                    .sub(twice);
            DoubleVector change = alongX.mul(x).add(gain).add(alongY.mul(y));
            if (momentum == 0) {
                here.mul(keep).add(change).intoArray(out, i);
            } else {
                here.mul(keep)
                        .add(here.sub(fromArray(SPECIES, out, i)).mul(momentum).add(change))
                        .intoArray(out, i);
            }
        }
        super.fivePoint(keep, gain, momentum, x, y, south, u, north, out, i, to);
    }

    @Override
    public void sevenPoint(
            double keep,
            double gain,
            double momentum,
            double x,
            double y,
            double z,
            double[] south,
            double[] u,
            double[] north,
            double[] below,
            double[] above,
            double[] out,
            int from,
            int to) {
        int i = from;
        for (int end = from + SPECIES.loopBound(to - from); i < end; i += Lanes.COUNT) {
            DoubleVector here = fromArray(SPECIES, u, i);
            DoubleVector twice = here.mul(2.0);
            DoubleVector alongX = fromArray(SPECIES, u, i - 1)
                    .add(fromArray(SPECIES, u, i + 1))
                    .sub(twice);
            DoubleVector alongY = fromArray(SPECIES, south, i)
                    .add(fromArray(SPECIES, north, i))
                    .sub(twice);
            DoubleVector alongZ = fromArray(SPECIES, below, i)
                    .add(fromArray(SPECIES, above, i))
                    .sub(twice);
            DoubleVector change = alongX.mul(x).add(gain).add(alongY.mul(y).add(alongZ.mul(z)));
            if (momentum == 0) {
                here.mul(keep).add(change).intoArray(out, i);
            } else {
                here.mul(keep)
                        .add(here.sub(fromArray(SPECIES, out, i)).mul(momentum).add(change))
                        .intoArray(out, i);
            }
        }
        super.sevenPoint(keep, gain, momentum, x, y, z, south, u, north, below, above, out, i, to);
    }

    @Override
    public void varying(
            double keep,
            double scale,
            double[] rate,
            double[] load,
            double[] excess,
            double[] forward,
            double[] backward,
            double[] toSouth,
            double[] toNorth,
            double[] south,
            double[] u,
            double[] north,
            double[] out,
            int from,
            int to) {
        int i = from;
        for (int end = from + SPECIES.loopBound(to - from); i < end; i += Lanes.COUNT) {
            DoubleVector here = fromArray(SPECIES, u, i);
            DoubleVector along = fromArray(SPECIES, forward, i)
                    .mul(here.sub(fromArray(SPECIES, u, i + 1)))
                    .add(fromArray(SPECIES, backward, i - 1).mul(here.sub(fromArray(SPECIES, u, i - 1))));
            DoubleVector across = fromArray(SPECIES, toNorth, i)
                    .mul(here.sub(fromArray(SPECIES, north, i)))
                    .add(fromArray(SPECIES, toSouth, i).mul(here.sub(fromArray(SPECIES, south, i))));
            DoubleVector residual = fromArray(SPECIES, load, i)
                    .sub(fromArray(SPECIES, excess, i).mul(here))
                    .sub(along)
                    .sub(across);
            here.mul(keep)
                    .add(residual.mul(fromArray(SPECIES, rate, i).mul(scale)))
                    .intoArray(out, i);
        }
        super.varying(
                keep, scale, rate, load, excess, forward, backward, toSouth, toNorth, south, u, north, out, i, to);
    }

    @Override
    public void addProduct(double scale, double[] rate, double[] load, double[] out, int from, int to) {
        int i = from;
        for (int end = from + SPECIES.loopBound(to - from); i < end; i += Lanes.COUNT) {
            fromArray(SPECIES, out, i)
                    .add(fromArray(SPECIES, rate, i).mul(scale).mul(fromArray(SPECIES, load, i)))
                    .intoArray(out, i);
        }
        super.addProduct(scale, rate, load, out, i, to);
    }

    @Override
    public void flush(double[] row, int from, int to) {
        int i = from;
        for (int end = from + SPECIES.loopBound(to - from); i < end; i += Lanes.COUNT) {
            fromArray(SPECIES, row, i)
                    .add(Subnormals.ROUNDER)
                    .sub(Subnormals.ROUNDER)
                    .intoArray(row, i);
        }
        super.flush(row, i, to);
    }
}
