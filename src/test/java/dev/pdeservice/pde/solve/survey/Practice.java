package dev.pdeservice.pde.solve.survey;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.Output;
import dev.pdeservice.pde.solve.Solution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A problem from practice, with what is known of its answer.
 *
 * @param fields the exact values of each unknown, if there is a closed form
 * @param figures the true values of its targets, by pointer
 */
record Practice(String name, Job job, List<Truth> fields, Map<String, Double> figures) {
    private static final int POINTS_A_FRAME = 400;

    /** A field's value at a point and a time. */
    interface Truth {
        double at(double[] point, double time);
    }

    /** In the specs, {@code fixed(v)}, {@code inflow(q)}, {@code film(h, v)} and {@code closed} stand for conditions. */
    private static Job job(String spec) {
        return Job.of(
                "%s",
                spec.replaceAll("fixed\\(('[^']*'|[^)]*)\\)", "{type: dirichlet, value: $1}")
                        .replaceAll("inflow\\(('[^']*'|[^)]*)\\)", "{type: flux, inflow: $1}")
                        .replaceAll("film\\(([^,]*), ([^)]*)\\)", "{type: convection, coefficient: $1, ambient: $2}")
                        .replace("closed", Job.INSULATED));
    }

    static Practice field(String name, Object tolerance, String spec, Truth... fields) {
        return new Practice(name, job(spec).with("/accuracy/tolerance", "%s", tolerance), List.of(fields), Map.of());
    }

    static Practice figure(String name, String pointer, Object allowed, double truth, String spec) {
        return new Practice(
                name,
                job(spec).with("/accuracy/targets", "{'%s': %s}", pointer, allowed),
                List.of(),
                Map.of(pointer, truth));
    }

    boolean isLine() {
        return job.spec().at("/domain/y").isMissingNode()
                && job.spec().at("/domain/z").isMissingNode();
    }

    /** The largest true error over what was allowed: of the targets, the probes, and points in every frame. */
    double errorShare(Solution solution) {
        double worst = 0;
        JsonNode summary = JsonMapper.shared().valueToTree(solution.summary());
        for (Map.Entry<String, Double> figure : figures.entrySet()) {
            JsonNode found = summary.at(figure.getKey());
            double value = (found.isMissingNode() ? summary.at("/fields/u" + figure.getKey()) : found).doubleValue();
            JsonNode asked = job.spec().at("/accuracy/targets").get(figure.getKey());
            worst = Math.max(worst, Math.abs(value - figure.getValue()) / allowed(asked, figure.getValue()));
        }
        for (int unknown = 0; unknown < fields.size(); unknown++) {
            worst = Math.max(worst, errorShare(solution, unknown));
        }
        return worst;
    }

    private static double allowed(JsonNode asked, double scale) {
        String text = asked.asString();
        return text.endsWith("%")
                ? Double.parseDouble(text.replace("%", "")) / 100 * Math.abs(scale)
                : Double.parseDouble(text);
    }

    private double errorShare(Solution solution, int unknown) {
        Grid grid = solution.problem().grid();
        String field = solution.problem().unknowns().get(unknown).name();
        Truth truth = fields.get(unknown);
        SplittableRandom random = new SplittableRandom(1);
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        double worst = 0;
        double time = 0;
        for (int frame = 0; frame < solution.frameCount(); frame++) {
            double[][] rows = new double[grid.rowCount()][grid.size(0)];
            for (int row = 0; row < rows.length; row++) {
                solution.frames().readRow(unknown, frame, row, rows[row]);
                Arrays.stream(rows[row]).filter(Double::isFinite).forEach(range);
            }
            time = solution.times().isEmpty() ? 0 : solution.times().get(frame);
            for (int n = 0;
                    n < POINTS_A_FRAME * grid.dimensions()
                            && (frame > 0 || solution.times().isEmpty());
                    n++) {
                double[] point = new double[grid.dimensions()];
                double value = somewhere(grid, rows, random, point);
                if (!Double.isNaN(value) && !isExcluded(solution, point, time)) {
                    worst = Math.max(worst, Math.abs(value - truth.at(point, time)));
                }
            }
        }
        for (Output.Probe probe : solution.problem().output().probes()) {
            double value = solution.summary()
                    .fields()
                    .get(field)
                    .probes()
                    .get(probe.name())
                    .value();
            worst = Math.max(worst, Math.abs(value - truth.at(probe.point(), time)));
        }
        JsonNode asked = job.spec().at("/accuracy/tolerance");
        return worst / allowed(asked.isObject() ? asked.get(field) : asked, range.getMax() - range.getMin());
    }

    /**
     * Fills in a point, and interpolates linearly to it. Cells are drawn by their number, so small ones are tried as often
     * as large ones, and the narrowest and those at the ends more often. Most points are midway between nodes.
     */
    private static double somewhere(Grid grid, double[][] rows, SplittableRandom random, double[] point) {
        int[] cell = new int[3];
        double[] share = new double[3];
        for (int axis = 0; axis < point.length; axis++) {
            int links = grid.size(axis) - 1;
            cell[axis] = switch (random.nextInt(6)) {
                case 0 -> random.nextInt(2) * (links - 1);
                case 1 -> Math.max(0, Math.min(links - 1, narrowest(grid, axis) + random.nextInt(-1, 2)));
                default -> random.nextInt(links);
            };
            share[axis] = new double[] {0, 0.25, 0.5, 0.5, 0.5, 1}[random.nextInt(6)];
            point[axis] =
                    (1 - share[axis]) * grid.node(axis, cell[axis]) + share[axis] * grid.node(axis, cell[axis] + 1);
        }
        return ClosedForms.sum(1 << point.length, corner -> {
            double weight = 1;
            for (int axis = 0; axis < point.length; axis++) {
                weight *= (corner >> axis & 1) == 1 ? share[axis] : 1 - share[axis];
            }
            int row = cell[1] + (corner >> 1 & 1) + grid.size(1) * (cell[2] + (corner >> 2));
            return weight == 0 ? 0 : weight * rows[row][cell[0] + (corner & 1)];
        });
    }

    private static int narrowest(Grid grid, int axis) {
        Axis along = grid.axes().get(axis);
        return IntStream.range(0, along.intervals())
                .boxed()
                .min(Comparator.comparingDouble(along::width))
                .orElseThrow();
    }

    private static boolean isExcluded(Solution solution, double[] point, double time) {
        List<String> axes = solution.problem().grid().axisNames();
        return solution.summary().accuracy().excluded().stream()
                .filter(box -> box.time() == null || box.time() == time)
                .anyMatch(box -> IntStream.range(0, point.length)
                        .allMatch(axis -> point[axis] >= box.from().get(axes.get(axis))
                                && point[axis] <= box.to().get(axes.get(axis))));
    }
}
