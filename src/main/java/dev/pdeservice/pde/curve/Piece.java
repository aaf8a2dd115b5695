package dev.pdeservice.pde.curve;

import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.kernel.Extremes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a curve, from {@code low} up to but not including {@code high}. Either one polynomial fits it to about
 * twelve digits, or it is split in two. Pieces are made when first asked for, and do not depend on the order of asking.
 */
final class Piece {
    private static final int POINTS = 12;
    private static final double TOLERANCE = 1e-12;

    /** A fit this good that halving does not improve has met the formula's own round-off. */
    private static final double NOISY = 1e-4;

    /** How far interval bounds may exceed the sampled values, as a share of them, before a hidden peak is looked for. */
    private static final double HIDDEN = 0.02;

    /** A polynomial's error is a share of its largest value, so its smallest may be only this many times smaller. */
    private static final double MOST_RATIO = 16;

    /** Below this size all numbers count as one, which cuts off a singularity at zero. */
    static final double TINY = 1e-100;

    /** cos(kθ) at Chebyshev's points. Row 1 holds the points themselves. */
    private static final double[][] COSINES = new double[POINTS][POINTS];

    /** The coefficients of the powers in each of Chebyshev's polynomials. */
    private static final double[][] POWERS = new double[POINTS][POINTS];

    static {
        for (int k = 0; k < POINTS; k++) {
            for (int j = 0; j < POINTS; j++) {
                COSINES[k][j] = Math.cos(k * Math.PI * (j + 0.5) / POINTS);
                POWERS[k][j] = k < 2 ? (j == k ? 1 : 0) : (j > 0 ? 2 * POWERS[k - 1][j - 1] : 0) - POWERS[k - 2][j];
            }
        }
    }

    final double low;
    final double high;

    /** No value on it has a greater magnitude. */
    final double bound;

    /** Where it is split; NaN if it is whole. */
    final double split;

    private final double centre;
    private final double perRadius;
    private final double misfit;

    /** The coefficients of s, s² and so on in the polynomial's integral, as s runs from −1 to 1. */
    private final double[] integral;

    private @Nullable Piece lower;
    private @Nullable Piece upper;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Verdict(double split, double misfit, double[] integral) {
        static Verdict splitAt(double split) {
            return new Verdict(split, Double.POSITIVE_INFINITY, new double[0]);
        }

        static Verdict constant(double value) {
            return new Verdict(Double.NaN, 0, new double[] {value});
        }
    }

    /** @param parentMisfit the relative error of the fit that was refused for the piece around this one */
    Piece(Curve curve, double low, double high, double parentMisfit) {
        curve.pieces++;
        this.low = low;
        this.high = high;
        this.centre = low + (high - low) / 2;
        this.perRadius = 2 / (high - low);
        Interval bounds = curve.over(low, Math.nextDown(high));
        this.bound = Math.max(-bounds.low(), bounds.high());
        Verdict verdict = judge(curve, bounds, parentMisfit);
        this.split = verdict.split;
        this.misfit = verdict.misfit;
        this.integral = verdict.integral;
    }

    boolean isWhole() {
        return integral.length > 0;
    }

    boolean holds(double u) {
        return u >= low && u < high;
    }

    /** The mean of a whole piece between two of its points: a divided difference by Horner's rule, in which nothing cancels. */
    double mean(double from, double to) {
        int last = integral.length - 1;
        double mean = integral[last];
        if (last > 0) {
            double s = (from - centre) * perRadius;
            double t = (to - centre) * perRadius;
            double partial = mean;
            for (int k = last - 1; k >= 0; k--) {
                partial = partial * s + integral[k];
                mean = mean * t + partial;
            }
        }
        return mean;
    }

    /** Adds weight times mean from a place in a row, while the intervals lie on it. Returns the first that does not. */
    int addMeans(int first, double[] weights, double[] from, double[] to, double[] into) {
        int i = first;
        if (integral.length == 1 && Double.isFinite(integral[0])) {
            double value = integral[0];
            int end = Extremes.CHOSEN.firstOutside(from, to, first, low, high);
            for (; i < end; i++) {
                into[i] += weights[i] * value;
            }
            return end;
        }
        for (; i < into.length && weights[i] != 0 && holds(from[i]) && holds(to[i]); i++) {
            into[i] += weights[i] * mean(from[i], to[i]);
        }
        return i;
    }

    /** One half of a piece that is split. Threads that race here find equal halves, whose fields are final. */
    Piece half(Curve curve, boolean above) {
        Piece half = above ? upper : lower;
        if (half == null) {
            synchronized (curve) {
                half = above ? new Piece(curve, split, high, misfit) : new Piece(curve, low, split, misfit);
            }
            if (above) {
                upper = half;
            } else {
                lower = half;
            }
        }
        return half;
    }

    private Verdict judge(Curve curve, Interval bounds, double parentMisfit) {
        double last = Math.nextDown(high);
        if (bounds.isPoint() && Double.isFinite(bounds.low())) {
            return Verdict.constant(bounds.low());
        }
        if (low < 0 && high > 0) {
            return Verdict.splitAt(0);
        }
        double jump = curve.knotWithin(low, last);
        jump = Double.isNaN(jump) ? curve.breakWithin(low, last) : jump;
        if (!Double.isNaN(jump)) {
            return Verdict.splitAt(jump);
        }
        double reach = Math.max(-low, high);
        if (reach <= TINY) {
            double atEnd = curve.at(low == 0 ? 0 : -Double.MIN_VALUE);
            boolean touchesZero = (low == 0 || high == 0) && Math.abs(atEnd) < Math.abs(curve.at(centre));
            return Verdict.constant(touchesZero ? atEnd : curve.at(low < 0 ? -TINY : TINY));
        }
        if (high - low <= 4 * Math.ulp(reach)) {
            return Verdict.constant(curve.at(low == last ? low : centre));
        }
        double middle = Bisection.middle(low, high);
        return curve.mayBreakWithin(low, last) ? Verdict.splitAt(middle) : fit(curve, bounds, parentMisfit, middle);
    }

    private Verdict fit(Curve curve, Interval bounds, double parentMisfit, double middle) {
        double[] values = new double[POINTS];
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < POINTS; j++) {
            values[j] = curve.at(point(j));
            least = Math.min(least, values[j]);
            most = Math.max(most, values[j]);
        }
        double size = Math.max(-least, most);
        if (!Double.isFinite(size)) {
            boolean undefined = high - low <= 1e-6 * Math.abs(centre)
                    && Arrays.stream(values).noneMatch(Double::isFinite);
            return undefined ? Verdict.constant(values[0]) : Verdict.splitAt(middle);
        }
        double[] series = new double[POINTS];
        for (int k = 0; k < POINTS; k++) {
            for (int j = 0; j < POINTS; j++) {
                series[k] += (values[j] - values[0]) * COSINES[k][j] * (k == 0 ? 1 : 2) / POINTS;
            }
        }
        series[0] += values[0];
        double error = Math.abs(series[POINTS - 1]) + Math.abs(series[POINTS - 2]);
        // Rounding an argument moves the value along its slope, and no fit is better than that.
        double allowed = TOLERANCE * size + 4 * (most - least) * perRadius * Math.ulp(centre) + Double.MIN_NORMAL;
        double relative = error / (size + Double.MIN_NORMAL);
        double margin = HIDDEN * size + Double.MIN_NORMAL;
        boolean seen = bounds.high() <= most + margin && bounds.low() >= least - margin;
        boolean even = size <= MOST_RATIO * Math.max(least, -most) + Double.MIN_NORMAL;
        boolean close = error <= allowed || (relative <= NOISY && relative > parentMisfit / 4);
        if ((seen && even && close) || (!close && isStaircase(curve, values))) {
            return new Verdict(Double.NaN, relative, integrated(series, allowed / 100));
        }
        return new Verdict(middle, seen && even ? relative : Double.POSITIVE_INFINITY, new double[0]);
    }

    private double point(int j) {
        return centre + COSINES[1][j] / perRadius;
    }

    /** Where a formula cancels, as 1 − exp(−u) does near zero, it is flat at every point and yet has many values. */
    private boolean isStaircase(Curve curve, double[] values) {
        for (int j = 0; j < POINTS; j++) {
            if (curve.at(point(j) + 1e-5 / perRadius) != values[j]) {
                return false;
            }
        }
        return Arrays.stream(values).distinct().count() >= POINTS / 2;
    }

    private static double[] integrated(double[] series, double negligible) {
        int length = POINTS;
        while (length > 1 && Math.abs(series[length - 1]) <= negligible) {
            length--;
        }
        double[] integral = new double[length];
        for (int k = 0; k < length; k++) {
            for (int j = 0; j <= k; j++) {
                integral[j] += series[k] * POWERS[k][j] / (j + 1);
            }
        }
        return integral;
    }
}
