package dev.pdeservice.spec;

import dev.pdeservice.pde.grid.Coordinates;
import dev.pdeservice.pde.model.Accuracy;
import dev.pdeservice.pde.model.Annotations;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Lumps;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Output;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.spec.scope.Domain;
import dev.pdeservice.spec.scope.LumpedNames;
import dev.pdeservice.spec.scope.ParameterReader;
import dev.pdeservice.spec.scope.Places;
import dev.pdeservice.spec.scope.QuantityReader;
import dev.pdeservice.spec.scope.RandomStart;
import dev.pdeservice.spec.scope.Scope;
import dev.pdeservice.spec.tree.EquationType;
import dev.pdeservice.spec.tree.Faults;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Names;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.unknown.Kelvin;
import dev.pdeservice.spec.unknown.TextEquations;
import dev.pdeservice.spec.unknown.UnitsReader;
import dev.pdeservice.spec.unknown.UnknownReader;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a whole spec, its parts in the order in which they need one another. */
final class ProblemReader {
    private ProblemReader() {}

    static Problem read(Value spec, SpecLimits limits) {
        Faults faults = spec.faults();
        if (!spec.isObjectOf(Keys.SPEC)) {
            throw faults.refusal();
        }
        spec.get("name").label();
        spec.get("domain").isObjectOf(Keys.DOMAIN);
        Value accuracy = spec.get("accuracy");
        boolean accuracyReadable = accuracy.isPresent() && accuracy.isObjectOf(Keys.ACCURACY);
        Map<String, Value> fields = fields(spec, limits);
        Scope scope = scope(spec, fields, limits);
        boolean mayBeOpen = accuracyReadable ? AccuracyReader.asksForSearch(accuracy) : accuracy.isMeant();
        Domain domain = DomainReader.read(spec.get("domain"), scope, mayBeOpen);
        GradingReader gradings = new GradingReader(spec.get("domain"), scope);
        TimeSpan time = new TimeReader(scope).read(spec.get("time"), spec.get("output"));

        UnitsReader units = new UnitsReader(spec.get("units"), List.copyOf(fields.keySet()));
        int before = faults.count();
        UnknownReader unknowns = new UnknownReader(
                new QuantityReader(scope, domain),
                new Kelvin(domain, time, faults),
                units,
                new TextEquations(scope, fields, domain, time),
                new RandomStart(spec.get("seed"), scope, domain));
        fields.forEach((name, field) -> {
            if (field.pointer().isEmpty() || field.isObjectOf(Keys.FIELD)) {
                unknowns.read(name, field);
            }
        });
        unknowns.finish();
        boolean typesKnown = !fields.isEmpty() && unknowns.types().size() == fields.size();
        boolean fieldsSound = typesKnown && faults.count() == before;
        checkTimeSuits(unknowns.types(), typesKnown && !spec.get("scalars").isMeant(), spec.get("time"));

        Output output = new OutputReader(scope, domain).read(spec.get("output"), time);
        Lumps lumps = scope.lumps().read();
        Method method = new MethodReader(scope, unknowns, fieldsSound).read(spec.get("method"), spec.get("time"));
        List<String> held =
                Stream.concat(fields.keySet().stream(), lumps.scalarNames()).toList();
        Accuracy wanted = accuracyReadable ? new AccuracyReader(scope, domain, held).read(accuracy) : null;
        if (wanted != null && output.everyStep()) {
            spec.get("output")
                    .get("every")
                    .fault(
                            Fault.Code.UNSUPPORTED,
                            "Accuracy compares solves at the same times, and steps that the service chooses differ between them. Give the time between frames.");
        }
        if (faults.count() > 0) {
            throw faults.refusal();
        }
        return gradings.apply(new Problem(
                Objects.requireNonNull(domain.grid()),
                domain.cutouts(),
                unknowns.unknowns(),
                time,
                output,
                method,
                wanted,
                new Annotations(units.labels(), scope.warnings()),
                lumps));
    }

    /** The names that a sweep or a fit may use, which are read apart from the problem. */
    static Scope scope(Value spec, SpecLimits limits) {
        spec.isObjectOf(Keys.SPEC);
        return scope(spec, fields(spec, limits), limits);
    }

    /** Where each field is described: in the spec itself, as u, or under {@code fields}. */
    private static Map<String, Value> fields(Value spec, SpecLimits limits) {
        Value given = spec.get("fields");
        if (!given.isMeant()) {
            return Map.of("u", spec);
        }
        if (given.isPresent()) {
            Keys.FIELD
                    .names()
                    .forEach(key -> spec.get(key).cannotApply("with 'fields', each field has its own. Move it there."));
        }
        String example = "one or more named fields, each with its equation, initial and boundaries";
        if (given.node().isObject() && given.node().isEmpty()) {
            given.invalid("Give " + example + ", or leave 'fields' out.");
        }
        return given.entries(example, limits.fields(), "fields");
    }

    private static Scope scope(Value spec, Map<String, Value> fields, SpecLimits limits) {
        Value given = spec.get("parameters");
        Map<String, Value> parameters =
                given.entries("an object such as {\"L\": 0.05}", limits.parameters(), "parameters");
        boolean allRead =
                !given.isMeant() || (given.node().isObject() && given.node().size() == parameters.size());
        Names names = Names.of(spec, List.copyOf(fields.keySet()), allRead && !fields.isEmpty());
        Set<String> taken = new HashSet<>(names.gradients());
        taken.addAll(names.axesKnown() ? names.axes() : List.of());
        taken.add("t");
        fields.forEach((name, field) -> ParameterReader.isAvailable(name, field, taken));
        Scope scope = new Scope(
                names,
                new LumpedNames(names, () -> Places.of(spec, fields, names)),
                coordinates(spec.get("domain").get("coordinates")),
                limits);
        taken.addAll(fields.keySet());
        taken.addAll(parameters.keySet());
        scope.tables().declare(spec.get("tables"), taken);
        scope.tables().readPlain(scope);
        ParameterReader.read(parameters, scope);
        scope.tables().readRest(scope);
        taken.addAll(spec.get("tables").node().propertyNames());
        scope.lumps().declare(spec, taken);
        scope.definitions().read(spec.get("definitions"), taken);
        return scope;
    }

    /** Definitions need them before the domain is read, which may itself use definitions. */
    private static Coordinates coordinates(Value given) {
        return given.choiceOr(Coordinates.CARTESIAN).orElse(Coordinates.CARTESIAN);
    }

    private static void checkTimeSuits(List<EquationType> types, boolean typesKnown, Value time) {
        if (types.contains(EquationType.WAVE)) {
            time.missing("A wave is never steady. Give a span, such as {\"end\": 1}.");
        } else if (typesKnown && types.stream().allMatch(EquationType::isElliptic)) {
            time.cannotApply("every equation is steady. Remove it, or use the type heat, or u_t in text.");
        }
    }
}
