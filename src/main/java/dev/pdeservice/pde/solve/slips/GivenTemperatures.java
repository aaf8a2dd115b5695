package dev.pdeservice.pde.solve.slips;

import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.model.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The temperatures that a spec gives one field: initial, fixed and ambient. They tell kelvin from degrees Celsius. */
record GivenTemperatures(List<Given> all, boolean radiates) {
    static final double FREEZING = 273.15;

    /** In kelvin, nothing outside cryogenics or space is colder. */
    private static final double COLDEST_USUAL = 150;

    /**
     * @param first the highest value over the box at the start
     * @param highest the highest over the whole run
     * @param isSky whether only radiation feels it, so that it may be far colder than any body
     */
    record Given(String pointer, double first, double highest, boolean isSky) {
        /** Liquid helium, deep space, or liquid nitrogen. */
        boolean isCryogenic() {
            return (first > 0 && first <= 5) || (first >= 77 && first <= 78);
        }

        boolean isRoomInCelsius() {
            return first >= 15 && first <= 40;
        }

        boolean speaksForKelvin() {
            return (first >= 270 && first <= 310) || (isSky && isCryogenic());
        }
    }

    static GivenTemperatures of(Problem problem, Unknown unknown) {
        List<Given> all = new ArrayList<>();
        // The initial value of a steady field is only a guess.
        if (problem.time() != null && unknown.initial() != null) {
            all.add(given(problem, unknown.initial(), false));
        }
        boolean radiates = false;
        for (Boundary boundary : unknown.boundaries()) {
            for (Boundary.Segment segment : boundary.segments()) {
                if (segment.condition() instanceof Condition.Dirichlet fixed) {
                    all.add(given(problem, fixed.value(), false));
                } else if (segment.condition() instanceof Condition.Convection film) {
                    all.add(given(problem, film.ambient(), false));
                } else if (segment.condition() instanceof Condition.Radiation radiation) {
                    all.add(given(
                            problem,
                            radiation.ambient(),
                            radiation.coefficient().formula().isZero()));
                    radiates = true;
                }
            }
        }
        return new GivenTemperatures(all, radiates);
    }

    /**
     * A room's temperature in Celsius is suspect wherever it stands. Any other cold value is suspect unless it is the
     * sky's or a cryogen's, or another temperature shows that the author thinks in kelvin.
     */
    Optional<Warning> checkRadiation() {
        if (!radiates) {
            return Optional.empty();
        }
        boolean kelvin = all.stream().anyMatch(Given::speaksForKelvin);
        return all.stream()
                .filter(given -> given.isRoomInCelsius()
                        || (given.first() < COLDEST_USUAL && !given.isSky() && !given.isCryogenic() && !kelvin))
                .findFirst()
                .map(given -> new Warning(
                        Warning.Code.SUSPECT_UNITS,
                        "Radiation takes temperatures in kelvin, so this one is " + Figures.brief(given.first())
                                + " K, or " + Figures.brief(given.first() - FREEZING)
                                + " °C. If you meant degrees Celsius, give the field's unit in 'units' as degC, or add 273.15 to every temperature.",
                        given.pointer()));
    }

    /** Infinite if one of them depends on a field, and NaN if there are none. */
    double highest() {
        return all.stream().mapToDouble(Given::highest).max().orElse(Double.NaN);
    }

    private static Given given(Problem problem, Quantity quantity, boolean isSky) {
        TimeSpan span = problem.time();
        double start = span == null ? 0 : span.start();
        return new Given(
                quantity.pointer(),
                highest(problem, quantity.formula(), start, start),
                highest(problem, quantity.formula(), start, span == null ? 0 : span.end()),
                isSky);
    }

    private static double highest(Problem problem, Formula formula, double from, double to) {
        if (formula.constantValue().isPresent()) {
            return formula.constantValue().getAsDouble();
        }
        List<Axis> axes = problem.grid().axes();
        List<String> names = Stream.concat(axes.stream().map(Axis::name), Stream.of(Variables.TIME))
                .toList();
        if (!names.containsAll(formula.variables())) {
            return Double.POSITIVE_INFINITY;
        }
        double[] low = DoubleStream.concat(axes.stream().mapToDouble(Axis::from), DoubleStream.of(from))
                .toArray();
        double[] high = DoubleStream.concat(axes.stream().mapToDouble(Axis::to), DoubleStream.of(to))
                .toArray();
        return formula.atPoints(names).over(low, high).high();
    }
}
