package dev.pdeservice.pde.operator.boundary;

import dev.pdeservice.pde.mesh.Directions;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A nearly flat piece of a cutout's surface.
 *
 * @param law null if the spec gives the cutout no condition
 */
@SuppressWarnings("ArrayRecordComponent") // Patches are never compared.
public record Patch(String cutout, @Nullable BoundaryLaw law, double[] point, double[] normal, double area) {

    /** The cosine of the sharpest bend within one patch. */
    private static final double FLAT = 0.9;

    public boolean isFixed() {
        return law != null && law.fixesValue();
    }

    public boolean continues(Patch other) {
        return cutout.equals(other.cutout) && Objects.equals(law, other.law) && along(other.normal) > FLAT;
    }

    public Patch plus(Patch other) {
        double share = other.area / (area + other.area);
        double[] direction = between(normal, other.normal, share);
        double length = Directions.length(direction);
        Arrays.setAll(direction, axis -> direction[axis] / length);
        return new Patch(cutout, law, between(point, other.point, share), direction, area + other.area);
    }

    /** A vector's component along the normal. */
    public double along(double[] vector) {
        double sum = 0;
        for (int axis = 0; axis < vector.length; axis++) {
            sum += normal[axis] * vector[axis];
        }
        return sum;
    }

    private static double[] between(double[] first, double[] second, double share) {
        double[] mean = new double[first.length];
        Arrays.setAll(mean, axis -> first[axis] + share * (second[axis] - first[axis]));
        return mean;
    }
}
