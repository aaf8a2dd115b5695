package dev.pdeservice.pde.formula.tree;

import dev.pdeservice.pde.formula.tree.Expression.Constant;
import dev.pdeservice.pde.formula.tree.Expression.Variable;
import java.util.List;
import java.util.stream.Collectors;

/** Writes an expression with the brackets that it needs. A long one is cut short with an ellipsis. */
public final class Printer {
    private static final int LONGEST = 500;

    private Printer() {}

    /** From the loosest to the tightest. */
    private enum Binding {
        OR,
        AND,
        NOT,
        COMPARISON,
        SUM,
        PRODUCT,
        SIGN,
        ATOM
    }

    private record Text(String text, Binding binding) {
        Text {
            text = text.length() > LONGEST ? text.substring(0, LONGEST) + "…" : text;
        }

        String bracketedIf(boolean needed) {
            return needed ? "(" + text + ")" : text;
        }
    }

    public static String print(Expression root) {
        return Walk.fold(root, Printer::text).text();
    }

    private static Text text(Expression node, List<Text> arguments) {
        if (node instanceof Constant constant) {
            String digits = Double.toString(constant.value()).replaceFirst("\\.0(?=E|$)", "");
            return new Text(digits, constant.value() < 0 ? Binding.SIGN : Binding.ATOM);
        }
        if (node instanceof Variable variable) {
            return new Text(variable.name(), Binding.ATOM);
        }
        Operation operation = ((Call) node).operation();
        if (operation instanceof LumpedValue) {
            return new Text(operation.symbol(), Binding.ATOM);
        }
        Binding binding = operation instanceof Builtin builtin ? bindingOf(builtin) : Binding.ATOM;
        String symbol = operation.symbol();
        if (binding == Binding.ATOM) {
            return new Text(
                    arguments.stream().map(Text::text).collect(Collectors.joining(", ", symbol + "(", ")")), binding);
        }
        Text last = arguments.get(arguments.size() - 1);
        String right = last.bracketedIf(last.binding().compareTo(binding) <= 0);
        if (arguments.size() == 1) {
            return new Text(symbol + (binding == Binding.NOT ? " " : "") + right, binding);
        }
        int order = arguments.get(0).binding().compareTo(binding);
        String left = arguments.get(0).bracketedIf(order < 0 || (order == 0 && binding == Binding.COMPARISON));
        return new Text(left + (binding == Binding.PRODUCT ? symbol : " " + symbol + " ") + right, binding);
    }

    private static Binding bindingOf(Builtin builtin) {
        return switch (builtin) {
            case OR -> Binding.OR;
            case AND -> Binding.AND;
            case NOT -> Binding.NOT;
            case LESS, AT_MOST, EQUAL, UNEQUAL -> Binding.COMPARISON;
            case ADD, SUBTRACT -> Binding.SUM;
            case MULTIPLY, DIVIDE, CHAIN -> Binding.PRODUCT;
            case NEGATE -> Binding.SIGN;
            default -> Binding.ATOM;
        };
    }
}
