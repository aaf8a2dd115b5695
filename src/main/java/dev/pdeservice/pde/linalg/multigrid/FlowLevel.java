package dev.pdeservice.pde.linalg.multigrid;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.StencilRows;
import dev.pdeservice.pde.linalg.krylov.Preconditioner;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The finest level where there is strong flow. A red-black sweep carries a value only two nodes downstream, but a sweep
 * that runs with the flow carries it all the way. So a cycle sweeps the rows in every order, and each row both ways.
 */
final class FlowLevel implements Preconditioner {
    private final Stencil a;
    private final Shape shape;
    private final Field inverseDiagonal;
    private final @Nullable CoarseCorrection coarse;
    private final Team team;
    private final double[] residual;

    FlowLevel(Stencil a, Field inverseDiagonal, @Nullable CoarseCorrection coarse, Team team) {
        this.a = a;
        this.shape = a.shape();
        this.inverseDiagonal = inverseDiagonal;
        this.coarse = coarse;
        this.team = team;
        this.residual = new double[shape.nx()];
    }

    @Override
    public void apply(List<Field> r, List<Field> z) {
        Field b = r.get(0);
        Field x = z.get(0);
        x.fill(0);
        sweep(b, x, true, true);
        sweep(b, x, false, false);
        if (coarse != null) {
            coarse.clear();
            for (int row = 0; row < shape.rows(); row++) {
                team.checkpoint();
                StencilRows.residual(a, row, b.row(row), x, residual);
                coarse.restrict(0, row, residual);
            }
            coarse.solve();
            for (int row = 0; row < shape.rows(); row++) {
                coarse.prolong(0, row, x.row(row));
            }
        }
        sweep(b, x, true, false);
        sweep(b, x, false, true);
    }

    private void sweep(Field b, Field x, boolean alongY, boolean alongZ) {
        for (int k = 0; k < shape.nz(); k++) {
            for (int j = 0; j < shape.ny(); j++) {
                team.checkpoint();
                int row = (alongY ? j : shape.ny() - 1 - j) + shape.ny() * (alongZ ? k : shape.nz() - 1 - k);
                StencilRows.residual(a, row, b.row(row), x, residual);
                relax(row, x.row(row));
            }
        }
    }

    /** A symmetric Gauss-Seidel sweep along a row, for the correction to u. It overwrites the row's residual. */
    private void relax(int row, double[] u) {
        double[] inverse = inverseDiagonal.row(row);
        double[] forward = a.forward().get(0).row(row);
        double[] backward = a.backward().get(0).row(row);
        double[] change = residual;
        change[0] *= inverse[0];
        for (int i = 1; i < u.length; i++) {
            change[i] = inverse[i] * change[i] + (inverse[i] * backward[i - 1]) * change[i - 1];
        }
        double after = 0;
        for (int i = u.length - 1; i >= 0; i--) {
            after = change[i] + (inverse[i] * forward[i]) * after;
            u[i] += after;
        }
    }
}
