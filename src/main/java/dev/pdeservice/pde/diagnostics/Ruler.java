package dev.pdeservice.pde.diagnostics;

import dev.pdeservice.pde.mesh.Joints;
import dev.pdeservice.pde.mesh.Layers;
import dev.pdeservice.pde.mesh.MeshAxis;
import dev.pdeservice.pde.mesh.Partition;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Places a point among the nodes of one axis. One past each end there is a ghost node: the periodic image, or the mirror
 * image in the side.
 */
final class Ruler {
    /** A point within this share of a link from a node is on it. */
    private static final double ON_NODE = 1e-10;

    private final MeshAxis along;
    private final double position;
    private final DoubleUnaryOperator scale;
    private final int below;

    private Ruler(MeshAxis along, double position, DoubleUnaryOperator scale) {
        this.along = along;
        this.position = position;
        this.scale = scale;
        int found = Arrays.binarySearch(along.positions(), position);
        this.below = found < 0 ? -found - 2 : found;
    }

    static Ruler byDistance(MeshAxis along, double position) {
        return new Ruler(along, position, x -> x);
    }

    /** Measures by ∫ dx/k, and by any joint's resistance, near an interface. On that scale a steady field has no kink or jump. */
    Ruler byResistance(Partition materials, Joints joints, double[] point, int axis, DoubleUnaryOperator conductivity) {
        // A point beyond the last node is reached from the two nodes before it.
        double from = lineEnd(below + 1 < along.size() ? below : below - 1);
        double to = lineEnd(below < 0 ? below + 2 : below + 1);
        Layers layers = Layers.along(materials, joints, point, axis, from, to);
        if (layers == null) {
            return this;
        }
        DoubleUnaryOperator k = x -> conductivity.applyAsDouble(along.wrap(x));
        double whole = layers.resistanceUpTo(to, k);
        return whole > 0 && Double.isFinite(whole)
                ? new Ruler(along, position, x -> layers.resistanceUpTo(x, k) + joints.resistance(point, axis, from, x))
                : this;
    }

    /** The last node not above the point; −1 in the first half cell of the cell layout. */
    int below() {
        return below;
    }

    int nearest() {
        return Math.max(0, Math.min(below + (fraction() > 0.5 ? 1 : 0), along.size() - 1));
    }

    /** How far the point is from {@link #below} to the next node. */
    double fraction() {
        if (position == lineEnd(below) && isNode(below)) {
            return 0;
        }
        double fraction = (scale.applyAsDouble(position) - mark(below)) / (mark(below + 1) - mark(below));
        return fraction < ON_NODE || !Double.isFinite(fraction) ? 0 : fraction > 1 - ON_NODE ? 1 : fraction;
    }

    /** How far a mirror image is beyond its node, in lengths of the link on that node's other side. */
    double overhang(int ghost) {
        int inward = ghost < 0 ? 1 : -1;
        return (mark(ghost) - mark(ghost + inward)) / (mark(ghost + inward) - mark(ghost + 2 * inward));
    }

    private boolean isNode(int index) {
        return index >= 0 && index < along.size();
    }

    /** The position of a node, of a periodic image, or else of the side. */
    private double lineEnd(int index) {
        if (along.isPeriodic()) {
            double periods = Math.floorDiv(index, along.size());
            return along.position(Math.floorMod(index, along.size())) + periods * (along.to() - along.from());
        }
        return isNode(index) ? along.position(index) : index < 0 ? along.from() : along.to();
    }

    private double mark(int index) {
        double mark = scale.applyAsDouble(lineEnd(index));
        return isNode(index) || along.isPeriodic() ? mark : 2 * mark - mark(index < 0 ? 0 : along.size() - 1);
    }
}
