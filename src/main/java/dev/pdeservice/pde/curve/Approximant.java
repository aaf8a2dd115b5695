package dev.pdeservice.pde.curve;

import org.jspecify.annotations.Nullable;

/**
 * A curve as polynomials on a tree of {@link Piece}s, which grows only where it is read. A mean is then a few
 * multiplications, however costly the formula or narrow its peaks. Several threads may read it at once.
 */
public final class Approximant {
    /** No field that can be reported is larger. */
    static final double LARGEST = 1e151;

    /** A part of an integral below this share of the whole is not worth finding. */
    private static final double NEGLIGIBLE = 1e-14;

    /** A wild iterate may ask for a million periods of a sine. Past this many pieces the tree is begun again. */
    private static final int MOST_PIECES = 100_000;

    private final Curve curve;
    private volatile Piece root;

    Approximant(Curve curve, double low, double high) {
        this.curve = curve;
        this.root = new Piece(curve, low, high, Double.POSITIVE_INFINITY);
    }

    /** The mean between two values, or the curve's value if they are equal. NaN where the formula has no value. */
    public double mean(double from, double to) {
        if (!(root.holds(from) && root.holds(to))) {
            return Double.NaN;
        }
        Piece piece = pieceAt(from);
        if (piece.holds(to)) {
            return piece.mean(from, to);
        }
        double low = Math.min(from, to);
        double high = Math.max(from, to);
        double third = (high - low) / 3;
        double negligible = NEGLIGIBLE * (high - low) * Math.min(Math.abs(at(low + third)), Math.abs(at(high - third)));
        if (curve.pieces > MOST_PIECES / 2) {
            synchronized (curve) {
                curve.pieces = 0;
                root = new Piece(curve, root.low, root.high, Double.POSITIVE_INFINITY);
            }
        }
        return integral(root, low, high, negligible) / (high - low);
    }

    /** Adds weight times mean for a row of intervals. The curve need have no value where the weight is zero. */
    public void addMeans(double[] weights, double[] from, double[] to, double[] into) {
        int i = 0;
        while (i < into.length) {
            double a = from[i];
            double b = to[i];
            if (weights[i] == 0) {
                i++;
                continue;
            }
            // Neighbours mostly lie on one piece, which is then not looked for again.
            int end = root.holds(a) ? pieceAt(a).addMeans(i, weights, from, to, into) : i;
            if (end == i) {
                double mean = mean(a, b);
                do {
                    into[end] += weights[end] == 0 ? 0 : weights[end] * mean;
                    end++;
                } while (end < into.length && from[end] == a && to[end] == b);
            }
            i = end;
        }
    }

    /** Reads means for one thread. Neighbours and iterates mostly lie on one piece, which is then not looked for again. */
    public final class Cursor {
        private @Nullable Piece last;

        /** As {@link Approximant#mean}. */
        public double mean(double from, double to) {
            Piece piece = last;
            if (piece == null || !piece.holds(from)) {
                piece = root.holds(from) ? pieceAt(from) : null;
                last = piece;
            }
            return piece != null && piece.holds(to) ? piece.mean(from, to) : Approximant.this.mean(from, to);
        }
    }

    public Cursor cursor() {
        return new Cursor();
    }

    private double at(double u) {
        return pieceAt(u).mean(u, u);
    }

    private Piece pieceAt(double u) {
        Piece piece = root;
        while (!piece.isWhole()) {
            piece = piece.half(curve, u >= piece.split);
        }
        return piece;
    }

    private double integral(Piece piece, double from, double to, double negligible) {
        if (piece.isWhole()) {
            double mean = piece.mean(from, to);
            // A lone point with no value, as sin(u)/u has, takes nothing from an integral.
            return !Double.isFinite(mean) && piece.high - piece.low <= 1e-14 * Math.abs(from) ? 0 : mean * (to - from);
        }
        if (piece.bound * (to - from) <= negligible) {
            return 0;
        }
        if (curve.pieces > MOST_PIECES) {
            return Double.NaN;
        }
        double below = from < piece.split
                ? integral(piece.half(curve, false), from, Math.min(to, piece.split), negligible)
                : 0;
        return to > piece.split && Double.isFinite(below)
                ? below + integral(piece.half(curve, true), Math.max(from, piece.split), to, negligible)
                : below;
    }
}
