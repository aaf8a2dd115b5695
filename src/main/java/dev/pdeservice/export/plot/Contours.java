package dev.pdeservice.export.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/** Lines of equal value over a map, by marching squares on a lattice of samples, each with its value written on it. */
final class Contours {
    private static final int POINTS_A_SAMPLE = 2;

    /** Of all the pieces of a line, so many are kept as places for its label. */
    private static final int MOST_PLACES = 64;

    private final Graphics2D g;
    private final Rectangle2D area;
    private final double[][] samples;
    private final List<Rectangle2D> labels = new ArrayList<>();

    private Contours(Graphics2D g, Rectangle2D area, Plane plane) {
        this.g = g;
        this.area = area;
        int rows = Math.max(2, (int) area.getHeight() / POINTS_A_SAMPLE);
        this.samples = new double[rows][];
        plane.sample(
                Math.max(2, (int) area.getWidth() / POINTS_A_SAMPLE),
                rows,
                (row, values) -> samples[row] = values.clone());
    }

    /** The levels that were named, or else round values within the scale. */
    static List<Double> levels(PlotOptions options, Span scale) {
        if (options.contours() == 0) {
            return options.levels();
        }
        double step = Charts.roundUp(scale.length() / (options.contours() + 1));
        // A level at an end of the scale would trace the round-off in a uniform region.
        double margin = 1e-6 * scale.length();
        return LongStream.rangeClosed((long) Math.ceil((scale.low() + margin) / step), (long)
                        Math.floor((scale.high() - margin) / step))
                .mapToObj(multiple -> multiple * step)
                .toList();
    }

    static void draw(Graphics2D g, Rectangle2D area, Plane plane, List<Double> levels, Span scale) {
        Contours contours = new Contours(g, area, plane);
        g.setStroke(new BasicStroke(1, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        g.setFont(Charts.TEXT.deriveFont(11f));
        List<List<Point2D>> places = new ArrayList<>();
        for (double level : levels) {
            g.setPaint(Viridis.contrast(scale.fraction(level)));
            places.add(contours.trace(level));
        }
        for (int index = 0; index < levels.size(); index++) {
            contours.label(levels.get(index), places.get(index), scale);
        }
    }

    /** Draws a line, and returns points that are spread along it. */
    private List<Point2D> trace(double level) {
        List<Point2D> places = new ArrayList<>();
        List<Point2D> ends = new ArrayList<>();
        int pieces = 0;
        int every = 1;
        for (int j = 0; j + 1 < samples.length; j++) {
            for (int i = 0; i + 1 < samples[j].length; i++) {
                ends.clear();
                cross(level, i, j, i + 1, j, ends);
                cross(level, i + 1, j, i + 1, j + 1, ends);
                cross(level, i + 1, j + 1, i, j + 1, ends);
                cross(level, i, j + 1, i, j, ends);
                for (int end = 0; end + 1 < ends.size(); end += 2) {
                    g.draw(new Line2D.Double(ends.get(end), ends.get(end + 1)));
                    if (pieces++ % every == 0) {
                        places.add(ends.get(end));
                    }
                }
                if (places.size() > MOST_PLACES) {
                    for (int drop = places.size() / 2; drop > 0; drop--) {
                        places.remove(2 * drop - 1);
                    }
                    every *= 2;
                }
            }
        }
        return places;
    }

    private void cross(double level, int i0, int j0, int i1, int j1, List<Point2D> ends) {
        double from = samples[j0][i0];
        double to = samples[j1][i1];
        if ((from < level && to >= level) || (to < level && from >= level)) {
            double share = (level - from) / (to - from);
            ends.add(new Point2D.Double(
                    area.getMinX() + area.getWidth() * (i0 + share * (i1 - i0) + 0.5) / samples[0].length,
                    area.getMaxY() - area.getHeight() * (j0 + share * (j1 - j0) + 0.5) / samples.length));
        }
    }

    /** At the first place, from the middle on, where it touches neither another label nor the frame. */
    private void label(double level, List<Point2D> places, Span scale) {
        String text = Charts.number(level);
        Rectangle2D size = g.getFontMetrics().getStringBounds(text, g);
        for (int tried = 0; tried < places.size(); tried++) {
            Point2D at = places.get((places.size() / 2 + tried) % places.size());
            Rectangle2D box = new Rectangle2D.Double(
                    at.getX() - size.getWidth() / 2 - 2,
                    at.getY() - size.getHeight() / 2,
                    size.getWidth() + 4,
                    size.getHeight());
            if (area.contains(box) && labels.stream().noneMatch(box::intersects)) {
                labels.add(box);
                Color ground = Viridis.color(scale.fraction(level));
                g.setPaint(ground);
                g.fill(box);
                g.setPaint(Viridis.contrast(scale.fraction(level)));
                g.drawString(text, (float) box.getX() + 2, (float) (box.getY() - size.getY()));
                return;
            }
        }
    }
}
