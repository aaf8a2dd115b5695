package dev.pdeservice.pde.solve;

import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.solve.plan.PlanningContext;
import dev.pdeservice.pde.solve.study.Study;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a problem would do if it were submitted. A null does not apply, or is not known until the run.
 *
 * @param reason why this method, in a sentence or two
 * @param step the usual one; null if steps adapt
 * @param memoryBytes the most that the solve takes, its result included
 * @param timeOrder null if the problem is steady
 * @param stability null if the problem is steady
 * @param resultBytes the memory of the result alone
 * @param equation those given as text, as they were understood and joined by semicolons
 */
public record Analysis(
        PdeClass pdeClass,
        @Nullable String scheme,
        @Nullable String solver,
        String reason,
        long nodes,
        @Nullable Long steps,
        @Nullable Double step,
        long memoryBytes,
        @Nullable Integer timeOrder,
        int spaceOrder,
        @Nullable Stability stability,
        @Nullable Double peclet,
        List<Warning> warnings,
        long resultBytes,
        @Nullable String equation) {

    /** Without the memory of the result, which is then 0, and the equation. */
    public Analysis(
            PdeClass pdeClass,
            @Nullable String scheme,
            @Nullable String solver,
            String reason,
            long nodes,
            @Nullable Long steps,
            @Nullable Double step,
            long memoryBytes,
            @Nullable Integer timeOrder,
            int spaceOrder,
            @Nullable Stability stability,
            @Nullable Double peclet,
            List<Warning> warnings) {
        this(
                pdeClass,
                scheme,
                solver,
                reason,
                nodes,
                steps,
                step,
                memoryBytes,
                timeOrder,
                spaceOrder,
                stability,
                peclet,
                warnings,
                0,
                null);
    }

    /**
     * Analyses a problem by the code that plans it.
     *
     * @throws InvalidProblemException as {@link Plan#of} does, except for an unstable step, which is described
     */
    public static Analysis of(Problem problem, Limits limits) {
        return Analyst.describe(Study.of(problem, PlanningContext.whileWaiting(problem, limits, true)));
    }

    /**
     * How steps treat errors.
     *
     * @param maxStableStep null if every step is stable
     * @param amplification von Neumann's factor for the shortest wave; null if steps adapt
     * @param oscillates whether that factor is negative
     */
    public record Stability(
            boolean stable,
            @Nullable Double maxStableStep,
            @Nullable Double fourier,
            @Nullable Double courant,
            @Nullable Double amplification,
            boolean oscillates) {}
}
