package dev.pdeservice.web.routes;

import static dev.pdeservice.web.errors.ErrorCode.BUSY;
import static dev.pdeservice.web.errors.ErrorCode.EXPIRED;
import static dev.pdeservice.web.errors.ErrorCode.NOT_FOUND;

import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobService;
import dev.pdeservice.jobs.JobStore;
import dev.pdeservice.web.OpenRequests;
import dev.pdeservice.web.json.JobJson;
import dev.pdeservice.web.openapi.Refuses;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

@Tag(name = "Jobs")
@RestController
class EventController {
    private final JobService jobs;
    private final EventStreams streams;

    EventController(JobService jobs, EventStreams streams) {
        this.jobs = jobs;
        this.streams = streams;
    }

    @Operation(operationId = "getEvents", summary = "Follow a job by server-sent events")
    @ApiResponse(
            responseCode = "200",
            description = "`progress` events, then one `end`. The data of each is the job.",
            content = @Content(mediaType = MediaType.TEXT_EVENT_STREAM_VALUE, schema = @Schema(type = "string")))
    @ApiResponse(responseCode = "204", description = "The client has had the `end`.", content = @Content)
    @Refuses({NOT_FOUND, EXPIRED, BUSY})
    @GetMapping("/v1/jobs/{id}/events")
    ResponseEntity<SseEmitter> events(
            @PathVariable String id,
            Client client,
            @Parameter(hidden = true) @RequestHeader(name = "Last-Event-ID", required = false) @Nullable
                    String lastEvent,
            HttpServletRequest request) {
        Job job = jobs.job(client, id);
        if (job.hasEnded() && EventStream.END.equals(lastEvent)) {
            // A browser reconnects whenever a stream closes, until it is answered so.
            return ResponseEntity.noContent().build();
        }
        ResponseEntity.BodyBuilder answer = ResponseEntity.ok()
                .contentType(MediaType.TEXT_EVENT_STREAM)
                .cacheControl(CacheControl.noStore())
                .header("X-Accel-Buffering", "no");
        if (HttpMethod.HEAD.matches(request.getMethod())) {
            return answer.build();
        }
        String prefix = request.getContextPath();
        EventStream stream = streams.open(now -> JobJson.of(now, jobs.outcomesOfCases(now), prefix));
        JobStore.Watch watch = jobs.watch(id, stream::report);
        stream.onClose(watch::cancel);
        stream.onClose(OpenRequests.releaseOf(request));
        stream.reportIfFirst(job);
        return answer.body(stream.emitter());
    }
}
