package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Output;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.Reading;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.Summary;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a figure of a summary by its JSON pointer. The API's summary has the names of the records' components, so
 * whatever they gain can be a target with nothing added here.
 */
final class SummaryFigures {
    /** These describe a solve, and converge to nothing. */
    private static final Set<String> OF_THE_METHOD = Set.of(
            "method",
            "residual",
            "solveSeconds",
            "fourier",
            "courant",
            "peclet",
            "accuracy",
            "error",
            "imbalance",
            "units",
            "switches");

    /** The API shows what these hold as if it were their holder's own. */
    private static final Set<String> UNWRAPPED = Set.of("lumped", "range", "course");

    private static final String FIELDS = "fields";
    private static final int MOST_LISTED = 20;

    private SummaryFigures() {}

    /** Refuses each pointer that names no figure of the summary that a problem will have. */
    static void check(Problem problem, Collection<String> pointers) {
        List<Fault> faults = pointers.stream()
                .flatMap(pointer -> objection(problem, pointer).map(why -> fault(pointer, why)).stream())
                .toList();
        if (!faults.isEmpty()) {
            throw new InvalidProblemException(faults);
        }
    }

    /** @throws InvalidProblemException if the summary lacks it, as it does the flow through a side that touches no body */
    static double value(Solution solution, String pointer) {
        Object at = solution.summary();
        for (String key : path(solution.problem(), pointer)) {
            at = at instanceof Map<?, ?> map ? map.get(key) : at == null ? null : read(at, key);
        }
        if (at instanceof Double figure) {
            return figure;
        }
        throw new InvalidProblemException(List.of(fault(pointer, "It does not apply to this problem.")));
    }

    /** An unknown's largest (1) or smallest (−1) value at a node. */
    record Extreme(int unknown, int sign) {}

    /** Those that a figure is made of. */
    static Stream<Extreme> extremes(Problem problem, String pointer) {
        List<String> keys = path(problem, pointer);
        List<String> fields = problem.unknowns().stream().map(Unknown::name).toList();
        int sign = Map.of("max", 1, "min", -1).getOrDefault(keys.get(keys.size() - 1), 0);
        if (keys.get(0).equals(FIELDS)) {
            return sign == 0 ? Stream.empty() : Stream.of(new Extreme(fields.indexOf(keys.get(1)), sign));
        }
        Quantity monitor =
                keys.get(0).equals("monitors") ? problem.output().monitors().get(keys.get(1)) : null;
        return problem.lumps().readings().stream()
                .filter(reading -> monitor != null && monitor.formula().lumped().contains(reading))
                .filter(reading -> reading.kind() == Reading.Kind.HIGHEST || reading.kind() == Reading.Kind.LOWEST)
                .filter(reading -> reading.of().equals(Formula.variable(reading.field())))
                .map(reading ->
                        new Extreme(fields.indexOf(reading.field()), reading.kind() == Reading.Kind.HIGHEST ? 1 : -1));
    }

    private static Fault fault(String pointer, String why) {
        return new Fault(
                "/accuracy/targets/" + pointer.replace("~", "~0").replace("/", "~1"),
                Fault.Code.INVALID_VALUE,
                "The summary has no such figure. " + why);
    }

    /** The keys within the records, where a lone field's figures are under its name as any others are. */
    private static List<String> path(Problem problem, String pointer) {
        List<String> keys = Arrays.stream(pointer.split("/", -1))
                .skip(1)
                .map(key -> key.replace("~1", "/").replace("~0", "~"))
                .toList();
        return problem.hasNamedFields()
                        || keys.isEmpty()
                        || !parts(FieldSummary.class).containsKey(keys.get(0))
                ? keys
                : Stream.concat(Stream.of(FIELDS, problem.unknowns().get(0).name()), keys.stream())
                        .toList();
    }

    private static Optional<String> objection(Problem problem, String pointer) {
        if (!pointer.startsWith("/")) {
            return Optional.of("Give a JSON pointer into it, such as /probes/centre/value.");
        }
        Type type = Summary.class;
        String holder = "";
        for (String key : path(problem, pointer)) {
            Map<String, Type> choices = choices(problem, type, holder);
            if (!choices.containsKey(key)) {
                return Optional.of("There is no '" + key + "'" + listed(problem, type, choices));
            }
            type = choices.get(key);
            holder = key;
        }
        return isNumber(type)
                ? Optional.empty()
                : Optional.of("This is not one number" + listed(problem, type, choices(problem, type, holder)));
    }

    private static String listed(Problem problem, Type type, Map<String, Type> choices) {
        Stream<String> names = choices.keySet().stream();
        if (type.equals(Summary.class) && !problem.hasNamedFields()) {
            names = Stream.concat(
                    choices(problem, FieldSummary.class, "").keySet().stream(),
                    names.filter(name -> !name.equals(FIELDS)));
        }
        return choices.isEmpty()
                ? ", and nothing can follow there."
                : ". The choices there are " + names.limit(MOST_LISTED).collect(Collectors.joining(", ")) + ".";
    }

    /** What may follow a part of a summary, which stands under the key {@code holder}. */
    private static Map<String, Type> choices(Problem problem, Type type, String holder) {
        Map<String, Type> choices = new LinkedHashMap<>();
        if (type instanceof ParameterizedType map) {
            keys(problem, holder).forEach(key -> choices.put(key, map.getActualTypeArguments()[1]));
        } else if (type instanceof Class<?> record && record.isRecord()) {
            parts(record)
                    .forEach((name, part) ->
                            choices.put(name, part.get(part.size() - 1).getGenericType()));
            if (problem.time() == null) {
                choices.keySet().removeAll(Set.of("time", "energy", "total", "timeOfMin", "timeOfMax"));
            }
        }
        return choices;
    }

    private static Stream<String> keys(Problem problem, String holder) {
        return switch (holder) {
            case FIELDS -> problem.unknowns().stream().map(Unknown::name);
            case "probes" -> problem.output().probes().stream().map(Output.Probe::name);
            case "boundaries" ->
                problem.unknowns().stream()
                        .flatMap(each -> each.boundaries().stream())
                        .map(Boundary::name);
            case "monitors" -> problem.output().monitors().keySet().stream();
            case "scalars" -> problem.lumps().scalarNames();
            case "flux" -> Stream.concat(problem.grid().axisNames().stream(), Stream.of("magnitude", "angle"));
            default -> problem.grid().axisNames().stream();
        };
    }

    /** What a record has that is a figure or holds some, by its name in the API, as the components that lead to it. */
    private static Map<String, List<RecordComponent>> parts(Class<?> record) {
        Map<String, List<RecordComponent>> parts = new LinkedHashMap<>();
        for (RecordComponent part : record.getRecordComponents()) {
            Class<?> type = part.getType();
            if (UNWRAPPED.contains(part.getName())) {
                parts(type)
                        .forEach((name, rest) -> parts.put(
                                name,
                                Stream.concat(Stream.of(part), rest.stream()).toList()));
            } else if ((isNumber(type) || type.isRecord() || type == Map.class)
                    && !OF_THE_METHOD.contains(part.getName())) {
                parts.put(part.getName().equals("last") ? "final" : part.getName(), List.of(part));
            }
        }
        return parts;
    }

    private static boolean isNumber(Type type) {
        return type.equals(double.class) || type.equals(Double.class);
    }

    private static @Nullable Object read(Object record, String key) {
        try {
            Object at = record;
            for (RecordComponent part :
                    Objects.requireNonNull(parts(record.getClass()).get(key))) {
                at = at == null ? null : part.getAccessor().invoke(at);
            }
            return at;
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("The summary's records are public", impossible);
        }
    }
}
