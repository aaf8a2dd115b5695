package dev.pdeservice.pde.operator.geometry;

import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.boundary.Face;
import java.util.BitSet;
import java.util.List;

/**
 * Turns the sides' derivative conditions into the first-order difference (u₀ − u₁)/Δx: the face moves to the next node
 * in, and the node on the side follows the face's value and has no volume of its own.
 */
final class OneSided {
    private OneSided() {}

    /** @param sideFaces the faces on the box's sides, changed in place */
    static void apply(Draft draft, List<Face> sideFaces) {
        Mesh mesh = draft.mesh;
        BitSet held = new BitSet();
        draft.faces.stream().filter(Face::holds).forEach(face -> held.set(face.node()));
        BitSet followers = new BitSet();
        for (int n = 0; n < sideFaces.size(); n++) {
            Face face = sideFaces.get(n);
            int axis = face.axis();
            int inward = face.normal()[axis] < 0 ? 1 : -1;
            if (!held.get(face.node()) && !face.law().absorbs() && draft.opening(face.node(), axis, inward) > 0) {
                int link = mesh.link(face.node(), axis, inward);
                double gap = mesh.axis(axis).gap(mesh.index(link, axis));
                int inner = mesh.neighbour(face.node(), axis, inward);
                sideFaces.set(
                        n,
                        new Face(
                                inner,
                                face.law(),
                                face.point(),
                                face.normal(),
                                face.area(),
                                face.surface(),
                                gap,
                                face.node(),
                                null));
                followers.set(face.node());
            }
        }
        followers.stream().forEach(node -> {
            draft.closeLinks(node);
            draft.volume.set(node, 0);
        });
        // In a corner the next node in is a follower too, and passes nothing on.
        draft.faces.replaceAll(f -> followers.get(f.node())
                ? new Face(f.node(), f.law(), f.point(), f.normal(), 0, f.surface(), f.distance(), f.follower(), null)
                : f);
    }
}
