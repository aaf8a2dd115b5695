package dev.pdeservice.pde.mesh;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The materials that a short line along an axis passes through.
 *
 * @param cuts the ends of the line and the interfaces between, rising
 * @param contact the resistance of the joints on it
 */
public record Layers(int axis, double[] cuts, double contact) {

    /** Null if the line between two positions, given in either order, lies in one material. */
    public static @Nullable Layers along(Partition materials, double[] through, int axis, double one, double other) {
        if (materials.isUniform()) {
            return null;
        }
        Box line = new Box(through, through).with(axis, Math.min(one, other), Math.max(one, other));
        double[] cuts = materials.cuts(line, axis, List.of(through));
        return cuts.length == 2 ? null : new Layers(axis, cuts, 0);
    }

    /** The same with joints; null only if the line meets none of those either. */
    public static @Nullable Layers along(
            Partition materials, Joints joints, double[] through, int axis, double one, double other) {
        Layers layers = along(materials, through, axis, one, other);
        double contact = joints.resistance(through, axis, one, other);
        return contact == 0
                ? layers
                : new Layers(
                        axis,
                        layers == null ? new double[] {Math.min(one, other), Math.max(one, other)} : layers.cuts,
                        contact);
    }

    /** ∫ dx/k from the line's lower end up to a position, with k read in the middle of each layer. */
    public double resistanceUpTo(double position, DoubleUnaryOperator conductivity) {
        double sum = 0;
        for (int layer = 1; layer < cuts.length && cuts[layer - 1] < position; layer++) {
            double length = Math.min(position, cuts[layer]) - cuts[layer - 1];
            sum += length / conductivity.applyAsDouble((cuts[layer - 1] + cuts[layer]) / 2);
        }
        return sum;
    }

    /** The conductivity of one material that would resist as much as all of them. */
    public double inSeries(DoubleUnaryOperator conductivity) {
        double end = cuts[cuts.length - 1];
        return (end - cuts[0]) / (resistanceUpTo(end, conductivity) + contact);
    }
}
