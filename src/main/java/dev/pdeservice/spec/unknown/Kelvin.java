package dev.pdeservice.spec.unknown;

import static dev.pdeservice.pde.model.Fault.Code.INVALID_VALUE;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.TemperatureScale;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.spec.scope.Domain;
import dev.pdeservice.spec.tree.Faults;
import dev.pdeservice.spec.tree.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds temperatures below absolute zero in a field that radiates: the sure sign of degrees Celsius taken for kelvin,
 * which would give a wrong answer in silence.
 */
public record Kelvin(Domain domain, @Nullable TimeSpan time, Faults faults) {

    /** Whether the field radiates. */
    boolean check(List<Boundary> boundaries, @Nullable Quantity initial) {
        List<Condition> conditions = boundaries.stream()
                .flatMap(boundary -> boundary.segments().stream())
                .map(Boundary.Segment::condition)
                .toList();
        Optional<TemperatureScale> radiating = conditions.stream()
                .filter(Condition.Radiation.class::isInstance)
                .map(condition -> ((Condition.Radiation) condition).scale())
                .findFirst();
        if (radiating.isEmpty()) {
            return false;
        }
        TemperatureScale scale = radiating.get();
        String detail = scale == TemperatureScale.KELVIN
                ? "This temperature is below zero, but radiation needs kelvin. For degrees Celsius, give the field's unit in 'units', as in {\"u\": \"degC\"}, or add 273.15 to every temperature."
                : "This temperature is below absolute zero, " + Words.number(scale.absoluteZero())
                        + ". Check it, and the field's unit in 'units'.";
        Stream.concat(Stream.ofNullable(initial), conditions.stream().flatMap(Kelvin::temperatureIn))
                .distinct()
                .filter(temperature -> isSurelyNegative(scale.toKelvin(temperature.formula())))
                .forEach(temperature -> faults.add(new Fault(temperature.pointer(), INVALID_VALUE, detail)));
        return true;
    }

    private static Stream<Quantity> temperatureIn(Condition condition) {
        if (condition instanceof Condition.Radiation radiation) {
            return Stream.of(radiation.ambient());
        }
        if (condition instanceof Condition.Convection convection) {
            return Stream.of(convection.ambient());
        }
        return condition instanceof Condition.Dirichlet dirichlet ? Stream.of(dirichlet.value()) : Stream.empty();
    }

    /** Whether it is below zero all over the box at the start, at the end or at a point of a table between them. */
    private boolean isSurelyNegative(Formula temperature) {
        List<String> variables = List.copyOf(temperature.variables());
        double[] low = new double[variables.size()];
        double[] high = new double[variables.size()];
        for (int i = 0; i < low.length; i++) {
            Axis axis = domain.axes().get(variables.get(i));
            low[i] = axis == null ? Double.NEGATIVE_INFINITY : axis.from();
            high[i] = axis == null ? Double.POSITIVE_INFINITY : axis.to();
        }
        PointFormula bounds = temperature.atPoints(variables);
        int t = variables.indexOf("t");
        if (t < 0 || time == null) {
            return bounds.over(low, high).high() < 0;
        }
        double start = time.start();
        double end = time.end();
        return DoubleStream.concat(DoubleStream.of(start, end), Arrays.stream(temperature.knots("t")))
                .filter(moment -> moment >= start && moment <= end)
                .anyMatch(moment -> {
                    low[t] = moment;
                    high[t] = moment;
                    return bounds.over(low, high).high() < 0;
                });
    }
}
