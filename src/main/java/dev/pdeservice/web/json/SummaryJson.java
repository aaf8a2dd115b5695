package dev.pdeservice.web.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.pdeservice.jobs.Outcome;
import dev.pdeservice.pde.diagnostics.LumpedSummary;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.solve.AccuracyReport;
import dev.pdeservice.pde.solve.Summary;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "Summary",
        description = "The figures of a solution at its last time. What does not apply is left out.",
        requiredProperties = {"method", "nodes", "solveSeconds", "warnings"})
public record SummaryJson(
        MethodJson method,
        @Schema(description = "Nodes of the grid.") long nodes,
        @Schema(description = "Time steps taken.") @Nullable Long steps,
        @Schema(description = "The last time.") @Nullable Double time,

        @Schema(description = "Iterations of the linear solver, over the run.") @Nullable
        Long iterations,

        @Schema(description = "Newton iterations, over the run.") @Nullable
        Long newtonIterations,

        @Schema(description = "What the solver left of the residual.") @Nullable
        Double residual,

        @Schema(description = "The time that the solve took.")
        double solveSeconds,

        @Schema(description = "The largest k·Δt/(C·Δx²).") @Nullable
        Double fourier,

        @Schema(description = "The largest speed·Δt/Δx.") @Nullable
        Double courant,

        @Schema(description = "The largest C·v·Δx/k.") @Nullable
        Double peclet,

        @JsonUnwrapped @Nullable FieldJson onlyField,

        @Schema(description = "For a coupled system: each field's figures, which then stand nowhere else.") @Nullable
        Map<String, FieldJson> fields,

        @Schema(description = "By the monitor's name.") @Nullable
        Map<String, MonitorJson> monitors,

        @Schema(description = "Each scalar's value at the last time.") @Nullable
        Map<String, Double> scalars,

        @Schema(description = "By the switch's name.") @Nullable
        Map<String, SwitchJson> switches,

        @Nullable AccuracyJson accuracy,

        @Nullable FitJson fit,

        @Schema(description = "The spec's units: a label for each field, length and time that has one.") @Nullable
        Map<String, String> units,

        @Schema(description = "What to know before trusting the result.")
        List<WarningJson> warnings,

        @Schema(
                description =
                        "Each case of a sweep, in order. The figures above are the first's that succeeded. A list of jobs leaves this out.")
        @Nullable
        List<CaseJson> sweep) {

    /** @param cases none unless it is a sweep's */
    public static SummaryJson of(Outcome.Success success, List<CaseJson> cases) {
        Summary summary = success.summary();
        Summary.MethodUsed method = summary.method();
        AccuracyReport report = summary.accuracy();
        AccuracyJson accuracy = report == null ? null : AccuracyJson.of(report, success.namedFields());
        Map<String, AccuracyJson> byField = report == null || !success.namedFields()
                ? Map.of()
                : FieldJson.mapValues(report.fields(), AccuracyJson::of);
        Map<String, FieldJson> fields = new LinkedHashMap<>();
        summary.fields().forEach((name, field) -> fields.put(name, FieldJson.of(field, byField.get(name))));
        return new SummaryJson(
                new MethodJson(method.scheme(), method.solver(), method.kernel(), method.threads()),
                summary.nodes(),
                summary.steps(),
                summary.time(),
                summary.iterations(),
                summary.newtonIterations(),
                summary.residual(),
                summary.solveSeconds(),
                summary.fourier(),
                summary.courant(),
                summary.peclet(),
                success.namedFields() ? null : fields.values().iterator().next(),
                success.namedFields() ? fields : null,
                unlessEmpty(summary.lumped().monitors(), MonitorJson::of),
                unlessEmpty(summary.lumped().scalars(), value -> value),
                unlessEmpty(summary.lumped().switches(), each -> new SwitchJson(each.on() ? 1 : 0, each.changes())),
                accuracy,
                summary.fit() == null ? null : FitJson.of(summary.fit()),
                summary.units().isEmpty() ? null : summary.units(),
                summary.warnings().stream().map(WarningJson::of).toList(),
                cases.isEmpty() ? null : cases);
    }

    private static <A, B> @Nullable Map<String, B> unlessEmpty(Map<String, A> figures, Function<A, B> json) {
        return figures.isEmpty() ? null : FieldJson.mapValues(figures, json);
    }

    @Schema(
            name = "MonitorFigures",
            description = "A formula of readings. A steady job has only its value.",
            requiredProperties = "value")
    record MonitorJson(
            @Schema(description = "At the last time.") double value,

            @Schema(description = "The least over the run, between steps too.") @Nullable
            Double min,

            @Schema(description = "The greatest over the run, between steps too.") @Nullable
            Double max,

            @Schema(description = "When it was least.") @Nullable
            Double timeOfMin,

            @Schema(description = "When it was greatest.") @Nullable
            Double timeOfMax,

            @Schema(description = "Its integral over the run.") @Nullable
            Double total) {
        static MonitorJson of(LumpedSummary.MonitorFigures monitor) {
            LumpedSummary.Course run = monitor.course();
            return run == null
                    ? new MonitorJson(monitor.value(), null, null, null, null, null)
                    : new MonitorJson(
                            monitor.value(), run.min(), run.max(), run.timeOfMin(), run.timeOfMax(), run.total());
        }
    }

    @Schema(
            name = "SwitchFigures",
            description = "A switch over the run.",
            requiredProperties = {"value", "changes"})
    record SwitchJson(
            @Schema(description = "1 or 0, at the last time.")
            int value,

            @Schema(description = "How often it changed after the start.")
            long changes) {}

    @Schema(
            name = "MethodUsed",
            description = "The method as it was run.",
            requiredProperties = {"kernel", "threads"})
    record MethodJson(
            @Schema(description = "The time scheme.") @Nullable
            String scheme,

            @Schema(description = "The linear solver.") @Nullable
            String solver,

            @Schema(
                    description = "Whether the Vector API was used.",
                    allowableValues = {"vector", "scalar"})
            String kernel,

            @Schema(description = "The most threads that worked at once.")
            int threads) {}

    @Schema(
            name = "SummaryWarning",
            description = "Something to know before trusting a result.",
            requiredProperties = {"code", "detail"})
    record WarningJson(
            @Schema(description = "Such as UNSTABLE or UNRESOLVED. docs/warnings.md lists them all; more may be added.")
            String code,

            @Schema(description = "A JSON pointer into the spec, where one key is the cause.") @Nullable
            String pointer,

            @Schema(description = "What it means here, and what to do.")
            String detail) {

        static WarningJson of(Warning warning) {
            return new WarningJson(warning.code().name(), warning.pointer(), warning.detail());
        }
    }
}
