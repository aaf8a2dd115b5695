package dev.pdeservice.pde.mesh;

import java.util.Arrays;

/** A box with sides along the axes. It may be flat along some. */
public final class Box {
    private final double[] low;
    private final double[] high;

    Box(double[] low, double[] high) {
        this.low = low;
        this.high = high;
    }

    public double[] low() {
        return low;
    }

    public double[] high() {
        return high;
    }

    int dimensions() {
        return low.length;
    }

    public double width(int axis) {
        return high[axis] - low[axis];
    }

    public double[] centre() {
        double[] centre = new double[low.length];
        Arrays.setAll(centre, axis -> low[axis] + width(axis) / 2);
        return centre;
    }

    /** A distance along an axis that stands for round-off: nothing on the grid's scale, yet many ulps. */
    public double hair(int axis) {
        return Math.max(1e-9 * width(axis), 16 * Math.ulp(Math.abs(low[axis]) + Math.abs(high[axis])));
    }

    public Box with(int axis, double from, double to) {
        Box changed = new Box(low.clone(), high.clone());
        changed.low[axis] = from;
        changed.high[axis] = to;
        return changed;
    }

    public Box flattened(int axis, double at) {
        return with(axis, at, at);
    }

    /** Larger by this many hairs on each side, except along flat axes. */
    public Box grown(double hairs) {
        Box grown = new Box(low.clone(), high.clone());
        for (int axis = 0; axis < low.length; axis++) {
            double margin = width(axis) > 0 ? hairs * hair(axis) : 0;
            grown.low[axis] -= margin;
            grown.high[axis] += margin;
        }
        return grown;
    }

    public Box spanning(Box upper) {
        return new Box(low, upper.high);
    }

    /** The corner whose coordinate is high along the axes whose bits are set. */
    double[] corner(int bits) {
        double[] corner = new double[low.length];
        Arrays.setAll(corner, axis -> (bits >> axis & 1) == 0 ? low[axis] : high[axis]);
        return corner;
    }
}
