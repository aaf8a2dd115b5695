package dev.pdeservice.pde.linalg.multigrid;

import dev.pdeservice.pde.kernel.Spans;
import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.kernel.Team;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One level of aggregation multigrid. Piecewise constant interpolation misjudges smooth errors, more with each level.
 * So a level runs two cycles and combines them as two Krylov steps would: Notay and Vassilevski's K-cycle.
 */
final class GraphLevel {
    /** A level runs two cycles only if it is this much smaller than the last that did, which keeps the cost linear. */
    private static final double SHRINKAGE = 2.5;

    /**
     * A longer Krylov step than this is a sign of an indefinite matrix, and the cycle's result is then left unscaled.
     */
    private static final double LONGEST_STEP = 16;

    /** The right-hand side, which {@link #solve} overwrites. */
    final double[] b;

    final double[] x;

    private final int size;
    private final int unknowns;
    private final GraphSweeps sweeps;
    private final double[] residual;
    private final double[] firstResidual;
    private final double[] second;
    private final int[] groups;
    private final @Nullable GraphLevel coarse;

    /** @param above the size of the nearest level above that runs two cycles, or of the finest; 0 for a plain V-cycle */
    GraphLevel(Graph graph, int above, Team team) {
        this.size = graph.size();
        this.unknowns = graph.unknowns();
        boolean linked = graph.neighbours().length > 0;
        boolean twice = linked && SHRINKAGE * size <= above;
        Grouping.Coarsening next = Grouping.coarsen(graph, false, team);
        this.groups = next.grouping().groups();
        this.coarse =
                linked && next.coarse().size() > 0 ? new GraphLevel(next.coarse(), twice ? size : above, team) : null;
        this.sweeps = new GraphSweeps(graph, team);
        int length = Math.multiplyExact(size, unknowns);
        this.b = new double[length];
        this.x = new double[length];
        this.residual = new double[length];
        this.firstResidual = new double[twice ? length : 0];
        this.second = new double[twice ? length : 0];
    }

    void solve() {
        cycle(b, x);
        if (second.length == 0) {
            return;
        }
        // With c the first cycle's answer, v = A c is b less its residual.
        double[] v = firstResidual;
        sweeps.residual(b, x, v);
        for (int i = 0; i < v.length; i++) {
            v[i] = b[i] - v[i];
        }
        double cv = Sums.dot(x, v);
        double first = Sums.dot(x, b) / cv;
        if (!(first > 0 && first < LONGEST_STEP)) {
            return;
        }
        Spans.CHOSEN.addScaled(b, 0, -first, v, 0, b.length);
        cycle(b, second);
        sweeps.residual(b, second, residual);
        // The new b is orthogonal to c. With d the second cycle's answer, choose the combination of c and d whose
        // residual is orthogonal to both.
        double db = Sums.dot(second, b);
        double overlap = -Sums.dot(x, residual) / cv;
        double step = db / (db - Sums.dot(second, residual) - overlap * Sums.dot(second, v));
        double length = Math.abs(step) < LONGEST_STEP * LONGEST_STEP ? step : 0;
        double kept = first - length * overlap;
        for (int i = 0; i < x.length; i++) {
            x[i] = kept * x[i] + length * second[i];
        }
    }

    private void cycle(double[] source, double[] solution) {
        Arrays.fill(solution, 0);
        smooth(source, solution);
        if (coarse != null) {
            sweeps.residual(source, solution, residual);
            Arrays.fill(coarse.b, 0);
            for (int unknown = 0; unknown < unknowns; unknown++) {
                coarse.restrict(groups, 0, size, residual, unknown * size, unknown);
            }
            coarse.solve();
            for (int unknown = 0; unknown < unknowns; unknown++) {
                coarse.prolong(groups, 0, size, solution, unknown * size, unknown);
            }
        }
        smooth(source, solution);
    }

    private void smooth(double[] source, double[] solution) {
        sweeps.sweep(source, solution, true);
        sweeps.sweep(source, solution, false);
    }

    /** Adds the residuals of some finer nodes to their groups' right-hand sides. */
    void restrict(int[] finerGroups, int first, int count, double[] values, int at, int unknown) {
        for (int i = 0; i < count; i++) {
            int group = finerGroups[first + i];
            if (group >= 0) {
                b[unknown * size + group] += values[at + i];
            }
        }
    }

    /** Adds their groups' solutions to some finer nodes. */
    void prolong(int[] finerGroups, int first, int count, double[] values, int at, int unknown) {
        for (int i = 0; i < count; i++) {
            int group = finerGroups[first + i];
            if (group >= 0) {
                values[at + i] += x[unknown * size + group];
            }
        }
    }
}
