package dev.pdeservice.pde.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to keep beside the first and last frames.
 *
 * @param every the time between frames, counted from the start
 * @param times rising times of further frames
 * @param everyStep whether each step is a frame, where their size is not known beforehand
 * @param monitors formulas of readings, by name
 */
public record Output(
        @Nullable Double every,
        List<Double> times,
        List<Probe> probes,
        boolean everyStep,
        Map<String, Quantity> monitors) {
    public static final Output NONE = new Output(null, List.of(), List.of());

    public Output {
        times = List.copyOf(times);
        probes = List.copyOf(probes);
        monitors = Collections.unmodifiableMap(new LinkedHashMap<>(monitors));
    }

    public Output(@Nullable Double every, List<Double> times, List<Probe> probes) {
        this(every, times, probes, false, Map.of());
    }

    /** A named point, with one coordinate for each axis of the grid. */
    public record Probe(String name, List<Double> position) {
        public Probe {
            position = List.copyOf(position);
        }

        public double[] point() {
            return position.stream().mapToDouble(Double::doubleValue).toArray();
        }
    }
}
