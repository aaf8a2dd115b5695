package dev.pdeservice.pde.linalg.sparse;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Matrix;
import java.util.Arrays;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The triangular factors of a matrix, front by front. They start as its entries, and are eliminated in place. The same
 * arrays can then be loaded with another matrix.
 */
final class Factors {
    private static final int[] NO_EXCHANGES = {};

    final AssemblyTree tree;
    final double[][] lower;

    /** For each position, the factor of its equation, and zero if that is idle. */
    final double[] rowScales;

    /** For each unknown, the factor of its columns. */
    double[] columnScales = {1};

    private final Team team;

    /** Transposed. Like the exchanges of rows, it is made for the first matrix that is not symmetric. */
    private double[][] upper = {};

    private int[][] exchanges = {};
    private boolean symmetric;
    private @Nullable Elimination kept;
    private int loads;
    private volatile boolean fits;
    private volatile boolean hasPositiveEntry;
    private final DoubleAccumulator growth = new DoubleAccumulator(Math::max, 1);

    Factors(AssemblyTree tree, Team team) {
        this.tree = tree;
        this.team = team;
        this.rowScales = new double[tree.ground];
        this.lower = new double[tree.fronts.size()][];
    }

    /** Takes the entries of a symmetric matrix of one unknown, for Cholesky's method. */
    void loadSymmetric(Matrix matrix) {
        clear(true);
        columnScales = new double[] {1};
        Field sums = matrix.rowSums(0);
        forRows(0, row -> loadSymmetric(matrix, row, sums.row(row)));
    }

    /** Takes the equilibrated entries of any matrix, for LU, with a shift added to the diagonal. */
    void loadGeneral(Matrix matrix, double shift) {
        if (upper.length == 0) {
            upper = new double[lower.length][];
            exchanges = tree.fronts.stream().map(front -> new int[front.pivots]).toArray(int[][]::new);
        }
        clear(false);
        columnScales = Equilibration.columns(matrix, team);
        for (int index = 0; index < tree.shapes.size(); index++) {
            int unknown = index;
            forRows(unknown, row -> loadGeneral(matrix, unknown, row, shift));
        }
    }

    private void clear(boolean forCholesky) {
        kept = symmetric == forCholesky ? kept : null;
        symmetric = forCholesky;
        loads++;
        fits = true;
        hasPositiveEntry = false;
        growth.reset();
        Arrays.fill(rowScales, 0);
        clear(lower);
        if (!symmetric) {
            clear(upper);
        }
    }

    private void clear(double[][] triangle) {
        tree.visit(true, (member, front) -> {
            if (triangle[front.index] == null) {
                triangle[front.index] = new double[front.factorLength()];
            } else {
                Arrays.fill(triangle[front.index], 0);
            }
        });
    }

    /** A front's upper triangle, transposed. */
    double[] upper(Front front) {
        return (symmetric ? lower : upper)[front.index];
    }

    /** For each of a front's pivots in turn, the row that was exchanged with its own. Cholesky makes no exchanges. */
    int[] exchanges(Front front) {
        return symmetric ? NO_EXCHANGES : exchanges[front.index];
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

    private void loadGeneral(Matrix matrix, int unknown, int row, double shift) {
        int[] positions = tree.positions[unknown];
        int nx = tree.shapes.get(unknown).nx();
        int first = row * nx;
        matrix.entries(unknown, row, (i, column, node, value) -> {
            int own = positions[first + i];
            if (own < 0) {
                fits = false;
            } else {
                rowScales[own] += Math.abs(value) * columnScales[column];
            }
        });
        for (int node = first; node < first + nx; node++) {
            int own = positions[node];
            if (own >= 0) {
                rowScales[own] = Equilibration.ofRow(rowScales[own]);
                add(lower, own, own, rowScales[own] == 0 ? 1 : shift);
            }
        }
        matrix.entries(unknown, row, (i, column, node, value) -> {
            int own = positions[first + i];
            int other = tree.positions[column][node];
            if (own >= 0 && other >= 0) {
                double scaled = value * columnScales[column] * rowScales[own];
                add(other > own ? upper : lower, Math.max(own, other), Math.min(own, other), scaled);
            }
        });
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

    void noteGrowth(double multiplier) {
        growth.accumulate(multiplier);
    }

    /** Turns the entries into factors. False if a pivot will not do. */
    boolean eliminate() {
        Elimination elimination = kept == null ? new Elimination() : kept;
        kept = null;
        tree.visit(true, elimination);
        // A run that has come back with a second matrix will come with more.
        kept = loads > 1 && !elimination.failed ? elimination : null;
        return !elimination.failed;
    }

    /** The dense matrices and buffers that an elimination works in. */
    private final class Elimination implements AssemblyTree.FrontTask {
        private final Scratch<FrontalMatrix.Operands> operands = new Scratch<>(team, FrontalMatrix.Operands::new);
        private final FrontStore store = new FrontStore(symmetric, team);

        /** For each front, the update that its parent has yet to take, and the shelf to which that then returns. */
        private final FrontalMatrix[] waiting = new FrontalMatrix[lower.length];

        private final FrontStore.Shelf[] shelves = new FrontStore.Shelf[lower.length];
        private volatile boolean failed;

        @Override
        public void run(int member, Front front) {
            if (failed) {
                return;
            }
            shelves[front.index] = store.shelfFor(member, front);
            FrontalMatrix dense = shelves[front.index].take(front);
            waiting[front.index] = dense;
            dense.start(front, Factors.this);
            for (Front child : front.children) {
                dense.add(waiting[child.index]);
                shelves[child.index].putBack(waiting[child.index]);
            }
            if (!dense.eliminate(member, operands, team)) {
                failed = true;
                return;
            }
            dense.finish(Factors.this);
            if (front.index == lower.length - 1) {
                shelves[front.index].putBack(dense);
            }
        }
    }
}
