package dev.pdeservice.pde.linalg;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the solvers ask of a stencil, one row of nodes at a time. */
public final class StencilRows {
    private StencilRows() {}

    /** Writes b − A u for one row. {@code into} may be {@code b}. */
    public static void residual(Stencil a, int row, double[] b, Field u, double[] into) {
        StencilProduct.residual(a, b, u, row, into, 0, a.shape().nx());
        FarLinks far = a.far();
        if (far != null) {
            far.subtractFrom(row, u, into);
        }
    }

    /** Shows one row's entries that are not zero, as those of a block whose columns belong to an unknown. */
    static void entries(Stencil a, int row, int column, Matrix.EntryVisitor visitor) {
        Shape shape = a.shape();
        int nx = shape.nx();
        double[] excess = a.excess().row(row);
        FarLinks far = a.far();
        Neighbours x = Neighbours.along(0, a, row);
        Neighbours y = Neighbours.along(1, a, row);
        Neighbours z = Neighbours.along(2, a, row);
        for (int i = 0; i < nx; i++) {
            double diagonal = far == null ? excess[i] : excess[i] + far.entries(row, i, column, visitor);
            diagonal += x == null ? 0 : x.show(i, i == 0 ? nx - 1 : i - 1, i == nx - 1 ? 0 : i + 1, column, visitor);
            diagonal += y == null ? 0 : y.show(i, i, i, column, visitor);
            diagonal += z == null ? 0 : z.show(i, i, i, column, visitor);
            if (diagonal != 0) {
                visitor.entry(i, column, row * nx + i, diagonal);
            }
        }
    }

    /** A row's links along one axis, and the first nodes of the rows that they lead to. */
    private record Neighbours(double[] backward, int previous, double[] forward, int next) {
        /** Null if there are none along that axis. */
        static @Nullable Neighbours along(int axis, Stencil a, int row) {
            Shape shape = a.shape();
            if (axis >= shape.dimensions() || shape.size(axis) == 1) {
                return null;
            }
            int previous = axis == 0 ? row : shape.previous(row, axis);
            int next = axis == 0 ? row : shape.next(row, axis);
            return new Neighbours(
                    a.backward().get(axis).row(previous),
                    previous * shape.nx(),
                    a.forward().get(axis).row(row),
                    next * shape.nx());
        }

        /** Shows one node's two entries, and returns their share of its diagonal. */
        double show(int i, int before, int after, int column, Matrix.EntryVisitor visitor) {
            if (forward[i] != 0) {
                visitor.entry(i, column, next + after, -forward[i]);
            }
            if (backward[before] != 0) {
                visitor.entry(i, column, previous + before, -backward[before]);
            }
            return forward[i] + backward[before];
        }
    }

    /** Adds the sizes of each node's excess and links: its diagonal if none is negative, and zero if it is idle. */
    public static void addSizes(Stencil a, int row, double[] into) {
        Shape shape = a.shape();
        int last = shape.nx() - 1;
        addSizes(a.excess().row(row), into);
        FarLinks far = a.far();
        if (far != null) {
            far.addSums(row, 0, 1, into);
        }
        if (last > 0) {
            double[] forward = a.forward().get(0).row(row);
            double[] backward = a.backward().get(0).row(row);
            into[0] += Math.abs(forward[0]) + Math.abs(backward[last]);
            for (int i = 1; i <= last; i++) {
                into[i] += Math.abs(forward[i]) + Math.abs(backward[i - 1]);
            }
        }
        for (int axis = 1; axis < shape.dimensions(); axis++) {
            if (shape.size(axis) > 1) {
                addSizes(a.forward().get(axis).row(row), into);
                addSizes(a.backward().get(axis).row(shape.previous(row, axis)), into);
            }
        }
    }

    private static void addSizes(double[] values, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] += Math.abs(values[i]);
        }
    }

    /** One over the {@linkplain Matrix#addSizes size} of each of an unknown's equations, and zero at idle nodes. */
    public static Field inverseSizes(Matrix a, int unknown, Team team) {
        return derive(a.shapes().get(unknown), team, (row, into) -> {
            a.addSizes(unknown, row, into);
            for (int i = 0; i < into.length; i++) {
                into[i] = into[i] == 0 ? 0 : 1 / into[i];
            }
        });
    }

    /** Whether a row's equations are made of the very same arrays as those of the row before it. */
    static boolean repeatsPrevious(Stencil a, int row) {
        Shape shape = a.shape();
        if (row == 0 || !sameArray(a.excess(), row, row - 1)) {
            return false;
        }
        for (int axis = 0; axis < shape.dimensions(); axis++) {
            Field backward = a.backward().get(axis);
            if (!sameArray(a.forward().get(axis), row, row - 1)
                    || !sameArray(backward, row, row - 1)
                    || (axis > 0 && !sameArray(backward, shape.previous(row, axis), shape.previous(row - 1, axis)))) {
                return false;
            }
        }
        return true;
    }

    @SuppressWarnings("ArrayEquals")
    public static boolean sameArray(Field field, int row, int other) {
        return field.row(row) == field.row(other);
    }

    /** A field to be read only, in which neighbouring rows that come out alike share an array. */
    public static Field derive(Shape shape, Team team, Filler<double[]> filler) {
        return derive(shape, 1, 0, team, (row, into) -> filler.fill(row, into[0]))
                .get(0);
    }

    /** Several such fields at once. The filler finds its scratch rows after those that it is to fill. */
    public static List<Field> derive(Shape shape, int count, int scratch, Team team, Filler<double[][]> filler) {
        double[][][] rows = new double[count][shape.rows()][];
        team.forRanges(shape.rows(), 2L * count * shape.nx(), (member, from, to) -> {
            double[][] values = new double[count + scratch][shape.nx()];
            for (int row = from; row < to; row++) {
                filler.fill(row, values);
                for (int field = 0; field < count; field++) {
                    boolean repeats = row > from && Arrays.equals(values[field], rows[field][row - 1]);
                    rows[field][row] = repeats ? rows[field][row - 1] : values[field].clone();
                    Arrays.fill(values[field], 0);
                }
            }
        });
        return Arrays.stream(rows)
                .map(field -> Field.ofRows(shape, row -> field[row]))
                .toList();
    }

    /** Zeros, allocated between checkpoints and on all the team's threads. */
    public static Field zeros(Shape shape, Team team) {
        double[][] rows = new double[shape.rows()][];
        team.forRanges(rows.length, shape.nx(), (member, from, to) -> {
            for (int row = from; row < to; row++) {
                rows[row] = new double[shape.nx()];
            }
        });
        return Field.ofRows(shape, row -> rows[row]);
    }

    /** Fills one row, which starts as zeros. */
    @FunctionalInterface
    public interface Filler<T> {
        void fill(int row, T into);
    }
}
