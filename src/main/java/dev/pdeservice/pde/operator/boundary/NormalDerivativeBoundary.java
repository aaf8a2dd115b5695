package dev.pdeservice.pde.operator.boundary;

import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Quantity;
import java.util.List;

/** A Neumann condition, ∂u/∂n = value. */
record NormalDerivativeBoundary(Condition.NormalDerivative condition) implements BoundaryType {
    @Override
    public Form form(Surface surface) {
        return Form.inflow(surface.conductivity().times(SourcedFormula.of(condition.value())));
    }

    @Override
    public List<Quantity> quantities() {
        return List.of(condition.value());
    }

    @Override
    public boolean feelsLevel(String unknown) {
        return condition.value().formula().uses(unknown);
    }
}
