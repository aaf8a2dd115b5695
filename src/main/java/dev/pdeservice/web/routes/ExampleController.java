package dev.pdeservice.web.routes;

import static org.springframework.http.MediaType.APPLICATION_JSON_VALUE;

import dev.pdeservice.web.errors.ApiException;
import dev.pdeservice.web.errors.ErrorCode;
import dev.pdeservice.web.openapi.Examples;
import dev.pdeservice.web.openapi.OpenApiConfiguration;
import dev.pdeservice.web.openapi.Refuses;
import dev.pdeservice.web.openapi.Tagged;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.springframework.http.ResponseEntity;
import org.springframework.util.DigestUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Examples", description = "Specs that are ready to submit.")
@RestController
@RequestMapping(path = "/v1/examples", produces = APPLICATION_JSON_VALUE)
class ExampleController {
    private final Examples examples;

    ExampleController(Examples examples) {
        this.examples = examples;
    }

    @Operation(operationId = "listExamples", summary = "List the examples")
    @ApiResponse(responseCode = "200", description = "Every example, by name.")
    @GetMapping
    ListJson list(HttpServletRequest request) {
        String path = request.getContextPath() + "/v1/examples/";
        return new ListJson(examples.all().stream()
                .map(example -> new EntryJson(example.name(), example.title(), path + example.name()))
                .toList());
    }

    @Operation(operationId = "getExample", summary = "Get an example's spec")
    @ApiResponse(
            responseCode = "200",
            description = "The spec.",
            content = @Content(schema = @Schema(ref = OpenApiConfiguration.SPEC)))
    @Tagged
    @Refuses(ErrorCode.NOT_FOUND)
    @GetMapping("/{name}")
    ResponseEntity<byte[]> get(@PathVariable String name, HttpServletRequest request) {
        byte[] spec = examples.find(name)
                .orElseThrow(() ->
                        new ApiException(ErrorCode.NOT_FOUND, "There is no such example. /v1/examples lists them."))
                .json();
        return Preconditions.of(request).answer(DigestUtils.md5DigestAsHex(spec), spec);
    }

    @Schema(name = "ExampleList", description = "The examples.", requiredProperties = "examples")
    record ListJson(
            @Schema(description = "In the order of their names.")
            List<EntryJson> examples) {}

    @Schema(
            name = "ExampleEntry",
            description = "Where to find one example.",
            requiredProperties = {"name", "title", "href"})
    record EntryJson(
            @Schema(description = "The last part of its path.")
            String name,

            @Schema(description = "The spec's own name.") String title,
            @Schema(description = "The path of its spec.") String href) {}
}
