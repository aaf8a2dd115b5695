package dev.pdeservice.spec.unknown;

import static dev.pdeservice.pde.model.Fault.Code.ILL_POSED;
import static dev.pdeservice.pde.model.Fault.Code.UNSUPPORTED;

import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.TemperatureScale;
import dev.pdeservice.spec.scope.QuantityReader;
import dev.pdeservice.spec.scope.Scope;
import dev.pdeservice.spec.tree.Use;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Reads what holds on one boundary: a condition, or a list of them.
 *
 * @param mayAbsorb whether the field is a wave, or may be
 * @param scale of the field, asked for only if it radiates
 */
record ConditionReader(
        QuantityReader quantities, boolean mayAbsorb, Supplier<TemperatureScale> scale, TextConditions texts) {
    private static final String EXAMPLE =
            "a condition such as \"u = 0\", {\"type\": \"dirichlet\", \"value\": 0} or {\"type\": \"insulated\"}";

    /** None if any of them cannot be told. Text can mean something else on each boundary, and so needs its name. */
    List<Boundary.Segment> segments(Value boundary, String name) {
        Scope scope = quantities.scope();
        List<Value> parts = boundary.node().isArray() && !boundary.node().isEmpty()
                ? boundary.elements(EXAMPLE, scope.limits().segments(), "segments")
                : List.of(boundary);
        List<Boundary.Segment> segments = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            Value part = parts.get(i);
            if (part.node().isString() && i == parts.size() - 1) {
                texts.read(part, name).ifPresent(known -> segments.add(new Boundary.Segment(null, known)));
                continue;
            }
            if (!part.node().isObject()) {
                part.expected(
                        part.node().isString()
                                ? "an object with 'type' and 'where', since only the last of a list may be text"
                                : EXAMPLE);
                continue;
            }
            Optional<Condition> condition = type(part).map(type -> condition(type, part));
            if (parts.size() > 1 && condition.orElse(null) instanceof Condition.Periodic) {
                part.get("type")
                        .invalid(
                                "A periodic boundary cannot be a segment. Give {\"type\": \"periodic\"} for the whole side.");
            }
            boolean last = i == parts.size() - 1;
            if (last) {
                part.get("where")
                        .cannotApply(
                                "the last condition covers the rest of the boundary. Give a list that ends in a condition without 'where'.");
            }
            Quantity where = last ? null : scope.region(part.get("where"));
            condition.ifPresent(known -> segments.add(new Boundary.Segment(where, known)));
        }
        return segments.size() == parts.size() ? segments : List.of();
    }

    private static Optional<ConditionType> type(Value part) {
        Value given = part.get("type");
        Optional<ConditionType> type = given.isPresent() ? given.choice(ConditionType.class) : Optional.empty();
        part.isObjectOf(type.map(ConditionType::keys).orElseGet(ConditionType::anyKeys));
        given.missing("Give " + EXAMPLE + ".");
        return type;
    }

    private Condition condition(ConditionType type, Value part) {
        return switch (type) {
            case DIRICHLET -> new Condition.Dirichlet(quantities.read(part.get("value"), Use.GIVEN));
            case NEUMANN -> neumann(part.get("gradient"), part.get("normalDerivative"));
            case FLUX -> new Condition.Flux(read(part.get("inflow")));
            case INSULATED -> new Condition.Insulated();
            case CONVECTION ->
                new Condition.Convection(filmCoefficient(part.get("coefficient")), read(part.get("ambient")));
            case RADIATION -> radiation(part);
            case ROBIN -> robin(part);
            case PERIODIC -> new Condition.Periodic();
            case ABSORBING -> absorbing(part);
            case OUTFLOW -> new Condition.Outflow();
        };
    }

    private Condition neumann(Value gradient, Value normal) {
        if (gradient.isPresent()) {
            normal.cannotApply("'gradient' already sets it. Give one of the two.");
            return new Condition.Gradient(read(gradient));
        }
        if (!normal.isMeant()) {
            gradient.missing("Give 'gradient', along the rising axis, or 'normalDerivative', out of the body.");
        }
        return new Condition.NormalDerivative(quantities.readOr(normal, Use.COEFFICIENT, 0));
    }

    private Condition radiation(Value part) {
        Quantity emissivity = read(part.get("emissivity"));
        double constant = emissivity.formula().constantValue().orElse(0);
        if (constant < 0 || constant > 1) {
            part.get("emissivity")
                    .invalid("An emissivity lies from 0 to 1. Give a fraction, not " + Words.number(constant) + ".");
        }
        Value film = part.get("coefficient");
        return new Condition.Radiation(
                emissivity,
                read(part.get("ambient")),
                film.isPresent() ? filmCoefficient(film) : Quantity.of(0, film.pointer()),
                scale.get());
    }

    private Quantity filmCoefficient(Value value) {
        Quantity coefficient = read(value);
        if (coefficient.formula().constantValue().orElse(0) < 0) {
            value.fault(
                    ILL_POSED,
                    "A negative coefficient sends heat from cold to hot. Give a positive one, on any side: "
                            + "the inflow is coefficient·(ambient − u).");
        }
        return coefficient;
    }

    /** With b = 0 it fixes the value, and so may no more use an unknown than a Dirichlet condition may. */
    private Condition robin(Value part) {
        Quantity b = read(part.get("b"));
        Use use = b.formula().isZero() ? Use.GIVEN : Use.COEFFICIENT;
        Quantity a = quantities.read(part.get("a"), use);
        if (a.formula().isZero() && b.formula().isZero()) {
            part.fault(ILL_POSED, "With a = 0 and b = 0 this says nothing of u. Make one of them nonzero.");
        }
        return new Condition.Robin(a, b, quantities.read(part.get("value"), use));
    }

    private Condition absorbing(Value part) {
        if (!mayAbsorb) {
            part.get("type")
                    .fault(
                            UNSUPPORTED,
                            "Only a wave can be absorbed. For an open outlet give insulated, and for a perfect sink dirichlet.");
        }
        return new Condition.Absorbing();
    }

    private Quantity read(Value value) {
        return quantities.read(value, Use.COEFFICIENT);
    }
}
