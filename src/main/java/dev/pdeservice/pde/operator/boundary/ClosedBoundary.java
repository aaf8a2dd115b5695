package dev.pdeservice.pde.operator.boundary;

import dev.pdeservice.pde.model.Quantity;
import java.util.List;

/** No face lets anything through: an insulated boundary, or a periodic one, whose sides the mesh joins by links. */
record ClosedBoundary() implements BoundaryType {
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
}
