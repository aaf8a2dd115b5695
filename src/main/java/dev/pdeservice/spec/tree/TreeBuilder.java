package dev.pdeservice.spec.tree;

import static dev.pdeservice.pde.model.Fault.Code.INVALID_VALUE;
import static dev.pdeservice.pde.model.Fault.Code.TOO_LARGE;

import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.spec.SpecLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Builds a tree from a parser's events, within limits, and notes the keys that are repeated. */
public final class TreeBuilder {
    static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** A string that a YAML alias repeats counts as an item for each so many characters. */
    private static final int CHARACTERS_PER_ITEM = 16;

    /** A parameter may have such a name too, and loses nothing: a number in quotes is still a number. */
    private static final Set<String> NAMING_KEYS = Set.of("name", "probe");

    /** An object or a list that is not yet closed, with the key whose value comes next. */
    private static final class Open {
        private final JsonNode container;
        private @Nullable String key;

        Open(JsonNode container) {
            this.container = container;
        }
    }

    private final SpecLimits limits;
    private final List<Open> path = new ArrayList<>();
    private final List<Fault> repeatedKeys = new ArrayList<>();
    private JsonNode root = NODES.missingNode();
    private long numbers;
    private long items;

    public TreeBuilder(SpecLimits limits) {
        this.limits = limits;
    }

    public JsonNode root() {
        return root;
    }

    public List<Fault> repeatedKeys() {
        return List.copyOf(repeatedKeys);
    }

    boolean isComplete() {
        return !root.isMissingNode();
    }

    boolean awaitsKey() {
        return !path.isEmpty() && innermost().container.isObject() && innermost().key == null;
    }

    void open(JsonNode container) {
        requireDepth(path.size() + 1);
        path.add(new Open(container));
    }

    JsonNode close() {
        JsonNode container = path.remove(path.size() - 1).container;
        add(container);
        return container;
    }

    void key(String key) {
        items++;
        innermost().key = key;
        if (innermost().container.has(key) && repeatedKeys.size() < Faults.MOST) {
            repeatedKeys.add(new Fault(
                    pointer(), INVALID_VALUE, "The key " + Words.quoted(key) + " is repeated. Give it once."));
        }
    }

    void add(JsonNode value) {
        count(value);
        if (path.isEmpty()) {
            root = value;
        } else if (innermost().container instanceof ArrayNode list) {
            list.add(value);
        } else {
            ((ObjectNode) innermost().container).set(Objects.requireNonNull(innermost().key), value);
            innermost().key = null;
        }
    }

    /** A number as it was written, unless it stands for a name whose spelling it would lose, as 1.10 and 007 would. */
    JsonNode asWritten(JsonNode number, Supplier<String> spelling) {
        String key = path.isEmpty() ? null : innermost().key;
        boolean isName = number.isNumber() && key != null && NAMING_KEYS.contains(key);
        return isName && !number.asString().equals(spelling.get()) ? NODES.stringNode(spelling.get()) : number;
    }

    /** Adds a part that the tree already has. It counts in full each time, so that aliases cannot multiply freely. */
    void repeat(JsonNode part) {
        countContents(part, path.size());
        add(part);
    }

    private void countContents(JsonNode part, int depth) {
        if (part.isString()) {
            items += part.asString().length() / CHARACTERS_PER_ITEM;
        } else if (part.isContainer()) {
            requireDepth(depth + 1);
            part.propertyNames().forEach(key -> items += 1 + key.length() / CHARACTERS_PER_ITEM);
            for (JsonNode child : part) {
                countContents(child, depth + 1);
                count(child);
            }
        }
    }

    private void count(JsonNode value) {
        if (value.isNumber() || value.isNull()) {
            numbers++;
        } else {
            items++;
        }
        if (numbers > limits.numbers()) {
            throw tooLarge("has more numbers than the limit on numbers, " + limits.numbers()
                    + ". Give a formula in place of node values.");
        }
        if (items > limits.items()) {
            throw tooLarge("has more objects, lists, keys and strings than the limit on items, " + limits.items()
                    + ". Shorten its tables, and write numbers without quotes.");
        }
    }

    private void requireDepth(int depth) {
        if (depth > limits.depth()) {
            throw tooLarge("is nested deeper than the limit on depth, " + limits.depth() + ". Check its brackets.");
        }
    }

    private InvalidProblemException tooLarge(String detail) {
        return new InvalidProblemException(pointer(), TOO_LARGE, "The spec " + detail);
    }

    private Open innermost() {
        return path.get(path.size() - 1);
    }

    private String pointer() {
        String pointer = "";
        for (Open open : path) {
            if (open.container.isArray()) {
                pointer = Value.pointer(pointer, Integer.toString(open.container.size()));
            } else if (open.key != null) {
                pointer = Value.pointer(pointer, open.key);
            }
        }
        return pointer;
    }
}
