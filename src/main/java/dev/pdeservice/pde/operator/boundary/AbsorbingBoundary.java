package dev.pdeservice.pde.operator.boundary;

import dev.pdeservice.pde.model.Quantity;
import java.util.List;

/** ∂u/∂t + speed ∂u/∂n = 0. The inflow is proportional to ∂u/∂t, so it belongs to the wave's damping and not to F. */
record AbsorbingBoundary() implements BoundaryType {
    @Override
    public Form form(Surface surface) {
        return Form.CLOSED;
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
