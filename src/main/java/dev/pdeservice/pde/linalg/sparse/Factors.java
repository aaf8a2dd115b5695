package dev.pdeservice.pde.linalg.sparse;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Matrix;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The triangular factors of one matrix, front by front. They start as its entries, and are eliminated in place. */
final class Factors {
    final AssemblyTree tree;
    final double[][] lower;

    /** Transposed; the very same arrays if the matrix is symmetric. */
    final double[][] upper;

    /** For each front, its exchanges of rows; Cholesky makes none. */
    final int[][] exchanges;

    /** For each position, the factor of its equation, and zero if that is idle. */
    final double[] rowScales;

    /** For each unknown, the factor of its columns. */
    final double[] columnScales;

    private final Team team;
    private final boolean symmetric;
    private volatile boolean fits = true;
    private volatile boolean hasPositiveEntry;
    private final DoubleAccumulator growth = new DoubleAccumulator(Math::max, 1);
    private volatile boolean failed;

    private Factors(AssemblyTree tree, boolean symmetric, double[] columnScales, Team team) {
        this.tree = tree;
        this.team = team;
        this.symmetric = symmetric;
        this.columnScales = columnScales;
        this.rowScales = new double[tree.ground];
        this.lower = new double[tree.fronts.size()][];
        this.upper = symmetric ? lower : new double[lower.length][];
        this.exchanges = new int[lower.length][];
        Arrays.fill(exchanges, new int[0]);
        tree.visit(true, (member, front) -> lower[front.index] = new double[front.factorLength()]);
        if (!symmetric) {
            tree.visit(true, (member, front) -> upper[front.index] = new double[front.factorLength()]);
        }
    }

    /** The entries of a symmetric matrix of one unknown, for Cholesky's method. */
    static Factors ofSymmetric(Matrix matrix, AssemblyTree tree, Team team) {
        Factors factors = new Factors(tree, true, new double[] {1}, team);
        Field sums = matrix.rowSums(0);
        factors.forRows(0, row -> factors.loadSymmetric(matrix, row, sums.row(row)));
        return factors;
    }

    /** The equilibrated entries of any matrix, for LU, with a shift added to the diagonal. */
    static Factors ofGeneral(Matrix matrix, double shift, AssemblyTree tree, Team team) {
        Equilibration scales = Equilibration.of(matrix, team);
        Factors factors = new Factors(tree, false, scales.columns(), team);
        for (int index = 0; index < tree.shapes.size(); index++) {
            int unknown = index;
            factors.forRows(unknown, row -> factors.loadGeneral(matrix, unknown, row, scales.rows()[unknown], shift));
        }
        return factors;
    }

    /** Each entry has a place of its own, so rows can be loaded at once. */
    private void forRows(int unknown, IntConsumer task) {
        team.forRanges(
                tree.shapes.get(unknown).rows(), 20L * tree.shapes.get(unknown).nx(), (member, from, to) -> {
                    for (int row = from; row < to; row++) {
                        task.accept(row);
                    }
                });
    }

    private void loadSymmetric(Matrix matrix, int row, double[] sums) {
        int[] positions = tree.positions[0];
        int first = row * sums.length;
        matrix.entries(0, row, (i, column, node, value) -> {
            int own = positions[first + i];
            if (own < 0) {
                fits = false;
                return;
            }
            rowScales[own] = 1;
            if (positions[node] > own) {
                addLink(positions[node], own, value);
            }
        });
        for (int i = 0; i < sums.length; i++) {
            int own = positions[first + i];
            if (own >= 0) {
                addLink(tree.ground, own, rowScales[own] == 0 ? -1 : -sums[i]);
            }
        }
    }

    private void addLink(int later, int earlier, double value) {
        add(lower, later, earlier, value);
        if (value > 0 && !hasPositiveEntry) {
            hasPositiveEntry = true;
        }
    }

    private void loadGeneral(Matrix matrix, int unknown, int row, double[] scales, double shift) {
        int[] positions = tree.positions[unknown];
        int nx = tree.shapes.get(unknown).nx();
        int first = row * nx;
        matrix.entries(unknown, row, (i, column, node, value) -> {
            int own = positions[first + i];
            int other = tree.positions[column][node];
            double scaled = value * columnScales[column] * scales[first + i];
            if (own < 0) {
                fits = false;
            } else if (other > own) {
                add(upper, other, own, scaled);
            } else if (other >= 0) {
                add(lower, own, other, scaled);
            }
        });
        for (int node = first; node < first + nx; node++) {
            int own = positions[node];
            if (own >= 0) {
                rowScales[own] = scales[node];
                add(lower, own, own, scales[node] == 0 ? 1 : shift);
            }
        }
    }

    private void add(double[][] triangle, int later, int earlier, double value) {
        Front front = tree.fronts.get(tree.frontOf[earlier]);
        int row = front.rowOf(later);
        if (row < 0) {
            fits = false;
        } else {
            triangle[front.index][front.columnAt(earlier - front.first) + Tiles.rowAt(row)] += value;
        }
    }

    /** Whether every entry has a place in the tree's fronts. */
    boolean fits() {
        return fits;
    }

    /** Whether the matrix is symmetric and monotone, so that its factors are accurate and fail only if it is singular. */
    boolean isMonotone() {
        return symmetric && !hasPositiveEntry;
    }

    /** The largest multiplier, by which round-off may have grown. */
    double growth() {
        return growth.get();
    }

    /** Turns the entries into factors. False if a pivot will not do. */
    boolean eliminate() {
        Scratch<FrontalMatrix.Operands> scratch = new Scratch<>(team, FrontalMatrix.Operands::new);
        @Nullable FrontalMatrix[] waiting = new FrontalMatrix[lower.length];
        tree.visit(true, (member, front) -> {
            if (failed) {
                return;
            }
            FrontalMatrix dense = symmetric
                    ? new CholeskyFront(front, lower[front.index])
                    : new LuFront(front, lower[front.index], upper[front.index]);
            for (Front child : front.children) {
                dense.add(Objects.requireNonNull(waiting[child.index]));
                waiting[child.index] = null;
            }
            if (dense.eliminate(member, scratch, team)) {
                keep(dense);
                waiting[front.index] = dense;
            } else {
                failed = true;
            }
        });
        return !failed;
    }

    private void keep(FrontalMatrix dense) {
        int index = dense.front.index;
        System.arraycopy(dense.lower, 0, lower[index], 0, lower[index].length);
        if (dense instanceof LuFront general) {
            System.arraycopy(dense.upper, 0, upper[index], 0, upper[index].length);
            exchanges[index] = general.exchanges;
            growth.accumulate(general.growth);
        }
    }
}
