package dev.pdeservice.export;

import dev.pdeservice.pde.grid.Axis;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The field along one axis, with a curve for each of a few frames. */
final class ProfilePlot {
    private static final int WIDTH = 900;
    private static final int HEIGHT = 560;
    private static final int MOST_CURVES = 9;
    private static final double MARGIN = 0.04;

    /** The yellow end of the colour map is too faint for a line on white. */
    private static final double LIGHTEST = 0.85;

    private ProfilePlot() {}

    static BufferedImage draw(Selection selection, int axis, String name) {
        List<Integer> frames = spread(selection.frames());
        Axis along = selection.grid().axes().get(axis);
        Span across = Span.of(along.from(), along.to());
        DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
        XYSeriesCollection curves = new XYSeriesCollection();
        XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, selection.size(axis) == 1);
        lines.setDrawSeriesLineAsPath(true);
        lines.setLegendItemLabelGenerator(
                (data, curve) -> Charts.stated(selection, "t", selection.time(frames.get(curve))));
        for (int curve = 0; curve < frames.size(); curve++) {
            double[] values = new FrameLines(selection, frames.get(curve)).along(axis, new int[3]);
            FrameLines.addFinite(values, seen);
            curves.addSeries(outline(new XYSeries(curve, false), selection, axis, values, across));
            lines.setSeriesPaint(
                    curve, Viridis.color(frames.size() == 1 ? 0.3 : LIGHTEST * curve / (frames.size() - 1)));
            lines.setSeriesStroke(curve, new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        }
        Span range = Span.of(seen);
        XYPlot plot = new XYPlot(
                curves,
                Charts.axis(Charts.label(selection, along.name()), across, 9),
                Charts.uprightAxis(Charts.fieldName(selection), new Span(range.at(-MARGIN), range.at(1 + MARGIN)), 10),
                lines);
        Color faint = new Color(0xe2e2e2);
        plot.setDomainGridlinePaint(faint);
        plot.setRangeGridlinePaint(faint);
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlineStroke(new BasicStroke(1));
        JFreeChart chart = Charts.chart(name, Charts.title(selection, frames), plot);
        if (!selection.isSteady()) {
            LegendTitle legend = new LegendTitle(plot);
            legend.setItemFont(Charts.TEXT);
            legend.setItemLabelPadding(new RectangleInsets(4, 4, 4, 2));
            legend.setPosition(RectangleEdge.RIGHT);
            chart.addLegend(legend);
        }
        return chart.createBufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB, null);
    }

    /** At most {@link #MOST_CURVES} frames, evenly spread from the first to the last. */
    private static List<Integer> spread(List<Integer> frames) {
        return frames.size() <= MOST_CURVES
                ? frames
                : IntStream.range(0, MOST_CURVES)
                        .mapToObj(curve -> frames.get(Math.round((frames.size() - 1f) * curve / (MOST_CURVES - 1))))
                        .toList();
    }

    /** Keeps each pixel column's lowest and highest node, so that no spike is lost, and its gap if it has one. */
    private static XYSeries outline(XYSeries curve, Selection selection, int axis, double[] values, Span across) {
        int start = 0;
        while (start < values.length) {
            double limit = selection.position(axis, start) + across.length() / WIDTH;
            int lowest = start;
            int highest = start;
            int gap = start;
            int next = start;
            do {
                lowest = values[next] < values[lowest] || Double.isNaN(values[lowest]) ? next : lowest;
                highest = values[next] > values[highest] || Double.isNaN(values[highest]) ? next : highest;
                gap = Double.isNaN(values[next]) ? next : gap;
                next++;
            } while (next < values.length && selection.position(axis, next) < limit);
            for (int node : IntStream.of(lowest, highest, gap, next - 1)
                    .sorted()
                    .distinct()
                    .toArray()) {
                curve.add(selection.position(axis, node), Span.clamp(values[node]), false);
            }
            start = next;
        }
        return curve;
    }
}
