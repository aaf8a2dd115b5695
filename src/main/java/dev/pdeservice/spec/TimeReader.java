package dev.pdeservice.spec;

import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.spec.scope.Scope;
import dev.pdeservice.spec.tree.Keys;
import dev.pdeservice.spec.tree.Value;
import dev.pdeservice.spec.tree.Words;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the time span, and the reason to stop before its end. */
record TimeReader(Scope scope) {
    /** What people call the number of steps. */
    private static final Set<String> COUNTS =
            Set.of("steps", "nsteps", "numsteps", "timesteps", "nt", "n", "intervals");

    /** Null if the job is steady. Its ends are NaN if they are at fault. */
    @Nullable
    TimeSpan read(Value time, Value output) {
        if (!time.isMeant()) {
            return null;
        }
        List<String> counts = time.node().propertyNames().stream()
                .filter(key -> COUNTS.contains(Words.bare(key)))
                .toList();
        if (!time.isObjectOf(Keys.TIME, counts)) {
            return new TimeSpan(Double.NaN, Double.NaN, null, null, null);
        }
        double start = scope.numberOr(time.get("start"), 0);
        double end = scope.number(time.get("end"));
        if (end <= start || Double.isInfinite(end - start)) {
            time.get("end")
                    .invalid("Time runs from " + Words.number(start) + " to " + Words.number(end)
                            + ". Give an end after the start; for a steady job leave 'time' out.");
            end = Double.NaN;
        }
        for (String key : counts) {
            refuseCount(time.get(key), end - start);
        }
        Value step = time.get("step");
        Value tolerance = time.get("tolerance");
        if (step.isPresent()) {
            tolerance.cannotApply("a fixed step does not adapt. Remove 'step' to have steps chosen to this tolerance.");
        }
        return new TimeSpan(
                start,
                end,
                step.isPresent() ? scope.positive(step) : null,
                tolerance.isPresent() && !step.isPresent() ? scope.between(tolerance, 0, 1) : null,
                stop(time.get("stopWhen"), output));
    }

    private static void refuseCount(Value count, double span) {
        double step = span / count.node().asDouble(Double.NaN);
        count.fault(
                Fault.Code.UNKNOWN_KEY,
                Words.quoted(count.key())
                        + " is not a known key. Give the length of a step, which is the span over their number"
                        + (step > 0 && Double.isFinite(step) ? ": \"step\": " + Words.number(step) : ", as 'step'")
                        + ". Or leave it out, and the service chooses.");
    }

    private TimeSpan.@Nullable Stop stop(Value stop, Value output) {
        if (!stop.isPresent() || !stop.isObjectOf(Keys.STOP_WHEN)) {
            return null;
        }
        if (stop.get("steady").isMeant()) {
            Stream.of("probe", "reaches", "field")
                    .forEach(key -> stop.get(key).cannotApply("give either 'steady', or 'probe' with 'reaches'."));
            return new TimeSpan.Steady(scope.positive(stop.get("steady")));
        }
        if (!stop.get("probe").isMeant() && !stop.get("reaches").isMeant()) {
            stop.get("probe").missing("Give 'probe' with 'reaches', or give 'steady'.");
            return null;
        }
        return new TimeSpan.ProbeReaches(
                probe(stop.get("probe"), output), field(stop.get("field")), scope.number(stop.get("reaches")));
    }

    private static String probe(Value given, Value output) {
        Value probes = output.get("probes");
        String name = given.node().isString() || given.node().isNumber()
                ? given.node().asString()
                : "";
        boolean unreadable = (output.isMeant() && !output.node().isObject())
                || (probes.isMeant() && !probes.node().isObject());
        if (!probes.node().has(name) && !unreadable) {
            Collection<String> known = probes.node().propertyNames();
            given.expected("the name of a probe in output.probes ("
                    + (known.isEmpty() ? "it has none" : Words.listed(known)) + ")");
        }
        return name;
    }

    private String field(Value given) {
        List<String> unknowns = scope.names().unknowns();
        if (!given.isPresent() && unknowns.size() == 1) {
            return unknowns.get(0);
        }
        String name = given.node().isString() ? given.node().asString().strip() : "";
        if (!unknowns.contains(name) && scope.names().sure()) {
            given.expected("the field to watch, one of " + Words.listed(unknowns));
        }
        return name;
    }
}
