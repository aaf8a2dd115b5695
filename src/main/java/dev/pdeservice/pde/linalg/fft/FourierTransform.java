package dev.pdeservice.pde.linalg.fft;

import java.util.Arrays;

/**
 * The transform for any {@link AxisEigenmodes}. The formula is the same both ways with a and b
 * exchanged, and its cosine is half a sum of two exponentials, which one Fourier transform over the period gives at +k
 * and −k. Since the cosine is real, a second line rides along as the imaginary part.
 */
final class FourierTransform extends LineTransform {
    private final Direction toModes;
    private final Direction toNodes;

    FourierTransform(AxisEigenmodes spectrum) {
        super(spectrum.size(), spectrum.period());
        this.toModes = new Direction(spectrum, spectrum.nodeOffset(), spectrum.modeOffset(), true);
        this.toNodes = new Direction(spectrum, spectrum.modeOffset(), spectrum.nodeOffset(), false);
    }

    @Override
    void transformPair(boolean forwards, double[] first, double[] second, double[] z) {
        if (size == 1) {
            return;
        }
        Direction direction = forwards ? toModes : toNodes;
        direction.pack(first, second, z);
        Arrays.fill(z, 2 * size, 2 * length, 0);
        fourier.complexForward(z);
        direction.unpack(z, first, second);
    }

    /**
     * The twiddle factors that shift the node and mode indices by their offsets, stored as pairs of cosine and sine.
     */
    private final class Direction {
        private final int outOffset;
        private final double[] before;
        private final double[] after = new double[2 * size];

        Direction(AxisEigenmodes spectrum, int inOffset, int outOffset, boolean normalised) {
            this.outOffset = outOffset;
            this.before = new double[outOffset == 1 ? 2 * size : 0];
            for (int j = 0; j < before.length / 2; j++) {
                before[2 * j] = StrictMath.cos(spectrum.angle(2L * j));
                before[2 * j + 1] = -StrictMath.sin(spectrum.angle(2L * j));
            }
            for (int k = 0; k < size; k++) {
                double angle = spectrum.angle(inOffset * (2L * k + outOffset)) - spectrum.phase();
                double scale = normalised ? 0.5 / spectrum.norm(k) : 0.5;
                after[2 * k] = scale * StrictMath.cos(angle);
                after[2 * k + 1] = scale * StrictMath.sin(angle);
            }
        }

        void pack(double[] real, double[] imaginary, double[] z) {
            if (before.length == 0) {
                for (int j = 0; j < size; j++) {
                    z[2 * j] = real[j];
                    z[2 * j + 1] = imaginary[j];
                }
            } else {
                for (int j = 0; j < size; j++) {
                    z[2 * j] = real[j] * before[2 * j] - imaginary[j] * before[2 * j + 1];
                    z[2 * j + 1] = real[j] * before[2 * j + 1] + imaginary[j] * before[2 * j];
                }
            }
        }

        void unpack(double[] z, double[] real, double[] imaginary) {
            for (int k = 0; k < size; k++) {
                int plus = 2 * (k + outOffset / 2);
                int mirrored = k + (outOffset + 1) / 2;
                int minus = mirrored == 0 ? 0 : 2 * (length - mirrored);
                double cosine = after[2 * k];
                double sine = after[2 * k + 1];
                real[k] = cosine * (z[plus] + z[minus]) + sine * (z[plus + 1] - z[minus + 1]);
                imaginary[k] = cosine * (z[plus + 1] + z[minus + 1]) - sine * (z[plus] - z[minus]);
            }
        }
    }
}
