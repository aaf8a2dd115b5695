package dev.pdeservice.pde.curve;

import dev.pdeservice.pde.formula.Formula;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Takes formulas apart, and puts them together. */
final class Forms {
    private Forms() {}

    /** A result for a whole formula, from each part and the results for its operands. A shared part is visited once. */
    static <T> T fold(Formula formula, BiFunction<Formula, List<T>, T> rule) {
        Map<Formula, T> results = new HashMap<>();
        Function<Formula, T> resultOf = part -> results.computeIfAbsent(part, leaf -> rule.apply(leaf, List.of()));
        for (Formula part : formula.parts()) {
            results.put(
                    part,
                    rule.apply(part, part.operands().stream().map(resultOf).toList()));
        }
        return resultOf.apply(formula);
    }

    /** Text in which a0, a1 and so on stand for these formulas. */
    static Formula of(String text, Formula... operands) {
        Set<String> names =
                IntStream.range(0, operands.length).mapToObj(n -> "a" + n).collect(Collectors.toSet());
        return fold(
                Formula.parse(text, names, Map.of()),
                (Formula part, List<Formula> below) ->
                        below.isEmpty() && !part.variables().isEmpty()
                                ? operands[Integer.parseInt(part.toString().substring(1))]
                                : part.withOperands(below));
    }

    /** Whether it is a square root, or a power that has no value at a negative base. */
    static boolean isRoot(Formula part) {
        if (part.operation().equals("pow")) {
            double exponent = part.operands().get(1).constantValue().orElse(0);
            return exponent != Math.rint(exponent);
        }
        return part.operation().equals("sqrt");
    }
}
