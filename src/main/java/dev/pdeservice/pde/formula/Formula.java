package dev.pdeservice.pde.formula;

import dev.pdeservice.pde.formula.evaluation.RowCompiler;
import dev.pdeservice.pde.formula.evaluation.Tape;
import dev.pdeservice.pde.formula.evaluation.Uniform;
import dev.pdeservice.pde.formula.tree.Algebra;
import dev.pdeservice.pde.formula.tree.Builtin;
import dev.pdeservice.pde.formula.tree.Call;
import dev.pdeservice.pde.formula.tree.Derivatives;
import dev.pdeservice.pde.formula.tree.Expression;
import dev.pdeservice.pde.formula.tree.Expression.Constant;
import dev.pdeservice.pde.formula.tree.Expression.Variable;
import dev.pdeservice.pde.formula.tree.Knots;
import dev.pdeservice.pde.formula.tree.Lumped;
import dev.pdeservice.pde.formula.tree.LumpedValue;
import dev.pdeservice.pde.formula.tree.Printer;
import dev.pdeservice.pde.formula.tree.Samples;
import dev.pdeservice.pde.formula.tree.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable expression in named variables, with constants folded. A condition is 1 where it holds, 0 where it does
 * not, and NaN where it compares with NaN. Formulas of the same structure are equal.
 */
public final class Formula {
    /** In characters. */
    public static final int DEFAULT_MAX_LENGTH = 100_000;
    /** In nested brackets, calls, signs and powers. */
    public static final int DEFAULT_MAX_DEPTH = 100;

    private final Expression root;
    private volatile @Nullable Set<String> variables;

    /** Kept like the variables, since planning asks many things of each formula. */
    private volatile @Nullable List<Call> calls;

    Formula(Expression root) {
        this.root = root;
    }

    public static Formula constant(double value) {
        return new Formula(Algebra.number(value));
    }

    public static Formula variable(String name) {
        return new Formula(new Variable(name));
    }

    /**
     * Reads text that may use the given variables and named constants.
     *
     * @throws FormulaException if it is not such a formula
     */
    public static Formula parse(String text, Set<String> variables, Map<String, Double> constants) {
        return parse(text, variables, constants, DEFAULT_MAX_LENGTH, DEFAULT_MAX_DEPTH);
    }

    /** The same within other limits. A depth over 200 counts as 200. */
    public static Formula parse(
            String text, Set<String> variables, Map<String, Double> constants, int maxLength, int maxDepth) {
        return parse(text, variables, constants, Map.of(), Dialect.PLAIN, maxLength, maxDepth);
    }

    /** The same with named tables, which the text may call, and in a dialect. Not for other programs. */
    public static Formula parse(
            String text,
            Set<String> variables,
            Map<String, Double> constants,
            Map<String, Table> tables,
            Dialect dialect,
            int maxLength,
            int maxDepth) {
        Vocabulary vocabulary = new Vocabulary(variables, constants, tables, dialect);
        return new Formula(Parser.parse(text, vocabulary, maxLength, maxDepth));
    }

    /** Whether text can name a variable or a constant: it is one word, and formulas do not already know it. */
    public static boolean isFreeName(String name) {
        return Lexer.NAME.matcher(name).matches()
                && !Lexer.KEYWORDS.contains(name.toLowerCase(Locale.ROOT))
                && !Vocabulary.FUNCTIONS.containsKey(name)
                && !Vocabulary.NUMBERS.containsKey(name)
                && !name.equals("π");
    }

    /** Linear between points, flat beyond. */
    public static Formula table(String variable, double[] arguments, double[] values) {
        return sampled(List.of(variable), List.of(arguments), values);
    }

    /** Values on a grid, first axis fastest: exact at the nodes, multilinear between them, flat beyond. */
    public static Formula sampled(List<String> axes, List<double[]> nodes, double[] values) {
        return Table.linear(nodes, values).of(axes);
    }

    /** {@code if(condition, then, otherwise)}. The branch not taken may be NaN without harm. */
    public static Formula choose(Formula condition, Formula then, Formula otherwise) {
        return new Formula(Algebra.call(Builtin.IF, condition.root, then.root, otherwise.root));
    }

    public Formula plus(Formula other) {
        return new Formula(Algebra.add(root, other.root));
    }

    public Formula minus(Formula other) {
        return new Formula(Algebra.subtract(root, other.root));
    }

    public Formula times(Formula other) {
        return new Formula(Algebra.multiply(root, other.root));
    }

    public Formula dividedBy(Formula other) {
        return new Formula(Algebra.divide(root, other.root));
    }

    public Formula power(int exponent) {
        return new Formula(Algebra.call(Builtin.POW, root, Algebra.number(exponent)));
    }

    public Formula negated() {
        return new Formula(Algebra.negate(root));
    }

    /** Replaces a variable by a formula. */
    public Formula with(String variable, Formula replacement) {
        return with(Map.of(variable, replacement));
    }

    /** Replaces several variables at once. */
    public Formula with(Map<String, Formula> replacements) {
        if (!usesAny(replacements.keySet())) {
            return this;
        }
        return new Formula(Walk.<Expression>fold(root, (node, arguments) -> {
            Formula replacement = node instanceof Variable variable ? replacements.get(variable.name()) : null;
            return replacement == null ? Algebra.rebuilt(node, arguments) : replacement.root;
        }));
    }

    /** A lumped number, as a function of t. Not for other programs. */
    public static Formula of(Lumped number) {
        return new Formula(new LumpedValue(number, 0).at(new Variable("t")));
    }

    /** The lumped numbers in it. Not for other programs. */
    public List<Lumped> lumped() {
        return calls().flatMap(call ->
                        call.operation() instanceof LumpedValue number ? Stream.of(number.source()) : Stream.empty())
                .distinct()
                .toList();
    }

    /** Takes each lumped number from another source. Not for other programs. */
    public Formula supplied(UnaryOperator<Lumped> by) {
        return withLumped((number, time) -> new LumpedValue(by.apply(number.source()), number.derivative()).at(time));
    }

    /** Makes each lumped number a plain variable, which no longer depends on t. Not for other programs. */
    public Formula withLumpedAsVariables() {
        return withLumped((number, time) -> new Variable(number.symbol()));
    }

    private Formula withLumped(BiFunction<LumpedValue, Expression, Expression> replacement) {
        if (lumped().isEmpty()) {
            return this;
        }
        return new Formula(Walk.<Expression>fold(
                root,
                (node, arguments) -> node instanceof Call call && call.operation() instanceof LumpedValue number
                        ? replacement.apply(number, arguments.get(0))
                        : Algebra.rebuilt(node, arguments)));
    }

    /** The symbolic derivative; jumps count as flat. It is the constant 0 if the variable is not used. */
    public Formula derivative(String variable) {
        return new Formula(uses(variable) ? Derivatives.of(root, variable) : Algebra.ZERO);
    }

    public Set<String> variables() {
        Set<String> found = root instanceof Constant ? Set.of() : variables;
        if (found == null) {
            found = Collections.unmodifiableSet(namesIn(root));
            variables = found;
        }
        return found;
    }

    public boolean uses(String variable) {
        return variables().contains(variable);
    }

    public boolean usesAny(Collection<String> names) {
        return !Collections.disjoint(variables(), names);
    }

    public OptionalDouble constantValue() {
        return root instanceof Constant constant ? OptionalDouble.of(constant.value()) : OptionalDouble.empty();
    }

    /** Whether it is one variable and nothing else. */
    public boolean isVariable() {
        return root instanceof Variable;
    }

    public boolean isZero() {
        return root.is(0);
    }

    /** Whether it is 1 or 0 by its form, as comparisons and their combinations are. */
    public boolean isCondition() {
        return root.isCondition();
    }

    /**
     * The distinct, innermost piecewise-constant parts whose changes make this formula jump: each comparison,
     * {@code sign}, {@code floor} and {@code ceil}, and {@code floor(a/b)} for each {@code mod(a, b)}.
     */
    public List<Formula> switches() {
        if (!(root instanceof Call)) {
            return List.of();
        }
        return calls().filter(call -> call.operation() instanceof Builtin builtin && builtin.jumps())
                .map(call -> call.is(Builtin.MOD)
                        ? Algebra.call(Builtin.FLOOR, Algebra.divide(call.argument(0), call.argument(1)))
                        : call)
                .distinct()
                .map(Formula::new)
                .toList();
    }

    /** For one of the {@link #switches}, a formula that is constant on each surface at which the switch changes. */
    public Formula level() {
        List<Expression> sides = root.arguments();
        return new Formula(sides.size() == 2 ? Algebra.subtract(sides.get(0), sides.get(1)) : sides.get(0));
    }

    /** The distinct operations in it, each with its arguments, innermost first. */
    public List<Formula> parts() {
        return calls().distinct().map(Formula::new).toList();
    }

    /** The symbol or name of its outermost operation, such as "+" or "exp"; empty for a number or a variable. */
    public String operation() {
        return root instanceof Call call ? call.operation().symbol() : "";
    }

    /** What its outermost operation acts on. */
    public List<Formula> operands() {
        return root.arguments().stream().map(Formula::new).toList();
    }

    /** The same operation on other operands. */
    public Formula withOperands(List<Formula> operands) {
        return new Formula(
                Algebra.rebuilt(root, operands.stream().map(Formula::root).toList()));
    }

    /** The largest parts that depend on this variable and on no other. */
    public List<Formula> partsOf(String variable) {
        Expression wanted = new Variable(variable);
        Set<Expression> parts = new LinkedHashSet<>();
        // Bit 1 says that a node uses the variable, bit 2 that it uses another.
        int whole = Walk.<Integer>fold(root, (node, below) -> {
            int uses =
                    below.stream().reduce(node instanceof Variable ? node.equals(wanted) ? 1 : 2 : 0, (a, b) -> a | b);
            for (int n = 0; uses == 3 && n < below.size(); n++) {
                if (below.get(n) == 1) {
                    parts.add(node.arguments().get(n));
                }
            }
            return uses;
        });
        return whole == 1 ? List.of(this) : parts.stream().map(Formula::new).toList();
    }

    /** The values of a variable, rising, at which any table has a point. One that repeats gives those of one period. */
    public double[] knots(String variable) {
        if (!uses(variable)) {
            return new double[0];
        }
        double[] all = knotsByTable(variable).stream()
                .flatMapToDouble(knots -> Arrays.stream(knots.points()))
                .sorted()
                .toArray();
        return IntStream.range(0, all.length)
                .filter(i -> i == 0 || all[i] != all[i - 1])
                .mapToDouble(i -> all[i])
                .toArray();
    }

    /** The knots of each table whose argument is this variable, even if shifted, scaled or wrapped by mod. */
    public List<Knots> knotsByTable(String variable) {
        if (!uses(variable)) {
            return List.of();
        }
        Expression wanted = new Variable(variable);
        List<Knots> found = new ArrayList<>();
        calls().filter(call -> call.operation() instanceof Samples).distinct().forEach(call -> {
            for (int axis = 0; axis < call.arguments().size(); axis++) {
                ((Samples) call.operation())
                        .knots(axis)
                        .tracedTo(wanted, call.argument(axis))
                        .ifPresent(found::add);
            }
        });
        return found;
    }

    /** How many numbers the tables in some formulas hold, each table counted once. */
    public static long tabulated(Stream<Formula> formulas) {
        return formulas.flatMap(Formula::calls)
                .map(Call::operation)
                .distinct()
                .mapToLong(operation -> operation instanceof Samples samples ? samples.size() : 0)
                .sum();
    }

    /** Prepares evaluation at one point at a time; the list gives the order of the arguments. */
    public PointFormula atPoints(List<String> variables) {
        return root instanceof Constant number ? new Uniform(number.value()) : new Tape(root, variables);
    }

    /**
     * Prepares evaluation a row at a time. What depends on {@code fixed} alone is computed here, once, and what depends
     * on {@code scalars} alone once a row.
     *
     * @param fixed variables that run along the row and are the same in every row
     * @param scalars variables with one value for a whole row
     * @param varying variables that run along the row and differ from row to row
     */
    public RowFormula onRows(int length, Map<String, double[]> fixed, List<String> scalars, List<String> varying) {
        return onRows(length, fixed, scalars, varying, () -> {});
    }

    /** The same with a checkpoint, which is passed every few thousand nodes of a long row and may throw to stop it. */
    public RowFormula onRows(
            int length, Map<String, double[]> fixed, List<String> scalars, List<String> varying, Runnable checkpoint) {
        return root instanceof Constant number
                ? new Uniform(number.value())
                : RowCompiler.compile(root, length, fixed, scalars, varying, checkpoint);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Formula formula && root.equals(formula.root);
    }

    @Override
    public int hashCode() {
        return root.hashCode();
    }

    @Override
    public String toString() {
        return Printer.print(root);
    }

    Expression root() {
        return root;
    }

    private Stream<Call> calls() {
        List<Call> found = root instanceof Call ? calls : List.of();
        if (found == null) {
            found = Walk.bottomUp(root).stream()
                    .filter(Call.class::isInstance)
                    .map(Call.class::cast)
                    .toList();
            calls = found;
        }
        return found.stream();
    }

    private static Set<String> namesIn(Expression root) {
        Set<String> names = new TreeSet<>();
        for (Expression node : Walk.bottomUp(root)) {
            if (node instanceof Variable variable) {
                names.add(variable.name());
            }
        }
        return names;
    }
}
