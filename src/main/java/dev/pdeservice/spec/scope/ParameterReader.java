package dev.pdeservice.spec.scope;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.spec.tree.Hints;
import dev.pdeservice.spec.tree.Names;
import dev.pdeservice.spec.tree.Use;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Defines the named constants, which may be formulas of one another in any order. */
public final class ParameterReader {
    private final Scope scope;
    private final Map<String, Value> entries;
    private final Map<String, Formula> pending = new LinkedHashMap<>();
    private final Map<String, Double> values = new HashMap<>();

    private ParameterReader(Scope scope, Map<String, Value> entries) {
        this.scope = scope;
        this.entries = entries;
    }

    public static void read(Map<String, Value> entries, Scope scope) {
        new ParameterReader(scope, entries).read();
    }

    private void read() {
        Set<String> taken = scope.names().allowedIn(Use.SOURCE);
        taken.add("t");
        if (!scope.names().axesKnown()) {
            Names.ALL_AXES.forEach(taken::remove);
        }
        Set<String> names = new LinkedHashSet<>();
        entries.forEach((name, value) -> {
            if (isAvailable(name, value, taken)) {
                names.add(name);
            }
        });
        names.forEach(name ->
                pending.put(name, scope.formula(Objects.requireNonNull(entries.get(name)), Use.CONSTANT, names)));
        scope.parameterRules().putAll(pending);
        while (!pending.isEmpty()) {
            resolveFirst();
        }
        values.forEach(scope::define);
    }

    /** Whether a parameter or a field may have this name; if not, that is reported. */
    public static boolean isAvailable(String name, Value place, Set<String> taken) {
        if (Formula.isFreeName(name) && !taken.contains(name)) {
            return true;
        }
        place.invalid(
                Formula.isFreeName(name + "_1")
                        ? Words.quoted(name) + " already has a meaning in formulas. Choose another name, such as "
                                + Words.quoted(name + "_1") + "."
                        : Words.quoted(name)
                                + " cannot be written in a formula. Start with a letter, and go on with letters, digits and _.");
        return false;
    }

    /** Reports a name that is to be varied, if it is not a parameter. */
    public static void require(String name, Value place, Scope scope) {
        if (!scope.isParameter(name) && scope.names().sure()) {
            place.fault(
                    Fault.Code.UNKNOWN_KEY,
                    Words.quoted(name) + " is not one of the spec's 'parameters'. "
                            + Hints.forChoice(
                                    name, List.copyOf(scope.parameterRules().keySet()))
                            + "Give it there with a value, and use its name wherever that value should vary.");
        }
    }

    /** Evaluates the first pending parameter, after those that it needs. */
    private void resolveFirst() {
        Deque<String> path =
                new ArrayDeque<>(List.of(pending.keySet().iterator().next()));
        while (!path.isEmpty()) {
            String name = path.element();
            Formula formula = Objects.requireNonNull(pending.get(name));
            Optional<String> needed =
                    formula.variables().stream().filter(pending::containsKey).findFirst();
            if (needed.isPresent() && !path.contains(needed.get())) {
                path.push(needed.get());
                continue;
            }
            Value place = Objects.requireNonNull(entries.get(name));
            needed.ifPresent(other -> place.invalid(Words.quoted(name) + " is defined by itself"
                    + (other.equals(name) ? "" : ", by way of " + Words.quoted(other)) + ". Give it a number."));
            values.put(name, needed.isPresent() ? Double.NaN : evaluate(formula, place));
            pending.remove(path.pop());
        }
    }

    private double evaluate(Formula formula, Value place) {
        List<String> inputs = List.copyOf(formula.variables());
        double[] arguments = inputs.stream()
                .mapToDouble(input -> values.getOrDefault(input, Double.NaN))
                .toArray();
        if (formula.equals(Scope.FAULTY) || Arrays.stream(arguments).anyMatch(Double::isNaN)) {
            return Double.NaN;
        }
        return Scope.finite(place, Formula.constant(formula.atPoints(inputs).at(arguments)))
                .constantValue()
                .orElseThrow();
    }
}
