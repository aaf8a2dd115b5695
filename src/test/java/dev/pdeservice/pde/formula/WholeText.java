package dev.pdeservice.pde.formula;

import dev.pdeservice.pde.formula.tree.Call;
import dev.pdeservice.pde.formula.tree.Expression;
import dev.pdeservice.pde.formula.tree.Expression.Constant;
import dev.pdeservice.pde.formula.tree.Expression.Variable;
import dev.pdeservice.pde.formula.tree.Walk;
import java.util.List;

/** Writes a formula of any length so that a spec can hold it. {@link Formula#toString} cuts long ones short. */
public final class WholeText {
    private WholeText() {}

    public static String of(Formula formula) {
        return Walk.fold(formula.root(), WholeText::text);
    }

    private static String text(Expression node, List<String> arguments) {
        if (node instanceof Constant constant) {
            return constant.value() < 0 ? "(" + constant.value() + ")" : Double.toString(constant.value());
        }
        if (node instanceof Variable variable) {
            return variable.name();
        }
        String symbol = ((Call) node).operation().symbol();
        if (Character.isLetter(symbol.charAt(0)) && !List.of("and", "or", "not").contains(symbol)) {
            return symbol + "(" + String.join(", ", arguments) + ")";
        }
        String left = arguments.size() == 1 ? "" : arguments.get(0) + " ";
        return "(" + left + symbol + " " + arguments.get(arguments.size() - 1) + ")";
    }
}
