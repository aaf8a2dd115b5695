package dev.pdeservice.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.grid.Coordinates;
import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.spec.tree.EquationType;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Names;
import dev.pdeservice.spec.unknown.ConditionType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class SchemaTest {
    private static final JsonNode SCHEMAS = schemas();

    private static JsonNode schemas() {
        try (InputStream file = SchemaTest.class.getResourceAsStream("/spec-schema.yaml")) {
            return Specs.treeOf(SpecDocument.parse(file.readAllBytes(), "application/yaml"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String target(JsonNode reference) {
        return reference.asString().replace("#/components/schemas/", "");
    }

    private static String variant(String family, Enum<?> type) {
        JsonNode mapped = SCHEMAS.at("/" + family + "/discriminator/mapping/" + label(type));
        // A family with text among its members can have no discriminator.
        return !mapped.isMissingNode()
                ? target(mapped)
                : SCHEMAS.get(family).findValues("$ref").stream()
                        .map(SchemaTest::target)
                        .filter(name -> SCHEMAS.at("/" + name + "/properties/type/enum")
                                .valueStream()
                                .anyMatch(each -> each.asString().equals(label(type))))
                        .findFirst()
                        .orElseThrow();
    }

    @Test
    void theSchemaAndTheReaderKnowTheSameKeys() {
        Map<String, Keys> reader = new HashMap<>(Map.of(
                "Spec",
                Keys.SPEC,
                "CoupledField",
                Keys.FIELD,
                "Domain",
                Keys.DOMAIN,
                "Axis",
                Keys.AXIS,
                "Table",
                Keys.TABLE,
                "NodeValues",
                Keys.NODE_VALUES,
                "TimeSpan",
                Keys.TIME,
                "StopWhen",
                Keys.STOP_WHEN,
                "Output",
                Keys.OUTPUT,
                "Method",
                Keys.METHOD));
        reader.put("NamedTable", Keys.SERIES.and(Keys.MAP));
        reader.put("Scalar", Keys.SCALAR);
        reader.put("Switch", Keys.SWITCH);
        reader.put("Contact", Keys.CONTACT);
        reader.put("AccuracyGoal", Keys.ACCURACY);
        reader.put("GradedSpacing", Keys.SPACING);
        reader.put("SweepRange", Keys.RANGE);
        reader.put("Fit", Keys.FIT);
        reader.put("FitBounds", Keys.BOUNDS);
        reader.put("Readings", Keys.READINGS);
        reader.put("NamedReadings", Keys.NAMED_READINGS);
        reader.put("SteadyReading", Keys.STEADY_READING);
        reader.put("Material", Keys.MATERIAL.and(EquationType.ANY_KEYS));
        reader.put("AxisQuantities", Keys.of(Names.ALL_AXES).and(Keys.of("xy xz yz rz")));
        reader.put("ProbePosition", Keys.of(Names.ALL_AXES));
        Stream.of(EquationType.values())
                .forEach(type ->
                        reader.put(variant("Equation", type), Keys.of("type").and(type.keys())));
        Stream.of(ConditionType.values()).forEach(type -> reader.put(variant("Condition", type), type.keys()));
        // The reader knows 'where' on a periodic side only to explain why it cannot have one.
        reader.put("PeriodicCondition", Keys.of("type"));

        assertThat(SCHEMAS.propertyNames())
                .filteredOn(name -> SCHEMAS.get(name).has("properties"))
                .containsExactlyInAnyOrderElementsOf(reader.keySet());
        reader.forEach(
                (name, keys) -> assertThat(SCHEMAS.get(name).get("properties").propertyNames())
                        .as(name)
                        .containsExactlyInAnyOrderElementsOf(keys.names()));
    }

    @Test
    void theSchemaAndTheReaderKnowTheSameChoices() {
        Map<String, Enum<?>[]> choices = Map.of(
                "/Domain/properties/coordinates",
                Coordinates.values(),
                "/Domain/properties/layout",
                Layout.values(),
                "/Method/properties/scheme",
                Method.Scheme.values(),
                "/Method/properties/solver",
                Method.Solver.values(),
                "/Method/properties/neumann",
                Method.Neumann.values(),
                "/Method/properties/advection",
                Method.Advection.values());
        choices.forEach((pointer, values) -> assertThat(
                        SCHEMAS.at(pointer + "/enum").valueStream().map(JsonNode::asString))
                .containsExactlyElementsOf(
                        Stream.of(values).map(SchemaTest::label).toList()));
    }

    @Test
    void everySchemaButTheRootIsReferredToAndEveryReferenceResolves() {
        Set<String> referred = SCHEMAS.findValues("$ref").stream()
                .map(SchemaTest::target)
                .collect(Collectors.toCollection(HashSet::new));
        referred.add("Spec");
        assertThat(referred).containsExactlyInAnyOrderElementsOf(SCHEMAS.propertyNames());
    }

    @Test
    void theReferenceNamesEveryKey() throws IOException {
        String reference = Files.readString(Path.of("docs/spec.md"));
        SCHEMAS.findValues("properties").stream()
                .flatMap(properties -> properties.propertyNames().stream())
                .forEach(key -> assertThat(reference).containsPattern("[`\"]" + key + "[`\"]"));
    }
}
