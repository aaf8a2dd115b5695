package dev.pdeservice.pde.operator.sampling;

import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.MeshAxis;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.geometry.Geometry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The part that the two sides across an axis take in the gradient beside them. The slope at such a node lies between that
 * on its one link and that which the condition gives on the wall, as with a ghost node.
 */
final class Walls {
    private final Mesh mesh;
    private final int axis;
    private final WallSlopes slopes;
    private final Map<Integer, Double> areas = new HashMap<>();
    private final Map<Integer, List<Share>> byRow = new HashMap<>();

    /** What one face's ∂u/∂n adds to the gradient in a column. */
    private record Share(int face, int column, double weight) {}

    /** @param heeded false if the gradient is to be one-sided */
    Walls(Geometry geometry, int axis, boolean heeded, WallSlopes slopes) {
        this.mesh = geometry.mesh();
        this.axis = axis;
        this.slopes = slopes;
        List<Face> faces = heeded ? geometry.faces() : List.of();
        faces.stream()
                .filter(face -> statesSlope(face, geometry))
                .forEach(face -> areas.merge(face.node(), face.area(), Double::sum));
        for (int n = 0; n < faces.size(); n++) {
            Face face = faces.get(n);
            if (statesSlope(face, geometry) && !face.law().isClosed()) {
                double part = face.area() / areas.getOrDefault(face.node(), face.area());
                byRow.computeIfAbsent(mesh.row(face.node()), row -> new ArrayList<>())
                        .add(new Share(n, mesh.column(face.node()), face.normal()[axis] * part * share(face.node())));
            }
        }
    }

    private boolean statesSlope(Face face, Geometry geometry) {
        int outward = (int) face.normal()[axis];
        MeshAxis along = mesh.axis(axis);
        if (outward == 0 || face.point()[axis] != (outward < 0 ? along.from() : along.to())) {
            return false;
        }
        int link = mesh.link(face.node(), axis, -outward);
        return mesh.link(face.node(), axis, outward) < 0
                && link >= 0
                && mesh.get(geometry.area(axis), link) > 0
                && face.area() > 0
                && face.follower() < 0
                && mesh.get(geometry.free(), face.node()) > 0
                && face.law().statesSlope();
    }

    /** The wall's weight in a node's gradient: 1 for a node on it, ½ in the middle of a cell, and 0 away from it. */
    double share(int node) {
        MeshAxis along = mesh.axis(axis);
        int index = mesh.index(node, axis);
        if ((index > 0 && index < along.size() - 1) || !areas.containsKey(node)) {
            return 0;
        }
        double toMiddle = along.gap(index == 0 ? 0 : index - 1) / 2;
        return toMiddle / (toMiddle + (index == 0 ? along.below(index) : along.above(index)));
    }

    /** Whether all that they say is that the slope is zero. */
    boolean addNothing() {
        return byRow.isEmpty();
    }

    void addTo(int member, int row, double time, Values values, double[] gradient) {
        for (Share share : byRow.getOrDefault(row, List.of())) {
            gradient[share.column()] += share.weight() * slopes.normalSlope(member, share.face(), time, values);
        }
    }

    /** Takes from a row the factors times the derivative of {@link #addTo} with respect to each node's own value. */
    void subtractSlopes(int member, int row, double time, Values values, double[] factors, double[] into) {
        for (Share share : byRow.getOrDefault(row, List.of())) {
            into[share.column()] -=
                    factors[share.column()] * share.weight() * slopes.byNode(member, share.face(), time, values);
        }
    }

    boolean touch(int row) {
        return byRow.containsKey(row);
    }
}
