package dev.pdeservice.pde.system;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.operator.Operator;
import java.util.Arrays;

/** The least and greatest of some values. */
public record Extent(double low, double high) {
    public static final Extent EMPTY = new Extent(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    /** Over all nodes; NaN if a value is not finite. */
    static Extent of(Field field, Team team) {
        Ranges ranges = new Ranges(1, team);
        team.forRanges(field.shape().rows(), 4L * field.shape().nx(), (member, from, to) -> {
            for (int row = from; row < to; row++) {
                ranges.include(0, member, field.row(row));
            }
        });
        return ranges.get(0);
    }

    /** Over the nodes that have a share of the body. */
    public static Extent of(Operator operator, Field field, Team team) {
        if (operator.geometry().isWhole()) {
            return of(field, team);
        }
        Field weight = operator.geometry().weight();
        double[] lows = new double[field.shape().rows()];
        double high = Rows.measure(field.shape(), team, (member, row) -> {
                    double[] values = field.row(row);
                    double[] weights = weight.row(row);
                    double least = Double.POSITIVE_INFINITY;
                    double greatest = Double.NEGATIVE_INFINITY;
                    for (int i = 0; i < values.length; i++) {
                        if (weights[i] > 0) {
                            least = values[i] < least ? values[i] : least;
                            greatest = values[i] > greatest ? values[i] : greatest;
                        }
                    }
                    lows[row] = least;
                    return greatest;
                })
                .reduce(Double.NEGATIVE_INFINITY, Math::max);
        return new Extent(Arrays.stream(lows).reduce(Double.POSITIVE_INFINITY, Math::min), high);
    }

    public Extent union(Extent other) {
        return new Extent(Math.min(low, other.low), Math.max(high, other.high));
    }

    public boolean contains(Extent other) {
        return low <= other.low && other.high <= high;
    }

    public double range() {
        return Math.max(0, high - low);
    }

    public double magnitude() {
        return low > high ? 0 : Math.max(Math.abs(low), Math.abs(high));
    }
}
