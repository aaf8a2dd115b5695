package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.Ladder;
import org.jspecify.annotations.Nullable;

/**
 * The error at the nodes of one subject of a round, from two coarser grids and from other steps. Its parts are added
 * without their signs: a promise must not rest on their cancelling.
 *
 * @param ladder the three grids
 * @param steps the three fixed steps, if there are such
 * @param allowed the error that is allowed
 * @param converging false if the differences between the grids do not shrink, so that the error may be far larger
 */
record Miss(
        Comparison comparison,
        Subject subject,
        Ladder ladder,
        @Nullable Ladder steps,
        double space,
        double time,
        double allowed,
        boolean converging) {

    /** Differences that shrink more slowly than this at fixed points have not begun to converge. */
    static final double CONVERGING = 0.3;

    /** An error that does not converge counts as this excess at least, which calls for cells half as wide. */
    static final double UNCONVERGED = 3;

    /** In shares of what is allowed. */
    double spaceExcess() {
        return Math.max(converging ? 0 : UNCONVERGED, space / allowed);
    }

    /** The same if the error were to fall at the scheme's order from here on. */
    double hopefulExcess() {
        double regular = 2 * ladder.difference() / (Math.pow(2, ladder.nominal()) - 1);
        return Math.max(converging ? 0 : UNCONVERGED, Math.min(space, regular) / allowed);
    }

    double timeExcess() {
        return time / allowed;
    }
}
