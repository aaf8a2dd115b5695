package dev.pdeservice.pde.kernel;

/** Arithmetic on spans of arrays that start anywhere, which the JIT does not vectorise. The scalar reference. */
public sealed class Spans permits VectorSpans {
    // Nothing else starts the twin, so the two classes cannot wait for each other.
    @SuppressWarnings("ClassInitializationDeadlock")
    public static final Spans CHOSEN = Kernels.choose(Spans::new, () -> new VectorSpans());

    Spans() {}

    /** Adds a multiple of one span to another, which must not overlap it. */
    public void addScaled(double[] into, int intoAt, double factor, double[] source, int sourceAt, int length) {
        for (int i = 0; i < length; i++) {
            into[intoAt + i] += factor * source[sourceAt + i];
        }
    }

    /** Starts an array with a multiple of a span of another. */
    public void setScaled(double[] into, double factor, double[] source, int sourceAt, int length) {
        for (int i = 0; i < length; i++) {
            into[i] = factor * source[sourceAt + i];
        }
    }
}
