package dev.pdeservice.pde.linalg.direct;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.stencil.Subnormals;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.MatrixTraits;
import dev.pdeservice.pde.linalg.Stencil;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The block Thomas algorithm, with 2 × 2 blocks, for two unknowns that react on an open line. As in {@link
 * Tridiagonal}, a pivot is the row sum carried so far plus the links ahead.
 *
 * <p>{@link BandLu} solves the same systems, but its loops are only a few entries long here. With it, the Brusselator
 * benchmark takes about twice as long.
 */
final class PairThomas implements LinearSolver {
    /**
     * Nodes between cuts of a negligible tail. One that turns subnormal within so few nodes reaches zero in a few more.
     */
    private static final int BETWEEN_CUTS = 32;

    private final Stencil first;
    private final Stencil second;
    private final Team team;

    /** Each node's inverse pivot, row by row. */
    private final double[] inverses;

    private final double[] reduced;
    private final boolean[] idle;

    private PairThomas(Stencil first, Stencil second, Team team) {
        int size = first.shape().nx();
        this.first = first;
        this.second = second;
        this.team = team;
        this.inverses = new double[4 * size];
        this.reduced = new double[2 * size];
        this.idle = new boolean[2 * size];
    }

    /** Null if the matrix is of another form, or takes pivoting. */
    static @Nullable PairThomas factor(BlockStencil a, Team team) {
        if (a.diagonal().size() != 2) {
            return null;
        }
        Stencil first = a.diagonal().get(0);
        Stencil second = a.diagonal().get(1);
        double[][] reactions = new double[2][];
        for (BlockStencil.Coupling coupling : a.couplings()) {
            if (coupling.row() == coupling.column()
                    || reactions[coupling.row()] != null
                    || MatrixTraits.hasLinks(coupling.stencil())) {
                return null;
            }
            reactions[coupling.row()] = coupling.stencil().excess().row(0);
        }
        for (int unknown = 0; unknown < 2; unknown++) {
            if (reactions[unknown] == null) {
                reactions[unknown] = new double[first.shape().nx()];
            }
        }
        if (MatrixTraits.wraps(first, 0) || MatrixTraits.wraps(second, 0)) {
            return null;
        }
        PairThomas pair = new PairThomas(first, second, team);
        return pair.eliminate(reactions[0], reactions[1]) ? pair : null;
    }

    private boolean eliminate(double[] e01, double[] e10) {
        double[] e00 = first.excess().row(0);
        double[] e11 = second.excess().row(0);
        double[] ahead0 = first.forward().get(0).row(0);
        double[] ahead1 = second.forward().get(0).row(0);
        double[] behind0 = first.backward().get(0).row(0);
        double[] behind1 = second.backward().get(0).row(0);
        // The last pivot's inverse times its excess.
        double c00 = 0;
        double c01 = 0;
        double c10 = 0;
        double c11 = 0;
        for (int i = 0; i < e00.length; i++) {
            team.checkpointAt(i);
            double l0 = i == 0 ? 0 : behind0[i - 1];
            double l1 = i == 0 ? 0 : behind1[i - 1];
            idle[2 * i] = e00[i] == 0 && l0 == 0 && ahead0[i] == 0 && e01[i] == 0;
            idle[2 * i + 1] = e11[i] == 0 && l1 == 0 && ahead1[i] == 0 && e10[i] == 0;
            double r00 = idle[2 * i] ? 1 : e00[i] + l0 * c00;
            double r01 = e01[i] + l0 * c01;
            double r10 = e10[i] + l1 * c10;
            double r11 = idle[2 * i + 1] ? 1 : e11[i] + l1 * c11;
            double d0 = r00 + ahead0[i];
            double d1 = r11 + ahead1[i];
            double determinant = d0 * d1 - r01 * r10;
            double terms = (Math.abs(e00[i]) + Math.abs(l0 * c00) + Math.abs(ahead0[i]))
                            * (Math.abs(e11[i]) + Math.abs(l1 * c11) + Math.abs(ahead1[i]))
                    + Math.abs(r01 * r10);
            // The inverse times the links ahead must stay small, whatever the units of the two unknowns.
            double growth = Math.abs(d1 * ahead0[i]) + Math.abs(d0 * ahead1[i]) + Math.abs(ahead0[i] * ahead1[i]);
            double inverse = 1 / determinant;
            if (!(Math.abs(determinant) > Tridiagonal.CANCELLED * terms
                    && growth <= 3 * Tridiagonal.GROWTH * Math.abs(determinant)
                    && Double.isFinite(inverse))) {
                return false;
            }
            inverses[4 * i] = d1 * inverse;
            inverses[4 * i + 1] = -r01 * inverse;
            inverses[4 * i + 2] = -r10 * inverse;
            inverses[4 * i + 3] = d0 * inverse;
            c00 = (d1 * r00 - r01 * r10) * inverse;
            c01 = ahead1[i] * r01 * inverse;
            c10 = ahead0[i] * r10 * inverse;
            c11 = (d0 * r11 - r01 * r10) * inverse;
        }
        return true;
    }

    @Override
    public Outcome solve(List<Field> b, List<Field> x) {
        team.checkpoint();
        reduce(b.get(0).row(0), b.get(1).row(0));
        return Outcome.direct(substitute(x.get(0).row(0), x.get(1).row(0)));
    }

    /**
     * Forward substitution. The brackets keep most products off the chain of operations that wait for the node before.
     */
    private void reduce(double[] b0, double[] b1) {
        double[] behind0 = first.backward().get(0).row(0);
        double[] behind1 = second.backward().get(0).row(0);
        double y0 = 0;
        double y1 = 0;
        double l0 = 0;
        double l1 = 0;
        for (int start = 0; start < b0.length; start += BETWEEN_CUTS) {
            for (int i = start, end = Math.min(start + BETWEEN_CUTS, b0.length); i < end; i++) {
                double p00 = inverses[4 * i];
                double p01 = inverses[4 * i + 1];
                double p10 = inverses[4 * i + 2];
                double p11 = inverses[4 * i + 3];
                double next0 = (p00 * b0[i] + p01 * b1[i]) + (p00 * l0) * y0 + (p01 * l1) * y1;
                y1 = (p10 * b0[i] + p11 * b1[i]) + (p10 * l0) * y0 + (p11 * l1) * y1;
                y0 = next0;
                reduced[2 * i] = y0;
                reduced[2 * i + 1] = y1;
                l0 = behind0[i];
                l1 = behind1[i];
            }
            y0 = Subnormals.cut(y0);
            y1 = Subnormals.cut(y1);
        }
    }

    private boolean substitute(double[] x0, double[] x1) {
        double[] ahead0 = first.forward().get(0).row(0);
        double[] ahead1 = second.forward().get(0).row(0);
        double u0 = 0;
        double u1 = 0;
        for (int start = x0.length - 1; start >= 0; start -= BETWEEN_CUTS) {
            for (int i = start, end = Math.max(start - BETWEEN_CUTS, -1); i > end; i--) {
                double a0 = ahead0[i];
                double a1 = ahead1[i];
                double next0 = reduced[2 * i] + (inverses[4 * i] * a0) * u0 + (inverses[4 * i + 1] * a1) * u1;
                u1 = reduced[2 * i + 1] + (inverses[4 * i + 2] * a0) * u0 + (inverses[4 * i + 3] * a1) * u1;
                u0 = next0;
                if (!idle[2 * i]) {
                    x0[i] = u0;
                }
                if (!idle[2 * i + 1]) {
                    x1[i] = u1;
                }
            }
            u0 = Subnormals.cut(u0);
            u1 = Subnormals.cut(u1);
        }
        return Double.isFinite(u0 + u1);
    }
}
