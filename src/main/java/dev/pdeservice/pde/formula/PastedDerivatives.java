package dev.pdeservice.pde.formula;

import dev.pdeservice.pde.formula.Token.Kind;
import dev.pdeservice.pde.formula.tree.Expression;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads derivatives as papers print them, and turns them into calls of the {@link Dialect}. */
record PastedDerivatives(Parser parser) {
    private static final String FORMS = "Write ∂u/∂t, ∂²u/∂x², ∂²u/∂x∂y or ∂/∂x(…); or u_t, u_xx and u_xy.";
    private static final int HIGHEST_ORDER = 4;

    /** After ∇: a gradient, ∇·, ∇² or ∇⁴. */
    Expression nabla(Token sign) {
        if (parser.take("*")) {
            return apply(sign, List.of("div"), operand());
        }
        int order = order();
        if (order == 3) {
            throw sign.fault("∇ may be raised to 2 or 4. For a third derivative write grad(lap(u)).");
        }
        return apply(sign, order == 4 ? List.of("lap", "lap") : List.of(order == 2 ? "lap" : "grad"), operand());
    }

    /** After ∂: a quotient with its operand above the line or behind it, or ∂_t u. */
    Expression partial(Token sign) {
        if (parser.peek().kind() == Kind.NAME && parser.peek().text().startsWith("_")) {
            return subscript(parser.next(), null);
        }
        int order = order();
        Expression above = parser.peek().is("/") ? null : operand();
        if (!parser.take("/")) {
            throw sign.fault("this derivative is incomplete. " + FORMS);
        }
        List<String> functions = new ArrayList<>();
        while (functions.size() < order && parser.take("∂") && parser.peek().kind() == Kind.NAME) {
            String axis = parser.next().text();
            for (int count = order(); count > 0; count--) {
                functions.add("∂" + axis);
            }
        }
        if (functions.size() != order) {
            throw sign.fault("the orders above and below the line differ. " + FORMS);
        }
        return apply(sign, functions, above == null ? operand() : above);
    }

    /** A subscript such as _xx, of what stands before it or else of what follows. */
    Expression subscript(Token letters, @Nullable Expression before) {
        if (letters.text().length() < 2 || letters.text().length() > 1 + HIGHEST_ORDER) {
            throw letters.fault("a subscript has one to four letters, each t or an axis, as in (u^2)_x.");
        }
        List<String> functions = letters.text()
                .substring(1)
                .chars()
                .mapToObj(letter -> "∂" + (char) letter)
                .toList();
        return apply(letters, functions, before == null ? operand() : before);
    }

    private int order() {
        if (parser.peek().kind() != Kind.SUPERSCRIPT && !parser.take("^")) {
            return 1;
        }
        Token power = parser.next();
        if (!power.text().matches("[1-" + HIGHEST_ORDER + "]")) {
            throw power.fault("the order of a derivative is a whole number from 1 to " + HIGHEST_ORDER + ".");
        }
        return Integer.parseInt(power.text());
    }

    private Expression operand() {
        Expression operand = parser.nested(parser::atom);
        if (parser.peek().is("^") || parser.peek().kind() == Kind.SUPERSCRIPT) {
            throw parser.peek().fault("this power could be inside the derivative or outside it. Add brackets.");
        }
        return operand;
    }

    private Expression apply(Token sign, List<String> functions, Expression operand) {
        Expression result = operand;
        for (String function : functions) {
            result = parser.inDialect(sign, function, List.of(result));
        }
        return result;
    }
}
