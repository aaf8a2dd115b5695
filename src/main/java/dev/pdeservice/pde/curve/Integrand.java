package dev.pdeservice.pde.curve;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A formula that is to be averaged over values of one variable. Most are sums of a few shapes in that variable, with
 * weights that read the others, and each shape is approximated once for all places and times. Any other, such as a peak
 * whose position moves, is approximated afresh for each mean, unless its antiderivative is known.
 */
public final class Integrand {
    /** A difference below this share of its terms is mostly round-off. */
    private static final double CANCELLED = 1e-12;

    private final Curve.Form whole;
    private final List<Summand> summands;
    private final @Nullable PointFormula antiderivative;
    private final List<PointFormula> poles;

    /** One weight, as a formula and ready for points, and its shape. */
    public record Summand(Formula weight, PointFormula weightAt, Approximant shape) {}

    private Integrand(
            Formula formula, @Nullable Formula antiderivative, boolean separated, String variable, List<String> names) {

        this.whole = Curve.Form.of(formula, variable, names);
        this.summands = !separated
                ? List.of()
                : Products.of(formula, variable).entrySet().stream()
                        .map(each -> new Summand(
                                each.getValue(), each.getValue().atPoints(names), everywhere(each.getKey(), variable)))
                        .toList();
        this.antiderivative = antiderivative == null ? null : antiderivative.atPoints(names);
        this.poles = antiderivative == null
                ? List.of()
                : Dependence.of(antiderivative, variable).poles().stream()
                        .map(each -> each.atPoints(names))
                        .toList();
    }

    /** @param names the order of a point's arguments */
    public static Integrand of(Formula formula, String variable, List<String> names) {
        return new Integrand(formula, null, true, variable, names);
    }

    /** The derivative of an amount. Its means keep their digits however large a constant the amount holds. */
    public static Integrand slopeOf(Formula amount, String variable, List<String> names) {
        return new Integrand(amount.derivative(variable), amount, true, variable, names);
    }

    /** The derivative of a formula, with plain difference quotients for its means. They are NaN across a pole. */
    public static Integrand secantsOf(Formula load, String variable, List<String> names) {
        return new Integrand(load.derivative(variable), load, false, variable, names);
    }

    /** How many shapes a formula has in a variable, each of which takes a row of weights where it is averaged. */
    public static int shapes(Formula formula, String variable) {
        return formula.uses(variable) ? Products.of(formula, variable).size() : 0;
    }

    private static Approximant everywhere(Formula shape, String variable) {
        Curve curve = new Curve(Curve.Form.of(shape, variable, List.of(variable)), new double[1]);
        return new Approximant(curve, -Approximant.LARGEST, Approximant.LARGEST);
    }

    /** Empty if the formula is no sum of weighted shapes. */
    public List<Summand> summands() {
        return summands;
    }

    /** The mean between two values of the variable, with the other arguments as given; where they are equal, the value. */
    public double mean(double[] arguments, double from, double to) {
        if (!summands.isEmpty()) {
            double sum = 0;
            for (int n = 0; n < summands.size(); n++) {
                Summand summand = summands.get(n);
                double weight = summand.weightAt.at(arguments);
                sum += weight == 0 ? 0 : weight * summand.shape.mean(from, to);
            }
            return sum;
        }
        if (from == to || !Double.isFinite(to - from)) {
            return at(whole.formula(), arguments, from + (to - from));
        }
        if (antiderivative != null) {
            return secant(antiderivative, arguments, from, to);
        }
        return new Approximant(new Curve(whole, arguments), Math.min(from, to), Math.nextUp(Math.max(from, to)))
                .mean(from, to);
    }

    private double secant(PointFormula of, double[] arguments, double from, double to) {
        if (!poles.isEmpty() && crossesPole(of, arguments, from, to)) {
            return Double.NaN;
        }
        double first = at(of, arguments, from);
        double rise = at(of, arguments, to) - first;
        boolean cancelled = Math.abs(rise) <= CANCELLED * Math.abs(first);
        return cancelled ? at(whole.formula(), arguments, from + (to - from) / 2) : rise / (to - from);
    }

    /** A divisor may be zero without harm, in a branch that is not taken there, so the formula is read beside the zero. */
    private boolean crossesPole(PointFormula of, double[] arguments, double from, double to) {
        for (int n = 0; n < poles.size(); n++) {
            PointFormula divisor = poles.get(n);
            double side = Math.signum(at(divisor, arguments, from));
            if (side * at(divisor, arguments, to) < 0) {
                double edge = Bisection.last(from, to, u -> side * at(divisor, arguments, u) > 0);
                double ends = Math.abs(at(of, arguments, from)) + Math.abs(at(of, arguments, to));
                if (!(Math.abs(at(of, arguments, edge)) <= 1e3 * ends)) {
                    return true;
                }
            }
        }
        return false;
    }

    private double at(PointFormula of, double[] arguments, double u) {
        double given = arguments[whole.slot()];
        arguments[whole.slot()] = u;
        double value = of.at(arguments);
        arguments[whole.slot()] = given;
        return value;
    }
}
