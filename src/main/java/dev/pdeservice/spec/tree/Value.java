package dev.pdeservice.spec.tree;

import static dev.pdeservice.pde.model.Fault.Code.INVALID_VALUE;
import static dev.pdeservice.pde.model.Fault.Code.MISSING;
import static dev.pdeservice.pde.model.Fault.Code.TOO_LARGE;
import static dev.pdeservice.pde.model.Fault.Code.UNKNOWN_KEY;

import dev.pdeservice.pde.model.Fault;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** A place in the spec, with what stands there, if anything, and the means to find fault with it. */
public record Value(JsonNode node, String pointer, Faults faults) {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final int LONGEST_LABEL = 1000;

    /** A JSON pointer, escaped as RFC 6901 says. */
    static String pointer(String parent, String key) {
        return parent + "/" + key.replace("~", "~0").replace("/", "~1");
    }

    public static boolean isDecimal(String text) {
        return text.length() <= JsonSyntax.LONGEST_NUMBER
                && DECIMAL.matcher(text).matches();
    }

    public Value get(String key) {
        return new Value(node.path(key), pointer(pointer, key), faults);
    }

    public Value get(int index) {
        return new Value(node.path(index), pointer + "/" + index, faults);
    }

    /** The last part of the pointer, for a key that needs no escaping. */
    public String key() {
        return pointer.substring(pointer.lastIndexOf('/') + 1);
    }

    public boolean isPresent() {
        return !node.isMissingNode();
    }

    /** Whether it is given, or was meant to be under a misspelt key. */
    public boolean isMeant() {
        return isPresent() || faults.isMisspelt(pointer);
    }

    public void fault(Fault.Code code, String detail) {
        faults.add(new Fault(pointer, code, detail));
    }

    public void invalid(String detail) {
        fault(INVALID_VALUE, detail);
    }

    /** Reports a value of the wrong kind, or its absence. */
    public void expected(String what) {
        if (isPresent()) {
            invalid("Give " + what + ", not " + shown() + ".");
        } else {
            missing("Give " + what + ".");
        }
    }

    public void missing(String cure) {
        if (!isMeant()) {
            fault(MISSING, Words.quoted(key()) + " is missing. " + cure);
        }
    }

    /** Refuses the key, if it is given, as one that cannot apply. */
    public void cannotApply(String why) {
        if (isPresent()) {
            fault(UNKNOWN_KEY, Words.quoted(key()) + " cannot apply here: " + why);
        }
    }

    /** Whether it is an object whose keys all pass. Nothing is reported. */
    public boolean hasOnly(Predicate<String> known) {
        return node.isObject() && node.propertyNames().stream().allMatch(known);
    }

    /** Whether it is an object. Each of its keys that is not among these is reported. */
    public boolean isObjectOf(Keys keys) {
        return isObjectOf(keys, List.of());
    }

    /** The same, passing over keys that have been refused for a better reason. */
    public boolean isObjectOf(Keys keys, List<String> refused) {
        if (!node.isObject()) {
            expected("an object with keys from: " + Words.listed(keys.names()));
            return false;
        }
        for (String key : node.propertyNames()) {
            if (!keys.names().contains(key) && !refused.contains(key)) {
                unknownKey(key, keys);
            }
        }
        return true;
    }

    private void unknownKey(String key, Keys keys) {
        Keys.Advice hint = Hints.forKey(key, keys, this);
        hint.excuses().forEach(known -> faults.noteMisspelt(pointer(pointer, known)));
        get(key).fault(
                        UNKNOWN_KEY,
                        Words.quoted(key) + " is not a known key. " + hint.text() + "The keys here are "
                                + Words.listed(keys.names()) + ".");
    }

    /** The entries of an optional object whose keys are the user's own names; none if it is at fault. */
    public Map<String, Value> entries(String what, int limit, String limitName) {
        Map<String, Value> entries = new LinkedHashMap<>();
        if (isPresent() && !node.isObject()) {
            expected(what);
        } else if (isWithin(limit, limitName)) {
            node.propertyNames().forEach(key -> entries.put(key, get(key)));
        }
        return entries;
    }

    /** The elements of an optional list; none if it is at fault. */
    public List<Value> elements(String what, int limit, String limitName) {
        if (isPresent() && !node.isArray()) {
            expected(what);
            return List.of();
        }
        return isPresent() && isWithin(limit, limitName)
                ? IntStream.range(0, node.size()).mapToObj(this::get).toList()
                : List.of();
    }

    private boolean isWithin(int limit, String limitName) {
        if (node.size() > limit) {
            fault(
                    TOO_LARGE,
                    "There are " + node.size() + ", and the limit on " + limitName + " is " + limit + ". Give fewer.");
        }
        return node.size() <= limit;
    }

    /** One of a few words, in any letter case and with any spaces, hyphens or underscores. */
    public <T> Optional<T> choice(List<T> options, Function<T, String> label) {
        for (T option : options) {
            if (node.isString() && label.apply(option).equals(node.asString())) {
                return Optional.of(option);
            }
        }
        List<String> labels = options.stream().map(label).toList();
        if (!node.isString()) {
            expected("one of " + Words.listed(labels));
            return Optional.empty();
        }
        String word = node.asString();
        String typed = Words.bare(word);
        for (int i = 0; i < labels.size(); i++) {
            if (Words.bare(labels.get(i)).equals(typed)) {
                return Optional.of(options.get(i));
            }
        }
        invalid(Words.quoted(word) + " is not known. " + Hints.forChoice(word, labels) + "Give one of "
                + Words.listed(labels) + ".");
        return Optional.empty();
    }

    /** An enum constant, spelt in lower case with hyphens. */
    public <E extends Enum<E>> Optional<E> choice(Class<E> type) {
        return choice(
                List.of(type.getEnumConstants()),
                option -> option.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }

    /** The same, or a default where it is absent. It is empty only at a fault. */
    public <E extends Enum<E>> Optional<E> choiceOr(E absent) {
        if (isPresent()) {
            return choice(absent.getDeclaringClass());
        }
        return isMeant() ? Optional.empty() : Optional.of(absent);
    }

    /** False where it is absent. */
    public boolean flag() {
        String word = node.isString() || node.isBoolean() ? Words.bare(node.asString()) : "";
        if (isPresent() && !word.equals("true") && !word.equals("false")) {
            expected("true or false");
        }
        return word.equals("true");
    }

    /** An optional name for people to read. */
    public Optional<String> label() {
        if (node.isString() || node.isNumber()) {
            return Optional.of(node.asString()).filter(this::admitsLabel);
        }
        if (isPresent() && !node.isNull()) {
            expected("text in quotes");
        }
        return Optional.empty();
    }

    /** Whether text, given at this place, can be stored and shown. */
    public boolean admitsLabel(String text) {
        if (text.length() > LONGEST_LABEL) {
            fault(TOO_LARGE, "The limit on a name's length is " + LONGEST_LABEL + " characters. Shorten it.");
            return false;
        }
        if (text.codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE)) {
            invalid("The name has a NUL or half of a surrogate pair, which is not text. Remove it.");
            return false;
        }
        return true;
    }

    private String shown() {
        if (node.isContainer()) {
            return node.isArray() ? "a list of " + node.size() : "an object";
        }
        return node.isString()
                ? Words.quoted(node.asString())
                : (node.isNumber() ? Words.number(node.doubleValue()) : node.toString());
    }
}
