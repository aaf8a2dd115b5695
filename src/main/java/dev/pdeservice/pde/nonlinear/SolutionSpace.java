package dev.pdeservice.pde.nonlinear;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Matrix;
import dev.pdeservice.pde.linalg.direct.DenseInverse;
import dev.pdeservice.pde.system.FieldScales;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The span of a run's earlier solutions, V, and Galerkin's solution of A x = b within it: x = V (VᵀA V)⁻¹ Vᵀb (Fischer,
 * 1998). What the span lacked of a solution is already conjugate to it, so it joins the basis as it is.
 */
final class SolutionSpace {

    /** A solution with less than this share outside the span of later ones adds only round-off to it. */
    private static final double DEPENDENT = 1e-12;

    private final int depth;
    private final Supplier<Fields> zeros;
    private final Shape shape;
    private final Team team;
    private final double[] zeroRow;
    private final Scratch<double[][]> scratch;

    /** The first {@link #count} are the basis, and the rest are spare. */
    private final List<Fields> vectors = new ArrayList<>();

    /** VᵀA V. */
    private final double[][] reduced;

    /** For each vector and row, its part of an inner product. Adding them in order suits any number of threads. */
    private final double[][] parts;

    /** The coordinates of the latest solutions, newest first. */
    private final Deque<double[]> latest = new ArrayDeque<>();

    /** For each unknown, what takes the units out of its part of an inner product. */
    private double[] weights = {};

    private @Nullable Matrix matrix;
    private double[][] inverse = {};
    private int count;

    SolutionSpace(int depth, Shape shape, Supplier<Fields> zeros, Team team) {
        this.depth = depth;
        this.zeros = zeros;
        this.shape = shape;
        this.team = team;
        this.zeroRow = new double[shape.nx()];
        this.scratch = new Scratch<>(team, () -> new double[depth / 2][]);
        this.reduced = new double[depth][depth];
        this.parts = new double[depth][shape.rows()];
    }

    /** Writes the solution within the span, which then counts among the latest. */
    void project(Matrix a, Fields b, Fields x) {
        if (count == depth) {
            keepLatest();
            matrix = null;
        }
        if (!isOf(a)) {
            take(a);
        }
        latest.addFirst(solveWithin(b, x));
        if (latest.size() > depth / 2) {
            latest.removeLast();
        }
    }

    /** Writes the solution within the span for the last matrix, and returns its coordinates. */
    double[] solveWithin(Fields b, Fields x) {
        double[] load = products(0, count, (member, unknown, row) -> b.row(unknown, row));
        double[] coordinates = new double[depth];
        for (int n = 0; n < count; n++) {
            coordinates[n] = Sums.dot(inverse[n], load);
        }
        forRows((member, row) -> {
            for (int unknown = 0; unknown < x.size(); unknown++) {
                combine(coordinates, unknown, row, x.row(unknown, row));
            }
        });
        return coordinates;
    }

    /** Takes in what the last projection lacked of its solution, and leaves scratch space in its place. */
    void extend(Fields rest) {
        Matrix a = Objects.requireNonNull(matrix);
        double size = 0;
        for (int unknown = 0; unknown < rest.size(); unknown++) {
            size = Math.max(size, FieldMath.largestMagnitude(rest.get(unknown), team) / a.scale(unknown));
        }
        if (!(size >= Double.MIN_NORMAL)) {
            return;
        }
        if (count == vectors.size()) {
            vectors.add(zeros.get());
        }
        double factor = 1 / size;
        for (Field field : rest.list()) {
            Rows.update(field, team, (member, row, values) -> {
                for (int i = 0; i < values.length; i++) {
                    values[i] *= factor;
                }
            });
        }
        vectors.get(count).swap(rest);
        latest.getFirst()[count++] = size;
        reduce(count - 1);
    }

    @SuppressWarnings("ReferenceEquality") // A matrix never changes, and comparing entries would take a pass.
    boolean isOf(Matrix a) {
        return a == matrix;
    }

    void forget() {
        count = 0;
        latest.clear();
    }

    private void take(Matrix a) {
        matrix = a;
        weights = new double[a.shapes().size()];
        Arrays.setAll(
                weights, unknown -> 1 / (a.scale(unknown) * a.scale(unknown) * FieldScales.size(a, unknown, team)));
        reduce(0);
    }

    /** Finds the rows and columns of VᵀA V from one vector on, and inverts it. A singular one empties the span. */
    private void reduce(int first) {
        Matrix a = Objects.requireNonNull(matrix);
        boolean symmetric = a.isSymmetric();
        for (int column = symmetric ? first : 0; column < count; column++) {
            List<Field> vector = vectors.get(column).list();
            int from = column < first ? first : 0;
            int to = symmetric ? column + 1 : count;
            double[] negated = products(from, to, (member, unknown, row) -> {
                double[] image = scratchRow(member, 0);
                a.residual(unknown, row, zeroRow, vector, image);
                return image;
            });
            for (int n = from; n < to; n++) {
                reduced[n][column] = -negated[n];
                if (symmetric) {
                    reduced[column][n] = -negated[n];
                }
            }
        }
        double[][] copy = new double[count][];
        Arrays.setAll(copy, n -> Arrays.copyOf(reduced[n], count));
        DenseInverse found = DenseInverse.of(copy);
        if (found == null) {
            forget();
        } else {
            inverse = found.rows();
        }
    }

    /** The inner products of some of the basis with one vector, whose rows are each asked for once. */
    private double[] products(int from, int to, RowSource source) {
        forRows((member, row) -> {
            for (int unknown = 0; unknown < weights.length; unknown++) {
                double[] values = source.row(member, unknown, row);
                for (int n = from; n < to; n++) {
                    double part = weights[unknown] * Sums.dot(vectors.get(n).row(unknown, row), values);
                    parts[n][row] = unknown == 0 ? part : parts[n][row] + part;
                }
            }
        });
        double[] products = new double[count];
        for (int n = from; n < to; n++) {
            for (double part : parts[n]) {
                products[n] += part;
            }
        }
        return products;
    }

    /** Makes room, by shrinking the span to that of the latest solutions. */
    private void keepLatest() {
        List<double[]> axes = orthonormalLatest();
        forRows((member, row) -> {
            for (int unknown = 0; unknown < weights.length; unknown++) {
                for (int n = 0; n < axes.size(); n++) {
                    combine(axes.get(n), unknown, row, scratchRow(member, n));
                }
                for (int n = 0; n < axes.size(); n++) {
                    System.arraycopy(scratchRow(member, n), 0, vectors.get(n).row(unknown, row), 0, shape.nx());
                }
            }
        });
        for (double[] solution : latest) {
            double[] former = solution.clone();
            Arrays.setAll(solution, n -> n < axes.size() ? energy(axes.get(n), former) : 0);
        }
        count = axes.size();
    }

    /** Gram and Schmidt's method on the coordinates, twice over, since successive solutions are nearly parallel. */
    private List<double[]> orthonormalLatest() {
        List<double[]> axes = new ArrayList<>();
        for (double[] solution : latest) {
            double[] rest = solution.clone();
            for (int pass = 0; pass < 2; pass++) {
                axes.forEach(axis -> FieldMath.addTo(rest, -energy(axis, rest), axis));
            }
            double length = Math.sqrt(energy(rest, rest));
            if (length > DEPENDENT * Math.sqrt(energy(solution, solution))) {
                Arrays.setAll(rest, n -> rest[n] / length);
                axes.add(rest);
            }
        }
        return axes;
    }

    /** About xᵀA y, from their coordinates in a basis that is nearly conjugate. */
    private double energy(double[] x, double[] y) {
        double sum = 0;
        for (int n = 0; n < count; n++) {
            sum += Math.abs(reduced[n][n]) * x[n] * y[n];
        }
        return sum;
    }

    /** Four vectors at a time, which spares three in four of the stores. */
    private void combine(double[] coordinates, int unknown, int row, double[] into) {
        Arrays.fill(into, 0);
        int n = 0;
        for (; n + 4 <= count; n += 4) {
            addFour(coordinates, n, unknown, row, into);
        }
        for (; n < count; n++) {
            FieldMath.addTo(into, coordinates[n], vectors.get(n).row(unknown, row));
        }
    }

    private void addFour(double[] coordinates, int first, int unknown, int row, double[] into) {
        double c0 = coordinates[first];
        double c1 = coordinates[first + 1];
        double c2 = coordinates[first + 2];
        double c3 = coordinates[first + 3];
        double[] v0 = vectors.get(first).row(unknown, row);
        double[] v1 = vectors.get(first + 1).row(unknown, row);
        double[] v2 = vectors.get(first + 2).row(unknown, row);
        double[] v3 = vectors.get(first + 3).row(unknown, row);
        for (int i = 0; i < into.length; i++) {
            into[i] += (c0 * v0[i] + c1 * v1[i]) + (c2 * v2[i] + c3 * v3[i]);
        }
    }

    private double[] scratchRow(int member, int index) {
        double[][] rows = scratch.of(member);
        if (rows[index] == null) {
            rows[index] = new double[shape.nx()];
        }
        return rows[index];
    }

    private void forRows(RowWork work) {
        team.forRanges(shape.rows(), (4L + count) * weights.length * shape.nx(), (member, from, to) -> {
            for (int row = from; row < to; row++) {
                work.run(member, row);
            }
        });
    }

    @FunctionalInterface
    private interface RowWork {
        void run(int member, int row);
    }

    @FunctionalInterface
    private interface RowSource {
        double[] row(int member, int unknown, int row);
    }
}
