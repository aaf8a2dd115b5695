package dev.pdeservice.pde.operator.geometry;

import dev.pdeservice.pde.mesh.Directions;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.boundary.Patch;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Keeps heat from leaking through a cutout thinner than a cell, such as a crack or a baffle. A cell that holds both of
 * its faces has body on both sides and only one value, which would join them. It is made to serve its node's side alone,
 * or none if its node is in the cutout. That moves the wall by less than a cell, so it is first order.
 */
final class ThinWalls {
    /** The cosine between two normals below which they face each other. */
    private static final double OPPOSED = -0.5;

    private final Draft draft;
    private final Mesh mesh;
    private final BitSet split = new BitSet();

    ThinWalls(Draft draft, List<CutCell> cells) {
        this.draft = draft;
        this.mesh = draft.mesh;
        cells.stream()
                .filter(cell -> !draft.dead.get(cell.node()) && holdsBothFaces(cell))
                .forEach(cell -> separate(cell.node()));
    }

    /** The faces of a thin body are opposed too, but look away from each other. */
    private static boolean holdsBothFaces(CutCell cell) {
        List<Patch> open =
                cell.patches().stream().filter(patch -> !patch.isFixed()).toList();
        return open.stream()
                .anyMatch(one -> open.stream()
                        .anyMatch(other -> one.along(other.normal()) < OPPOSED
                                && one.along(other.point()) > one.along(one.point())
                                && other.along(one.point()) > other.along(other.point())));
    }

    private void separate(int node) {
        split.set(node);
        if (draft.outside.get(node)) {
            draft.dead.set(node);
            draft.closeLinks(node);
            return;
        }
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            for (int direction = -1; direction <= 1; direction += 2) {
                int link = mesh.link(node, axis, direction);
                if (link >= 0
                        && (draft.outside.get(mesh.neighbour(node, axis, direction))
                                || draft.body.severs(mesh, axis, link))) {
                    draft.areas.get(axis).set(link, 0);
                }
            }
        }
    }

    boolean splits(int node) {
        return split.get(node);
    }

    /** Of the nodes in the body around one, the nearest that is on a patch's own side of the wall; or −1. */
    int nodeFacing(int node, Patch patch) {
        return Arrays.stream(mesh.around(node))
                .filter(other -> !draft.outside.get(other) && patch.along(draft.offset(other, patch.point())) >= 0)
                .boxed()
                .min(Comparator.comparingDouble(other -> Directions.length(draft.offset(other, patch.point()))))
                .orElse(-1);
    }
}
