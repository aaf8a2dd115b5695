package dev.pdeservice.pde.kernel;

/** The unknowns' values on the mesh, a row at a time. */
@FunctionalInterface
public interface Values {
    /** The row may be the source's own array, so it is only read. */
    double[] row(int unknown, int row);

    static Values zero(Shape shape) {
        double[] zeros = new double[shape.nx()];
        return (unknown, row) -> zeros;
    }
}
