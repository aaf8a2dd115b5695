package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.diagnostics.CellNumbers;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.system.State;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The largest dimensionless numbers of a problem, for a step of 1; zero where they do not apply.
 *
 * @param fourier k/(C Δx²)
 * @param courant a wave's speed, or a flow's, over Δx
 * @param peclet |C v| Δx/k
 * @param unlimitedPeclet the same, over the unknowns whose advection has no limiter
 */
public record Numbers(double fourier, double courant, double peclet, double unlimitedPeclet) {
    public static final Numbers NONE = new Numbers(0, 0, 0, 0);

    public static Numbers of(Discretisation system, State state) {
        Numbers all = NONE;
        for (Operator operator : system.operators()) {
            CellNumbers cells = new CellNumbers(operator, state.time(), state.values());
            all = all.orLarger(
                            switch (operator.physics().order()) {
                                case STEADY -> NONE;
                                case FIRST ->
                                    new Numbers(cells.fourier(), cells.isCarried() ? cells.courant() : 0, 0, 0);
                                case SECOND -> new Numbers(0, Math.sqrt(cells.fourier()), 0, 0);
                            })
                    .orLarger(ofFlow(cells, axis -> 1));
        }
        return all;
    }

    /** The Peclet numbers alone, on a grid whose spacing along each axis is a share of this one's. */
    static Numbers ofFlow(CellNumbers cells, IntToDoubleFunction share) {
        double peclet = cells.isCarried() ? cells.peclet(share) : 0;
        return new Numbers(0, 0, peclet, cells.isLimited() ? 0 : peclet);
    }

    public Numbers orLarger(Numbers other) {
        return new Numbers(
                Math.max(fourier, other.fourier),
                Math.max(courant, other.courant),
                Math.max(peclet, other.peclet),
                Math.max(unlimitedPeclet, other.unlimitedPeclet));
    }

    /** A number as it is reported: absent where it does not apply, or has no finite value. */
    public static @Nullable Double reported(double perStep, @Nullable Double step) {
        return step == null || !(perStep > 0 && Double.isFinite(perStep * step)) ? null : perStep * step;
    }
}
