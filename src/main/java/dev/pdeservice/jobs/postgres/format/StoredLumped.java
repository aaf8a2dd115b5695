package dev.pdeservice.jobs.postgres.format;

import dev.pdeservice.pde.diagnostics.LumpedSummary;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link LumpedSummary} as it is stored. See {@link StoredJson} before changing this. */
record StoredLumped(Map<String, Watched> monitors, Map<String, Double> scalars, Map<String, Switched> switches) {

    static @Nullable StoredLumped of(LumpedSummary lumped) {
        return lumped.equals(LumpedSummary.NONE)
                ? null
                : new StoredLumped(
                        StoredJson.each(
                                lumped.monitors(),
                                monitor -> new Watched(
                                        monitor.value(),
                                        StoredJson.ifPresent(
                                                monitor.course(),
                                                run -> new OverTime(
                                                        run.min(),
                                                        run.max(),
                                                        run.timeOfMin(),
                                                        run.timeOfMax(),
                                                        run.total())))),
                        lumped.scalars(),
                        StoredJson.each(lumped.switches(), each -> new Switched(each.on(), each.changes())));
    }

    LumpedSummary restore() {
        return new LumpedSummary(
                StoredJson.each(
                        monitors,
                        monitor -> new LumpedSummary.MonitorFigures(
                                monitor.value(),
                                StoredJson.ifPresent(
                                        monitor.course(),
                                        run -> new LumpedSummary.Course(
                                                run.min(), run.max(), run.timeOfMin(), run.timeOfMax(), run.total())))),
                scalars,
                StoredJson.each(switches, each -> new LumpedSummary.SwitchFigures(each.on(), each.changes())));
    }

    record Watched(double value, @Nullable OverTime course) {}

    record OverTime(double min, double max, double timeOfMin, double timeOfMax, double total) {}

    record Switched(boolean on, long changes) {}
}
