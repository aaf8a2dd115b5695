package dev.pdeservice.pde.accuracy;

import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The error that one axis of a grid is to blame for, and from it the cells that would bring it down.
 *
 * <p>The error between the nodes is made where it shows. That at the nodes is made elsewhere and carried to them, so it
 * is laid to the places where the field bends, or has bent on its way. Each link is then to hold as much as any other.
 *
 * @param bending where the error at the nodes is made, on any scale; null lays it to all links alike
 */
public record AxisError(
        Grid grid,
        int axis,
        LinkErrors between,
        double atNodes,
        @Nullable LinkErrors bending) {
    /** Where the field is straight, cells are still this dense beside the mean, since the blame may be misplaced. */
    private static final double LEAST_DENSITY = 0.25;

    /** The most by which one round shrinks the cell at a singular point: on a graded axis, by the number of axes, and on an even one. */
    private static final double[] DEEPEST = {256, 32, 8};

    private static final double DEEPEST_IF_EVEN = 4;

    public double total() {
        return between.largest() + atNodes;
    }

    /**
     * Bounds on the cells with which the total should be what is allowed.
     *
     * @param nominal the order of the interpolation
     * @param order at which the error at the nodes falls
     * @param leastGain each link's error is to fall by this factor at least; 0 lets cells grow
     */
    public List<Spacing.Bound> bounds(double allowed, int nominal, double order, double leastGain, boolean graded) {
        double carried = atNodes <= allowed ? atNodes / allowed : Math.pow(atNodes / allowed, nominal / order);
        double[] shares = shares();
        List<Spacing.Bound> bounds = new ArrayList<>();
        for (int link = 0; link < shares.length; link++) {
            double own = between.error(link) / allowed;
            double gain = Math.max(leastGain, own + carried * shares[link]);
            LinkErrors model = bending == null || own > carried * shares[link] ? between : bending;
            double width = width(link);
            double power = model.order(link) == 0 || gain <= 1 ? nominal : model.order(link);
            double wanted = width / Math.pow(gain, 1.0 / nominal);
            double least = Math.min(
                    wanted,
                    width
                            / Math.min(
                                    graded ? DEEPEST[grid.dimensions() - 1] : DEEPEST_IF_EVEN,
                                    Math.pow(gain, 1 / power)));
            double lower = link == 0 ? grid.axes().get(axis).from() : grid.node(axis, link);
            double upper = link == shares.length - 1 ? grid.axes().get(axis).to() : grid.node(axis, link + 1);
            int end = model.singularEnd(link);
            if (end == 0 || !graded || gain <= 1) {
                double middle = (lower + upper) / 2;
                bounds.add(new Spacing.Bound(
                        link == 0 ? lower : middle, link == shares.length - 1 ? upper : middle, least));
            } else {
                addSingular(bounds, end < 0 ? lower : upper, -end * width, least, power);
            }
        }
        return bounds;
    }

    /** Beside x^α the error of a cell is h²·x^(α − 2), which is the same in all if h grows as x^(1 − α/2). */
    private static void addSingular(
            List<Spacing.Bound> bounds, double point, double reach, double least, double power) {
        bounds.add(Spacing.Bound.at(point, least));
        for (double distance = least; distance < Math.abs(reach); distance *= 2) {
            bounds.add(Spacing.Bound.at(
                    point + Math.copySign(distance, reach), 1.5 * least * Math.pow(distance / least, 1 - power / 2)));
        }
    }

    /** Each link's part in the error at the nodes. It is 1 for the links that make most of it. */
    private double[] shares() {
        double[] shares = new double[between.size()];
        if (bending == null || bending.largest() == 0) {
            Arrays.fill(shares, 1);
            return shares;
        }
        Axis along = grid.axes().get(axis);
        double largest = bending.largest();
        Arrays.setAll(shares, link -> bending.error(link) / largest);
        double density = LEAST_DENSITY * Arrays.stream(shares).map(Math::sqrt).sum() / (along.to() - along.from());
        Arrays.setAll(shares, link -> Math.max(shares[link], Math.pow(density * width(link), 2)));
        double typical = Arrays.stream(shares).map(share -> share * share).sum()
                / Arrays.stream(shares).sum();
        return Arrays.stream(shares).map(share -> share / typical).toArray();
    }

    private double width(int link) {
        return grid.node(axis, link + 1) - grid.node(axis, link);
    }
}
