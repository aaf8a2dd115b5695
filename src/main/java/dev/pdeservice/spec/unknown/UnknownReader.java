package dev.pdeservice.spec.unknown;

import static dev.pdeservice.pde.model.Fault.Code.UNSUPPORTED;

import dev.pdeservice.pde.calculus.StandardForm;
import dev.pdeservice.pde.calculus.WellPosedness;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Contact;
import dev.pdeservice.pde.model.Equation;
import dev.pdeservice.pde.model.Material;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.spec.scope.QuantityReader;
import dev.pdeservice.spec.scope.RandomStart;
import dev.pdeservice.spec.tree.EquationType;
import dev.pdeservice.spec.tree.Names;
import dev.pdeservice.spec.tree.Use;
import dev.pdeservice.spec.tree.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the fields one after another, and gathers what the rest of the spec must agree with. */
public final class UnknownReader {
    private final QuantityReader quantities;
    private final Names names;
    private final Kelvin kelvin;
    private final UnitsReader units;
    private final TextEquations texts;
    private final RandomStart draws;
    private final List<Unknown> unknowns = new ArrayList<>();
    private final List<EquationType> types = new ArrayList<>();
    private final Map<String, Boolean> wraps = new HashMap<>();
    private boolean radiates;
    private boolean flows;

    public UnknownReader(
            QuantityReader quantities, Kelvin kelvin, UnitsReader units, TextEquations texts, RandomStart draws) {
        this.texts = texts;
        this.draws = draws;
        this.quantities = quantities;
        this.names = quantities.scope().names();
        this.kelvin = kelvin;
        this.units = units;
    }

    public List<Unknown> unknowns() {
        return unknowns;
    }

    /** Of the fields whose type could be told. */
    public List<EquationType> types() {
        return types;
    }

    /** Whether the problem may need an outer iteration, even with a direct solver. */
    public boolean mayIterate() {
        return radiates || quantities.scope().hasUsedAny(names.unknowns()) || usesGradients() || unknowns.size() > 1;
    }

    public boolean hasAdvection() {
        return flows || usesGradients();
    }

    private boolean usesGradients() {
        return quantities.scope().hasUsedAny(names.gradients());
    }

    /** Reads a field from the spec itself, or from one of its named fields. */
    public void read(String name, Value field) {
        quantities
                .scope()
                .definitions()
                .within(field, () -> readWithItsParameters(name, field))
                .ifPresent(unknowns::add);
    }

    private Optional<Unknown> readWithItsParameters(String name, Value field) {
        Optional<StandardForm> form = texts.form(name, false);
        Optional<EquationReader> equation =
                texts.isText(name) ? Optional.empty() : EquationReader.of(field.get("equation"), quantities);
        EquationType type = equation.map(EquationReader::type)
                .or(() -> form.map(EquationType::like))
                .orElse(null);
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
                field.get("boundaries"),
                new ConditionReader(
                        quantities,
                        mayBeWave,
                        () -> units.forRadiation(name),
                        new TextConditions(quantities.scope(), quantities.domain(), name, form.orElse(null))));
        boolean needsNone = !field.get("boundaries").isMeant()
                && texts.isText(name)
                && form.map(StandardForm::isLocal).orElse(true);
        List<Boundary> boundaries = needsNone ? List.of() : reader.read();
        names.axes().forEach(axis -> checkWrapsLikeTheOthers(axis, reader));
        Quantity exact = field.get("exact").isPresent() ? quantities.read(field.get("exact"), Use.GIVEN) : null;
        radiates |= kelvin.check(boundaries, initial);
        flows |= field.get("equation").node().has("velocity")
                || field.get("materials").node().valueStream().anyMatch(material -> material.has("velocity"));
        flows |= form.filter(known -> known.order() > 0).isPresent();
        List<Contact> contacts = ContactReader.read(field, quantities.scope());
        if (type == null) {
            return Optional.empty();
        }
        types.add(type);
        StandardForm checked = checkConditions(name, form.orElse(null), boundaries, reader);
        Equation known = checked == null ? equation.orElseThrow().equation() : texts.equation(checked);
        if (checked != null) {
            materials = EquationReader.materials(field.get("materials"), quantities.scope(), known);
        }
        Stream.concat(Stream.of(known), materials.stream().map(Material::equation))
                .forEach(each -> texts.checkTensor(each.tensor(), field.faults()));
        return Optional.of(
                new Unknown(name, field.pointer(), known, materials, initial, rate, boundaries, exact, contacts));
    }

    /** Returns the equation, turned round if it is steady and its values stand at the other ends. */
    private @Nullable StandardForm checkConditions(
            String name, @Nullable StandardForm given, List<Boundary> boundaries, BoundaryReader reader) {
        WellPosedness judge = texts.judge();
        if (judge == null) {
            return given;
        }
        return TextEquations.attempt(reader.placeOf("others"), () -> {
                    boolean backwards =
                            new ConditionCount(judge, name, given, boundaries, reader::placeOf).runsBackwards();
                    Optional<StandardForm> form = backwards ? texts.form(name, true) : Optional.ofNullable(given);
                    new ConditionCount(judge, name, form.orElse(given), boundaries, reader::placeOf).check();
                    return form;
                })
                .flatMap(Function.identity())
                .orElse(given);
    }

    /** Checks the fields together, and closes those that needed no boundaries as the others' sides are joined. */
    public void finish() {
        texts.checkTogether();
        List<Boundary> closed = new ArrayList<>();
        for (String axis : names.axes()) {
            Condition condition =
                    wraps.getOrDefault(axis, false) ? new Condition.Periodic() : new Condition.Insulated();
            Stream.of("Min", "Max").forEach(end -> closed.add(Boundary.of(axis + end, condition)));
        }
        quantities
                .domain()
                .cutouts()
                .forEach(cutout -> closed.add(Boundary.of(cutout.name(), new Condition.Insulated())));
        unknowns.replaceAll(each -> each.boundaries().isEmpty()
                        && each.equation() instanceof Equation.Text text
                        && text.form().isLocal()
                ? each.withBoundaries(closed)
                : each);
    }

    private @Nullable Quantity initial(Value value) {
        return value.isPresent()
                ? quantities.scope().definitions().drawing(draws, () -> quantities.readInitial(value))
                : null;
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
