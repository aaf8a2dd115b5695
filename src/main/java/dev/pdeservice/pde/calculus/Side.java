package dev.pdeservice.pde.calculus;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A side of the box: the end of an axis towards which a direction (±1) points. */
public record Side(int axis, int direction) {
    /** The side with a name such as xMin, or null if it is a cutout's. */
    public static @Nullable Side named(String name, List<String> axes) {
        int axis =
                name.endsWith("Min") || name.endsWith("Max") ? axes.indexOf(name.substring(0, name.length() - 3)) : -1;
        return axis < 0 ? null : new Side(axis, name.endsWith("Min") ? -1 : 1);
    }
}
