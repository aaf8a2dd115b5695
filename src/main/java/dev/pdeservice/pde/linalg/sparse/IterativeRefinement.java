package dev.pdeservice.pde.linalg.sparse;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.Matrix;
import java.util.List;

/**
 * Checks each solution against the matrix itself, and corrects it until every unknown has settled on its own scale. A
 * matrix on which that fails is numerically singular. Stable factors that once needed no correction are then trusted.
 */
final class IterativeRefinement implements LinearSolver {
    /** A correction below this share of the solution ends the refinement. */
    private static final double SETTLED = 1e-11;

    /** The largest last correction of a refinement that round-off has stalled. */
    private static final double ACCEPTABLE = 1e-7;

    /** An unknown this much smaller than the largest, once they are equilibrated, may be what is left of a cancellation. */
    private static final double VANISHING = 1e-7;

    /** Factors with no larger multiplier are stable, so that one accurate solve vouches for the next. */
    private static final double MODEST_GROWTH = 100;

    private final Factors factors;
    private final LinearSolver direct;
    private final Team team;
    private Matrix matrix;
    private List<Field> residual = List.of();
    private List<Field> solution = List.of();
    private boolean trusted;

    IterativeRefinement(Matrix matrix, Factors factors, Team team) {
        this.matrix = matrix;
        this.factors = factors;
        this.direct = new Substitution(factors, team);
        this.team = team;
    }

    Factors factors() {
        return factors;
    }

    /** Hears that the factors are now those of this matrix. Monotone ones need no check. */
    IterativeRefinement of(Matrix factored) {
        matrix = factored;
        trusted = factors.isMonotone();
        return this;
    }

    private List<Field> zeros() {
        return matrix.shapes().stream().map(shape -> Field.zeros(shape, team)).toList();
    }

    @Override
    public Outcome solve(List<Field> b, List<Field> x) {
        if (trusted) {
            return direct.solve(b, x);
        }
        if (solution.isEmpty()) {
            residual = zeros();
            solution = zeros();
        }
        // An earlier matrix may have left values at nodes that are now idle.
        solution.forEach(field -> field.fill(0));
        // A coupling may read an idle node, where the correction is zero whatever x holds.
        if (!direct.solve(b, solution).converged()) {
            return Outcome.direct(false);
        }
        boolean solved = refine(b);
        AssemblyTree tree = factors.tree;
        for (int index = 0; index < x.size(); index++) {
            int[] positions = tree.positions[index];
            Field found = solution.get(index);
            Rows.update(x.get(index), team, (member, row, into) -> {
                for (int i = 0; i < into.length; i++) {
                    int position = positions[row * into.length + i];
                    into[i] = position < 0 || factors.rowScales[position] == 0 ? into[i] : found.row(row)[i];
                }
            });
        }
        return Outcome.direct(solved);
    }

    private boolean refine(List<Field> b) {
        // Shifted factors may leave a first solution with no correct digit, and yet converge from there.
        double former = Double.POSITIVE_INFINITY;
        for (int pass = 0; ; pass++) {
            for (int index = 0; index < b.size(); index++) {
                int unknown = index;
                Rows.update(
                        residual.get(unknown),
                        team,
                        (member, row, into) ->
                                matrix.residual(unknown, row, b.get(unknown).row(row), solution, into));
            }
            direct.solve(residual, residual);
            for (int unknown = 0; unknown < b.size(); unknown++) {
                FieldMath.addTo(solution.get(unknown), 1, residual.get(unknown), team);
            }
            double change = change(0);
            if (change <= SETTLED) {
                // A change of exactly zero, as for a right-hand side of zero, says nothing of the factors.
                trusted = pass == 0 && change > 0 && factors.growth() <= MODEST_GROWTH;
                return true;
            }
            if (!(change < former / 4)) {
                double mild = change(VANISHING);
                if (mild <= ACCEPTABLE || !(mild < former / 4)) {
                    return mild <= ACCEPTABLE;
                }
                change = mild;
            }
            former = change;
        }
    }

    /** The largest last correction, as a share of its own unknown plus a share of the largest one. */
    private double change(double shareOfLargest) {
        double[] scales = factors.columnScales;
        double[] sizes = new double[scales.length];
        double largest = 0;
        for (int unknown = 0; unknown < sizes.length; unknown++) {
            sizes[unknown] = FieldMath.largestMagnitude(solution.get(unknown), team) / scales[unknown];
            largest = Math.max(largest, sizes[unknown]);
        }
        double worst = 0;
        for (int unknown = 0; unknown < sizes.length; unknown++) {
            double correction = FieldMath.largestMagnitude(residual.get(unknown), team) / scales[unknown];
            worst = Math.max(worst, correction / (sizes[unknown] + shareOfLargest * largest + Double.MIN_NORMAL));
        }
        return worst;
    }
}
