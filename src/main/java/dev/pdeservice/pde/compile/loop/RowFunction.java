package dev.pdeservice.pde.compile.loop;

/** A pure function of one to three numbers that has no vector instruction, and so runs in a loop of its own. */
public interface RowFunction {
    /** It ignores the arguments that it does not take. */
    double apply(double a, double b, double c);

    /** Applies it to the first {@code count} entries. */
    default void applyToEach(double[] a, double[] b, double[] c, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = apply(a[i], b[i], c[i]);
        }
    }
}
