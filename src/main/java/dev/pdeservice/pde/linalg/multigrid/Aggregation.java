package dev.pdeservice.pde.linalg.multigrid;

import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.krylov.Preconditioner;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The hierarchy for rough coefficients, strong flow and coupled unknowns: aggregates that follow the strong links. */
final class Aggregation implements CoarseCorrection {
    /** Sweeps on the grid cost little beside the levels below, and make up for the worst aggregates. */
    static final int SWEEPS = 5;

    private final int[] groups;
    private final GraphLevel level;

    private Aggregation(int[] groups, GraphLevel level) {
        this.groups = groups;
        this.level = level;
    }

    /**
     * The coarse-grid correction for one monotone stencil, which is itself smoothed on its grid; null if smoothing
     * alone suffices.
     *
     * @param linear whether the cycle must be the same linear map every time, as a long Krylov recurrence needs
     */
    static @Nullable Aggregation below(Stencil fine, boolean linear, Team team) {
        Network network = new GridNetwork(BlockStencil.of(fine));
        Grouping.Coarsening first = Grouping.coarsen(network, true, team);
        return first.coarse().size() == 0
                ? null
                : new Aggregation(
                        first.grouping().groups(), new GraphLevel(first.coarse(), linear ? 0 : network.size(), team));
    }

    /**
     * A cycle for several unknowns. They share their aggregates, and every level keeps the reactions between them. A
     * combination of unknowns that stiff reactions conserve is then corrected like any smooth error.
     */
    static Preconditioner coupled(BlockStencil matrix, boolean linear, Team team) {
        Shape shape = matrix.diagonal().get(0).shape();
        Network network = new GridNetwork(matrix);
        int size = network.size();
        int nx = shape.nx();
        GraphLevel finest = new GraphLevel(Graph.merge(network, Grouping.singles(size), team), linear ? 0 : size, team);
        return (r, z) -> {
            for (int unknown = 0; unknown < r.size(); unknown++) {
                for (int row = 0; row < shape.rows(); row++) {
                    System.arraycopy(r.get(unknown).row(row), 0, finest.b, unknown * size + row * nx, nx);
                }
            }
            finest.solve();
            for (int unknown = 0; unknown < z.size(); unknown++) {
                for (int row = 0; row < shape.rows(); row++) {
                    System.arraycopy(
                            finest.x, unknown * size + row * nx, z.get(unknown).row(row), 0, nx);
                }
            }
        };
    }

    @Override
    public void clear() {
        Arrays.fill(level.b, 0);
    }

    @Override
    public void restrict(int member, int row, double[] residual) {
        level.restrict(groups, row * residual.length, residual.length, residual, 0, 0);
    }

    @Override
    public void solve() {
        level.solve();
    }

    @Override
    public void prolong(int member, int row, double[] x) {
        level.prolong(groups, row * x.length, x.length, x, 0, 0);
    }
}
