package dev.pdeservice.pde.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** An independent reading of a matrix, term by term: products, a dense solve, and known solutions. */
public final class Systems {
    public static final Convergence DEFAULTS = new Convergence(1e-10, null, 1, null, share -> {});

    private Systems() {}

    /** The term {@code weight × (u[own] − u[other])} of an equation; {@code other} is −1 for an excess. */
    private interface Terms {
        void add(int equation, double weight, int own, int other);
    }

    private static void visit(BlockStencil a, Terms terms) {
        for (int unknown = 0; unknown < a.diagonal().size(); unknown++) {
            visit(a.diagonal().get(unknown), unknown, unknown, terms);
        }
        a.couplings().forEach(coupling -> visit(coupling.stencil(), coupling.row(), coupling.column(), terms));
    }

    private static void visit(Stencil a, int equation, int unknown, Terms terms) {
        Shape shape = a.shape();
        int nx = shape.nx();
        int rows = equation * (int) shape.nodes();
        int columns = unknown * (int) shape.nodes();
        for (int node = 0; node < shape.nodes(); node++) {
            int row = node / nx;
            int i = node % nx;
            terms.add(rows + node, a.excess().row(row)[i], columns + node, -1);
            for (int axis = 0; axis < shape.dimensions(); axis++) {
                int next = axis == 0 ? row * nx + (i + 1) % nx : shape.next(row, axis) * nx + i;
                if (next != node) {
                    terms.add(rows + node, a.forward().get(axis).row(row)[i], columns + node, columns + next);
                    terms.add(rows + next, a.backward().get(axis).row(row)[i], columns + next, columns + node);
                }
            }
        }
    }

    public static int size(BlockStencil a) {
        return a.diagonal().size() * (int) a.diagonal().get(0).shape().nodes();
    }

    public static double[] product(BlockStencil a, double[] u) {
        double[] b = new double[u.length];
        visit(a, (equation, weight, own, other) -> b[equation] += weight * (u[own] - (other < 0 ? 0 : u[other])));
        return b;
    }

    public static boolean[] active(BlockStencil a) {
        boolean[] active = new boolean[size(a)];
        visit(a, (equation, weight, own, other) -> active[equation] |= weight != 0);
        return active;
    }

    /** A smooth hump with noise on it, and zero at idle nodes. */
    public static double[] field(BlockStencil a, long seed) {
        Random random = new Random(seed);
        boolean[] active = active(a);
        double[] u = new double[active.length];
        for (int i = 0; i < u.length; i++) {
            u[i] = active[i] ? Math.sin(3.0 * i / u.length) + random.nextDouble() / 10 : 0;
        }
        return u;
    }

    /** Gaussian elimination with partial pivoting on the full matrix. */
    public static double[] denseSolve(BlockStencil a, double[] b) {
        int n = b.length;
        double[][] rows = new double[n][n + 1];
        visit(a, (equation, weight, own, other) -> {
            rows[equation][own] += weight;
            rows[equation][other < 0 ? n : other] -= weight;
        });
        boolean[] active = active(a);
        for (int i = 0; i < n; i++) {
            rows[i][i] += active[i] ? 0 : 1;
            rows[i][n] = b[i];
        }
        for (int k = 0; k < n; k++) {
            for (int i = k + 1; i < n; i++) {
                if (Math.abs(rows[i][k]) > Math.abs(rows[k][k])) {
                    double[] larger = rows[i];
                    rows[i] = rows[k];
                    rows[k] = larger;
                }
            }
            for (int i = k + 1; i < n; i++) {
                double factor = rows[i][k] / rows[k][k];
                for (int j = k; factor != 0 && j <= n; j++) {
                    rows[i][j] -= factor * rows[k][j];
                }
            }
        }
        double[] x = new double[n];
        for (int i = n - 1; i >= 0; i--) {
            x[i] = rows[i][n];
            for (int j = i + 1; j < n; j++) {
                x[i] -= rows[i][j] * x[j];
            }
            x[i] /= rows[i][i];
        }
        return x;
    }

    public static List<Field> fields(BlockStencil a, double[] values) {
        Shape shape = a.diagonal().get(0).shape();
        List<Field> fields = new ArrayList<>();
        for (int at = 0; at < values.length; ) {
            Field field = Field.zeros(shape);
            for (int row = 0; row < shape.rows(); row++, at += shape.nx()) {
                System.arraycopy(values, at, field.row(row), 0, shape.nx());
            }
            fields.add(field);
        }
        return fields;
    }

    public static double[] values(List<Field> fields) {
        Shape shape = fields.get(0).shape();
        double[] values = new double[fields.size() * (int) shape.nodes()];
        for (int at = 0; at < values.length; at += shape.nx()) {
            int row = at / shape.nx();
            System.arraycopy(fields.get(row / shape.rows()).row(row % shape.rows()), 0, values, at, shape.nx());
        }
        return values;
    }

    public record Solved(LinearSolver.Outcome outcome, double[] x) {}

    public static Solved solve(SolverKind kind, BlockStencil a, double[] b) {
        return solve(kind, a, b, DEFAULTS, Team.alone());
    }

    public static Solved solve(SolverKind kind, BlockStencil a, double[] b, Convergence convergence, Team team) {
        List<Field> source = fields(a, b);
        List<Field> x = fields(a, new double[b.length]);
        LinearSolver.Outcome outcome = kind.solver(convergence, team).factor(a).solve(source, x);
        assertThat(Arrays.equals(values(source), b)).as("b is left as it is").isTrue();
        return new Solved(outcome, values(x));
    }

    /** The largest difference, relative to the largest expected value. */
    public static double error(double[] actual, double[] expected) {
        double difference = 0;
        double size = Double.MIN_NORMAL;
        for (int i = 0; i < actual.length; i++) {
            difference = Math.max(difference, Math.abs(actual[i] - expected[i]));
            size = Math.max(size, Math.abs(expected[i]));
        }
        return difference / size;
    }

    /** Shifts a floating solution to the level of the expected one. */
    public static double[] levelled(BlockStencil a, double[] actual, double[] expected) {
        boolean[] active = active(a);
        double[] shifted = actual.clone();
        double shift = Double.NaN;
        for (int i = 0; i < shifted.length; i++) {
            if (active[i]) {
                shift = Double.isNaN(shift) ? expected[i] - actual[i] : shift;
                shifted[i] += shift;
            }
        }
        return shifted;
    }

    /** Two species on two bodies, with the Jacobian of their reactions, row by row, for each unit of volume. */
    public static BlockStencil reacting(Body first, Body second, double... rates) {
        List<Stencil> diagonal =
                List.of(first.decay(rates[0]).stencil(), second.decay(rates[3]).stencil());
        Shape shape = diagonal.get(0).shape();
        List<Field> none = Collections.nCopies(shape.dimensions(), Field.uniform(shape, 0));
        return new BlockStencil(
                diagonal,
                List.of(
                        new BlockStencil.Coupling(
                                0, 1, new Stencil(first.source((axis, x, y, z) -> rates[1]), none, none)),
                        new BlockStencil.Coupling(
                                1, 0, new Stencil(second.source((axis, x, y, z) -> rates[2]), none, none))));
    }
}
