package dev.pdeservice.pde.operator.geometry;

import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.mesh.Directions;
import dev.pdeservice.pde.mesh.EditableField;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.MeshAxis;
import dev.pdeservice.pde.operator.boundary.Face;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A geometry in the making: first the whole mesh, then what cutouts and the sides of the box do to it. */
final class Draft {
    final Mesh mesh;
    final Body body;
    final EditableField volume;
    final List<EditableField> areas;
    final List<Face> faces = new ArrayList<>();

    /** Nodes that results do not show. */
    final BitSet outside = new BitSet();

    /** Nodes that take no part. */
    final BitSet dead = new BitSet();

    /** The boundaries that touch the body. */
    final Set<String> touching = new LinkedHashSet<>();

    /** For each cutout with a fixed value, a point of its surface that no link comes near. */
    final Map<String, double[]> overlooked = new LinkedHashMap<>();

    Draft(Mesh mesh, Body body, Team team) {
        this.mesh = mesh;
        this.body = body;
        this.volume = new EditableField(mesh, mesh.measures(Mesh.NODES, team));
        this.areas = IntStream.range(0, mesh.dimensions())
                .mapToObj(axis -> new EditableField(mesh, mesh.measures(axis, team)))
                .toList();
    }

    /** The open area of the link from a node in a direction (±1). */
    double opening(int node, int axis, int direction) {
        int link = mesh.link(node, axis, direction);
        return link < 0 ? 0 : areas.get(axis).get(link);
    }

    void closeLinks(int node) {
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            for (int direction = -1; direction <= 1; direction += 2) {
                int link = mesh.link(node, axis, direction);
                if (link >= 0) {
                    areas.get(axis).set(link, 0);
                }
            }
        }
    }

    /** The node itself if it lives, else the living one nearest to a point among those around it, else −1. */
    int host(int node, double[] point) {
        if (!dead.get(node)) {
            return node;
        }
        int host = -1;
        double nearest = Double.POSITIVE_INFINITY;
        for (int other : mesh.around(node)) {
            if (!dead.get(other)) {
                double distance = Directions.length(offset(other, point));
                host = distance < nearest ? other : host;
                nearest = Math.min(nearest, distance);
            }
        }
        return host;
    }

    /** From a node to a point, the short way round a periodic axis. */
    double[] offset(int node, double[] point) {
        double[] offset = mesh.position(node);
        for (int axis = 0; axis < offset.length; axis++) {
            MeshAxis along = mesh.axis(axis);
            double direct = point[axis] - offset[axis];
            offset[axis] = along.isPeriodic() ? Math.IEEEremainder(direct, along.to() - along.from()) : direct;
        }
        return offset;
    }
}
