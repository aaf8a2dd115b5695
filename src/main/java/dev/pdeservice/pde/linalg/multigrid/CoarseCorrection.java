package dev.pdeservice.pde.linalg.multigrid;

/** What lies below a {@link GridLevel}: it takes the residual, solves for the smooth error, and gives that back. */
interface CoarseCorrection {

    /** Readies for the rows of a new residual. */
    void clear();

    /** Adds one row of the residual, touching nothing that rows ten slabs away touch. */
    void restrict(int member, int row, double[] residual);

    void solve();

    /** Adds the correction to one row. */
    void prolong(int member, int row, double[] x);
}
