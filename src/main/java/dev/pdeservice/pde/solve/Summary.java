package dev.pdeservice.pde.solve;

import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.diagnostics.LumpedSummary;
import dev.pdeservice.pde.model.Warning;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a solution at its last time. A null does not apply to the problem.
 *
 * @param iterations of the linear solver, over the whole run
 * @param newtonIterations over the whole run, if the problem is nonlinear
 * @param fields by the unknown's name, in the problem's order
 * @param units the spec's labels
 */
public record Summary(
        MethodUsed method,
        long nodes,
        @Nullable Long steps,
        @Nullable Double time,
        @Nullable Long iterations,
        @Nullable Long newtonIterations,
        @Nullable Double residual,
        double solveSeconds,
        @Nullable Double fourier,
        @Nullable Double courant,
        @Nullable Double peclet,
        Map<String, FieldSummary> fields,
        @Nullable AccuracyReport accuracy,
        List<Warning> warnings,
        Map<String, String> units,
        LumpedSummary lumped,
        @Nullable FitReport fit) {

    public Summary(
            MethodUsed method,
            long nodes,
            @Nullable Long steps,
            @Nullable Double time,
            @Nullable Long iterations,
            @Nullable Long newtonIterations,
            @Nullable Double residual,
            double solveSeconds,
            @Nullable Double fourier,
            @Nullable Double courant,
            @Nullable Double peclet,
            Map<String, FieldSummary> fields,
            @Nullable AccuracyReport accuracy,
            List<Warning> warnings) {
        this(
                method,
                nodes,
                steps,
                time,
                iterations,
                newtonIterations,
                residual,
                solveSeconds,
                fourier,
                courant,
                peclet,
                fields,
                accuracy,
                warnings,
                Map.of(),
                LumpedSummary.NONE,
                null);
    }

    Summary withWarningsFirst(List<Warning> first) {
        return concluded(
                solveSeconds,
                accuracy,
                Stream.concat(first.stream(), warnings.stream()).toList());
    }

    /** The same figures as the result of several solves, with their time, their findings and all their warnings. */
    public Summary concluded(double seconds, @Nullable AccuracyReport report, List<Warning> all) {
        return with(seconds, report, all, fit);
    }

    /** The same figures as the result of a fit, with its time and its own warnings first. */
    public Summary fitted(double seconds, FitReport report, List<Warning> first) {
        return with(
                seconds,
                accuracy,
                Stream.concat(first.stream(), warnings.stream()).toList(),
                report);
    }

    /** The values that a fit put in place of the spec's own; none if there was no fit. */
    public Map<String, Double> fittedValues() {
        return fit == null ? Map.of() : fit.values();
    }

    private Summary with(
            double seconds, @Nullable AccuracyReport report, List<Warning> all, @Nullable FitReport found) {
        return new Summary(
                method,
                nodes,
                steps,
                time,
                iterations,
                newtonIterations,
                residual,
                seconds,
                fourier,
                courant,
                peclet,
                fields,
                report,
                all,
                units,
                lumped,
                found);
    }

    /**
     * The method as it was run.
     *
     * @param kernel {@code vector} or {@code scalar}
     */
    public record MethodUsed(
            @Nullable String scheme, @Nullable String solver, String kernel, int threads) {}
}
