package dev.pdeservice.pde.operator;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Box;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.Mixture;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.integration.IntegratedFormula;
import dev.pdeservice.pde.operator.sampling.Coefficient;
import dev.pdeservice.pde.operator.sampling.Medium;
import dev.pdeservice.pde.operator.sampling.PartSampler;
import dev.pdeservice.pde.operator.sampling.Sampler;
import java.util.function.Supplier;

/** Reads a formula of place and time at the nodes: an initial value, a first guess, an exact solution. */
public final class NodalCoefficients {
    private final Operator operator;
    private final SourcedFormula term;
    private final PointFormula whole;
    private final Sampler sampler;
    private final PartSampler parts;
    private final Values none;

    /** At the very nodes. */
    public NodalCoefficients(Operator operator, Quantity quantity) {
        this(operator, quantity, IntegratedFormula.resolved(quantity.formula()));
    }

    private NodalCoefficients(Operator operator, Quantity quantity, IntegratedFormula split) {
        this.operator = operator;
        this.term = SourcedFormula.of(quantity);
        this.whole = quantity.formula().atPoints(operator.medium().variables.all());
        this.sampler = operator.medium().pointwise(split.rest());
        this.parts = new PartSampler(operator.medium(), split, operator.medium()::pointwise);
        this.none = Values.zero(operator.medium().mesh.shape());
    }

    /** With the right amount, by means where the grid does not resolve it. A steady unknown's is only a guess. */
    public static NodalCoefficients ofInitial(Operator operator, Quantity quantity, double start) {
        if (operator.physics().order() == Physics.Order.STEADY) {
            return new NodalCoefficients(operator, quantity);
        }
        Medium medium = operator.medium();
        Geometry geometry = operator.geometry();
        SourcedFormula capacity = medium.physics.capacity();
        Supplier<Field> mass = () -> Coefficient.atNodes(medium, capacity, geometry.volume(), Coefficient.AtLeast.ANY)
                .field(start, Values.zero(medium.mesh.shape()));
        return new NodalCoefficients(
                operator,
                quantity,
                medium.integrator.initial(SourcedFormula.of(quantity), start, geometry, capacity.formula(), mass));
    }

    /** Fills a row, with NaN at the nodes that results do not show. */
    public void fillShown(int member, int row, double time, double[] into) {
        sampler.fill(member, row, time, none, into);
        for (int i = 0; i < into.length; i++) {
            if (!Double.isFinite(into[i])
                    && operator.geometry().isShown(operator.medium().mesh.node(row, i))) {
                throw term.failure(into[i], operator.medium().variables.all(), sampler.arguments(member, i));
            }
        }
        operator.geometry().hideOutside(row, into);
    }

    /** Fills a row, which must be finite wherever {@code needed} is not zero. */
    private void fill(int member, int row, double time, double[] needed, double[] into) {
        sampler.fill(member, row, time, none, into);
        parts.addTo(member, row, time, none, into);
        Mesh mesh = operator.medium().mesh;
        for (int i = 0; i < into.length; i++) {
            if (!Double.isFinite(into[i])) {
                int node = mesh.node(row, i);
                if (needed[i] != 0 && operator.geometry().isShown(node)) {
                    throw term.failure(into[i], operator.medium().variables.all(), sampler.arguments(member, i));
                }
                into[i] = needed[i] == 0 ? atCentre(member, node) : fromInside(member, node);
            }
        }
    }

    /** A held node's initial value only tells what its boundary gives it at the start, so the middle of its volume will do. */
    private double atCentre(int member, int node) {
        Mesh mesh = operator.medium().mesh;
        if (mesh.get(operator.geometry().volume(), node) == 0) {
            return 0;
        }
        double[] arguments = sampler.arguments(member, mesh.column(node));
        System.arraycopy(mesh.box(Mesh.NODES, node).centre(), 0, arguments, 0, mesh.dimensions());
        double value = whole.at(arguments);
        return Double.isFinite(value) ? value : 0;
    }

    /** A formula need not have a value outside the body, so a node there borrows one from the part of its volume inside. */
    private double fromInside(int member, int node) {
        Medium medium = operator.medium();
        Box box = medium.mesh.box(Mesh.NODES, node);
        Mixture part = Mixture.of(medium.mesh, medium.body.outline(), box, 0, medium.body::contains);
        double[] arguments = sampler.arguments(member, medium.mesh.column(node));
        if (part.size() > 0) {
            System.arraycopy(part.point(0), 0, arguments, 0, medium.mesh.dimensions());
        }
        double value = whole.at(arguments);
        if (!Double.isFinite(value)) {
            throw term.failure(value, medium.variables.all(), arguments);
        }
        return value;
    }

    /** Fills a field at its free nodes at least. */
    public void fill(double time, Field field) {
        Field free = operator.geometry().free();
        Rows.update(field, operator.medium().team, (member, row, into) -> fill(member, row, time, free.row(row), into));
    }
}
