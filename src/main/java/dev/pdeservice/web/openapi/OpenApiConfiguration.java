package dev.pdeservice.web.openapi;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.pdeservice.web.errors.ErrorCode;
import dev.pdeservice.web.errors.ProblemJson;
import dev.pdeservice.web.security.SignInConfiguration;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.core.util.Json31;
import io.swagger.v3.core.util.Yaml31;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Paths;
import io.swagger.v3.oas.models.examples.Example;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.RequestBody;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.ClassPathResource;
import org.springframework.web.bind.annotation.GetMapping;

/** Adds to springdoc's document what it cannot see in the routes: the spec, streamed fields and errors. */
@Configuration(proxyBeanMethods = false)
public class OpenApiConfiguration {
    public static final String SPEC = "#/components/schemas/Spec";
    public static final String FILE = "#/components/schemas/BinaryFile";

    private static final List<String> SCHEMA_FILES = List.of("spec-schema.yaml", "field-schema.yaml");

    /** One that carries a year of readings would swamp the document. */
    private static final int LONGEST_EXAMPLE = 10_000;

    /** Swagger UI starts with the first example. */
    private static final String FIRST_EXAMPLE = "steel-rod";

    @Bean
    OpenAPI openApi() {
        return new OpenAPI()
                .schemaRequirement(
                        "apiKey",
                        new SecurityScheme()
                                .type(SecurityScheme.Type.APIKEY)
                                .in(SecurityScheme.In.HEADER)
                                .name(SignInConfiguration.API_KEY)
                                .description(
                                        "Needed only if the service asks clients to sign in. It then answers 401 without one."))
                .schemaRequirement(
                        "bearer",
                        new SecurityScheme()
                                .type(SecurityScheme.Type.HTTP)
                                .scheme("bearer")
                                .description("A JWT of the service's issuer, or an API key."))
                .security(List.of(
                        new SecurityRequirement().addList("apiKey"),
                        new SecurityRequirement().addList("bearer"),
                        new SecurityRequirement()))
                .info(new Info()
                        .title("PDE Service")
                        .version("1")
                        .description("Solves partial differential equations by finite differences. "
                                + "Submit a spec, wait for its job, then read the summary or download the field."));
    }

    @Bean
    OpenApiCustomizer writtenSchemas() {
        return api -> {
            ModelConverters.getInstance(true).readAll(ProblemJson.class).forEach(api.getComponents()::addSchemas);
            api.getComponents().getSchemas().values().forEach(OpenApiConfiguration::allowNullFigures);
            for (String file : SCHEMA_FILES) {
                read(file).getSchemas().forEach(api.getComponents()::addSchemas);
            }
            // Reflection finds routes in no fixed order, and the committed document must not vary.
            Paths paths = new Paths();
            new TreeMap<>(api.getPaths()).forEach(paths::addPathItem);
            api.setPaths(paths);
            api.getComponents().setSchemas(new TreeMap<>(api.getComponents().getSchemas()));
        };
    }

    @Bean
    OperationCustomizer bodiesAndErrors(Examples examples) {
        return (operation, method) -> {
            if (method.hasMethodAnnotation(TakesSpec.class)) {
                operation.setRequestBody(specBody(examples));
            }
            if (operation.getParameters() != null) {
                operation.getParameters().forEach(parameter -> forbidNull(parameter.getSchema()));
            }
            SendsField field = method.getMethodAnnotation(SendsField.class);
            if (field != null) {
                operation.getResponses().addApiResponse("200", fieldAnswer(field));
            }
            Refuses refuses = method.getMethodAnnotation(Refuses.class);
            if (refuses != null) {
                for (ErrorCode code : refuses.value()) {
                    addError(operation.getResponses(), code);
                }
            }
            if (method.hasMethodAnnotation(Tagged.class)) {
                addTag(operation.getResponses());
            }
            // Filters and stores give these, whatever the route.
            if (!method.hasMethodAnnotation(GetMapping.class)) {
                addError(operation.getResponses(), ErrorCode.FORBIDDEN);
            }
            Stream.of(ErrorCode.UNAUTHORIZED, ErrorCode.INTERNAL, ErrorCode.UNAVAILABLE)
                    .forEach(code -> addError(operation.getResponses(), code));
            ApiResponses byStatus = new ApiResponses();
            byStatus.putAll(new TreeMap<>(operation.getResponses()));
            return operation.responses(byStatus);
        };
    }

    /** A figure that is not finite is written as null. The required ones, such as a job's progress, always are finite. */
    private static void allowNullFigures(Schema<?> answer) {
        if (answer.getProperties() == null) {
            return;
        }
        answer.getProperties().forEach((name, property) -> {
            boolean required =
                    answer.getRequired() != null && answer.getRequired().contains(name);
            if (property.getAdditionalProperties() instanceof Schema<?> entry) {
                allowNullIfNumber(entry);
            } else if (!required) {
                allowNullIfNumber(property);
            }
        });
    }

    private static void allowNullIfNumber(Schema<?> schema) {
        if (schema.getTypes() != null && schema.getTypes().contains("number")) {
            schema.setTypes(new LinkedHashSet<>(List.of("number", "null")));
        }
    }

    private static ApiResponse fieldAnswer(SendsField field) {
        Content content = new Content()
                .addMediaType("application/json", new MediaType().schema(new Schema<>().$ref(field.schema())))
                .addMediaType("text/csv", new MediaType().schema(new StringSchema()));
        for (String binary : List.of("application/x-npy", "application/x-vtk", "application/x-netcdf")) {
            content.addMediaType(binary, new MediaType().schema(new Schema<>().$ref(FILE)));
        }
        return new ApiResponse().description(field.description()).content(content);
    }

    private static void addTag(ApiResponses responses) {
        Objects.requireNonNull(responses.get("200"))
                .addHeaderObject(
                        "ETag", new Header().description("For `If-None-Match`.").schema(new StringSchema()));
        responses.addApiResponse("304", new ApiResponse().description("The answer is as `If-None-Match` has it."));
        addError(responses, ErrorCode.PRECONDITION_FAILED);
    }

    /** springdoc takes {@code @Nullable} to mean that null may be sent, but a parameter can only be left out. */
    private static void forbidNull(Schema<?> schema) {
        if (schema.getTypes() != null) {
            schema.getTypes().removeIf("null"::equals);
        }
    }

    private static RequestBody specBody(Examples examples) {
        MediaType json = new MediaType().schema(new Schema<>().$ref(SPEC));
        examples.all().stream()
                .filter(example -> example.json().length <= LONGEST_EXAMPLE)
                .sorted(Comparator.comparing(example -> !example.name().equals(FIRST_EXAMPLE)))
                .forEach(example -> json.addExamples(example.name(), asOpenApi(example)));
        // Without a sample of its own, Swagger UI would make one up from the schema, with every key at once.
        Example first = Objects.requireNonNull(json.getExamples().get(FIRST_EXAMPLE));
        MediaType yaml = new MediaType()
                .schema(json.getSchema())
                .addExamples(
                        FIRST_EXAMPLE,
                        new Example().summary(first.getSummary()).value(Yaml31.pretty(first.getValue())));
        Content content = new Content().addMediaType("application/json", json).addMediaType("application/yaml", yaml);
        return new RequestBody()
                .required(true)
                .description("The problem to solve.")
                .content(content);
    }

    private static Example asOpenApi(Examples.Example example) {
        try {
            return new Example().summary(example.title()).value(Json31.mapper().readTree(example.json()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void addError(ApiResponses responses, ErrorCode code) {
        MediaType problem = new MediaType().schema(new Schema<>().$ref("#/components/schemas/Problem"));
        ApiResponse response = responses.computeIfAbsent(
                String.valueOf(code.status().value()),
                status -> new ApiResponse().content(new Content().addMediaType("application/problem+json", problem)));
        String line = "`" + code + "`: " + code.meaning();
        response.setDescription(response.getDescription() == null ? line : response.getDescription() + " " + line);
        if (code == ErrorCode.BUSY || code == ErrorCode.UNAVAILABLE) {
            response.addHeaderObject(
                    "Retry-After", new Header().description("Seconds.").schema(new IntegerSchema()));
        }
    }

    /** Reads a file that maps names to schemas. */
    private static Components read(String file) {
        try (InputStream in = new ClassPathResource(file).getInputStream()) {
            ObjectMapper yaml = Yaml31.mapper();
            return yaml.convertValue(Map.of("schemas", yaml.readTree(in)), Components.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
