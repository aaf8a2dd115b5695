package dev.pdeservice.pde.linalg.sparse;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.LinearSolver;
import java.util.Arrays;
import java.util.List;

/**
 * Solves with factors. Going up the tree, each front gathers a short dense vector from the right-hand side and its
 * children; coming down, it takes its border's values from its parent. So the work is all in dense kernels.
 */
final class Substitution implements LinearSolver {
    /** Adding and subtracting this drops a value below 1e-289, which would decay into slow subnormal numbers. */
    private static final double SIEVE = 0x1p-908;

    private final Factors factors;
    private final AssemblyTree tree;

    /** D⁻¹ L⁻¹ b, by position. */
    private final double[] halfway;

    private final double[] stack;
    private final Scratch<double[]> tiles;

    /** The rows of all unknowns, of b on the way up and of x on the way down, and the factor of each row's unknown. */
    private final double[][] rows;

    private final double[] columnScales;
    private final AssemblyTree.FrontTask up = (member, front) -> forward(front);
    private final AssemblyTree.FrontTask down = this::backward;
    private volatile boolean finite;

    Substitution(Factors factors, Team team) {
        this.factors = factors;
        this.tree = factors.tree;
        this.halfway = new double[tree.ground];
        this.stack = new double[tree.stackLength];
        this.tiles = new Scratch<>(team, () -> new double[2 * Tiles.AREA]);
        this.rows = new double[tree.shapes.stream().mapToInt(Shape::rows).sum()][];
        this.columnScales = new double[rows.length];
    }

    @Override
    public Outcome solve(List<Field> b, List<Field> x) {
        finite = true;
        point(b);
        tree.visit(true, up);
        point(x);
        tree.visit(false, down);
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

    private void forward(Front front) {
        int start = front.stackAt;
        gather(front);
        for (Front child : front.children) {
            addBorder(child, start);
        }
        int[] exchanges = factors.exchanges(front);
        for (int k = 0; k < exchanges.length; k++) {
            double kept = stack[start + k];
            stack[start + k] = stack[start + exchanges[k]];
            stack[start + exchanges[k]] = kept;
        }
        solveLower(factors.lower[front.index], front.panels, front.tiles, start);
        System.arraycopy(stack, start, halfway, front.first, front.pivots);
    }

    private void gather(Front front) {
        int start = front.stackAt;
        for (int k = 0; k < front.pivots; k++) {
            int position = front.first + k;
            stack[start + k] = rows[tree.rowOf[position]][tree.placeOf[position]] * factors.rowScales[position];
        }
        Arrays.fill(stack, start + front.pivots, start + front.rows(), 0);
    }

    private void addBorder(Front child, int start) {
        int[] targets = child.rowsInParent;
        int border = child.stackAt + child.borderRow();
        for (int n = 0; n < targets.length; n++) {
            stack[start + targets[n]] += stack[border + n];
        }
    }

    private void solveLower(double[] l, int panels, int tileCount, int start) {
        double[] x = stack;
        int at = 0;
        for (int panel = 0; panel < panels; panel++) {
            int k = start + Tiles.SIDE * panel;
            int end = at + Tiles.AREA * (tileCount - panel);
            double x0 = x[k] + SIEVE - SIEVE;
            double x1 = x[k + 1] - l[at + 1] * x0 + SIEVE - SIEVE;
            double x2 = x[k + 2] - l[at + 2] * x0 - l[at + 6] * x1 + SIEVE - SIEVE;
            double x3 = x[k + 3] - l[at + 3] * x0 - l[at + 7] * x1 - l[at + 11] * x2 + SIEVE - SIEVE;
            x[k] = x0;
            x[k + 1] = x1;
            x[k + 2] = x2;
            x[k + 3] = x3;
            Tiles.CHOSEN.subtractColumns(l, at + Tiles.AREA, end, x, k + Tiles.SIDE);
            x[k] = x0 * l[at];
            x[k + 1] = x1 * l[at + 5];
            x[k + 2] = x2 * l[at + 10];
            x[k + 3] = x3 * l[at + 15];
            at = end;
        }
    }

    private void backward(int member, Front front) {
        int start = front.stackAt;
        int border = start + front.borderRow();
        System.arraycopy(halfway, front.first, stack, start, front.pivots);
        // The last of the border is the ground, which is zero like the padding.
        int known = front.border.length - 1;
        for (int n = 0; n < known; n++) {
            stack[border + n] = stack[front.parentStackAt + front.rowsInParent[n]];
        }
        for (int row = border + known; row < start + front.rows(); row++) {
            stack[row] = 0;
        }
        solveUpper(factors.upper(front), front.panels, front.tiles, start, tiles.of(member));
        scatter(front);
    }

    private void solveUpper(double[] u, int panels, int tileCount, int start, double[] tile) {
        double[] x = stack;
        int end = u.length;
        for (int panel = panels - 1; panel >= 0; panel--) {
            int k = start + Tiles.SIDE * panel;
            int at = end - Tiles.AREA * (tileCount - panel);
            Tiles.CHOSEN.sumProducts(u, at + Tiles.AREA, end, x, k + Tiles.SIDE, tile);
            double x3 = x[k + 3] - Tiles.columnSum(tile, 12);
            double x2 = x[k + 2] - Tiles.columnSum(tile, 8) - u[at + 11] * x3;
            double x1 = x[k + 1] - Tiles.columnSum(tile, 4) - u[at + 7] * x3 - u[at + 6] * x2;
            double x0 = x[k] - Tiles.columnSum(tile, 0) - u[at + 3] * x3 - u[at + 2] * x2 - u[at + 1] * x1;
            x[k] = x0 + SIEVE - SIEVE;
            x[k + 1] = x1 + SIEVE - SIEVE;
            x[k + 2] = x2 + SIEVE - SIEVE;
            x[k + 3] = x3 + SIEVE - SIEVE;
            end = at;
        }
    }

    private void scatter(Front front) {
        for (int k = 0; k < front.pivots; k++) {
            int position = front.first + k;
            int row = tree.rowOf[position];
            double value = stack[front.stackAt + k] * columnScales[row];
            if (factors.rowScales[position] != 0) {
                rows[row][tree.placeOf[position]] = value;
            }
            if (!Double.isFinite(value)) {
                finite = false;
            }
        }
    }
}
