package dev.pdeservice.export;

import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.solve.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The part of a solution to write. Indices along an axis count the nodes that are kept.
 *
 * @param unknowns indices into the problem's unknowns; a format that holds only one takes the first
 * @param frames indices of saved frames
 * @param stride keeps each such node along every axis that is not sliced, and the last
 * @param slices for an axis's index, the only node that is kept along it
 */
public record Selection(
        Solution solution,
        Kind kind,
        List<Integer> unknowns,
        List<Integer> frames,
        int stride,
        Map<Integer, Integer> slices,
        Window window) {

    public Selection(
            Solution solution,
            Kind kind,
            List<Integer> unknowns,
            List<Integer> frames,
            int stride,
            Map<Integer, Integer> slices) {
        this(solution, kind, unknowns, frames, stride, slices, Window.WHOLE);
    }

    /** Only the nodes that cover a window. */
    public Selection within(Window part) {
        return new Selection(solution, kind, unknowns, frames, stride, slices, part);
    }

    /** What is written at each node. */
    public enum Kind {
        SOLUTION,
        FLUX
    }

    /** One scalar field in one frame, for one thread. */
    interface Rows {
        /** The kept nodes of row (j, k), NaN outside the body. The next call reuses the array. */
        double[] read(int j, int k);
    }

    public Grid grid() {
        return solution.problem().grid();
    }

    public boolean isSteady() {
        return solution.times().isEmpty();
    }

    public double time(int frame) {
        return solution.times().get(frame);
    }

    public String name(int unknown) {
        return solution.problem().unknowns().get(unknown).name();
    }

    /** The spec's unit for a field, an axis or t. */
    public Optional<String> unit(String variable) {
        String key = grid().axisNames().contains(variable) ? "length" : variable.equals("t") ? "time" : variable;
        return Optional.ofNullable(solution.problem().annotations().units().get(key));
    }

    /** {@code flux}, or in a coupled system the field's name before it. */
    String fluxName(int unknown) {
        return solution.problem().hasNamedFields() ? name(unknown) + "_flux" : "flux";
    }

    /** The kept nodes along an axis; 1 along an axis that the grid lacks. */
    public int size(int axis) {
        long intervals = window.lastNode(grid(), axis) - (long) window.firstNode(grid(), axis);
        return slices.containsKey(axis) ? 1 : (int) ((intervals - 1 + stride) / stride) + 1;
    }

    /** The kept nodes of one frame. */
    long nodeCount() {
        return (long) size(0) * size(1) * size(2);
    }

    public double position(int axis, int index) {
        return grid().node(axis, node(axis, index));
    }

    public int lastFrame() {
        return frames.get(frames.size() - 1);
    }

    /** The axes that no slice has fixed. */
    public List<Integer> freeAxes() {
        return IntStream.range(0, grid().dimensions())
                .filter(axis -> !slices.containsKey(axis))
                .boxed()
                .toList();
    }

    /** One of the {@link #columns} of the first field. */
    public FrameLines lines(int frame, int column) {
        return new FrameLines(this, columns(unknowns.get(0), frame).get(column));
    }

    /** The same nodes, with the flux at each. */
    public Selection flux() {
        return new Selection(solution, Kind.FLUX, unknowns, frames, stride, slices, window);
    }

    /** What the flux has at each node: a component for each axis, then the magnitude. */
    List<String> fluxParts() {
        List<String> parts = new ArrayList<>(grid().axisNames());
        parts.add("magnitude");
        return parts;
    }

    /** The names of the {@link #columns}, such as {@code u}, or {@code flux_x} and {@code flux_magnitude}. */
    List<String> columnNames(int unknown) {
        return kind == Kind.SOLUTION
                ? List.of(name(unknown))
                : fluxParts().stream()
                        .map(part -> fluxName(unknown) + "_" + part)
                        .toList();
    }

    /** The scalars at each node: the value, or the {@link #fluxParts}. */
    List<Rows> columns(int unknown, int frame) {
        if (kind == Kind.SOLUTION) {
            return List.of(thinned((row, into) -> solution.frames().readRow(unknown, frame, row, into)));
        }
        Solution.FluxRows flux = solution.flux(unknown, frame);
        List<Rows> columns = new ArrayList<>();
        for (int axis = 0; axis < grid().dimensions(); axis++) {
            columns.add(component(flux, axis));
        }
        columns.add(magnitude(flux));
        return columns;
    }

    private Rows component(Solution.FluxRows flux, int axis) {
        return thinned((row, into) -> flux.readRow(axis, row, into));
    }

    private Rows magnitude(Solution.FluxRows flux) {
        double[] component = new double[grid().size(0)];
        return thinned((row, into) -> {
            for (int axis = 0; axis < grid().dimensions(); axis++) {
                flux.readRow(axis, row, component);
                for (int i = 0; i < into.length; i++) {
                    into[i] = axis == 0 ? Math.abs(component[i]) : Math.hypot(into[i], component[i]);
                }
            }
        });
    }

    private int node(int axis, int index) {
        Integer sliced = slices.get(axis);
        return sliced != null
                ? sliced
                : (int) Math.min(window.firstNode(grid(), axis) + (long) index * stride, window.lastNode(grid(), axis));
    }

    private Rows thinned(WholeRows source) {
        double[] whole = new double[grid().size(0)];
        boolean thins = size(0) < whole.length;
        double[] kept = thins ? new double[size(0)] : whole;
        int[] nodes =
                IntStream.range(0, thins ? kept.length : 0).map(i -> node(0, i)).toArray();
        return (j, k) -> {
            source.read(node(1, j) + node(2, k) * grid().size(1), whole);
            if (thins) {
                Arrays.setAll(kept, i -> whole[nodes[i]]);
            }
            return kept;
        };
    }

    private interface WholeRows {
        void read(int row, double[] into);
    }
}
