package dev.pdeservice.web.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.Outcome;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "Job",
        description = "One solve, and where it stands.",
        requiredProperties = {"id", "status", "progress", "createdAt", "links"})
public record JobJson(
        @Schema(description = "Unguessable.") String id,

        @Schema(description = "The spec's name, if it has one.") @Nullable
        String name,

        @Schema(
                description = "The last three are final.",
                allowableValues = {"queued", "running", "succeeded", "failed", "cancelled"})
        String status,

        @Schema(description = "From 0 to 1.") double progress,
        @Schema(description = "When it was accepted.") Instant createdAt,

        @Schema(description = "When its solve began.") @Nullable
        Instant startedAt,

        @Schema(description = "When it ended.") @Nullable Instant finishedAt,

        @Schema(description = "Once it has ended: when it will be dropped, at the latest.") @Nullable
        Instant expiresAt,

        @Schema(
                description =
                        "Paths on this host: self, spec, events, cancel, summary, solution, flux, history, plot and preview.")
        Map<String, String> links,

        @Nullable SummaryJson summary,
        @Nullable ErrorJson error) {

    private static final List<String> ROUTES =
            List.of("spec", "events", "cancel", "summary", "solution", "flux", "history", "plot", "preview");

    /**
     * The job as a client sees it.
     *
     * @param cases how the cases of a sweep ended; none to leave them out
     * @param prefix the path under which the client sees this service
     */
    public static JobJson of(Job job, List<Outcome> cases, String prefix) {
        Job.End end = job.end();
        Outcome outcome = end == null ? null : end.outcome();
        String self = path(job, prefix);
        Map<String, String> links = new LinkedHashMap<>();
        links.put("self", self);
        ROUTES.forEach(route -> links.put(route, self + "/" + route));
        return new JobJson(
                job.id(),
                job.name(),
                job.status().label(),
                job.progress(),
                job.createdAt(),
                job.startedAt(),
                end == null ? null : end.at(),
                end == null ? null : end.expiresAt(),
                links,
                outcome instanceof Outcome.Success success ? SummaryJson.of(success, CaseJson.of(job, cases)) : null,
                ErrorJson.of(outcome));
    }

    public static String path(Job job, String prefix) {
        return prefix + "/v1/jobs/" + job.id();
    }

    @Schema(
            name = "JobError",
            description = "Why a job failed.",
            requiredProperties = {"code", "detail"})
    record ErrorJson(
            @Schema(
                    description =
                            "DIVERGED, NOT_CONVERGED, NOT_FINITE, ILL_POSED, TIME_LIMIT, WORKER_LOST or INTERNAL; "
                                    + "or the code of a fault that showed only at full size.")
            String code,

            @Schema(description = "What went wrong, and what to try.")
            String detail) {
        static @Nullable ErrorJson of(@Nullable Outcome outcome) {
            return outcome instanceof Outcome.Failure failure ? new ErrorJson(failure.code(), failure.detail()) : null;
        }
    }

    @Schema(name = "JobPage", description = "Jobs, newest first.", requiredProperties = "jobs")
    public record PageJson(
            @Schema(description = "At most `limit` of them.")
            List<JobJson> jobs,

            @Schema(
                    description = "The `cursor` of the next page; null on the last.",
                    types = {"string", "null"})
            @JsonInclude(JsonInclude.Include.ALWAYS)
            @Nullable
            String next) {}
}
