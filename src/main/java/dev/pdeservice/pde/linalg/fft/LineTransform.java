package dev.pdeservice.pde.linalg.fft;

import dev.pdeservice.pde.kernel.Extremes;
import dev.pdeservice.pde.kernel.Spans;
import dev.pdeservice.pde.linalg.fft.AxisEigenmodes.End;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** Takes real lines from nodes to the modes of a {@link AxisEigenmodes}, or back, two in one complex Fourier transform. */
abstract sealed class LineTransform permits FourierTransform, SineTransform {
    static {
        // The team decides which threads work; JTransforms would start a pool of its own for long lines.
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    /** The binary digits by which two lines' sizes may differ before the lesser is scaled up. */
    private static final int TOLERATED_GAP = 6;

    final int size;
    final int length;
    final DoubleFFT_1D fourier;

    LineTransform(int size, int length) {
        this.size = size;
        this.length = length;
        this.fourier = new DoubleFFT_1D(length);
    }

    static LineTransform of(AxisEigenmodes spectrum) {
        return spectrum.low() == End.DIRICHLET_ON_NODE && spectrum.high() == End.DIRICHLET_ON_NODE
                ? new SineTransform(spectrum)
                : new FourierTransform(spectrum);
    }

    /**
     * Transforms two lines in place, with {@code z} as room for {@link #length} complex numbers. Each line's rounding
     * errors reach the other, and the load on a wall with strong convection can be 1e12 times that beside it. So the
     * smaller line is first scaled up by a power of two.
     */
    final void apply(boolean forwards, double[] first, double[] second, double[] z) {
        if (!forwards) {
            transformPair(false, first, second, z);
            return;
        }
        double one = Extremes.CHOSEN.magnitude(first, 0, size);
        double other = Extremes.CHOSEN.magnitude(second, 0, size);
        int gap = Math.min(Math.abs(Math.getExponent(one) - Math.getExponent(other)), Double.MAX_EXPONENT);
        if (gap <= TOLERATED_GAP) {
            transformPair(true, first, second, z);
            return;
        }
        double[] lesser = one < other ? first : second;
        Spans.CHOSEN.setScaled(lesser, Math.scalb(1.0, gap), lesser, 0, size);
        transformPair(true, first, second, z);
        Spans.CHOSEN.setScaled(lesser, Math.min(one, other) == 0 ? 0 : Math.scalb(1.0, -gap), lesser, 0, size);
    }

    abstract void transformPair(boolean forwards, double[] first, double[] second, double[] z);
}
