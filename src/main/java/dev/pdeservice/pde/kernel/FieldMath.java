package dev.pdeservice.pde.kernel;

import java.util.List;
import java.util.function.Supplier;

/** Arithmetic on whole fields. */
public final class FieldMath {
    private FieldMath() {}

    /** factor·field, keeping shared rows shared. */
    public static Field scaled(Field field, double factor, Team team) {
        return scaled(field, factor, team, () -> new double[field.shape().nx()]);
    }

    /** The same in rows that a supplier gives. */
    public static Field scaled(Field field, double factor, Team team, Supplier<double[]> blanks) {
        return Rows.derived(List.of(field), team, blanks, (member, row, into) -> {
            double[] source = field.row(row);
            for (int i = 0; i < into.length; i++) {
                into[i] = factor * source[i];
            }
        });
    }

    /** first + factor·second, keeping shared rows shared. */
    public static Field sum(Field first, double factor, Field second, Team team) {
        return Rows.derived(List.of(first, second), team, (member, row, into) -> {
            System.arraycopy(first.row(row), 0, into, 0, into.length);
            addTo(into, factor, second.row(row));
        });
    }

    /** Writes first + factor·second. */
    public static void sum(double[] first, double factor, double[] second, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = first[i] + factor * second[i];
        }
    }

    public static void addTo(Field sum, double factor, Field term, Team team) {
        Rows.update(sum, team, (member, row, into) -> addTo(into, factor, term.row(row)));
    }

    public static void addTo(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    /** Divides where the divisor is not zero. The dividend is zero elsewhere, and stays so. */
    public static void divide(double[] dividend, double[] divisor) {
        for (int i = 0; i < dividend.length; i++) {
            // Adding the least normal number changes no real divisor, and makes 0/0 zero without a branch.
            dividend[i] /= divisor[i] + Double.MIN_NORMAL;
        }
    }

    public static double sumOfSquares(Field field, Team team) {
        return Rows.measure(field.shape(), team, (member, row) -> Sums.dot(field.row(row), field.row(row)))
                .sum();
    }

    /** NaN if any value is not finite. */
    public static double largestMagnitude(Field field, Team team) {
        int length = field.shape().nx();
        return Rows.largest(field.shape(), team, (member, row) -> Extremes.CHOSEN.magnitude(field.row(row), 0, length));
    }
}
