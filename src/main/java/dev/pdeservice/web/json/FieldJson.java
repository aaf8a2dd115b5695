package dev.pdeservice.web.json;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.pdeservice.pde.diagnostics.FieldSummary;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The API's form of a {@link FieldSummary}, kept apart so that the library can change while the JSON does not. */
@Schema(name = "FieldSummary", description = "The figures of one field at the last time.")
record FieldJson(
        @Schema(description = "The smallest value.") double min,
        @Schema(description = "The largest value.") double max,

        @Schema(description = "Where the smallest value lies, by axis.") @Nullable
        Map<String, Double> minAt,

        @Schema(description = "Where the largest value lies, by axis.") @Nullable
        Map<String, Double> maxAt,

        @Schema(description = "The mean, weighted by volume.")
        double mean,

        @Schema(description = "Over the body; the full 2π or 4π in round coordinates.")
        double integral,

        @Schema(description = "By the probe's name.") Map<String, ProbeJson> probes,
        @Schema(description = "By the boundary's name.") Map<String, BoundaryJson> boundaries,
        @Nullable BalanceJson balance,
        @Nullable EnergyJson energy,
        @Nullable NormsJson error,
        @Nullable AccuracyJson accuracy) {

    static FieldJson of(FieldSummary field, @Nullable AccuracyJson accuracy) {
        FieldSummary.Balance b = field.balance();
        FieldSummary.Energy energy = field.energy();
        FieldSummary.ErrorNorms error = field.error();
        return new FieldJson(
                field.min(),
                field.max(),
                field.minAt(),
                field.maxAt(),
                field.mean(),
                field.integral(),
                mapValues(field.probes(), probe -> new ProbeJson(probe.value(), probe.flux())),
                mapValues(field.boundaries(), BoundaryJson::of),
                b == null ? null : new BalanceJson(b.stored(), b.inflow(), b.advected(), b.generated(), b.imbalance()),
                energy == null ? null : new EnergyJson(energy.initial(), energy.last()),
                error == null ? null : new NormsJson(error.l1(), error.l2(), error.max()),
                accuracy);
    }

    static <A, B> Map<String, B> mapValues(Map<String, A> map, Function<A, B> function) {
        Map<String, B> mapped = new LinkedHashMap<>();
        map.forEach((key, value) -> mapped.put(key, function.apply(value)));
        return mapped;
    }

    @Schema(name = "ProbeReading", description = "The solution at a point.")
    record ProbeJson(
            @Schema(description = "Interpolated between nodes.")
            double value,

            @Schema(description = "−k∇u by axis, its `magnitude` and, in 2D, its `angle` in degrees from 0 to 360.")
            Map<String, Double> flux) {}

    @Schema(name = "BoundaryFlow", description = "What passes a boundary.")
    record BoundaryJson(
            @Schema(description = "∫ k ∂u/∂n, as the scheme conserves it. Positive heats the body.")
            double inflow,

            @Schema(description = "The mean of u over the boundary.")
            double meanValue,

            @Schema(description = "The inflow over the whole run. Steady fields, waves and periodic sides have none.")
            @Nullable
            Double total,

            @Schema(description = "The smallest value of u on it.") @Nullable
            Double min,

            @Schema(description = "The largest value of u on it.") @Nullable
            Double max,

            @Schema(description = "Where the smallest lies, by axis.") @Nullable
            Map<String, Double> minAt,

            @Schema(description = "Where the largest lies, by axis.") @Nullable
            Map<String, Double> maxAt) {
        static BoundaryJson of(FieldSummary.BoundaryFlow flow) {
            FieldSummary.SurfaceRange range = flow.range();
            return range == null
                    ? new BoundaryJson(flow.inflow(), flow.meanValue(), flow.total(), null, null, null, null)
                    : new BoundaryJson(
                            flow.inflow(),
                            flow.meanValue(),
                            flow.total(),
                            range.min(),
                            range.max(),
                            range.minAt(),
                            range.maxAt());
        }
    }

    @Schema(
            name = "Balance",
            description = "stored = inflow + advected + generated, over the run, or as rates if steady.")
    record BalanceJson(
            @Schema(description = "What the body gained.") double stored,
            @Schema(description = "What was conducted in.") double inflow,

            @Schema(description = "What the flow carried in.")
            double advected,

            @Schema(description = "What sources and decay added.")
            double generated,

            @Schema(description = "What is left over, relative to the largest single flow.")
            double imbalance) {}

    @Schema(name = "WaveEnergy", description = "A wave's ½ ∫ (∂u/∂t)² + speed² |∇u|².")
    record EnergyJson(
            @Schema(description = "At the start.") double initial,

            @Schema(description = "At the last time.") @JsonProperty("final")
            double last) {}

    @Schema(name = "ErrorNorms", description = "The distance from the spec's `exact`.")
    record NormsJson(
            @Schema(description = "The mean, weighted by volume.")
            double l1,

            @Schema(description = "The root mean square, weighted by volume.")
            double l2,

            @Schema(description = "The largest.") double max) {}
}
