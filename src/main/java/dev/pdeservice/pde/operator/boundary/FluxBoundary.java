package dev.pdeservice.pde.operator.boundary;

import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Quantity;
import java.util.List;

/** k ∂u/∂n = inflow. */
record FluxBoundary(Condition.Flux condition) implements BoundaryType {
    @Override
    public Form form(Surface surface) {
        return Form.inflow(SourcedFormula.of(condition.inflow()));
    }

    @Override
    public List<Quantity> quantities() {
        return List.of(condition.inflow());
    }

    @Override
    public boolean feelsLevel(String unknown) {
        return condition.inflow().formula().uses(unknown);
    }
}
