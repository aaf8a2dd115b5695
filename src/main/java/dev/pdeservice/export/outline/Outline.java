package dev.pdeservice.export.outline;

import dev.pdeservice.export.Window;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Cutout;
import dev.pdeservice.pde.model.Material;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.Unknown;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One field's body, materials and boundaries in a window. A line is a list of points, and a loop is a closed one that
 * bounds an area by the even-odd rule. On a single axis, a loop is the two ends of a stretch.
 */
public final class Outline {
    private final Problem problem;
    private final Unknown unknown;
    private final Section section;
    private final RegionRaster raster;
    private final List<Rim> body;
    private final Map<String, List<Part>> parts = new HashMap<>();

    /**
     * What shows of a material.
     *
     * @param within a point at which to write its name; null if none of it shows
     */
    public record Area(String name, List<List<double[]>> loops, double @Nullable [] within) {}

    /** The part of a boundary on which one condition holds. */
    public record Border(String name, String condition, List<List<double[]>> lines) {}

    private record Part(RegionRaster.@Nullable Test where, Border border) {}

    public Outline(Problem problem, Unknown unknown, Window window) {
        this.problem = problem;
        this.unknown = unknown;
        section = new Section(problem.grid(), window);
        List<Quantity> regions = Stream.concat(
                        unknown.materials().stream().map(Material::where),
                        problem.cutouts().stream().map(Cutout::where))
                .toList();
        raster = new RegionRaster(section, problem.grid().axisNames(), regions);
        body = Rim.allOf(raster, region -> isBody(region) ? 0 : -1);
        for (Boundary boundary : unknown.boundaries()) {
            Function<Boundary.Segment, Part> part = segment -> new Part(
                    segment.where() == null ? null : raster.test(segment.where()),
                    new Border(
                            boundary.name(), ConditionText.of(segment.condition(), unknown.name()), new ArrayList<>()));
            parts.put(boundary.name(), boundary.segments().stream().map(part).toList());
        }
        body.forEach(this::divide);
    }

    /** What is outlined of an axis: a point, if the section lies across it. */
    public Interval range(int axis) {
        return section.range(axis);
    }

    public List<List<double[]>> body() {
        return loops(body);
    }

    /** In the spec's order. */
    public List<Area> materials() {
        Map<Integer, List<Rim>> rims = Rim.allOf(raster, region -> region > 0 && isBody(region) ? region : -1).stream()
                .collect(Collectors.groupingBy(Rim::group));
        return IntStream.rangeClosed(1, unknown.materials().size())
                .mapToObj(region -> new Area(
                        unknown.materials().get(region - 1).name(),
                        loops(rims.getOrDefault(region, List.of())),
                        rims.containsKey(region) ? raster.within(region) : null))
                .toList();
    }

    /** One for each segment of each boundary. One that does not show has no lines. */
    public List<Border> boundaries() {
        return unknown.boundaries().stream()
                .flatMap(boundary -> parts.getOrDefault(boundary.name(), List.of()).stream())
                .map(Part::border)
                .toList();
    }

    private boolean isBody(int region) {
        return region != RegionRaster.OFF && region <= unknown.materials().size();
    }

    private List<List<double[]>> loops(List<Rim> rims) {
        return rims.stream()
                .map(rim -> {
                    int count = rim.edges().size();
                    // A stretch of n cells has 2n + 2 edges, and is walked from its left end.
                    int left = rim.edges().get(0).column();
                    return section.isLine()
                            ? List.of(section.drawn(left, 0), section.drawn(left + count / 2.0 - 1, 0))
                            : drawn(rim.line(0, count));
                })
                .toList();
    }

    /** Cuts a rim of the body where its condition changes, and gives each piece to its border. */
    private void divide(Rim rim) {
        List<@Nullable Border> borders = new ArrayList<>();
        rim.edges().forEach(edge -> borders.add(borderAt(edge)));
        int from = 0;
        for (int to = 1; to <= borders.size(); to++) {
            Border border = borders.get(from);
            // Two segments may say the same, so they are told apart by identity.
            if (to == borders.size() || !isSame(border, borders.get(to))) {
                if (border != null) {
                    border.lines().add(drawn(rim.line(from, to)));
                }
                from = to;
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isSame(@Nullable Border a, @Nullable Border b) {
        return a == b;
    }

    private @Nullable Border borderAt(Rim.Edge edge) {
        int beyond = raster.at(edge.outerColumn(), edge.outerRow());
        String name = beyond == RegionRaster.OFF
                ? section.sideBefore(edge.outerColumn(), edge.outerRow())
                : problem.cutouts().get(beyond - unknown.materials().size() - 1).name();
        double[] middle = edge.middle();
        for (Part part : parts.getOrDefault(Objects.requireNonNullElse(name, ""), List.of())) {
            if (part.where() == null || raster.holds(part.where(), middle[0], middle[1])) {
                return part.border();
            }
        }
        return null;
    }

    private List<double[]> drawn(List<double[]> places) {
        return places.stream().map(place -> section.drawn(place[0], place[1])).toList();
    }
}
