package dev.pdeservice.spec.scope;

import dev.pdeservice.pde.formula.Dialect;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.tree.Lumped;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Lumps;
import dev.pdeservice.pde.model.Reading;
import dev.pdeservice.spec.tree.Hints;
import dev.pdeservice.spec.tree.Names;
import dev.pdeservice.spec.tree.Use;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives formulas their readings, scalars and switches, and keeps the list of the readings that a spec takes. */
public final class LumpedNames {
    private static final int MOST_READINGS = 200;

    private static final Map<String, Reading.Kind> FUNCTIONS =
            Stream.of(Reading.Kind.values()).collect(Collectors.toUnmodifiableMap(Reading.Kind::label, kind -> kind));

    private final Names names;
    private final Supplier<Places> places;
    private final Map<List<Object>, Reading> readings = new LinkedHashMap<>();

    private final Map<String, Formula> declared = new HashMap<>();

    /** Where each of those was first used. */
    private final Map<String, Value> used = new HashMap<>();

    public LumpedNames(Names names, Supplier<Places> places) {
        this.names = names;
        this.places = places;
    }

    /** Names a scalar, with its derivatives, or a switch. */
    void declare(Lumped number, Set<String> taken) {
        Formula formula = Formula.of(number);
        declared.put(number.name(), formula);
        if (number instanceof Lumps.Scalar) {
            declared.put(number.name() + "_t", formula.derivative("t"));
            declared.put(number.name() + "_tt", formula.derivative("t").derivative("t"));
        }
        taken.addAll(declared.keySet());
    }

    Set<String> declared() {
        return declared.keySet();
    }

    Optional<Value> placeOf(String name) {
        return Optional.ofNullable(used.get(name));
    }

    /** Notes the rates that the chain rule has brought into a formula, as dt(s*u) does s_t. Only a scalar has any. */
    void noteRates(Formula formula, Value place) {
        List<Lumped> numbers = formula.lumped();
        Set<String> symbols =
                numbers.isEmpty() ? Set.of() : formula.withLumpedAsVariables().variables();
        for (Lumped number : numbers) {
            for (String rate : List.of(number.name() + "_t", number.name() + "_tt")) {
                if (symbols.contains(rate) && number instanceof Lumps.Scalar) {
                    used.putIfAbsent(rate, place);
                } else if (symbols.contains(rate)) {
                    place.fault(
                            Fault.Code.UNSUPPORTED,
                            "dt(…) cannot read " + number.name()
                                    + ", since only a scalar has a rate. Let a scalar follow it, as in s_t = 1000*("
                                    + number.name() + " - s).");
                }
            }
        }
    }

    List<Reading> readings() {
        return List.copyOf(readings.values());
    }

    /**
     * Adds the lumped numbers to a dialect.
     *
     * @param ofFields the dialect in which the formula inside a reading is written
     */
    Dialect added(Dialect outer, Supplier<Dialect> ofFields, Value place) {
        return new Added(outer, ofFields, place, Set.of());
    }

    /** A dialect with readings. Within one, the axes and the fields are known, whatever the place allows outside it. */
    private final class Added implements Dialect {
        private final Dialect base;
        private final Supplier<Dialect> ofFields;
        private final Value place;
        private final Set<String> variables;

        Added(Dialect base, Supplier<Dialect> ofFields, Value place, Set<String> variables) {
            this.base = base;
            this.ofFields = ofFields;
            this.place = place;
            this.variables = variables;
        }

        @Override
        public Optional<Formula> value(String name) {
            if (declared.containsKey(name)) {
                used.putIfAbsent(name, place);
                return Optional.of(declared.get(name));
            }
            return variables.contains(name) ? Optional.of(Formula.variable(name)) : base.value(name);
        }

        @Override
        public boolean hasFunction(String name) {
            return FUNCTIONS.containsKey(name) || base.hasFunction(name);
        }

        @Override
        public Optional<Dialect> ofArgument(String function, int index) {
            Reading.Kind kind = FUNCTIONS.get(function);
            if (kind == null) {
                return Optional.of(this);
            }
            return index == 0 && takesFormula(kind)
                    ? Optional.of(new Added(ofFields.get(), ofFields, place, names.allowedIn(Use.SOURCE)))
                    : Optional.empty();
        }

        @Override
        public boolean hasCalculus() {
            return base.hasCalculus();
        }

        @Override
        public Formula call(String function, List<Formula> arguments) {
            Reading.Kind kind = FUNCTIONS.get(function);
            return kind == null
                    ? base.call(function, arguments)
                    : Formula.of(reading(kind, arguments, place.pointer()));
        }
    }

    private static boolean takesFormula(Reading.Kind kind) {
        return kind != Reading.Kind.PROBE && kind != Reading.Kind.INFLOW;
    }

    private Reading reading(Reading.Kind kind, List<Formula> arguments, String pointer) {
        if (arguments.isEmpty() || arguments.size() > 2) {
            String form = kind == Reading.Kind.PROBE ? "name" : kind == Reading.Kind.INFLOW ? "boundary" : "formula";
            throw new Dialect.Objection("write " + kind.label() + "(" + form + ") or " + kind.label() + "(" + form
                    + ", " + (takesFormula(kind) ? "material or boundary" : "field") + ").");
        }
        List<Object> key = List.of(kind, arguments);
        Reading known = readings.get(key);
        if (known != null) {
            return known;
        }
        if (readings.size() == MOST_READINGS) {
            throw new Dialect.Objection(
                    "the limit on different readings in a spec is " + MOST_READINGS + ". Take fewer.", true);
        }
        String text =
                arguments.stream().map(Formula::toString).collect(Collectors.joining(", ", kind.label() + "(", ")"));
        // Long formulas are cut short in print, and two readings must not share a name.
        String name =
                readings.values().stream().anyMatch(other -> other.name().equals(text)) ? text + readings.size() : text;
        Reading made = takesFormula(kind)
                ? ofFormula(name, kind, arguments, pointer)
                : ofField(name, kind, arguments, pointer);
        readings.put(key, made);
        return made;
    }

    private Reading ofField(String name, Reading.Kind kind, List<Formula> arguments, String pointer) {
        boolean probe = kind == Reading.Kind.PROBE;
        List<String> known = probe ? places.get().probes() : places.get().boundaries();
        List<String> given =
                new ArrayList<>(arguments.stream().map(LumpedNames::nameIn).toList());
        if (!known.contains(given.get(0)) && names.unknowns().contains(given.get(0))) {
            Collections.reverse(given);
        }
        String place = given.get(0);
        if (!known.contains(place)) {
            throw unknown(probe ? "probe" : "boundary", place, known, "Define it in output.probes.");
        }
        if (given.size() == 1 && names.unknowns().size() > 1) {
            throw new Dialect.Objection("say which field is meant, as in " + kind.label() + "(" + place + ", "
                    + names.unknowns().get(0) + ").");
        }
        String field = given.size() == 2 ? given.get(1) : firstField();
        if (!names.unknowns().contains(field)) {
            throw unknown("field", field, names.unknowns(), "");
        }
        return new Reading(
                name,
                kind,
                field,
                Formula.variable(field),
                probe ? Reading.Over.POINT : Reading.Over.BOUNDARY,
                place,
                pointer);
    }

    private Reading ofFormula(String name, Reading.Kind kind, List<Formula> arguments, String pointer) {
        Formula of = arguments.get(0);
        Set<String> readable = names.allowedIn(Use.SOURCE);
        readable.add("t");
        if (!readable.containsAll(of.variables())) {
            throw new Dialect.Objection(
                    "a reading may use the axes, t, the fields and their first derivatives in space.");
        }
        String field = names.unknowns().stream()
                .filter(each -> of.uses(each) || names.axes().stream().anyMatch(axis -> of.uses(each + "_" + axis)))
                .findFirst()
                .orElse(firstField());
        if (arguments.size() == 1) {
            return new Reading(name, kind, field, of, Reading.Over.BODY, "", pointer);
        }
        String place = nameIn(arguments.get(1));
        Places all = places.get();
        boolean material = all.materials().contains(place);
        if (material == all.boundaries().contains(place)) {
            throw material
                    ? new Dialect.Objection(Words.quoted(place) + " names both a material and a boundary. Rename one.")
                    : unknown(
                            "material or boundary",
                            place,
                            Stream.concat(all.materials().stream(), all.boundaries().stream())
                                    .toList(),
                            "");
        }
        if (!material && of.usesAny(names.gradients())) {
            throw new Dialect.Objection(
                    "a derivative cannot be read on a boundary. For what passes it, use inflow(" + place + ").");
        }
        return new Reading(
                name, kind, field, of, material ? Reading.Over.MATERIAL : Reading.Over.BOUNDARY, place, pointer);
    }

    private String firstField() {
        return names.unknowns().stream().findFirst().orElse("u");
    }

    private static String nameIn(Formula argument) {
        return argument.variables().iterator().next();
    }

    private static Dialect.Objection unknown(String what, String name, List<String> known, String ifNone) {
        return new Dialect.Objection("there is no " + what + " " + Words.quoted(name) + ". "
                + (known.isEmpty()
                        ? ifNone
                        : Hints.forChoice(name, known) + "Give one of " + Words.listed(known) + "."));
    }
}
