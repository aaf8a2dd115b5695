package dev.pdeservice.pde.equation;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Quantity;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The user's quantities that went into a formula. It is a tree, so that combining two formulas takes the same time however
 * many materials they already hold.
 */
public sealed interface Provenance {

    /** Quantities that apply everywhere. */
    record Given(List<Quantity> quantities) implements Provenance {}

    /** The two operands of some arithmetic. */
    record Both(Provenance first, Provenance second) implements Provenance {}

    /** A material, and what lies under it. */
    record Choice(Quantity where, Provenance then, Provenance otherwise) implements Provenance {}

    /** Quantities whose formulas have undergone a substitution. */
    record Substituted(Provenance original, UnaryOperator<Formula> change) implements Provenance {
        Quantity of(Quantity quantity) {
            return new Quantity(change.apply(quantity.formula()), quantity.pointer());
        }
    }

    /** Every quantity, the materials' conditions included. */
    default List<Quantity> all() {
        return applying(where -> Double.NaN);
    }

    /**
     * The quantities that apply at one point. A condition is among them only if it has no value there, and then both of
     * its sides are. Choices are walked without recursion, since they nest as deep as the materials are many.
     */
    default List<Quantity> applying(ToDoubleFunction<Quantity> atPoint) {
        List<Quantity> found = new ArrayList<>();
        Deque<Provenance> open = new ArrayDeque<>(List.of(this));
        while (!open.isEmpty()) {
            Provenance next = open.pop();
            if (next instanceof Given given) {
                found.addAll(given.quantities());
            } else if (next instanceof Both both) {
                open.push(both.second());
                open.push(both.first());
            } else if (next instanceof Substituted changed) {
                changed.original()
                        .applying(where -> atPoint.applyAsDouble(changed.of(where)))
                        .forEach(quantity -> found.add(changed.of(quantity)));
            } else if (next instanceof Choice choice) {
                double holds = atPoint.applyAsDouble(choice.where());
                if (Double.isNaN(holds)) {
                    found.add(choice.where());
                    open.push(choice.otherwise());
                }
                open.push(holds == 0 ? choice.otherwise() : choice.then());
            }
        }
        return found;
    }
}
