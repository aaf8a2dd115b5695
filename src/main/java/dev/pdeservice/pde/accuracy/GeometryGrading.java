package dev.pdeservice.pde.accuracy;

import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Grades an axis by the geometry alone: a line on every straight interface, the smallest cells there and at the ends,
 * and cells that grow between them.
 */
public record GeometryGrading(double smallest, double largest) {
    /** The most by which a cell is wider than its neighbour. */
    private static final double GROWTH = 1.2;

    /** Just short of ln 1.2, so that round-off cannot pass it. */
    private static final double SLOPE = 0.18;

    /** @return empty if it would have more than a number of intervals */
    public Optional<Axis> apply(Problem problem, Axis ends, int most) {
        double[] lines = Jumps.withEnds(ends, Arrays.stream(Jumps.along(problem, ends)));
        double[] atLines = new double[lines.length];
        // The width grows across the first cell too.
        Arrays.fill(atLines, smallest == largest ? largest : smallest * SLOPE / Math.expm1(SLOPE));
        while (true) {
            Spacing spacing = Spacing.within(ends.from(), ends.to(), bounds(lines, atLines), largest, SLOPE);
            if (spacing.cells(ends.from(), ends.to()) + lines.length > most) {
                return Optional.empty();
            }
            List<Double> points = new ArrayList<>();
            int[] indices = new int[lines.length];
            for (int piece = 0; piece + 1 < lines.length; piece++) {
                int cells = (int) Math.max(1, Math.ceil(spacing.cells(lines[piece], lines[piece + 1]) - 1e-9));
                spacing.lines(lines[piece], lines[piece + 1], cells).forEach(points::add);
                indices[piece + 1] = points.size();
            }
            points.add(ends.to());
            Axis axis = new Axis.Graded(ends.name(), points);
            if (!narrowSteps(axis, indices, atLines)) {
                return Optional.of(axis);
            }
        }
    }

    /** Cells rise from each line at the full slope, until they meet those from the next line or reach the largest. */
    private List<Spacing.Bound> bounds(double[] lines, double[] atLines) {
        List<Spacing.Bound> bounds = new ArrayList<>(List.of(Spacing.Bound.at(lines[0], atLines[0])));
        for (int n = 1; n < lines.length; n++) {
            double meeting = (lines[n - 1] + lines[n] + (atLines[n] - atLines[n - 1]) / SLOPE) / 2;
            double rise = Math.min(meeting, lines[n - 1] + (largest - atLines[n - 1]) / SLOPE);
            double fall = Math.max(meeting, lines[n] - (largest - atLines[n]) / SLOPE);
            bounds.add(new Spacing.Bound(rise, fall, largest));
            bounds.add(Spacing.Bound.at(lines[n], atLines[n]));
        }
        return bounds;
    }

    /**
     * A short piece shrinks its cells to fit a whole number, which leaves a step at its ends. This asks for smaller cells
     * at each such line, and returns whether there was one.
     */
    private static boolean narrowSteps(Axis axis, int[] indices, double[] atLines) {
        boolean found = false;
        for (int n = 1; n + 1 < indices.length; n++) {
            double narrow = Math.min(axis.width(indices[n] - 1), axis.width(indices[n]));
            if (Math.max(axis.width(indices[n] - 1), axis.width(indices[n])) > GROWTH * narrow) {
                atLines[n] = Math.min(0.95 * atLines[n], narrow);
                found = true;
            }
        }
        return found;
    }
}
