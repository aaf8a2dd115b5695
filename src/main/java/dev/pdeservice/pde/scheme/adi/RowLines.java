package dev.pdeservice.pde.scheme.adi;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.direct.Thomas;
import dev.pdeservice.pde.linalg.direct.Tridiagonal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Solves (I + scale · rate · A) w = rhs along rows, where A is the first axis's part of the operator. Rows that share
 * their coefficients' arrays are factored once between them.
 */
final class RowLines {
    /** Rows that are solved together if their coefficients are equal. */
    static final int GROUP = 4;

    private final Team team;
    private final int length;
    private final Tridiagonal[] rows;
    private final Tridiagonal[] distinct;
    private final Scratch<Thomas> solvers;
    private final Team.RangeTask factoring = this::factor;
    private double scale = Double.NaN;

    RowLines(AxisPart part, Team team) {
        Shape shape = part.rate().shape();
        this.team = team;
        this.length = shape.nx();
        this.rows = new Tridiagonal[shape.rows()];
        // Lists compare arrays by identity.
        Map<List<double[]>, Tridiagonal> known = new HashMap<>();
        Arrays.setAll(
                rows,
                row -> known.computeIfAbsent(
                        List.of(
                                part.rate().row(row),
                                part.excess().row(row),
                                part.forward().row(row),
                                part.backward().row(row)),
                        arrays -> new Tridiagonal(1, arrays.get(0), arrays.get(1), arrays.get(2), arrays.get(3))));
        this.distinct = known.values().toArray(Tridiagonal[]::new);
        this.solvers = new Scratch<>(team, () -> new Thomas(rows[0], part.isCyclic(), shape.rows() == 1, team));
    }

    /** Factors the lines, unless they already are for this scale. */
    void prepare(double scale) {
        if (scale != this.scale) {
            this.scale = scale;
            team.forRanges(distinct.length, 10L * length, factoring);
        }
    }

    private void factor(int member, int from, int to) {
        for (int index = from; index < to; index++) {
            solvers.of(member).factor(distinct[index], scale);
        }
    }

    /** Turns the right-hand sides of some rows into their solutions. */
    void solve(int member, Field w, int first, int count) {
        // Values are compared, since which rows share an array may depend on the threads that built them.
        boolean together = count == GROUP;
        for (int row = first + 1; together && row < first + count; row++) {
            together = rows[row].hasSameValues(rows[first]);
        }
        if (together) {
            solvers.of(member).solveFour(rows[first], w, first);
            return;
        }
        for (int row = first; row < first + count; row++) {
            solvers.of(member).solve(rows[row], w.row(row), w.row(row));
        }
    }
}
