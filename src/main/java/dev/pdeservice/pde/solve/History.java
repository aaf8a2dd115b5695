package dev.pdeservice.pde.solve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Values at every step, thinned past 10,000 in a way that keeps their extremes. The arrays are shared, not copied.
 *
 * @param probes by the probe's name; with named fields, by {@code field.probe}
 */
@SuppressWarnings("ArrayRecordComponent")
public record History(
        double[] times,
        Map<String, double[]> probes,
        Map<String, double[]> monitors,
        Map<String, double[]> scalars,
        Map<String, double[]> switches) {

    public History(double[] times, Map<String, double[]> probes) {
        this(times, probes, Map.of(), Map.of(), Map.of());
    }

    /**
     * Names series that are kept in one run.
     *
     * @param names those of each of the {@link #groups}
     * @param series by place in the run: the times at 0, and then the groups' series in order
     */
    public static History of(List<List<String>> names, IntFunction<double[]> series) {
        List<Map<String, double[]>> groups = new ArrayList<>();
        int index = 1;
        for (List<String> group : names) {
            Map<String, double[]> named = new LinkedHashMap<>();
            for (String name : group) {
                named.put(name, series.apply(index++));
            }
            groups.add(named);
        }
        return new History(series.apply(0), groups.get(0), groups.get(1), groups.get(2), groups.get(3));
    }

    /** The probes, monitors, scalars and switches. */
    public List<Map<String, double[]>> groups() {
        return List.of(probes, monitors, scalars, switches);
    }

    /** The names in each of the {@link #groups}. */
    public List<List<String>> names() {
        return groups().stream().map(group -> List.copyOf(group.keySet())).toList();
    }

    /** The number of series, the times apart. */
    public int seriesCount() {
        return probes.size() + monitors.size() + scalars.size() + switches.size();
    }
}
