package dev.pdeservice.pde.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a spec passes on to its summary, with no effect on the solve.
 *
 * @param units labels, by a field's name, {@code length} or {@code time}
 * @param warnings those found while the spec was read
 */
public record Annotations(Map<String, String> units, List<Warning> warnings) {
    public static final Annotations NONE = new Annotations(Map.of(), List.of());

    public Annotations {
        units = Collections.unmodifiableMap(new LinkedHashMap<>(units));
        warnings = List.copyOf(warnings);
    }
}
