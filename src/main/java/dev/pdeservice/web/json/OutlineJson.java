package dev.pdeservice.web.json;

import dev.pdeservice.export.Window;
import dev.pdeservice.export.outline.Outline;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.model.Fit;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Unknown;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "Outline",
        description = "A model as lines to draw. A point has a coordinate for each axis whose `from` and `to` differ.",
        requiredProperties = {"axes", "fields", "units", "body", "materials", "boundaries", "probes"})
public record OutlineJson(
        @Schema(description = "Every axis, in order.") List<AxisJson> axes,

        @Schema(description = "The names of all the fields.")
        List<String> fields,

        @Schema(description = "The spec's units.") Map<String, String> units,

        @Schema(description = "Closed lines, filled by the even-odd rule. On one axis, the two ends of each stretch.")
        List<List<double[]>> body,

        @Schema(description = "In the spec's order.") List<AreaJson> materials,

        @Schema(description = "One for each segment of each boundary.")
        List<BorderJson> boundaries,

        @Schema(description = "Each probe's position on every axis, by its name.")
        Map<String, List<Double>> probes,

        @Schema(description = "The readings that a fit is to match, by their name in the history.") @Nullable
        Map<String, MeasuredJson> measured) {

    /** More grid lines than this would be drawn as a solid colour. */
    private static final int MOST_LINES = 513;

    public static OutlineJson of(Problem problem, Unknown unknown, Window window, @Nullable Fit fit) {
        Outline outline = new Outline(problem, unknown, window);
        Map<String, List<Double>> probes = new LinkedHashMap<>();
        problem.output().probes().forEach(probe -> probes.put(probe.name(), probe.position()));
        return new OutlineJson(
                IntStream.range(0, problem.grid().dimensions())
                        .mapToObj(axis -> AxisJson.of(problem.grid().axes().get(axis), outline.range(axis)))
                        .toList(),
                problem.unknowns().stream().map(Unknown::name).toList(),
                problem.annotations().units(),
                outline.body(),
                outline.materials().stream()
                        .map(area -> new AreaJson(area.name(), area.loops(), area.within()))
                        .toList(),
                outline.boundaries().stream()
                        .map(border -> new BorderJson(border.name(), border.condition(), border.lines()))
                        .toList(),
                probes,
                fit == null
                        ? null
                        : fit.measurements().stream()
                                .collect(Collectors.toMap(
                                        Fit.Measurement::series,
                                        MeasuredJson::of,
                                        (first, again) -> first,
                                        LinkedHashMap::new)));
    }

    @Schema(
            name = "OutlineReadings",
            description = "One series of readings, evenly thinned to 1,000.",
            requiredProperties = {"times", "values"})
    record MeasuredJson(
            @Schema(description = "Rising. A steady job has one reading, at 0.")
            double[] times,

            @Schema(description = "One for each time.") double[] values) {
        private static final int MOST = 1000;

        static MeasuredJson of(Fit.Measurement measurement) {
            return new MeasuredJson(thinned(measurement.times()), thinned(measurement.values()));
        }

        private static double[] thinned(double[] all) {
            return all.length <= MOST
                    ? all
                    : IntStream.range(0, MOST)
                            .mapToDouble(i -> all[(int) (i * (all.length - 1L) / (MOST - 1))])
                            .toArray();
        }
    }

    @Schema(
            name = "OutlineAxis",
            description = "What is outlined of an axis.",
            requiredProperties = {"name", "from", "to", "domain", "intervals"})
    record AxisJson(
            @Schema(description = "x, y, z or r.") String name,

            @Schema(description = "Where the window starts.")
            double from,

            @Schema(description = "Where it ends; the same if the section lies across this axis.")
            double to,

            @Schema(description = "The two ends of the whole axis.")
            List<Double> domain,

            @Schema(description = "Of the whole axis.") int intervals,

            @Schema(description = "The grid lines in the window, unless there are over 513.")
            double @Nullable [] lines) {

        static AxisJson of(Axis axis, Interval range) {
            int first = Window.lastUpTo(range.low(), axis.intervals() + 1, axis::line);
            int last = Window.lastUpTo(range.high(), axis.intervals() + 1, axis::line);
            double[] lines = last - first >= MOST_LINES
                    ? null
                    : IntStream.rangeClosed(first, last)
                            .mapToDouble(axis::line)
                            .filter(line -> line >= range.low())
                            .toArray();
            return new AxisJson(
                    axis.name(), range.low(), range.high(), List.of(axis.from(), axis.to()), axis.intervals(), lines);
        }
    }

    @Schema(
            name = "OutlineMaterial",
            description = "What shows of a material.",
            requiredProperties = {"name", "loops"})
    record AreaJson(
            @Schema(description = "As in the spec.") String name,

            @Schema(description = "As for the body; none if it is hidden or outside the window.")
            List<List<double[]>> loops,

            @Schema(description = "A point at which to write its name.")
            double @Nullable [] within) {}

    @Schema(
            name = "OutlineBoundary",
            description = "The part of a boundary on which one condition holds.",
            requiredProperties = {"name", "condition", "lines"})
    record BorderJson(
            @Schema(description = "A side's or a cutout's.") String name,

            @Schema(description = "In a few words, for people to read.")
            String condition,

            @Schema(description = "Each runs with the body on its left.")
            List<List<double[]>> lines) {}
}
