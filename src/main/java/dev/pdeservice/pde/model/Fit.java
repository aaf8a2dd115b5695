package dev.pdeservice.pde.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parameters to adjust until some probes or monitors match what was measured, by least squares. */
public record Fit(List<Adjustable> parameters, List<Measurement> measurements) {
    public Fit {
        parameters = List.copyOf(parameters);
        measurements = List.copyOf(measurements);
    }

    /** The number of readings in all measurements. */
    public int readings() {
        return measurements.stream().mapToInt(each -> each.values().length).sum();
    }

    /** Names a value for each of the parameters, in their order. */
    public Map<String, Double> named(double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        parameters.forEach(each -> named.put(each.name(), values[named.size()]));
        return named;
    }

    /** A parameter, its first guess and its bounds, which may be infinite. */
    public record Adjustable(String name, double start, double min, double max) {}

    /**
     * The readings of one probe or monitor. The arrays are shared, not copied.
     *
     * @param series its name in the history
     * @param times rising; a steady problem has one reading, at 0
     * @param sigma the standard deviation of a reading, if it is known
     */
    public record Measurement(
            String series,
            double[] times,
            double[] values,
            @Nullable Double sigma) {}
}
