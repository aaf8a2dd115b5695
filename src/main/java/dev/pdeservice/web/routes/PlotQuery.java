package dev.pdeservice.web.routes;

import dev.pdeservice.export.plot.PlotOptions;
import dev.pdeservice.web.errors.ApiException;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a plot is to look. */
record PlotQuery(
        @Parameter(
                description = "A picture, or an animation of every frame on one scale.",
                schema = @Schema(allowableValues = {"png", "gif"}))
        @Nullable
        String format,

        @Parameter(description = "The low end of the scale.", schema = @Schema(type = "number")) @Nullable
        String min,

        @Parameter(description = "The high end of the scale.", schema = @Schema(type = "number")) @Nullable
        String max,

        @Parameter(
                description =
                        "On a map: `true`; about how many lines, up to 50; or their values, such as `0,12.6` or `12.6`.")
        @Nullable
        String contours,

        @Parameter(description = "The flux on a map: `true`, or how many arrows along its longer side, from 2 to 60.")
        @Nullable
        String arrows,

        @Parameter(
                description =
                        "On a map: `true` fills the picture, `false` keeps the true shape, and a number magnifies the upright axis.")
        @Nullable
        String stretch,

        @Parameter(description = "In pixels.", schema = @Schema(type = "integer", minimum = "200", maximum = "4000"))
        @Nullable
        String width,

        @Parameter(description = "In pixels.", schema = @Schema(type = "integer", minimum = "200", maximum = "4000"))
        @Nullable
        String height) {
    private static final int USUAL_CONTOURS = 12;
    private static final int USUAL_ARROWS = 24;

    boolean isAnimated() {
        return "gif".equals(Parameters.oneOf("format", format, List.of("png", "gif"), name -> name));
    }

    PlotOptions options(boolean allProfiles) {
        Double low = Parameters.number("min", min);
        Double high = Parameters.number("max", max);
        if (low != null && high != null && low >= high) {
            throw ApiException.invalid("max", Objects.requireNonNull(max), "above 'min'");
        }
        boolean listed = contours != null && Parameters.flag(contours) == null && !contours.matches("\\s*\\d*\\s*");
        return new PlotOptions(
                low,
                high,
                listed ? 0 : howMany("contours", contours, USUAL_CONTOURS, PlotOptions.MOST_CONTOURS),
                listed ? levels(Objects.requireNonNull(contours)) : List.of(),
                howMany("arrows", arrows, USUAL_ARROWS, PlotOptions.MOST_ARROWS),
                magnification(),
                pixels("width", width),
                pixels("height", height),
                allProfiles);
    }

    private static int howMany(String name, @Nullable String text, int usual, int most) {
        Boolean wanted = Parameters.flag(text);
        return wanted == null ? Parameters.count(name, text, 0, most) : wanted ? usual : 0;
    }

    private static List<Double> levels(String text) {
        List<Double> levels = Arrays.stream(text.split(",", -1))
                .filter(part -> !part.isBlank())
                .map(part -> Objects.requireNonNull(Parameters.number("contours", part)))
                .toList();
        if (levels.size() > PlotOptions.MOST_CONTOURS) {
            throw ApiException.invalid("contours", text, "at most " + PlotOptions.MOST_CONTOURS + " values");
        }
        return levels;
    }

    private @Nullable Double magnification() {
        Boolean fills = Parameters.flag(stretch);
        if (fills != null) {
            return fills ? PlotOptions.FILL : 1;
        }
        Double factor = Parameters.number("stretch", stretch);
        if (factor != null && factor <= 0) {
            throw ApiException.invalid("stretch", Objects.requireNonNull(stretch), "true, false or a number above 0");
        }
        return factor;
    }

    private static @Nullable Integer pixels(String name, @Nullable String text) {
        return text == null || text.isBlank()
                ? null
                : Parameters.count(
                        name, text, PlotOptions.FEWEST_PIXELS, PlotOptions.FEWEST_PIXELS, PlotOptions.MOST_PIXELS);
    }
}
