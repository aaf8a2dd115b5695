package dev.pdeservice.pde.solve;

import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.Problem;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields at one moment, thinned so that they are cheap to keep and to send. The arrays are shared, not copied.
 *
 * @param time null if the problem is steady
 * @param axes the positions that were kept, by the axis's name
 * @param fields the values there, by the field's name, with the first axis fastest; NaN outside the body
 * @param named whether the spec names its fields, as a coupled system does
 */
public record Preview(@Nullable Double time, Map<String, double[]> axes, Map<String, double[]> fields, boolean named) {
    private static final int MOST_VALUES = 1 << 15;
    private static final int MOST_ALONG_AN_AXIS = 2001;
    private static final int BYTES_AN_ARRAY = 200;

    /** One of the frames of a problem's solution. */
    public static Preview of(Problem problem, @Nullable Double time, Frames frames, int frame) {
        Grid grid = problem.grid();
        int[][] kept = thin(grid, MOST_VALUES / problem.unknowns().size());
        Map<String, double[]> axes = new LinkedHashMap<>();
        for (int axis = 0; axis < grid.dimensions(); axis++) {
            int along = axis;
            axes.put(
                    grid.axisNames().get(axis),
                    Arrays.stream(kept[axis])
                            .mapToDouble(node -> grid.node(along, node))
                            .toArray());
        }
        Map<String, double[]> fields = new LinkedHashMap<>();
        double[] row = new double[grid.size(0)];
        for (int unknown = 0; unknown < problem.unknowns().size(); unknown++) {
            double[] values = new double[(int) count(kept)];
            int next = 0;
            for (int k : kept[2]) {
                for (int j : kept[1]) {
                    frames.readRow(unknown, frame, j + k * grid.size(1), row);
                    for (int i : kept[0]) {
                        values[next++] = row[i];
                    }
                }
            }
            fields.put(problem.unknowns().get(unknown).name(), values);
        }
        return new Preview(time, axes, fields, problem.hasNamedFields());
    }

    /** The memory that it holds. */
    public long bytes() {
        return Stream.concat(axes.values().stream(), fields.values().stream())
                .mapToLong(values -> BYTES_AN_ARRAY + (long) Double.BYTES * values.length)
                .sum();
    }

    /** Strides are odd, since an even one would hide an instability that changes sign from node to node. */
    private static int[][] thin(Grid grid, int mostNodes) {
        int[] strides = new int[3];
        int[][] kept = new int[3][];
        for (int axis = 0; axis < 3; axis++) {
            strides[axis] = Math.max(1, (grid.size(axis) - 2) / (MOST_ALONG_AN_AXIS - 1) + 1) | 1;
            kept[axis] = everyNth(grid.size(axis), strides[axis]);
        }
        while (count(kept) > mostNodes) {
            int longest = IntStream.range(0, 3)
                    .reduce((a, b) -> kept[b].length > kept[a].length ? b : a)
                    .orElseThrow();
            strides[longest] += 2;
            kept[longest] = everyNth(grid.size(longest), strides[longest]);
        }
        return kept;
    }

    /** With both ends. */
    private static int[] everyNth(int size, int stride) {
        return IntStream.rangeClosed(0, (size - 2 + stride) / stride)
                .map(index -> Math.min(index * stride, size - 1))
                .toArray();
    }

    private static long count(int[][] kept) {
        return (long) kept[0].length * kept[1].length * kept[2].length;
    }
}
