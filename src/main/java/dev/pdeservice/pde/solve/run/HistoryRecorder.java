package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.diagnostics.Interpolant;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.lumped.LumpedRun;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Output;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import dev.pdeservice.pde.solve.History;
import dev.pdeservice.pde.solve.plan.Schedule;
import dev.pdeservice.pde.system.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Follows the probes and the lumped numbers through a run. */
final class HistoryRecorder {
    /** The most steps whose taps are held at once. */
    static final int LONGEST_RUN = 1024;

    private final List<Track> tracks = new ArrayList<>();
    private final LumpedRun lumped;
    private final Taps taps;
    private final Values none;
    private final ThinnedSeries series;

    /** One unknown at one probe, whose nodes are a run of the taps. */
    @SuppressWarnings("ArrayRecordComponent") // Tracks are never compared.
    private record Track(
            String name, String probe, String unknown, Interpolant interpolant, double[] weights, int firstTap) {}

    HistoryRecorder(Discretisation system, State start, LumpedRun lumped) {
        this.lumped = lumped;
        Problem problem = system.problem();
        Mesh mesh = system.mesh();
        List<Taps.Tap> nodes = new ArrayList<>();
        for (Operator operator : system.operators()) {
            String unknown = operator.unknown().name();
            for (Output.Probe probe : problem.output().probes()) {
                Interpolant interpolant = Interpolant.ofValue(operator, probe.point(), start.time(), start.values());
                String name = problem.hasNamedFields() ? unknown + "." + probe.name() : probe.name();
                double[] weights = interpolant.weights().values().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray();
                tracks.add(new Track(name, probe.name(), unknown, interpolant, weights, nodes.size()));
                interpolant
                        .weights()
                        .keySet()
                        .forEach(node -> nodes.add(new Taps.Tap(operator.index(), mesh.row(node), mesh.column(node))));
            }
        }
        this.taps = Taps.of(nodes, LONGEST_RUN);
        this.none = Values.zero(mesh.shape());
        taps.record(0, start.values());
        this.series = new ThinnedSeries(
                Schedule.LONGEST_HISTORY + 2,
                start.time(),
                readings(start.time(), 0, lumped.begin(Objects.requireNonNull(problem.time()))));
    }

    Taps taps() {
        return taps;
    }

    long steps() {
        return series.steps();
    }

    Interpolant interpolant(String probe, String unknown) {
        return tracks.stream()
                .filter(track -> track.probe().equals(probe) && track.unknown().equals(unknown))
                .findFirst()
                .orElseThrow()
                .interpolant();
    }

    /** Takes in a run of steps, whose values are in the taps. Where lumped numbers are watched, a run is one step. */
    void add(Steps run, double[] numbers) {
        for (int step = 0; step < run.count(); step++) {
            double time = run.time(step + 1);
            series.add(time, readings(time, step, numbers));
        }
    }

    private double[] readings(double time, int step, double[] numbers) {
        double[] readings = new double[tracks.size() + numbers.length];
        System.arraycopy(numbers, 0, readings, tracks.size(), numbers.length);
        for (int n = 0; n < tracks.size(); n++) {
            Track track = tracks.get(n);
            readings[n] = track.interpolant().boundaryPart(time, none);
            for (int tap = 0; tap < track.weights().length; tap++) {
                readings[n] += track.weights()[tap] * taps.reading(step, track.firstTap() + tap);
            }
        }
        return readings;
    }

    /** The latest value of each series, in the order of the {@link #names}. */
    double[] latest() {
        return series.latest();
    }

    /** As {@link History#names}. */
    List<List<String>> names() {
        List<List<String>> names = new ArrayList<>(lumped.names());
        names.add(0, tracks.stream().map(Track::name).toList());
        return names;
    }

    History finish() {
        return History.of(names(), series.columns()::get);
    }
}
