package dev.pdeservice.pde.nonlinear;

import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.kernel.Team;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Anderson's acceleration (1965) of an iteration x → g(x). The next guess combines the last few results, with the weights
 * that sum to 1 and make the same combination of their defects x − g(x) least.
 */
public final class AndersonMixing {
    private static final int DEPTH = 5;

    /** How many fields it and its caller's guess take, for each unknown. */
    public static final int FIELDS = 2 * DEPTH + 1;

    /** Added to the diagonal of the normal equations, as a share of it, since late defects are nearly parallel. */
    private static final double RIDGE = 1e-8;

    /** An iteration that is slow to converge may be swinging, so its guesses stay this share of the way behind. */
    private static final double DAMPING = 0.3;

    private final Supplier<Fields> zeros;
    private final Team team;
    private final List<Fields> results = new ArrayList<>();
    private final List<Fields> defects = new ArrayList<>();
    private final double[][] products = new double[DEPTH][DEPTH];
    private int seen;

    AndersonMixing(Supplier<Fields> zeros, Team team) {
        this.zeros = zeros;
        this.team = team;
    }

    /** Starts another iteration. */
    void forget() {
        seen = 0;
    }

    /** Replaces a result by the next guess. Each unknown's defect counts relative to its scale. */
    void mix(Fields result, Fields defect, double[] scales) {
        int slot = seen++ % DEPTH;
        int count = Math.min(seen, DEPTH);
        if (slot == results.size()) {
            results.add(zeros.get());
            defects.add(zeros.get());
        }
        results.get(slot).copyFrom(result);
        for (int unknown = 0; unknown < scales.length; unknown++) {
            defects.get(slot).get(unknown).fill(0);
            FieldMath.addTo(defects.get(slot).get(unknown), 1 / scales[unknown], defect.get(unknown), team);
        }
        for (int other = 0; other < count; other++) {
            products[slot][other] = dot(defects.get(slot), defects.get(other));
            products[other][slot] = products[slot][other];
        }
        double[] weights = weights(count);
        double damping = seen > 2 * DEPTH ? DAMPING : 0;
        for (int index = 0; index < scales.length; index++) {
            int unknown = index;
            // Differences from the latest result leave a prescribed value exactly as it is.
            Rows.update(result.get(unknown), team, (member, row, into) -> {
                double[] latest = results.get(slot).row(unknown, row);
                for (int other = 0; other < weights.length; other++) {
                    double[] earlier = results.get(other).row(unknown, row);
                    double[] back = defects.get(other).row(unknown, row);
                    for (int i = 0; i < into.length; i++) {
                        into[i] += weights[other] * (earlier[i] - latest[i] + damping * scales[unknown] * back[i]);
                    }
                }
            });
        }
    }

    private double dot(Fields first, Fields second) {
        double sum = 0;
        for (int index = 0; index < first.size(); index++) {
            int unknown = index;
            sum += Rows.measure(
                            first.get(unknown).shape(),
                            team,
                            (member, row) -> Sums.dot(first.row(unknown, row), second.row(unknown, row)))
                    .sum();
        }
        return sum;
    }

    /** Solves products · weights = 1 by elimination, and scales the weights to sum to 1. None if that breaks down. */
    private double[] weights(int count) {
        double[][] rows = new double[count][count + 1];
        for (int row = 0; row < count; row++) {
            System.arraycopy(products[row], 0, rows[row], 0, count);
            rows[row][row] *= 1 + RIDGE;
            rows[row][count] = 1;
        }
        for (int pivot = 0; pivot < count; pivot++) {
            for (int row = 0; row < count; row++) {
                if (row != pivot) {
                    FieldMath.addTo(rows[row], -rows[row][pivot] / rows[pivot][pivot], rows[pivot]);
                }
            }
        }
        double[] weights = new double[count];
        double sum = 0;
        for (int row = 0; row < count; row++) {
            weights[row] = rows[row][count] / rows[row][row];
            sum += weights[row];
        }
        for (int row = 0; row < count; row++) {
            weights[row] /= sum;
        }
        return sum > 0 && Double.isFinite(sum) ? weights : new double[0];
    }
}
