package dev.pdeservice.spec.scope;

import static dev.pdeservice.pde.model.Fault.Code.TOO_LARGE;

import dev.pdeservice.pde.calculus.Notation;
import dev.pdeservice.pde.formula.Dialect;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.spec.tree.Use;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The named formulas of a spec, and what else a name or a call may mean beyond variables and constants: parameters by
 * material, random draws, and in equations the {@link Notation} of calculus.
 */
public final class Definitions {
    private static final Pattern WORD = Pattern.compile("(?<![\\p{L}0-9_.])[\\p{L}_][\\p{L}0-9_]*+");

    private final Scope scope;
    private final Notation notation;

    /** Each after those that it uses. */
    private final Map<String, Value> entries = new LinkedHashMap<>();

    private final Set<String> declared = new HashSet<>();

    /** How long each would be with those that it uses written out. */
    private final Map<String, Long> lengths = new HashMap<>();

    private final Map<String, Map<String, Formula>> byField = new HashMap<>();
    private Map<String, Formula> global = Map.of();

    /** What names stand for in the field that is being read. */
    private Map<String, Formula> current = Map.of();

    private @Nullable RandomStart draws;

    Definitions(Scope scope, Notation notation) {
        this.scope = scope;
        this.notation = notation;
    }

    public Notation notation() {
        return notation;
    }

    Set<String> names() {
        return declared;
    }

    public void read(Value given, Set<String> taken) {
        Map<String, Value> all = given.entries(
                "an object such as {\"K\": \"24*exp(0.03*u)\"}", scope.limits().parameters(), "definitions");
        all.entrySet().removeIf(entry -> !ParameterReader.isAvailable(entry.getKey(), entry.getValue(), taken));
        declared.addAll(all.keySet());
        Map<String, List<String>> uses = new HashMap<>();
        all.forEach((name, value) ->
                uses.put(name, wordsIn(value).filter(declared::contains).toList()));
        all.keySet().forEach(name -> order(name, all, uses, new HashSet<>()));
        global = resolve(Map.of());
        current = global;
    }

    private static Stream<String> wordsIn(Value value) {
        return value.node().isString()
                ? WORD.matcher(value.node().asString()).results().map(MatchResult::group)
                : Stream.of();
    }

    /** Lists a definition after those that it uses, unless it is at fault. */
    private void order(String name, Map<String, Value> all, Map<String, List<String>> uses, Set<String> path) {
        Value place = Objects.requireNonNull(all.get(name));
        if (lengths.containsKey(name)) {
            return;
        }
        if (!path.add(name)) {
            place.invalid(
                    Words.quoted(name) + " is defined by itself. Write it out, or make it a field with an equation.");
            lengths.put(name, 0L);
            return;
        }
        long length = place.node().isString() ? place.node().asString().length() : 1;
        for (String other : Objects.requireNonNull(uses.get(name))) {
            order(other, all, uses, path);
            length += lengths.getOrDefault(other, 0L);
        }
        if (length > scope.limits().formulaLength()) {
            place.fault(
                    TOO_LARGE,
                    "Written out, " + Words.quoted(name) + " has " + length
                            + " characters, and the limit on formula length is "
                            + scope.limits().formulaLength() + ". Shorten it, or give a table.");
            lengths.put(name, 0L);
        } else if (lengths.putIfAbsent(name, length) == null) {
            entries.put(name, place);
        }
    }

    /** Reads all the definitions, with some parameters standing for formulas. */
    private Map<String, Formula> resolve(Map<String, Formula> parameters) {
        Map<String, Formula> outer = current;
        Map<String, Formula> meanings = new HashMap<>(parameters);
        declared.forEach(name -> meanings.put(name, Scope.FAULTY));
        current = meanings;
        entries.forEach((name, place) -> meanings.put(name, scope.formula(place, Use.EQUATION)));
        current = outer;
        return meanings;
    }

    /** Reads a part of a field, in which its materials' parameters apply. */
    public <T> T within(Value field, Supplier<T> reader) {
        Map<String, Formula> outer = current;
        current = global;
        if (!byField.containsKey(field.pointer())) {
            Map<String, Formula> parameters = MaterialParameters.of(field.get("materials"), scope);
            byField.put(field.pointer(), parameters.isEmpty() ? global : resolve(parameters));
        }
        current = Objects.requireNonNull(byField.get(field.pointer()));
        T result = reader.get();
        current = outer;
        return result;
    }

    /** Reads initial values, which may be random. */
    public <T> T drawing(RandomStart from, Supplier<T> reader) {
        draws = from;
        T result = reader.get();
        draws = null;
        return result;
    }

    /**
     * The dialect of one formula.
     *
     * @param normal the outward normal, if the formula is a side of a boundary's condition
     */
    Speech dialect(Use use, Set<String> variables, @Nullable List<Formula> normal) {
        return new Speech(use, variables, normal);
    }

    /** A spec's own names win over those of the notation. */
    final class Speech implements Dialect {
        private final Use use;
        private final Set<String> variables;
        private final @Nullable List<Formula> normal;
        private long written;
        private boolean faulty;

        private Speech(Use use, Set<String> variables, @Nullable List<Formula> normal) {
            this.use = use;
            this.variables = variables;
            this.normal = normal;
        }

        /** The characters that writing out its definitions would add. */
        long written() {
            return written;
        }

        /** Whether it used a definition whose own fault has been reported. */
        boolean isFaulty() {
            return faulty;
        }

        @Override
        public Optional<Formula> value(String name) {
            Formula meaning = (use.allows(Use.GIVEN) ? current : global).get(name);
            if (meaning == null) {
                boolean own = variables.contains(name) || scope.isParameter(name);
                return hasCalculus() && !own ? notation.value(name, normal) : Optional.empty();
            }
            written += lengths.getOrDefault(name, 0L);
            if (written > scope.limits().formulaLength()) {
                throw new Objection(
                        "with its definitions written out, the formula passes the limit on formula length, "
                                + scope.limits().formulaLength() + ". Shorten it.",
                        true);
            }
            faulty |= meaning.equals(Scope.FAULTY);
            // Lumped numbers are functions of t, even in a steady job.
            Formula plain = use.mayChange() ? meaning.withLumpedAsVariables() : meaning;
            List<String> read = meaning.variables().stream().filter(plain::uses).toList();
            if (!hasCalculus() && !variables.containsAll(read)) {
                throw new Objection(name + " cannot be used here, since it reads "
                        + notation.described(read.stream()
                                .filter(each -> !variables.contains(each))
                                .findFirst()
                                .orElseThrow())
                        + ". " + use.rule());
            }
            return Optional.of(meaning);
        }

        @Override
        public boolean hasFunction(String name) {
            return !declared.contains(name)
                    && (RandomStart.FUNCTIONS.contains(name) || (hasCalculus() && notation.hasFunction(name)));
        }

        @Override
        public boolean hasCalculus() {
            return use == Use.EQUATION;
        }

        @Override
        public Formula call(String function, List<Formula> arguments) {
            if (!RandomStart.FUNCTIONS.contains(function)) {
                return notation.call(function, arguments);
            }
            if (draws == null || !arguments.isEmpty()) {
                throw new Objection(
                        function + "() takes no argument, and may stand only in 'initial' and 'initialRate'.");
            }
            return draws.draw(function);
        }
    }
}
