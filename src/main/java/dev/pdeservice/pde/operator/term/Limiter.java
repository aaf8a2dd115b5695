package dev.pdeservice.pde.operator.term;

/**
 * How much is added to an upwind flux, given what two second-order schemes would add. Where those differ in sign the
 * field has an extremum, and nothing is. Both limiters are third order where the two nearly agree.
 */
public enum Limiter {
    /** Koren's (1993), which keeps the most of a pulse. Its corners can keep a solution from ever quite settling. */
    KOREN,
    /** A weighted harmonic mean. It has no corners, so steady solves and long implicit steps converge. */
    HARMONIC;

    /**
     * @param central what central differencing would add
     * @param upwind what extrapolation from upstream would add on a uniform grid
     * @param stretch the length of the link over that of the one upstream
     * @param third what a third-order scheme would add; with no diffusion, (2 central + upwind)/3
     */
    public double limit(double central, double upwind, double stretch, double third) {
        if (!(central > 0 ? upwind > 0 : central < 0 && upwind < 0)) {
            return 0;
        }
        if (this == HARMONIC) {
            double scaled = stretch * upwind;
            return 3 * central * (scaled / (central + 2 * scaled));
        }
        double most = 2 * (Math.abs(central) < Math.abs(upwind) ? central : upwind);
        return third > 0 != most > 0 ? 0 : Math.abs(third) < Math.abs(most) ? third : most;
    }
}
