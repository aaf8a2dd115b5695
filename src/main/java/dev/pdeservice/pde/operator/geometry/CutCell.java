package dev.pdeservice.pde.operator.geometry;

import dev.pdeservice.pde.mesh.Box;
import dev.pdeservice.pde.mesh.Crossing;
import dev.pdeservice.pde.mesh.Directions;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.MeshAxis;
import dev.pdeservice.pde.mesh.Mixture;
import dev.pdeservice.pde.mesh.Partition;
import dev.pdeservice.pde.mesh.Strands;
import dev.pdeservice.pde.operator.boundary.Patch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What cutouts leave of one node's volume.
 *
 * @param fraction of the volume that is in the body
 * @param middle the centroid of that part
 * @param fixedBy the cutout with a fixed value on whose surface the node lies, if any
 */
public record CutCell(
        int node,
        double fraction,
        double[] middle,
        List<Patch> patches,
        @Nullable Patch fixedBy) {

    /** A node this many hairs from a fixed surface lies on it. Any shorter arm would cost digits. */
    private static final int TOUCHING = 1000;

    static CutCell of(Mesh mesh, Body body, int node) {
        Box box = mesh.box(Mesh.NODES, node);
        Partition outline = body.outline().confinedTo(box.grown(TOUCHING));
        Mixture part = Mixture.of(mesh, outline, box, 0, body::contains);
        List<Patch> patches = new ArrayList<>();
        for (Box piece : body.seams().split(box)) {
            patches.addAll(surfaceIn(mesh, body, outline, piece));
        }
        double[] centroid = part.size() > 0 ? part.point(0) : mesh.position(node);
        return new CutCell(node, part.filled(), centroid, patches, fixedAt(mesh, body, node, box));
    }

    private static List<Patch> surfaceIn(Mesh mesh, Body body, Partition outline, Box box) {
        List<Patch> patches = new ArrayList<>();
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            int along = axis;
            double section = mesh.section(along, box);
            Strands.sweep(
                    mesh,
                    outline,
                    box,
                    along,
                    (through, share) -> collect(mesh, body, outline, box, along, through, share * section, patches));
        }
        return patches;
    }

    /**
     * Adds the surface that one line crosses. As Σ n² = 1, a surface's area is the sum over the axes of |n| times its
     * shadow along that axis; so corners, and both sides of a thin wall, get their true area.
     */
    private static void collect(
            Mesh mesh,
            Body body,
            Partition outline,
            Box box,
            int axis,
            double[] through,
            double section,
            List<Patch> into) {
        double hair = box.hair(axis);
        MeshAxis along = mesh.axis(axis);
        double from = box.low()[axis] - 3 * hair;
        double to = box.high()[axis] + 3 * hair;
        if (!along.isPeriodic()) {
            from = Math.max(from, along.from() + 3 * hair);
            to = Math.min(to, along.to() - 3 * hair);
        }
        double previous = Double.NEGATIVE_INFINITY;
        for (Crossing crossing : outline.crossings(through, axis, from, to)) {
            double at = crossing.position();
            boolean bodyBelow = body.contains(moved(through, axis, at - hair));
            int outward = bodyBelow ? 1 : -1;
            double bodySide = at - outward * hair;
            double[] beyond = moved(through, axis, at + outward * hair);
            String cutout = body.cutoutAt(beyond);
            // A surface on the wall between two volumes belongs to the one with the body.
            boolean ours = bodySide >= box.low()[axis] && bodySide < box.high()[axis];
            if (cutout != null && ours && at > previous + hair && body.contains(moved(through, axis, bodySide))) {
                double[] point = moved(through, axis, at);
                double[] normal = crossing.normal(point, box, axis, outward);
                double area = section * along.metric().area(at) * Math.abs(normal[axis]);
                merge(into, new Patch(cutout, body.lawAt(cutout, beyond), point, normal, area));
                previous = at;
            }
        }
    }

    private static void merge(List<Patch> patches, Patch added) {
        for (int n = 0; n < patches.size(); n++) {
            if (patches.get(n).continues(added)) {
                patches.set(n, patches.get(n).plus(added));
                return;
            }
        }
        if (added.area() > 0) {
            patches.add(added);
        }
    }

    private static @Nullable Patch fixedAt(Mesh mesh, Body body, int node, Box box) {
        double[] centre = mesh.position(node);
        if (body.fillingAt(centre) == Body.Filling.FIXED) {
            return null;
        }
        for (int offsets = 0; offsets < Math.pow(3, centre.length); offsets++) {
            double[] near = centre.clone();
            for (int axis = 0, rest = offsets; axis < near.length; axis++, rest /= 3) {
                double shifted = near[axis] + (rest % 3 - 1) * TOUCHING * box.hair(axis);
                near[axis] = Math.min(Math.max(shifted, box.low()[axis]), box.high()[axis]);
            }
            String cutout = body.cutoutAt(near);
            if (cutout != null && body.fillingAt(near) == Body.Filling.FIXED) {
                return new Patch(cutout, body.lawAt(cutout, near), centre, Directions.unit(centre.length, 0, 1), 0);
            }
        }
        return null;
    }

    public static double[] moved(double[] point, int axis, double position) {
        double[] moved = point.clone();
        moved[axis] = position;
        return moved;
    }
}
