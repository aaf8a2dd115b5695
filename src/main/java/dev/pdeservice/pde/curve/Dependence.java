package dev.pdeservice.pde.curve;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a formula depends on one variable, as far as its form tells.
 *
 * @param degree as a polynomial; infinite if it is none
 * @param gentle whether it is made of polynomials, plain exponentials and sines, which can hide no narrow peak
 * @param bends whether it may jump, have a corner, or have a root's infinite slope
 * @param poles formulas at whose zeros it may be infinite
 */
public record Dependence(double degree, boolean gentle, boolean bends, List<Formula> poles) {
    private static final double NO_POLYNOMIAL = Double.POSITIVE_INFINITY;
    private static final Dependence NONE = new Dependence(0, true, false, List.of());
    private static final Dependence ITSELF = new Dependence(1, true, false, List.of());
    private static final List<String> BENDING =
            List.of("<", "<=", "sign", "floor", "ceil", "mod", "abs", "min", "max", "table");

    public static Dependence of(Formula formula, String variable) {
        if (!formula.uses(variable)) {
            return NONE;
        }
        return Forms.fold(formula, (part, below) -> {
            if (below.isEmpty()) {
                return part.uses(variable) ? ITSELF : NONE;
            }
            return below.stream().allMatch(NONE::equals) ? NONE : combined(part, below, variable);
        });
    }

    /** Whether a tangent can mislead Newton's method however near it is to the answer. */
    public boolean isRough() {
        return bends || !poles.isEmpty();
    }

    private static Dependence combined(Formula part, List<Dependence> below, String variable) {
        String operation = part.operation();
        Dependence first = below.get(0);
        double degree = switch (operation) {
            case "+", "-" ->
                below.stream().mapToDouble(Dependence::degree).max().orElseThrow();
            case "*" -> first.degree + below.get(1).degree;
            case "/" -> below.get(1).degree == 0 ? first.degree : NO_POLYNOMIAL;
            case "if" -> first.degree == 0 ? Math.max(below.get(1).degree, below.get(2).degree) : NO_POLYNOMIAL;
            default -> NO_POLYNOMIAL;
        };
        boolean keepsGentle = switch (operation) {
            case "+", "-", "*" -> true;
            case "/" -> below.get(1).degree == 0;
            case "if" -> first.degree == 0;
            case "exp", "sin", "cos" -> first.degree <= 1;
            default -> false;
        };
        // An Arrhenius factor exp(−E/u) fades away at the pole of its exponent.
        Stream<Formula> inherited =
                operation.equals("exp") ? Stream.of() : below.stream().flatMap(b -> b.poles.stream());
        Stream<Formula> own = operation.equals("/") ? factors(part.operands().get(1), variable) : Stream.of();
        return new Dependence(
                degree,
                keepsGentle && below.stream().allMatch(Dependence::gentle),
                BENDING.contains(operation)
                        || (Forms.isRoot(part) && mayVanish(part.operands().get(0)))
                        || below.stream().anyMatch(Dependence::bends),
                Stream.concat(inherited, own).distinct().toList());
    }

    /** The factors of a divisor, since a square such as (1 + u)² is zero without changing sign. */
    private static Stream<Formula> factors(Formula divisor, String variable) {
        return Forms.<List<Formula>>fold(
                        divisor,
                        (part, below) -> part.operation().equals("*")
                                ? below.stream()
                                        .flatMap(List::stream)
                                        .distinct()
                                        .toList()
                                : List.of(part))
                .stream()
                .filter(factor -> factor.uses(variable) && mayVanish(factor));
    }

    static boolean mayBeNegative(Formula formula) {
        return boundsOf(formula).low() < 0;
    }

    static boolean mayVanish(Formula formula) {
        Interval bounds = boundsOf(formula);
        return bounds.low() <= 0 && bounds.high() >= 0;
    }

    private static Interval boundsOf(Formula formula) {
        List<String> names = List.copyOf(formula.variables());
        double[] low = new double[names.size()];
        double[] high = new double[names.size()];
        Arrays.fill(low, -Approximant.LARGEST);
        Arrays.fill(high, Approximant.LARGEST);
        return formula.atPoints(names).over(low, high);
    }
}
