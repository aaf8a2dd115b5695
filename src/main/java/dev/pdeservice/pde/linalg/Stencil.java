package dev.pdeservice.pde.linalg;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A 3-, 5- or 7-point matrix in difference form:
 *
 * <pre>(A u)[i] = excess[i] u[i] + Σ forward[i] (u[i] − u[i+1]) + backward[i−1] (u[i] − u[i−1])</pre>
 *
 * summed over the axes. A link is stored at its lower node; the last link of an axis leads to the first node and is
 * zero unless the axis is periodic. Keeping the row sum in place of the diagonal makes a constant cancel exactly.
 *
 * <p>A node whose whole row is zero is idle: no link leads to it, and solvers leave its value alone.
 *
 * @param forward for each axis, how a link's lower node feels its upper one
 * @param backward how the upper feels the lower; the very same fields if the matrix is symmetric
 * @param far any further links, which only a {@link BlockStencil} and the stability bounds know of
 */
public record Stencil(
        Field excess,
        List<Field> forward,
        List<Field> backward,
        @Nullable FarLinks far) {
    /** Of nearest neighbours alone. */
    public Stencil(Field excess, List<Field> forward, List<Field> backward) {
        this(excess, forward, backward, null);
    }

    public Stencil withFar(@Nullable FarLinks links) {
        return new Stencil(excess, forward, backward, links);
    }

    public Shape shape() {
        return excess.shape();
    }

    public boolean isSymmetric() {
        for (int axis = 0; axis < forward.size(); axis++) {
            if (forward.get(axis) != backward.get(axis)) {
                return false;
            }
        }
        return far == null;
    }
}
