package dev.pdeservice.pde.operator.boundary;

import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Quantity;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * ∂u/∂t + speed (∂u/∂n + κ u) = 0. A wave that leaves along r also spreads, so κ is 1/r on a sphere and 1/(2r) on a
 * cylinder (Bayliss and Turkel). Towards the centre κ would be negative and feed the wave, so there it is left out. The
 * part in ∂u/∂t belongs to the wave's damping and not to F.
 */
record AbsorbingBoundary() implements BoundaryType {
    @Override
    public Form form(Surface surface) {
        double spreading = switch (surface.coordinates()) {
            case CARTESIAN -> 0;
            case CYLINDRICAL -> 0.5;
            case SPHERICAL -> 1;
        };
        // The floor under r is for the sides along the axis, whose normal has no radial part.
        Formula curvature = Formula.parse("m*max(_, 0)/max(r, 1e-300)", Set.of("_", "r"), Map.of("m", spreading))
                .with("_", surface.normal().get(0).formula());
        return Form.inflow(surface.conductivity().times(surface.u()).times(SourcedFormula.of(curvature.negated())));
    }

    @Override
    public List<Quantity> quantities() {
        return List.of();
    }

    @Override
    public boolean feelsLevel(String unknown) {
        return false;
    }

    @Override
    public boolean absorbs() {
        return true;
    }
}
