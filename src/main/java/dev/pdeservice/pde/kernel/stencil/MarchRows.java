package dev.pdeservice.pde.kernel.stencil;

import dev.pdeservice.pde.kernel.Kernels;

/**
 * The loops of an explicit step along a row. They work on differences, so that a constant field stays constant to the
 * last bit. In a three-level scheme, {@code out} holds the step before {@code u} on entry, and the result gains
 * momentum · (u − out); a two-level scheme has a momentum of zero. This class is the scalar reference.
 */
public sealed class MarchRows permits VectorMarchRows {
    @SuppressWarnings("ClassInitializationDeadlock") // Nothing else loads the twin.
    public static final MarchRows CHOSEN = Kernels.choose(MarchRows::new, () -> new VectorMarchRows());

    MarchRows() {}

    /** out = keep u + gain + x δx²u + y δy²u, with the same weights at every node. */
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
        for (int i = from; i < to; i++) {
            double twice = u[i] * 2;
            double change = (u[i - 1] + u[i + 1] - twice) * x + gain + (south[i] + north[i] - twice) * y;
            out[i] = u[i] * keep + (momentum == 0 ? change : (u[i] - out[i]) * momentum + change);
        }
    }

    /** As {@link #fivePoint}, with z δz²u too. */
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
        for (int i = from; i < to; i++) {
            double twice = u[i] * 2;
            double across = (south[i] + north[i] - twice) * y + (below[i] + above[i] - twice) * z;
            double change = (u[i - 1] + u[i + 1] - twice) * x + gain + across;
            out[i] = u[i] * keep + (momentum == 0 ? change : (u[i] - out[i]) * momentum + change);
        }
    }

    /** out = keep u + scale · rate · (load − A u), with each node's own five-point coefficients. */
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
        for (int i = from; i < to; i++) {
            double along = forward[i] * (u[i] - u[i + 1]) + backward[i - 1] * (u[i] - u[i - 1]);
            double across = toNorth[i] * (u[i] - north[i]) + toSouth[i] * (u[i] - south[i]);
            out[i] = u[i] * keep + (load[i] - excess[i] * u[i] - along - across) * (rate[i] * scale);
        }
    }

    /** out = u + (momentum · (u − out) + change). */
    public void leap(double[] momentum, double[] change, double[] u, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = u[i] + ((u[i] - out[i]) * momentum[i] + change[i]);
        }
    }

    /** out += scale · rate · load. */
    public void addProduct(double scale, double[] rate, double[] load, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] += rate[i] * scale * load[i];
        }
    }

    /** Turns to zero what is about to become subnormal. */
    public void flush(double[] row, int from, int to) {
        for (int i = from; i < to; i++) {
            row[i] = Subnormals.flushed(row[i]);
        }
    }
}
