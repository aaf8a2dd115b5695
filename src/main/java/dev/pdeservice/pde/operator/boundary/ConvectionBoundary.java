package dev.pdeservice.pde.operator.boundary;

import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Quantity;
import java.util.List;
import java.util.Optional;

/** Newton's law of cooling, k ∂u/∂n = h (ambient − u). */
record ConvectionBoundary(Condition.Convection condition) implements BoundaryType {
    @Override
    public Form form(Surface surface) {
        return Form.inflow(SourcedFormula.of(condition.coefficient())
                .times(SourcedFormula.of(condition.ambient()).minus(surface.u())));
    }

    @Override
    public List<Quantity> quantities() {
        return List.of(condition.coefficient(), condition.ambient());
    }

    @Override
    public boolean feelsLevel(String unknown) {
        return !condition.coefficient().formula().isZero();
    }

    @Override
    public Optional<Formula> ambient() {
        return Optional.of(condition.ambient().formula());
    }
}
