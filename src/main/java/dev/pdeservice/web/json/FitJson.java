package dev.pdeservice.web.json;

import dev.pdeservice.pde.solve.FitReport;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "FitFigures",
        description = "What a fit found. The rest of the result is the solve at these values.",
        requiredProperties = {"parameters", "rms", "solves"})
record FitJson(
        @Schema(description = "By name.") Map<String, FittedJson> parameters,

        @Schema(description = "The root mean square of the differences from the readings.")
        double rms,

        @Schema(description = "How many solves it took.") int solves) {

    static FitJson of(FitReport report) {
        return new FitJson(
                FieldJson.mapValues(report.parameters(), each -> new FittedJson(each.value(), each.standardError())),
                report.rms(),
                report.solves());
    }

    @Schema(name = "FittedParameter", description = "One parameter's best value.", requiredProperties = "value")
    record FittedJson(
            @Schema(description = "Within its bounds.") double value,

            @Schema(
                    description =
                            "Left out if the value is on a bound, is not identifiable, or no reading is left over to judge by.")
            @Nullable
            Double standardError) {}
}
