package dev.pdeservice.pde.accuracy;

import dev.pdeservice.pde.grid.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** For each link between neighbouring nodes of one axis, the largest error of interpolation on any row. */
public final class LinkErrors {
    private final double[] errors;

    /** The power of the link's length at which that error falls; 0 where it is the interpolation's own. */
    private final double[] orders;

    /** −1 or 1 if the field is singular at the link's lower or upper node, and else 0. */
    private final int[] singularEnds;

    private LinkErrors(int links) {
        this.errors = new double[links];
        this.orders = new double[links];
        this.singularEnds = new int[links];
    }

    /** No errors yet, for each axis. */
    public static List<LinkErrors> on(Grid grid) {
        return IntStream.range(0, grid.dimensions())
                .mapToObj(axis -> new LinkErrors(grid.size(axis) - 1))
                .toList();
    }

    /** Takes in a multiple of other errors on the same grid, wherever they are larger. */
    public static void absorb(List<LinkErrors> into, double factor, List<LinkErrors> others) {
        for (int axis = 0; axis < into.size(); axis++) {
            LinkErrors other = others.get(axis);
            for (int link = 0; link < other.size(); link++) {
                into.get(axis).note(link, factor * other.errors[link], other.orders[link], other.singularEnds[link]);
            }
        }
    }

    void note(int link, double error, double order, int singularEnd) {
        if (error > errors[link]) {
            errors[link] = error;
            orders[link] = order;
            singularEnds[link] = singularEnd;
        }
    }

    public double largest() {
        return Arrays.stream(errors).max().orElse(0);
    }

    int size() {
        return errors.length;
    }

    double error(int link) {
        return errors[link];
    }

    double order(int link) {
        return orders[link];
    }

    int singularEnd(int link) {
        return singularEnds[link];
    }
}
