package dev.pdeservice.export.plot;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;

/**
 * The flux on an even lattice over a map. An arrow's length goes as the root of the flux, so that a bridge of metal does
 * not leave all the other arrows as dots.
 */
final class Arrows {
    private static final double LONGEST = 0.85;
    private static final double HEAD = 5;

    /** In points. Below it, a direction may be that of round-off. */
    private static final double SHORTEST = 2;

    private final double[][] across;
    private final double[][] up;
    private final double[][] values;
    private final double aspect;

    /** @param count along the longer side of a map that is so wide and high */
    Arrows(Plane plane, int count, int width, int height) {
        double spacing = (double) Math.max(width, height) / count;
        int columns = (int) Math.max(1, Math.round(width / spacing));
        int rows = (int) Math.max(1, Math.round(height / spacing));
        across = sampled(plane.fluxAcross(), columns, rows);
        up = sampled(plane.fluxUp(), columns, rows);
        values = sampled(plane, columns, rows);
        aspect = plane.across().length() / plane.up().length();
    }

    double strongest() {
        double strongest = 0;
        for (int j = 0; j < up.length; j++) {
            for (int i = 0; i < up[j].length; i++) {
                double size = Math.hypot(across[j][i], up[j][i]);
                strongest = Double.isFinite(size) ? Math.max(strongest, size) : strongest;
            }
        }
        return strongest;
    }

    void draw(Graphics2D g, Rectangle2D area, double strongest, Span scale) {
        double width = area.getWidth() / up[0].length;
        double height = area.getHeight() / up.length;
        // On a stretched map an arrow is stretched too, so that it still runs along the path of the heat.
        double stretch = aspect * area.getHeight() / area.getWidth();
        g.setStroke(new BasicStroke(1.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        for (int j = 0; j < up.length; j++) {
            for (int i = 0; i < up[j].length; i++) {
                double length =
                        LONGEST * Math.min(width, height) * Math.sqrt(Math.hypot(across[j][i], up[j][i]) / strongest);
                if (length >= SHORTEST) {
                    AffineTransform place = AffineTransform.getTranslateInstance(
                            area.getMinX() + (i + 0.5) * width, area.getMaxY() - (j + 0.5) * height);
                    place.rotate(across[j][i], -up[j][i] * stretch);
                    g.setPaint(Viridis.contrast(scale.fraction(values[j][i])));
                    g.draw(place.createTransformedShape(arrow(length)));
                }
            }
        }
    }

    private static Path2D arrow(double length) {
        double tip = length / 2;
        double head = Math.min(HEAD, length / 2);
        Path2D arrow = new Path2D.Double();
        arrow.moveTo(-tip, 0);
        arrow.lineTo(tip, 0);
        arrow.moveTo(tip - head, head / 2);
        arrow.lineTo(tip, 0);
        arrow.lineTo(tip - head, -head / 2);
        return arrow;
    }

    private static double[][] sampled(Plane plane, int columns, int rows) {
        double[][] samples = new double[rows][];
        plane.sample(columns, rows, (row, line) -> samples[row] = line.clone());
        return samples;
    }
}
