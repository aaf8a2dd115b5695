package dev.pdeservice.pde.operator;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.StencilProduct;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.sampling.Coefficient;
import dev.pdeservice.pde.operator.sampling.Medium;
import dev.pdeservice.pde.operator.term.Faces;
import dev.pdeservice.pde.operator.term.Flows;
import dev.pdeservice.pde.operator.term.Inertia;
import dev.pdeservice.pde.operator.term.Transport;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** F(t, u) of one unknown: the rate at which heat enters each node's volume. For one solve at a time. */
public final class Operator {
    private final int index;
    private final Unknown unknown;
    private final Medium medium;
    private final Geometry geometry;
    private final Transport transport;
    private final Faces faces;
    private final Coefficient source;
    private final Inertia inertia;
    private final Scratch<double[]> rows;
    private final double[] generated;
    private final double[] turnover;
    private final double[] advected;
    private final double[] gained;

    Operator(Problem problem, int index, Medium medium, Geometry geometry) {
        this.index = index;
        this.unknown = problem.unknowns().get(index);
        this.medium = medium;
        this.geometry = geometry;
        this.transport = new Transport(medium, geometry, problem.method().advection());
        this.faces = new Faces(medium, geometry, index, problem.method().advection());
        this.source = Coefficient.atNodes(
                medium, medium.physics.source(), geometry.volume(), new Coefficient.FiniteWhere(geometry.free()));
        this.inertia = new Inertia(medium, geometry, faces, index);
        Shape shape = medium.mesh.shape();
        this.rows = Scratch.ofRows(medium.team, shape);
        this.generated = new double[shape.rows()];
        this.turnover = new double[shape.rows()];
        this.advected = new double[shape.rows()];
        this.gained = new double[shape.rows()];
    }

    public int index() {
        return index;
    }

    public Unknown unknown() {
        return unknown;
    }

    public Physics physics() {
        return medium.physics;
    }

    public Geometry geometry() {
        return geometry;
    }

    public Inertia inertia() {
        return inertia;
    }

    /** The source times each node's volume, net of decay. */
    public Coefficient source() {
        return source;
    }

    /** What passes along links, without the boundary or the source. */
    public Stencil links(double time, Values values) {
        return transport.at(time, values);
    }

    public Flows noFlows() {
        return new Flows(unknown.boundaries().size());
    }

    public Medium medium() {
        return medium;
    }

    Transport transport() {
        return transport;
    }

    public Faces faces() {
        return faces;
    }

    /** Whether {@link #hold} has anything to do after the first time. */
    public boolean heldValuesChange() {
        return faces.change();
    }

    /** Sets the nodes that are not free to what their conditions say. */
    public void hold(double time, Fields values) {
        Field u = values.get(index);
        medium.team.forRanges(u.shape().rows(), 100, (member, from, to) -> {
            for (int row = from; row < to; row++) {
                faces.holdRow(member, row, time, values, u.row(row));
            }
        });
        faces.follow(time, values);
    }

    /**
     * Evaluates F, which is zero at nodes that are not free, and the flows that make it up.
     *
     * @param into null if only the flows are wanted
     */
    public void rate(double time, Fields values, @Nullable Field into, Flows flows) {
        Stencil links = transport.at(time, values);
        Field u = values.get(index);
        boolean moving = !links.isSymmetric();
        boolean tracked = inertia.needsTracking();
        medium.team.forRanges(u.shape().rows(), 6L * u.shape().nx(), (member, from, to) -> {
            for (int row = from; row < to; row++) {
                double[] rates = into == null ? rows.of(member) : into.row(row);
                double[] load = source.row(member, row, time, values, rates);
                if (!source.isZero()) {
                    sumSource(row, load);
                }
                StencilProduct.residual(links, load, u, row, rates, 0, rates.length);
                faces.addTo(member, row, time, values, rates);
                faces.settle(row, rates);
                advected[row] = moving ? carried(links, u, row) : 0;
                gained[row] = tracked ? Arrays.stream(rates).sum() : 0;
            }
        });
        flows.clear();
        faces.addFlows(flows);
        for (int row = 0; row < generated.length; row++) {
            flows.addGenerated(generated[row]);
            flows.addTurnover(turnover[row]);
            flows.addAdvected(advected[row]);
            flows.addStored(gained[row], 0);
        }
        for (int n = 0; tracked && n < faces.size(); n++) {
            double unseen = inertia.unseenInflow(n, time, values);
            flows.addStored(unseen, unseen);
        }
    }

    private void sumSource(int row, double[] load) {
        Sums.netAndGross(load, (net, gross) -> {
            generated[row] = net;
            turnover[row] = gross;
        });
    }

    /** −Σ W Δu over the links that start in a row; W is what makes a link unsymmetric. */
    private static double carried(Stencil links, Field u, int row) {
        double[] here = u.row(row);
        int last = here.length - 1;
        double sum = 0;
        for (int axis = 0; axis < u.shape().dimensions(); axis++) {
            double[] forward = links.forward().get(axis).row(row);
            double[] backward = links.backward().get(axis).row(row);
            double[] next = axis == 0 ? here : u.row(u.shape().next(row, axis));
            for (int i = 0; i <= last; i++) {
                sum += (forward[i] - backward[i]) * (next[axis > 0 ? i : i == last ? 0 : i + 1] - here[i]);
            }
        }
        return sum;
    }
}
