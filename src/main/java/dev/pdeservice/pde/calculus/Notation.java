package dev.pdeservice.pde.calculus;

import dev.pdeservice.pde.formula.Dialect;
import dev.pdeservice.pde.formula.Formula;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The words of vector calculus in a spec's coordinates. On one axis a number serves as a vector, and as a matrix. */
public final class Notation implements Dialect {
    private static final Set<String> FUNCTIONS = Set.of("grad", "div", "lap", "dot", "dt");

    /** What other programs call them. */
    private static final Map<String, String> SYNONYMS =
            Map.of("gradient", "grad", "divergence", "div", "laplace", "lap", "laplacian", "lap", "Δ", "lap");

    private static final Pattern SUBSCRIPT = Pattern.compile("(.+)_([trxyzn]+)");

    /** How a boundary's conditions name the direction of its outward normal, and that vector. */
    private static final String NORMAL = "n";

    private final Calculus calculus;
    private final List<String> axes;
    private final boolean timed;
    private final Map<String, List<Formula>> arrays = new HashMap<>();

    public Notation(Calculus calculus, boolean timed) {
        this.calculus = calculus;
        this.axes = calculus.axes();
        this.timed = timed;
    }

    public Calculus calculus() {
        return calculus;
    }

    @Override
    public boolean hasCalculus() {
        return true;
    }

    @Override
    public Optional<Formula> value(String name) {
        return value(name, null);
    }

    /** @param normal the outward normal, if the text is a boundary's condition */
    public Optional<Formula> value(String name, @Nullable List<Formula> normal) {
        if (normal != null && name.equals(NORMAL)) {
            return Optional.of(array(normal));
        }
        if (name.startsWith("Δ") && calculus.fields().contains(name.substring(1))) {
            return Optional.of(call("lap", List.of(Formula.variable(name.substring(1)))));
        }
        Matcher parts = SUBSCRIPT.matcher(name);
        if (!parts.matches() || !calculus.fields().contains(parts.group(1))) {
            return Optional.empty();
        }
        Formula result = Formula.variable(parts.group(1));
        for (char subscript : parts.group(2).toCharArray()) {
            String letter = Character.toString(subscript);
            result = letter.equals(NORMAL) ? outward(result, normal) : along(letter, result);
        }
        return Optional.of(result);
    }

    /** The derivative along a boundary's outward normal. */
    public Formula outward(Formula formula, @Nullable List<Formula> normal) {
        if (normal == null) {
            throw new Objection("only a boundary's condition has a normal n. Name an axis: " + listed() + ".");
        }
        Formula of = calculus.expanded(number(formula, "a derivative"));
        return dot(array(normal), array(each(axis -> calculus.total(of, axes.get(axis)))));
    }

    @Override
    public boolean hasFunction(String name) {
        return FUNCTIONS.contains(name)
                || SYNONYMS.containsKey(name)
                || (name.startsWith("d") && axes.contains(name.substring(1)));
    }

    @Override
    public Formula call(String function, List<Formula> arguments) {
        String name = SYNONYMS.getOrDefault(function, function);
        if (name.equals(LIST)) {
            return list(arguments);
        }
        if (!hasFunction(name) && !name.startsWith("∂")) {
            return arithmetic(name, arguments);
        }
        int arity = name.equals("dot") ? 2 : 1;
        if (arguments.size() != arity) {
            throw new Objection(function + " takes " + (arity == 1 ? "1 argument" : "2 arguments") + ", not "
                    + arguments.size() + ".");
        }
        Formula first = arguments.get(0);
        return switch (name) {
            case "grad" -> gradient(first);
            case "div" -> divergence(first);
            case "lap" -> divergence(gradient(first));
            case "dot" -> dot(first, arguments.get(1));
            default -> along(name.substring(1), number(first, "a derivative"));
        };
    }

    private Formula gradient(Formula of) {
        Formula inner = calculus.withChainRule(number(of, "grad or lap"));
        return array(each(axis -> calculus.gradient(axis, inner)));
    }

    private Formula divergence(Formula vector) {
        if (axes.size() > 1 && rank(vector) != 1) {
            throw new Objection("div needs a vector, not " + kind(vector) + ". Write one as [a, b], or as k*grad(u).");
        }
        return sum(each(axis -> calculus.derivative(axis, true, items(vector).get(axis))));
    }

    private Formula along(String letter, Formula of) {
        if (!letter.equals(Calculus.TIME)) {
            if (!axes.contains(letter)) {
                throw new Objection("the domain has no axis " + letter + ", only " + listed() + ".");
            }
            return calculus.derivative(axes.indexOf(letter), false, of);
        }
        if (!timed) {
            throw new Objection("the job is steady. Add 'time', or remove the derivative in time.");
        }
        if (of.variables().stream().anyMatch(calculus::isDerivative)) {
            if (calculus.hasRates(of)) {
                throw Calculus.mixedWithTime();
            }
            return calculus.rateOf(of);
        }
        // A step knows the lumped numbers of one time only, so it cannot compare an amount that reads them at its two
        // ends.
        boolean whole =
                of.lumped().isEmpty() || of.switches().stream().anyMatch(jump -> jump.usesAny(calculus.fields()));
        return whole && of.usesAny(calculus.fields()) && !of.isVariable() && !calculus.hasRates(of)
                ? calculus.rateOf(of)
                : byChainRule(calculus.withRatesOfFields(of));
    }

    private Formula byChainRule(Formula of) {
        Formula rate = calculus.total(of, Calculus.TIME);
        for (String field : calculus.fields()) {
            if (of.uses(Calculus.rate(field, 2))) {
                throw Objection.unsupported(
                        "derivatives in time go up to the second. Give " + field + "_t a field of its own.");
            }
            rate = rate.plus(
                    calculus.slope(of, Calculus.rate(field, 1)).times(Formula.variable(Calculus.rate(field, 2))));
        }
        return rate;
    }

    private Formula list(List<Formula> items) {
        if (items.size() != axes.size()) {
            throw new Objection("a vector has one entry for each axis, " + listed() + ", and this has " + items.size()
                    + ". To group terms, use round brackets.");
        }
        if (items.stream().anyMatch(item -> rank(item) != rank(items.get(0)) || rank(item) > 1)) {
            throw new Objection("give a vector as a list of numbers, and a matrix as a list of such rows.");
        }
        return array(items);
    }

    private Formula arithmetic(String operator, List<Formula> operands) {
        Formula a = operands.get(0);
        Formula b = operands.get(operands.size() - 1);
        if (operands.size() == 1 && operator.equals("-")) {
            return times(Formula.constant(-1), a);
        }
        switch (operator) {
            case "+", "-" -> {
                return zip(a, b, operator.equals("+") ? Formula::plus : Formula::minus);
            }
            case "*" -> {
                return rank(a) == 0 ? times(a, b) : rank(b) == 0 ? times(b, a) : dot(a, b);
            }
            case "/" -> {
                Formula divisor = number(b, "a divisor");
                return zip(a, a, (entry, same) -> entry.dividedBy(divisor));
            }
            case "if" -> {
                Formula condition = number(a, "a condition");
                return zip(operands.get(1), b, (then, otherwise) -> Formula.choose(condition, then, otherwise));
            }
            default -> {
                if (operator.equals("abs") && rank(a) == 1) {
                    return Formula.parse("sqrt(s)", Set.of("s"), Map.of()).with("s", dot(a, a));
                }
                throw new Objection((operator.equals("pow") ? "a power" : operator) + " needs numbers, not "
                        + kind(rank(a) > 0 ? a : b) + ". The length of a vector is abs(v), and its square dot(v, v).");
            }
        }
    }

    private Formula times(Formula number, Formula array) {
        return zip(
                array,
                array,
                (entry, same) -> number.equals(Formula.constant(-1)) ? entry.negated() : number.times(entry));
    }

    /** Entry by entry. A plain zero serves as a vector of zeros. */
    private Formula zip(Formula a, Formula b, BinaryOperator<Formula> operation) {
        if (rank(a) != rank(b) && !a.isZero() && !b.isZero()) {
            throw new Objection("this joins " + kind(a) + " to " + kind(b)
                    + ". Make a number of a vector with div or dot, or write both sides as vectors.");
        }
        if (rank(a) == 0 && rank(b) == 0) {
            return operation.apply(a, b);
        }
        return array(each(axis -> zip(items(a).get(axis), items(b).get(axis), operation)));
    }

    private Formula dot(Formula a, Formula b) {
        if (axes.size() > 1 && (rank(a) == 0 || rank(b) == 0)) {
            throw new Objection("dot needs two vectors, not " + kind(a) + " and " + kind(b) + ". Write one as [a, b].");
        }
        if (rank(a) == 2) {
            return array(each(row -> dot(items(a).get(row), b)));
        }
        return sum(each(axis -> times(items(a).get(axis), items(b).get(axis))));
    }

    private Formula sum(List<Formula> terms) {
        return terms.stream().reduce((a, b) -> zip(a, b, Formula::plus)).orElseThrow();
    }

    private List<Formula> each(IntFunction<Formula> component) {
        return IntStream.range(0, axes.size()).mapToObj(component).toList();
    }

    private Formula array(List<Formula> items) {
        if (items.size() == 1) {
            return items.get(0);
        }
        String name = ARRAY + arrays.size();
        arrays.put(name, items);
        return Formula.variable(name);
    }

    private @Nullable List<Formula> entries(Formula value) {
        return value.isVariable() ? arrays.get(value.variables().iterator().next()) : null;
    }

    private List<Formula> items(Formula value) {
        return Objects.requireNonNullElseGet(entries(value), () -> Collections.nCopies(axes.size(), value));
    }

    private int rank(Formula value) {
        List<Formula> entries = entries(value);
        return entries == null ? 0 : 1 + rank(entries.get(0));
    }

    private String kind(Formula value) {
        return List.of("a number", "a vector", "a matrix").get(rank(value));
    }

    /** Objects to a vector or a matrix, in a role that needs a number. */
    public Formula number(Formula value, String role) {
        if (value.variables().stream().anyMatch(arrays::containsKey)) {
            throw new Objection(role + " needs a number, not " + (rank(value) == 2 ? "a matrix" : "a vector")
                    + ". Make one with div or dot, or take the components one by one.");
        }
        return value;
    }

    /** What a variable stands for, in a message. */
    public String described(String variable) {
        return arrays.containsKey(variable) ? "a vector" : calculus.shown(Formula.variable(variable));
    }

    private String listed() {
        return String.join(", ", axes);
    }
}
