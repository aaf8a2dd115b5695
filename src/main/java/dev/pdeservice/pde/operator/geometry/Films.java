package dev.pdeservice.pde.operator.geometry;

import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.boundary.BoundaryLaw;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.boundary.Patch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Puts the faces of cutouts that do not fix a value. A face acts on the node of its own cell, across the distance
 * between them. Beyond the surface that distance is negative, and under a strong film it would cancel the film's own
 * resistance; such a node is removed, and its neighbours inside share its faces as they shared its inflow.
 */
final class Films {
    /** The Biot number, over a node's distance beyond the surface, at which it is removed. */
    private static final double STRONG = 0.4;

    private final Draft draft;
    private final Mesh mesh;
    private final ThinWalls walls;

    /** The links that each removed node had. */
    private final Map<Integer, List<Link>> removed = new HashMap<>();

    private record Link(int neighbour, int axis, int direction, double opening) {}

    Films(Draft draft, List<CutCell> cells) {
        this.draft = draft;
        this.mesh = draft.mesh;
        this.walls = new ThinWalls(draft, cells);
        for (CutCell cell : cells) {
            int node = cell.node();
            if (draft.outside.get(node)
                    && !draft.dead.get(node)
                    && cell.patches().stream().anyMatch(p -> isStrong(node, p))) {
                removed.put(node, links(node));
            }
        }
        removed.keySet().forEach(node -> {
            draft.dead.set(node);
            draft.closeLinks(node);
        });
    }

    private boolean isStrong(int node, Patch patch) {
        return -patch.along(draft.offset(node, patch.point())) * draft.body.biot(patch) > STRONG;
    }

    private List<Link> links(int node) {
        List<Link> links = new ArrayList<>();
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            for (int direction = -1; direction <= 1; direction += 2) {
                double opening = draft.opening(node, axis, direction);
                if (opening > 0) {
                    links.add(new Link(mesh.neighbour(node, axis, direction), axis, direction, opening));
                }
            }
        }
        return links;
    }

    void addFaces(CutCell cell, BoundaryLaw law, Patch patch) {
        // What a link carried of a flow along the normal.
        ToDoubleFunction<Link> carried = link -> draft.dead.get(link.neighbour())
                ? 0
                : Math.max(0, -link.direction() * patch.normal()[link.axis()] * link.opening());
        List<Link> heirs = removed.getOrDefault(cell.node(), List.of());
        double total = heirs.stream().mapToDouble(carried).sum();
        if (walls.splits(cell.node())) {
            add(walls.nodeFacing(cell.node(), patch), law, patch, 1);
        } else if (total > 0) {
            heirs.forEach(link -> add(link.neighbour(), law, patch, carried.applyAsDouble(link) / total));
        } else {
            add(draft.host(cell.node(), cell.middle()), law, patch, 1);
        }
    }

    private void add(int node, BoundaryLaw law, Patch patch, double share) {
        if (node < 0 || share == 0) {
            return;
        }
        double distance = patch.along(draft.offset(node, patch.point()));
        double[] point = patch.point();
        double width = IntStream.range(0, mesh.dimensions())
                .mapToDouble(a ->
                        patch.normal()[a] * patch.normal()[a] * mesh.axis(a).width(mesh.index(node, a)))
                .sum();
        if (draft.body.biot(patch) * width > STRONG) {
            // A strong film all but fixes the value, so it must be read straight out from the node.
            double[] origin = mesh.position(node);
            point = IntStream.range(0, origin.length)
                    .mapToDouble(a -> origin[a] + distance * patch.normal()[a])
                    .toArray();
        }
        draft.faces.add(Face.of(node, law, mesh.wrapped(point), patch.normal(), share * patch.area(), distance));
    }
}
