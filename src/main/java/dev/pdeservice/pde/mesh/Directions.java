package dev.pdeservice.pde.mesh;

/** Vectors in the body's space, as arrays with one component for each axis. */
public final class Directions {
    private Directions() {}

    /** The unit vector along an axis, forwards (1) or backwards (-1). */
    public static double[] unit(int dimensions, int axis, int direction) {
        double[] normal = new double[dimensions];
        normal[axis] = direction;
        return normal;
    }

    public static double length(double[] vector) {
        double squares = 0;
        for (double component : vector) {
            squares += component * component;
        }
        return Math.sqrt(squares);
    }
}
