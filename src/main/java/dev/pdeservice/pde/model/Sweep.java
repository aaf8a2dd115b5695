package dev.pdeservice.pde.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Every combination of some parameters' values. Each is a case, and cases are counted from 0 with the last parameter
 * fastest.
 */
public record Sweep(Map<String, List<Double>> values) {
    public Sweep {
        Map<String, List<Double>> copy = new LinkedHashMap<>();
        values.forEach((name, list) -> copy.put(name, List.copyOf(list)));
        values = Collections.unmodifiableMap(copy);
    }

    public int count() {
        return values.values().stream().mapToInt(List::size).reduce(1, Math::multiplyExact);
    }

    /** The parameters of one case. */
    public Map<String, Double> at(int number) {
        Map<String, Double> chosen = new LinkedHashMap<>();
        int stride = count();
        for (Map.Entry<String, List<Double>> parameter : values.entrySet()) {
            List<Double> list = parameter.getValue();
            stride /= list.size();
            chosen.put(parameter.getKey(), list.get(number / stride % list.size()));
        }
        return chosen;
    }

    /** The cases in which each parameter is at its least or its greatest, in order. */
    public List<Integer> corners() {
        List<Integer> corners = List.of(0);
        for (List<Double> list : values.values()) {
            Set<Integer> ends =
                    new TreeSet<>(List.of(list.indexOf(Collections.min(list)), list.indexOf(Collections.max(list))));
            corners = corners.stream()
                    .flatMap(before -> ends.stream().map(end -> before * list.size() + end))
                    .toList();
        }
        return corners;
    }
}
