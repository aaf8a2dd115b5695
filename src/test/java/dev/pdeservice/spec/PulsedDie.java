package dev.pdeservice.spec;

import java.util.stream.IntStream;

/**
 * The top of the example's die, from the layers' impedances in Laplace's transform. Stehfest's sum turns that into the
 * response to a step, and the pulses are steps up and down.
 */
record PulsedDie(double spreader) {
    private static final int TERMS = 14;

    /** The rise at the end of the fifth pulse of 1 MW/m², which last 0.05 s in each 0.2 s. */
    double peakRise() {
        double rise = step(0.05);
        for (int earlier = 1; earlier < 5; earlier++) {
            rise += step(0.2 * earlier + 0.05) - step(0.2 * earlier);
        }
        return 1e6 * rise;
    }

    private double step(double time) {
        return IntStream.rangeClosed(1, TERMS)
                .mapToDouble(k -> weight(k) * impedance(k * Math.log(2) / time) / k)
                .sum();
    }

    private double impedance(double s) {
        return layer(s, 0.0005, 130, 1.66e6, 1e-5 + layer(s, spreader, 390, 3.45e6, 1 / 20_000.0));
    }

    private static double layer(double s, double thickness, double k, double capacity, double behind) {
        double own = 1 / Math.sqrt(k * capacity * s);
        double tanh = Math.tanh(thickness * Math.sqrt(capacity * s / k));
        return own * (behind + own * tanh) / (own + behind * tanh);
    }

    private static double weight(int k) {
        int half = TERMS / 2;
        double sum = IntStream.rangeClosed((k + 1) / 2, Math.min(k, half))
                .mapToDouble(j -> Math.pow(j, half)
                        * factorial(2 * j)
                        / (factorial(half - j)
                                * factorial(j)
                                * factorial(j - 1)
                                * factorial(k - j)
                                * factorial(2 * j - k)))
                .sum();
        return (k + half) % 2 == 0 ? sum : -sum;
    }

    private static double factorial(int n) {
        return n < 2 ? 1 : n * factorial(n - 1);
    }
}
