package dev.pdeservice.pde.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The polynomial through some points on a line, as weights of their values. */
public final class LagrangeWeights {
    private LagrangeWeights() {}

    /** For a derivative at zero; the order 0 gives the value there. */
    public static double[] of(double[] points, int order) {
        double[] weights = new double[points.length];
        Arrays.setAll(weights, k -> {
            double[] roots = IntStream.range(0, points.length)
                    .filter(j -> j != k)
                    .mapToDouble(j -> points[j])
                    .toArray();
            return ofProduct(roots, order)
                    / Arrays.stream(roots).reduce(1, (product, root) -> product * (points[k] - root));
        });
        return weights;
    }

    /** A derivative at zero of the product of (s − root). */
    public static double ofProduct(double[] roots, int order) {
        double[] coefficients = new double[Math.max(roots.length, order) + 1];
        coefficients[0] = 1;
        for (double root : roots) {
            for (int power = coefficients.length - 1; power >= 0; power--) {
                coefficients[power] = (power > 0 ? coefficients[power - 1] : 0) - root * coefficients[power];
            }
        }
        return coefficients[order] * IntStream.rangeClosed(1, order).reduce(1, (a, b) -> a * b);
    }
}
