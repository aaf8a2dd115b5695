package dev.pdeservice.pde.operator.integration;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import java.util.List;

/**
 * A formula as the sum of what is read at points and of terms whose profiles are integrated.
 *
 * @param rest the whole formula, if the grid resolves it
 */
public record IntegratedFormula(Formula rest, List<Part> parts) {
    /** A factor times a profile, which has means in some cells and point values in the others. */
    public record Part(Formula factor, Formula profile, CellMeans means) {}

    public static IntegratedFormula resolved(Formula formula) {
        return new IntegratedFormula(formula, List.of());
    }

    /** With respect to an unknown or its gradient, which no profile reads. */
    public IntegratedFormula derivative(String variable) {
        return new IntegratedFormula(
                rest.derivative(variable),
                parts.stream()
                        .map(part -> new Part(part.factor().derivative(variable), part.profile(), part.means()))
                        .filter(part -> !part.factor().isZero())
                        .toList());
    }

    /** The product of a factor and a profile. Where one is zero, the other need have no value. */
    public static double product(double factor, double profile) {
        return factor == 0 || profile == 0 ? 0 : factor * profile;
    }

    /** @param names the axes, t, then any others */
    public PointFormula atPoints(List<String> names, int timeSlot) {
        PointFormula sum = rest.atPoints(names);
        for (Part part : parts) {
            sum = new WithPart(
                    sum, part.factor().atPoints(names), part.profile().atPoints(names), part.means(), timeSlot);
        }
        return sum;
    }

    private record WithPart(PointFormula rest, PointFormula factor, PointFormula profile, CellMeans means, int timeSlot)
            implements PointFormula {
        @Override
        public double at(double[] arguments) {
            double mean = means.around(arguments, arguments[timeSlot], profile.at(arguments));
            return rest.at(arguments) + product(factor.at(arguments), mean);
        }

        @Override
        public Interval over(double[] low, double[] high) {
            return new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
    }
}
