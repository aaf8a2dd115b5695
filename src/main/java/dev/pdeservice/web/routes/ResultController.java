package dev.pdeservice.web.routes;

import static dev.pdeservice.web.errors.ErrorCode.BUSY;
import static dev.pdeservice.web.errors.ErrorCode.EXPIRED;
import static dev.pdeservice.web.errors.ErrorCode.INVALID_PARAMETER;
import static dev.pdeservice.web.errors.ErrorCode.NOT_ACCEPTABLE;
import static dev.pdeservice.web.errors.ErrorCode.NOT_FOUND;
import static dev.pdeservice.web.errors.ErrorCode.NOT_READY;
import static org.springframework.http.MediaType.APPLICATION_JSON_VALUE;

import dev.pdeservice.export.Csv;
import dev.pdeservice.export.FieldWriter;
import dev.pdeservice.export.HistoryCsvWriter;
import dev.pdeservice.export.Selection;
import dev.pdeservice.export.WideCsvWriter;
import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobService;
import dev.pdeservice.pde.solve.History;
import dev.pdeservice.web.WindowParameter;
import dev.pdeservice.web.json.CaseJson;
import dev.pdeservice.web.json.SummaryJson;
import dev.pdeservice.web.json.SummaryTable;
import dev.pdeservice.web.openapi.Refuses;
import dev.pdeservice.web.openapi.SendsField;
import dev.pdeservice.web.openapi.Tagged;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

@Tag(name = "Results", description = "What a job that has succeeded gives.")
@RestController
@RequestMapping("/v1/jobs/{id}")
class ResultController {

    /** The type is stated, since {@code format} may have overridden {@code Accept}. */
    private static final HttpHeaders JSON_HEADERS = HttpHeaders.readOnlyHttpHeaders(MultiValueMap.fromSingleValue(
            Map.of(HttpHeaders.CONTENT_TYPE, APPLICATION_JSON_VALUE, HttpHeaders.VARY, HttpHeaders.ACCEPT)));

    private final JobService jobs;
    private final JsonMapper json;

    ResultController(JobService jobs, JsonMapper json) {
        this.json = json;
        this.jobs = jobs;
    }

    @Operation(operationId = "getSummary", summary = "Get the figures of the last time")
    @ApiResponse(
            responseCode = "200",
            description = "The summary.",
            content = {
                @Content(mediaType = APPLICATION_JSON_VALUE, schema = @Schema(implementation = SummaryJson.class)),
                @Content(mediaType = "text/csv", schema = @Schema(type = "string"))
            })
    @Tagged
    @Refuses({INVALID_PARAMETER, NOT_FOUND, NOT_ACCEPTABLE, NOT_READY, EXPIRED})
    @GetMapping("/summary")
    ResponseEntity<?> summary(
            @PathVariable String id,
            Client client,
            @Case @RequestParam(name = "case", required = false) @Nullable String number,
            @Parameter(
                            description =
                                    "CSV has a row for each case of a sweep, and a column for each figure. It overrides `Accept`.",
                            schema = @Schema(allowableValues = {"json", "csv"}))
                    @RequestParam(required = false)
                    @Nullable
                    String format,
            HttpServletRequest request)
            throws IOException {
        Job job = jobs.job(client, Parameters.caseOf(jobs, client, id, number));
        SummaryJson summary = SummaryJson.of(jobs.success(job), CaseJson.of(job, jobs.outcomesOfCases(job)));
        Preconditions preconditions = Preconditions.of(request);
        if (!Formats.prefersCsv(format, request.getHeader(HttpHeaders.ACCEPT))) {
            return preconditions.answer(job.id(), JSON_HEADERS, summary);
        }
        HttpHeaders headers = new HttpHeaders();
        headers.set(HttpHeaders.CONTENT_TYPE, Csv.MEDIA_TYPE);
        headers.set(HttpHeaders.VARY, HttpHeaders.ACCEPT);
        headers.setContentDisposition(ContentDisposition.attachment()
                .filename(Download.fileName("summary", job.id(), "csv"))
                .build());
        return preconditions.answer(job.id() + "-csv", headers, new SummaryTable(summary, json).csv());
    }

    @Operation(operationId = "getSolution", summary = "Download the field")
    @SendsField(schema = "SolutionField", description = "The field, streamed.")
    @GetMapping("/solution")
    void solution(
            @PathVariable String id,
            Client client,
            @Case @RequestParam(name = "case", required = false) @Nullable String number,
            @ParameterObject FieldQuery query,
            @ParameterObject FileQuery file,
            @Parameter(
                            description =
                                    "For CSV along one axis, `wide` gives a row for each time and a column for each node.",
                            schema = @Schema(allowableValues = {"long", "wide"}))
                    @RequestParam(required = false)
                    @Nullable
                    String layout,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        String chosen = Parameters.caseOf(jobs, client, id, number);
        Selection whole = query.select(jobs.solution(client, chosen), Selection.Kind.SOLUTION);
        file.download(chosen, whole, layout, request).send(request, response);
    }

    @Operation(operationId = "getFlux", summary = "Download the flux, −k∇u")
    @SendsField(schema = "FluxField", description = "The flux field, streamed.")
    @GetMapping("/flux")
    void flux(
            @PathVariable String id,
            Client client,
            @Case @RequestParam(name = "case", required = false) @Nullable String number,
            @ParameterObject FieldQuery query,
            @ParameterObject FileQuery file,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        String chosen = Parameters.caseOf(jobs, client, id, number);
        Selection whole = query.select(jobs.solution(client, chosen), Selection.Kind.FLUX);
        file.download(chosen, whole, null, request).send(request, response);
    }

    @Operation(operationId = "getHistory", summary = "Get the probes' values over time")
    @ApiResponse(
            responseCode = "200",
            description = "The history.",
            content = {
                @Content(mediaType = APPLICATION_JSON_VALUE, schema = @Schema(implementation = HistoryJson.class)),
                @Content(mediaType = "text/csv", schema = @Schema(type = "string"))
            })
    @Tagged
    @Refuses({INVALID_PARAMETER, NOT_FOUND, NOT_ACCEPTABLE, NOT_READY, EXPIRED, BUSY})
    @GetMapping("/history")
    @Nullable
    ResponseEntity<HistoryJson> history(
            @PathVariable String id,
            Client client,
            @Case @RequestParam(name = "case", required = false) @Nullable String number,
            @Parameter(
                            description = "CSV has `t`, then a column for each series. It overrides `Accept`.",
                            schema = @Schema(allowableValues = {"json", "csv"}))
                    @RequestParam(required = false)
                    @Nullable
                    String format,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        String chosen = Parameters.caseOf(jobs, client, id, number);
        // A store may read the probes only now, and must fail here and not halfway through the answer.
        History history = jobs.solution(client, chosen).history();
        if (Formats.prefersCsv(format, request.getHeader(HttpHeaders.ACCEPT))) {
            new Download(chosen, HistoryCsvWriter.export(history)).send(request, response);
            return null;
        }
        return Preconditions.of(request)
                .answer(
                        id,
                        JSON_HEADERS,
                        new HistoryJson(
                                history.times(),
                                new LinkedHashMap<>(history.probes()),
                                unlessEmpty(history.monitors()),
                                unlessEmpty(history.scalars()),
                                unlessEmpty(history.switches())));
    }

    private static @Nullable Map<String, double[]> unlessEmpty(Map<String, double[]> series) {
        return series.isEmpty() ? null : new LinkedHashMap<>(series);
    }

    /** How a field is to be cut and written. */
    record FileQuery(
            @Parameter(description = WindowParameter.DESCRIPTION) @Nullable
            String window,

            @Parameter(
                    description = "The file format. It overrides `Accept`.",
                    schema = @Schema(allowableValues = {"json", "csv", "npy", "vtk", "netcdf"}))
            @Nullable
            String format) {

        Download download(String jobId, Selection whole, @Nullable String layout, HttpServletRequest request) {
            Selection selection = whole.within(WindowParameter.read(window, whole.grid()));
            FieldWriter writer = Formats.choose(FieldWriter.all(), format, request.getHeader(HttpHeaders.ACCEPT));
            boolean wide = writer.format().equals("csv")
                    && "wide".equals(Parameters.oneOf("layout", layout, List.of("long", "wide"), name -> name));
            return Download.of(jobId, selection, wide ? new WideCsvWriter() : writer);
        }
    }

    @Schema(
            name = "History",
            description = "The probes' values at every step, thinned past 10,000 in a way that keeps their extremes.",
            requiredProperties = {"times", "probes"})
    record HistoryJson(
            @Schema(description = "Rising.") double[] times,

            @Schema(description = "By the probe's name; in a coupled system by `field.probe`.")
            Map<String, double[]> probes,

            @Schema(description = "By the monitor's name, if there are any.") @Nullable
            Map<String, double[]> monitors,

            @Schema(description = "By the scalar's name, if there are any.") @Nullable
            Map<String, double[]> scalars,

            @Schema(
                    description =
                            "By the switch's name, if there are any. A step ends at each change, and shows the new value.")
            @Nullable
            Map<String, double[]> switches) {}
}
