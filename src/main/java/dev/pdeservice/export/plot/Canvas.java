package dev.pdeservice.export.plot;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import org.jfree.chart.JFreeChart;

/**
 * A picture's size in pixels. Charts are laid out in points, so that a larger picture is a sharper one, with its text
 * and lines in proportion.
 *
 * @param zoom pixels to a point
 */
record Canvas(int width, int height, double zoom) {
    /** The sizes in points between which a layout looks right. */
    private static final double NARROWEST = 600;

    private static final double WIDEST = 900;
    private static final double HEIGHT_OVER_WIDTH = 0.6;

    /** With only one side asked for, the picture keeps its natural shape, as far as the limits allow. */
    static Canvas of(PlotOptions options, int naturalWidth, int naturalHeight) {
        Integer width = options.width();
        Integer height = options.height();
        if (width != null && height != null) {
            double across = Math.min(width, height / HEIGHT_OVER_WIDTH);
            return new Canvas(width, height, across < NARROWEST ? across / NARROWEST : Math.max(1, across / WIDEST));
        }
        double zoom =
                width != null ? (double) width / naturalWidth : height != null ? (double) height / naturalHeight : 1;
        double most = (double) PlotOptions.MOST_PIXELS / Math.max(naturalWidth, naturalHeight);
        zoom = Math.min(zoom, most);
        return new Canvas(
                width != null ? width : (int) Math.round(naturalWidth * zoom),
                height != null ? height : (int) Math.round(naturalHeight * zoom),
                zoom);
    }

    BufferedImage draw(JFreeChart chart) {
        return drawOn(new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB), chart);
    }

    /** Lays a chart out, and keeps none of its pixels. */
    void rehearse(JFreeChart chart) {
        drawOn(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB), chart);
    }

    private BufferedImage drawOn(BufferedImage image, JFreeChart chart) {
        Graphics2D g = image.createGraphics();
        g.scale(zoom, zoom);
        chart.draw(g, new Rectangle2D.Double(0, 0, Math.ceil(width / zoom), Math.ceil(height / zoom)));
        g.dispose();
        return image;
    }
}
