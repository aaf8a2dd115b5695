package dev.pdeservice.web.routes;

import static dev.pdeservice.web.errors.ErrorCode.BUSY;
import static dev.pdeservice.web.errors.ErrorCode.EXPIRED;
import static dev.pdeservice.web.errors.ErrorCode.INVALID_PARAMETER;
import static dev.pdeservice.web.errors.ErrorCode.NOT_FOUND;
import static dev.pdeservice.web.errors.ErrorCode.NOT_READY;
import static org.springframework.http.MediaType.APPLICATION_JSON_VALUE;

import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.JobService;
import dev.pdeservice.pde.solve.Preview;
import dev.pdeservice.web.json.PreviewJson;
import dev.pdeservice.web.openapi.Refuses;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Jobs")
@RestController
class PreviewController {
    private final JobService jobs;

    PreviewController(JobService jobs) {
        this.jobs = jobs;
    }

    @Operation(
            operationId = "getPreview",
            summary = "Get the latest field, thinned",
            description = "Of a job that runs, has failed or was cancelled; or the last frame of one that succeeded.")
    @ApiResponse(
            responseCode = "200",
            description = "The field, shaped as a solution at one time.",
            content = @Content(schema = @Schema(ref = "#/components/schemas/SolutionField")))
    @Refuses({INVALID_PARAMETER, NOT_FOUND, NOT_READY, EXPIRED, BUSY})
    @GetMapping(path = "/v1/jobs/{id}/preview", produces = APPLICATION_JSON_VALUE)
    ResponseEntity<Object> preview(
            @PathVariable String id,
            @Parameter(description = "One of a coupled system's fields. The default is the first.")
                    @RequestParam(required = false)
                    @Nullable
                    String field,
            @Case @RequestParam(name = "case", required = false) @Nullable String number,
            Client client) {
        Preview preview = jobs.preview(client, Parameters.caseOf(jobs, client, id, number));
        List<String> names = List.copyOf(preview.fields().keySet());
        String chosen =
                Objects.requireNonNullElse(Parameters.oneOf("field", field, names, Function.identity()), names.get(0));
        return ResponseEntity.ok().cacheControl(CacheControl.noStore()).body(PreviewJson.of(preview, chosen));
    }
}
