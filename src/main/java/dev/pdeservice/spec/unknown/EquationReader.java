package dev.pdeservice.spec.unknown;

import static dev.pdeservice.pde.model.Fault.Code.ILL_POSED;

import dev.pdeservice.pde.model.Equation;
import dev.pdeservice.pde.model.Material;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.spec.scope.QuantityReader;
import dev.pdeservice.spec.scope.Scope;
import dev.pdeservice.spec.tree.EquationType;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Use;
import dev.pdeservice.spec.tree.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Reads one field's equation, and its materials, each of which is the equation with some of its keys replaced. */
final class EquationReader {
    private final QuantityReader quantities;
    private final Value given;
    private final EquationType type;
    private final Thermal thermal;
    private final Equation equation;

    private EquationReader(QuantityReader quantities, Value given, EquationType type) {
        this.quantities = quantities;
        this.given = given;
        this.type = type;
        checkKeys(given, Keys.TYPE);
        boolean heat = type == EquationType.HEAT || type == EquationType.DIFFUSION;
        this.thermal = heat ? Thermal.ofEquation(given, quantities) : Thermal.NONE;
        this.equation = switch (type) {
            case HEAT, DIFFUSION ->
                new Equation.Heat(
                        thermal.conductivity(),
                        thermal.capacity(),
                        quantities.vector(given.get("velocity")),
                        quantities.readOr(given.get("decay"), Use.COEFFICIENT, 0),
                        quantities.readOr(given.get("source"), Use.SOURCE, 0));
            case POISSON, LAPLACE ->
                new Equation.Poisson(
                        replaced(
                                given.get("conductivity"),
                                this::conductivity,
                                Collections.nCopies(
                                        quantities.scope().names().axes().size(),
                                        Quantity.of(1, given.get("conductivity").pointer()))),
                        type == EquationType.LAPLACE
                                ? Quantity.of(0, given.get("rhs").pointer())
                                : source(given.get("rhs")));
            case WAVE ->
                new Equation.Wave(
                        speed(given.get("speed")),
                        quantities.readOr(given.get("damping"), Use.COEFFICIENT, 0),
                        quantities.readOr(given.get("source"), Use.SOURCE, 0));
        };
    }

    /** Empty if the type cannot be told. */
    static Optional<EquationReader> of(Value given, QuantityReader quantities) {
        if (!given.node().isObject()) {
            given.expected(
                    "text such as \"u_t = lap(u)\", or an object such as {\"type\": \"heat\", \"diffusivity\": 1}");
            return Optional.empty();
        }
        Optional<EquationType> type =
                given.get("type").isPresent() ? given.get("type").choice(EquationType.class) : Optional.empty();
        if (type.isEmpty()) {
            given.isObjectOf(Keys.TYPE.and(EquationType.ANY_KEYS));
            given.get("type").missing("Give one of heat, diffusion, poisson, laplace, wave.");
        }
        return type.map(known -> new EquationReader(quantities, given, known));
    }

    EquationType type() {
        return type;
    }

    Equation equation() {
        return equation;
    }

    List<Material> materials(Value list) {
        return materials(list, quantities.scope(), entry -> checkKeys(entry, Keys.MATERIAL), this::overriddenBy);
    }

    /** The materials of an equation as text. Their parameters are already in its formulas. */
    static List<Material> materials(Value list, Scope scope, Equation text) {
        Keys keys = Keys.MATERIAL.advise(
                String.join(" ", EquationType.ANY_KEYS.names()),
                "With an equation as text, a material gives other values for its 'parameters'.");
        return materials(list, scope, entry -> entry.isObjectOf(keys), entry -> text);
    }

    private static List<Material> materials(
            Value list, Scope scope, Predicate<Value> readable, Function<Value, Equation> equations) {
        List<Material> materials = new ArrayList<>();
        for (Value entry : list.elements(
                "a list of materials, each with 'where' and its coefficients",
                scope.limits().materials(),
                "materials")) {
            if (readable.test(entry)) {
                String name = entry.get("name").label().orElse("material " + (materials.size() + 1));
                materials.add(new Material(name, scope.region(entry.get("where")), equations.apply(entry)));
            }
        }
        return materials;
    }

    private Equation overriddenBy(Value material) {
        if (equation instanceof Equation.Heat heat) {
            Thermal own = thermal.overriddenBy(material, quantities, hasFlowOrDecay(given) || hasFlowOrDecay(material));
            return new Equation.Heat(
                    own.conductivity(),
                    own.capacity(),
                    replaced(material.get("velocity"), quantities::vector, heat.velocity()),
                    replaced(material.get("decay"), this::coefficient, heat.decay()),
                    replaced(material.get("source"), this::source, heat.source()));
        }
        if (equation instanceof Equation.Wave wave) {
            return new Equation.Wave(
                    replaced(material.get("speed"), this::speed, wave.speed()),
                    replaced(material.get("damping"), this::coefficient, wave.damping()),
                    replaced(material.get("source"), this::source, wave.source()));
        }
        Equation.Poisson poisson = (Equation.Poisson) equation;
        return new Equation.Poisson(
                replaced(material.get("conductivity"), this::conductivity, poisson.conductivity()),
                replaced(material.get("rhs"), this::source, poisson.rhs()));
    }

    private static boolean hasFlowOrDecay(Value coefficients) {
        return coefficients.get("velocity").isPresent()
                || coefficients.get("decay").isPresent();
    }

    private boolean checkKeys(Value object, Keys own) {
        if (object.hasOnly(
                key -> own.names().contains(key) || type.keys().names().contains(key))) {
            return true;
        }
        List<String> foreign = EquationType.ANY_KEYS.names().stream()
                .filter(key ->
                        object.get(key).isPresent() && !type.keys().names().contains(key))
                .toList();
        foreign.forEach(key -> object.get(key).cannotApply(type.whyNot(key)));
        if (foreign.contains("source")) {
            object.faults().noteMisspelt(object.get("rhs").pointer());
        }
        return object.isObjectOf(own.and(type.keys()), foreign);
    }

    private static <T> T replaced(Value override, Function<Value, T> reader, T inherited) {
        return override.isPresent() ? reader.apply(override) : inherited;
    }

    private List<Quantity> conductivity(Value value) {
        return Thermal.notNegative(value, quantities);
    }

    private Quantity coefficient(Value value) {
        return quantities.read(value, Use.COEFFICIENT);
    }

    private Quantity source(Value value) {
        return quantities.read(value, Use.SOURCE);
    }

    private Quantity speed(Value value) {
        Quantity speed = coefficient(value);
        if (speed.formula().constantValue().orElse(0) < 0) {
            value.fault(
                    ILL_POSED, "A wave's speed cannot be negative. Give its size; 'initialRate' sets the direction.");
        }
        return speed;
    }
}
