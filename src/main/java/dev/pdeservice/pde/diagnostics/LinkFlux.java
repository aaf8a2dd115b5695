package dev.pdeservice.pde.diagnostics;

import dev.pdeservice.pde.calculus.Remainder;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Regularisation;
import dev.pdeservice.pde.equation.Remainders;
import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Box;
import dev.pdeservice.pde.mesh.Directions;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.MeshAxis;
import dev.pdeservice.pde.mesh.Partition;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.operator.boundary.BoundaryLaw;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.geometry.Body;
import dev.pdeservice.pde.operator.geometry.CutCell;
import dev.pdeservice.pde.operator.integration.BroadProfiles;
import dev.pdeservice.pde.operator.sampling.Medium;
import dev.pdeservice.pde.operator.sampling.Sampler;
import dev.pdeservice.pde.operator.term.FaceState;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * −k∇u from saved values, with no more memory than a few rows. The flux on each link is interpolated to the nodes,
 * which is the central difference where k is constant and stays continuous where it jumps. It bends at an interface, so
 * there it is extrapolated from either side. At the edge of the body it is
 * extrapolated from two links, unless the boundary's condition states it. What else an equation has inside its
 * divergence is added at the nodes.
 */
public final class LinkFlux {
    private final Medium medium;
    private final Mesh mesh;
    private final int unknown;
    private final double time;
    private final Values values;
    private final boolean statesFlux;
    private final List<Sampler> conductivity;
    private final FaceState faceState;
    private final @Nullable RemainderFlux beyond;

    /** The flux on the two links before a row's nodes and the two after. */
    private final double[][] links;

    /** @param values NaN outside the body */
    public LinkFlux(Problem problem, int unknown, double time, Values values) {
        this.mesh = new Mesh(problem);
        Unknown spec = problem.unknowns().get(unknown);
        Physics physics = new Regularisation(problem).physics(spec);
        this.medium = new Medium(
                problem,
                unknown,
                mesh,
                new Body(problem, mesh, spec, physics, Stream.of()),
                physics,
                new BroadProfiles(),
                Team.alone(),
                (field, axis) -> {
                    throw new IllegalStateException("A conductivity cannot read a gradient");
                });
        this.unknown = unknown;
        this.time = time;
        this.values = values;
        this.statesFlux = mesh.grid().layout() == Layout.VERTEX;
        this.conductivity = IntStream.range(0, mesh.dimensions())
                .mapToObj(axis ->
                        medium.sampler(medium.physics.conductivity().get(axis).formula(), axis, new Sampler.InSeries()))
                .toList();
        this.faceState = new FaceState(medium, unknown, Method.Advection.CENTRAL);
        Remainder remainder = Remainders.of(problem, spec);
        this.beyond = remainder.hasFlux() ? new RemainderFlux(problem, remainder, medium, time, values) : null;
        this.links = new double[4][mesh.shape().nx()];
    }

    /** Fills the first entries of {@code into} with one component along one of the mesh's rows. */
    public void fill(int axis, int row, double[] into) {
        MeshAxis along = mesh.axis(axis);
        int nx = mesh.shape().nx();
        int[] around = new int[links.length];
        double[] flux = new double[links.length];
        double[] u = values.row(unknown, row);
        fillLinksAround(axis, row);
        for (int i = 0; i < nx; i++) {
            int node = mesh.node(row, i);
            gather(axis, node, around, flux);
            double stated = statesFlux && (around[1] < 0 || around[2] < 0)
                    ? stated(axis, node, mesh.index(node, axis) == 0 ? -1 : 1, u[i])
                    : Double.NaN;
            into[i] = Double.isNaN(u[i])
                    ? Double.NaN
                    : (Double.isNaN(stated) ? atNode(along, around, flux) + beyond(axis, row, i) : stated) + 0.0;
        }
        Partition materials = medium.body.materials();
        for (int node : materials.mixed(mesh, Mesh.NODES, mesh.node(row, 0), mesh.node(row, nx - 1), medium.team)) {
            if (!interfaces(axis, node).isEmpty()) {
                gather(axis, node, around, flux);
                double bent = withinCell(axis, node, 0, flux);
                into[mesh.column(node)] = Double.isNaN(bent)
                        ? into[mesh.column(node)]
                        : bent + beyond(axis, row, mesh.column(node)) + 0.0;
            }
        }
        for (int i = 0; beyond != null && i < nx; i++) {
            double mean = beyond.betweenJoints(axis, mesh.node(row, i));
            into[i] = Double.isNaN(mean + u[i]) ? into[i] : mean;
        }
    }

    /**
     * One component on the line through a node along its axis, at a position on a link that holds an interface. It is NaN
     * on any other link, where interpolating between the nodes is as good.
     */
    double nearInterface(int axis, int node, double position) {
        MeshAxis along = mesh.axis(axis);
        double offset = position - along.position(mesh.index(node, axis));
        int link = mesh.link(node, axis, offset < 0 ? -1 : 1);
        if (link < 0 || Math.abs(offset) > along.gap(mesh.index(link, axis))) {
            return Double.NaN;
        }
        Box tube = mesh.box(axis, link).grown(4);
        if (medium.body.materials().cuts(tube, axis, List.of(mesh.position(link))).length == 2) {
            return Double.NaN;
        }
        int nearest = mesh.nodeAround(CutCell.moved(mesh.position(node), axis, position));
        double[] flux = new double[links.length];
        fillLinksAround(axis, mesh.row(nearest));
        gather(axis, nearest, new int[links.length], flux);
        return withinCell(axis, nearest, position - along.position(mesh.index(nearest, axis)), flux)
                + beyond(axis, mesh.row(nearest), mesh.column(nearest));
    }

    private void fillLinksAround(int axis, int row) {
        if (axis == 0) {
            fillLinks(0, row, links[0]);
            return;
        }
        int index = mesh.shape().index(row, axis);
        int[] around = new int[links.length];
        around(mesh.axis(axis), index, around);
        for (int n = 0; n < around.length; n++) {
            if (around[n] >= 0) {
                fillLinks(
                        axis,
                        row
                                + (around[n] - index)
                                        * mesh.stride(axis)
                                        / mesh.shape().nx(),
                        links[n]);
            }
        }
    }

    /** The four links around a node of the row last filled, and their fluxes; −1 and NaN where there is none. */
    private void gather(int axis, int node, int[] around, double[] flux) {
        int column = mesh.column(node);
        around(mesh.axis(axis), mesh.index(node, axis), around);
        for (int n = 0; n < around.length; n++) {
            flux[n] = around[n] < 0 ? Double.NaN : axis == 0 ? links[0][around[n]] : links[n][column];
        }
    }

    /** Where the line through a node meets interfaces within its cell, measured from the node. */
    private List<Double> interfaces(int axis, int node) {
        double[] line = mesh.position(node);
        double[] cuts = medium.body.materials().cuts(mesh.box(Mesh.NODES, node), axis, List.of(line));
        return Arrays.stream(cuts, 1, cuts.length - 1)
                .mapToObj(cut -> cut - line[axis])
                .toList();
    }

    /**
     * The flux at an offset from a node. The balances make the links' fluxes those at the cell's walls, and between these
     * it is straight but for a bend at an interface. Returns NaN if it cannot tell.
     */
    private double withinCell(int axis, int node, double offset, double[] flux) {
        MeshAxis along = mesh.axis(axis);
        double low = -along.below(mesh.index(node, axis));
        double high = along.above(mesh.index(node, axis));
        List<Double> bends = interfaces(axis, node);
        if (bends.isEmpty()) {
            return flux[1] + (flux[2] - flux[1]) * (offset - low) / (high - low);
        }
        double bend = bends.get(0);
        double fromBelow = flux[1] + (flux[1] - flux[0]) * (bend - low) / plainWidth(axis, node, -1);
        double fromAbove = flux[2] + (flux[2] - flux[3]) * (high - bend) / plainWidth(axis, node, 1);
        // The nearer wall counts for more.
        double both = fromBelow + (fromAbove - fromBelow) * (bend - low) / (high - low);
        double atBend = Double.isNaN(fromBelow) ? fromAbove : Double.isNaN(fromAbove) ? fromBelow : both;
        if (bends.size() > 1 || Double.isNaN(flux[1] + flux[2])) {
            return Double.NaN;
        }
        return offset < bend
                ? flux[1] + (atBend - flux[1]) * (offset - low) / (bend - low)
                : flux[2] + (atBend - flux[2]) * (high - offset) / (high - bend);
    }

    /** The width of the next cell in a direction; NaN if there is none, or it holds an interface too. */
    private double plainWidth(int axis, int node, int direction) {
        int next = mesh.neighbour(node, axis, direction);
        return next < 0 || !interfaces(axis, next).isEmpty()
                ? Double.NaN
                : mesh.axis(axis).width(mesh.index(next, axis));
    }

    private double beyond(int axis, int row, int i) {
        return beyond == null ? 0 : beyond.at(axis, mesh.node(row, i));
    }

    private static void around(MeshAxis along, int index, int[] links) {
        links[1] = along.neighbour(index, -1);
        links[0] = links[1] < 0 ? -1 : along.neighbour(links[1], -1);
        int next = along.neighbour(index, 1);
        links[2] = next < 0 ? -1 : index;
        links[3] = next < 0 || along.neighbour(next, 1) < 0 ? -1 : next;
    }

    /** A link that leaves the body, if only across a slit, has no flux of its own: NaN. Nor has a joint beside a remainder. */
    private void fillLinks(int axis, int row, double[] into) {
        conductivity.get(axis).fill(0, row, time, values, into);
        double[] u = values.row(unknown, row);
        double[] next = axis == 0 ? u : values.row(unknown, mesh.shape().next(row, axis));
        int last = into.length - 1;
        MeshAxis along = mesh.axis(axis);
        double across = axis == 0 ? 0 : along.gap(mesh.shape().index(row, axis));
        for (int i = 0; i <= last; i++) {
            into[i] *= axis == 0 ? (u[i] - u[i == last ? 0 : i + 1]) / along.gap(i) : (u[i] - next[i]) / across;
            if (beyond != null && beyond.hasJoint(axis, mesh.node(row, i))) {
                into[i] = Double.NaN;
            }
        }
        if (!medium.body.cutouts().isEmpty()) {
            for (int link :
                    medium.body.outline().mixed(mesh, axis, mesh.node(row, 0), mesh.node(row, last), medium.team)) {
                if (Double.isFinite(into[mesh.column(link)]) && medium.body.severs(mesh, axis, link)) {
                    into[mesh.column(link)] = Double.NaN;
                }
            }
        }
    }

    private static double atNode(MeshAxis along, int[] links, double[] flux) {
        boolean before = Double.isFinite(flux[1]);
        boolean after = Double.isFinite(flux[2]);
        if (before && after) {
            double below = along.gap(links[1]);
            double above = along.gap(links[2]);
            return (flux[1] * above + flux[2] * below) / (below + above);
        }
        int near = before ? 1 : 2;
        int far = before ? 0 : 3;
        if (!Double.isFinite(flux[near]) || !Double.isFinite(flux[far])) {
            return before || after ? flux[near] : 0;
        }
        double gap = along.gap(links[near]);
        return flux[near] + (flux[near] - flux[far]) * gap / (gap + along.gap(links[far]));
    }

    /** The flux that a side's condition gives at a node on it, or NaN. */
    private double stated(int axis, int node, int direction, double u) {
        double[] point = mesh.position(node);
        if (mesh.axis(axis).metric().area(point[axis]) == 0) {
            return 0;
        }
        BoundaryLaw law = medium.body.lawAt(Mesh.sideName(mesh.grid(), axis, direction), point);
        if (law == null || law.fixesValue() || law.absorbs() || Double.isNaN(u)) {
            return Double.NaN;
        }
        if (law.condition() instanceof Condition.Stated
                || (beyond != null && !law.condition().givesFlux())) {
            return Double.NaN;
        }
        Face face = Face.of(node, law, point, Directions.unit(point.length, axis, direction), 1, 0);
        return -direction * law.uncheckedValue(faceState.arguments(face, time, values));
    }
}
