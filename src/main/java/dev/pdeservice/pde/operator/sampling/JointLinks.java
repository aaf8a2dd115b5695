package dev.pdeservice.pde.operator.sampling;

import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Box;
import dev.pdeservice.pde.mesh.Joints;
import dev.pdeservice.pde.mesh.Layers;
import dev.pdeservice.pde.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts the resistance of joints in series with the conductivity of the links that cross them. A conductivity that follows
 * the unknowns is read on each side of the joint with that side's own values, since u jumps there.
 */
final class JointLinks {
    private final Mesh mesh;
    private final Variables variables;
    private final int axis;
    private final PointFormula conductivity;
    private final boolean sided;

    /** The conductivity's derivative, if that of the links' is wanted, with respect to an unknown at one {@link #end}. */
    private final @Nullable PointFormula slope;

    private final int end;
    private final List<Link> links;
    private final int[] numbers;

    /**
     * A link with a joint.
     *
     * @param layers with the joints' resistance
     * @param parting where the lower node's side ends
     */
    record Link(int number, Layers layers, double parting) {}

    /** @param formula the conductivity, or its derivative if the mean asks for one */
    JointLinks(Medium medium, List<Link> links, int axis, Formula formula, Sampler.Mean mean) {
        Formula parent = mean.reads(formula);
        this.mesh = medium.mesh;
        this.variables = medium.variables;
        this.axis = axis;
        this.conductivity = parent.atPoints(variables.all());
        this.sided = parent.usesAny(variables.unknowns());
        this.slope = mean instanceof Sampler.SlopeOf ? formula.atPoints(variables.all()) : null;
        this.end = mean instanceof Sampler.SlopeOf of ? of.end() : -1;
        this.links = links;
        this.numbers = links.stream().mapToInt(Link::number).toArray();
    }

    static List<Link> find(Medium medium, int axis) {
        Joints joints = medium.body.joints();
        List<Link> links = new ArrayList<>();
        for (int link : joints.near(medium.mesh, axis, medium.team)) {
            medium.team.checkpoint();
            Box tube = medium.mesh.box(axis, link);
            double[] line = medium.mesh.position(link);
            double from = tube.low()[axis];
            double to = tube.high()[axis];
            List<Joints.Jump> jumps = joints.jumps(line, axis, from, to);
            if (!jumps.isEmpty()) {
                Layers layers = new Layers(
                        axis,
                        medium.conductors(axis).cuts(tube, axis, List.of(line)),
                        jumps.stream().mapToDouble(Joints.Jump::resistance).sum());
                links.add(new Link(
                        link,
                        layers,
                        jumps.stream()
                                .mapToDouble(Joints.Jump::position)
                                .average()
                                .orElseThrow()));
            }
        }
        return links;
    }

    /** Amends one row of the links' conductivities, or of their derivatives. */
    void amend(int row, double time, Values values, double[] into) {
        int first = mesh.node(row, 0);
        int found = Arrays.binarySearch(numbers, first);
        for (int n = found < 0 ? -found - 1 : found; n < numbers.length && numbers[n] < first + into.length; n++) {
            Link link = links.get(n);
            int column = link.number - first;
            double gap = mesh.axis(axis).gap(mesh.index(link.number, axis));
            // A value that is negative, or none, is left for the coefficient's check to report.
            if (sided && (slope != null || into[column] >= 0)) {
                into[column] = bySides(link, gap, time, values);
            } else if (slope == null && into[column] > 0) {
                into[column] /= 1 + into[column] * link.layers.contact() / gap;
            }
        }
    }

    private double bySides(Link link, double gap, double time, Values values) {
        double[] cuts = link.layers.cuts();
        double[] arguments =
                Arrays.copyOf(mesh.position(link.number), variables.all().size());
        arguments[variables.timeSlot()] = time;
        double resistance = link.layers.contact();
        double relief = 0;
        for (int piece = 1; piece < cuts.length; piece++) {
            double middle = (cuts[piece - 1] + cuts[piece]) / 2;
            int side = middle < link.parting ? 0 : 1;
            int node = side == 0 ? link.number : mesh.neighbour(link.number, axis, 1);
            arguments[axis] = mesh.axis(axis).wrap(middle);
            for (int unknown = 0; unknown < variables.unknowns().size(); unknown++) {
                arguments[variables.slot(unknown)] = values.row(unknown, mesh.row(node))[mesh.column(node)];
            }
            double k = Math.max(0, conductivity.at(arguments));
            double own = (cuts[piece] - cuts[piece - 1]) / k;
            resistance += own;
            relief += slope != null && side == end ? own * slope.at(arguments) / k : 0;
        }
        return slope == null ? gap / resistance : gap * relief / (resistance * resistance);
    }
}
