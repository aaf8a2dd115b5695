package dev.pdeservice.pde.operator.boundary;

import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.TemperatureScale;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A grey surface with a film, k ∂u/∂n = ε σ (ambient⁴ − u⁴) + h (ambient − u). */
record RadiationBoundary(Condition.Radiation condition) implements BoundaryType {
    /** CODATA 2018, in W/(m² K⁴). */
    private static final double STEFAN_BOLTZMANN = 5.670374419e-8;

    @Override
    public Form form(Surface surface) {
        SourcedFormula ambient = SourcedFormula.of(condition.ambient());
        // u |u|³ keeps falling where an iterate strays below zero, so there is no false root.
        Formula emitted = Formula.parse("v*abs(v)^3", Set.of("v"), Map.of())
                .with("v", condition.scale().toKelvin(surface.u().formula()));
        SourcedFormula net = ambient.as(
                condition.scale().toKelvin(ambient.formula()).power(4).minus(emitted));
        return Form.inflow(SourcedFormula.of(condition.emissivity())
                .times(SourcedFormula.constant(STEFAN_BOLTZMANN))
                .times(net)
                .plus(SourcedFormula.of(condition.coefficient()).times(ambient.minus(surface.u()))));
    }

    @Override
    public List<Quantity> quantities() {
        return List.of(condition.emissivity(), condition.ambient(), condition.coefficient());
    }

    @Override
    public boolean feelsLevel(String unknown) {
        return true;
    }

    @Override
    public Optional<Formula> ambient() {
        return Optional.of(condition.ambient().formula());
    }

    @Override
    public Optional<TemperatureScale> radiatesOn() {
        return Optional.of(condition.scale());
    }
}
