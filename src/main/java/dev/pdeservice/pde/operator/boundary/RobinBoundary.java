package dev.pdeservice.pde.operator.boundary;

import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Quantity;
import java.util.List;

/** a u + b ∂u/∂n = value, which with b = 0 is a Dirichlet condition. */
record RobinBoundary(Condition.Robin condition) implements BoundaryType {
    /** As a share of the body's size. */
    private static final double THINNEST = 1e-9;

    @Override
    public Form form(Surface surface) {
        SourcedFormula a = SourcedFormula.of(condition.a());
        SourcedFormula value = SourcedFormula.of(condition.value());
        if (condition.b().formula().isZero()) {
            return Form.value(value.dividedBy(a));
        }
        SourcedFormula b = SourcedFormula.of(condition.b());
        // A b that is zero only at some times or places leaves a film there, too thin to show.
        Formula film = a.formula().times(Formula.constant(THINNEST * surface.size()));
        return Form.inflow(surface.conductivity()
                .times(value.minus(a.times(surface.u())))
                .dividedBy(b.as(Formula.choose(b.formula(), b.formula(), film))));
    }

    @Override
    public List<Quantity> quantities() {
        return List.of(condition.a(), condition.b(), condition.value());
    }

    @Override
    public boolean feelsLevel(String unknown) {
        return !condition.a().formula().isZero();
    }
}
