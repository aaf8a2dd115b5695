package dev.pdeservice.spec.unknown;

import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.TemperatureScale;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads {@code units}. They are labels, and only radiation, whose constant is in SI units, asks what they mean. */
public final class UnitsReader {
    private static final int LONGEST = 40;
    private static final Set<String> METRES = Set.of("m", "metre", "metres", "meter", "meters");
    private static final Set<String> SECONDS = Set.of("s", "sec", "second", "seconds");

    private final Value units;
    private final Map<String, String> labels = new LinkedHashMap<>();

    public UnitsReader(Value units, List<String> fields) {
        this.units = units;
        List<String> keys = new ArrayList<>(fields);
        keys.addAll(List.of("length", "time"));
        if (!units.isPresent() || fields.isEmpty()) {
            return;
        }
        Keys known = Keys.of(keys)
                .alias("length", "x y z r space")
                .alias("time", "t")
                .alias(fields.get(0), "temperature");
        if (units.isObjectOf(known)) {
            keys.stream().filter(units.node()::has).forEach(key -> read(key, units.get(key)));
        }
    }

    private void read(String key, Value given) {
        String label = given.node().isString() || given.node().isNumber()
                ? given.node().asString().strip()
                : "";
        if (label.isEmpty() || label.length() > LONGEST || label.chars().anyMatch(Character::isISOControl)) {
            given.expected(
                    "a unit in one line of at most " + LONGEST + " characters, such as \"degC\", \"m\" or \"s\"");
        } else if (given.admitsLabel(label)) {
            labels.put(key, label);
        }
    }

    public Map<String, String> labels() {
        return labels;
    }

    /** The scale of a field that radiates. Units that radiation cannot take are reported. */
    TemperatureScale forRadiation(String field) {
        require("length", METRES, "metres, \"m\"");
        require("time", SECONDS, "seconds, \"s\"");
        String label = labels.getOrDefault(field, "K");
        return switch (Words.bare(label).replaceFirst("^(degrees?|deg\\.?|[°º])", "")) {
            case "k", "kelvin", "kelvins" -> TemperatureScale.KELVIN;
            case "c", "celsius", "℃" -> TemperatureScale.CELSIUS;
            case "f", "fahrenheit", "℉" -> TemperatureScale.FAHRENHEIT;
            default -> {
                units.get(field)
                        .fault(
                                Fault.Code.UNSUPPORTED,
                                "This field radiates, so give its unit as K, degC or degF, not " + Words.quoted(label)
                                        + ".");
                yield TemperatureScale.KELVIN;
            }
        };
    }

    private void require(String key, Set<String> spellings, String unit) {
        String label = labels.get(key);
        if (label != null && !spellings.contains(Words.bare(label))) {
            units.get(key)
                    .fault(
                            Fault.Code.UNSUPPORTED,
                            "Radiation's constant is in W/(m² K⁴), and units convert nothing. Give the whole spec in "
                                    + unit + ", not " + Words.quoted(label)
                                    + ", or write the radiation as a flux with a constant of your own.");
        }
    }
}
