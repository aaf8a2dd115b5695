package dev.pdeservice.pde.accuracy;

import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Coordinates;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Output;
import dev.pdeservice.pde.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What is compared between solves: one frame of one unknown with a few numbers, a series in time, or one figure. A
 * difference of two, or an estimated error, is a sample too.
 */
public final class Sample {
    private final Grid grid;
    private final double[] values;
    private final Map<Key, Double> numbers;

    /** Names one of the numbers. */
    public record Key(Kind kind, String name) {}

    /** The kinds of number. */
    public enum Kind {
        /** A probe's value as the summary gives it. */
        PROBE,
        /** The same by cubic interpolation, whose error falls as evenly as that of the nodes. */
        SMOOTH_PROBE,
        INFLOW
    }

    private Sample(Grid grid, double[] values, Map<Key, Double> numbers) {
        this.grid = grid;
        this.values = values;
        this.numbers = numbers;
    }

    /** @param values first axis fastest, NaN outside the body */
    public static Sample of(Problem problem, double[] values, FieldSummary summary, Team team) {
        Map<Key, Double> numbers = new LinkedHashMap<>();
        List<double[]> nodes = nodes(problem.grid());
        for (Output.Probe probe : problem.output().probes()) {
            List<double[]> point =
                    probe.position().stream().map(x -> new double[] {x}).toList();
            double value =
                    Objects.requireNonNull(summary.probes().get(probe.name())).value();
            numbers.put(new Key(Kind.PROBE, probe.name()), value);
            // A cubic knows nothing of a jump at a joint.
            numbers.put(
                    new Key(Kind.SMOOTH_PROBE, probe.name()),
                    Jumps.isNearJoint(problem, probe.point())
                            ? value
                            : Resampler.resample(values, nodes, point, team)[0]);
        }
        summary.boundaries().forEach((name, flow) -> numbers.put(new Key(Kind.INFLOW, name), flow.inflow()));
        return new Sample(problem.grid(), values, numbers);
    }

    /** A frame that has no numbers. */
    public static Sample of(Grid grid, double[] values) {
        return new Sample(grid, values, Map.of());
    }

    /** One figure, or its values in each of several frames. */
    public static Sample of(double[] figures) {
        Axis count = new Axis.Uniform("x", 0, 1, figures.length);
        return of(new Grid(Coordinates.CARTESIAN, Layout.CELL, List.of(count)), figures);
    }

    /** @param times two or more, rising; of entries at one time, the first is kept */
    public static Sample ofSeries(double[] times, double[] values) {
        int[] kept = IntStream.range(0, times.length)
                .filter(n -> n == 0 || times[n] > times[n - 1])
                .toArray();
        return of(
                Grid.of(new Axis.Graded(
                        "t", Arrays.stream(kept).mapToObj(n -> times[n]).toList())),
                Arrays.stream(kept).mapToDouble(n -> values[n]).toArray());
    }

    /** The same with no value at some nodes. */
    public Sample without(BitSet nodes) {
        if (nodes.isEmpty()) {
            return this;
        }
        double[] rest = values.clone();
        nodes.stream().forEach(node -> rest[node] = Double.NaN);
        return new Sample(grid, rest, numbers);
    }

    public double value(int node) {
        return values[node];
    }

    /**
     * Adds a multiple of this one's magnitude at the nearest node to values on a finer grid. Where it has none, as beside a
     * cutout, its largest stands in.
     */
    public void addMagnitudes(double factor, Grid finer, double[] into) {
        int[][] nearest = {{0}, {0}, {0}};
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            double ratio = (grid.size(axis) - 1.0) / (finer.size(axis) - 1);
            nearest[axis] = IntStream.range(0, finer.size(axis))
                    .map(n -> (int) Math.round(ratio * n))
                    .toArray();
        }
        double largest = largest();
        int node = 0;
        for (int k : nearest[2]) {
            for (int j : nearest[1]) {
                for (int i : nearest[0]) {
                    double value = values[i + grid.size(0) * (j + grid.size(1) * k)];
                    into[node++] += factor * (Double.isNaN(value) ? largest : Math.abs(value));
                }
            }
        }
    }

    private static List<double[]> nodes(Grid grid) {
        return IntStream.range(0, grid.dimensions()).mapToObj(grid::nodes).toList();
    }

    public Grid grid() {
        return grid;
    }

    public Map<Key, Double> numbers() {
        return numbers;
    }

    /** NaN if this sample lacks it. */
    public double number(Key key) {
        return numbers.getOrDefault(key, Double.NaN);
    }

    public Sample on(Grid other, Team team) {
        return other.equals(grid)
                ? this
                : new Sample(other, Resampler.resample(values, nodes(grid), nodes(other), team), numbers);
    }

    /** This plus a multiple of another, on this one's grid. */
    public Sample plus(double factor, Sample other, Team team) {
        double[] theirs = other.on(grid, team).values;
        double[] sum = new double[values.length];
        Arrays.setAll(sum, node -> values[node] + factor * theirs[node]);
        return new Sample(grid, sum, mapped(key -> number(key) + factor * other.number(key)));
    }

    public Sample minus(Sample other, Team team) {
        return plus(-1, other, team);
    }

    public Sample times(double factor) {
        return new Sample(
                grid,
                Arrays.stream(values).map(value -> factor * value).toArray(),
                mapped(key -> factor * number(key)));
    }

    Sample withNumbers(ToDoubleFunction<Key> number) {
        return new Sample(grid, values, mapped(number));
    }

    private Map<Key, Double> mapped(ToDoubleFunction<Key> number) {
        Map<Key, Double> result = new LinkedHashMap<>();
        numbers.keySet().forEach(key -> result.put(key, number.applyAsDouble(key)));
        return result;
    }

    /** The largest magnitude at any node that has a value; NaN if none has. */
    public double largest() {
        return Math.abs(values[peak()]);
    }

    /** Where the largest magnitude is, in the user's words. */
    public String placeOfLargest() {
        int rest = peak();
        List<String> parts = new ArrayList<>();
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            parts.add(grid.axisNames().get(axis) + " = " + Figures.brief(grid.node(axis, rest % grid.size(axis))));
            rest /= grid.size(axis);
        }
        return String.join(", ", parts);
    }

    /** Whether, along some axis, both neighbours of the largest magnitude are below a share of it. */
    boolean isPeaked(double share) {
        int peak = peak();
        int stride = 1;
        for (int axis = 0; axis < grid.dimensions(); stride *= grid.size(axis++)) {
            int index = peak / stride % grid.size(axis);
            boolean before = index > 0 && values[peak - stride] / values[peak] > share;
            boolean after = index + 1 < grid.size(axis) && values[peak + stride] / values[peak] > share;
            if (!before && !after) {
                return true;
            }
        }
        return false;
    }

    /** The node with the largest magnitude. */
    int peak() {
        int peak = 0;
        double most = -1;
        for (int node = 0; node < values.length; node++) {
            if (Math.abs(values[node]) > most) {
                most = Math.abs(values[node]);
                peak = node;
            }
        }
        return peak;
    }
}
