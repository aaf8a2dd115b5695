package dev.pdeservice.pde.linalg.direct;

import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.stencil.Subnormals;
import dev.pdeservice.pde.linalg.Stencil;
import org.jspecify.annotations.Nullable;

/**
 * L D Lᵀ of a symmetric monotone stencil. Eliminating a node hands its excess and links on to its neighbours, and each
 * pivot is their sum, as Grassmann, Taksar and Heyman do for Markov chains. Nothing is subtracted, so the factors are
 * accurate whatever the ratios of the coefficients, and a pivot is zero only if the matrix is singular.
 *
 * <p>A row holds its node's excess and then its links to later nodes; once eliminated, one over the pivot and the links
 * over the pivot.
 */
final class BandCholesky extends Band implements Numbering.Visitor {
    private final boolean[] active;

    private BandCholesky(Numbering numbering, Team team) {
        super(numbering, Math.toIntExact(numbering.bandwidth() + 1), team);
        active = new boolean[size];
    }

    /** Null if the matrix is singular. */
    static @Nullable BandCholesky factor(Stencil a, Numbering numbering, Team team) {
        BandCholesky band = new BandCholesky(numbering, team);
        for (int row = 0; row < a.shape().rows(); row++) {
            team.checkpoint();
            numbering.visit(a, row, band);
        }
        return band.eliminate() ? band : null;
    }

    @Override
    public void excess(int node, double value) {
        page(node)[start(node)] = value;
        active[node] |= value != 0;
    }

    @Override
    public void link(int lower, int upper, double forward, double backward) {
        int first = Math.min(lower, upper);
        page(first)[start(first) + Math.abs(upper - lower)] += forward;
        active[lower] = true;
        active[upper] = true;
    }

    private boolean eliminate() {
        for (int k = 0; k < size; k++) {
            checkpointAt(k);
            if (!active[k]) {
                continue;
            }
            double[] row = page(k);
            int at = start(k);
            int reach = Math.min(bandwidth, size - 1 - k);
            double pivot = 0;
            for (int j = 0; j <= reach; j++) {
                pivot += row[at + j];
            }
            if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
                return false;
            }
            double inverse = 1 / pivot;
            for (int j = 1; j <= reach; j++) {
                double share = row[at + j] * inverse;
                row[at + j] = share > 0x1p-400 ? share : 0;
                if (row[at + j] != 0) {
                    double[] other = page(k + j);
                    int otherAt = start(k + j);
                    other[otherAt] += share * row[at];
                    addScaled(other, otherAt + 1, share, row, at + j + 1, reach - j);
                }
            }
            row[at] = inverse;
        }
        return true;
    }

    @Override
    boolean isIdle(int equation) {
        return !active[equation];
    }

    @Override
    void solve(double[] values) {
        for (int k = 0; k < size; k++) {
            checkpointAt(k);
            if (Subnormals.cut(values[k]) != 0) {
                addScaled(values, k + 1, values[k], page(k), start(k) + 1, Math.min(bandwidth, size - 1 - k));
            }
        }
        for (int k = size - 1; k >= 0; k--) {
            checkpointAt(k);
            double[] row = page(k);
            int at = start(k);
            double value =
                    values[k] * row[at] + Sums.dot(row, at + 1, values, k + 1, Math.min(bandwidth, size - 1 - k));
            values[k] = Subnormals.cut(value);
        }
    }
}
