package dev.pdeservice.pde.fit;

import dev.pdeservice.pde.model.Fit;
import org.hipparchus.util.FastMath;

/**
 * The variable in which a parameter is searched for: z = asinh(value/scale). Above the scale it is a logarithm, so a
 * guess may be out by decades and a product of parameters is a straight valley. Unlike a logarithm, it passes through 0.
 */
record Stretch(Fit.Adjustable bounds, double start, double scale) {
    /** @param reach the change in the parameter that could account for the residuals */
    static Stretch of(Fit.Adjustable bounds, double start, double reach) {
        boolean keepsItsSign = bounds.min() >= 0 || bounds.max() <= 0;
        return new Stretch(bounds, start, start == 0 ? reach : Math.abs(start) * (keepsItsSign ? 1e-4 : 0.1));
    }

    double variable(double value) {
        return FastMath.asinh(value / scale);
    }

    /** The start and the bounds come back to the bit. */
    double value(double variable) {
        if (variable == variable(start)) {
            return start;
        }
        if (variable <= variable(bounds.min())) {
            return bounds.min();
        }
        return variable >= variable(bounds.max())
                ? bounds.max()
                : Math.max(bounds.min(), Math.min(bounds.max(), scale * Math.sinh(variable)));
    }

    double withinBounds(double variable) {
        return Math.max(variable(bounds.min()), Math.min(variable(bounds.max()), variable));
    }

    /** The derivative of the value by the variable. */
    double slope(double value) {
        return Math.hypot(scale, value);
    }
}
