package dev.pdeservice.pde.operator.boundary;

import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Quantity;
import java.util.List;

/** A Neumann condition on the derivative along the rising axis. On a side of the box the normal's components sum to ±1. */
record GradientBoundary(Condition.Gradient condition) implements BoundaryType {
    @Override
    public Form form(Surface surface) {
        SourcedFormula sign = surface.normal().stream().reduce(SourcedFormula.constant(0), SourcedFormula::plus);
        return Form.inflow(surface.conductivity().times(sign).times(SourcedFormula.of(condition.value())));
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
