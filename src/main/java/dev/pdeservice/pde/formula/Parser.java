package dev.pdeservice.pde.formula;

import dev.pdeservice.pde.formula.Token.Kind;
import dev.pdeservice.pde.formula.tree.Algebra;
import dev.pdeservice.pde.formula.tree.Builtin;
import dev.pdeservice.pde.formula.tree.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Recursive descent, one method for each level of binding: or, and, not, comparison, sum, product, sign, power, atom.
 * Only nesting recurses, and its depth is bounded.
 */
final class Parser {
    /** What any thread's stack holds, whatever limit is asked for. */
    static final int DEEPEST = 200;

    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");
    private static final String DECIMAL_POINT = "Write decimals with a point, as in 0.5, and no thousands separator.";

    private final List<Token> tokens;
    private final int maxDepth;
    private Vocabulary vocabulary;
    private int position;
    private int depth;

    private Parser(List<Token> tokens, Vocabulary vocabulary, int maxDepth) {
        this.tokens = tokens;
        this.vocabulary = vocabulary;
        this.maxDepth = Math.min(maxDepth, DEEPEST);
    }

    static Expression parse(String text, Vocabulary vocabulary, int maxLength, int maxDepth) {
        if (text.length() > maxLength) {
            throw FormulaException.tooLarge(
                    maxLength + 1,
                    "the formula has " + text.length() + " characters, and the limit on formula length is " + maxLength
                            + ". Shorten it, or give a table.");
        }
        Parser parser = new Parser(Lexer.tokens(text, vocabulary.dialect().hasCalculus()), vocabulary, maxDepth);
        Expression whole = parser.disjunction();
        if (parser.peek().kind() != Kind.END) {
            throw parser.unexpected();
        }
        return whole;
    }

    private Expression disjunction() {
        Expression result = conjunction();
        while (take("or")) {
            result = Algebra.call(Builtin.OR, result, conjunction());
        }
        return result;
    }

    private Expression conjunction() {
        Expression result = negation();
        while (take("and")) {
            result = Algebra.call(Builtin.AND, result, negation());
        }
        return result;
    }

    private Expression negation() {
        return take("not") ? Algebra.call(Builtin.NOT, nested(this::negation)) : comparison();
    }

    /** {@code a < x <= b} is {@code a < x and x <= b}. */
    private Expression comparison() {
        Expression left = sum();
        Token first = peek();
        if (!COMPARISONS.contains(first.text())) {
            return left;
        }
        Expression all = Algebra.ONE;
        while (COMPARISONS.contains(peek().text())) {
            Token sign = next();
            if (!sign.equals(first)
                    && (sign.is("!=") || sign.text().charAt(0) != first.text().charAt(0))) {
                throw sign.fault("a chain of comparisons must run one way, as in a < x <= b. Join others with 'and'.");
            }
            Expression right = sum();
            if (isArray(left) || isArray(right)) {
                throw sign.fault("only numbers can be compared. Take a length with sqrt(dot(v, v)).");
            }
            all = Algebra.call(Builtin.AND, all, compare(sign.text(), left, right));
            left = right;
        }
        return all;
    }

    private static Expression compare(String sign, Expression left, Expression right) {
        return switch (sign) {
            case "<" -> Algebra.call(Builtin.LESS, left, right);
            case "<=" -> Algebra.call(Builtin.AT_MOST, left, right);
            case ">" -> Algebra.call(Builtin.LESS, right, left);
            case ">=" -> Algebra.call(Builtin.AT_MOST, right, left);
            case "==" -> Algebra.call(Builtin.EQUAL, left, right);
            default -> Algebra.call(Builtin.UNEQUAL, left, right);
        };
    }

    private Expression sum() {
        Expression result = product();
        while (peek().is("+") || peek().is("-")) {
            Token sign = next();
            result = call(sign, sign.is("+") ? Builtin.ADD : Builtin.SUBTRACT, List.of(result, product()));
        }
        return result;
    }

    private Expression product() {
        Expression result = signed();
        while (peek().is("*") || peek().is("/") || peek().is("∇") || peek().is("∂")) {
            // Papers write k∇u with no sign between.
            Token sign = peek().is("*") || peek().is("/") ? next() : peek();
            result = call(sign, sign.is("/") ? Builtin.DIVIDE : Builtin.MULTIPLY, List.of(result, signed()));
        }
        return result;
    }

    private Expression signed() {
        if (peek().is("-")) {
            return call(next(), Builtin.NEGATE, List.of(nested(this::signed)));
        }
        return take("+") ? nested(this::signed) : power();
    }

    private Expression power() {
        Expression base = atom();
        if (peek().kind() == Kind.SUPERSCRIPT) {
            base = call(peek(), Builtin.POW, List.of(base, number(next())));
        }
        return peek().is("^") ? call(next(), Builtin.POW, List.of(base, nested(this::signed))) : base;
    }

    private Expression call(Token token, Builtin builtin, List<Expression> arguments) {
        return arguments.stream().anyMatch(Parser::isArray)
                ? inDialect(token, builtin.symbol(), arguments)
                : Algebra.call(builtin, arguments);
    }

    private static boolean isArray(Expression value) {
        return value instanceof Expression.Variable variable && variable.name().startsWith(Dialect.ARRAY);
    }

    Expression inDialect(Token token, String function, List<Expression> arguments) {
        List<Formula> given = arguments.stream().map(Formula::new).toList();
        return placing(token, () -> vocabulary.dialect().call(function, given)).root();
    }

    /** Gives the dialect's objections a token's column. */
    private static <T> T placing(Token token, Supplier<T> question) {
        try {
            return question.get();
        } catch (Dialect.Objection objection) {
            String detail = String.valueOf(objection.getMessage());
            FormulaException placed =
                    objection.isTooLarge() ? FormulaException.tooLarge(token.column(), detail) : token.fault(detail);
            placed.initCause(objection);
            throw placed;
        }
    }

    private Expression value(Token name) {
        return placing(name, () -> vocabulary.dialect().value(name.text()))
                .map(Formula::root)
                .orElseGet(() -> vocabulary.value(name));
    }

    /** What stands between a bracket that has been read and the one that closes it. */
    private List<Expression> list(Token open) {
        return list(open, index -> nested(this::disjunction));
    }

    private List<Expression> arguments(String function) {
        Vocabulary outer = vocabulary;
        return list(
                next(),
                index -> outer.dialect()
                        .ofArgument(function, index)
                        .map(dialect -> {
                            vocabulary = outer.in(dialect);
                            Expression argument = nested(this::disjunction);
                            vocabulary = outer;
                            return argument;
                        })
                        .orElseGet(this::name));
    }

    private Expression name() {
        Token token = next();
        if (token.kind() == Kind.SYMBOL
                || token.kind() == Kind.END
                || !(peek().is(",") || peek().is(")") || peek().kind() == Kind.END)) {
            throw token.fault("a name must stand here. Put it in single quotes if it has spaces or signs: 'hot spot'.");
        }
        return new Expression.Variable(token.text());
    }

    private List<Expression> list(Token open, IntFunction<Expression> item) {
        List<Expression> items = new ArrayList<>();
        while (items.isEmpty() ? !peek().is(")") : take(",")) {
            items.add(item.apply(items.size()));
        }
        close(open);
        return items;
    }

    Expression atom() {
        Token token = next();
        if (token.kind() == Kind.NUMBER) {
            return number(token);
        }
        if (token.kind() == Kind.NAME) {
            if (peek().is("(") && vocabulary.tables().containsKey(token.text())) {
                return lookUp(token, Objects.requireNonNull(vocabulary.tables().get(token.text())));
            }
            if (peek().is("(")
                    && !vocabulary.hasValue(token.text())
                    && vocabulary.dialect().hasFunction(token.text())) {
                return subscripted(inDialect(token, token.text(), arguments(token.text())));
            }
            return peek().is("(") ? subscripted(function(token)) : value(token);
        }
        if (token.is("[")) {
            return inDialect(token, Dialect.LIST, list(token));
        }
        if (token.is("∇") || token.is("∂")) {
            PastedDerivatives pasted = new PastedDerivatives(this);
            return token.is("∇") ? pasted.nabla(token) : pasted.partial(token);
        }
        if (token.is("(")) {
            Expression inside = nested(this::disjunction);
            close(token);
            return subscripted(inside);
        }
        if (token.kind() != Kind.END) {
            throw token.fault("a number, a name or '(' must come before '" + token.shown() + "'.");
        }
        throw token.fault(
                position == 1
                        ? "the formula is empty. Give a number, or a formula such as sin(pi*x)."
                        : "the formula ends early. A number, a name or '(' must follow.");
    }

    /** A bracket may be followed by a derivative's subscript, as in (u^2)_x. */
    private Expression subscripted(Expression bracket) {
        boolean follows = peek().kind() == Kind.NAME && peek().text().startsWith("_");
        return follows && vocabulary.dialect().hasCalculus()
                ? new PastedDerivatives(this).subscript(next(), bracket)
                : bracket;
    }

    private static Expression number(Token token) {
        double value = Double.parseDouble(token.text());
        if (Double.isInfinite(value)) {
            throw token.fault(token.shown() + " is too large. Numbers end at about 1.8e308.");
        }
        return Algebra.number(value);
    }

    private Expression function(Token name) {
        Builtin function = vocabulary.function(name);
        Token open = next();
        List<Expression> arguments = new ArrayList<>();
        boolean decimalComma = false;
        do {
            arguments.add(nested(this::disjunction));
            decimalComma |= atDecimalComma();
        } while (take(","));
        close(open);
        if ((function == Builtin.MIN || function == Builtin.MAX) && arguments.size() > 2) {
            return arguments.stream()
                    .reduce((a, b) -> Algebra.call(function, a, b))
                    .orElseThrow();
        }
        if (arguments.size() != function.arity()) {
            String form = function == Builtin.IF ? "condition, a, b" : (function.arity() == 1 ? "x" : "a, b");
            throw name.fault(name.text() + " takes " + function.arity()
                    + (function.arity() == 1 ? " argument" : " arguments") + ", not " + arguments.size() + ": "
                    + name.text() + "(" + form + ")." + (decimalComma ? " " + DECIMAL_POINT : ""));
        }
        return call(name, function, arguments);
    }

    private Expression lookUp(Token name, Table table) {
        List<Expression> arguments = list(next());
        if (arguments.size() != table.arity()) {
            throw name.fault("the table " + name.shown() + " takes " + table.arity()
                    + (table.arity() == 1 ? " argument" : " arguments") + ", not " + arguments.size() + ".");
        }
        return table.call(arguments);
    }

    private void close(Token open) {
        String bracket = open.is("[") ? "]" : ")";
        if (peek().kind() == Kind.END) {
            throw open.fault("this bracket is never closed. Add '" + bracket + "'.");
        }
        if (!take(bracket)) {
            throw unexpected();
        }
    }

    /** Explains a token that follows a complete value but is no operator. */
    private FormulaException unexpected() {
        Token token = peek();
        Token before = tokens.get(position - 1);
        if (token.is(",")) {
            return token.fault("a comma only separates a function's arguments. " + DECIMAL_POINT);
        }
        if (token.is(")") || token.is("]")) {
            return token.fault("this bracket closes nothing. Remove it, or add '(' before it.");
        }
        if (token.is("not") || token.kind() == Kind.SUPERSCRIPT) {
            return token.fault("an operator must come before '" + token.shown() + "'.");
        }
        String product = before.shown() + "*" + token.shown();
        boolean mayBeUnit = before.kind() == Kind.NUMBER
                && token.kind() == Kind.NAME
                && !vocabulary.hasValue(token.text())
                && !Vocabulary.FUNCTIONS.containsKey(token.text());
        if (mayBeUnit) {
            return token.fault("if '" + token.shown() + "' is a unit, leave it out and give every number in one "
                    + "consistent set of units. If it is a factor, write " + product + ".");
        }
        if (before.kind() == Kind.NUMBER && token.kind() == Kind.NUMBER) {
            return token.fault("two numbers have no operator between them. " + DECIMAL_POINT);
        }
        return token.fault("an operator is missing. To multiply, write " + product + ".");
    }

    private boolean atDecimalComma() {
        return peek().is(",")
                && tokens.get(position - 1).kind() == Kind.NUMBER
                && tokens.get(position + 1).kind() == Kind.NUMBER
                && tokens.get(position + 1).column() == peek().column() + 1;
    }

    Expression nested(Supplier<Expression> part) {
        if (++depth > maxDepth) {
            throw FormulaException.tooLarge(
                    peek().column(),
                    "the formula is nested deeper than the limit on formula depth, " + maxDepth
                            + ". Flatten it, or give a table.");
        }
        Expression result = part.get();
        depth--;
        return result;
    }

    Token peek() {
        return tokens.get(Math.min(position, tokens.size() - 1));
    }

    Token next() {
        Token token = peek();
        position++;
        return token;
    }

    boolean take(String symbol) {
        boolean found = peek().is(symbol);
        position += found ? 1 : 0;
        return found;
    }
}
