package dev.pdeservice.pde.linalg.sparse;

import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Team;
import java.util.Arrays;

/**
 * A front's numbers while it is eliminated, as L D U with unit triangles. The upper triangle is stored transposed, so one
 * set of kernels serves both, and a symmetric matrix needs only the lower. Elimination leaves the factors in the
 * pivots' panels, and in the rest the update that the parent takes.
 */
abstract sealed class FrontalMatrix permits CholeskyFront, LuFront {
    /** Panels that are eliminated before the rest is updated: enough to repay a pass, and few enough to stay in cache. */
    private static final int BLOCK = 16;

    /** A front with fewer tiles along its side is not worth sharing. */
    private static final int SHARED_TILES = 32;

    Front front = Front.NONE;
    double[] lower = {};
    double[] upper = {};

    /** The diagonal matrix D. */
    double[] pivots = {};

    /** One member's buffers for {@link Tiles#addProducts}. */
    static final class Operands {
        private final int[] sources = new int[Tiles.SIDE * BLOCK];
        private final double[] weights = new double[Tiles.AREA * BLOCK];
    }

    /** The longest triangle that it can hold without growing. */
    final int capacity() {
        return lower.length;
    }

    /** Becomes another front, which starts from the matrix's own entries in the pivots' panels. */
    abstract void start(Front next, Factors entries);

    /** Copies the pivots' panels to their place among the factors. */
    abstract void finish(Factors factors);

    final void turnTo(Front next) {
        front = next;
        pivots = pivots.length < next.borderRow() ? new double[next.borderRow()] : pivots;
        Arrays.fill(pivots, 0, next.borderRow(), 0);
    }

    /** A triangle of this front with some entries followed by zeros, in a former one's array if that is long enough. */
    final double[] triangle(double[] entries, double[] former) {
        int length = front.length();
        if (former.length < length) {
            return Arrays.copyOf(entries, length);
        }
        System.arraycopy(entries, 0, former, 0, entries.length);
        Arrays.fill(former, entries.length, length, 0);
        return former;
    }

    /** Adds a child's update. */
    abstract void add(FrontalMatrix child);

    /** Factors a panel that lacks the updates of those from {@code since} on. False if a pivot will not do. */
    abstract boolean factorPanel(int panel, int since, Operands operands);

    /** Takes from a panel the updates of those from {@code since} up to {@code until}. */
    abstract void updatePanel(int panel, int since, int until, Operands operands);

    /** False if a pivot will not do. */
    final boolean eliminate(int member, Scratch<Operands> scratch, Team team) {
        for (int first = 0; first < front.panels; first += BLOCK) {
            int since = first;
            int until = Math.min(first + BLOCK, front.panels);
            for (int panel = since; panel < until; panel++) {
                if (!factorPanel(panel, since, scratch.of(member))) {
                    return false;
                }
            }
            int rest = front.tiles - until;
            if (rest < SHARED_TILES) {
                updateRest(0, rest, since, until, scratch.of(member));
            } else {
                team.forRanges(
                        rest,
                        (long) rest * Tiles.SIDE * (until - since),
                        (worker, from, to) -> updateRest(from, to, since, until, scratch.of(worker)));
            }
        }
        return true;
    }

    /** Updates some of the panels after a block. Long and short ones alternate, so that equal ranges are equal work. */
    private void updateRest(int from, int to, int since, int until, Operands operands) {
        for (int index = from; index < to; index++) {
            updatePanel(index % 2 == 0 ? until + index / 2 : front.tiles - 1 - index / 2, since, until, operands);
        }
    }

    /** Updates a panel of one triangle by its own earlier columns, weighted by the other triangle's. */
    final void update(double[] own, double[] other, int panel, int since, int until, Operands operands) {
        int count = Tiles.SIDE * (until - since);
        for (int earlier = since; earlier < until; earlier++) {
            int tile = front.panelAt(earlier) + Tiles.AREA * (panel - earlier);
            for (int column = 0; column < Tiles.SIDE; column++) {
                int k = Tiles.SIDE * (earlier - since) + column;
                int at = tile + Tiles.SIDE * column;
                double factor = -pivots[Tiles.SIDE * earlier + column];
                operands.sources[k] = at;
                operands.weights[4 * k] = factor * other[at];
                operands.weights[4 * k + 1] = factor * other[at + 1];
                operands.weights[4 * k + 2] = factor * other[at + 2];
                operands.weights[4 * k + 3] = factor * other[at + 3];
            }
        }
        if (count > 0) {
            Tiles.CHOSEN.addProducts(
                    own, front.panelAt(panel), front.panelAt(panel + 1), operands.sources, operands.weights, count);
        }
    }

    /** Adds one triangle of a child's update, from the diagonal down. */
    final void addTriangle(double[] into, Front child, double[] update) {
        int[] rows = child.rowsInParent;
        int border = child.borderRow();
        for (int j = 0; j < rows.length; j++) {
            int target = front.columnAt(rows[j]);
            int source = child.columnAt(border + j) + Tiles.rowAt(border);
            for (int i = j; i < rows.length; i++) {
                into[target + Tiles.rowAt(rows[i])] += update[source + Tiles.rowAt(i)];
            }
        }
    }
}
