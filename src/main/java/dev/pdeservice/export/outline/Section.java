package dev.pdeservice.export.outline;

import dev.pdeservice.export.Window;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A rectangle of the domain, or a stretch of a line, cut into cells. Places on it are counted in cells. */
final class Section {
    /** Along each axis. A screen shows no finer detail, and a smaller window does. */
    static final int CELLS = 1024;

    private final Grid grid;
    private final Interval[] ranges;
    private final int[] axes;

    /** A box is cut across the axis on which the window has no width, or else through the middle of z. */
    Section(Grid grid, Window window) {
        this.grid = grid;
        ranges = new Interval[grid.dimensions()];
        Arrays.setAll(ranges, axis -> window.along(grid, axis));
        if (ranges.length == 3 && Arrays.stream(ranges).noneMatch(Interval::isPoint)) {
            ranges[2] = Interval.of((ranges[2].low() + ranges[2].high()) / 2);
        }
        axes = IntStream.range(0, ranges.length)
                .filter(axis -> !ranges[axis].isPoint())
                .toArray();
    }

    Interval range(int axis) {
        return ranges[axis];
    }

    boolean isLine() {
        return axes.length == 1;
    }

    int rows() {
        return isLine() ? 1 : CELLS;
    }

    /** The point at a place, with a coordinate for every axis of the grid. */
    double[] point(double across, double up) {
        double[] point = new double[ranges.length];
        Arrays.setAll(point, axis -> ranges[axis].low());
        for (int index = 0; index < axes.length; index++) {
            Interval range = ranges[axes[index]];
            double share = (index == 0 ? across : up) / CELLS;
            point[axes[index]] = (1 - share) * range.low() + share * range.high();
        }
        return point;
    }

    /** The same point on the section's own axes. */
    double[] drawn(double across, double up) {
        double[] point = point(across, up);
        return Arrays.stream(axes).mapToDouble(axis -> point[axis]).toArray();
    }

    /** The name of the domain's side beyond which a cell off the section lies; null if the domain goes on there. */
    @Nullable
    String sideBefore(int column, int row) {
        int index = column < 0 || column == CELLS ? 0 : 1;
        if (index == axes.length) {
            return null;
        }
        Axis axis = grid.axes().get(axes[index]);
        Interval range = ranges[axes[index]];
        if (Math.min(column, row) < 0) {
            return range.low() <= axis.from() ? axis.name() + "Min" : null;
        }
        return range.high() >= axis.to() ? axis.name() + "Max" : null;
    }
}
