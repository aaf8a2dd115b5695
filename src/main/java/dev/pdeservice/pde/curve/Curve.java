package dev.pdeservice.pde.curve;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A formula along one of its arguments, with the others held. It serves one thread at a time. */
final class Curve {
    private final Form form;
    private final double[] low;
    private final double[] high;

    /** How many pieces have been fitted to it. */
    int pieces;

    /**
     * What is the same wherever the other arguments are held.
     *
     * @param breaks conditions that change where the formula or its slope jumps
     * @param knots the points of its tables
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Form(PointFormula formula, int slot, List<PointFormula> breaks, double[] knots) {
        static Form of(Formula formula, String variable, List<String> names) {
            List<PointFormula> breaks = Stream.of(formula, formula.derivative(variable))
                    .flatMap(each -> each.switches().stream())
                    .filter(each -> each.uses(variable))
                    .distinct()
                    .map(each -> each.atPoints(names))
                    .toList();
            return new Form(formula.atPoints(names), names.indexOf(variable), breaks, formula.knots(variable));
        }
    }

    Curve(Form form, double[] arguments) {
        this.form = form;
        this.low = arguments.clone();
        this.high = arguments.clone();
    }

    double at(double u) {
        return at(form.formula, u);
    }

    Interval over(double from, double to) {
        return over(form.formula, from, to);
    }

    /** The middle one of the table points above {@code from} and below {@code to}, or NaN. */
    double knotWithin(double from, double to) {
        int first = Arrays.binarySearch(form.knots, from);
        int end = Arrays.binarySearch(form.knots, to);
        first = first < 0 ? -first - 1 : first + 1;
        end = end < 0 ? -end - 1 : end;
        return first < end ? form.knots[(first + end) / 2] : Double.NaN;
    }

    /** The first number past a break that the two ends lie either side of, or NaN. */
    double breakWithin(double from, double to) {
        for (PointFormula each : form.breaks) {
            double side = at(each, from) + 0.0;
            if (Double.compare(side, at(each, to) + 0.0) != 0) {
                return Math.nextUp(Bisection.last(from, to, u -> Double.compare(side, at(each, u) + 0.0) == 0));
            }
        }
        return Double.NaN;
    }

    /** Whether interval arithmetic leaves room for a pair of breaks between the ends. */
    boolean mayBreakWithin(double from, double to) {
        for (PointFormula each : form.breaks) {
            if (!over(each, from, to).isPoint() && !Double.isNaN(at(each, from))) {
                return true;
            }
        }
        return false;
    }

    private double at(PointFormula formula, double u) {
        low[form.slot] = u;
        return formula.at(low);
    }

    private Interval over(PointFormula formula, double from, double to) {
        low[form.slot] = from;
        high[form.slot] = to;
        return formula.over(low, high);
    }
}
