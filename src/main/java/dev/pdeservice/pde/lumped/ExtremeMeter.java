package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.kernel.Extremes;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Box;
import dev.pdeservice.pde.mesh.Joints;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.MeshAxis;
import dev.pdeservice.pde.mesh.Partition;
import dev.pdeservice.pde.model.Reading;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.geometry.CutCell;
import dev.pdeservice.pde.operator.sampling.Medium;
import dev.pdeservice.pde.operator.sampling.Sampler;
import dev.pdeservice.pde.system.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The lowest or highest value of a formula in a region. An extreme often lies on the region's edge, so besides the nodes
 * within it, it reads its corners and the points where grid lines leave it or the body.
 */
final class ExtremeMeter implements Meter {

    private final Discretisation system;
    private final Operator operator;
    private final Mesh mesh;
    private final PointFormula region;
    private final Sampler atNodes;
    private final Spot.Evaluation atSpots;
    private final double sign;
    private final Scratch<double[]> scratch;

    /** The nodes that are read as they stand. */
    private final BitSet plain = new BitSet();

    private final List<Spot> edge = new ArrayList<>();

    /** @param region a condition on the axes */
    ExtremeMeter(Discretisation system, Operator operator, Reading reading, Formula of, Formula region) {
        this.system = system;
        this.operator = operator;
        this.mesh = system.mesh();
        Medium medium = operator.medium();
        this.region = Partition.periodic(mesh, region).atPoints(medium.variables.axes());
        this.atNodes = medium.pointwise(of);
        this.atSpots = Spot.Evaluation.of(of, medium.variables);
        this.sign = reading.kind() == Reading.Kind.HIGHEST ? 1 : -1;
        this.scratch = Scratch.ofRows(system.team(), mesh.shape());
        findNodes(medium.pointwise(region));
        Partition outline = Partition.of(mesh, Stream.of(region));
        for (int node : outline.mixed(mesh, Mesh.NODES, system.team())) {
            addBeside(node);
            outline.split(mesh.box(Mesh.NODES, node)).forEach(piece -> addCorners(piece, node));
        }
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            for (int link : outline.mixed(mesh, axis, system.team())) {
                addCrossings(outline, axis, link);
            }
        }
        for (Face face : atSpots.gradients().isEmpty() ? operator.geometry().faces() : List.<Face>of()) {
            if (face.distance() != 0 && face.surface() > 0 && holdsBehind(face)) {
                edge.add(Spot.on(system, operator, face));
            }
        }
        if (plain.isEmpty() && edge.isEmpty()) {
            throw Meters.nowhere(reading);
        }
    }

    private void findNodes(Sampler indicator) {
        double[] holds = scratch.of(0);
        Values none = Values.zero(mesh.shape());
        for (int row = 0; row < mesh.shape().rows(); row++) {
            system.team().checkpoint();
            indicator.fill(0, row, 0, none, holds);
            for (int i = 0; i < holds.length; i++) {
                int node = mesh.node(row, i);
                plain.set(node, holds[i] == 1 && operator.geometry().isShown(node));
            }
        }
    }

    /** A node on the region's edge is read from just inside the region, since the field may jump or bend there. */
    private void addBeside(int node) {
        system.team().checkpoint();
        double[] inside = null;
        boolean surrounded = true;
        for (int corner = 0; corner < 1 << mesh.dimensions(); corner++) {
            double[] point = mesh.position(node);
            for (int axis = 0; axis < point.length; axis++) {
                MeshAxis along = mesh.axis(axis);
                double step = (corner >> axis & 1) == 0 ? -nudge(axis) : nudge(axis);
                boolean beyond = point[axis] + step < along.from() || point[axis] + step > along.to();
                point[axis] = along.wrap(point[axis] + (beyond && !along.isPeriodic() ? -step : step));
            }
            surrounded &= region.at(point) == 1;
            inside = holds(point) ? point : inside;
        }
        plain.set(node, surrounded && operator.geometry().isShown(node));
        if (!surrounded && inside != null) {
            edge.add(Spot.inside(system, inside, node));
        }
    }

    /** The corners of a part of a node's volume at which the region ends along two axes or more. */
    private void addCorners(Box piece, int node) {
        for (int corner = 0; corner < 1 << mesh.dimensions(); corner++) {
            double[] point = new double[mesh.dimensions()];
            double[] outward = new double[point.length];
            for (int axis = 0; axis < point.length; axis++) {
                boolean high = (corner >> axis & 1) == 1;
                outward[axis] = high ? nudge(axis) : -nudge(axis);
                point[axis] = (high ? piece.high() : piece.low())[axis] - outward[axis];
            }
            int ends = 0;
            for (int axis = 0; axis < point.length; axis++) {
                double[] beyond = mesh.wrapped(CutCell.moved(point, axis, point[axis] + 2 * outward[axis]));
                ends += beyond[axis] < mesh.axis(axis).from()
                                || beyond[axis] > mesh.axis(axis).to()
                                || region.at(beyond) != 1
                        ? 1
                        : 0;
            }
            if (ends >= Math.min(2, point.length) && holds(point)) {
                edge.add(Spot.inside(system, mesh.wrapped(point), node));
            }
        }
    }

    private void addCrossings(Partition outline, int axis, int link) {
        system.team().checkpoint();
        double[] line = mesh.position(link);
        double[] cuts = outline.cuts(mesh.box(axis, link), axis, List.of(line));
        double step = nudge(axis);
        for (int cut = 1; cut < cuts.length - 1; cut++) {
            double[] before = mesh.wrapped(CutCell.moved(line, axis, cuts[cut] - step));
            double[] after = mesh.wrapped(CutCell.moved(line, axis, cuts[cut] + step));
            if (holds(before) != holds(after)) {
                edge.add(
                        holds(before)
                                ? Spot.inside(system, before, link)
                                : Spot.inside(system, after, mesh.neighbour(link, axis, 1)));
            }
        }
    }

    private boolean holdsBehind(Face face) {
        double[] point = face.point().clone();
        Arrays.setAll(point, axis -> point[axis] - nudge(axis) * face.normal()[axis]);
        return region.at(point) == 1;
    }

    /** A point this far from an interface is on one side of it, whatever the round-off. */
    private double nudge(int axis) {
        return 4 * Joints.tolerance(mesh.axis(axis).from(), mesh.axis(axis).to());
    }

    private boolean holds(double[] point) {
        return region.at(point) == 1 && operator.medium().body.contains(point);
    }

    @Override
    public double read(double time, State state) {
        Fields values = state.values();
        double most = Rows.measure(mesh.shape(), system.team(), (member, row) -> inRow(member, row, time, values))
                .reduce(Double.NEGATIVE_INFINITY, Math::max);
        for (Spot spot : edge) {
            most = Math.max(most, sign * spot.read(atSpots, time, values));
        }
        return sign * most + 0.0;
    }

    private double inRow(int member, int row, double time, Fields values) {
        double[] entries = scratch.of(member);
        int first = mesh.node(row, 0);
        BitSet counted = plain.get(first, first + entries.length);
        double most = Double.NEGATIVE_INFINITY;
        if (counted.isEmpty()) {
            return most;
        }
        atNodes.fill(member, row, time, values, entries);
        if (counted.cardinality() == entries.length) {
            return Extremes.CHOSEN.greatest(entries, 0, sign);
        }
        for (int i = counted.nextSetBit(0); i >= 0; i = counted.nextSetBit(i + 1)) {
            most = Math.max(most, sign * entries[i]);
        }
        return most;
    }
}
