package dev.pdeservice.pde.compile.loop;

/**
 * The interpreter's loops, a method each so that each is compiled by itself. Each is as plain as can be and indexes all
 * its arrays alike, which is what the JIT compiler needs to vectorise it.
 */
final class RowLoops {
    private RowLoops() {}

    static void apply(Opcode opcode, double[] a, double[] b, double[] c, double[] out, int count) {
        switch (opcode) {
            case ADD -> add(a, b, out, count);
            case SUBTRACT -> subtract(a, b, out, count);
            case MULTIPLY -> multiply(a, b, out, count);
            case DIVIDE -> divide(a, b, out, count);
            case MIN -> min(a, b, out, count);
            case MAX -> max(a, b, out, count);
            case ABS -> abs(a, out, count);
            case SQRT -> sqrt(a, out, count);
            case CHAIN -> chain(a, b, out, count);
            case LESS -> less(a, b, out, count);
            case AT_MOST -> atMost(a, b, out, count);
            case EQUAL -> equal(a, b, out, count);
            case CHOOSE -> choose(a, b, c, out, count);
            default -> throw new IllegalArgumentException(opcode + " is not arithmetic");
        }
    }

    static void apply(Opcode opcode, double[] a, double s, double[] out, int count) {
        switch (opcode) {
            case ADD -> shift(a, s, out, count);
            case SUBTRACT -> shift(a, -s, out, count);
            case MULTIPLY -> scale(a, s, out, count);
            case DIVIDE -> divideBy(a, s, out, count);
            default -> throw new IllegalArgumentException(opcode + " takes no number");
        }
    }

    static void apply(Opcode opcode, double s, double[] a, double[] out, int count) {
        switch (opcode) {
            case SUBTRACT -> subtractFrom(s, a, out, count);
            case DIVIDE -> divideInto(s, a, out, count);
            default -> apply(opcode, a, s, out, count);
        }
    }

    /** Whether any entry has this value. */
    static boolean holds(double[] a, double value, int count) {
        int i = 0;
        while (i < count && a[i] != value) {
            i++;
        }
        return i < count;
    }

    private static void shift(double[] a, double s, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] + s;
        }
    }

    private static void scale(double[] a, double s, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] * s;
        }
    }

    private static void subtractFrom(double s, double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = s - a[i];
        }
    }

    private static void divideBy(double[] a, double s, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Arithmetic.divide(a[i], s);
        }
    }

    private static void divideInto(double s, double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Arithmetic.divide(s, a[i]);
        }
    }

    private static void add(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] + b[i];
        }
    }

    private static void subtract(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] - b[i];
        }
    }

    private static void multiply(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] * b[i];
        }
    }

    private static void divide(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Arithmetic.divide(a[i], b[i]);
        }
    }

    private static void min(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.min(a[i], b[i]);
        }
    }

    private static void max(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.max(a[i], b[i]);
        }
    }

    private static void abs(double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.abs(a[i]);
        }
    }

    private static void sqrt(double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.sqrt(a[i]);
        }
    }

    private static void chain(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Arithmetic.chain(a[i], b[i]);
        }
    }

    private static void less(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Arithmetic.less(a[i], b[i]);
        }
    }

    private static void atMost(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Arithmetic.atMost(a[i], b[i]);
        }
    }

    private static void choose(double[] a, double[] b, double[] c, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Arithmetic.choose(a[i], b[i], c[i]);
        }
    }

    private static void equal(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Arithmetic.equal(a[i], b[i]);
        }
    }
}
