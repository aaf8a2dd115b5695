package dev.pdeservice.spec.scope;

import static dev.pdeservice.pde.model.Fault.Code.BAD_FORMULA;
import static dev.pdeservice.pde.model.Fault.Code.TOO_LARGE;

import dev.pdeservice.pde.calculus.Calculus;
import dev.pdeservice.pde.calculus.Notation;
import dev.pdeservice.pde.formula.Dialect;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.FormulaException;
import dev.pdeservice.pde.grid.Coordinates;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.spec.SpecLimits;
import dev.pdeservice.spec.tree.Hints;
import dev.pdeservice.spec.tree.Names;
import dev.pdeservice.spec.tree.Use;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads the formulas and numbers of one spec, with its variables and parameters. At a fault each gives NaN. */
public final class Scope {
    public static final Formula FAULTY = Formula.constant(Double.NaN);

    /** How far a computed number may be from a whole one, or past an end, relative to its scale. */
    public static final double ROUND_OFF = 1e-9;

    private static final int LONGEST_FORMULAS_TOGETHER = 5;

    /** The operations that working out derivatives may visit, for each character that formulas may have. */
    private static final int WORK_A_CHARACTER = 2;

    private final Names names;
    private final LumpedNames lumped;
    private final LumpsReader lumps = new LumpsReader(this);
    private final SpecLimits limits;
    private final Map<String, Double> parameters = new HashMap<>();
    private final Set<String> faultyParameters = new HashSet<>();
    private final Set<String> used = new HashSet<>();
    private final NamedTables tables = new NamedTables();
    private final List<Warning> warnings = new ArrayList<>();
    private final Map<String, Formula> parameterRules = new LinkedHashMap<>();
    private final Definitions definitions;
    private long charactersLeft;

    public Scope(Names names, SpecLimits limits) {
        this(
                names,
                new LumpedNames(names, () -> new Places(List.of(), List.of(), List.of())),
                Coordinates.CARTESIAN,
                limits);
    }

    public Scope(Names names, LumpedNames lumped, Coordinates coordinates, SpecLimits limits) {
        this.lumped = lumped;
        this.names = names;
        this.limits = limits;
        this.charactersLeft = (long) LONGEST_FORMULAS_TOGETHER * limits.formulaLength();
        Calculus calculus =
                new Calculus(names.axes(), coordinates, names.unknowns(), WORK_A_CHARACTER * charactersLeft);
        this.definitions = new Definitions(this, new Notation(calculus, names.timed()));
    }

    public Names names() {
        return names;
    }

    public LumpsReader lumps() {
        return lumps;
    }

    LumpedNames lumped() {
        return lumped;
    }

    public SpecLimits limits() {
        return limits;
    }

    public Definitions definitions() {
        return definitions;
    }

    /** Each parameter as it was given, in terms of the others. */
    Map<String, Formula> parameterRules() {
        return parameterRules;
    }

    public double parameter(String name) {
        return parameters.getOrDefault(name, Double.NaN);
    }

    public NamedTables tables() {
        return tables;
    }

    void warn(Warning warning) {
        warnings.add(warning);
    }

    public List<Warning> warnings() {
        return warnings;
    }

    /** A formula that uses a parameter defined as NaN is at fault in silence, since the parameter has been reported. */
    void define(String parameter, double value) {
        if (Double.isNaN(value)) {
            faultyParameters.add(parameter);
        } else {
            parameters.put(parameter, value);
        }
    }

    public boolean isParameter(String name) {
        return parameters.containsKey(name) || faultyParameters.contains(name);
    }

    /** The length of all the formulas read so far, which bounds the cost of evaluating them. */
    long charactersRead() {
        return (long) LONGEST_FORMULAS_TOGETHER * limits.formulaLength() - charactersLeft;
    }

    public void noteUsed(Collection<String> variables) {
        used.addAll(variables);
    }

    /** Whether any quantity read so far depends on one of these variables. */
    public boolean hasUsedAny(Collection<String> variables) {
        return variables.stream().anyMatch(used::contains);
    }

    public Formula formula(Value value, Use use) {
        return formula(value, use, Set.of());
    }

    /** A number or a formula, which may also use these further variables. */
    public Formula formula(Value value, Use use, Set<String> further) {
        JsonNode node = value.node();
        if (node.isNumber()) {
            return finite(value, Formula.constant(node.doubleValue()));
        }
        if (!node.isString()) {
            value.expected(use == Use.CONSTANT ? "a number" : "a number or a formula");
            return FAULTY;
        }
        String text = node.asString();
        if (Value.isDecimal(text.strip())) {
            return finite(value, Formula.constant(Double.parseDouble(text.strip())));
        }
        Optional<String> objection = Lookalikes.objection(text, use);
        if (objection.isPresent()) {
            value.fault(BAD_FORMULA, objection.get());
            return FAULTY;
        }
        return isAffordable(value, text) && tables.areReadyFor(text, value)
                ? parse(value, text, use, further, null)
                : FAULTY;
    }

    /**
     * One side of an equation, which may be a vector.
     *
     * @param normal the outward normal, if the equation is a boundary's condition
     */
    Formula calculus(Value value, String text, @Nullable List<Formula> normal) {
        return isAffordable(value, text) ? parse(value, text, Use.EQUATION, Set.of(), normal) : FAULTY;
    }

    private boolean isAffordable(Value value, String text) {
        return isAffordable(value, text.length());
    }

    private boolean isAffordable(Value value, long characters) {
        if (charactersLeft >= 0 && characters <= limits.formulaLength()) {
            charactersLeft -= characters;
            if (charactersLeft < 0) {
                value.fault(
                        TOO_LARGE,
                        "The spec's formulas together pass " + LONGEST_FORMULAS_TOGETHER
                                + " times the limit on formula length, " + limits.formulaLength()
                                + ". Shorten them, or give tables.");
            }
        }
        return charactersLeft >= 0;
    }

    private Formula parse(Value value, String text, Use use, Set<String> further, @Nullable List<Formula> normal) {
        Set<String> variables = names.allowedIn(use);
        variables.addAll(further);
        variables.addAll(faultyParameters);
        Definitions.Speech speech = definitions.dialect(use, variables, normal);
        try {
            Dialect dialect = use.mayChange()
                    ? lumped.added(
                            speech, () -> definitions.dialect(Use.SOURCE, names.allowedIn(Use.SOURCE), null), value)
                    : speech;
            Formula formula = Formula.parse(
                    text,
                    variables,
                    parameters,
                    tables.callable(),
                    dialect,
                    limits.formulaLength(),
                    limits.formulaDepth());
            boolean sound =
                    isAffordable(value, speech.written()) && !speech.isFaulty() && !formula.usesAny(faultyParameters);
            return sound ? finite(value, formula) : FAULTY;
        } catch (FormulaException e) {
            if (e.unknownName().isEmpty()) {
                boolean unsupported = e.getCause() instanceof Dialect.Objection objection && objection.isUnsupported();
                value.fault(
                        e.isTooLarge() ? TOO_LARGE : unsupported ? Fault.Code.UNSUPPORTED : BAD_FORMULA,
                        Objects.requireNonNull(e.getMessage()));
            } else if (names.sure()) {
                variables.addAll(parameters.keySet());
                variables.addAll(definitions.names());
                variables.addAll(lumped.declared());
                value.fault(BAD_FORMULA, explainUnknown(e, use, variables));
            }
            return FAULTY;
        }
    }

    private String explainUnknown(FormulaException e, Use use, Set<String> known) {
        String name = e.unknownName().orElseThrow();
        known.addAll(List.of("pi", "e"));
        return names.whyNot(name, use)
                .or(() -> lumped.declared().contains(name) ? Optional.of(use.rule()) : Optional.empty())
                .map(why -> "At column " + e.column() + ": " + name + " cannot be used here. " + why)
                .orElseGet(() -> e.getMessage() + " " + Hints.forName(name, known, names)
                        + "Constants are defined in 'parameters'.");
    }

    static Formula finite(Value value, Formula formula) {
        double constant = formula.constantValue().orElse(0);
        if (Double.isFinite(constant)) {
            return formula;
        }
        value.invalid(
                "This comes to " + constant + ". Give a finite number: look for a division by zero, an overflow, or "
                        + "the root or logarithm of a negative number.");
        return FAULTY;
    }

    /** A condition on the axes. */
    public Quantity region(Value value) {
        if (!value.node().isString()) {
            value.expected("a condition on the axes, such as \"" + names.axes().get(0) + " < 0.5\"");
            return new Quantity(FAULTY, value.pointer());
        }
        Formula formula = formula(value, Use.REGION);
        if (!formula.equals(FAULTY) && !formula.isCondition()) {
            value.fault(
                    BAD_FORMULA,
                    "At column 1: this is a number, not a condition. Compare it with something, as in \""
                            + names.axes().get(0) + " < 0.5\".");
            return new Quantity(FAULTY, value.pointer());
        }
        return new Quantity(formula, value.pointer());
    }

    /** A number, in quotes or not, or a constant formula. */
    public double number(Value value) {
        return formula(value, Use.CONSTANT).constantValue().orElse(Double.NaN);
    }

    public double numberOr(Value value, double absent) {
        return value.isPresent() ? number(value) : (value.isMeant() ? Double.NaN : absent);
    }

    public double positive(Value value) {
        return between(value, 0, Double.POSITIVE_INFINITY);
    }

    /** A number strictly between two others. */
    public double between(Value value, double low, double high) {
        double number = number(value);
        if (number <= low || number >= high) {
            value.invalid("Give a number above " + Words.number(low)
                    + (Double.isFinite(high) ? " and below " + Words.number(high) : "") + ", not "
                    + Words.number(number) + ".");
            return Double.NaN;
        }
        return number;
    }

    /** A whole number, which may be written 5.0. */
    public double whole(Value value, int least, int most) {
        double number = number(value);
        double rounded = Math.rint(number);
        if (Math.abs(number - rounded) > ROUND_OFF || rounded < least) {
            value.invalid("Give a whole number, " + least + " or more, not " + Words.number(number) + ".");
            return Double.NaN;
        }
        if (rounded > most) {
            value.fault(
                    TOO_LARGE,
                    "The limit on " + value.key() + " is " + most + ". Give fewer than " + Words.number(number) + ".");
            return Double.NaN;
        }
        return rounded;
    }

    /** A number in a span, onto whose end it is moved if round-off has put it just outside. */
    public double within(Value value, double from, double to, String span) {
        double number = number(value);
        double slack = ROUND_OFF * (to - from);
        if (number < from - slack || number > to + slack) {
            value.invalid(Words.number(number) + " is outside " + span + ". Give a number from " + Words.number(from)
                    + " to " + Words.number(to) + ".");
            return Double.NaN;
        }
        return Math.max(from, Math.min(to, number));
    }
}
