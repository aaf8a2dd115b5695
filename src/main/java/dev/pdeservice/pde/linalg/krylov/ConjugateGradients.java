package dev.pdeservice.pde.linalg.krylov;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Convergence;
import dev.pdeservice.pde.linalg.Matrix;
import java.util.List;

/**
 * Flexible conjugate gradients: each direction is made conjugate to the last one explicitly, so the preconditioner may
 * vary. With a definite preconditioner it also serves indefinite matrices, on which the residual falls unevenly.
 */
final class ConjugateGradients extends Krylov {
    private final List<Field> z = vectors.zeros();
    private final List<Field> p = vectors.zeros();
    private final List<Field> slope = vectors.zeros();

    /** pᵀ A p. */
    private double curvature;

    ConjugateGradients(Matrix matrix, List<Field> weights, Preconditioner inverse, Convergence convergence, Team team) {
        super(matrix, weights, inverse, convergence, team);
    }

    @Override
    boolean iterate(List<Field> x, boolean fresh) {
        preconditioner.apply(r, z);
        vectors.forRows((unknown, row) -> {
            double[] values = z.get(0).row(row);
            vectors.put(0, 0, row, dot(values, r.get(0).row(row)));
            vectors.put(1, 0, row, fresh ? 0 : dot(values, slope.get(0).row(row)));
        });
        double descent = vectors.total(0);
        double kept = vectors.total(1) / curvature;
        vectors.forRows((unknown, row) -> {
            double[] direction = p.get(0).row(row);
            double[] values = z.get(0).row(row);
            if (fresh) {
                z.get(0).exchange(row, p.get(0).exchange(row, values));
            } else {
                for (int i = 0; i < direction.length; i++) {
                    direction[i] = values[i] + kept * direction[i];
                }
            }
        });
        vectors.forRows((unknown, row) -> vectors.put(0, 0, row, dot(p.get(0).row(row), slope(p, 0, row, slope))));
        curvature = -vectors.total(0);
        double length = descent / curvature;
        if (!Double.isFinite(length)) {
            return false;
        }
        advance(x, length, p, slope);
        return true;
    }
}
