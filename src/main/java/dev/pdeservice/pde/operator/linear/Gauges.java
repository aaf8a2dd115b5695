package dev.pdeservice.pde.operator.linear;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Spans;
import dev.pdeservice.pde.operator.term.Flows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Time integrals of the few values that the boundary's flows depend on: the difference in u along each link of a
 * Dirichlet node, and u behind each other boundary face. A 3D grid has a few in each of very many rows and reads them
 * at every step, so they are packed into flat arrays.
 */
final class Gauges {
    /** A gauge's column, other row, other column and first integral. */
    private static final int ENTRIES = 4;

    private final Gauge[] gauges;
    private final int[] rowStart;
    private final int[] places;
    private final double[] integrals;

    /**
     * Reads u at some adjacent columns, less u at as many other places unless {@code otherColumn} is −1.
     *
     * @param inlets the boundary face of each column, which turns its reading into a flow; if there are none, the
     *     inflow is the weight times the reading
     */
    record Gauge(
            int column,
            int otherRow,
            int otherColumn,
            int width,
            int boundary,
            double weight,
            List<LinearBoundaryFace> inlets) {
        static Gauge at(LinearBoundaryFace inlet) {
            return new Gauge(inlet.column(), 0, -1, 1, 0, 0, List.of(inlet));
        }

        static Gauge dirichlet(int column, int otherRow, int otherColumn, int boundary, double weight) {
            return new Gauge(column, otherRow, otherColumn, 1, boundary, weight, List.of());
        }

        /** Joins the gauges that are alike and side by side, as all are along a plain side. */
        static Gauge[] joined(List<Gauge> row) {
            List<Gauge> joined = new ArrayList<>();
            for (int from = 0, to; from < row.size(); from = to) {
                Gauge first = row.get(from);
                to = from + 1;
                while (to < row.size() && row.get(to).repeats(first, to - from)) {
                    to++;
                }
                joined.add(to - from == 1 ? first : first.widened(row.subList(from, to)));
            }
            return joined.toArray(Gauge[]::new);
        }

        private boolean repeats(Gauge first, int shift) {
            return column == first.column + shift
                    && inlets.isEmpty() == first.inlets.isEmpty()
                    && otherColumn == (first.otherColumn < 0 ? -1 : first.otherColumn + shift)
                    && otherRow == first.otherRow
                    && boundary == first.boundary
                    && weight == first.weight;
        }

        private Gauge widened(List<Gauge> parts) {
            List<LinearBoundaryFace> all = inlets.isEmpty()
                    ? inlets
                    : parts.stream().map(part -> part.inlets.get(0)).toList();
            return new Gauge(column, otherRow, otherColumn, parts.size(), boundary, weight, all);
        }
    }

    Gauges(Gauge[][] rows) {
        this.rowStart = new int[rows.length + 1];
        for (int row = 0; row < rows.length; row++) {
            rowStart[row + 1] = rowStart[row] + rows[row].length;
        }
        this.gauges = Arrays.stream(rows).flatMap(Arrays::stream).toArray(Gauge[]::new);
        this.places = new int[ENTRIES * (gauges.length + 1)];
        for (int n = 0; n < gauges.length; n++) {
            places[ENTRIES * n] = gauges[n].column;
            places[ENTRIES * n + 1] = gauges[n].otherRow;
            places[ENTRIES * n + 2] = gauges[n].otherColumn;
            places[ENTRIES * (n + 1) + 3] = firstIntegral(n) + gauges[n].width;
        }
        this.integrals = new double[firstIntegral(gauges.length)];
    }

    private int firstIntegral(int gauge) {
        return places[ENTRIES * gauge + 3];
    }

    /** Most gauges are one column wide, so the first column is read without entering a loop. */
    void integrate(int row, Field field, double duration) {
        double[] u = field.row(row);
        for (int n = rowStart[row]; n < rowStart[row + 1]; n++) {
            int column = places[ENTRIES * n];
            int otherColumn = places[ENTRIES * n + 2];
            int first = firstIntegral(n);
            int width = firstIntegral(n + 1) - first;
            if (otherColumn < 0) {
                integrals[first] += duration * u[column];
                if (width > 1) {
                    Spans.CHOSEN.addScaled(integrals, first + 1, duration, u, column + 1, width - 1);
                }
                continue;
            }
            double[] other = field.row(places[ENTRIES * n + 1]);
            integrals[first] += duration * (u[column] - other[otherColumn]);
            for (int i = 1; i < width; i++) {
                integrals[first + i] += duration * (u[column + i] - other[otherColumn + i]);
            }
        }
    }

    /** Books what passed over a time, and starts again from zero. */
    void post(double duration, Flows ledger) {
        for (int n = 0; n < gauges.length; n++) {
            Gauge gauge = gauges[n];
            if (!gauge.inlets.isEmpty()) {
                for (int i = 0; i < gauge.width; i++) {
                    gauge.inlets.get(i).post(duration, integrals[firstIntegral(n) + i], ledger);
                }
                continue;
            }
            double net = 0;
            double gross = 0;
            for (int i = firstIntegral(n); i < firstIntegral(n + 1); i++) {
                net += integrals[i];
                gross += Math.abs(integrals[i]);
            }
            ledger.addInflow(gauge.boundary, gauge.weight * net);
            ledger.addTurnover(Math.abs(gauge.weight) * gross);
        }
        Arrays.fill(integrals, 0);
    }
}
