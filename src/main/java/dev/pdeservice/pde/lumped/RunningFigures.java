package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.diagnostics.LumpedSummary;
import java.util.Arrays;

/**
 * The extremes and the integral of a quantity that is known at the ends of steps. Within a step it is taken to follow the
 * cubic through the two samples on either side, which is as accurate as the adaptive schemes are.
 */
final class RunningFigures {
    /** The curvature on one side of a step counts as at most this many times that on the other, so a kink cannot ring. */
    private static final double MOST_CURVATURE_RATIO = 3;

    /** The slope over a neighbouring step that is shorter by this factor may be mostly round-off. */
    private static final double SLIVER = 1e-3;

    /** The last four samples, the latest last. The times are NaN before the start of a smooth stretch. */
    private final double[] times = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};

    private final double[] values = new double[4];
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private double timeOfMin;
    private double timeOfMax;
    private double total;

    void add(double time, double value) {
        shift(time, value);
        note(time, value);
    }

    /** Ends a smooth stretch, as at a jump, a kink or the end of the run. The next begins with a sample at the same time. */
    void cut() {
        shift(Double.NaN, 0);
        Arrays.fill(times, Double.NaN);
    }

    private void shift(double time, double value) {
        System.arraycopy(times, 1, times, 0, 3);
        System.arraycopy(values, 1, values, 0, 3);
        times[3] = time;
        values[3] = value;
        if (times[2] > times[1]) {
            closeMiddleStep();
        }
    }

    /** With s from 0 to 1 along the step, the cubic is the chord less s(1 − s)(first + (last − first)s). */
    private void closeMiddleStep() {
        double step = times[2] - times[1];
        double rise = values[2] - values[1];
        double before = times[1] - times[0];
        double after = times[3] - times[2];
        double slopeBefore = before > SLIVER * step ? (values[1] - values[0]) / before : Double.NaN;
        double slopeAfter = after > SLIVER * step ? (values[3] - values[2]) / after : Double.NaN;
        double left = (rise / step - slopeBefore) / (before + step) * step * step;
        double right = (slopeAfter - rise / step) / (step + after) * step * step;
        double first = Double.isNaN(left) ? Double.isNaN(right) ? 0 : right : left;
        double last = first;
        if (!Double.isNaN(left + right)) {
            double most = MOST_CURVATURE_RATIO * Math.min(Math.abs(left), Math.abs(right));
            left = Math.max(-most, Math.min(most, left));
            right = Math.max(-most, Math.min(most, right));
            double span = before + step + after;
            first = left + (right - left) * before / span;
            last = left + (right - left) * (before + step) / span;
        }
        total += step * ((values[1] + values[2]) / 2 - (first + last) / 12);
        // Where the samples keep rising or falling, a turn of the cubic would be its own.
        if (!(rise * slopeBefore > 0 && rise * slopeAfter > 0)) {
            noteTurn(rise, first, last);
        }
    }

    private void noteTurn(double rise, double first, double last) {
        double slopeAtStart = rise - first;
        if (slopeAtStart * (rise + last) >= 0) {
            return;
        }
        double low = 0;
        double high = 1;
        while (high - low > 1e-9) {
            double s = (low + high) / 2;
            double slope = rise - (1 - 2 * s) * first - (last - first) * s * (2 - 3 * s);
            low = slope * slopeAtStart > 0 ? s : low;
            high = slope * slopeAtStart > 0 ? high : s;
        }
        note(
                times[1] + low * (times[2] - times[1]),
                values[1] + low * rise - low * (1 - low) * (first + (last - first) * low));
    }

    private void note(double time, double value) {
        if (value < min) {
            min = value;
            timeOfMin = time;
        }
        if (value > max) {
            max = value;
            timeOfMax = time;
        }
    }

    /** After a {@link #cut}. */
    double total() {
        return total;
    }

    /** After a {@link #cut}. */
    LumpedSummary.Course course(double integral) {
        return new LumpedSummary.Course(min, max, timeOfMin, timeOfMax, integral);
    }
}
