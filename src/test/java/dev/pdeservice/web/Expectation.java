package dev.pdeservice.web;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * One check of an {@link AcceptanceCase}. Its {@code path} starts with a document's name; {@code *} maps over a list, and
 * a negative index counts from the end. What is found there must be {@code value} give or take {@code within} (a null
 * matches anything), or meet {@code atMost}, {@code atLeast}, {@code equals}, {@code includes}, {@code excludes} or
 * {@code length}.
 */
record Expectation(JsonNode rule) {

    void check(Function<String, JsonNode> documents) {
        List<String> path = List.of(rule.get("path").asString().split("/"));
        JsonNode found = pick(documents.apply(path.get(0)), path.subList(1, path.size()));
        rule.forEachEntry((test, wanted) -> {
            if (!passes(found, test, wanted)) {
                throw new AssertionError(String.format("got %.300s for %.300s", found, rule));
            }
        });
    }

    private boolean passes(JsonNode found, String test, JsonNode wanted) {
        return switch (test) {
            case "path", "within" -> true;
            case "value" -> isNear(found, wanted, rule.get("within").doubleValue());
            case "atMost" -> found.isNumber() && found.doubleValue() <= wanted.doubleValue();
            case "atLeast" -> found.isNumber() && found.doubleValue() >= wanted.doubleValue();
            case "equals" -> isSame(found, wanted);
            case "includes" -> includes(found, wanted);
            case "excludes" -> !includes(found, wanted);
            case "length" -> found.isContainer() && found.size() == wanted.intValue();
            default -> throw new AssertionError("There is no test called " + test);
        };
    }

    private JsonNode pick(JsonNode node, List<String> keys) {
        if (node.isMissingNode()) {
            throw new AssertionError(rule.get("path") + " is missing");
        }
        if (keys.isEmpty()) {
            return node;
        }
        String key = keys.get(0);
        List<String> rest = keys.subList(1, keys.size());
        if (!node.isArray()) {
            return pick(node.path(key), rest);
        }
        if (key.equals("*")) {
            ArrayNode picked = JsonNodeFactory.instance.arrayNode();
            node.forEach(item -> picked.add(pick(item, rest)));
            return picked;
        }
        int index = Integer.parseInt(key);
        return pick(node.path(index < 0 ? node.size() + index : index), rest);
    }

    private static boolean includes(JsonNode found, JsonNode wanted) {
        return found.isString()
                ? found.asString().contains(wanted.asString())
                : found.valueStream().anyMatch(item -> isSame(item, wanted));
    }

    private static boolean isNear(JsonNode found, JsonNode wanted, double within) {
        if (wanted.isArray()) {
            return found.isArray()
                    && found.size() == wanted.size()
                    && IntStream.range(0, wanted.size()).allMatch(i -> isNear(found.get(i), wanted.get(i), within));
        }
        return wanted.isNull() || found.isNumber() && Math.abs(found.doubleValue() - wanted.doubleValue()) <= within;
    }

    /** Equality in which 5 and 5.0 are the same. */
    private static boolean isSame(JsonNode found, JsonNode wanted) {
        return found.equals(
                (a, b) -> (a.isNumber() && b.isNumber() ? a.doubleValue() == b.doubleValue() : a.equals(b)) ? 0 : 1,
                wanted);
    }
}
