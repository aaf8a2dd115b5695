package dev.pdeservice.export.plot;

import dev.pdeservice.export.Selection;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The field along one axis, with a curve for each frame and a dashed line where materials meet. */
final class ProfilePlot implements Figure {
    private static final int WIDTH = 900;
    private static final int HEIGHT = 560;
    private static final double MARGIN = 0.04;

    /** More curves than this are told apart by a colour bar, and not by a legend. */
    private static final int LONGEST_LEGEND = 12;

    /** The yellow end of the colour map is too faint for a line on white. */
    private static final double LIGHTEST = 0.85;

    private final Selection selection;
    private final int axis;
    private final String name;
    private final Span across;
    private final Span scale;
    private final Canvas canvas;
    private final BitSet edges;

    ProfilePlot(Selection selection, int axis, List<Integer> frames, String name, PlotOptions options) {
        this.selection = selection;
        this.axis = axis;
        this.name = name;
        across = Span.along(selection, axis);
        DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
        frames.forEach(frame -> Span.addFinite(values(frame), seen));
        Span range = Span.of(seen);
        scale = options.scale(new Span(range.at(-MARGIN), range.at(1 + MARGIN)));
        canvas = Canvas.of(options, WIDTH, HEIGHT);
        edges = MaterialEdges.of(selection, new int[] {axis}, new int[] {WIDTH});
    }

    @Override
    public BufferedImage draw(List<Integer> frames) {
        boolean many = frames.size() > LONGEST_LEGEND;
        Span times =
                many ? Span.of(selection.time(frames.get(0)), selection.time(frames.get(frames.size() - 1))) : null;
        XYSeriesCollection curves = new XYSeriesCollection();
        XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, selection.size(axis) == 1);
        lines.setDrawSeriesLineAsPath(true);
        lines.setLegendItemLabelGenerator((data, curve) -> Charts.moment(selection, frames.get(curve)));
        for (int curve = 0; curve < frames.size(); curve++) {
            int frame = frames.get(curve);
            double lateness = times != null
                    ? times.fraction(selection.time(frame))
                    : frames.size() == 1 ? 0.35 : curve / (frames.size() - 1.0);
            curves.addSeries(outline(new XYSeries(curve, false), values(frame)));
            lines.setSeriesPaint(curve, Viridis.color(LIGHTEST * lateness));
            lines.setSeriesStroke(curve, new BasicStroke(many ? 1 : 2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        }
        XYPlot plot = plot(curves, lines);
        JFreeChart chart = Charts.chart(name, Charts.title(selection, frames), plot);
        if (times != null) {
            chart.addSubtitle(Charts.colourBar(Charts.label(selection, "t"), times, LIGHTEST));
        } else if (frames.size() > 1) {
            LegendTitle legend = new LegendTitle(plot);
            legend.setItemFont(Charts.TEXT);
            legend.setItemLabelPadding(new RectangleInsets(4, 4, 4, 2));
            legend.setPosition(RectangleEdge.RIGHT);
            chart.addLegend(legend);
        }
        return canvas.draw(chart);
    }

    private double[] values(int frame) {
        return selection.lines(frame, 0).along(axis, new int[3]);
    }

    private XYPlot plot(XYSeriesCollection curves, XYLineAndShapeRenderer lines) {
        XYPlot plot = new XYPlot(
                curves,
                Charts.axis(Charts.axisLabel(selection, axis), across, 9),
                Charts.uprightAxis(Charts.fieldName(selection), scale, 10),
                lines);
        Color faint = new Color(0xe2e2e2);
        plot.setDomainGridlinePaint(faint);
        plot.setRangeGridlinePaint(faint);
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlineStroke(new BasicStroke(1));
        BasicStroke dashed = new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0);
        edges.stream()
                .forEach(cell -> plot.addDomainMarker(
                        new ValueMarker(across.at((cell + 0.5) / WIDTH), Charts.INK, dashed), Layer.BACKGROUND));
        return plot;
    }

    /** Keeps each pixel column's lowest and highest node, so that no spike is lost, and its gap if it has one. */
    private XYSeries outline(XYSeries curve, double[] values) {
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
