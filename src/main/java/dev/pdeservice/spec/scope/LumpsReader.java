package dev.pdeservice.spec.scope;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Lumps;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Use;
import dev.pdeservice.spec.tree.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the scalars and the switches: first their names and starts, which any formula may use, and later their rules. */
public final class LumpsReader {
    private static final int MOST_SCALARS = 64;
    private static final int MOST_SWITCHES = 64;
    private static final String EXAMPLE = "an equation such as \"C*bath_t = -inflow(xMax)\"";

    private final Scope scope;
    private final Map<Lumps.Scalar, Value> scalars = new LinkedHashMap<>();
    private final Map<Lumps.Relay, Value> switches = new LinkedHashMap<>();

    LumpsReader(Scope scope) {
        this.scope = scope;
    }

    /** @param taken gains the new names */
    public void declare(Value spec, Set<String> taken) {
        spec.get("scalars")
                .entries("named scalars, each with its equation and initial", MOST_SCALARS, "scalars")
                .forEach((name, given) -> {
                    if (ParameterReader.isAvailable(name, given, taken)) {
                        given.isObjectOf(Keys.SCALAR);
                        Lumps.Scalar scalar = new Lumps.Scalar(
                                name,
                                scope.numberOr(given.get("initial"), 1),
                                scope.numberOr(given.get("initialRate"), 0));
                        scope.lumped().declare(scalar, taken);
                        scalars.put(scalar, given);
                    }
                });
        if (!scope.names().timed()) {
            spec.get("switches")
                    .cannotApply(
                            "a switch remembers its past, and a steady job has none. Add 'time', or use if(condition, a, b).");
        }
        spec.get("switches")
                .entries("named switches, each with 'on' and 'off'", MOST_SWITCHES, "switches")
                .forEach((name, given) -> {
                    if (ParameterReader.isAvailable(name, given, taken)) {
                        given.isObjectOf(Keys.SWITCH);
                        Lumps.Relay relay = new Lumps.Relay(name, isOn(given.get("initial")));
                        scope.lumped().declare(relay, taken);
                        switches.put(relay, given);
                    }
                });
    }

    private boolean isOn(Value initial) {
        double value = initial.node().isBoolean() ? initial.flag() ? 1 : 0 : scope.numberOr(initial, 0);
        if (value != 0 && value != 1 && !Double.isNaN(value)) {
            initial.invalid("A switch is 1 or 0. For another level, multiply by it where it is used.");
        }
        return value == 1;
    }

    /** Once every other formula has been read, since it lists their readings too. */
    public Lumps read() {
        List<Lumps.ScalarEquation> equations = new ArrayList<>();
        scalars.forEach((scalar, given) -> equation(scalar, given).ifPresent(equations::add));
        List<Lumps.RelayRule> rules = new ArrayList<>();
        switches.forEach((relay, given) -> {
            if (given.node().isObject() && !given.get("off").isMeant()) {
                given.get("on")
                        .missing(
                                "Give the condition that turns it on, such as \"probe(room) < 19\", or 'off', or both.");
            }
            rules.add(new Lumps.RelayRule(
                    relay, given.pointer(), condition(given.get("on")), condition(given.get("off"))));
        });
        equations.forEach(this::checkDerivativesUsed);
        return new Lumps(scope.lumped().readings(), equations, rules);
    }

    private Optional<Lumps.ScalarEquation> equation(Lumps.Scalar scalar, Value given) {
        Value text = given.get("equation");
        if (!text.node().isString()) {
            if (given.node().isObject()) {
                text.expected(EXAMPLE);
            }
            return Optional.empty();
        }
        return new Statement(text, 0, text.node().asString().length())
                .residual(scope, null, EXAMPLE)
                .filter(residual -> isOneNumber(residual, text))
                .map(residual -> {
                    Formula plain = residual.withLumpedAsVariables();
                    int order = !scope.names().timed()
                            ? 0
                            : plain.uses(scalar.name() + "_tt") ? 2 : plain.uses(scalar.name() + "_t") ? 1 : 0;
                    if (order > 0) {
                        given.get("initial")
                                .missing("A scalar with a derivative in time needs its value at the start.");
                    }
                    if (order < 2) {
                        given.get("initialRate")
                                .cannotApply("only a scalar with " + scalar.name()
                                        + "_tt in time starts with a rate of its own. Remove it.");
                    }
                    return new Lumps.ScalarEquation(scalar, order, new Quantity(residual, text.pointer()));
                });
    }

    private boolean isOneNumber(Formula residual, Value text) {
        Optional<String> other =
                residual.variables().stream().filter(name -> !name.equals("t")).findFirst();
        other.ifPresent(name -> text.fault(
                Fault.Code.BAD_FORMULA,
                "At column 1: a scalar's equation cannot read "
                        + scope.definitions().notation().described(name) + ". " + Use.NUMBER.rule()));
        return other.isEmpty();
    }

    /** A derivative beyond a scalar's own equation is not solved for. */
    private void checkDerivativesUsed(Lumps.ScalarEquation equation) {
        for (int order = equation.order() + 1; order <= 2 && scope.names().timed(); order++) {
            String name = equation.scalar().name() + "_" + "t".repeat(order);
            scope.lumped()
                    .placeOf(name)
                    .ifPresent(place -> place.fault(
                            Fault.Code.UNSUPPORTED,
                            name + " cannot be used, since the equation of "
                                    + equation.scalar().name()
                                    + " does not have it. Give that equation the derivative, or write it out here."));
        }
    }

    /** One that is left out never holds. */
    private Quantity condition(Value given) {
        Formula formula = given.isPresent() ? scope.formula(given, Use.NUMBER) : Formula.constant(0);
        if (!formula.equals(Scope.FAULTY) && !formula.isCondition()) {
            given.fault(
                    Fault.Code.BAD_FORMULA,
                    "At column 1: this is a number, not a condition. Compare it with something, as in \"probe(room) < 19\".");
        }
        return new Quantity(formula, given.pointer());
    }
}
