package dev.pdeservice.pde.operator.term;

/** How a link's conductance G is raised for its flow W. All but the first keep G ≥ |W|/2, so that no link turns negative. */
public enum LinkScheme {
    CENTRAL,
    UPWIND,
    /** Central up to a cell Peclet number of 2, and no more diffusion than it takes beyond (Spalding). */
    HYBRID,
    /**
     * Exponential fitting (Allen and Southwell; Scharfetter and Gummel): G P coth P with P = W/2G. It is exact for steady
     * flow along a line with no source, and is G (1 + P²/3) on a fine grid.
     */
    FITTED;

    double raised(double g, double w) {
        return switch (this) {
            case CENTRAL -> g;
            case UPWIND -> g + Math.abs(w) / 2;
            case HYBRID -> Math.max(g, Math.abs(w) / 2);
            case FITTED -> w == 0 ? g : w / 2 / Math.tanh(w / (2 * Math.abs(g)));
        };
    }

    /** The change in {@link #raised} when G changes by dg and W by dw. */
    double raisedSlope(double g, double w, double dg, double dw) {
        return switch (this) {
            case CENTRAL -> dg;
            case UPWIND -> dg + Math.signum(w) * dw / 2;
            case HYBRID -> g >= Math.abs(w) / 2 ? dg : Math.signum(w) * dw / 2;
            case FITTED -> w == 0 ? dg : fittedSlope(g, w, dg, dw);
        };
    }

    private static double fittedSlope(double g, double w, double dg, double dw) {
        double p = Math.max(-300, Math.min(300, w / (2 * Math.abs(g))));
        double ratio = p / Math.sinh(p);
        double byFlow = Math.abs(p) < 1e-4 ? p / 3 : (1 / Math.tanh(p) - ratio * ratio / p) / 2;
        return ratio * ratio * dg + byFlow * dw;
    }
}
