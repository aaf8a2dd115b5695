package dev.pdeservice.pde.operator;

import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.operator.sampling.Coefficient;
import dev.pdeservice.pde.operator.sampling.Gradient;
import dev.pdeservice.pde.operator.sampling.Medium;
import dev.pdeservice.pde.operator.term.Transport;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * −∂F/∂u of one unknown with respect to one unknown, from the formulas' own derivatives. Links' coefficients depend on
 * their two ends and gradients on a node's neighbours, so it is a stencil again. Nodes that are not free are still in it.
 */
public final class Jacobian {
    private final Operator operator;
    private final int column;
    private final Medium medium;
    private final Shape shape;
    private final Coefficient sourceSlope;
    private final List<Coefficient> gradientSlopes;
    private final Scratch<double[]> scratch;

    /** Null on the diagonal, which has the operator's own links. */
    private final @Nullable Stencil noLinks;

    private final boolean linksVary;
    private final boolean readsGradient;

    Jacobian(Operator operator, int column) {
        this.operator = operator;
        this.column = column;
        this.medium = operator.medium();
        this.shape = medium.mesh.shape();
        this.sourceSlope = slope(medium.variables.unknowns().get(column));
        this.gradientSlopes =
                medium.variables.gradients(column).stream().map(this::slope).toList();
        this.scratch = Scratch.ofRows(medium.team, shape);
        this.noLinks = row() == column ? null : noLinks(shape);
        this.linksVary = operator.transport().dependsOn(column);
        this.readsGradient = !gradientSlopes.stream().allMatch(Coefficient::isZero);
    }

    private Coefficient slope(String variable) {
        SourcedFormula source = medium.physics.source();
        return Coefficient.atNodes(
                medium,
                source.as(source.formula().derivative(variable)),
                operator.geometry().volume(),
                new Coefficient.Steering());
    }

    /** The unknown whose equation this is. */
    public int row() {
        return operator.index();
    }

    /** The unknown with respect to which it is taken. */
    public int column() {
        return column;
    }

    /** ∂source/∂u times volume. */
    public Coefficient sourceSlope() {
        return sourceSlope;
    }

    /** Its links may be the operator's own, and so last only until that is evaluated again. */
    public Stencil at(double time, Values values) {
        Stencil links = noLinks == null || linksVary ? operator.links(time, values) : noLinks;
        Stencil own = noLinks == null ? links : noLinks;
        if (!linksVary && !readsGradient) {
            return new Stencil(excess(time, values), own.forward(), own.backward());
        }
        Stencil stencil = new Stencil(excess(time, values).copy(), zeros(), zeros());
        for (int axis = 0; linksVary && axis < shape.dimensions(); axis++) {
            varyLinks(axis, time, values, stencil);
        }
        for (int axis = 0; axis < shape.dimensions(); axis++) {
            add(stencil.forward().get(axis), own.forward().get(axis));
            add(stencil.backward().get(axis), own.backward().get(axis));
            if (!gradientSlopes.get(axis).isZero()) {
                addGradient(axis, time, values, stencil);
            }
        }
        return stencil;
    }

    /** Whether it has no links, as where one unknown only reacts with another. */
    public boolean isLocal() {
        return row() != column && !linksVary && !readsGradient;
    }

    private static Stencil noLinks(Shape shape) {
        Field zero = Field.uniform(shape, 0);
        List<Field> none = Collections.nCopies(shape.dimensions(), zero);
        return new Stencil(zero, none, none);
    }

    private List<Field> zeros() {
        return Fields.zeros(shape, shape.dimensions()).list();
    }

    /**
     * A link whose coefficient changes by f₀ δ₀ + f₁ δ₁, with a rise Δ along it, brings its lower node Δ (f₀ + f₁) δ₀,
     * which is excess, less Δ f₁ (δ₀ − δ₁), which is a link again. The upper node's side is the mirror image.
     */
    private void varyLinks(int axis, double time, Values values, Stencil into) {
        Transport.Slopes byLower = operator.transport().slopes(axis, column, 0);
        Transport.Slopes byUpper = operator.transport().slopes(axis, column, 1);
        Field atUpper = Field.zeros(shape);
        Rows.update(into.forward().get(axis), medium.team, (member, row, forward) -> {
            double[] backward = into.backward().get(axis).row(row);
            double[] forwardByLower = scratch.of(member);
            double[] upper = atUpper.row(row);
            byLower.fill(member, row, time, values, forwardByLower, backward);
            byUpper.fill(member, row, time, values, forward, upper);
            double[] excess = into.excess().row(row);
            double[] u = values.row(row(), row);
            double[] next = axis == 0 ? u : values.row(row(), shape.next(row, axis));
            int last = u.length - 1;
            for (int i = 0; i <= last; i++) {
                double rise = next[axis > 0 ? i : i == last ? 0 : i + 1] - u[i];
                excess[i] -= rise * (forwardByLower[i] + forward[i]);
                upper[i] = rise * (backward[i] + upper[i]);
                forward[i] *= rise;
                backward[i] *= -rise;
            }
        });
        Rows.update(into.excess(), medium.team, (member, row, excess) -> {
            double[] arriving = atUpper.row(axis == 0 ? row : shape.previous(row, axis));
            int last = excess.length - 1;
            for (int i = 0; i <= last; i++) {
                excess[i] += arriving[axis > 0 ? i : i == 0 ? last : i - 1];
            }
        });
    }

    /** The part that is local to each node: the source's and the faces'. */
    private Field excess(double time, Values values) {
        return Rows.shared(shape, medium.team, (member, row, into) -> {
            double[] slope = sourceSlope.row(member, row, time, values, into);
            for (int i = 0; i < into.length; i++) {
                into[i] = 0.0 - slope[i];
            }
            operator.faces().subtractSlopes(member, row, column, time, values, into);
        });
    }

    private void add(Field sum, Field term) {
        Rows.update(sum, medium.team, (member, row, into) -> {
            double[] added = term.row(row);
            for (int i = 0; i < into.length; i++) {
                into[i] += added[i];
            }
        });
    }

    private void addGradient(int axis, double time, Values values, Stencil into) {
        Gradient gradient = medium.gradient(column, axis);
        Field slopes = gradientSlopes.get(axis).field(time, values);
        // Each link's backward side is written by one row only: that of its upper node.
        Rows.update(into.forward().get(axis), medium.team, (member, row, forward) -> {
            double[] backward = into.backward().get(axis).row(axis == 0 ? row : shape.previous(row, axis));
            double[] slope = slopes.row(row);
            double[] ahead = gradient.ahead().row(row);
            double[] behind = gradient.behind().row(row);
            int last = forward.length - 1;
            for (int i = 0; i <= last; i++) {
                forward[i] += slope[i] * ahead[i];
                backward[axis > 0 ? i : i == 0 ? last : i - 1] -= slope[i] * behind[i];
            }
        });
    }
}
