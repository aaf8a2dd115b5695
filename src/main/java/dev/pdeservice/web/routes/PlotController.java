package dev.pdeservice.web.routes;

import static dev.pdeservice.web.errors.ErrorCode.BUSY;
import static dev.pdeservice.web.errors.ErrorCode.EXPIRED;
import static dev.pdeservice.web.errors.ErrorCode.INVALID_PARAMETER;
import static dev.pdeservice.web.errors.ErrorCode.NOT_FOUND;
import static dev.pdeservice.web.errors.ErrorCode.NOT_READY;

import dev.pdeservice.export.Selection;
import dev.pdeservice.export.plot.PlotOptions;
import dev.pdeservice.export.plot.PlotWriter;
import dev.pdeservice.jobs.CaseId;
import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobService;
import dev.pdeservice.jobs.MemoryBudget;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.web.errors.ApiException;
import dev.pdeservice.web.openapi.OpenApiConfiguration;
import dev.pdeservice.web.openapi.Refuses;
import dev.pdeservice.web.openapi.Tagged;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Results")
@RestController
class PlotController {

    private final JobService jobs;
    private final MemoryBudget memory;

    PlotController(JobService jobs, MemoryBudget memory) {
        this.jobs = jobs;
        this.memory = memory;
    }

    @Operation(
            operationId = "getPlot",
            summary = "Get a picture of the field",
            description = "Profiles along one axis, or a heat map over two. A map shows the last frame unless `time` "
                    + "names another, and a box is cut at the middle of z unless `slice` says where.")
    @ApiResponse(
            responseCode = "200",
            description = "The plot.",
            content = {
                @Content(mediaType = "image/png", schema = @Schema(ref = OpenApiConfiguration.FILE)),
                @Content(mediaType = "image/gif", schema = @Schema(ref = OpenApiConfiguration.FILE))
            })
    @Tagged
    @Refuses({INVALID_PARAMETER, NOT_FOUND, NOT_READY, EXPIRED, BUSY})
    @GetMapping("/v1/jobs/{id}/plot")
    void plot(
            @PathVariable String id,
            Client client,
            @Case @RequestParam(name = "case", required = false) @Nullable String number,
            @ParameterObject FieldQuery query,
            @ParameterObject PlotQuery look,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        String chosen = Parameters.caseOf(jobs, client, id, number);
        Selection selection = query.select(jobs.solution(client, chosen), Selection.Kind.SOLUTION);
        PlotOptions options = look.options(query.namesAllTimes());
        PlotWriter writer = new PlotWriter(title(jobs.job(client, id), chosen), options, look.isAnimated());
        try (MemoryBudget.Claim claim = memory.emptyClaim()) {
            claim.require(
                    writer.extraBytes(selection),
                    "a plot this large",
                    why -> new ApiException(
                            INVALID_PARAMETER, "The plot " + why + " Ask for a smaller 'width' and 'height'."));
            Download.of(chosen, selection, writer).send(request, response);
        }
    }

    /** A case's values go first, where a long name cannot crowd them out. */
    private static String title(Job job, String chosen) {
        Optional<String> values = CaseId.of(chosen)
                .map(part -> Figures.named(Objects.requireNonNull(job.sweep()).at(part.number())));
        return Stream.concat(values.stream(), Stream.ofNullable(job.name())).collect(Collectors.joining(": "));
    }
}
