package dev.pdeservice.pde.solve.survey;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Special functions and textbook series, computed here so that they owe nothing to the code under test. */
final class ClosedForms {
    private ClosedForms() {}

    /** By Simpson's rule. */
    static double integral(DoubleUnaryOperator f, double from, double to, int pairs) {
        double h = (to - from) / (2 * pairs);
        return h
                / 3
                * sum(
                        2 * pairs + 1,
                        n -> (n == 0 || n == 2 * pairs ? 1 : 2 + n % 2 * 2) * f.applyAsDouble(from + n * h));
    }

    /** From n = 0. */
    static double sum(int terms, IntToDoubleFunction term) {
        double sum = 0;
        for (int n = 0; n < terms; n++) {
            sum += term.applyAsDouble(n);
        }
        return sum;
    }

    /** By bisection, between two arguments at which the signs differ. */
    static double root(DoubleUnaryOperator f, double from, double to) {
        double low = from;
        double high = to;
        boolean rising = f.applyAsDouble(from) < 0;
        for (int n = 0; n < 60; n++) {
            double middle = (low + high) / 2;
            boolean below = (f.applyAsDouble(middle) < 0) == rising;
            low = below ? middle : low;
            high = below ? high : middle;
        }
        return low;
    }

    /** exp(x²)·erfc(x) for x ≥ 0, by the series of erf and then by Laplace's continued fraction. */
    static double erfcx(double x) {
        double value = x;
        if (x >= 2) {
            for (int n = 60; n > 0; n--) {
                value = x + n / 2.0 / value;
            }
            return 1 / (sqrt(PI) * value);
        }
        double term = x;
        for (int n = 1; n < 40; n++) {
            term *= 2 * x * x / (2 * n + 1);
            value += term;
        }
        return exp(x * x) - 2 / sqrt(PI) * value;
    }

    static double erfc(double x) {
        return x < 0 ? 2 - erfc(-x) : exp(-x * x) * erfcx(x);
    }

    static double erf(double x) {
        return 1 - erfc(x);
    }

    /** The exponential integral, which is Theis's well function. */
    static double e1(double x) {
        return x > 40 ? 0 : integral(s -> exp(-exp(s)), log(x), log(45), 150);
    }

    /** The midpoint rule converges geometrically on the periodic integrands of the Bessel functions. */
    private static double overHalfTurn(double x, DoubleUnaryOperator f) {
        int points = 16 + (int) x;
        return sum(points, n -> f.applyAsDouble((n + 0.5) * PI / points)) / points;
    }

    static double besselJ(int order, double x) {
        return overHalfTurn(x, angle -> cos(order * angle - x * sin(angle)));
    }

    /** exp(−x)·I(x). */
    static double scaledBesselI(int order, double x) {
        return overHalfTurn(x, angle -> exp(x * (cos(angle) - 1)) * cos(order * angle));
    }

    static double besselK(int order, double x) {
        return 0.2 * sum(80, n -> (n == 0 ? 0.5 : 1) * exp(-x * cosh(0.2 * n)) * cosh(0.2 * n * order));
    }

    /** The rise of a half space under a unit inflow, times its conductivity; 0 before the inflow starts. */
    static double underFlux(double x, double alphaT) {
        return alphaT <= 0 ? 0 : 2 * sqrt(alphaT / PI) * exp(-x * x / (4 * alphaT)) - x * erfc(x / sqrt(4 * alphaT));
    }

    /** What is left of the first excess in a body, at a share of the way from its centre and at a Fourier number. */
    interface Cooling {
        double left(double share, double fourier);
    }

    /** A slab whose faces are held, by images. */
    static double heldSlab(double share, double fourier) {
        double width = sqrt(4 * fourier);
        return 1
                - sum(
                        2 + (int) (3 * width),
                        n -> (1 - n % 2 * 2) * (erfc((2 * n + 1 - share) / width) + erfc((2 * n + 1 + share) / width)));
    }

    static double[] slabRoots(double biot, int count) {
        return IntStream.range(0, count)
                .mapToDouble(n -> root(z -> z * sin(z) - biot * cos(z), n * PI, (n + 0.5) * PI))
                .toArray();
    }

    static Cooling slab(double biot) {
        return series(slabRoots(biot, 200), z -> 4 * sin(z) / (2 * z + sin(2 * z)), Math::cos);
    }

    static Cooling cylinder(double biot) {
        double[] roots = IntStream.range(0, 30)
                .mapToDouble(n -> root(z -> z * besselJ(1, z) - biot * besselJ(0, z), n * PI, (n + 1) * PI))
                .toArray();
        return series(
                roots,
                z -> 2 / z * besselJ(1, z) / (pow(besselJ(0, z), 2) + pow(besselJ(1, z), 2)),
                z -> besselJ(0, z));
    }

    static Cooling sphere(double biot) {
        double[] roots = IntStream.range(0, 200)
                .mapToDouble(n -> root(z -> (1 - biot) * sin(z) - z * cos(z), n * PI + 1e-6, (n + 1) * PI))
                .toArray();
        return series(roots, z -> 4 * (sin(z) - z * cos(z)) / (2 * z - sin(2 * z)), z -> z == 0 ? 1 : sin(z) / z);
    }

    private static Cooling series(double[] roots, DoubleUnaryOperator weight, DoubleUnaryOperator mode) {
        double[] weights = Arrays.stream(roots).map(weight).toArray();
        return (share, fourier) -> {
            double sum = 0;
            for (int n = 0; roots[n] * roots[n] * fourier < 25; n++) {
                sum += weights[n] * exp(-roots[n] * roots[n] * fourier) * mode.applyAsDouble(roots[n] * share);
            }
            return sum;
        };
    }
}
