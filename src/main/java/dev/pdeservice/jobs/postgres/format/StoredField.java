package dev.pdeservice.jobs.postgres.format;

import dev.pdeservice.pde.diagnostics.FieldSummary;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link FieldSummary} as it is stored. See {@link StoredJson} before changing this. */
record StoredField(
        double min,
        double max,
        double mean,
        double integral,
        Map<String, Probe> probes,
        Map<String, Flow> boundaries,
        @Nullable Balance balance,
        @Nullable Energy energy,
        @Nullable Norms error,
        @Nullable Map<String, Double> minAt,
        @Nullable Map<String, Double> maxAt) {

    static StoredField of(FieldSummary field) {
        return new StoredField(
                field.min(),
                field.max(),
                field.mean(),
                field.integral(),
                StoredJson.each(field.probes(), probe -> new Probe(probe.value(), probe.flux())),
                StoredJson.each(
                        field.boundaries(),
                        flow -> new Flow(
                                flow.inflow(),
                                flow.meanValue(),
                                flow.total(),
                                StoredJson.ifPresent(
                                        flow.range(),
                                        range -> new Range(range.min(), range.max(), range.minAt(), range.maxAt())))),
                StoredJson.ifPresent(
                        field.balance(),
                        sums -> new Balance(
                                sums.stored(), sums.inflow(), sums.advected(), sums.generated(), sums.imbalance())),
                StoredJson.ifPresent(field.energy(), ends -> new Energy(ends.initial(), ends.last())),
                StoredJson.ifPresent(field.error(), norms -> new Norms(norms.l1(), norms.l2(), norms.max())),
                field.minAt(),
                field.maxAt());
    }

    FieldSummary restore() {
        return new FieldSummary(
                min,
                max,
                mean,
                integral,
                StoredJson.each(probes, probe -> new FieldSummary.ProbeReading(probe.value(), probe.flux())),
                StoredJson.each(
                        boundaries,
                        flow -> new FieldSummary.BoundaryFlow(
                                flow.inflow(),
                                flow.meanValue(),
                                flow.total(),
                                StoredJson.ifPresent(
                                        flow.range(),
                                        range -> new FieldSummary.SurfaceRange(
                                                range.min(), range.max(), range.minAt(), range.maxAt())))),
                StoredJson.ifPresent(
                        balance,
                        sums -> new FieldSummary.Balance(
                                sums.stored(), sums.inflow(), sums.advected(), sums.generated(), sums.imbalance())),
                StoredJson.ifPresent(energy, ends -> new FieldSummary.Energy(ends.initial(), ends.last())),
                StoredJson.ifPresent(error, norms -> new FieldSummary.ErrorNorms(norms.l1(), norms.l2(), norms.max())),
                minAt,
                maxAt);
    }

    record Probe(double value, Map<String, Double> flux) {}

    record Flow(
            double inflow,
            double meanValue,
            @Nullable Double total,
            @Nullable Range range) {}

    record Range(double min, double max, Map<String, Double> minAt, Map<String, Double> maxAt) {}

    record Balance(double stored, double inflow, double advected, double generated, double imbalance) {}

    record Energy(double initial, double last) {}

    record Norms(double l1, double l2, double max) {}
}
