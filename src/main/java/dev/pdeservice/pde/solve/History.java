package dev.pdeservice.pde.solve;

import java.util.Map;

/**
 * The probes' values at every step, thinned past 10,000 in a way that keeps their extremes. The arrays are shared, not copied.
 *
 * @param probes by the probe's name; with named fields, by {@code field.probe}
 */
@SuppressWarnings("ArrayRecordComponent")
public record History(double[] times, Map<String, double[]> probes) {}
