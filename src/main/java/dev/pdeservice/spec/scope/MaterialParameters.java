package dev.pdeservice.spec.scope;

import static dev.pdeservice.pde.model.Fault.Code.TOO_LARGE;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.spec.tree.Hints;
import dev.pdeservice.spec.tree.Use;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The parameters that one field's materials set, each as a formula that chooses by place. One that is computed from
 * those, as alpha = k/(rho*c) is, follows them.
 */
final class MaterialParameters {
    /** Parameters that differ by place, times materials. */
    static final int MOST_CHOICES = 20_000;

    private final Scope scope;

    /** For each parameter, those whose own formulas use it. */
    private final Map<String, List<String>> users = new HashMap<>();

    private MaterialParameters(Scope scope) {
        this.scope = scope;
        scope.parameterRules()
                .forEach((name, rule) -> rule.variables()
                        .forEach(input -> users.computeIfAbsent(input, key -> new ArrayList<>())
                                .add(name)));
    }

    static Map<String, Formula> of(Value materials, Scope scope) {
        int count = materials.node().isArray() ? materials.node().size() : 0;
        boolean any = count > 0
                && count <= scope.limits().materials()
                && materials.node().valueStream().anyMatch(each -> each.has("parameters"));
        return any ? new MaterialParameters(scope).read(materials, count) : Map.of();
    }

    private Map<String, Formula> read(Value materials, int count) {
        Map<String, Formula> piecewise = new LinkedHashMap<>();
        int choices = 0;
        for (int index = 0; index < count; index++) {
            Value material = materials.get(index);
            Map<String, Formula> own = valuesIn(material.get("parameters"));
            own.keySet().forEach(name -> piecewise.putIfAbsent(name, global(name)));
            choices += piecewise.size();
            if (choices > MOST_CHOICES) {
                materials.fault(
                        TOO_LARGE,
                        "The limit on materials times the parameters that they change is " + MOST_CHOICES
                                + ". Give fewer.");
                return Map.of();
            }
            if (!piecewise.isEmpty() && material.node().isObject()) {
                Formula where = scope.region(material.get("where")).formula();
                piecewise.replaceAll(
                        (name, under) -> Formula.choose(where, own.getOrDefault(name, global(name)), under));
            }
        }
        return piecewise;
    }

    private Formula global(String name) {
        return Formula.constant(scope.parameter(name));
    }

    private Map<String, Formula> valuesIn(Value given) {
        Set<String> known = scope.parameterRules().keySet();
        Map<String, Formula> rules = new HashMap<>();
        given.entries("an object such as {\"k\": 0.04}", scope.limits().parameters(), "parameters")
                .forEach((name, value) -> {
                    if (known.contains(name)) {
                        rules.put(name, scope.formula(value, Use.COEFFICIENT, known));
                    } else if (scope.names().sure()) {
                        value.fault(
                                Fault.Code.UNKNOWN_KEY,
                                Words.quoted(name) + " is not one of the spec's 'parameters'. "
                                        + Hints.forChoice(name, List.copyOf(known))
                                        + "Give it there first, with its value outside the materials.");
                    }
                });
        Deque<String> changed = new ArrayDeque<>(rules.keySet());
        while (!changed.isEmpty()) {
            for (String user : users.getOrDefault(changed.pop(), List.of())) {
                if (rules.putIfAbsent(
                                user,
                                Objects.requireNonNull(scope.parameterRules().get(user)))
                        == null) {
                    changed.push(user);
                }
            }
        }
        Map<String, Formula> values = new HashMap<>();
        List.copyOf(rules.keySet()).forEach(name -> evaluate(name, rules, values));
        return values;
    }

    /** A rule is taken out while it is evaluated, so that in k = 2*k the second is the value outside. */
    private Formula evaluate(String name, Map<String, Formula> rules, Map<String, Formula> values) {
        Formula rule = rules.remove(name);
        if (rule != null) {
            Map<String, Formula> inputs = new HashMap<>();
            rule.variables().stream()
                    .filter(scope::isParameter)
                    .forEach(input -> inputs.put(input, evaluate(input, rules, values)));
            values.put(name, rule.with(inputs));
        }
        return values.getOrDefault(name, global(name));
    }
}
