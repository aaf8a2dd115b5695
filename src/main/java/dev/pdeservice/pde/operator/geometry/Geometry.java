package dev.pdeservice.pde.operator.geometry;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.mesh.EditableField;
import dev.pdeservice.pde.mesh.Joints;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.Partition;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.operator.boundary.Face;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The body as one unknown sees it on the mesh: volumes, open areas and boundary faces. It never changes. */
public final class Geometry {
    private final Mesh mesh;
    private final Body body;
    private final Field weight;
    private final Field volume;
    private final Field storage;
    private final Field free;
    private final List<Field> areas;
    private final List<Face> faces;
    private final List<BitSet> jointLinks;
    private final boolean followsJoints;
    private final BitSet outside;
    private final BitSet dead;
    private final Set<String> touching;
    private final Map<String, double[]> overlooked;

    /** @param conductors for each axis, the interfaces at which the conductivity along it jumps */
    public Geometry(Mesh mesh, Body body, IntFunction<Partition> conductors, Method.Neumann neumann, Team team) {
        this.mesh = mesh;
        this.body = body;
        Draft draft = new Draft(mesh, body, team);
        boolean cut = !body.cutouts().isEmpty();
        if (cut) {
            CutCells.apply(draft, team);
        }
        int firstOnSides = draft.faces.size();
        Sides.apply(draft, team);
        EditableField shares = new EditableField(mesh, draft.volume.snapshot());
        if (cut) {
            new Slivers(draft).shareVolume();
        }
        this.followsJoints = !body.joints().isEmpty() && moveToTheirSides(draft, List.of(shares, draft.volume), team);
        this.weight = shares.snapshot();
        if (neumann == Method.Neumann.ONE_SIDED) {
            OneSided.apply(draft, draft.faces.subList(firstOnSides, draft.faces.size()));
        }
        draft.faces.replaceAll(face -> face.behind(conductors.apply(face.axis()), body.joints()));
        this.volume = draft.volume.snapshot();
        this.storage = cut ? new Slivers(draft).storage() : volume;
        this.areas = draft.areas.stream().map(EditableField::snapshot).toList();
        draft.faces.sort(Comparator.comparingInt(Face::node));
        this.faces = draft.faces;
        this.jointLinks = IntStream.range(0, mesh.dimensions())
                .mapToObj(axis -> body.joints().links(mesh, axis, team))
                .toList();
        this.outside = draft.outside;
        this.dead = draft.dead;
        this.touching = draft.touching;
        this.overlooked = draft.overlooked;
        this.free = freeNodes(draft, team);
    }

    /** Gives each part of a volume to its {@linkplain Joints#hosts host}, and returns whether any was moved. */
    private static boolean moveToTheirSides(Draft draft, List<EditableField> volumes, Team team) {
        Blends mixed = Blends.of(draft.mesh, draft.body.materials(), Mesh.NODES, draft.body::contains, team);
        List<Field> wholes = volumes.stream().map(EditableField::snapshot).toList();
        boolean moved = false;
        for (int entry = 0; mixed.node(entry) < Integer.MAX_VALUE; entry++) {
            team.checkpoint();
            int node = mixed.node(entry);
            int[] hosts = draft.body.joints().hosts(draft.mesh, node, mixed.blend(entry));
            for (int region = 0; region < hosts.length; region++) {
                if (hosts[region] != node && !draft.dead.get(hosts[region])) {
                    for (int n = 0; n < volumes.size(); n++) {
                        double part = draft.mesh.get(wholes.get(n), node)
                                * mixed.blend(entry).share(region);
                        volumes.get(n).add(node, -part);
                        volumes.get(n).add(hosts[region], part);
                    }
                    moved = true;
                }
            }
        }
        return moved;
    }

    private static Field freeNodes(Draft draft, Team team) {
        BitSet bound = (BitSet) draft.dead.clone();
        for (Face face : draft.faces) {
            if (face.holds() || face.follower() >= 0) {
                bound.set(face.holds() ? face.node() : face.follower());
            }
        }
        return Rows.shared(draft.mesh.shape(), team, (member, row, into) -> {
            Arrays.fill(into, 1);
            mark(bound, draft.mesh.node(row, 0), into, 0);
        });
    }

    private static void mark(BitSet nodes, int first, double[] row, double value) {
        int end = first + row.length;
        for (int node = nodes.nextSetBit(first); node >= 0 && node < end; node = nodes.nextSetBit(node + 1)) {
            row[node - first] = value;
        }
    }

    public Body body() {
        return body;
    }

    public Mesh mesh() {
        return mesh;
    }

    /** Each node's share of the body, for means and integrals. */
    public Field weight() {
        return weight;
    }

    /** The volume over which each node's balance is taken. */
    public Field volume() {
        return volume;
    }

    /** The volume that multiplies the time derivative. It exceeds {@link #volume} only next to a short arm. */
    public Field storage() {
        return storage;
    }

    /** 1 at the nodes that are solved for, else 0. */
    public Field free() {
        return free;
    }

    /** The open area of the links along an axis. */
    public Field area(int axis) {
        return areas.get(axis);
    }

    /** Whether u jumps along a link, so that its difference is no slope. */
    public boolean hasJoint(int axis, int link) {
        return jointLinks.get(axis).get(link);
    }

    /** Whether a formula jumps, but only at curved joints to whose sides the nodes' volumes already keep. */
    public boolean resolvesJumpsOf(Formula formula) {
        return followsJoints
                && !formula.switches().isEmpty()
                && body.joints().outlines().stream()
                        .flatMap(outline -> outline.switches().stream())
                        .toList()
                        .containsAll(formula.switches());
    }

    /** By rising node. */
    public List<Face> faces() {
        return faces;
    }

    /** Whether results show a node. */
    public boolean isShown(int node) {
        return !outside.get(node);
    }

    /** Whether a node has a value that belongs to the solution, or to its smooth extension. */
    public boolean isAlive(int node) {
        return !dead.get(node);
    }

    /** Whether results show every node. */
    public boolean isWhole() {
        return outside.isEmpty();
    }

    public boolean hasBody() {
        return outside.cardinality() < mesh.shape().nodes();
    }

    /** Writes NaN over the nodes of a row that results do not show. */
    public void hideOutside(int row, double[] values) {
        mark(outside, mesh.node(row, 0), values, Double.NaN);
    }

    /** For each cutout with a fixed value of which a part falls between the grid lines, a point of that part. */
    public Map<String, double[]> overlooked() {
        return overlooked;
    }

    /** Whether any node feels the boundary with this index. */
    public boolean feels(int boundary) {
        return faces.stream().anyMatch(face -> face.law().boundary() == boundary && face.surface() > 0);
    }

    /** A stencil that is not zero wherever the body conducts, whatever its coefficients: links' and arms' areas. */
    public Stencil skeleton() {
        EditableField arms = new EditableField(mesh, Field.uniform(mesh.shape(), 0));
        faces.stream().filter(Face::isArm).forEach(arm -> arms.add(arm.node(), arm.area()));
        return new Stencil(arms.snapshot(), areas, areas);
    }

    /** The sides and cutouts that bound the body, periodic sides and r = 0 apart. */
    public Set<String> touching() {
        return touching;
    }
}
