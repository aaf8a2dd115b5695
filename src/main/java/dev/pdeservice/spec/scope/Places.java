package dev.pdeservice.spec.scope;

import dev.pdeservice.spec.tree.Names;
import dev.pdeservice.spec.tree.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The names of what readings can be taken on, read from a spec's keys before any formula is. */
public record Places(List<String> probes, List<String> boundaries, List<String> materials) {

    /** @param fields where each is described */
    public static Places of(Value spec, Map<String, Value> fields, Names names) {
        List<String> boundaries = new ArrayList<>();
        names.axes().forEach(axis -> Collections.addAll(boundaries, axis + "Min", axis + "Max"));

        boundaries.addAll(spec.get("domain").get("cutouts").node().propertyNames());
        List<String> materials = fields.values().stream()
                .flatMap(field -> namesIn(field.get("materials")).stream())
                .distinct()
                .toList();
        return new Places(List.copyOf(spec.get("output").get("probes").node().propertyNames()), boundaries, materials);
    }

    public static List<String> namesIn(Value list) {
        return list.node()
                .valueStream()
                .map(entry -> entry.path("name"))
                .filter(name -> name.isString() || name.isNumber())
                .map(JsonNode::asString)
                .toList();
    }
}
