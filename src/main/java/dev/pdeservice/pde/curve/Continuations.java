package dev.pdeservice.pde.curve;

import dev.pdeservice.pde.formula.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Rewrites formulas so that they are continuous in the unknowns, and have a value a little past the end of their range. */
public final class Continuations {
    private Continuations() {}

    /** A part after rewriting, and whether it is a condition that now takes values between 0 and 1. */
    private record Ramped(Formula formula, boolean partial) {}

    /**
     * Turns each jump into a steep ramp. A thermostat or a dead core then rests on the ramp, at the rate between the
     * two sides that holds it there. The value at the threshold itself is kept.
     *
     * @param width gives the ramp's width for the two sides of a comparison, or 0 to leave it a jump
     */
    public static Formula ramped(Formula formula, ToDoubleBiFunction<Formula, Formula> width) {
        return Forms.<Ramped>fold(formula, (part, below) -> ramped(part, below, width)).formula;
    }

    private static Ramped ramped(Formula part, List<Ramped> below, ToDoubleBiFunction<Formula, Formula> widths) {
        Formula[] operands = below.stream().map(Ramped::formula).toArray(Formula[]::new);
        String operation = part.operation();
        if (List.of("<", "<=", "sign").contains(operation)) {
            Formula right = operands.length == 2 ? operands[1] : Formula.constant(0);
            double width = widths.applyAsDouble(operands[0], right);
            if (width > 0) {
                String ramp = operation.equals("sign")
                        ? "min(1, max(-1, a0))"
                        : operation.equals("<") ? "min(1, max(0, -a0))" : "min(1, max(0, 1 - a0))";
                Formula level = operands[0].minus(right).dividedBy(Formula.constant(width));
                return new Ramped(Forms.of(ramp, level), part.isCondition());
            }
        }
        boolean partial = below.stream().anyMatch(Ramped::partial);
        Formula rebuilt = switch (partial ? operation : "") {
            case "and" -> Forms.of("if(a0 <= 0 or a1 <= 0, 0, a0*a1)", operands);
            case "or" -> Forms.of("if(a0 >= 1 or a1 >= 1, 1, a0 + a1 - a0*a1)", operands);
            case "not" -> Forms.of("1 - a0", operands);
            case "if" ->
                below.get(0).partial
                        ? Forms.of("if(a0 >= 1, a1, if(a0 <= 0, a2, a0*a1 + (1 - a0)*a2))", operands)
                        : part.withOperands(List.of(operands));
            default -> part.withOperands(List.of(operands));
        };
        return new Ramped(rebuilt, partial && part.isCondition());
    }

    /**
     * Takes the roots of anything that reads these variables from its magnitude, so that a coefficient is mirrored.
     *
     * @param floors gives the least value that the base of a root in a divisor may take, or 0 for as little as can be
     */
    public static Formula mirrored(Formula formula, List<String> variables, ToDoubleFunction<Formula> floors) {
        return withRootsOf("abs(a0)", formula, variables, floors);
    }

    /** Takes such roots as zero where they have no value, so that a source stops there. */
    public static Formula stopped(Formula formula, List<String> variables) {
        return withRootsOf("max(0, a0)", formula, variables, base -> 0);
    }

    /** Gives such roots the sign of their base, so that an amount such as √u goes on rising through zero. */
    public static Formula odd(Formula formula, List<String> variables) {
        return Forms.<Formula>fold(formula, (part, below) -> {
            Formula root = part.withOperands(below);
            if (!Forms.isRoot(root) || !below.get(0).usesAny(variables) || !Dependence.mayBeNegative(below.get(0))) {
                return root;
            }
            // Kept just off zero, where the slope would be infinite.
            List<Formula> operands = new ArrayList<>(below);
            operands.set(0, Forms.of("if(a0 < 0, -a0, a0) + a1", below.get(0), Formula.constant(Piece.TINY)));
            return Forms.of("if(a0 < 0, -a1, a1)", below.get(0), part.withOperands(operands));
        });
    }

    private static Formula withRootsOf(
            String defined, Formula formula, List<String> variables, ToDoubleFunction<Formula> floors) {
        if (!formula.usesAny(variables) || formula.parts().stream().noneMatch(Forms::isRoot)) {
            return formula;
        }
        Set<Formula> inDivisors = formula.parts().stream()
                .filter(part -> part.operation().equals("/"))
                .flatMap(part -> part.operands().get(1).parts().stream())
                .collect(Collectors.toSet());
        return Forms.<Formula>fold(formula, (part, below) -> {
            List<Formula> operands = new ArrayList<>(below);
            if (Forms.isRoot(part) && below.get(0).usesAny(variables) && Dependence.mayVanish(below.get(0))) {
                Formula base = Dependence.mayBeNegative(below.get(0)) ? Forms.of(defined, below.get(0)) : below.get(0);
                // A capacity of 1/√u stays finite this way, and its integral loses nothing that shows.
                boolean divides = inDivisors.contains(part)
                        || (below.size() == 2 && below.get(1).constantValue().orElseThrow() < 0);
                operands.set(
                        0,
                        divides
                                ? Forms.of(
                                        "max(a1, a0)",
                                        base,
                                        Formula.constant(Math.max(Piece.TINY, floors.applyAsDouble(base))))
                                : base);
            }
            return part.withOperands(operands);
        });
    }
}
