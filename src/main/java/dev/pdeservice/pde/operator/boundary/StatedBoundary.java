package dev.pdeservice.pde.operator.boundary;

import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Quantity;
import java.util.List;
import java.util.stream.Stream;

/** Conditions as text. A fixed value holds its nodes as any other does; the rest is the work of the term that reads them. */
record StatedBoundary(Condition.Stated condition) implements BoundaryType {
    @Override
    public Form form(Surface surface) {
        Quantity value = condition.value();
        return value == null ? Form.CLOSED : Form.value(SourcedFormula.of(value));
    }

    @Override
    public List<Quantity> quantities() {
        return Stream.ofNullable(condition.value()).toList();
    }

    @Override
    public boolean feelsLevel(String unknown) {
        return condition.relations().stream()
                .anyMatch(relation -> relation.formula().uses(unknown));
    }
}
