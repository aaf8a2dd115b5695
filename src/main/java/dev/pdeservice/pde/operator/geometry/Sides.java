package dev.pdeservice.pde.operator.geometry;

import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.mesh.Box;
import dev.pdeservice.pde.mesh.Directions;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.MeshAxis;
import dev.pdeservice.pde.mesh.Mixture;
import dev.pdeservice.pde.mesh.Partition;
import dev.pdeservice.pde.operator.boundary.BoundaryLaw;
import dev.pdeservice.pde.operator.boundary.Face;

/** Adds the faces on the sides of the box to a draft. */
final class Sides {
    /** A side with less than this share of a node's wall only grazes the body, as a box does the disc inside it. */
    private static final double GRAZING = 1e-4;

    private final Draft draft;
    private final Mesh mesh;
    private final Body body;
    private final int axis;
    private final int direction;
    private final String name;
    private final double position;
    private final double[] normal;

    private Sides(Draft draft, int axis, int direction) {
        this.draft = draft;
        this.mesh = draft.mesh;
        this.body = draft.body;
        this.axis = axis;
        this.direction = direction;
        this.name = Mesh.sideName(mesh.grid(), axis, direction);
        this.position = direction < 0 ? mesh.axis(axis).from() : mesh.axis(axis).to();
        this.normal = Directions.unit(mesh.dimensions(), axis, direction);
    }

    static void apply(Draft draft, Team team) {
        for (int axis = 0; axis < draft.mesh.dimensions(); axis++) {
            if (!draft.mesh.axis(axis).isPeriodic()) {
                new Sides(draft, axis, -1).addFaces(team);
                new Sides(draft, axis, 1).addFaces(team);
            }
        }
    }

    private void addFaces(Team team) {
        double metricArea = mesh.axis(axis).metric().area(position);
        if (metricArea == 0) {
            return;
        }
        int[] nodes = mesh.side(axis, direction);
        Box whole = mesh.box(Mesh.NODES, nodes[0]).spanning(mesh.box(Mesh.NODES, nodes[nodes.length - 1]));
        double inside = position - direction * whole.hair(axis);
        Partition patchwork =
                body.patchwork().within(whole.with(axis, Math.min(position, inside), Math.max(position, inside)));
        int before = draft.faces.size();
        boolean touches = false;
        for (int node : nodes) {
            if ((node & 0xff) == 0 || !patchwork.isUniform()) {
                team.checkpoint();
            }
            touches |= addFaces(node, metricArea * mesh.section(axis, node), patchwork, inside);
        }
        if (touches || draft.faces.size() > before) {
            draft.touching.add(name);
        }
    }

    /** Returns whether the body touches the side at this node. */
    private boolean addFaces(int node, double area, Partition patchwork, double inside) {
        double[] point = mesh.position(node);
        point[axis] = position;
        BoundaryLaw own = body.lawAt(name, point);
        Partition local = patchwork.isUniform() ? patchwork : patchwork.within(mesh.box(Mesh.NODES, node));
        if (local.isUniform() || mesh.dimensions() == 1) {
            boolean touches = !draft.dead.get(node)
                    && (body.cutouts().isEmpty() || body.contains(CutCell.moved(point, axis, inside)));
            if (touches && own != null) {
                add(node, own, point, area);
            }
            return touches;
        }
        Box box = mesh.box(Mesh.NODES, node);
        int along = axis == 0 ? 1 : 0;
        Mixture wall = Mixture.of(mesh, local, box.flattened(axis, inside), along, body::contains);
        double grazed = Mixture.of(mesh, local, box.flattened(axis, position), along, body::contains)
                .filled();
        // A cutout such as x >= 1 takes the side itself and nothing else, which leaves the wall whole.
        if (wall.filled() < GRAZING || (grazed < GRAZING && wall.filled() < 0.1)) {
            return false;
        }
        boolean vertex = mesh.grid().layout() == Layout.VERTEX;
        if (own != null && own.fixesValue() && !draft.dead.get(node) && (vertex || wall.size() == 1)) {
            // An arm keeps its whole area beside a fixed cutout, as links do.
            Mixture open = Mixture.of(mesh, local, box.flattened(axis, inside), along, body::conducts);
            if (vertex || body.fillingAt(point) != Body.Filling.FIXED) {
                add(node, own, point, area * (vertex ? wall : open).filled());
            }
            return true;
        }
        for (int region = 0; region < wall.size(); region++) {
            double[] centre = wall.size() == 1
                            && wall.filled() > 1 - GRAZING
                            && local.region(wall.point(0)) == local.region(point)
                    ? point
                    : CutCell.moved(wall.point(region), axis, position);
            BoundaryLaw law = body.lawAt(name, centre);
            // A node on the side is held or it is not, whatever rules the rest of its wall.
            BoundaryLaw ruling = law != null && vertex && law.fixesValue() ? own : law;
            int host = draft.host(node, centre);
            if (ruling != null && host >= 0 && (host == node || !ruling.fixesValue())) {
                add(host, ruling, centre, area * wall.share(region));
            }
        }
        return true;
    }

    private void add(int node, BoundaryLaw law, double[] point, double area) {
        MeshAxis along = mesh.axis(axis);
        int index = mesh.index(node, axis);
        boolean last = index == (direction < 0 ? 0 : along.size() - 1);
        double half = direction < 0 ? along.below(index) : along.above(index);
        draft.faces.add(
                Face.of(node, law, point, normal, area, last ? half : Math.abs(position - along.position(index))));
    }
}
