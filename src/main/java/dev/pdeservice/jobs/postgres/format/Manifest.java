package dev.pdeservice.jobs.postgres.format;

import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Coordinates;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.solve.History;
import dev.pdeservice.pde.solve.Solution;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Says what a result's chunks hold. Joined in order, they are one run of little-endian doubles: the history's times, each
 * probe's history, and then for each frame each unknown's nodes, the first axis fastest. The
 * histories of monitors, scalars and switches, and each frame's lumped numbers, come last, where a release that knows of none passes over them. Chunks pay no heed to rows, so a
 * row may be of any length. See {@link StoredJson} before changing this.
 *
 * @param times of the frames; empty for a steady problem, which has one frame
 */
public record Manifest(
        int format,
        int valuesAChunk,
        String coordinates,
        boolean cellCentred,
        List<StoredAxis> axes,
        int unknowns,
        List<Double> times,
        int historyLength,
        List<String> probes,
        @Nullable List<String> monitors,
        @Nullable List<String> scalars,
        @Nullable List<String> switches,
        @Nullable Integer numbersAFrame) {

    private static final Map<Coordinates, String> COORDINATES = Map.of(
            Coordinates.CARTESIAN, "cartesian",
            Coordinates.CYLINDRICAL, "cylindrical",
            Coordinates.SPHERICAL, "spherical");

    public static Manifest of(Solution solution) {
        Grid grid = solution.problem().grid();
        History history = solution.history();
        int numbers = solution.frames().numbers(0).length;
        return new Manifest(
                StoredJson.FORMAT,
                Chunker.VALUES_A_CHUNK,
                Objects.requireNonNull(COORDINATES.get(grid.coordinates())),
                grid.layout() == Layout.CELL,
                grid.axes().stream().map(StoredAxis::of).toList(),
                solution.problem().unknowns().size(),
                solution.times(),
                history.times().length,
                List.copyOf(history.probes().keySet()),
                namesIn(history.monitors()),
                namesIn(history.scalars()),
                namesIn(history.switches()),
                numbers == 0 ? null : numbers);
    }

    private static @Nullable List<String> namesIn(Map<String, double[]> series) {
        return series.isEmpty() ? null : List.copyOf(series.keySet());
    }

    public Grid grid() {
        Coordinates system = COORDINATES.keySet().stream()
                .filter(known -> coordinates.equals(COORDINATES.get(known)))
                .findAny()
                .orElseThrow(StoredJson::fromLaterRelease);
        return new Grid(
                system,
                cellCentred ? Layout.CELL : Layout.VERTEX,
                axes.stream().map(StoredAxis::restore).toList());
    }

    /** @param points null if the intervals are equal */
    record StoredAxis(
            String name,
            double from,
            double to,
            int intervals,
            @Nullable List<Double> points) {
        static StoredAxis of(Axis axis) {
            List<Double> points = axis instanceof Axis.Graded graded ? graded.points() : null;
            return new StoredAxis(axis.name(), axis.from(), axis.to(), axis.intervals(), points);
        }

        Axis restore() {
            return points == null ? new Axis.Uniform(name, from, to, intervals) : new Axis.Graded(name, points);
        }
    }
}
