package dev.pdeservice.spec.scope;

import dev.pdeservice.pde.formula.Table;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * The spec's {@code tables}. Parameters may call tables, and tables may use parameters. So those of plain numbers are read
 * before the parameters, and the rest after them.
 */
public final class NamedTables {
    private static final int MOST = 1000;
    private static final Pattern CALL = Pattern.compile("(?U)(?<!\\w)(\\w++)\\s*+\\(");

    private final Map<String, Value> waiting = new LinkedHashMap<>();
    private final Map<String, Table> read = new LinkedHashMap<>();
    private final Set<String> faulty = new HashSet<>();

    /** @param taken the names that formulas already know */
    public void declare(Value tables, Set<String> taken) {
        tables.entries("named tables, such as {\"load\": {\"points\": [[0, 20], [60, 80]]}}", MOST, "tables")
                .forEach((name, table) -> {
                    if (ParameterReader.isAvailable(name, table, taken)) {
                        waiting.put(name, table);
                    } else {
                        faulty.add(name);
                    }
                });
    }

    public void readPlain(Scope scope) {
        List.copyOf(waiting.keySet()).stream().filter(this::isPlain).forEach(name -> read(name, scope));
    }

    public void readRest(Scope scope) {
        List.copyOf(waiting.keySet()).forEach(name -> read(name, scope));
    }

    private boolean isPlain(String name) {
        JsonNode table = given(name).node();
        return Stream.of("points", "axes", "values", "repeat", "missing")
                .map(table::path)
                .noneMatch(NamedTables::hasFormula);
    }

    private static boolean hasFormula(JsonNode node) {
        return node.isString()
                ? !Value.isDecimal(node.asString().strip())
                : node.isArray() && node.valueStream().anyMatch(NamedTables::hasFormula);
    }

    private Value given(String name) {
        return Objects.requireNonNull(waiting.get(name));
    }

    private void read(String name, Scope scope) {
        Value table = given(name);
        Optional<Table> function = Optional.empty();
        if (!table.node().isObject()) {
            table.expected(
                    "an object with 'points', 'csv', or 'axes' and 'values', such as {\"points\": [[0, 20], [60, 80]]}");
        } else if (table.node().has("axes")) {
            table.isObjectOf(Keys.MAP);
            function = new MapReader(scope).read(table);
        } else {
            table.isObjectOf(Keys.SERIES.advise(
                    "of", "A named table gets its argument where it is called, as in " + name + "(t)."));
            function = new TableReader(scope).function(table);
        }
        waiting.remove(name);
        function.ifPresentOrElse(sound -> read.put(name, sound), () -> faulty.add(name));
    }

    Map<String, Table> callable() {
        return read;
    }

    /** Whether each table that a formula calls is ready. One at fault has been reported, and is not reported again. */
    boolean areReadyFor(String formula, Value place) {
        Matcher call = CALL.matcher(formula);
        while ((!waiting.isEmpty() || !faulty.isEmpty()) && call.find()) {
            String name = call.group(1);
            if (waiting.containsKey(name)) {
                place.invalid("The table " + Words.quoted(name)
                        + " holds formulas, so neither a parameter nor a table before it"
                        + " can call it. Give it plain numbers, or call it where the value is used.");
                return false;
            }
            if (faulty.contains(name)) {
                return false;
            }
        }
        return true;
    }
}
