package dev.pdeservice.web.routes;

import static dev.pdeservice.web.errors.ErrorCode.BODY_TOO_LARGE;
import static dev.pdeservice.web.errors.ErrorCode.BUSY;
import static dev.pdeservice.web.errors.ErrorCode.EXPIRED;
import static dev.pdeservice.web.errors.ErrorCode.INVALID_PARAMETER;
import static dev.pdeservice.web.errors.ErrorCode.INVALID_SPEC;
import static dev.pdeservice.web.errors.ErrorCode.KEY_REUSED;
import static dev.pdeservice.web.errors.ErrorCode.MALFORMED_JSON;
import static dev.pdeservice.web.errors.ErrorCode.NOT_FOUND;
import static dev.pdeservice.web.errors.ErrorCode.PRECONDITION_FAILED;
import static dev.pdeservice.web.errors.ErrorCode.TOO_SLOW;
import static dev.pdeservice.web.routes.Parameters.PREFER;
import static dev.pdeservice.web.routes.Parameters.PREFER_DESCRIPTION;
import static org.springframework.http.MediaType.APPLICATION_JSON_VALUE;

import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobService;
import dev.pdeservice.jobs.JobStatus;
import dev.pdeservice.jobs.JobStore;
import dev.pdeservice.jobs.Planner;
import dev.pdeservice.web.OpenRequests;
import dev.pdeservice.web.SpecBodyReader;
import dev.pdeservice.web.errors.ApiException;
import dev.pdeservice.web.json.JobJson;
import dev.pdeservice.web.openapi.OpenApiConfiguration;
import dev.pdeservice.web.openapi.Refuses;
import dev.pdeservice.web.openapi.Tagged;
import dev.pdeservice.web.openapi.TakesSpec;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.headers.Header;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.async.DeferredResult;
import tools.jackson.databind.json.JsonMapper;

@Tag(name = "Jobs", description = "Submit specs and follow their solves.")
@RestController
@RequestMapping("/v1/jobs")
class JobController {
    private static final int DEFAULT_PAGE = 50;
    private static final int LARGEST_PAGE = 1000;
    private static final String IDEMPOTENCY_KEY = "Idempotency-Key";
    private static final Pattern KEY = Pattern.compile("[ -~]{1,255}");

    /** RFC 7240 asks for {@code Vary} wherever a preference may change the answer, even if the request stated none. */
    private static final HttpHeaders JOB_HEADERS = HttpHeaders.readOnlyHttpHeaders(MultiValueMap.fromSingleValue(
            Map.of(HttpHeaders.CONTENT_TYPE, APPLICATION_JSON_VALUE, HttpHeaders.VARY, PREFER)));

    private final JobService jobs;
    private final Planner planner;
    private final SpecBodyReader bodies;
    private final OpenRequests open;
    private final JsonMapper json;

    JobController(JobService jobs, Planner planner, SpecBodyReader bodies, OpenRequests open, JsonMapper json) {
        this.jobs = jobs;
        this.planner = planner;
        this.bodies = bodies;
        this.open = open;
        this.json = json;
    }

    @Operation(operationId = "submitJob", summary = "Submit a spec")
    @ApiResponse(
            responseCode = "200",
            description = "The job ended within the wait. Its `status` says how.",
            content = @Content(schema = @Schema(implementation = JobJson.class)))
    @ApiResponse(
            responseCode = "202",
            description = "The job was accepted.",
            headers = @Header(name = "Location", description = "The job's path.", schema = @Schema(type = "string")),
            content = @Content(schema = @Schema(implementation = JobJson.class)))
    @TakesSpec
    @Refuses({MALFORMED_JSON, BODY_TOO_LARGE, INVALID_PARAMETER, TOO_SLOW, INVALID_SPEC, KEY_REUSED, BUSY})
    @PostMapping(produces = APPLICATION_JSON_VALUE)
    Object submit(
            @Parameter(description = PREFER_DESCRIPTION, example = "wait=30")
                    @RequestHeader(name = PREFER, required = false)
                    @Nullable
                    String prefer,
            @Parameter(description = "Makes a retry safe: the same key and spec give the same job, while it is kept.")
                    @RequestHeader(name = IDEMPOTENCY_KEY, required = false)
                    @Nullable
                    String key,
            Client client,
            HttpServletRequest request) {
        if (key != null && !KEY.matcher(key).matches()) {
            throw ApiException.invalid(IDEMPOTENCY_KEY, key, "1 to 255 printable ASCII characters, such as a UUID");
        }
        Duration wait = Parameters.preferredWait(prefer);
        boolean waits = !wait.isZero();
        String prefix = request.getContextPath();
        if (waits) {
            open.requireRoomToWait(client);
        }
        Job accepted = jobs.submit(client, bodies.check(request, spec -> planner.submission(spec, waits)), key);
        return whenEnded(
                accepted,
                wait,
                request,
                job -> ResponseEntity.status(waits && job.hasEnded() ? HttpStatus.OK : HttpStatus.ACCEPTED)
                        .header(HttpHeaders.LOCATION, JobJson.path(job, prefix))
                        .headers(JOB_HEADERS)
                        .body(written(job, prefix)));
    }

    @Operation(operationId = "listJobs", summary = "List jobs, newest first")
    @ApiResponse(responseCode = "200", description = "One page.")
    @Refuses(INVALID_PARAMETER)
    @GetMapping(produces = APPLICATION_JSON_VALUE)
    JobJson.PageJson list(
            @Parameter(
                            description = "Only jobs with this status.",
                            schema =
                                    @Schema(
                                            allowableValues = {"queued", "running", "succeeded", "failed", "cancelled"
                                            }))
                    @RequestParam(required = false)
                    @Nullable
                    String status,
            @Parameter(description = "Only jobs whose name holds this text, in any letter case.")
                    @RequestParam(required = false)
                    @Nullable
                    String name,
            @Parameter(
                            description = "The most jobs on a page; 50 by default.",
                            schema = @Schema(type = "integer", minimum = "1", maximum = "1000"))
                    @RequestParam(required = false)
                    @Nullable
                    String limit,
            @Parameter(description = "The `next` of the page before.") @RequestParam(required = false) @Nullable
                    String cursor,
            Client client,
            HttpServletRequest request) {
        JobStore.Page page = jobs.list(
                client,
                new JobStore.Query(
                        Parameters.oneOf("status", status, List.of(JobStatus.values()), JobStatus::label),
                        name == null || name.isBlank() ? null : name.strip(),
                        Parameters.count("limit", limit, DEFAULT_PAGE, LARGEST_PAGE),
                        position(cursor)));
        return new JobJson.PageJson(
                page.jobs().stream()
                        .map(job -> JobJson.of(job, List.of(), request.getContextPath()))
                        .toList(),
                page.next() == null ? null : page.next().toString());
    }

    @Operation(operationId = "getJob", summary = "Get a job, or wait for its end")
    @ApiResponse(
            responseCode = "200",
            description = "The job.",
            content = @Content(schema = @Schema(implementation = JobJson.class)))
    @Tagged
    @Refuses({NOT_FOUND, EXPIRED, BUSY})
    @GetMapping(path = "/{id}", produces = APPLICATION_JSON_VALUE)
    Object get(
            @PathVariable String id,
            @Parameter(description = PREFER_DESCRIPTION) @RequestHeader(name = PREFER, required = false) @Nullable
                    String prefer,
            Client client,
            HttpServletRequest request) {
        String prefix = request.getContextPath();
        Job now = jobs.job(client, id);
        Preconditions preconditions = Preconditions.of(request);
        Duration wait = Parameters.preferredWait(prefer);
        if (!now.hasEnded() && !wait.isZero()) {
            open.requireRoomToWait(client);
        }
        return whenEnded(
                now, wait, request, job -> preconditions.answer(version(job), JOB_HEADERS, written(job, prefix)));
    }

    @Operation(operationId = "getSpec", summary = "Get a job's spec as it was submitted")
    @ApiResponse(
            responseCode = "200",
            description = "The spec, as strict JSON.",
            content = @Content(schema = @Schema(ref = OpenApiConfiguration.SPEC)))
    @Refuses({NOT_FOUND, EXPIRED, BUSY})
    @Tagged
    @GetMapping(path = "/{id}/spec", produces = APPLICATION_JSON_VALUE)
    ResponseEntity<byte[]> spec(@PathVariable String id, Client client, HttpServletRequest request) {
        byte[] spec = jobs.spec(client, id).getBytes(StandardCharsets.UTF_8);
        return Preconditions.of(request).answer(id, spec);
    }

    @Operation(operationId = "cancelJob", summary = "Cancel a job, and keep its record")
    @ApiResponse(responseCode = "200", description = "The job. One that had ended is unchanged.")
    @Refuses({NOT_FOUND, EXPIRED, PRECONDITION_FAILED})
    @PostMapping(path = "/{id}/cancel", produces = APPLICATION_JSON_VALUE)
    JobJson cancel(@PathVariable String id, Client client, HttpServletRequest request) {
        checkPreconditions(client, id, request);
        Job job = jobs.cancel(client, id);
        return JobJson.of(job, jobs.outcomesOfCases(job), request.getContextPath());
    }

    @Operation(operationId = "deleteJob", summary = "Cancel a job, and remove it")
    @ApiResponse(responseCode = "204", description = "The job and its result are gone.")
    @Refuses({NOT_FOUND, EXPIRED, PRECONDITION_FAILED})
    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable String id, Client client, HttpServletRequest request) {
        checkPreconditions(client, id, request);
        jobs.delete(client, id);
    }

    private void checkPreconditions(Client client, String id, HttpServletRequest request) {
        if (Preconditions.areIn(request)) {
            Job job = jobs.job(client, id);
            Preconditions.of(request).allowChangeOf(version(job));
        }
    }

    private static String version(Job job) {
        return job.status().label() + "-" + job.attempt() + "-" + job.progress();
    }

    /**
     * The answer itself if it can be given now; otherwise a deferred one, which holds no thread while it waits. Always to
     * defer would be simpler to type, but sends every request through the container twice.
     */
    @SuppressWarnings("FutureReturnValueIgnored")
    private Object whenEnded(
            Job job, Duration wait, HttpServletRequest request, Function<Job, ResponseEntity<byte[]>> answer) {
        if (job.hasEnded() || wait.isZero() || !open.tryToWait(job.owner(), request)) {
            return answer.apply(job);
        }
        DeferredResult<ResponseEntity<byte[]>> deferred = new DeferredResult<>(wait.toMillis());
        deferred.onTimeout(() -> deferred.setResult(answer.apply(jobs.job(job.owner(), job.id()))));
        CompletableFuture<Boolean> over = new CompletableFuture<>();
        JobStore.Watch watch = jobs.watch(job.id(), changed -> {
            if (changed.hasEnded()) {
                over.complete(true);
                deferred.setResult(answer.apply(changed));
            }
        });
        deferred.onCompletion(() -> over.complete(true));
        over.thenRun(OpenRequests.releaseOf(request)).thenRun(watch::cancel);
        return deferred;
    }

    /** A body of known length leaves in one packet. A streamed one takes two, which costs as much as a small solve. */
    private byte[] written(Job job, String prefix) {
        return json.writeValueAsBytes(JobJson.of(job, jobs.outcomesOfCases(job), prefix));
    }

    private static @Nullable Long position(@Nullable String cursor) {
        if (cursor == null || cursor.isBlank()) {
            return null;
        }
        if (!cursor.matches("\\d{1,18}")) {
            throw ApiException.invalid("cursor", cursor, "the 'next' of an earlier page");
        }
        return Long.valueOf(cursor);
    }
}
