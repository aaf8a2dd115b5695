package dev.pdeservice.web.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.pdeservice.pde.solve.Analysis;
import dev.pdeservice.web.json.SummaryJson.WarningJson;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "Analysis",
        description = "What a spec would do. What does not apply, or is not known until the run, is left out.",
        requiredProperties = {"class", "method", "nodes", "memoryBytes", "order", "stability", "warnings"})
public record AnalysisJson(
        @Schema(
                description = "The equation's class.",
                allowableValues = {"elliptic", "parabolic", "hyperbolic", "dispersive"})
        @JsonProperty("class")
        String pdeClass,

        @Schema(description = "The equations given as text, as they were understood, joined by semicolons.") @Nullable
        String equation,

        ChoiceJson method,
        @Schema(description = "Nodes of the grid.") long nodes,

        @Schema(description = "Time steps, unless they adapt.") @Nullable
        Long steps,

        @Schema(description = "The usual time step, unless steps adapt.") @Nullable
        Double step,

        @Schema(description = "Working memory and result together.")
        long memoryBytes,

        OrderJson order,
        StabilityJson stability,

        @Schema(description = "The largest C·v·Δx/k.") @Nullable
        Double peclet,

        @Schema(description = "The warnings that are known before the run.")
        List<WarningJson> warnings) {

    /** A steady problem takes no step that could grow an error. */
    private static final Analysis.Stability STEADY = new Analysis.Stability(true, null, null, null, null, false);

    public static AnalysisJson of(Analysis analysis) {
        Analysis.Stability stability = analysis.stability() == null ? STEADY : analysis.stability();
        return new AnalysisJson(
                analysis.pdeClass().label(),
                analysis.equation(),
                new ChoiceJson(analysis.scheme(), analysis.solver(), analysis.reason()),
                analysis.nodes(),
                analysis.steps(),
                analysis.step(),
                analysis.memoryBytes(),
                new OrderJson(analysis.timeOrder(), analysis.spaceOrder()),
                new StabilityJson(
                        stability.stable(),
                        stability.maxStableStep(),
                        stability.fourier(),
                        stability.courant(),
                        analysis.peclet(),
                        stability.amplification(),
                        stability.oscillates()),
                analysis.peclet(),
                analysis.warnings().stream().map(WarningJson::of).toList());
    }

    @Schema(name = "MethodChosen", description = "The method that would run.", requiredProperties = "reason")
    record ChoiceJson(
            @Schema(description = "The time scheme.") @Nullable
            String scheme,

            @Schema(description = "The linear solver.") @Nullable
            String solver,

            @Schema(description = "Why this method.") String reason) {}

    @Schema(name = "MethodOrder", description = "The method's order on smooth data.", requiredProperties = "space")
    record OrderJson(
            @Schema(description = "In the time step.") @Nullable
            Integer time,

            @Schema(description = "In the spacing.") int space) {}

    @Schema(
            name = "Stability",
            description = "How steps treat errors.",
            requiredProperties = {"stable", "maxStableStep", "oscillates"})
    record StabilityJson(
            @Schema(description = "Whether the step is within the scheme's limit.")
            boolean stable,

            @Schema(
                    description = "The limit; null if there is none.",
                    types = {"number", "null"})
            @JsonInclude(JsonInclude.Include.ALWAYS)
            @Nullable
            Double maxStableStep,

            @Schema(description = "The largest k·Δt/(C·Δx²).") @Nullable
            Double fourier,

            @Schema(description = "The largest speed·Δt/Δx.") @Nullable
            Double courant,

            @Schema(description = "The largest C·v·Δx/k.") @Nullable
            Double peclet,

            @Schema(description = "Von Neumann's factor for the shortest wave.") @Nullable
            Double amplification,

            @Schema(description = "Whether that factor is negative.")
            boolean oscillates) {}
}
