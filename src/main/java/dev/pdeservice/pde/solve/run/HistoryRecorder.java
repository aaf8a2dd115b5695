package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.diagnostics.Interpolant;
import dev.pdeservice.pde.kernel.Values;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Follows the probes through a run. When the record is full, every other entry goes and the stride doubles. */
final class HistoryRecorder {
    /** The most steps whose taps are held at once. */
    static final int LONGEST_RUN = 1024;

    private final List<Track> tracks = new ArrayList<>();
    private final Taps taps;
    private final Values none;

    /** The time, then each track's value. */
    private final List<double[]> entries = new ArrayList<>();

    private long steps;
    private long stride = 1;

    /** One unknown at one probe, whose nodes are a run of the taps. */
    private record Track(String name, String probe, String unknown, Interpolant interpolant, int firstTap) {}

    HistoryRecorder(Discretisation system, State start) {
        Problem problem = system.problem();
        Mesh mesh = system.mesh();
        List<Taps.Tap> nodes = new ArrayList<>();
        for (Operator operator : system.operators()) {
            String unknown = operator.unknown().name();
            for (Output.Probe probe : problem.output().probes()) {
                Interpolant interpolant = Interpolant.ofValue(operator, probe.point(), start.time(), start.values());
                String name = problem.hasNamedFields() ? unknown + "." + probe.name() : probe.name();
                tracks.add(new Track(name, probe.name(), unknown, interpolant, nodes.size()));
                interpolant
                        .weights()
                        .keySet()
                        .forEach(node -> nodes.add(new Taps.Tap(operator.index(), mesh.row(node), mesh.column(node))));
            }
        }
        this.taps = Taps.of(nodes, LONGEST_RUN);
        this.none = Values.zero(mesh.shape());
        entries.add(entry(start));
    }

    Taps taps() {
        return taps;
    }

    long steps() {
        return steps;
    }

    Interpolant interpolant(String probe, String unknown) {
        return tracks.stream()
                .filter(track -> track.probe().equals(probe) && track.unknown().equals(unknown))
                .findFirst()
                .orElseThrow()
                .interpolant();
    }

    /** Takes in a run of steps, whose values are in the taps. */
    void add(Steps run) {
        for (int step = 0; step < run.count(); step++) {
            if (++steps % stride == 0) {
                entries.add(entry(run.time(step + 1), step));
            }
            if (entries.size() > Schedule.LONGEST_HISTORY + 1) {
                List<double[]> kept = IntStream.range(0, (entries.size() + 1) / 2)
                        .mapToObj(n -> entries.get(2 * n))
                        .toList();
                entries.clear();
                entries.addAll(kept);
                stride *= 2;
            }
        }
    }

    private double[] entry(State state) {
        taps.record(0, state.values());
        return entry(state.time(), 0);
    }

    private double[] entry(double time, int step) {
        double[] entry = new double[1 + tracks.size()];
        entry[0] = time;
        for (int n = 0; n < tracks.size(); n++) {
            Track track = tracks.get(n);
            int tap = track.firstTap();
            entry[n + 1] = track.interpolant().boundaryPart(time, none);
            for (double weight : track.interpolant().weights().values()) {
                entry[n + 1] += weight * taps.reading(step, tap++);
            }
        }
        return entry;
    }

    History finish(State last) {
        if (steps % stride != 0) {
            entries.add(entry(last));
        }
        Map<String, double[]> probes = new LinkedHashMap<>();
        for (int n = 0; n < tracks.size(); n++) {
            probes.put(tracks.get(n).name(), column(n + 1));
        }
        return new History(column(0), probes);
    }

    private double[] column(int index) {
        return entries.stream().mapToDouble(entry -> entry[index]).toArray();
    }
}
