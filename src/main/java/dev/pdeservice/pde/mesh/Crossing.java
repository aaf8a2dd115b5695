package dev.pdeservice.pde.mesh;

/** A point of an interface on a line: the first at which its switch has the new value. */
public record Crossing(double position, Switch cause) {

    /** The interface's unit normal, turned so that its component along an axis has the given sign. */
    public double[] normal(double[] point, Box cell, int axis, int sign) {
        double[] normal = new double[point.length];
        double[] moved = point.clone();
        for (int a = 0; a < normal.length; a++) {
            double step = 1000 * cell.hair(a);
            moved[a] = point[a] + step;
            double ahead = cause.level().at(moved);
            moved[a] = point[a] - step;
            normal[a] = (ahead - cause.level().at(moved)) / step;
            moved[a] = point[a];
        }
        double length = Directions.length(normal);
        if (!(length > 0 && Double.isFinite(length))) {
            return Directions.unit(point.length, axis, sign);
        }
        double factor = (normal[axis] * sign < 0 ? -1 : 1) / length;
        for (int a = 0; a < normal.length; a++) {
            normal[a] *= factor;
        }
        return normal;
    }
}
