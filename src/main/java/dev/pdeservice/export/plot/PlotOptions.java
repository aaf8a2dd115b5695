package dev.pdeservice.export.plot;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a plot is to look. A null leaves the choice to the plot.
 *
 * @param min the low end of the scale
 * @param contours about how many lines to draw, at round values; 0 for none
 * @param levels values at which to draw lines, in place of those
 * @param arrows how many of the flux to draw along the map's longer side; 0 for none
 * @param stretch how many times the upright axis is magnified; {@link #FILL} to fill the picture
 * @param width of the whole picture, in pixels
 * @param allProfiles whether every frame gets its curve, and not only a few
 */
public record PlotOptions(
        @Nullable Double min,
        @Nullable Double max,
        int contours,
        List<Double> levels,
        int arrows,
        @Nullable Double stretch,
        @Nullable Integer width,
        @Nullable Integer height,
        boolean allProfiles) {
    public static final double FILL = Double.POSITIVE_INFINITY;
    public static final int MOST_CONTOURS = 50;
    public static final int MOST_ARROWS = 60;
    public static final int FEWEST_PIXELS = 200;
    public static final int MOST_PIXELS = 4000;

    /** The scale for values that lie in a span. With one end given, the other follows the values if it can. */
    Span scale(Span values) {
        double low = min != null ? min : max != null && max <= values.low() ? max - values.length() : values.low();
        double high = max != null ? max : low >= values.high() ? low + values.length() : values.high();
        return Span.of(low, high);
    }
}
