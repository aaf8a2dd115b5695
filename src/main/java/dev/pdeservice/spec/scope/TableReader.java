package dev.pdeservice.spec.scope;

import dev.pdeservice.pde.formula.Table;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.spec.csv.CsvException;
import dev.pdeservice.spec.csv.CsvOptions;
import dev.pdeservice.spec.csv.CsvSeries;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads a table of one variable from points or CSV, wherever it stands. The caller checks its keys. */
public record TableReader(Scope scope) {
    /** A century of hourly rows, or nearly two years of one a minute. */
    public static final int MOST_ROWS = 1_000_000;

    /** How a table passes from one point to the next. */
    enum Interpolation {
        LINEAR,
        STEP
    }

    /** The unit of plain arguments, which are scaled to seconds. */
    enum TimeUnit {
        S(1),
        MIN(60),
        H(3600),
        D(86_400);

        private final double seconds;

        TimeUnit(double seconds) {
            this.seconds = seconds;
        }
    }

    /** A table's points as they were given, with rising arguments. */
    public record Series(double[] arguments, double[] values) {}

    /** The table as a function. It is empty at a fault. */
    Optional<Table> function(Value table) {
        Optional<Series> series = series(table);
        boolean inSteps = isInSteps(table);
        Value repeat = table.get("repeat");
        if (!repeat.isPresent()) {
            return series.map(points -> inSteps
                    ? Table.steps(List.of(points.arguments()), points.values())
                    : Table.linear(List.of(points.arguments()), points.values()));
        }
        double period = scope.positive(repeat);
        return series.filter(points -> fitsPeriod(points.arguments(), period, repeat))
                .map(points -> Table.periodic(points.arguments(), points.values(), period, inSteps));
    }

    static boolean isInSteps(Value table) {
        return table.get("interpolation").choiceOr(Interpolation.LINEAR).equals(Optional.of(Interpolation.STEP));
    }

    private static boolean fitsPeriod(double[] arguments, double period, Value repeat) {
        double first = arguments[0];
        double span = arguments[arguments.length - 1] - first;
        if (span > period + 4 * Math.ulp(Math.abs(first) + period) || Double.isInfinite(first + period)) {
            repeat.invalid("The table spans " + Words.number(span) + ", so it cannot repeat every "
                    + Words.number(period) + ". Give a longer period. With dates or 'timeUnit', give it in seconds.");
            return false;
        }
        return !Double.isNaN(period);
    }

    /** The points alone, as measurements are wanted. They are empty at a fault. */
    public Optional<Series> series(Value table) {
        Optional<TimeUnit> unit = table.get("timeUnit").choiceOr(TimeUnit.S);
        Optional<Series> read;
        if (table.get("csv").isPresent()) {
            table.get("points").cannotApply("'csv' already gives the points. Give one of the two.");
            read = csv(table, unit.orElse(TimeUnit.S));
        } else {
            Keys.CSV_OPTIONS.names().forEach(key -> table.get(key).cannotApply("it describes 'csv'. Remove it."));
            read = table.get("csv").isMeant() ? Optional.empty() : points(table.get("points"));
        }
        return unit.flatMap(known -> read.flatMap(series -> inSeconds(series, known, table)));
    }

    private static Optional<Series> inSeconds(Series series, TimeUnit unit, Value table) {
        double[] seconds = Arrays.stream(series.arguments())
                .map(each -> each * unit.seconds)
                .toArray();
        for (int i = 1; i < seconds.length; i++) {
            if (!(seconds[i] > seconds[i - 1] && Double.isFinite(seconds[i] - seconds[0]))) {
                table.invalid("The arguments near " + Words.number(series.arguments()[i])
                        + " are too large, or too close to tell apart. Count them from a nearer origin.");
                return Optional.empty();
            }
        }
        return Optional.of(new Series(seconds, series.values()));
    }

    private Optional<Series> points(Value points) {
        if (!points.node().isArray() || points.node().isEmpty()) {
            points.expected("a list of [argument, value] pairs, such as [[0, 20], [60, 80]]");
            return Optional.empty();
        }
        double[] arguments = new double[points.node().size()];
        double[] values = new double[arguments.length];
        for (int i = 0; i < arguments.length; i++) {
            Value pair = points.get(i);
            if (!pair.node().isArray() || pair.node().size() != 2) {
                pair.expected("each point as a pair, [argument, value]"
                        + (pair.node().size() > 2 ? ", with decimal points and no decimal commas" : ""));
                return Optional.empty();
            }
            arguments[i] = scope.number(pair.get(0));
            values[i] = scope.number(pair.get(1));
            if (i > 0 && arguments[i] <= arguments[i - 1]) {
                pair.get(0)
                        .invalid(
                                Words.number(arguments[i]) + " follows " + Words.number(arguments[i - 1])
                                        + ". Give the arguments in rising order, each once. For a jump, give \"interpolation\": \"step\", or write a formula with if(…).");
                return Optional.empty();
            }
        }
        boolean sound = DoubleStream.concat(Arrays.stream(arguments), Arrays.stream(values))
                .noneMatch(Double::isNaN);
        return sound ? Optional.of(new Series(arguments, values)) : Optional.empty();
    }

    private Optional<Series> csv(Value table, TimeUnit unit) {
        Value csv = table.get("csv");
        int before = table.faults().count();
        CsvOptions options = new CsvOptions(
                table.get("column").label().orElse(null),
                table.get("argumentColumn").label().orElse(null),
                optional(table.get("decimal"), CsvOptions.Decimal.class),
                optional(table.get("dateOrder"), CsvOptions.DateOrder.class),
                scope.numberOr(table.get("missing"), Double.NaN));
        if (!csv.node().isString()) {
            csv.expected("the text of the file, as one string");
        } else if (csv.node().asString().lines().skip(MOST_ROWS).findAny().isPresent()) {
            csv.fault(
                    Fault.Code.TOO_LARGE,
                    "The limit on a table's rows is " + MOST_ROWS + ". Thin the readings, or cut them to the run.");
        }
        if (table.faults().count() > before) {
            return Optional.empty();
        }
        try {
            CsvSeries read = CsvSeries.read(csv.node().asString(), options);
            if (read.dated() && unit != TimeUnit.S) {
                table.get("timeUnit")
                        .cannotApply(
                                "dates count in seconds. Remove it. If t is in hours, call the table with t*3600.");
            }
            if (read.mayBeSerialDates()) {
                table.get("timeUnit")
                        .missing("The arguments start at " + Words.number(read.arguments()[0])
                                + ", as a spreadsheet's serial dates do. If they are, save them as dates, or give d and call the table with t + "
                                + Words.number(read.arguments()[0]) + "*86400. If they are not, give s.");
            }
            if (!read.gaps().isEmpty()) {
                scope.warn(new Warning(
                        Warning.Code.TABLE_GAP,
                        String.join(" ", read.gaps())
                                + " The readings on either side stand in for those that are missing.",
                        csv.pointer()));
            }
            return Optional.of(new Series(read.arguments(), read.values()));
        } catch (CsvException e) {
            Value place = table.get(e.key());
            place.fault(
                    place.isPresent() ? Fault.Code.INVALID_VALUE : Fault.Code.MISSING,
                    Objects.requireNonNull(e.getMessage()));
            return Optional.empty();
        }
    }

    private static <E extends Enum<E>> @Nullable E optional(Value value, Class<E> type) {
        return value.isPresent() ? value.choice(type).orElse(null) : null;
    }
}
