package dev.pdeservice.jobs.postgres.format;

import dev.pdeservice.pde.solve.AccuracyReport;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An {@link AccuracyReport} as it is stored. See {@link StoredJson} before changing this. */
record StoredAccuracy(
        @Nullable Double estimate,
        @Nullable Double space,
        @Nullable Double time,
        @Nullable Double observedOrder,
        @Nullable Double observedTimeOrder,
        @Nullable Boolean met,
        Map<String, Errors> fields,
        List<Level> levels,
        int solves,
        double cost,
        @Nullable List<Double> frames,
        @Nullable Map<String, Target> targets,
        @Nullable List<Excluded> excluded) {

    static StoredAccuracy of(AccuracyReport report) {
        return new StoredAccuracy(
                report.estimate(),
                report.space(),
                report.time(),
                report.observedOrder(),
                report.observedTimeOrder(),
                report.met(),
                StoredJson.each(report.fields(), Errors::of),
                report.levels().stream().map(Level::of).toList(),
                report.solves(),
                report.cost(),
                report.frames(),
                StoredJson.each(report.targets(), Target::of),
                report.excluded().stream().map(Excluded::of).toList());
    }

    AccuracyReport restore() {
        return new AccuracyReport(
                estimate,
                space,
                time,
                observedOrder,
                observedTimeOrder,
                met,
                StoredJson.each(fields, Errors::restore),
                levels.stream().map(Level::restore).toList(),
                solves,
                cost,
                frames == null ? List.of() : frames,
                targets == null ? Map.of() : StoredJson.each(targets, Target::restore),
                excluded == null
                        ? List.of()
                        : excluded.stream().map(Excluded::restore).toList());
    }

    record Target(@Nullable Double estimate, boolean met) {
        static Target of(AccuracyReport.Target target) {
            return new Target(target.estimate(), target.met());
        }

        AccuracyReport.Target restore() {
            return new AccuracyReport.Target(estimate, met);
        }
    }

    record Excluded(
            String field,
            Map<String, Double> from,
            Map<String, Double> to,
            @Nullable Double time) {
        static Excluded of(AccuracyReport.Excluded box) {
            return new Excluded(box.field(), box.from(), box.to(), box.time());
        }

        AccuracyReport.Excluded restore() {
            return new AccuracyReport.Excluded(field, from, to, time);
        }
    }

    record Errors(
            double estimate,
            Map<String, Double> probes,
            Map<String, Double> boundaries,
            Map<String, Double> extrapolated) {
        static Errors of(AccuracyReport.FieldAccuracy field) {
            return new Errors(field.estimate(), field.probes(), field.boundaries(), field.extrapolated());
        }

        AccuracyReport.FieldAccuracy restore() {
            return new AccuracyReport.FieldAccuracy(estimate, probes, boundaries, extrapolated);
        }
    }

    record Level(
            long nodes,
            Map<String, Integer> intervals,
            @Nullable Long steps,
            @Nullable Double estimate,
            @Nullable Double error,
            @Nullable Double observedOrder,
            Map<String, Double> probes,
            @Nullable Double change) {
        static Level of(AccuracyReport.Level level) {
            return new Level(
                    level.nodes(),
                    level.intervals(),
                    level.steps(),
                    level.estimate(),
                    level.error(),
                    level.observedOrder(),
                    level.probes(),
                    level.change());
        }

        AccuracyReport.Level restore() {
            return new AccuracyReport.Level(nodes, intervals, steps, estimate, error, observedOrder, probes, change);
        }
    }
}
