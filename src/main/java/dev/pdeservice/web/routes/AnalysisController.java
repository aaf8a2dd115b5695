package dev.pdeservice.web.routes;

import static dev.pdeservice.web.errors.ErrorCode.BODY_TOO_LARGE;
import static dev.pdeservice.web.errors.ErrorCode.BUSY;
import static dev.pdeservice.web.errors.ErrorCode.INVALID_PARAMETER;
import static dev.pdeservice.web.errors.ErrorCode.INVALID_SPEC;
import static dev.pdeservice.web.errors.ErrorCode.MALFORMED_JSON;
import static dev.pdeservice.web.errors.ErrorCode.TOO_SLOW;
import static org.springframework.http.MediaType.APPLICATION_JSON_VALUE;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.pdeservice.export.Window;
import dev.pdeservice.jobs.Planner;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.solve.Classification;
import dev.pdeservice.spec.SpecDocument;
import dev.pdeservice.web.SpecBodyReader;
import dev.pdeservice.web.WindowParameter;
import dev.pdeservice.web.errors.ApiException;
import dev.pdeservice.web.json.AnalysisJson;
import dev.pdeservice.web.json.OutlineJson;
import dev.pdeservice.web.openapi.OpenApiConfiguration;
import dev.pdeservice.web.openapi.Refuses;
import dev.pdeservice.web.openapi.TakesSpec;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.util.UriComponentsBuilder;

@Tag(name = "Analysis", description = "Learn about a problem without solving it.")
@RestController
class AnalysisController {
    private final Planner planner;
    private final SpecBodyReader bodies;

    AnalysisController(Planner planner, SpecBodyReader bodies) {
        this.planner = planner;
        this.bodies = bodies;
    }

    @Operation(operationId = "analyze", summary = "Say what a spec would do")
    @ApiResponse(responseCode = "200", description = "The analysis. An unstable step is described, not refused.")
    @TakesSpec
    @Refuses({MALFORMED_JSON, BODY_TOO_LARGE, TOO_SLOW, INVALID_SPEC, BUSY})
    @PostMapping(path = "/v1/analyze", produces = APPLICATION_JSON_VALUE)
    AnalysisJson analyze(HttpServletRequest request) {
        return AnalysisJson.of(bodies.check(request, planner::analysis));
    }

    @Operation(
            operationId = "outline",
            summary = "Outline a spec's body, materials and boundaries",
            description =
                    "In 3D, of a section: across the axis on which `window` has no width, or through the middle of z.")
    @ApiResponse(responseCode = "200", description = "The outlines, to a thousandth of the window.")
    @Parameter(
            in = ParameterIn.QUERY,
            name = "field",
            description = "One of a coupled system's fields. The default is the first.",
            schema = @Schema(type = "string"))
    @Parameter(
            in = ParameterIn.QUERY,
            name = "window",
            description = WindowParameter.DESCRIPTION,
            schema = @Schema(type = "string"))
    @TakesSpec
    @Refuses({INVALID_PARAMETER, MALFORMED_JSON, BODY_TOO_LARGE, TOO_SLOW, INVALID_SPEC, BUSY})
    @PostMapping(path = "/v1/outline", produces = APPLICATION_JSON_VALUE)
    OutlineJson outline(HttpServletRequest request) {
        // The container would look for parameters in a body that curl calls a form, so only the address is read.
        Map<String, String> query = UriComponentsBuilder.newInstance()
                .query(request.getQueryString())
                .build()
                .getQueryParams()
                .toSingleValueMap();
        return bodies.check(request, document -> {
            Problem problem = document.problem();
            Unknown named = Parameters.oneOf("field", decoded(query.get("field")), problem.unknowns(), Unknown::name);
            Window window = WindowParameter.read(decoded(query.get("window")), problem.grid());
            return OutlineJson.of(
                    problem,
                    named == null ? problem.unknowns().get(0) : named,
                    window,
                    document.fit().orElse(null));
        });
    }

    private static @Nullable String decoded(@Nullable String text) {
        try {
            return text == null ? null : URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw ApiException.invalid("query", text, "encoded as in a URL");
        }
    }

    @Operation(
            operationId = "convert",
            summary = "Turn a spec's text into strict JSON",
            description =
                    "For a program that must change a spec in YAML, or in JSON with comments. Only the syntax is checked.")
    @ApiResponse(
            responseCode = "200",
            description = "The same document.",
            content = @Content(mediaType = APPLICATION_JSON_VALUE, schema = @Schema(ref = OpenApiConfiguration.SPEC)))
    @TakesSpec
    @Refuses({MALFORMED_JSON, BODY_TOO_LARGE, TOO_SLOW, INVALID_SPEC, BUSY})
    @PostMapping(path = "/v1/convert", produces = APPLICATION_JSON_VALUE)
    void convert(HttpServletRequest request, HttpServletResponse response) throws IOException {
        bodies.convert(request, response);
    }

    @Operation(
            operationId = "classify",
            summary = "Classify a·u_xx + b·u_xy + c·u_yy",
            requestBody =
                    @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = APPLICATION_JSON_VALUE,
                                            schema = @Schema(ref = "#/components/schemas/Coefficients"))))
    @ApiResponse(responseCode = "200", description = "The class.")
    @Refuses({MALFORMED_JSON, BODY_TOO_LARGE, TOO_SLOW, INVALID_SPEC, BUSY})
    @PostMapping(path = "/v1/classify", produces = APPLICATION_JSON_VALUE)
    ClassificationJson classify(HttpServletRequest request) {
        Classification found = bodies.check(request, SpecDocument::classification);
        return new ClassificationJson(found.discriminant(), found.pdeClass().label());
    }

    @Schema(
            name = "Classification",
            description = "The class of a second-order equation.",
            requiredProperties = {"discriminant", "class"})
    record ClassificationJson(
            @Schema(
                    description = "b² − 4ac. It is 0 if it is zero up to round-off, and null if it overflows.",
                    types = {"number", "null"})
            double discriminant,

            @Schema(
                    description = "As the discriminant is negative, zero or positive.",
                    allowableValues = {"elliptic", "parabolic", "hyperbolic"})
            @JsonProperty("class")
            String pdeClass) {}
}
