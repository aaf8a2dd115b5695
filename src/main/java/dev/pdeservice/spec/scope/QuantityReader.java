package dev.pdeservice.spec.scope;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.Reading;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Names;
import dev.pdeservice.spec.tree.Use;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a physical quantity in any of its forms: a number, a formula, a table or node values. */
public record QuantityReader(Scope scope, Domain domain) {

    public Quantity read(Value value, Use use) {
        return read(value, use, use == Use.SOURCE);
    }

    public Quantity readOr(Value value, Use use, double absent) {
        return value.isPresent() ? read(value, use) : Quantity.of(absent, value.pointer());
    }

    public Quantity readInitial(Value value) {
        Quantity initial = read(value, Use.GIVEN, true);
        if (initial.formula().lumped().stream().anyMatch(Reading.class::isInstance)) {
            value.fault(
                    Fault.Code.BAD_FORMULA,
                    "At column 1: an initial value cannot take a reading, since there is no field to read yet. Give its number.");
        }
        return initial;
    }

    private Quantity read(Value value, Use use, boolean mayBeNodeValues) {
        Formula formula = Scope.FAULTY;
        if (value.node().isArray()) {
            value.expected("a number, a formula, or a table such as {\"of\": \"t\", \"points\": [[0, 20], [60, 80]]}"
                    + (mayBeNodeValues ? ", or node values as {\"values\": […]}" : ""));
        } else if (!value.node().isObject()) {
            formula = scope.formula(value, use);
        } else if (wrapperIn(value).isPresent()) {
            refuseWrapper(value.get(wrapperIn(value).get()), mayBeNodeValues);
        } else if (!value.get("values").isPresent() || value.get("of").isPresent()) {
            formula = table(value, use);
        } else if (mayBeNodeValues) {
            value.isObjectOf(Keys.NODE_VALUES);
            formula = NodeValues.read(value.get("values"), scope, domain);
        } else {
            value.get("values")
                    .cannotApply(
                            "only initial, initialRate, source and rhs take node values. Give a formula or a table.");
        }
        scope.noteUsed(formula.variables());
        return new Quantity(formula, value.pointer());
    }

    /** One quantity for all the axes, or an object with one for each; then one for each pair of axes, if any is given. */
    public List<Quantity> alongAxes(Value value) {
        List<String> axes = scope.names().axes();
        if (!isPerAxis(value)) {
            return Collections.nCopies(axes.size(), read(value, Use.COEFFICIENT));
        }
        List<String> pairs = Names.pairsOf(axes);
        Keys keys = Keys.of(axes).and(Keys.of(pairs));
        for (String pair : pairs) {
            keys = keys.advise(
                    new StringBuilder(pair).reverse().toString(),
                    "The tensor is symmetric: give '" + pair + "' alone.");
        }
        value.isObjectOf(axes.stream().reduce(keys, (known, axis) -> known.alias(axis, axis + axis), Keys::and));
        Stream<Quantity> diagonal = axes.stream()
                .map(value::get)
                .map(part -> scope.names().axesKnown()
                        ? read(part, Use.COEFFICIENT)
                        : readOr(part, Use.COEFFICIENT, Double.NaN));
        Stream<String> across = pairs.stream().anyMatch(value.node()::has) ? pairs.stream() : Stream.of();
        return Stream.concat(diagonal, across.map(pair -> readOr(value.get(pair), Use.COEFFICIENT, 0)))
                .toList();
    }

    /** A vector whose absent components are zero. On one axis it may be a bare quantity. */
    public List<Quantity> vector(Value value) {
        List<String> axes = scope.names().axes();
        if (isPerAxis(value)) {
            value.isObjectOf(Keys.of(axes));
        } else if (value.isPresent() && axes.size() == 1) {
            return List.of(read(value, Use.COEFFICIENT));
        } else if (value.isPresent() && scope.names().axesKnown()) {
            value.expected("its components by axis, such as {\"" + axes.get(0) + "\": 1}");
        }
        return axes.stream()
                .map(axis -> readOr(value.get(axis), Use.COEFFICIENT, 0))
                .toList();
    }

    private static boolean isPerAxis(Value value) {
        return value.node().isObject()
                && Stream.of("of", "points", "csv", "values").noneMatch(value.node()::has)
                && wrapperIn(value).isEmpty();
    }

    /** The key of an object that only wraps the quantity, as in {"value": 54, "unit": "W/mK"}. */
    private static Optional<String> wrapperIn(Value value) {
        return Stream.of("value", "formula", "expression")
                .filter(key -> value.node().has(key) && !value.node().has("of"))
                .findFirst();
    }

    private static void refuseWrapper(Value wrapped, boolean mayBeNodeValues) {
        String cure = wrapped.node().isArray() && mayBeNodeValues
                ? "Did you mean 'values'? It gives a value for each node."
                : "Give the number or the formula itself, with no object round it and no unit.";
        wrapped.fault(Fault.Code.UNKNOWN_KEY, Words.quoted(wrapped.key()) + " is not a known key. " + cure);
    }

    private Formula table(Value table, Use use) {
        table.isObjectOf(Keys.TABLE.alias("points", "values data"));
        Optional<String> variable = variable(table.get("of"), use);
        return new TableReader(scope)
                .function(table)
                .flatMap(function -> variable.map(name -> function.of(List.of(name))))
                .orElse(Scope.FAULTY);
    }

    private Optional<String> variable(Value of, Use use) {
        Set<String> allowed = scope.names().allowedIn(use == Use.SOURCE ? Use.COEFFICIENT : use);
        String name = of.node().isString() ? of.node().asString().strip() : "";
        if (allowed.contains(name)) {
            return Optional.of(name);
        }
        String choices = "the table's variable, one of " + Words.listed(allowed);
        if (scope.names().sure() || name.isEmpty()) {
            scope.names()
                    .whyNot(name, use)
                    .ifPresentOrElse(
                            why -> of.invalid((why + " Give " + choices + ".").strip()), () -> of.expected(choices));
        }
        return Optional.empty();
    }
}
