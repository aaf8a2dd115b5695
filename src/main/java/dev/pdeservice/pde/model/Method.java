package dev.pdeservice.pde.model;

import org.jspecify.annotations.Nullable;

/** How to solve. A null leaves the choice to the service. */
public record Method(
        Scheme scheme,
        @Nullable Double theta,
        Solver solver,
        @Nullable Double relaxation,
        @Nullable Double stopPercent,
        @Nullable Double tolerance,
        @Nullable Integer maxIterations,
        Neumann neumann,
        Advection advection,
        boolean allowUnstable) {

    public static final Method AUTO =
            new Method(Scheme.AUTO, null, Solver.AUTO, null, null, null, null, Neumann.GHOST, Advection.AUTO, false);

    /** How time advances. */
    public enum Scheme implements Labelled {
        AUTO,
        EXPLICIT,
        IMPLICIT,
        CRANK_NICOLSON,
        THETA,
        COMPACT,
        ADI,
        RK4,
        RK45,
        STIFF,
        LEAPFROG,
        NEWMARK,
        TR_BDF2,
        RKC
    }

    /** How linear systems are solved. */
    public enum Solver implements Labelled {
        AUTO,
        BANDED,
        LIEBMANN,
        MULTIGRID,
        FFT,
        SPARSE
    }

    /** How a condition on the derivative is differenced. */
    public enum Neumann implements Labelled {
        GHOST,
        ONE_SIDED
    }

    /** How v·∇u is differenced. */
    public enum Advection implements Labelled {
        AUTO,
        CENTRAL,
        UPWIND
    }
}
