package dev.pdeservice.spec.tree;

import static dev.pdeservice.pde.model.Fault.Code.TOO_LARGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.spec.SpecDocument;
import dev.pdeservice.spec.SpecLimits;
import dev.pdeservice.spec.Specs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class FaultsTest {
    /** How often each example is damaged. CI asks for more. */
    private static final int TRIALS = Integer.getInteger("damage.trials", 100);

    @ParameterizedTest
    @CsvFileSource(resources = "faults.txt", delimiter = '|', quoteCharacter = '`')
    void oneMistakeIsOneFaultWithItsPlaceAndCure(String changes, Fault.Code code, String pointer, String cure) {
        assertThat(Specs.faults(() -> Specs.problem(changes))).singleElement().satisfies(fault -> {
            assertThat(fault.pointer()).isEqualTo(pointer);
            assertThat(fault.code()).isEqualTo(code);
            assertThat(fault.detail()).contains(cure);
        });
    }

    @ParameterizedTest
    @CsvSource({"1/24/60, 1440", "1/24/3600, 86400", "1/60/60, 3600", "(1/2/2000), 4000", "1*10^-3, 1000"})
    void arithmeticThatIsNoDateIsComputed(String end, double reciprocal) {
        assertThat(Specs.problem("time: {end: '" + end + "'}").time().end() * reciprocal)
                .isCloseTo(1, within(1e-14));
    }

    @Test
    void everyFaultComesAtOnce() {
        String changes = "domain: {x: {to: 1, intervals: 0}}, equation: {type: heat, diffusivity: -1, sorce: 1}, "
                + "initial: sin x, boundaries: {xMin: {type: insulated}}, time: {end: 1, step: -1}, method: {scheme: euler}";
        assertThat(Specs.faults(() -> Specs.problem(changes)))
                .extracting(Fault::pointer)
                .containsExactlyInAnyOrder(
                        "/domain/x/intervals",
                        "/equation/diffusivity",
                        "/equation/sorce",
                        "/initial",
                        "/boundaries/xMax",
                        "/time/step",
                        "/method/scheme");
    }

    @Test
    void aRepeatedKeyIsAFaultBesideTheOthers() {
        SpecDocument document =
                Specs.json(Specs.rodWith("exact: y").toString().replace("\"to\":1", "\"to\":1,\"to\":2"));
        assertThat(Specs.faults(document::problem))
                .extracting(Fault::pointer)
                .containsExactly("/domain/x/to", "/exact");
    }

    @Test
    void junkIsRefusedWithABoundedListOfFaults() {
        String keys = IntStream.range(0, 5000).mapToObj(i -> "junk" + i + ": 1").collect(Collectors.joining(", "));
        assertThat(Specs.faults(() -> Specs.problem(keys))).hasSize(Faults.MOST + 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            initial: {of: x, points: [[[[1]]]]} | depth
            initial: {values: [1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1]} | numbers
            $COUPLED, fields: {a: $FIELD, b: $FIELD, c: $FIELD, d: $FIELD, f: $FIELD} | items
            initial: x+x+x+x+x+x+x | formula length
            parameters: {a: 1}, exact: x+x+x+x+x, initial: x+x+x+x+x, equation: {type: heat, conductivity: x+x+x+x+x, capacity: x+x+x+x+x, decay: x+x+x+x+x, source: x+x+x+x+x} | formula length
            initial: (((x))) | formula depth
            output: {probes: {a: {x: 0}, b: {x: 1}}} | probes
            $COUPLED, fields: {a: $FIELD, b: $FIELD} | fields
            materials: [{where: x < 1}, {where: x < 2}] | materials
            domain: {x: {points: [0, 1]}, y: {points: [0, 1]}, cutouts: {a: x < 0, b: y < 0}} | cutouts
            boundaries: {others: [{type: insulated, where: x < 1}, {type: insulated}]} | segments
            parameters: {a: 1, b: 2}, initial: a | parameters
            output: {times: [0.1, 0.2]} | output times
            """)
    void aSpecPastALimitIsToldWhichOne(String changes, String limit) {
        SpecLimits tight = new SpecLimits(5, 20, 60, 10, 2, 1, 1, 1, 1, 1, 1, 1);
        byte[] body = Specs.rodWith(changes).toString().getBytes(StandardCharsets.UTF_8);
        assertThat(Specs.faults(() -> SpecDocument.parse(body, null, tight).problem()))
                .singleElement()
                .satisfies(fault -> {
                    assertThat(fault.code()).isEqualTo(TOO_LARGE);
                    assertThat(fault.detail()).contains("limit on " + limit);
                });
    }

    @Test
    void aDamagedExampleIsReadOrRefusedAndNothingElse() throws IOException {
        JsonNode junk = Specs.treeOf(
                Specs.yaml(
                        "[null, true, 0, -1, 1e308, 1e-320, '', x, t, u, 0/0, 'x < 1', periodic, wave, "
                                + "[], [[]], [1, 2], {}, {type: periodic}, {values: [1]}, {of: u, points: [[0, 1], [1, 2]]}, {x: 1}]"));
        List<String> keys = Stream.of(Keys.SPEC, Keys.DOMAIN, Keys.AXIS, Keys.TIME, Keys.METHOD, EquationType.ANY_KEYS)
                .flatMap(known -> known.names().stream())
                .toList();
        Random random = new Random(11);
        int refused = 0;
        for (Path example : Specs.examples()) {
            JsonNode sound = Specs.treeOf(Specs.json(Files.readString(example)));
            // A year of readings would take long to read so often, and a few rows have the same keys.
            sound.findParents("csv").forEach(table -> ((ObjectNode) table).put("csv", "0,1\n1,2"));
            for (int trial = 0; trial < TRIALS; trial++) {
                JsonNode spec = sound.deepCopy();
                List<JsonNode> objects = objectsIn(spec).toList();
                for (int damage = 0; damage <= trial % 3; damage++) {
                    ObjectNode object = (ObjectNode) objects.get(random.nextInt(objects.size()));
                    List<String> from =
                            object.isEmpty() || random.nextInt(3) == 0 ? keys : List.copyOf(object.propertyNames());
                    String key = from.get(random.nextInt(from.size()));
                    JsonNode old = object.remove(key);
                    switch (random.nextInt(5)) {
                        case 0 -> object.remove(key);
                        case 1 -> object.set(key + "s", old);
                        default -> object.set(key, junk.get(random.nextInt(junk.size())));
                    }
                }
                try {
                    assertThat(Specs.json(spec.toString()).problem().toString())
                            .as("%s", spec)
                            .doesNotContain("NaN");
                } catch (InvalidProblemException e) {
                    assertThat(e.faults()).as("%s", spec).isNotEmpty();
                    refused++;
                }
            }
        }
        assertThat(refused).isGreaterThan(9 * TRIALS);
    }

    private static Stream<JsonNode> objectsIn(JsonNode node) {
        return Stream.concat(
                Stream.of(node).filter(JsonNode::isObject), node.valueStream().flatMap(FaultsTest::objectsIn));
    }
}
