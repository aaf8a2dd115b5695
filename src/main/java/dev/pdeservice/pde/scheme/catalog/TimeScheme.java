package dev.pdeservice.pde.scheme.catalog;

import dev.pdeservice.pde.scheme.Tableau;

/**
 * A time scheme as it will be run.
 *
 * @param label its name in the summary
 * @param theta the weight of the new time level, for the θ family
 * @param lag Δx²/(12α) for the compact scheme, whose θ is 1/2 − lag/Δt; otherwise 0
 * @param guarded whether the service chose it, and so damps jumps and splits steps at them
 */
public record TimeScheme(String label, Family family, double theta, double lag, boolean guarded) {

    /** The schemes that share a formula. */
    public enum Family {
        THETA,
        ADI,
        TR_BDF2,
        RK4,
        RK45,
        STIFF,
        LEAPFROG,
        NEWMARK
    }

    public static TimeScheme of(String label, Family family, boolean guarded) {
        return new TimeScheme(label, family, 0.5, 0, guarded);
    }

    public double thetaFor(double step) {
        return theta - lag / step;
    }

    public boolean canAdapt() {
        return family == Family.RK45 || family == Family.STIFF;
    }

    /** Whether any of its steps calls a linear solver. ADI solves its own lines. */
    public boolean usesSolver() {
        return switch (family) {
            case THETA -> theta != 0;
            case ADI -> guarded;
            case TR_BDF2, STIFF, NEWMARK -> true;
            case RK4, RK45, LEAPFROG -> false;
        };
    }

    public boolean hasStepLimit() {
        return family == Family.THETA ? theta < 0.5 : family != Family.ADI && !usesSolver();
    }

    /** The order in time at a fixed grid. */
    public int order() {
        return switch (family) {
            case THETA -> theta == 0.5 ? 2 : 1;
            case ADI, TR_BDF2, LEAPFROG, NEWMARK -> 2;
            case RK4, STIFF -> 4;
            case RK45 -> 5;
        };
    }

    /** The factor by which a step multiplies a mode that decays at this rate. Not for waves. */
    public double amplification(double rate, double step) {
        return tableau(step).amplification(-rate * step);
    }

    public Tableau tableau(double step) {
        return switch (family) {
            case THETA, ADI, NEWMARK, LEAPFROG -> Tableau.theta(thetaFor(step));
            case TR_BDF2 -> Tableau.TR_BDF2;
            case RK4 -> Tableau.RK4;
            case RK45 -> Tableau.DORMAND_PRINCE;
            case STIFF -> Tableau.ESDIRK;
        };
    }
}
