package dev.pdeservice.pde.kernel;

/** The unknowns' values on the mesh, a row at a time. */
@FunctionalInterface
public interface Values {
    /** The row may be the source's own array, so it is only read. */
    double[] row(int unknown, int row);

    /** Most holders never read it, and a rod's one row is as large as a field, so the row is made when it is first read. */
    static Values zero(Shape shape) {
        return new Values() {
            private volatile double[] zeros = {};

            @Override
            public double[] row(int unknown, int row) {
                if (zeros.length == 0) {
                    zeros = new double[shape.nx()];
                }
                return zeros;
            }
        };
    }
}
