package dev.pdeservice.spec;

import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Fit;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.spec.scope.ParameterReader;
import dev.pdeservice.spec.scope.Scope;
import dev.pdeservice.spec.scope.TableReader;
import dev.pdeservice.spec.tree.Hints;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads {@code fit}, for a problem that has been found sound. */
record FitReader(Scope scope, Problem problem, Value spec) {
    /** Each costs two solves an iteration. */
    static final int MOST_PARAMETERS = 20;

    /** Ten years of hourly readings. Each ends a step of every solve. */
    static final int MOST_READINGS = 100_000;

    private static final double[] STEADY = {0};

    Fit read() {
        Value given = spec.get("fit");
        Fit fit = given.isObjectOf(Keys.FIT)
                ? new Fit(parameters(given.get("parameters")), measurements(given.get("measured")))
                : new Fit(List.of(), List.of());
        if (spec.faults().count() == 0) {
            checkTogether(fit, given.get("measured"));
        }
        if (spec.faults().count() > 0) {
            throw spec.faults().refusal();
        }
        return fit;
    }

    private List<Fit.Adjustable> parameters(Value given) {
        List<Fit.Adjustable> parameters = new ArrayList<>();
        entries(
                        given,
                        "the parameters to adjust, each with its bounds or none, such as {\"h\": {\"min\": 0}, \"k\": {}}",
                        MOST_PARAMETERS,
                        "fitted parameters")
                .forEach((name, bounds) -> {
                    ParameterReader.require(name, bounds, scope);
                    if (bounds.isObjectOf(Keys.BOUNDS)) {
                        parameters.add(adjustable(name, bounds));
                    }
                });
        return parameters;
    }

    private Fit.Adjustable adjustable(String name, Value bounds) {
        double start = scope.parameter(name);
        double min = scope.numberOr(bounds.get("min"), Double.NEGATIVE_INFINITY);
        double max = scope.numberOr(bounds.get("max"), Double.POSITIVE_INFINITY);
        if (min >= max) {
            bounds.get("max").invalid("Give a 'max' above the 'min' of " + Words.number(min) + ".");
        } else if (start < min || start > max) {
            bounds.get(start < min ? "min" : "max")
                    .invalid("The fit starts from the value in 'parameters', " + Words.number(start)
                            + ", which is beyond this bound. Change one of the two.");
        }
        return new Fit.Adjustable(name, start, min, max);
    }

    private List<Fit.Measurement> measurements(Value given) {
        String example = problem.time() == null ? "63.2" : "{\"points\": [[60, 24.1], [120, 31.7]]}";
        List<String> known = series();
        List<Fit.Measurement> measurements = new ArrayList<>();
        entries(
                        given,
                        "readings by the name of a probe or a monitor, such as {\"tip\": " + example + "}",
                        scope.limits().probes(),
                        "probes")
                .forEach((name, readings) -> {
                    checkName(name, readings, known);
                    (problem.time() == null ? steady(name, readings) : inTime(name, readings, problem.time()))
                            .ifPresent(measurements::add);
                });
        return measurements;
    }

    private static Map<String, Value> entries(Value given, String what, int limit, String limitName) {
        if (!given.isPresent()) {
            given.expected(what);
        } else if (given.node().isObject() && given.node().isEmpty()) {
            given.invalid("Give " + what + ".");
        }
        return given.entries(what, limit, limitName);
    }

    /** The names of all that can be measured, as the history has them. */
    private List<String> series() {
        List<String> names = new ArrayList<>();
        for (Unknown unknown : problem.unknowns()) {
            String prefix = problem.hasNamedFields() ? unknown.name() + "." : "";
            problem.output().probes().forEach(probe -> names.add(prefix + probe.name()));
        }
        names.addAll(problem.output().monitors().keySet());
        names.addAll(spec.get("scalars").node().propertyNames());
        return names;
    }

    private static void checkName(String name, Value place, List<String> known) {
        if (!known.contains(name)) {
            place.fault(
                    Fault.Code.UNKNOWN_KEY,
                    Words.quoted(name) + " is not a probe, a monitor or a scalar. " + Hints.forChoice(name, known)
                            + (known.isEmpty()
                                    ? "Add it to output.probes or output.monitors."
                                    : "Give one of " + Words.listed(known) + "."));
        } else if (known.indexOf(name) != known.lastIndexOf(name)) {
            place.invalid(Words.quoted(name) + " names two of the probes, monitors and scalars. Rename one.");
        }
    }

    private Optional<Fit.Measurement> steady(String name, Value reading) {
        if (!reading.node().isObject()) {
            return Optional.of(new Fit.Measurement(name, STEADY, new double[] {scope.number(reading)}, null));
        }
        if (reading.node().has("points") || reading.node().has("csv")) {
            reading.invalid(
                    "The job is steady, so give one number. For a profile, give a probe and a number for each place.");
            return Optional.empty();
        }
        reading.isObjectOf(Keys.STEADY_READING);
        return Optional.of(
                new Fit.Measurement(name, STEADY, new double[] {scope.number(reading.get("value"))}, sigma(reading)));
    }

    private Optional<Fit.Measurement> inTime(String name, Value readings, TimeSpan span) {
        return table(readings)
                .flatMap(table -> new TableReader(scope).series(table))
                .filter(series -> liesWithin(series.arguments(), span, readings))
                .map(series -> new Fit.Measurement(name, series.arguments(), series.values(), sigma(readings)));
    }

    /** The table that stands here, or that is named here. */
    private Optional<Value> table(Value readings) {
        if (readings.node().isString()) {
            return named(readings);
        }
        if (!readings.node().isObject()) {
            readings.expected(
                    "a table of times and readings, such as {\"points\": [[60, 24.1], [120, 31.7]]}, or the name of one in 'tables'");
            return Optional.empty();
        }
        if (readings.get("table").isPresent()) {
            readings.isObjectOf(Keys.NAMED_READINGS);
            return named(readings.get("table"));
        }
        readings.isObjectOf(Keys.READINGS);
        Value of = readings.get("of");
        if (of.isPresent()
                && !(of.node().isString() && of.node().asString().strip().equals("t"))) {
            of.expected("t: readings are of one place over time. For a profile, give a probe for each place");
        }
        return Optional.of(readings);
    }

    private Optional<Value> named(Value name) {
        Value tables = spec.get("tables");
        List<String> known = tables.node().propertyNames().stream()
                .filter(each -> !tables.get(each).node().has("axes"))
                .toList();
        if (name.node().isString() && known.contains(name.node().asString().strip())) {
            return Optional.of(tables.get(name.node().asString().strip()));
        }
        name.expected("the name of a table of one variable in 'tables' ("
                + (known.isEmpty() ? "it has none" : Words.listed(known)) + ")");
        return Optional.empty();
    }

    /** Readings beyond the run are refused, since to pass over them would hide a slip of units. */
    private static boolean liesWithin(double[] times, TimeSpan span, Value place) {
        double slack = Scope.ROUND_OFF * (span.end() - span.start());
        double last = times[times.length - 1];
        if (times[0] < span.start() - slack || last > span.end() + slack) {
            place.invalid("The readings run from " + Words.number(times[0]) + " to " + Words.number(last)
                    + ", and the job's time from " + Words.number(span.start()) + " to " + Words.number(span.end())
                    + ". Lengthen 'time', cut the readings, or check their unit.");
            return false;
        }
        return true;
    }

    private @Nullable Double sigma(Value readings) {
        return readings.get("sigma").isPresent() ? scope.positive(readings.get("sigma")) : null;
    }

    private void checkTogether(Fit fit, Value measured) {
        List<Fit.Measurement> all = fit.measurements();
        TimeSpan span = problem.time();
        if (fit.readings() > MOST_READINGS) {
            measured.fault(
                    Fault.Code.TOO_LARGE,
                    "There are " + fit.readings() + " readings, and the limit is " + MOST_READINGS
                            + ". Thin them, or average them over longer spans.");
        } else if (span != null
                && all.stream().allMatch(each -> each.times()[each.times().length - 1] <= span.start())) {
            measured.invalid("Every reading is at the start. Give some from later in the run.");
        }
        if (all.stream().anyMatch(each -> each.sigma() != null)) {
            all.stream()
                    .filter(each -> each.sigma() == null)
                    .forEach(
                            each -> measured.get(each.series())
                                    .get("sigma")
                                    .missing(
                                            "Another measurement has one, and they weigh the measurements against each other. Give it for all or for none."));
        }
    }
}
