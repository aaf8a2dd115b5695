package dev.pdeservice.pde.scheme;

/**
 * The coefficients of the second-order Runge–Kutta–Chebyshev scheme (Sommeijer, Shampine and Verwer, 1998). Stage j
 * multiplies a mode of rate λ by aⱼ + bⱼ Tⱼ(w₀ + w₁ λΔt), where Tⱼ is Chebyshev's polynomial, so the stages follow its
 * recurrence:
 *
 * <pre>Yⱼ = Y₀ + μⱼ (Yⱼ₋₁ − Y₀) + νⱼ (Yⱼ₋₂ − Y₀) + Δt (κⱼ Fⱼ₋₁ + γⱼ F₀)</pre>
 */
public final class ChebyshevWeights {
    /** Round-off grows as the square of the number of stages. */
    static final int MOST_STAGES = 500;

    /** No step leaves more than this share of a stiff mode. */
    public static final double MOST_KEPT = 0.97;

    /** The authors' choice, which gives up 2% of the longest stable step for that. */
    private static final double DAMPING = 2.0 / 13;

    /** s stages are stable while λΔt is below (s² − 1) over this. */
    private static final double SQUARED_STAGES_PER_RATE = 1.54;

    final double[] mu = new double[MOST_STAGES + 1];
    final double[] nu = new double[MOST_STAGES + 1];
    final double[] kappa = new double[MOST_STAGES + 1];
    final double[] gamma = new double[MOST_STAGES + 1];

    /** How far into the step each stage stands. */
    final double[] fraction = new double[MOST_STAGES + 1];

    /** The share of each stage's slope in the result, by which its flows are booked. */
    final double[] share = new double[MOST_STAGES + 1];

    private final double[] value = new double[MOST_STAGES + 1];
    private final double[] slope = new double[MOST_STAGES + 1];
    private final double[] curvature = new double[MOST_STAGES + 1];
    private int stages;

    /** The fewest stages that are stable where the step times the fastest rate of decay is this. It may be infinite. */
    public static double stagesFor(double stiffness) {
        return Math.max(2, Math.ceil(Math.sqrt(1 + SQUARED_STAGES_PER_RATE * stiffness)));
    }

    /** Computes the coefficients for so many stages. */
    void choose(int count) {
        if (count == stages) {
            return;
        }
        stages = count;
        double w0 = 1 + DAMPING / ((double) count * count);
        evaluatePolynomials(w0);
        double w1 = slope[count] / curvature[count];
        kappa[1] = b(1) * w1;
        fraction[1] = kappa[1];
        for (int j = 2; j <= count; j++) {
            mu[j] = 2 * w0 * b(j) / b(j - 1);
            nu[j] = -b(j) / b(j - 2);
            kappa[j] = 2 * w1 * b(j) / b(j - 1);
            gamma[j] = -(1 - b(j - 1) * value[j - 1]) * kappa[j];
            fraction[j] = w1 * curvature[j] / slope[j];
        }
        findShares();
    }

    private void evaluatePolynomials(double x) {
        value[0] = 1;
        value[1] = x;
        slope[1] = 1;
        for (int j = 2; j <= stages; j++) {
            value[j] = 2 * x * value[j - 1] - value[j - 2];
            slope[j] = 2 * x * slope[j - 1] - slope[j - 2] + 2 * value[j - 1];
            curvature[j] = 2 * x * curvature[j - 1] - curvature[j - 2] + 4 * slope[j - 1];
        }
    }

    /** This choice makes every stage from the second on accurate to second order. */
    private double b(int stage) {
        int j = Math.max(2, stage);
        return curvature[j] / (slope[j] * slope[j]);
    }

    /** Runs the recurrence backwards, with each stage's weight in the result. */
    private void findShares() {
        double weight = 1;
        double pending = 0;
        double first = 0;
        for (int j = stages; j >= 1; j--) {
            share[j - 1] = weight * kappa[j];
            first += weight * gamma[j];
            double earlier = weight * mu[j] + pending;
            pending = weight * nu[j];
            weight = earlier;
        }
        share[0] += first;
    }
}
