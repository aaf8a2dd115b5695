package dev.pdeservice.export;

import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** The last selected frame over two axes, both on one scale, with a colour bar. */
final class HeatMapPlot {
    private static final int WIDEST = 760;
    private static final int TALLEST = 600;

    /** A sliver that would have fewer pixels across is stretched, and the title says so. */
    private static final int THINNEST = 30;

    private static final int STRETCHED = 200;

    /** The frame around the map is never smaller, so that the title and the colour bar have room. */
    private static final int LEAST_WIDTH = 300;

    private static final int LEAST_HEIGHT = 240;
    private static final int PIXELS_PER_X_TICK = 80;
    private static final int PIXELS_PER_Y_TICK = 45;

    private final Selection selection;
    private final Plane plane;

    HeatMapPlot(Selection selection, int across, int up) {
        this.selection = selection;
        this.plane = new Plane(selection, across, up);
    }

    BufferedImage draw(String name) {
        Span x = plane.across();
        Span y = plane.up();
        double aspect = x.length() / y.length();
        int trueWidth = (int) Math.round(Math.min(WIDEST, TALLEST * aspect));
        int trueHeight = (int) Math.round(Math.min(TALLEST, WIDEST / aspect));
        int width = trueWidth < THINNEST ? STRETCHED : trueWidth;
        int height = trueHeight < THINNEST ? STRETCHED : trueHeight;
        Span values = plane.values();

        MapPlot plot = new MapPlot(plane.paint(width, height, values));
        plot.setDomainAxis(
                Charts.axis(Charts.label(selection, plane.acrossName()), x, (double) width / PIXELS_PER_X_TICK));
        plot.setRangeAxis(
                Charts.uprightAxis(Charts.label(selection, plane.upName()), y, (double) height / PIXELS_PER_Y_TICK));
        String note = width == trueWidth && height == trueHeight ? "" : " (not to scale)";
        JFreeChart chart = Charts.chart(name, Charts.title(selection, List.of(selection.lastFrame())) + note, plot);
        chart.addSubtitle(colourBar(values));
        return fitted(chart, plot, width, height);
    }

    /** The room that labels take is known only from a drawing, so two trials find the width and then the height. */
    private static BufferedImage fitted(JFreeChart chart, MapPlot plot, int width, int height) {
        int frameWidth = Math.max(LEAST_WIDTH, width);
        int frameHeight = Math.max(LEAST_HEIGHT, height);
        int trial = WIDEST + TALLEST;
        chart.createBufferedImage(1, 1, trial, trial, null);
        int imageWidth = trial - plot.area.width + frameWidth;
        chart.createBufferedImage(1, 1, imageWidth, trial, null);
        int imageHeight = trial - plot.area.height + frameHeight;
        plot.fitsMap = true;
        return chart.createBufferedImage(imageWidth, imageHeight, BufferedImage.TYPE_INT_RGB, null);
    }

    private static PaintScaleLegend colourBar(Span values) {
        NumberAxis axis = Charts.axis("", values, 8);
        PaintScaleLegend bar = new PaintScaleLegend(new Scale(values), axis);
        bar.setPosition(RectangleEdge.RIGHT);
        bar.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
        bar.setSubdivisionCount(256);
        bar.setStripWidth(18);
        bar.setMargin(new RectangleInsets(12, 0, 46, 0));
        bar.setBackgroundPaint(null);
        return bar;
    }

    /** Axes around a ready image. */
    private static final class MapPlot extends XYPlot {
        private static final long serialVersionUID = 1;

        private final transient BufferedImage map;
        private Rectangle area = new Rectangle();
        private boolean fitsMap;

        MapPlot(BufferedImage map) {
            this.map = map;
            setDomainGridlinesVisible(false);
            setRangeGridlinesVisible(false);
        }

        /** Shares the spare room among the four sides, which leaves the map exactly its own size. */
        @Override
        protected AxisSpace calculateAxisSpace(Graphics2D g, Rectangle2D whole) {
            AxisSpace space = super.calculateAxisSpace(g, whole);
            if (fitsMap) {
                Rectangle2D left = space.shrink(whole, null);
                double x = Math.round(left.getCenterX() - map.getWidth() / 2.0);
                double y = Math.round(left.getCenterY() - map.getHeight() / 2.0);
                space.setLeft(x - whole.getMinX());
                space.setRight(whole.getMaxX() - x - map.getWidth());
                space.setTop(y - whole.getMinY());
                space.setBottom(whole.getMaxY() - y - map.getHeight());
            }
            return space;
        }

        @Override
        public void drawBackground(Graphics2D g, Rectangle2D data) {
            area = data.getBounds();
            g.drawImage(map, area.x, area.y, area.width, area.height, null);
        }
    }

    private record Scale(Span values) implements PaintScale {
        @Override
        public double getLowerBound() {
            return values.low();
        }

        @Override
        public double getUpperBound() {
            return values.high();
        }

        @Override
        public Paint getPaint(double value) {
            return Viridis.color(values.fraction(value));
        }
    }
}
