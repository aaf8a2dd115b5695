package dev.pdeservice.pde.solve.slips;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.formula.tree.Knots;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Material;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.operator.boundary.BoundaryType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds tables whose arguments seem to be in another unit than the run, the domain or the field. */
final class TableRanges {
    /** A table that spans less of the run than this is mostly its flat extension. */
    private static final double SMALL_SHARE = 0.05;

    /** With fewer points, a short table is a step or a ramp that was written by hand. */
    private static final int SEVERAL_POINTS = 5;

    private static final int MANY_POINTS = 8;
    private static final int MORE_THAN_A_RAMP = 20;

    /** About as many as the search for interfaces is sure to find in one cell. */
    private static final int MOST_LAYERS = 50;

    /** Two units, of which the larger is {@code factor} times the smaller. */
    private record Units(double factor, String larger, String smaller) {
        String cure() {
            return "If its arguments are " + larger + " and not " + smaller + ", multiply them by "
                    + Figures.brief(factor) + ".";
        }
    }

    private static final List<Units> OF_TIME = List.of(
            new Units(60, "minutes", "seconds"),
            new Units(3600, "hours", "seconds"),
            new Units(86400, "days", "seconds"),
            new Units(24, "days", "hours"),
            new Units(1000, "seconds", "milliseconds"));
    private static final List<Units> OF_LENGTH =
            List.of(new Units(1000, "metres", "millimetres"), new Units(100, "metres", "centimetres"));

    /** The values that a table's argument takes. */
    private record Range(String variable, String name, double from, double to, List<Units> units) {}

    private TableRanges() {}

    static List<Warning> check(Problem problem, Unknown unknown, GivenTemperatures temperatures) {
        List<Warning> warnings = new ArrayList<>();
        boolean mayBeCelsius =
                !problem.annotations().units().getOrDefault(unknown.name(), "").matches("(?i)k|kelvin");
        for (Quantity quantity : varyingQuantities(problem, unknown)) {
            Formula formula = quantity.formula();
            Stream.concat(
                            ranges(problem)
                                    .flatMap(range -> formula.knotsByTable(range.variable()).stream()
                                            .flatMap(table -> mismatch(formula, table, range).stream())),
                            formula.knotsByTable(unknown.name()).stream()
                                    .filter(table -> mayBeCelsius)
                                    .flatMap(table -> inKelvin(table.points(), temperatures).stream()))
                    .forEach(detail -> warnings.add(new Warning(Warning.Code.TABLE_RANGE, detail, quantity.pointer())));
            problem.grid().axes().stream()
                    .filter(axis -> hasTooManyLayers(formula, axis))
                    .forEach(axis -> warnings.add(new Warning(
                            Warning.Code.UNRESOLVED,
                            "The table has over " + MOST_LAYERS + " steps in a cell along " + axis.name()
                                    + ", and not all of them are found. Give more intervals, or the layers' combined value.",
                            quantity.pointer())));
        }
        return warnings;
    }

    private static boolean hasTooManyLayers(Formula formula, Axis axis) {
        long most = (long) MOST_LAYERS * axis.intervals();
        return formula.switches().stream()
                .flatMap(jump -> jump.knotsByTable(axis.name()).stream())
                .anyMatch(steps -> steps.countWithin(axis.from(), axis.to()) > most);
    }

    private static Optional<String> mismatch(Formula formula, Knots table, Range range) {
        double[] knots = table.points();
        if (knots.length < 3) {
            return Optional.empty();
        }
        double first = knots[0];
        double last = knots[knots.length - 1];
        if (table.period() > 0) {
            return mismatchWithPeriod(knots, table.period(), range);
        }
        String spans = "The table spans " + range.variable() + " = " + Figures.brief(first) + " to "
                + Figures.brief(last) + ", and " + range.name() + " " + Figures.brief(range.from()) + " to "
                + Figures.brief(range.to()) + ", so ";
        if (first >= range.to()) {
            return Optional.of(spans
                    + "only its first value is used. Give its arguments in the same unit, and from the same origin.");
        }
        double length = range.to() - range.from();
        if (last - first <= SMALL_SHARE * length && knots.length >= SEVERAL_POINTS) {
            Optional<String> cure =
                    unitsApart(length / (last - first), knots.length, range).map(Units::cure);
            // In space, a detailed profile near one surface is usual.
            boolean isRecord = range.variable().equals(Variables.TIME)
                    && knots.length >= (isRamp(formula, range.variable(), knots) ? MORE_THAN_A_RAMP : MANY_POINTS);
            return cure.or(() -> Optional.of("Check the unit of its arguments.").filter(general -> isRecord))
                    .map(advice -> spans + "it is flat nearly throughout. " + advice);
        }
        if (range.to() <= first + SMALL_SHARE * (last - first)) {
            // A short run on the start of a long record is usual too, unless their lengths match in other units.
            return unitsApart((last - first) / length, knots.length, range)
                    .filter(units -> range.to() < knots[1])
                    .map(units -> spans + "only its first interval is used. If the table is in " + units.smaller()
                            + " and " + range.name() + " in " + units.larger() + ", convert one of them.");
        }
        return Optional.empty();
    }

    /** A short pulse in a long period is usual, unless the two match in other units. */
    private static Optional<String> mismatchWithPeriod(double[] knots, double period, Range range) {
        // The knot that closes the cycle says nothing of the others' unit.
        double[] within = Arrays.stream(knots)
                .filter(knot -> knot - knots[0] < period * (1 - 1e-9))
                .toArray();
        double span = within[within.length - 1] - within[0];
        return unitsApart(period / span, within.length, range)
                .filter(units -> within.length >= MANY_POINTS)
                .map(units -> "The table spans " + Figures.brief(span) + " of its period of " + Figures.brief(period)
                        + ". " + units.cure());
    }

    /** The pair of units that explains a ratio of spans. Readings often stop one interval short of the end. */
    private static Optional<Units> unitsApart(double ratio, int points, Range range) {
        double slack = 0.01 + (points < MANY_POINTS ? 0 : 1.0 / (points - 1));
        return range.units().stream()
                .filter(units -> Math.abs(ratio / units.factor() - 1) <= slack)
                .findFirst();
    }

    /** Whether the values only rise, or only fall. */
    private static boolean isRamp(Formula formula, String variable, double[] knots) {
        return formula.partsOf(variable).stream().allMatch(part -> {
            PointFormula table = part.atPoints(List.of(variable));
            double[] values = Arrays.stream(knots)
                    .map(knot -> table.at(new double[] {knot}))
                    .toArray();
            return IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1])
                    || IntStream.range(1, values.length).allMatch(i -> values[i] <= values[i - 1]);
        });
    }

    /** A handbook's table in kelvin starts above every temperature of a job in degrees Celsius. */
    private static Optional<String> inKelvin(double[] knots, GivenTemperatures temperatures) {
        double highest = temperatures.highest();
        double converted = highest + GivenTemperatures.FREEZING;
        boolean suspect = knots.length >= 3
                && knots[0] >= 200
                && knots[0] <= 300
                && highest > 0
                && highest < 150
                && converted > knots[0]
                && converted <= knots[knots.length - 1];
        return suspect
                ? Optional.of(
                        "The table starts at " + Figures.brief(knots[0])
                                + ", and the highest temperature given is " + Figures.brief(highest)
                                + ". If the table is in kelvin and the field in degrees Celsius, subtract 273.15 from its arguments.")
                : Optional.empty();
    }

    private static Stream<Range> ranges(Problem problem) {
        Stream<Range> time = Stream.ofNullable(problem.time()).map(TableRanges::rangeOf);
        return Stream.concat(time, problem.grid().axes().stream().map(TableRanges::rangeOf));
    }

    private static Range rangeOf(TimeSpan span) {
        return new Range(Variables.TIME, "the run", span.start(), span.end(), OF_TIME);
    }

    private static Range rangeOf(Axis axis) {
        return new Range(axis.name(), "the domain", axis.from(), axis.to(), OF_LENGTH);
    }

    private static List<Quantity> varyingQuantities(Problem problem, Unknown unknown) {
        Stream<Quantity> coefficients = Stream.concat(
                        Stream.of(unknown.equation()),
                        unknown.materials().stream().map(Material::equation))
                .flatMap(equation -> Physics.of(problem, unknown, equation).quantities());
        Stream<Quantity> conditions = unknown.boundaries().stream()
                .flatMap(boundary -> boundary.segments().stream())
                .flatMap(segment -> BoundaryType.of(segment.condition()).quantities().stream());
        return Stream.of(
                        coefficients,
                        conditions,
                        Stream.ofNullable(unknown.initial()),
                        Stream.ofNullable(unknown.initialRate()))
                .flatMap(Function.identity())
                .filter(quantity -> quantity.formula().constantValue().isEmpty())
                .distinct()
                .toList();
    }
}
