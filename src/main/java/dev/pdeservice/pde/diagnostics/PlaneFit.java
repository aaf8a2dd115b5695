package dev.pdeservice.pde.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Weighted least squares for a linear function, evaluated at the origin. */
final class PlaneFit {
    /** In cells, squared. Samples nearer than this count alike, so that none swamps the rest. */
    private static final double CORE = 0.05;

    private PlaneFit() {}

    /** The weight of each sample in the fitted value. Gram–Schmidt drops any direction that the samples do not span. */
    static double[] weights(List<double[]> offsets) {
        int count = offsets.size();
        double[] importance = offsets.stream()
                .mapToDouble(offset ->
                        Math.pow(CORE + Arrays.stream(offset).map(x -> x * x).sum(), -3))
                .toArray();
        double[] weights = new double[count];
        List<double[]> basis = new ArrayList<>();
        for (int term = 0; count > 0 && term <= offsets.get(0).length; term++) {
            // The function's values at the samples, and last at the origin.
            double[] function = new double[count + 1];
            for (int n = 0; n <= count; n++) {
                function[n] = term == 0 ? 1 : n < count ? offsets.get(n)[term - 1] : 0;
            }
            double before = dot(function, function, importance);
            for (double[] earlier : basis) {
                double share = dot(function, earlier, importance) / dot(earlier, earlier, importance);
                Arrays.setAll(function, n -> function[n] - share * earlier[n]);
            }
            double norm = dot(function, function, importance);
            if (norm > 1e-12 * before) {
                basis.add(function);
                Arrays.setAll(weights, n -> weights[n] + importance[n] * function[n] * function[count] / norm);
            }
        }
        return weights;
    }

    private static double dot(double[] first, double[] second, double[] importance) {
        double sum = 0;
        for (int n = 0; n < importance.length; n++) {
            sum += importance[n] * first[n] * second[n];
        }
        return sum;
    }
}
