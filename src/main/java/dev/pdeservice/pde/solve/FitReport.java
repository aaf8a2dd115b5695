package dev.pdeservice.pde.solve;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a fit found.
 *
 * @param rms the root mean square of the differences from the readings, in their units
 * @param solves all that it took, the last included
 */
public record FitReport(Map<String, Fitted> parameters, double rms, int solves) {
    /** The best value of each parameter. */
    public Map<String, Double> values() {
        Map<String, Double> values = new LinkedHashMap<>();
        parameters.forEach((name, fitted) -> values.put(name, fitted.value()));
        return values;
    }

    /** @param standardError null if the readings do not give one, or the value lies on a bound */
    public record Fitted(double value, @Nullable Double standardError) {}
}
