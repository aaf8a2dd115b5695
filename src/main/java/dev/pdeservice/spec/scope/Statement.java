package dev.pdeservice.spec.scope;

import static dev.pdeservice.pde.model.Fault.Code.BAD_FORMULA;

import dev.pdeservice.pde.formula.Dialect;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.spec.tree.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Text of the form left = right: an equation, or one condition. Each side is read with the rest of the text blanked, so
 * that faults keep their columns.
 *
 * @param from where it starts in the text of its place, and {@code to} where it ends
 */
public record Statement(Value place, int from, int to) {
    private static final Pattern EQUALS = Pattern.compile("(?<![<>=!])=(?!=)");

    /** The statements that semicolons join. */
    public static List<Statement> in(Value place) {
        String text = place.node().asString();
        List<Statement> parts = new ArrayList<>();
        for (int from = 0; from <= text.length(); ) {
            int found = text.indexOf(';', from);
            int to = found < 0 ? text.length() : found;
            if (!text.substring(from, to).isBlank() || (found < 0 && parts.isEmpty())) {
                parts.add(new Statement(place, from, to));
            }
            from = to + 1;
        }
        return parts;
    }

    /**
     * The right side less the left; empty at a fault.
     *
     * @param normal the outward normal, if it is a condition
     * @param example what to suggest if it has no equals sign
     */
    public Optional<Formula> residual(Scope scope, @Nullable List<Formula> normal, String example) {
        Matcher sign = EQUALS.matcher(place.node().asString()).region(from, to);
        if (place.node().asString().strip().matches("[\\w-]*")) {
            place.expected(example);
            return Optional.empty();
        }
        if (!sign.find()) {
            place.fault(BAD_FORMULA, "At column " + (from + 1) + ": this has no '='. Give " + example + ".");
            return Optional.empty();
        }
        int at = sign.start();
        if (sign.find()) {
            place.fault(
                    BAD_FORMULA,
                    "At column " + (sign.start() + 1) + ": this is a second '='. "
                            + (normal == null
                                    ? "Give one equation for each field, and compare with ==."
                                    : "Join two conditions with ';'."));
            return Optional.empty();
        }
        Formula left = side(scope, from, at, normal);
        Formula right = side(scope, at + 1, to, normal);
        if (left.equals(Scope.FAULTY) || right.equals(Scope.FAULTY)) {
            return Optional.empty();
        }
        Formula residual = right.minus(left);
        scope.lumped().noteRates(residual, place);
        return Optional.of(residual);
    }

    private Formula side(Scope scope, int start, int end, @Nullable List<Formula> normal) {
        String text = place.node().asString().substring(start, end);
        Formula side = scope.calculus(place, " ".repeat(start) + text, normal);
        if (side.variables().stream().anyMatch(name -> name.startsWith(Dialect.ARRAY))) {
            int column = end - text.stripLeading().length() + 1;
            place.fault(
                    BAD_FORMULA,
                    "At column " + column + ": each side must be a number, and this one is a vector. Make a number"
                            + " of it with div or dot, or give each component a field of its own.");
            return Scope.FAULTY;
        }
        return side;
    }
}
