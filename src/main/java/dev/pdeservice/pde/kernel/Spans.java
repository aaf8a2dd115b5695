package dev.pdeservice.pde.kernel;

/** Sums over stretches of arrays that start anywhere, which the JIT does not vectorise. The scalar reference. */
public sealed class Spans permits VectorSpans {
    // Nothing else starts the twin, so the two classes cannot wait for each other.
    @SuppressWarnings("ClassInitializationDeadlock")
    public static final Spans CHOSEN = Kernels.choose(Spans::new, () -> new VectorSpans());

    Spans() {}

    /** Adds a multiple of one stretch to another, which must not overlap it. */
    public void addScaled(double[] into, int intoAt, double factor, double[] source, int sourceAt, int length) {
        for (int i = 0; i < length; i++) {
            into[intoAt + i] += factor * source[sourceAt + i];
        }
    }

    /** Starts an array with a multiple of a stretch of another. */
    public void setScaled(double[] into, double factor, double[] source, int sourceAt, int length) {
        for (int i = 0; i < length; i++) {
            into[i] = factor * source[sourceAt + i];
        }
    }

    /** The inner product, in four partial sums on any processor. */
    public static double dot(double[] a, int aAt, double[] b, int bAt, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            s0 += a[aAt + i] * b[bAt + i];
            s1 += a[aAt + i + 1] * b[bAt + i + 1];
            s2 += a[aAt + i + 2] * b[bAt + i + 2];
            s3 += a[aAt + i + 3] * b[bAt + i + 3];
        }
        for (; i < length; i++) {
            s0 += a[aAt + i] * b[bAt + i];
        }
        return (s0 + s1) + (s2 + s3);
    }
}
