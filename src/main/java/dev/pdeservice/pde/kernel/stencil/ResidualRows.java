package dev.pdeservice.pde.kernel.stencil;

import dev.pdeservice.pde.kernel.Kernels;

/** The loops that make b − A u along a row, one axis at a time. This class is the scalar reference. */
public sealed class ResidualRows permits VectorResidualRows {
    @SuppressWarnings("ClassInitializationDeadlock") // Nothing else loads the twin.
    public static final ResidualRows CHOSEN = Kernels.choose(ResidualRows::new, () -> new VectorResidualRows());

    ResidualRows() {}

    /** The row's own terms, for nodes that are not at its ends. A link is stored at its lower node. */
    public void along(
            double[] b,
            double[] excess,
            double[] forward,
            double[] backward,
            double[] u,
            double[] into,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            into[i] = b[i] - excess[i] * u[i] - (forward[i] * (u[i] - u[i + 1]) + backward[i - 1] * (u[i] - u[i - 1]));
        }
    }

    /** Subtracts the flows to the rows before and after this one. */
    public void across(
            double[] forward,
            double[] backward,
            double[] before,
            double[] u,
            double[] after,
            double[] into,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            into[i] -= forward[i] * (u[i] - after[i]) + backward[i] * (u[i] - before[i]);
        }
    }
}
