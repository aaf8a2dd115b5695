package dev.pdeservice.pde.linalg.krylov;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Convergence;
import dev.pdeservice.pde.linalg.Matrix;
import java.util.List;

/** Van der Vorst's BiCGStab, preconditioned from the right, with rows weighted as the stopping test weights them. */
final class BiCgStab extends Krylov {
    /** Sleijpen and van der Vorst's least cosine for the smoothing step, which keeps it from vanishing in a flow. */
    private static final double LEAST_COSINE = 0.7;

    private final List<Field> shadow = vectors.zeros();
    private final List<Field> p = vectors.zeros();
    private final List<Field> z = vectors.zeros();
    private final List<Field> slope = vectors.zeros();
    private final List<Field> secondSlope = vectors.zeros();

    private double rho;
    private double alpha;
    private double omega;

    BiCgStab(Matrix matrix, List<Field> weights, Preconditioner inverse, Convergence convergence, Team team) {
        super(matrix, weights, inverse, convergence, team);
    }

    @Override
    boolean iterate(List<Field> x, boolean fresh) {
        chooseDirection(fresh);
        preconditioner.apply(p, z);
        vectors.forRows((unknown, row) ->
                vectors.put(0, unknown, row, dot(shadow.get(unknown).row(row), slope(z, unknown, row, slope))));
        alpha = -rho / vectors.total(0);
        if (!Double.isFinite(alpha) || alpha == 0) {
            return false;
        }
        advance(x, alpha, z, slope);

        preconditioner.apply(r, z);
        vectors.forRows((unknown, row) -> {
            double[] t = slope(z, unknown, row, secondSlope);
            double[] s = r.get(unknown).row(row);
            double[] weight = weights.get(unknown).row(row);
            vectors.put(0, unknown, row, weightedDot(t, s, weight));
            vectors.put(1, unknown, row, weightedDot(t, t, weight));
            vectors.put(2, unknown, row, weightedDot(s, s, weight));
        });
        double ratio = Math.sqrt(vectors.total(2) / vectors.total(1));
        double cosine = -vectors.total(0) / vectors.total(1) / ratio;
        omega = Math.copySign(Math.max(Math.abs(cosine), LEAST_COSINE), cosine) * ratio;
        if (Double.isFinite(omega)) {
            advance(x, omega, z, secondSlope);
        }
        return true;
    }

    private void chooseDirection(boolean fresh) {
        vectors.forRows((unknown, row) -> {
            double[] residual = r.get(unknown).row(row);
            double[] test = shadow.get(unknown).row(row);
            double[] weight = weights.get(unknown).row(row);
            for (int i = 0; fresh && i < test.length; i++) {
                test[i] = residual[i] * weight[i] * weight[i];
            }
            vectors.put(0, unknown, row, dot(test, residual));
        });
        double former = rho;
        rho = vectors.total(0);
        double beta = (rho / former) * (alpha / omega);
        vectors.forRows((unknown, row) -> {
            double[] residual = r.get(unknown).row(row);
            double[] direction = p.get(unknown).row(row);
            double[] change = slope.get(unknown).row(row);
            if (fresh) {
                System.arraycopy(residual, 0, direction, 0, residual.length);
            } else {
                for (int i = 0; i < direction.length; i++) {
                    direction[i] = residual[i] + beta * (direction[i] + omega * change[i]);
                }
            }
        });
    }
}
