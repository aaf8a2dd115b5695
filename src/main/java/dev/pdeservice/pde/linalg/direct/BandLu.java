package dev.pdeservice.pde.linalg.direct;

import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.stencil.Subnormals;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Stencil;
import org.jspecify.annotations.Nullable;

/**
 * Gaussian elimination in a band, with rows scaled alike and threshold pivoting. With bandwidth w, row r holds columns
 * r − w to r + 2w, the last w for what exchanges bring in. Once it is eliminated, its first w places hold that step's
 * multipliers and its diagonal one over the pivot.
 */
final class BandLu extends Band {
    /** Rows are exchanged only for a pivot this much larger, since each exchange widens the band. */
    private static final double THRESHOLD = 2;

    /** A pivot this small in a row of size one is round-off. */
    private static final double SINGULAR = 0x1p-52;

    private final double[] rowScale;
    private final int[] exchanged;
    private final int[] reach;

    private BandLu(Numbering numbering, Team team) {
        super(numbering, Math.toIntExact(3 * numbering.bandwidth() + 1), team);
        rowScale = new double[size];
        exchanged = new int[size];
        reach = new int[size];
    }

    /** Null if a pivot vanishes. */
    static @Nullable BandLu factor(BlockStencil a, Numbering numbering, Team team) {
        BandLu band = new BandLu(numbering, team);
        for (int unknown = 0; unknown < a.diagonal().size(); unknown++) {
            band.add(a.diagonal().get(unknown), unknown, unknown, a.scale(unknown), numbering);
        }
        for (BlockStencil.Coupling coupling : a.couplings()) {
            band.add(coupling.stencil(), coupling.row(), coupling.column(), a.scale(coupling.column()), numbering);
        }
        band.scaleRows();
        return band.eliminate() ? band : null;
    }

    /** Each unknown is solved for in units of its scale, so that the choice of pivots does not depend on its units. */
    private void add(Stencil block, int equation, int unknown, double scale, Numbering numbering) {
        Numbering.Visitor entries = new Numbering.Visitor() {
            @Override
            public void excess(int node, double value) {
                int row = node + equation;
                page(row)[place(row, node + unknown)] += scale * value;
                rowScale[row] += scale * Math.abs(value);
            }

            @Override
            public void link(int lower, int upper, double forward, double backward) {
                addDifference(lower + equation, lower + unknown, upper + unknown, scale * forward);
                addDifference(upper + equation, upper + unknown, lower + unknown, scale * backward);
            }
        };
        for (int row = 0; row < block.shape().rows(); row++) {
            team.checkpoint();
            numbering.visit(block, row, entries);
        }
    }

    private void addDifference(int row, int own, int other, double weight) {
        double[] page = page(row);
        page[place(row, own)] += weight;
        page[place(row, other)] -= weight;
        rowScale[row] += Math.abs(weight);
    }

    private int place(int row, int column) {
        return start(row) + bandwidth + column - row;
    }

    private void scaleRows() {
        for (int row = 0; row < size; row++) {
            checkpointAt(row);
            double[] page = page(row);
            int at = start(row);
            if (rowScale[row] == 0) {
                page[at + bandwidth] = 1;
                continue;
            }
            // A power of two, so that scaling rounds nothing.
            double scale = Double.longBitsToDouble((1023L - Math.getExponent(rowScale[row])) << 52);
            rowScale[row] = scale;
            for (int j = 0; j <= 2 * bandwidth; j++) {
                page[at + j] *= scale;
            }
        }
    }

    private boolean eliminate() {
        int lastColumn = 0;
        for (int k = 0; k < size; k++) {
            checkpointAt(k);
            int below = Math.min(bandwidth, size - 1 - k);
            int chosen = pivotRow(k, below);
            lastColumn = Math.max(lastColumn, Math.min(size - 1, chosen + bandwidth));
            int length = lastColumn - k;
            double[] row = page(k);
            int diagonal = place(k, k);
            exchanged[k] = chosen;
            reach[k] = length;
            if (chosen != k) {
                exchange(row, diagonal, page(chosen), place(chosen, k), length + 1);
            }
            if (!(Math.abs(row[diagonal]) > SINGULAR)) {
                return false;
            }
            double inverse = 1 / row[diagonal];
            row[diagonal] = inverse;
            for (int j = 1; j <= below; j++) {
                double[] other = page(k + j);
                int at = place(k + j, k);
                double multiplier = Math.abs(other[at]) < 0x1p-400 ? 0 : -other[at] * inverse;
                row[diagonal - bandwidth + j - 1] = multiplier;
                if (multiplier != 0) {
                    addScaled(other, at + 1, multiplier, row, diagonal + 1, length);
                }
            }
        }
        return true;
    }

    private int pivotRow(int k, int below) {
        int chosen = k;
        double largest = THRESHOLD * Math.abs(page(k)[place(k, k)]);
        for (int row = k + 1; row <= k + below; row++) {
            double candidate = Math.abs(page(row)[place(row, k)]);
            if (candidate > largest) {
                largest = candidate;
                chosen = row;
            }
        }
        return chosen;
    }

    private static void exchange(double[] a, int aAt, double[] b, int bAt, int length) {
        for (int j = 0; j < length; j++) {
            double kept = a[aAt + j];
            a[aAt + j] = b[bAt + j];
            b[bAt + j] = kept;
        }
    }

    @Override
    boolean isIdle(int equation) {
        return rowScale[equation] == 0;
    }

    @Override
    void solve(double[] values) {
        for (int k = 0; k < size; k++) {
            values[k] *= rowScale[k];
        }
        for (int k = 0; k < size; k++) {
            checkpointAt(k);
            double value = values[exchanged[k]];
            values[exchanged[k]] = values[k];
            values[k] = value;
            if (Subnormals.cut(value) != 0) {
                addScaled(values, k + 1, value, page(k), start(k), Math.min(bandwidth, size - 1 - k));
            }
        }
        for (int k = size - 1; k >= 0; k--) {
            checkpointAt(k);
            double[] row = page(k);
            int diagonal = place(k, k);
            double value = (values[k] - Sums.dot(row, diagonal + 1, values, k + 1, reach[k])) * row[diagonal];
            values[k] = Subnormals.cut(value);
        }
    }
}
