package dev.pdeservice.pde.model;

import dev.pdeservice.pde.grid.Grid;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A whole problem, each of its parts sound in itself. Whether they can be solved together is the planner's question.
 *
 * @param time null for a steady problem
 */
public record Problem(
        Grid grid,
        List<Cutout> cutouts,
        List<Unknown> unknowns,
        @Nullable TimeSpan time,
        Output output,
        Method method,
        @Nullable Accuracy accuracy,
        Annotations annotations,
        Lumps lumps) {
    public Problem {
        cutouts = List.copyOf(cutouts);
        unknowns = List.copyOf(unknowns);
    }

    public Problem(
            Grid grid,
            List<Cutout> cutouts,
            List<Unknown> unknowns,
            @Nullable TimeSpan time,
            Output output,
            Method method,
            @Nullable Accuracy accuracy) {
        this(grid, cutouts, unknowns, time, output, method, accuracy, Annotations.NONE, Lumps.NONE);
    }

    /** Whether the unknowns stand under {@code fields}, in the spec and in the summary. */
    public boolean hasNamedFields() {
        return !unknowns.get(0).pointer().isEmpty();
    }

    public Problem withGrid(Grid other) {
        return new Problem(other, cutouts, unknowns, time, output, method, accuracy, annotations, lumps);
    }

    public Problem withUnknowns(List<Unknown> others) {
        return new Problem(grid, cutouts, others, time, output, method, accuracy, annotations, lumps);
    }

    public Problem withOutput(Output other) {
        return new Problem(grid, cutouts, unknowns, time, other, method, accuracy, annotations, lumps);
    }

    /** The same problem for one solve, over a span and by a method, with nothing asked of its accuracy. */
    public Problem solvedOnce(@Nullable TimeSpan span, Method by) {
        return new Problem(grid, cutouts, unknowns, span, output, by, null, annotations, lumps);
    }

    public boolean hasContacts() {
        return unknowns.stream().anyMatch(each -> !each.contacts().isEmpty());
    }

    /** Whether the spec names a scheme for heat whose step is limited by stability. */
    public boolean namesExplicitScheme() {
        return time != null
                && switch (method.scheme()) {
                    case EXPLICIT, RK4, RK45 -> true;
                    case THETA -> Objects.requireNonNullElse(method.theta(), 0.5) < 0.5;
                    default -> false;
                };
    }
}
