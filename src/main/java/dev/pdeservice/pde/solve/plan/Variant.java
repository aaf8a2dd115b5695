package dev.pdeservice.pde.solve.plan;

import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import org.jspecify.annotations.Nullable;

/**
 * How a solve that is made for comparison differs from one that a user asks for.
 *
 * @param scheme the scheme that {@code auto} chose for the solve it is compared with; null chooses afresh
 * @param subdivisions into how many equal parts each step is cut, shortened ones too; the problem's step is one part
 * @param keepsFrames false lands on the output times without saving a frame there
 */
public record Variant(@Nullable TimeScheme scheme, int subdivisions, boolean keepsFrames) {
    public static final Variant AS_ASKED = new Variant(null, 1, true);
}
