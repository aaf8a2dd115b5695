package dev.pdeservice.web.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.pdeservice.pde.solve.AccuracyReport;
import dev.pdeservice.pde.solve.AccuracyReport.FieldAccuracy;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "AccuracyReport",
        description = "How wrong the result is thought to be. Errors are absolute. In a coupled system "
                + "`fields.<name>.accuracy` has that field's `estimate`, `probes`, `boundaries` and `extrapolated`.")
record AccuracyJson(
        @Schema(description = "The largest error: of the last frame, or in a search of any frame and between nodes.")
        @Nullable
        Double estimate,

        @Schema(description = "The part that a finer grid would remove.") @Nullable
        Double space,

        @Schema(description = "The part that shorter steps would remove.") @Nullable
        Double time,

        @Schema(description = "In space; with `levels`, of grid and step together.") @Nullable
        Double observedOrder,

        @Schema(description = "In time.") @Nullable Double observedTimeOrder,

        @Schema(description = "Whether the tolerance and all the targets that were asked for are met.") @Nullable
        Boolean met,

        @Schema(description = "The error of each probe's value.") @Nullable
        Map<String, Double> probes,

        @Schema(description = "The error of each boundary's inflow.") @Nullable
        Map<String, Double> boundaries,

        @Schema(description = "Each probe's value with the estimated error taken off.") @Nullable
        Map<String, Double> extrapolated,

        @Schema(description = "The grids of a convergence study, or those tried on the way to a tolerance.")
        @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<LevelJson> levels,

        @Schema(description = "How many solves it took.") @Nullable
        Integer solves,

        @Schema(description = "The time of all the solves over that of the one returned.") @Nullable
        Double cost,

        @Schema(description = "The largest error of each saved frame. The first is given, and counts as 0.")
        @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<Double> frames,

        @Schema(description = "By the figure's pointer.") @JsonInclude(JsonInclude.Include.NON_EMPTY)
        Map<String, TargetJson> targets,

        @Schema(description = "The places around jumps in boundary values, which the errors leave out.")
        @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<ExcludedJson> excluded) {

    /** The whole study, with the errors of its field if it has only one, without a name. */
    static AccuracyJson of(AccuracyReport report, boolean namedFields) {
        FieldAccuracy only = namedFields
                ? null
                : report.fields().values().stream().findFirst().orElse(null);
        return new AccuracyJson(
                report.estimate(),
                report.space(),
                report.time(),
                report.observedOrder(),
                report.observedTimeOrder(),
                report.met(),
                only == null ? null : only.probes(),
                only == null ? null : only.boundaries(),
                only == null ? null : only.extrapolated(),
                report.levels().stream().map(LevelJson::of).toList(),
                report.solves(),
                report.cost(),
                report.frames(),
                FieldJson.mapValues(report.targets(), target -> new TargetJson(target.estimate(), target.met())),
                report.excluded().stream()
                        .map(box ->
                                new ExcludedJson(namedFields ? box.field() : null, box.from(), box.to(), box.time()))
                        .toList());
    }

    /** One field of a coupled system. */
    static AccuracyJson of(FieldAccuracy field) {
        return new AccuracyJson(
                field.estimate(),
                null,
                null,
                null,
                null,
                null,
                field.probes(),
                field.boundaries(),
                field.extrapolated(),
                List.of(),
                null,
                null,
                List.of(),
                Map.of(),
                List.of());
    }

    @Schema(name = "AccuracyTarget", description = "The accuracy of one figure.", requiredProperties = "met")
    record TargetJson(
            @Schema(description = "Its error.") @Nullable Double estimate,

            @Schema(description = "Whether that is within what was asked for.")
            boolean met) {}

    @Schema(
            name = "AccuracyExclusion",
            description = "A box that is left out.",
            requiredProperties = {"from", "to"})
    record ExcludedJson(
            @Schema(description = "In a coupled system, the field.") @Nullable
            String field,

            @Schema(description = "Its lowest corner, by axis.")
            Map<String, Double> from,

            @Schema(description = "Its highest corner.") Map<String, Double> to,

            @Schema(description = "Given if it is left out only of the frame at this time.") @Nullable
            Double time) {}

    @Schema(
            name = "AccuracyLevel",
            description = "One grid of a study.",
            requiredProperties = {"nodes", "intervals", "probes"})
    record LevelJson(
            @Schema(description = "Nodes of the grid.") long nodes,
            @Schema(description = "By axis.") Map<String, Integer> intervals,

            @Schema(description = "Time steps taken.") @Nullable
            Long steps,

            @Schema(description = "The estimated largest error.") @Nullable
            Double estimate,

            @Schema(description = "The true largest error, if the spec gives `exact`.") @Nullable
            Double error,

            @Schema(description = "From this level and the two before it.") @Nullable
            Double observedOrder,

            @Schema(description = "The values; in a coupled system by `field.probe`.")
            Map<String, Double> probes,

            @Schema(description = "In a convergence study, the largest difference from the level before.") @Nullable
            Double change) {

        static LevelJson of(AccuracyReport.Level level) {
            return new LevelJson(
                    level.nodes(),
                    level.intervals(),
                    level.steps(),
                    level.estimate(),
                    level.error(),
                    level.observedOrder(),
                    level.probes(),
                    level.change());
        }
    }
}
