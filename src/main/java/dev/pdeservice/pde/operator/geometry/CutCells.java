package dev.pdeservice.pde.operator.geometry;

import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.mesh.Directions;
import dev.pdeservice.pde.mesh.EditableField;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.MeshAxis;
import dev.pdeservice.pde.operator.boundary.BoundaryLaw;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.boundary.Patch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the cutouts from a draft.
 *
 * <p>Towards a fixed value a link is shortened to an arm that ends on the surface, and keeps its area: the symmetric,
 * second-order form of Gibou, Fedkiw, Cheng and Kang (2002). At any other surface, volumes and walls are cut to what
 * lies in the body, and a node outside it stays free as long as some of its volume is left.
 */
final class CutCells {
    /** The cost of cutting one box, in node updates. */
    static final long COST = 50_000;

    /** A smaller share of a volume or wall is round-off. */
    private static final double NEGLIGIBLE = 1e-6;

    private final Draft draft;
    private final Mesh mesh;
    private final Body body;
    private final Team team;
    private final BitSet held = new BitSet();
    private final BitSet armed = new BitSet();

    private CutCells(Draft draft, Team team) {
        this.draft = draft;
        this.mesh = draft.mesh;
        this.body = draft.body;
        this.team = team;
    }

    static void apply(Draft draft, Team team) {
        new CutCells(draft, team).apply();
    }

    private void apply() {
        List<CutCell> cells = each(body.outline().mixed(mesh, Mesh.NODES, team), node -> CutCell.of(mesh, body, node));
        classify(cells);
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            cutLinks(axis);
        }
        if (mesh.grid().layout() == Layout.CELL) {
            cells.forEach(cell -> addArmsTowardsSides(cell.node()));
        }
        Films films = new Films(
                draft, cells.stream().filter(cell -> !held.get(cell.node())).toList());
        for (CutCell cell : cells) {
            if (draft.outside.get(cell.node()) && !held.get(cell.node()) && !isJoined(cell.node())) {
                draft.dead.set(cell.node());
            }
        }
        draft.dead.stream().forEach(node -> draft.volume.set(node, 0));
        cells.forEach(this::addVolume);
        cells.forEach(cell -> addSurface(cell, films));
    }

    private <T> List<T> each(int[] nodes, IntFunction<T> cut) {
        List<T> results = new ArrayList<>(Collections.nCopies(nodes.length, null));
        team.forRanges(nodes.length, COST, (member, from, to) -> {
            for (int n = from; n < to; n++) {
                team.checkpoint();
                results.set(n, cut.apply(nodes[n]));
            }
        });
        return results;
    }

    /** Between cut cells a row is all in the body or all outside it, so one look serves each run. */
    private void classify(List<CutCell> cells) {
        int next = 0;
        int node = 0;
        while (node < mesh.shape().nodes()) {
            int cut = next < cells.size() ? cells.get(next).node() : Integer.MAX_VALUE;
            Body.Filling filling = body.fillingAt(mesh.position(node));
            if (node == cut) {
                CutCell cell = cells.get(next++);
                boolean dead =
                        filling == Body.Filling.FIXED || (cell.fraction() < NEGLIGIBLE && cell.fixedBy() == null);
                draft.dead.set(node, dead);
                draft.outside.set(node, dead || filling != Body.Filling.BODY);
                held.set(node, cell.fixedBy() != null);
                node++;
            } else {
                int end = Math.min(cut, mesh.node(mesh.row(node) + 1, 0));
                draft.dead.set(node, end, filling != Body.Filling.BODY);
                draft.outside.set(node, end, filling != Body.Filling.BODY);
                node = end;
            }
        }
    }

    private void cutLinks(int axis) {
        EditableField areas = draft.areas.get(axis);
        int[] mixed = body.outline().mixed(mesh, axis, team);
        List<CutLink> links = each(mixed, link -> CutLink.of(mesh, body, axis, link));
        IntConsumer close = link -> areas.set(link, 0);
        draft.outside.stream()
                .forEach(node -> IntStream.of(mesh.link(node, axis, -1), mesh.link(node, axis, 1))
                        .filter(link -> link >= 0)
                        .forEach(close));
        team.checkpoint();
        for (CutLink cut : links) {
            int lower = cut.link();
            int upper = mesh.neighbour(lower, axis, 1);
            double share = cut.opening() < NEGLIGIBLE ? 0 : cut.opening() > 1 - NEGLIGIBLE ? 1 : cut.opening();
            double area = share * mesh.wallArea(axis, lower);
            CutLink.Arm up = unlessAtHeldNode(cut.fromLower(), upper, axis, lower);
            CutLink.Arm down = unlessAtHeldNode(cut.fromUpper(), lower, axis, lower);
            boolean interrupted = (up != null && !held.get(lower)) || (down != null && !held.get(upper));
            areas.set(lower, interrupted || draft.dead.get(lower) || draft.dead.get(upper) ? 0 : area);
            addArm(lower, axis, 1, up, area);
            addArm(upper, axis, -1, down, area);
        }
    }

    /** A surface through a held node needs no arm: the link itself leads there. */
    private CutLink.@Nullable Arm unlessAtHeldNode(CutLink.@Nullable Arm arm, int far, int axis, int link) {
        double gap = mesh.axis(axis).gap(mesh.index(link, axis));
        return arm != null && held.get(far) && arm.length() > (1 - 10 * NEGLIGIBLE) * gap ? null : arm;
    }

    private void addArm(int node, int axis, int direction, CutLink.@Nullable Arm arm, double area) {
        BoundaryLaw law = arm == null ? null : arm.end().law();
        if (arm == null || law == null || area == 0 || draft.dead.get(node) || held.get(node)) {
            return;
        }
        double surface = area * Math.abs(arm.end().normal()[axis]);
        double[] normal = Directions.unit(mesh.dimensions(), axis, direction);
        draft.faces.add(
                new Face(node, law, mesh.wrapped(arm.end().point()), normal, area, surface, arm.length(), -1, null));
        armed.set(node);
    }

    private boolean isJoined(int node) {
        return armed.get(node)
                || IntStream.range(0, mesh.dimensions())
                        .anyMatch(axis -> draft.opening(node, axis, -1) + draft.opening(node, axis, 1) > 0);
    }

    private void addArmsTowardsSides(int node) {
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            MeshAxis along = mesh.axis(axis);
            for (int direction = -1; direction <= 1; direction += 2) {
                if (!along.isPeriodic() && mesh.neighbour(node, axis, direction) < 0) {
                    double area =
                            mesh.section(axis, node) * along.metric().area(direction < 0 ? along.from() : along.to());
                    addArm(node, axis, direction, CutLink.towardsSide(mesh, body, node, axis, direction), area);
                }
            }
        }
    }

    /**
     * A dead cell on a fixed surface keeps what it has of the body, at the surface's value, as a node on a fixed side
     * keeps its half cell. Any other hands it to a living neighbour.
     */
    private void addVolume(CutCell cell) {
        int node = cell.node();
        double whole = mesh.volume(node);
        int owner = cell.patches().stream().anyMatch(Patch::isFixed) ? node : draft.host(node, cell.middle());
        if (!draft.dead.get(node)) {
            draft.volume.add(node, -whole);
        }
        if (owner >= 0) {
            draft.volume.add(owner, cell.fraction() * whole);
        }
    }

    private void addSurface(CutCell cell, Films films) {
        int node = cell.node();
        double fixedArea = 0;
        for (Patch patch : cell.patches()) {
            draft.touching.add(patch.cutout());
            BoundaryLaw law = patch.law();
            if (law != null && law.fixesValue()) {
                fixedArea += patch.area();
                addFixed(node, law, patch);
            } else if (law != null) {
                films.addFaces(cell, law, patch);
            }
        }
        Patch under = cell.fixedBy();
        BoundaryLaw fixing = under == null ? null : under.law();
        if (under != null && fixing != null) {
            double[] normal = cell.patches().isEmpty()
                    ? under.normal()
                    : cell.patches().get(0).normal();
            draft.faces.add(Face.of(node, fixing, under.point(), normal, fixedArea, 0));
        }
    }

    private void addFixed(int node, BoundaryLaw law, Patch patch) {
        double[] point = mesh.wrapped(patch.point());
        if (draft.dead.get(node)) {
            draft.faces.add(Face.of(node, law, point, patch.normal(), 0, 0));
        }
        if (Arrays.stream(mesh.around(node)).noneMatch(near -> armed.get(near) || held.get(near))) {
            draft.overlooked.putIfAbsent(patch.cutout(), point);
        }
    }
}
