package dev.pdeservice.pde.scheme.adi;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Spans;
import dev.pdeservice.pde.kernel.stencil.SweepRows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * A plane of tridiagonal lines that run across the rows, one line in each column. Thomas' algorithm takes them side by
 * side, so that every loop runs along a row and vectorises; {@link RowLines} would have to transpose them first.
 *
 * <p>Elimination runs inwards from both ends, a 2 × 2 system joins the halves, and substitution runs outwards again (a
 * twisted factorisation). The halves are independent, and each turn starts on the rows that are still in cache. A ring
 * is solved with its last node held at zero, and then corrected by its response to a unit value there.
 */
final class Sheet {
    private static final SweepRows LOOPS = SweepRows.CHOSEN;

    private final AxisPart part;
    private final int stride;
    private final int length;

    /** The nodes that elimination covers: all of a line, or all of a ring but the last. */
    private final int open;

    private final int equalFrom;
    private final int equalTo;
    private final double[] zeros;
    private final double[] ones;

    /** The multipliers of back substitution. Among columns with equal equations, only the first one's are kept. */
    private final double[][] ratio;

    private final double[][] response;
    private final double[][] w;
    private int base;
    private double scale;

    /** @param alike from {@link #equalColumns} */
    Sheet(AxisPart part, int axis, Columns alike) {
        Shape shape = part.rate().shape();
        this.part = part;
        this.stride = axis == 1 ? 1 : shape.ny();
        this.length = shape.size(axis);
        this.open = part.isCyclic() ? length - 1 : length;
        this.equalFrom = alike.from;
        this.equalTo = alike.to;
        this.zeros = new double[shape.nx()];
        this.ones = new double[shape.nx()];
        Arrays.fill(ones, 1);
        this.ratio = new double[open][shape.nx()];
        this.response = new double[open < length ? open : 0][shape.nx()];
        this.w = new double[length][];
    }

    record Columns(int from, int to) {}

    /** The longest run of columns whose lines all have the same equations, and so the same factors. */
    static Columns equalColumns(AxisPart part) {
        Shape shape = part.rate().shape();
        Set<double[]> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Field field : List.of(part.rate(), part.excess(), part.forward(), part.backward())) {
            for (int row = 0; row < shape.rows(); row++) {
                distinct.add(field.row(row));
            }
        }
        BitSet same = new BitSet();
        same.set(1, shape.nx());
        for (double[] row : distinct) {
            for (int i = same.nextSetBit(0); i >= 0; i = same.nextSetBit(i + 1)) {
                same.set(i, row[i] == row[i - 1]);
            }
        }
        Columns longest = new Columns(0, 0);
        for (int i = same.nextSetBit(0); i >= 0; i = same.nextSetBit(same.nextClearBit(i))) {
            int end = same.nextClearBit(i);
            longest = end - (i - 1) > longest.to - longest.from ? new Columns(i - 1, end) : longest;
        }
        return longest;
    }

    /** Turns to the lines that start on row {@code base} of a field. */
    void moveTo(Field field, int base, double scale) {
        this.base = base;
        this.scale = scale;
        for (int j = 0; j < length; j++) {
            w[j] = field.row(row(j));
        }
    }

    int row(int j) {
        return base + j * stride;
    }

    /**
     * The first row of the upper half. It falls between two of the groups of rows that {@link RowLines} solves
     * together.
     */
    int middle() {
        return Math.min(open, Math.max(1, open / 2 / RowLines.GROUP) * RowLines.GROUP);
    }

    /** Eliminates from row j the one next to it on the outer side. */
    void eliminate(int j, int from, int to) {
        eliminate(w, zeros, j, from, to);
    }

    /** Solves the two middle rows, once all rows are eliminated. */
    void join(int from, int to) {
        join(w, from, to);
    }

    /** Solves row j, given the one next to it on the inner side. The two middle rows are left as they are. */
    void substitute(int j, int from, int to) {
        substitute(w, j, from, to);
    }

    /** Solves whole lines that close into rings. */
    void solveRings(int from, int to) {
        solveOpen(w, zeros, from, to);
        for (double[] row : response) {
            Arrays.fill(row, from, to, 0);
        }
        if (middle() == open) {
            // A short ring has no upper half to bring in the link to its last node.
            int end = row(open - 1);
            for (int i = from; i < to; i++) {
                response[open - 1][i] =
                        scale * part.rate().row(end)[i] * part.forward().row(end)[i];
            }
        }
        solveOpen(response, ones, from, to);
        double[] rate = part.rate().row(row(open));
        double[] excess = part.excess().row(row(open));
        double[] forward = part.forward().row(row(open));
        double[] backward = part.backward().row(row(open - 1));
        for (int i = from; i < to; i++) {
            double weight = scale * rate[i];
            double toFirst = weight * forward[i];
            double toLast = weight * backward[i];
            double drawn = toFirst * (1 - response[0][i]) + toLast * (1 - response[open - 1][i]);
            w[open][i] = (w[open][i] + toFirst * w[0][i] + toLast * w[open - 1][i]) / (weight * excess[i] + 1 + drawn);
        }
        for (int j = 0; j < open; j++) {
            LOOPS.substitute(response[j], w[open], w[j], 0, from, to);
        }
    }

    /** Solves whole lines that have two ends. */
    void solveLines(int from, int to) {
        solveOpen(w, zeros, from, to);
    }

    private void solveOpen(double[][] x, double[] beyond, int from, int to) {
        int middle = middle();
        for (int j = 0; j < middle; j++) {
            eliminate(x, beyond, j, from, to);
        }
        for (int j = open - 1; j >= middle; j--) {
            eliminate(x, beyond, j, from, to);
        }
        join(x, from, to);
        for (int j = middle; j < open; j++) {
            substitute(x, j, from, to);
        }
        for (int j = middle - 1; j >= 0; j--) {
            substitute(x, j, from, to);
        }
    }

    private void eliminate(double[][] x, double[] beyond, int j, int from, int to) {
        boolean rising = j < middle();
        int outer = rising ? j - 1 : j + 1;
        boolean atEnd = outer < 0 || outer == open;
        double[] rate = part.rate().row(row(j));
        double[] excess = part.excess().row(row(j));
        double[] up = part.forward().row(row(j));
        double[] down = part.backward().row(row(j == 0 ? length - 1 : j - 1));
        double[] ahead = rising ? up : down;
        double[] behind = rising ? down : up;
        double[] ratioBefore = atEnd ? zeros : ratio[outer];
        double[] before = atEnd ? beyond : x[outer];
        int first = firstEqual(from, to);
        int end = endOfEqual(from, to);
        LOOPS.eliminate(scale, rate, excess, ahead, behind, ratioBefore, before, ratio[j], x[j], from, first);
        if (first < end) {
            double weight = rate[first] * scale;
            double lower = weight * behind[first];
            double upper = weight * ahead[first];
            double pivot = 1 / (weight * excess[first] + 1 + upper + (lower - lower * ratioBefore[first]));
            ratio[j][first] = upper * pivot;
            LOOPS.eliminateEqual(pivot, lower * pivot, before, x[j], first, end);
        }
        LOOPS.eliminate(scale, rate, excess, ahead, behind, ratioBefore, before, ratio[j], x[j], end, to);
    }

    private void join(double[][] x, int from, int to) {
        int high = middle();
        int low = high - 1;
        int first = firstEqual(from, to);
        int end = endOfEqual(from, to);
        for (int i = from; i < to && high < open; i++) {
            int kept = i >= first && i < end ? first : i;
            x[low][i] = (x[low][i] + ratio[low][kept] * x[high][i]) / (1 - ratio[low][kept] * ratio[high][kept]);
            x[high][i] += ratio[high][kept] * x[low][i];
        }
    }

    private void substitute(double[][] x, int j, int from, int to) {
        int middle = middle();
        if (j == middle || j == middle - 1) {
            return;
        }
        double[] inner = x[j < middle ? j + 1 : j - 1];
        int first = firstEqual(from, to);
        int end = endOfEqual(from, to);
        LOOPS.substitute(ratio[j], inner, x[j], 0, from, first);
        if (first < end) {
            Spans.CHOSEN.addScaled(x[j], first, ratio[j][first], inner, first, end - first);
        }
        LOOPS.substitute(ratio[j], inner, x[j], 0, end, to);
    }

    private int firstEqual(int from, int to) {
        return Math.min(Math.max(equalFrom, from), to);
    }

    private int endOfEqual(int from, int to) {
        return Math.min(Math.max(equalTo, from), to);
    }
}
