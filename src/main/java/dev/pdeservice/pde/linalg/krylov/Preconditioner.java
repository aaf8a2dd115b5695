package dev.pdeservice.pde.linalg.krylov;

import dev.pdeservice.pde.kernel.Field;
import java.util.List;

/** An approximate inverse. It need not be linear: the Krylov methods here are flexible. */
@FunctionalInterface
public interface Preconditioner {

    /** Overwrites {@code z} with about A⁻¹ r, and leaves it zero at idle nodes. */
    void apply(List<Field> r, List<Field> z);

    /** Hears how far the residual has fallen, and tells whether it has changed to a sturdier method. */
    default boolean reconsider(int iterations, double reduction) {
        return false;
    }
}
