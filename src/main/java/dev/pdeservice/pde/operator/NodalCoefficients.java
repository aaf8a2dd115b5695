package dev.pdeservice.pde.operator;

import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Box;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.Mixture;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.operator.sampling.Medium;
import dev.pdeservice.pde.operator.sampling.Sampler;

/** Reads a formula of place and time at the very nodes: an initial value, a first guess, an exact solution. */
public final class NodalCoefficients {
    private final Operator operator;
    private final SourcedFormula term;
    private final Sampler sampler;
    private final Values none;

    public NodalCoefficients(Operator operator, Quantity quantity) {
        this.operator = operator;
        this.term = SourcedFormula.of(quantity);
        this.sampler = operator.medium().pointwise(quantity.formula());
        this.none = Values.zero(operator.medium().mesh.shape());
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
        Mesh mesh = operator.medium().mesh;
        for (int i = 0; i < into.length; i++) {
            if (!Double.isFinite(into[i])) {
                int node = mesh.node(row, i);
                if (needed[i] != 0 && operator.geometry().isShown(node)) {
                    throw term.failure(into[i], operator.medium().variables.all(), sampler.arguments(member, i));
                }
                into[i] = needed[i] == 0 ? 0 : fromInside(member, node);
            }
        }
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
        double value = sampler.at(arguments);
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
