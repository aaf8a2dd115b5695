package dev.pdeservice.pde.linalg.sparse;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.LinearSolver;
import java.util.Arrays;
import java.util.List;

/**
 * Solves with factors. Going up the tree, each front sums a short dense vector from its children; coming
 * down, it takes its border's values from its parent. So the work is all in dense kernels. Most fronts are so small that
 * starting a loop costs as much as running it, so the fields are read and written in long loops of their own.
 */
final class Substitution implements LinearSolver {
    /** Adding and subtracting this drops a value below 1e-289, which would decay into slow subnormal numbers. */
    private static final double SIEVE = 0x1p-908;

    private final Factors factors;
    private final AssemblyTree tree;

    /** By position: b, then D⁻¹ L⁻¹ b, then x. Only the root's last tile is not full, and is padded with zeros. */
    private final double[] values;

    private final double[] stack;
    private final Scratch<double[]> tiles;

    /** The rows of all unknowns, of b on the way up and of x on the way down, and the factor of each row's unknown. */
    private final double[][] rows;

    private final double[] columnScales;
    private final AssemblyTree.FrontTask up = (member, front) -> forward(front);
    private final AssemblyTree.FrontTask down = this::backward;
    private final Team.RangeTask gathering = (member, from, to) -> gather(from, to);
    private final Team.RangeTask scattering = (member, from, to) -> scatter(from, to);
    private final Team team;
    private volatile boolean finite;

    Substitution(Factors factors, Team team) {
        this.factors = factors;
        this.tree = factors.tree;
        this.team = team;
        this.values = new double[tree.ground + Tiles.SIDE];
        this.stack = new double[tree.stackLength];
        this.tiles = new Scratch<>(team, () -> new double[2 * Tiles.AREA]);
        this.rows = new double[tree.shapes.stream().mapToInt(Shape::rows).sum()][];
        this.columnScales = new double[rows.length];
    }

    @Override
    public Outcome solve(List<Field> b, List<Field> x) {
        finite = true;
        point(b);
        team.forRanges(tree.ground, 4, gathering);
        Arrays.fill(values, tree.ground, values.length, 0);
        tree.visit(true, up);
        tree.visit(false, down);
        point(x);
        team.forRanges(tree.ground, 4, scattering);
        return Outcome.direct(finite);
    }

    private void point(List<Field> fields) {
        int index = 0;
        for (int unknown = 0; unknown < fields.size(); unknown++) {
            Field field = fields.get(unknown);
            for (int row = 0; row < field.shape().rows(); row++) {
                columnScales[index] = factors.columnScales[unknown];
                rows[index++] = field.row(row);
            }
        }
    }

    private void gather(int from, int to) {
        for (int position = from; position < to; position++) {
            values[position] = rows[tree.rowOf[position]][tree.placeOf[position]] * factors.rowScales[position];
        }
    }

    private void forward(Front front) {
        int start = front.stackAt;
        Arrays.fill(stack, start, start + front.rows(), 0);
        for (Front child : front.children) {
            addBorder(child, start);
        }
        int[] exchanges = factors.exchanges(front);
        for (int k = 0; k < exchanges.length; k++) {
            if (exchanges[k] != k) {
                swap(stack, start + k, start + exchanges[k]);
                swap(values, front.first + k, front.first + exchanges[k]);
            }
        }
        solveLower(factors.lower[front.index], front.panels, front.tiles, start, front.first);
    }

    private static void swap(double[] numbers, int one, int other) {
        double kept = numbers[one];
        numbers[one] = numbers[other];
        numbers[other] = kept;
    }

    private void addBorder(Front child, int start) {
        int[] targets = child.rowsInParent;
        int border = child.stackAt + child.borderRow();
        for (int n = 0; n < targets.length; n++) {
            stack[start + targets[n]] += stack[border + n];
        }
    }

    private void solveLower(double[] l, int panels, int tileCount, int start, int first) {
        double[] x = stack;
        double[] b = values;
        int at = 0;
        for (int panel = 0; panel < panels; panel++) {
            int k = start + Tiles.SIDE * panel;
            int own = first + Tiles.SIDE * panel;
            int end = at + Tiles.AREA * (tileCount - panel);
            double x0 = b[own] + x[k];
            double x1 = b[own + 1] + x[k + 1] - l[at + 1] * x0;
            double x2 = b[own + 2] + x[k + 2] - l[at + 2] * x0 - l[at + 6] * x1;
            double x3 = b[own + 3] + x[k + 3] - l[at + 3] * x0 - l[at + 7] * x1 - l[at + 11] * x2;
            x[k] = x0 + SIEVE - SIEVE;
            x[k + 1] = x1 + SIEVE - SIEVE;
            x[k + 2] = x2 + SIEVE - SIEVE;
            x[k + 3] = x3 + SIEVE - SIEVE;
            b[own] = x[k] * l[at];
            b[own + 1] = x[k + 1] * l[at + 5];
            b[own + 2] = x[k + 2] * l[at + 10];
            b[own + 3] = x[k + 3] * l[at + 15];
            Tiles.CHOSEN.subtractColumns(l, at + Tiles.AREA, end, x, k + Tiles.SIDE);
            at = end;
        }
    }

    private void backward(int member, Front front) {
        int start = front.stackAt;
        int border = start + front.borderRow();
        // The last tile ends with the ground and the padding, which are zero.
        int end = start + front.rows();
        stack[end - 4] = 0;
        stack[end - 3] = 0;
        stack[end - 2] = 0;
        stack[end - 1] = 0;
        int known = front.border.length - 1;
        for (int n = 0; n < known; n++) {
            stack[border + n] = stack[front.parentStackAt + front.rowsInParent[n]];
        }
        solveUpper(factors.upper(front), front.panels, front.tiles, start, front.first, tiles.of(member));
    }

    private void solveUpper(double[] u, int panels, int tileCount, int start, int first, double[] tile) {
        double[] x = stack;
        double[] b = values;
        int end = u.length;
        for (int panel = panels - 1; panel >= 0; panel--) {
            int k = start + Tiles.SIDE * panel;
            int own = first + Tiles.SIDE * panel;
            int at = end - Tiles.AREA * (tileCount - panel);
            Tiles.CHOSEN.sumProducts(u, at + Tiles.AREA, end, x, k + Tiles.SIDE, tile);
            double x3 = b[own + 3] - Tiles.columnSum(tile, 12);
            double x2 = b[own + 2] - Tiles.columnSum(tile, 8) - u[at + 11] * x3;
            double x1 = b[own + 1] - Tiles.columnSum(tile, 4) - u[at + 7] * x3 - u[at + 6] * x2;
            double x0 = b[own] - Tiles.columnSum(tile, 0) - u[at + 3] * x3 - u[at + 2] * x2 - u[at + 1] * x1;
            x[k] = x0 + SIEVE - SIEVE;
            x[k + 1] = x1 + SIEVE - SIEVE;
            x[k + 2] = x2 + SIEVE - SIEVE;
            x[k + 3] = x3 + SIEVE - SIEVE;
            b[own] = x[k];
            b[own + 1] = x[k + 1];
            b[own + 2] = x[k + 2];
            b[own + 3] = x[k + 3];
            end = at;
        }
    }

    private void scatter(int from, int to) {
        for (int position = from; position < to; position++) {
            int row = tree.rowOf[position];
            double value = values[position] * columnScales[row];
            if (factors.rowScales[position] != 0) {
                rows[row][tree.placeOf[position]] = value;
            }
            if (!Double.isFinite(value)) {
                finite = false;
            }
        }
    }
}
