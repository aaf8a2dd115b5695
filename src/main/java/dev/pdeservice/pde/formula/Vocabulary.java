package dev.pdeservice.pde.formula;

import dev.pdeservice.pde.formula.tree.Algebra;
import dev.pdeservice.pde.formula.tree.Builtin;
import dev.pdeservice.pde.formula.tree.Expression;
import dev.pdeservice.pde.formula.tree.Expression.Variable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names that a formula may use, and what to say of the others. */
record Vocabulary(Set<String> variables, Map<String, Double> constants, Map<String, Table> tables, Dialect dialect) {
    static final Map<String, Builtin> FUNCTIONS = functions();
    static final Map<String, Double> NUMBERS = Map.of("pi", Math.PI, "e", Math.E);

    private static final int MOST_LISTED = 20;

    private static Map<String, Builtin> functions() {
        Map<String, Builtin> functions = new LinkedHashMap<>();
        Stream.of(Builtin.values()).filter(Builtin::isFunction).forEach(f -> functions.put(f.symbol(), f));
        functions.put("ln", Builtin.LOG);
        return Collections.unmodifiableMap(functions);
    }

    Vocabulary in(Dialect other) {
        return new Vocabulary(variables, constants, tables, other);
    }

    boolean hasValue(String name) {
        return variables.contains(name) || constants.containsKey(name) || NUMBERS.containsKey(name);
    }

    Expression value(Token token) {
        String name = token.text();
        if (variables.contains(name)) {
            return new Variable(name);
        }
        Double number = constants.getOrDefault(name, NUMBERS.get(name));
        if (number != null) {
            return Algebra.number(number);
        }
        if (tables.containsKey(name)) {
            throw token.fault(name + " is a table, and needs its argument in brackets, as in " + name + "(t).");
        }
        if (FUNCTIONS.containsKey(name)) {
            throw token.fault(
                    name + " needs its argument in brackets: " + name + "(x), and " + name + "(x)^2 for its square.");
        }
        List<String> known = Stream.of(variables, constants.keySet(), NUMBERS.keySet())
                .flatMap(names -> names.stream().sorted())
                .toList();
        throw FormulaException.unknown(
                token.column(),
                name,
                "'" + token.shown() + "' is not known. The names here are "
                        + known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                        + (known.size() > MOST_LISTED ? " and more." : "."));
    }

    Builtin function(Token token) {
        String name = token.text();
        Builtin function = FUNCTIONS.get(name);
        if (function != null) {
            return function;
        }
        if (hasValue(name)) {
            throw token.fault(token.shown() + " is not a function. To multiply, write " + token.shown() + "*(…).");
        }
        String own = tables.isEmpty()
                ? ""
                : tables.keySet().stream()
                        .limit(MOST_LISTED)
                        .collect(Collectors.joining(", ", "The tables are ", ". "));
        throw token.fault(
                "there is no function '" + token.shown() + "'. " + own + substitute(name.toLowerCase(Locale.ROOT)));
    }

    private static String substitute(String name) {
        String plain = name.replaceFirst("^arc", "a");
        if (FUNCTIONS.containsKey(plain)) {
            return "Write " + plain + ".";
        }
        return switch (name) {
            case "heaviside", "step" -> "Write if(x < 0, 0, 1).";
            case "where", "ifelse", "piecewise" -> "Write if(condition, a, b).";
            default -> "The functions are " + String.join(", ", FUNCTIONS.keySet()) + ".";
        };
    }
}
