package dev.pdeservice.spec;

import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Problem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Specs for tests, in YAML's flow style. Each is a sound rod with some top-level keys replaced. */
public final class Specs {
    static final String ROD = """
            domain: {x: {to: 1, intervals: 4}}, equation: {type: heat, diffusivity: 1}, initial: 0,
            boundaries: {others: {type: insulated}}, time: {end: 1}""";
    static final String PLATE = "domain: {x: {to: 2, intervals: 2}, y: {to: 1, intervals: 1}}";
    static final String HOLED =
            "domain: {x: {to: 4, intervals: 4}, y: {to: 1, intervals: 1}, cutouts: {hole: x > 2.5}}";
    static final String FIELD =
            "{equation: {type: heat, diffusivity: 1}, initial: 0, boundaries: {others: {type: insulated}}}";
    static final String COUPLED = "equation: ~, initial: ~, boundaries: ~";

    private Specs() {}

    /** A key whose value is ~ is removed. $PLATE and the like stand for the constants above. */
    public static ObjectNode rodWith(String changes) {
        ObjectNode spec = tree(ROD);
        tree(changes.replace("$PLATE", PLATE)
                        .replace("$HOLED", HOLED)
                        .replace("$FIELD", FIELD)
                        .replace("$COUPLED", COUPLED))
                .forEachEntry(spec::set);
        spec.removeIf(JsonNode::isNull);
        return spec;
    }

    public static Problem problem(String changes) {
        return json(rodWith(changes).toString()).problem();
    }

    public static List<Fault> faults(Supplier<?> reading) {
        try {
            reading.get();
            return List.of();
        } catch (InvalidProblemException e) {
            return e.faults();
        }
    }

    public static SpecDocument json(String text) {
        return SpecDocument.parse(text.getBytes(StandardCharsets.UTF_8), "application/json");
    }

    public static SpecDocument yaml(String text) {
        return SpecDocument.parse(text.getBytes(StandardCharsets.UTF_8), "application/yaml");
    }

    public static JsonNode treeOf(SpecDocument document) {
        return JsonMapper.shared().readTree(document.json());
    }

    public static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("examples"))) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
        }
    }

    private static ObjectNode tree(String keys) {
        return (ObjectNode) treeOf(yaml("{" + keys + "}"));
    }
}
