package dev.pdeservice.pde.diagnostics;

import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Problem;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** −k∇u on a solution's own grid, computed a row at a time from saved values. For one thread. */
public final class FluxField {
    /** Enough rows for the links on either side of one, along two axes. */
    private static final int ROWS_KEPT = 12;

    private final Grid grid;
    private final Shape shape;
    private final LinkFlux flux;

    /** Reads one row of an unknown on the solution's grid, with NaN outside the body. */
    @FunctionalInterface
    public interface SavedRows {
        void read(int unknown, int row, double[] into);
    }

    public FluxField(Problem problem, int unknown, double time, SavedRows saved) {
        this.grid = problem.grid();
        this.shape = Mesh.shapeOf(problem);
        int unknowns = problem.unknowns().size();
        Map<Long, double[]> recent = new LinkedHashMap<>(16, 0.75f, true);
        this.flux = new LinkFlux(problem, unknown, time, (field, row) -> {
            double[] values = recent.computeIfAbsent((long) row * unknowns + field, key -> {
                double[] whole = new double[grid.size(0)];
                saved.read(field, row % shape.ny() + row / shape.ny() * grid.size(1), whole);
                return whole.length == shape.nx() ? whole : Arrays.copyOf(whole, shape.nx());
            });
            if (recent.size() > ROWS_KEPT * unknowns) {
                recent.remove(recent.keySet().iterator().next());
            }
            return values;
        });
    }

    /** Fills one component along one of the grid's rows. */
    public void readRow(int axis, int row, double[] into) {
        flux.fill(axis, Seams.meshRow(grid, shape, row), into);
        Seams.close(grid, shape, into);
    }
}
