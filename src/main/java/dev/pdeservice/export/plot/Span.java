package dev.pdeservice.export.plot;

import dev.pdeservice.export.Selection;
import dev.pdeservice.pde.grid.Axis;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The range of a plot's axis or colour bar, which is never empty and never too wide for a double. */
record Span(double low, double high) {
    private static final double LARGEST = 1e307;
    private static final double SMALLEST = 1e-300;

    /** Values that differ by less than this share of their size differ by round-off, which a plot must not magnify. */
    private static final double FLAT = 1e-12;

    static Span of(DoubleSummaryStatistics values) {
        return values.getCount() == 0 ? of(0, 0) : of(values.getMin(), values.getMax());
    }

    /** From one end of an axis to the other. */
    static Span along(Selection selection, int axis) {
        Axis along = selection.grid().axes().get(axis);
        return of(along.from(), along.to());
    }

    static void addFinite(double[] values, DoubleSummaryStatistics seen) {
        Arrays.stream(values).filter(Double::isFinite).forEach(seen);
    }

    static Span of(double least, double most) {
        double low = clamp(least);
        double high = clamp(most);
        double size = Math.max(Math.abs(low), Math.abs(high));
        if (size < SMALLEST) {
            return new Span(-1, 1);
        }
        return high - low > FLAT * size ? new Span(low, high) : new Span(low - size / 20, high + size / 20);
    }

    static double clamp(double value) {
        return Math.max(-LARGEST, Math.min(LARGEST, value));
    }

    double length() {
        return high - low;
    }

    double at(double fraction) {
        return low + fraction * length();
    }

    double fraction(double value) {
        return (value - low) / length();
    }
}
