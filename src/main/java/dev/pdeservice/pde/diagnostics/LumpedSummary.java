package dev.pdeservice.pde.diagnostics;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The figures of a solution that belong to no one field, each by its name in the spec. */
public record LumpedSummary(
        Map<String, MonitorFigures> monitors, Map<String, Double> scalars, Map<String, SwitchFigures> switches) {
    public static final LumpedSummary NONE = new LumpedSummary(Map.of(), Map.of(), Map.of());

    /**
     * What a monitor showed.
     *
     * @param value at the last time
     * @param course null if the problem is steady
     */
    public record MonitorFigures(double value, @Nullable Course course) {}

    /**
     * A monitor over a whole run, between the steps too.
     *
     * @param total its integral over time
     */
    public record Course(double min, double max, double timeOfMin, double timeOfMax, double total) {}

    /** A switch at the last time, and how often it changed on the way. */
    public record SwitchFigures(boolean on, long changes) {}
}
