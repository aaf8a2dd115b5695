package dev.pdeservice.web.json;

import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.Outcome;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "SweepCase",
        description = "One combination of a sweep's values.",
        requiredProperties = {"parameters", "status"})
public record CaseJson(
        @Schema(description = "The values of those that are swept.")
        Map<String, Double> parameters,

        @Schema(
                description = "Whether it has a summary or an error.",
                allowableValues = {"succeeded", "failed"})
        String status,

        @Nullable SummaryJson summary,
        JobJson.@Nullable ErrorJson error) {

    /** @param outcomes of the job's cases, in order; none if they are not to be shown */
    public static List<CaseJson> of(Job job, List<Outcome> outcomes) {
        return IntStream.range(0, outcomes.size())
                .mapToObj(number -> of(Objects.requireNonNull(job.sweep()).at(number), outcomes.get(number)))
                .toList();
    }

    private static CaseJson of(Map<String, Double> parameters, Outcome outcome) {
        return new CaseJson(
                parameters,
                outcome.status().label(),
                outcome instanceof Outcome.Success success ? SummaryJson.of(success, List.of()) : null,
                JobJson.ErrorJson.of(outcome));
    }
}
