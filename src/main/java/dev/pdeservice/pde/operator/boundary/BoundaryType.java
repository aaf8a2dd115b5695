package dev.pdeservice.pde.operator.boundary;

import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Coordinates;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.TemperatureScale;
import java.util.List;
import java.util.Optional;

/** What one type of condition means. Each type is one class, and one line of {@link BoundaryTypes}. */
public interface BoundaryType {
    static BoundaryType of(Condition condition) {
        return BoundaryTypes.of(condition);
    }

    /** The condition in one of the two forms that a face can enforce. */
    Form form(Surface surface);

    /** The user's formulas in it. */
    List<Quantity> quantities();

    /** Whether the inflow depends on an unknown's own value, and so fixes its level. */
    boolean feelsLevel(String unknown);

    /** The value towards which the inflow draws u, if there is one. */
    default Optional<Formula> ambient() {
        return Optional.empty();
    }

    /** Whether waves leave through it, which damps the nodes beside it. */
    default boolean absorbs() {
        return false;
    }

    /** The scale of temperatures, if it needs absolute ones. */
    default Optional<TemperatureScale> radiatesOn() {
        return Optional.empty();
    }

    /** u = formula if it fixes the value, and otherwise k ∂u/∂n = formula. */
    record Form(boolean fixesValue, SourcedFormula formula) {
        static final Form CLOSED = inflow(SourcedFormula.constant(0));

        static Form value(SourcedFormula value) {
            return new Form(true, value);
        }

        static Form inflow(SourcedFormula inflow) {
            return new Form(false, inflow);
        }
    }

    /**
     * What a condition may read on the boundary.
     *
     * @param conductivity along the normal
     * @param normal the components of the outward normal
     * @param size the length of the box's shortest axis
     */
    record Surface(
            SourcedFormula u,
            SourcedFormula conductivity,
            List<SourcedFormula> normal,
            double size,
            Coordinates coordinates) {}
}
