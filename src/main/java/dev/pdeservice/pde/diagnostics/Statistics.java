package dev.pdeservice.pde.diagnostics;

import dev.pdeservice.pde.kernel.Extremes;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.operator.NodalCoefficients;
import dev.pdeservice.pde.operator.Operator;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Extremes, means and norms of one unknown. */
final class Statistics {
    private final Operator operator;
    private final Field u;
    private final Team team;

    Statistics(Operator operator, Field u, Team team) {
        this.operator = operator;
        this.u = u;
        this.team = team;
    }

    /** The extremes are over the nodes that results show, and the integral over the whole body. */
    record Totals(double min, double max, double integral, double volume, int minNode, int maxNode) {}

    Totals totals() {
        double[][] rows = new double[4][u.shape().rows()];
        Scratch<double[]> scratch = Scratch.ofRows(team, u.shape());
        Rows.update(u, team, (member, row, values) -> {
            double[] weight = operator.geometry().weight().row(row);
            rows[2][row] = Sums.dot(weight, values);
            Sums.netAndGross(weight, (net, gross) -> rows[3][row] = net);
            if (operator.geometry().isWhole()) {
                rows[0][row] = 0.0 - Extremes.CHOSEN.greatest(values, 0, -1);
                rows[1][row] = Extremes.CHOSEN.greatest(values, 0, 1);
                return;
            }
            double[] shown = scratch.of(member);
            System.arraycopy(values, 0, shown, 0, values.length);
            operator.geometry().hideOutside(row, shown);
            DoubleSummaryStatistics seen =
                    Arrays.stream(shown).filter(Double::isFinite).summaryStatistics();
            rows[0][row] = seen.getMin();
            rows[1][row] = seen.getMax();
        });
        double min = Arrays.stream(rows[0]).min().orElseThrow();
        double max = Arrays.stream(rows[1]).max().orElseThrow();
        return new Totals(
                min,
                max,
                Arrays.stream(rows[2]).sum(),
                Arrays.stream(rows[3]).sum(),
                nodeOf(min, rows[0]),
                nodeOf(max, rows[1]));
    }

    /** The first node that shows an extreme, given each row's own. */
    private int nodeOf(double extreme, double[] ofRows) {
        Mesh mesh = operator.geometry().mesh();
        int row = IntStream.range(0, ofRows.length)
                .filter(n -> ofRows[n] == extreme)
                .findFirst()
                .orElse(0);
        return IntStream.range(mesh.node(row, 0), mesh.node(row + 1, 0))
                .filter(node ->
                        mesh.get(u, node) == extreme && operator.geometry().isShown(node))
                .findFirst()
                .orElse(0);
    }

    /** Over the nodes that results show. */
    FieldSummary.ErrorNorms error(Quantity exact, double time) {
        NodalCoefficients truth = new NodalCoefficients(operator, exact);
        double[][] rows = new double[4][u.shape().rows()];
        Scratch<double[]> scratch = Scratch.ofRows(team, u.shape());
        Rows.update(u, team, (member, row, values) -> {
            double[] weight = operator.geometry().weight().row(row);
            double[] expected = scratch.of(member);
            truth.fillShown(member, row, time, expected);
            double sum = 0;
            double squares = 0;
            double max = 0;
            double volume = 0;
            for (int i = 0; i < values.length; i++) {
                double error = Math.abs(values[i] - expected[i]);
                if (!Double.isNaN(error)) {
                    sum += weight[i] * error;
                    squares += weight[i] * error * error;
                    max = error > max ? error : max;
                    volume += weight[i];
                }
            }
            rows[0][row] = sum;
            rows[1][row] = squares;
            rows[2][row] = max;
            rows[3][row] = volume;
        });
        double volume = Arrays.stream(rows[3]).sum();
        return new FieldSummary.ErrorNorms(
                Arrays.stream(rows[0]).sum() / volume,
                Math.sqrt(Arrays.stream(rows[1]).sum() / volume),
                Arrays.stream(rows[2]).max().orElseThrow());
    }
}
