package dev.pdeservice.spec;

import static dev.pdeservice.pde.model.Fault.Code.UNSUPPORTED;

import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Material;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.Unknown;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the fields one after another, and gathers what the rest of the spec must agree with. */
final class UnknownReader {
    private final QuantityReader quantities;
    private final Names names;
    private final Kelvin kelvin;
    private final UnitsReader units;
    private final List<Unknown> unknowns = new ArrayList<>();
    private final List<EquationType> types = new ArrayList<>();
    private final Map<String, Boolean> wraps = new HashMap<>();
    private boolean radiates;
    private boolean flows;

    UnknownReader(QuantityReader quantities, Kelvin kelvin, UnitsReader units) {
        this.quantities = quantities;
        this.names = quantities.scope().names();
        this.kelvin = kelvin;
        this.units = units;
    }

    List<Unknown> unknowns() {
        return unknowns;
    }

    /** Of the fields whose type could be told. */
    List<EquationType> types() {
        return types;
    }

    /** Whether the problem may need an outer iteration, even with a direct solver. */
    boolean mayIterate() {
        return radiates || quantities.scope().hasUsedAny(names.unknowns()) || usesGradients() || unknowns.size() > 1;
    }

    boolean hasAdvection() {
        return flows || usesGradients();
    }

    private boolean usesGradients() {
        return quantities.scope().hasUsedAny(names.gradients());
    }

    /** Reads a field from the spec itself, or from one of its named fields. */
    void read(String name, Value field) {
        Optional<EquationReader> equation = EquationReader.of(field.get("equation"), quantities);
        EquationType type = equation.map(EquationReader::type).orElse(null);
        List<Material> materials =
                equation.map(reader -> reader.materials(field.get("materials"))).orElse(List.of());
        boolean mayBeWave = type == null || type == EquationType.WAVE;
        if (type != null && !type.isElliptic() && names.timed()) {
            field.get("initial")
                    .missing("A job with 'time' needs the field at its start: a number, a formula or node values.");
        }
        Quantity initial = initial(field.get("initial"));
        if (!mayBeWave) {
            field.get("initialRate").cannotApply("only a wave starts with a rate of its own. Remove it.");
        }
        Quantity rate = mayBeWave ? initial(field.get("initialRate")) : null;
        BoundaryReader reader = new BoundaryReader(
                field.get("boundaries"), new ConditionReader(quantities, mayBeWave, () -> units.forRadiation(name)));
        List<Boundary> boundaries = reader.read();
        names.axes().forEach(axis -> checkWrapsLikeTheOthers(axis, reader));
        Quantity exact = field.get("exact").isPresent() ? quantities.read(field.get("exact"), Use.GIVEN) : null;
        radiates |= kelvin.check(boundaries, initial);
        flows |= field.get("equation").node().has("velocity")
                || field.get("materials").node().valueStream().anyMatch(material -> material.has("velocity"));
        equation.ifPresent(known -> {
            types.add(known.type());
            unknowns.add(
                    new Unknown(name, field.pointer(), known.equation(), materials, initial, rate, boundaries, exact));
        });
    }

    private @Nullable Quantity initial(Value value) {
        return value.isPresent() ? quantities.readInitial(value) : null;
    }

    private void checkWrapsLikeTheOthers(String axis, BoundaryReader reader) {
        reader.wraps(axis).ifPresent(own -> {
            if (!wraps.computeIfAbsent(axis, first -> own).equals(own)) {
                reader.placeOf(axis + "Min")
                        .fault(
                                UNSUPPORTED,
                                "The fields share one grid, so " + axis
                                        + " must be periodic for all of them or for none.");
            }
        });
    }
}
