package dev.pdeservice.pde.linalg.multigrid;

/** The coarse-grid correction of a {@link GridLevel}: restrict the residual, solve on the coarser levels, prolong. */
interface CoarseCorrection {

    /** Zeroes the coarse right-hand side. */
    void clear();

    /**
     * Restricts one row of the residual. {@link SweepPipeline} calls this at the same time only for rows that are ten
     * rows (in 3D, planes) apart or more, so such rows must not write to the same coarse node.
     */
    void restrict(int member, int row, double[] residual);

    void solve();

    /** Adds the correction to one row. */
    void prolong(int member, int row, double[] x);
}
