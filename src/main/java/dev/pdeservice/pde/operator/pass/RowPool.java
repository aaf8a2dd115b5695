package dev.pdeservice.pde.operator.pass;

import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.mesh.Mesh;
import java.util.ArrayList;
import java.util.List;

/** The scratch rows of one solve. Its passes run one after another, so they all use the same. */
public final class RowPool {
    private static final int FEWEST_BANDS = 16;
    private static final int BAND_NODES = 4096;

    final Mesh mesh;
    final Team team;

    /**
     * Rows are dealt out to threads, computed and summed in bands of this many. It follows from the grid alone, so that no sum
     * depends on the number of threads.
     */
    final int bandRows;

    final int bands;

    private final List<Scratch<double[][]>> rows = new ArrayList<>();
    private boolean backwards;

    public RowPool(Mesh mesh, Team team) {
        this.mesh = mesh;
        this.team = team;
        Shape shape = mesh.shape();
        this.bandRows = Math.max(1, Math.min(shape.rows() / FEWEST_BANDS, BAND_NODES / shape.nx()));
        this.bands = (shape.rows() - 1) / bandRows + 1;
    }

    /**
     * Runs a task over the bands. Passes go back and forth, so that each starts on rows which the last left in cache.
     *
     * @param weight about how many node updates its work at one node is worth
     */
    void forBands(int weight, Team.RangeTask task) {
        backwards = !backwards;
        team.forRanges(bands, (long) weight * bandRows * mesh.shape().nx(), backwards, task);
    }

    /** Room for one band. */
    Scratch<double[][]> get(int index) {
        while (rows.size() <= index) {
            rows.add(new Scratch<>(team, () -> new double[bandRows][mesh.shape().nx()]));
        }
        return rows.get(index);
    }
}
