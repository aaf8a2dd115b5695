package dev.pdeservice.pde.operator.pass;

import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.mesh.Mesh;
import java.util.ArrayList;
import java.util.List;

/** The scratch rows of one solve. Its passes run one after another, so they all use the same. */
public final class RowPool {
    private static final int FEWEST_BANDS = 32;
    private static final int BAND_NODES = 4096;

    final Mesh mesh;
    final Team team;

    /**
     * Rows are dealt out to threads, and summed, in bands of this many. It follows from the grid alone, so that no sum
     * depends on the number of threads.
     */
    final int bandRows;

    final int bands;

    private final List<Scratch<double[]>> rows = new ArrayList<>();

    public RowPool(Mesh mesh, Team team) {
        this.mesh = mesh;
        this.team = team;
        Shape shape = mesh.shape();
        this.bandRows = Math.max(1, Math.min(shape.rows() / FEWEST_BANDS, BAND_NODES / shape.nx()));
        this.bands = (shape.rows() - 1) / bandRows + 1;
    }

    Scratch<double[]> get(int index) {
        while (rows.size() <= index) {
            rows.add(Scratch.ofRows(team, mesh.shape()));
        }
        return rows.get(index);
    }
}
