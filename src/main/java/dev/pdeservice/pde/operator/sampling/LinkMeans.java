package dev.pdeservice.pde.operator.sampling;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Blend;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.geometry.Blends;
import org.jspecify.annotations.Nullable;

/**
 * A coefficient on links as its exact mean between the values of u at their ends, or a derivative of that mean. A link
 * then passes the difference of Kirchhoff's variable ∫ k du, which is continuous in u even where k jumps.
 */
final class LinkMeans {
    /** The most that a value at an end may exceed the mean by and still steer Newton's method. */
    private static final double WIDEST = 1e13;

    private final Mesh mesh;
    private final int unknown;
    private final int axis;
    private final boolean inSeries;

    /** The end with respect to which the derivative is taken, or −1 for the mean itself. */
    private final int end;

    private final Blends blends;
    private final Means coefficient;

    /** Of the derivative with respect to another unknown, if that is what is wanted. */
    private final @Nullable Means byOther;

    private final Scratch<double[][]> scratch;

    /** @param formula the coefficient, or its derivative if the mean asks for one */
    LinkMeans(Medium medium, Formula formula, int axis, Sampler.Mean mean) {
        Formula parent = mean.reads(formula);
        this.mesh = medium.mesh;
        this.unknown = medium.unknown;
        this.axis = axis;
        this.inSeries = !(mean instanceof Sampler.Carried);
        this.end = mean instanceof Sampler.SlopeOf slope
                ? slope.end()
                : mean instanceof Sampler.Carried flow ? flow.end() : -1;
        String by = mean instanceof Sampler.SlopeOf slope
                ? slope.by()
                : mean instanceof Sampler.Carried flow ? flow.by() : "";
        this.blends = medium.blends(parent, axis);
        this.coefficient = new Means(medium, medium.integrand(parent), axis, parent);
        this.byOther = end >= 0 && !by.equals(medium.name())
                ? new Means(medium, medium.integrand(formula), axis, parent)
                : null;
        int nx = mesh.shape().nx();
        int regions = blends.mostRegions();
        this.scratch = new Scratch<>(medium.team, () ->
                new double[][] {new double[nx], new double[nx], new double[regions], new double[regions]});
    }

    void fill(int member, int row, double time, Values values, double[] into) {
        double[][] space = scratch.of(member);
        double[] lower = values.row(unknown, row);
        double[] upper = space[0];
        if (axis == 0) {
            System.arraycopy(lower, 1, upper, 0, lower.length - 1);
            // The last link leads back to the first node, and on an open axis has no area.
            upper[lower.length - 1] = lower[mesh.axis(0).neighbour(lower.length - 1, 1) < 0 ? lower.length - 1 : 0];
        } else {
            upper = values.row(unknown, mesh.shape().next(row, axis));
        }
        Means.Row k = coefficient.row(member, row, time, values);
        Means.Row other = byOther == null ? null : byOther.row(member, row, time, values);

        (other == null ? k : other).fill(lower, upper, into);
        double[] near = end == 0 ? lower : upper;
        double[] far = end == 0 ? upper : lower;
        if (other != null) {
            for (int i = 0; i < into.length; i++) {
                into[i] /= 2;
            }
        } else if (end >= 0) {
            k.fill(near, near, space[1]);
            for (int i = 0; i < into.length; i++) {
                into[i] = slope(space[1][i], into[i], near[i] - far[i]);
            }
        }
        int first = mesh.node(row, 0);
        for (int entry = blends.firstFrom(first); inSeries && blends.node(entry) < first + into.length; entry++) {
            int i = blends.node(entry) - first;
            Blend blend = blends.blend(entry);
            for (int region = 0; region < blend.size(); region++) {
                double[] point = blend.point(region);
                space[2][region] = k.inRegion(i, point, near[i], far[i]);
                space[3][region] = end < 0
                        ? 0
                        : other != null
                                ? other.inRegion(i, point, near[i], far[i]) / 2
                                : slope(k.inRegion(i, point, near[i], near[i]), space[2][region], near[i] - far[i]);
            }
            into[i] = end < 0 ? blend.conductivity(space[2]) : blend.conductivitySlope(space[2], space[3]);
        }
    }

    /** How a mean changes with one end. It only ever multiplies the rise, so it may be zero where there is none. */
    private static double slope(double atEnd, double mean, double rise) {
        // A row of the matrix holds its sum, in which a link from a pole would round all the others away.
        return atEnd == mean || rise == 0 || Math.abs(atEnd) > WIDEST * Math.abs(mean) ? 0 : (atEnd - mean) / rise;
    }
}
