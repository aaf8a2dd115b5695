package dev.pdeservice.pde.operator.boundary;

import dev.pdeservice.pde.mesh.Joints;
import dev.pdeservice.pde.mesh.Layers;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.MeshAxis;
import dev.pdeservice.pde.mesh.Partition;
import org.jspecify.annotations.Nullable;

/**
 * A piece of the boundary, and the node that it acts on.
 *
 * @param area through which heat passes
 * @param surface its weight in the boundary's mean value
 * @param distance from the node along the normal; negative if the node lies beyond the boundary
 * @param follower a node that takes the face's value of u, or −1
 * @param layers null unless the material changes between the node and the face
 */
@SuppressWarnings("ArrayRecordComponent") // Faces are never compared, and are too many to box their coordinates.
public record Face(
        int node,
        BoundaryLaw law,
        double[] point,
        double[] normal,
        double area,
        double surface,
        double distance,
        int follower,
        @Nullable Layers layers) {

    public static Face of(int node, BoundaryLaw law, double[] point, double[] normal, double area, double distance) {
        return new Face(node, law, point, normal, area, area, distance, -1, null);
    }

    /** The same face, with the layers between it and its node if they lie along an axis. */
    public Face behind(Partition conductors, Joints joints) {
        int axis = axis();
        Layers found = distance > 0 && Math.abs(normal[axis]) == 1
                ? Layers.along(conductors, joints, point, axis, point[axis], point[axis] - normal[axis] * distance)
                : null;
        return found == null ? this : new Face(node, law, point, normal, area, surface, distance, follower, found);
    }

    /** The same face under another law. */
    public Face under(BoundaryLaw other) {
        return new Face(node, other, point, normal, area, surface, distance, follower, layers);
    }

    /** One coordinate of a point a hair inside the body, so that a material never ends on the very point. */
    public double justInside(Mesh mesh, int axis) {
        MeshAxis along = mesh.axis(axis);
        double hair = 1e-11 * (along.to() - along.from()) + 32 * Math.ulp(point[axis]);
        return Math.min(Math.max(point[axis] - normal[axis] * hair, along.from() + hair), along.to() - hair);
    }

    /** Whether it gives its node's value outright. */
    public boolean holds() {
        return law.fixesValue() && distance == 0;
    }

    /** Whether it joins its node to a fixed value some way off. */
    public boolean isArm() {
        return law.fixesValue() && distance > 0;
    }

    /** The axis nearest to its normal. */
    public int axis() {
        int nearest = 0;
        for (int axis = 1; axis < normal.length; axis++) {
            nearest = Math.abs(normal[axis]) > Math.abs(normal[nearest]) ? axis : nearest;
        }
        return nearest;
    }
}
