package dev.pdeservice.pde.diagnostics;

import dev.pdeservice.pde.calculus.Calculus;
import dev.pdeservice.pde.calculus.Jet;
import dev.pdeservice.pde.calculus.Remainder;
import dev.pdeservice.pde.curve.Continuations;
import dev.pdeservice.pde.equation.Remainders;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Joints;
import dev.pdeservice.pde.mesh.LagrangeWeights;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.operator.sampling.Medium;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the {@link Remainder} of an equation adds to −k∇u at the nodes, with its derivatives taken from saved values. */
final class RemainderFlux {
    private final Mesh mesh;
    private final Calculus calculus;
    private final double time;
    private final Values values;
    private final List<Component> components;

    /** The same with k∇u. */
    private final List<Component> wholes;

    private final Joints ownJoints;

    /** For each unknown and axis, the links on which it jumps. */
    private final List<List<BitSet>> jointLinks;

    private final int unknown;

    /** The flux along one axis. Its arguments are the axes, t and the jets. */
    private record Component(PointFormula formula, List<Jet> jets) {}

    /** @param values NaN outside the body */
    RemainderFlux(Problem problem, Remainder remainder, Medium medium, double time, Values values) {
        this.mesh = medium.mesh;
        this.unknown = medium.unknown;
        this.ownJoints = medium.body.joints();
        this.calculus = Remainders.calculus(problem);
        this.time = time;
        this.values = values;
        this.components = remainder.flux().stream()
                .map(calculus::expanded)
                .map(this::component)
                .toList();
        this.wholes = IntStream.range(0, ownJoints.isEmpty() ? 0 : mesh.dimensions())
                .mapToObj(axis -> medium.physics
                        .conductivity()
                        .get(axis)
                        .formula()
                        .times(new Jet(medium.name(), calculus.axes().get(axis)).formula())
                        .plus(remainder.flux().get(axis)))
                .map(this::component)
                .toList();
        this.jointLinks = problem.unknowns().stream()
                .map(each -> new Joints(mesh, each, medium.body::contains))
                .map(joints -> IntStream.range(0, mesh.dimensions())
                        .mapToObj(axis -> joints.links(mesh, axis, medium.team))
                        .toList())
                .toList();
    }

    private Component component(Formula flux) {
        List<Jet> jets = flux.variables().stream()
                .map(calculus::jet)
                .filter(Objects::nonNull)
                .toList();
        List<String> names = Stream.of(
                        calculus.axes().stream(),
                        Stream.of(Variables.TIME),
                        jets.stream().map(Jet::name))
                .flatMap(each -> each)
                .toList();
        return new Component(Continuations.stopped(flux, calculus.fields()).atPoints(names), jets);
    }

    double at(int axis, int node) {
        return at(components.get(axis), node);
    }

    /** Whether the unknown jumps on a link, so that its difference there is not the part of the flux that k carries. */
    boolean hasJoint(int axis, int link) {
        return hasJoint(unknown, axis, link);
    }

    private boolean hasJoint(int field, int axis, int link) {
        return link >= 0 && jointLinks.get(field).get(axis).get(link);
    }

    /** A node with a joint to either side has no slope, and shows the mean of its neighbours' whole flux. Others give NaN. */
    double betweenJoints(int axis, int node) {
        for (int across = 0; across < wholes.size(); across++) {
            if (hasJoint(across, mesh.link(node, across, -1))
                    && hasJoint(across, mesh.link(node, across, 1))
                    && (across == axis
                            || ownJoints.at(mesh.position(node)).findAny().isPresent())) {
                return (at(wholes.get(axis), mesh.neighbour(node, across, -1))
                                + at(wholes.get(axis), mesh.neighbour(node, across, 1)))
                        / 2;
            }
        }
        return Double.NaN;
    }

    private double at(Component component, int node) {
        int axes = mesh.dimensions();
        double[] arguments =
                Arrays.copyOf(mesh.position(node), axes + 1 + component.jets().size());
        arguments[axes] = time;
        for (int n = 0; n < component.jets().size(); n++) {
            arguments[axes + 1 + n] = derivative(component.jets().get(n), 0, node);
        }
        return -component.formula().at(arguments);
    }

    /** Takes a jet's derivatives along this axis and the later ones, each from the nearest nodes that give second order. */
    private double derivative(Jet jet, int axis, int node) {
        if (axis == mesh.dimensions()) {
            return value(jet, node);
        }
        int order = jet.order(calculus.axes().get(axis));
        int[] nodes = new int[order == 0 ? 1 : order + 2];
        double[] offsets = new double[nodes.length];
        nodes[0] = node;
        int count = 1;
        int[] outermost = {0, 0};
        for (int turn = 0; turn < 2 * nodes.length && count < nodes.length; turn++) {
            int direction = 2 * (turn % 2) - 1;
            int from = outermost[turn % 2];
            int next = mesh.neighbour(nodes[from], axis, direction);
            if (next >= 0
                    && !Double.isNaN(value(jet, next))
                    && !hasJoint(
                            calculus.fields().indexOf(jet.field()), axis, mesh.link(nodes[from], axis, direction))) {
                nodes[count] = next;
                offsets[count] = offsets[from]
                        + direction * mesh.axis(axis).gap(mesh.index(direction > 0 ? nodes[from] : next, axis));
                outermost[turn % 2] = count++;
            }
        }
        double[] weights = LagrangeWeights.of(Arrays.copyOf(offsets, count), order);
        return IntStream.range(0, count)
                .mapToDouble(k -> weights[k] * derivative(jet, axis + 1, nodes[k]))
                .sum();
    }

    private double value(Jet jet, int node) {
        return values.row(calculus.fields().indexOf(jet.field()), mesh.row(node))[mesh.column(node)];
    }
}
