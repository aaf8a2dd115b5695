package dev.pdeservice.export;

import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * A box within the domain.
 *
 * @param ranges by the index of an axis; one that is left out is whole
 */
public record Window(Map<Integer, Interval> ranges) {
    public static final Window WHOLE = new Window(Map.of());

    public Interval along(Grid grid, int axis) {
        Axis whole = grid.axes().get(axis);
        return ranges.getOrDefault(axis, new Interval(whole.from(), whole.to()));
    }

    /** The last node that is not past the window's start, so that values can be interpolated up to its edge. */
    int firstNode(Grid grid, int axis) {
        Interval range = ranges.get(axis);
        return range == null ? 0 : lastUpTo(range.low(), grid.size(axis), node -> grid.node(axis, node));
    }

    /** The first node that is not before the window's end. */
    int lastNode(Grid grid, int axis) {
        Interval range = ranges.get(axis);
        int last = grid.size(axis) - 1;
        return range == null ? last : last - lastUpTo(-range.high(), last + 1, node -> -grid.node(axis, last - node));
    }

    /** The index of the last of some rising positions that is not past a place, or 0. */
    public static int lastUpTo(double place, int count, IntToDoubleFunction position) {
        int below = 0;
        int above = count;
        while (above - below > 1) {
            int middle = (below + above) >>> 1;
            if (position.applyAsDouble(middle) <= place) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return below;
    }
}
