package dev.pdeservice.pde.diagnostics;

import java.util.AbstractMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A point's coordinates by axis name. Summaries are kept by the hundred thousand, and a hash map is five times the size. */
final class NamedPoint extends AbstractMap<String, Double> {
    private final List<String> axes;
    private final double[] point;

    NamedPoint(List<String> axes, double[] point) {
        this.axes = axes;
        this.point = point;
    }

    @Override
    public Set<Entry<String, Double>> entrySet() {
        Set<Entry<String, Double>> entries = new LinkedHashSet<>();
        for (int axis = 0; axis < point.length; axis++) {
            entries.add(Map.entry(axes.get(axis), point[axis]));
        }
        return entries;
    }
}
