package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.model.Fit;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a fit needs of one run: its values where readings were taken, and the steps that the service chose for it. */
public final class Transcript {
    /** Past this many, steps are not kept. They are then so short that their choice hardly shows. */
    private static final int MOST_PINS = 150_000;

    /** The most memory that the steps take. */
    public static final long BYTES = 112L * MOST_PINS;

    /** Times this close, as a share of the span, are one stop. */
    private static final double CLOSE = 1e-9;

    private final List<Fit.Measurement> measurements;
    private final List<Pin> pinned;
    private final List<Pin> taken = new ArrayList<>();
    private final double margin;
    private final double[][] values;
    private final int[] read;
    private int @Nullable [] columns;

    /**
     * A run of steps, and the scheme that took them.
     *
     * @param usualStep null if steps adapt
     */
    record Pin(Steps steps, TimeScheme scheme, @Nullable Double usualStep) {}

    /** @param like a finished transcript whose steps are to be taken again; null leaves them to be chosen */
    public Transcript(Fit fit, @Nullable Transcript like) {
        measurements = fit.measurements();
        pinned = like == null || like.taken.size() > MOST_PINS ? List.of() : like.taken;
        values = measurements.stream()
                .map(each -> new double[each.values().length])
                .toArray(double[][]::new);
        read = new int[values.length];
        margin = margin(fit);
    }

    /** The times at which a run must stop for the readings, rising. */
    public static List<Double> stops(Fit fit) {
        double margin = margin(fit);
        List<Double> stops = new ArrayList<>();
        times(fit).sorted().forEach(time -> {
            if (stops.isEmpty() || time > stops.get(stops.size() - 1) + margin) {
                stops.add(time);
            }
        });
        return stops;
    }

    private static double margin(Fit fit) {
        DoubleSummaryStatistics times = times(fit).summaryStatistics();
        return CLOSE * (times.getMax() - times.getMin());
    }

    private static DoubleStream times(Fit fit) {
        return fit.measurements().stream().flatMapToDouble(each -> Arrays.stream(each.times()));
    }

    /** One for each reading, measurement after measurement. */
    public double[] values() {
        return Stream.of(values).flatMapToDouble(Arrays::stream).toArray();
    }

    List<Pin> pinned() {
        return pinned;
    }

    void note(Pin pin) {
        if (pinned.isEmpty() && taken.size() <= MOST_PINS) {
            taken.add(pin);
        }
    }

    /** Takes the latest values for all readings up to a time. */
    void read(double time, HistoryRecorder history) {
        if (columns == null) {
            List<String> names = history.names().stream().flatMap(List::stream).toList();
            columns = measurements.stream()
                    .mapToInt(each -> names.indexOf(each.series()))
                    .toArray();
        }
        for (int n = 0; n < values.length; n++) {
            double[] times = measurements.get(n).times();
            while (read[n] < times.length && times[read[n]] <= time + margin) {
                values[n][read[n]++] = history.latest()[columns[n]];
            }
        }
    }

    void readSteady(Solution solution) {
        Map<String, Double> figures = new HashMap<>();
        Summary summary = solution.summary();
        boolean named = solution.problem().hasNamedFields();
        summary.fields()
                .forEach((field, own) -> own.probes()
                        .forEach(
                                (probe, reading) -> figures.put(named ? field + "." + probe : probe, reading.value())));
        summary.lumped().monitors().forEach((name, monitor) -> figures.put(name, monitor.value()));
        figures.putAll(summary.lumped().scalars());
        for (int n = 0; n < values.length; n++) {
            values[n][0] =
                    Objects.requireNonNull(figures.get(measurements.get(n).series()));
        }
    }
}
