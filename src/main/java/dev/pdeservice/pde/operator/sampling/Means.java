package dev.pdeservice.pde.operator.sampling;

import dev.pdeservice.pde.curve.Approximant;
import dev.pdeservice.pde.curve.Integrand;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Blend;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.geometry.Blends;
import java.util.Arrays;
import java.util.List;

/**
 * Averages a formula over values of the medium's unknown, at the nodes or on the links of one row at a time. With a
 * capacity that gives enthalpy, and with a conductivity the difference of Kirchhoff's variable.
 */
public final class Means {
    private final Mesh mesh;
    private final Integrand integrand;
    private final Blends blends;

    /** Sets out the formula's other arguments. */
    private final Sampler points;

    private final List<Sampler> weights;
    private final Scratch<Row> rows;

    Means(Medium medium, Integrand integrand, int site, Formula parent) {
        this.mesh = medium.mesh;
        this.integrand = integrand;
        this.blends = medium.blends(parent, site);
        this.points = medium.sampler(parent, site, new Sampler.ByVolume());
        this.weights = integrand.summands().stream()
                .map(summand -> medium.sampler(summand.weight(), site, new Sampler.ByVolume()))
                .toList();
        this.rows = new Scratch<>(medium.team, () -> new Row(medium));
    }

    /** Turns this member to a row, with time and the other unknowns as given. What it returned before is overwritten. */
    public Row row(int member, int row, double time, Values values) {
        Row turned = rows.of(member);
        turned.member = member;
        turned.first = mesh.node(row, 0);
        points.turnTo(member, row, time, values);
        for (int n = 0; n < weights.size(); n++) {
            if (!integrand.summands().get(n).weight().variables().isEmpty() || !turned.filled) {
                weights.get(n).fill(member, row, time, values, turned.weightRows[n]);
            }
        }
        turned.filled = true;
        return turned;
    }

    /** The means in one row. Where materials meet, they count by volume. */
    public final class Row {
        private final double[][] weightRows;
        private final Approximant.Cursor[] shapes;
        private int member;
        private int first;
        private boolean filled;

        private Row(Medium medium) {
            this.weightRows = new double[weights.size()][medium.mesh.shape().nx()];
            this.shapes = integrand.summands().stream()
                    .map(summand -> summand.shape().cursor())
                    .toArray(Approximant.Cursor[]::new);
        }

        /** Whether a mean over a wide interval costs little, as the formula's polynomial pieces are kept. */
        public boolean isCheap() {
            return weightRows.length > 0;
        }

        public void fill(double[] from, double[] to, double[] into) {
            if (weightRows.length == 0) {
                for (int i = 0; i < into.length; i++) {
                    into[i] = at(i, from[i], to[i]);
                }
                return;
            }
            Arrays.fill(into, 0);
            for (int n = 0; n < weightRows.length; n++) {
                integrand.summands().get(n).shape().addMeans(weightRows[n], from, to, into);
            }
        }

        /** The mean at one place; where the two values are equal, the formula's value. */
        public double at(int column, double from, double to) {
            double sum = 0;
            if (weightRows.length > 0) {
                for (int n = 0; n < weightRows.length; n++) {
                    double weight = weightRows[n][column];
                    sum += weight == 0 ? 0 : weight * shapes[n].mean(from, to);
                }
                return sum;
            }
            int entry = blends.firstFrom(first + column);
            if (blends.node(entry) != first + column) {
                return integrand.mean(arguments(column), from, to);
            }
            Blend blend = blends.blend(entry);
            for (int region = 0; region < blend.size(); region++) {
                sum += blend.share(region) * inRegion(column, blend.point(region), from, to);
            }
            return sum;
        }

        /** The mean in one of the materials that share a place. */
        double inRegion(int column, double[] point, double from, double to) {
            double[] arguments = arguments(column);
            System.arraycopy(point, 0, arguments, 0, mesh.dimensions());
            return integrand.mean(arguments, from, to);
        }

        /** The formula's arguments at a place. The array is reused. */
        public double[] arguments(int column) {
            return points.arguments(member, column);
        }
    }
}
