package dev.pdeservice.pde.linalg.fft;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.StencilRows;
import dev.pdeservice.pde.linalg.krylov.Preconditioner;
import dev.pdeservice.pde.linalg.krylov.Vectors;
import java.util.List;

/**
 * Preconditions a stencil with convection on even axes by the direct solver for M, the same stencil with Dirichlet or
 * Neumann walls. Strong convection gives a wall node a far larger diagonal than it has in M. So the preconditioner is S
 * M⁻¹ S, where the diagonal matrix S² is the ratio of M's diagonal to the true one.
 */
final class NearlySeparable implements Preconditioner {
    private final LinearSolver direct;
    private final Field scales;
    private final Vectors vectors;

    NearlySeparable(Separable form, LinearSolver direct, Field inverseSizes, Team team) {
        this.direct = direct;
        this.vectors = new Vectors(List.of(inverseSizes.shape()), team);
        this.scales = StencilRows.derive(inverseSizes.shape(), team, (row, into) -> {
            for (int i = 0; i < into.length; i++) {
                into[i] = Math.sqrt(Math.min(
                        share(form.box, form.primary.axis(), inverseSizes, row, i),
                        share(form.box, form.secondary.axis(), inverseSizes, row, i)));
            }
        });
    }

    /** In M, a wall node's diagonal is at most about twice its inner neighbour's. */
    private static double share(FreeBlock box, int axis, Field inverseSizes, int row, int i) {
        Shape shape = inverseSizes.shape();
        int place = (axis == 0 ? i : shape.index(row, axis)) - box.first(axis);
        double own = inverseSizes.row(row)[i];
        if (own == 0 || box.size(axis) == 1 || (place > 0 && place < box.size(axis) - 1)) {
            return 1;
        }
        double inner = axis == 0
                ? inverseSizes.row(row)[place == 0 ? i + 1 : i - 1]
                : inverseSizes.row(place == 0 ? shape.next(row, axis) : shape.previous(row, axis))[i];
        return Math.min(1, 2 * own / inner);
    }

    @Override
    public void apply(List<Field> r, List<Field> z) {
        scale(r.get(0), z.get(0));
        direct.solve(z, z);
        scale(z.get(0), z.get(0));
    }

    private void scale(Field source, Field target) {
        vectors.forRows((unknown, row) -> {
            double[] factors = scales.row(row);
            double[] values = source.row(row);
            double[] into = target.row(row);
            for (int i = 0; i < into.length; i++) {
                into[i] = factors[i] * values[i];
            }
        });
    }
}
