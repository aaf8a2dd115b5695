package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.diagnostics.CellNumbers;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.system.State;
import org.jspecify.annotations.Nullable;

/**
 * The largest dimensionless numbers of a problem, for a step of 1; zero where they do not apply.
 *
 * @param fourier k/(C Δx²)
 * @param courant speed/Δx
 * @param peclet |C v| Δx/k
 */
public record Numbers(double fourier, double courant, double peclet) {

    public static Numbers of(Discretisation system, State state) {
        Numbers all = new Numbers(0, 0, 0);
        for (Operator operator : system.operators()) {
            CellNumbers cells = new CellNumbers(operator, state.time(), state.values());
            Physics physics = operator.physics();
            all = all.orLarger(new Numbers(
                    physics.order() == Physics.Order.FIRST ? cells.fourier() : 0,
                    physics.order() == Physics.Order.SECOND ? Math.sqrt(cells.fourier()) : 0,
                    physics.hasFlow() ? cells.peclet() : 0));
        }
        return all;
    }

    public Numbers orLarger(Numbers other) {
        return new Numbers(
                Math.max(fourier, other.fourier), Math.max(courant, other.courant), Math.max(peclet, other.peclet));
    }

    /** A number as it is reported: absent where it does not apply, or has no finite value. */
    public static @Nullable Double reported(double perStep, @Nullable Double step) {
        return step == null || !(perStep > 0 && Double.isFinite(perStep * step)) ? null : perStep * step;
    }
}
