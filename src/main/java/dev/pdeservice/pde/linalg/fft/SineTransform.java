package dev.pdeservice.pde.linalg.fft;

import java.util.Arrays;

/**
 * The transform between two held nodes n intervals apart, at half the general one's length (Cooley, Lewis and Welch).
 * For the sine sums S of x, the sequence y(j) = sin(π j / n) (x(j) + x(n − j)) + (x(j) − x(n − j)) / 2 has the sine
 * sums S(2k) and the cosine sums S(2k + 1) − S(2k − 1) over the period n.
 */
final class SineTransform extends LineTransform {
    private final double[] sines;

    SineTransform(AxisEigenmodes spectrum) {
        super(spectrum.size(), spectrum.size() + 1);
        sines = new double[length / 2 + 1];
        Arrays.setAll(sines, j -> StrictMath.sin(Math.PI * j / length));
    }

    /** Node j and mode k are at the places j − 1 and k − 1. */
    @Override
    void transformPair(boolean forwards, double[] first, double[] second, double[] z) {
        fold(first, z, 0);
        fold(second, z, 1);
        fourier.complexForward(z);
        int n = length;
        double half = forwards ? 1.0 / n : 0.5;
        double firstOdd = half * z[0];
        double secondOdd = half * z[1];
        first[0] = firstOdd;
        second[0] = secondOdd;
        for (int i = 2; i < n - 1; i += 2) {
            int mirror = 2 * n - i;
            first[i - 1] = half * (z[mirror + 1] - z[i + 1]);
            second[i - 1] = half * (z[i] - z[mirror]);
            firstOdd += half * (z[i] + z[mirror]);
            secondOdd += half * (z[i + 1] + z[mirror + 1]);
            first[i] = firstOdd;
            second[i] = secondOdd;
        }
        if (n % 2 == 1) {
            first[n - 2] = half * (z[n + 2] - z[n]);
            second[n - 2] = half * (z[n - 1] - z[n + 1]);
        }
    }

    private void fold(double[] x, double[] z, int part) {
        int n = length;
        z[part] = 0;
        for (int j = 1; j < sines.length; j++) {
            double even = sines[j] * (x[j - 1] + x[n - 1 - j]);
            double odd = 0.5 * (x[j - 1] - x[n - 1 - j]);
            z[2 * j + part] = even + odd;
            z[2 * (n - j) + part] = even - odd;
        }
    }
}
