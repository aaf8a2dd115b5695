package dev.pdeservice.spec;

import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.model.Output;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.spec.scope.Domain;
import dev.pdeservice.spec.scope.Scope;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Use;
import dev.pdeservice.spec.tree.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the times of frames, the probes and the monitors. */
record OutputReader(Scope scope, Domain domain) {
    static final int MOST_MONITORS = 100;

    Output read(Value output, @Nullable TimeSpan time) {
        if (!output.isPresent() || !output.isObjectOf(Keys.OUTPUT)) {
            return Output.NONE;
        }
        Value every = output.get("every");
        Value times = output.get("times");
        if (time == null) {
            Stream.of(every, times)
                    .forEach(key -> key.cannotApply("a steady job has one frame. Add 'time', or remove it."));
            return new Output(null, List.of(), probes(output.get("probes")), false, monitors(output.get("monitors")));
        }
        List<Double> moments = times.elements("a list of times", scope.limits().outputTimes(), "output times").stream()
                .map(moment -> scope.within(moment, time.start(), time.end(), "the job's time"))
                .sorted()
                .distinct()
                .toList();
        boolean eachStep = every.node().isString()
                && every.node().asString().strip().equalsIgnoreCase("step")
                && !scope.isParameter("step");
        Double period = eachStep ? time.step() : every.isPresent() ? Double.valueOf(scope.positive(every)) : null;
        return new Output(
                period,
                moments,
                probes(output.get("probes")),
                eachStep && period == null,
                monitors(output.get("monitors")));
    }

    private Map<String, Quantity> monitors(Value given) {
        Map<String, Quantity> monitors = new LinkedHashMap<>();
        given.entries("named formulas of readings, such as {\"peak\": \"highest(u)\"}", MOST_MONITORS, "monitors")
                .forEach((name, formula) -> {
                    if (name.isBlank()) {
                        formula.invalid("A monitor needs a name, such as 'peak'.");
                    } else if (formula.admitsLabel(name)) {
                        monitors.put(name, new Quantity(scope.formula(formula, Use.NUMBER), formula.pointer()));
                    }
                });
        return monitors;
    }

    private List<Output.Probe> probes(Value given) {
        List<String> axes = scope.names().axes();
        String example = "named points, such as {\"centre\": {\"" + axes.get(0) + "\": 0.5}}";
        List<Output.Probe> probes = new ArrayList<>();
        given.entries(example, scope.limits().probes(), "probes").forEach((name, point) -> {
            if (name.isBlank()) {
                point.invalid("A probe needs a name, such as 'centre'.");
            } else if (point.admitsLabel(name)
                    && point.isObjectOf(Keys.of(axes))
                    && scope.names().axesKnown()) {
                probes.add(new Output.Probe(
                        name,
                        axes.stream().map(axis -> coordinate(point.get(axis))).toList()));
            }
        });
        return probes;
    }

    private double coordinate(Value given) {
        Axis axis = domain.axes().get(given.key());
        return axis == null ? scope.number(given) : scope.within(given, axis.from(), axis.to(), "the domain");
    }
}
