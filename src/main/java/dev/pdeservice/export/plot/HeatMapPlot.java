package dev.pdeservice.export.plot;

import dev.pdeservice.export.Selection;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.jfree.chart.JFreeChart;

/** A frame over two axes, in colours with a bar, under its materials' edges and any contours and arrows. */
final class HeatMapPlot implements Figure {
    /** The room for the map, in points, in a picture of the natural size. */
    private static final Dimension ROOM = new Dimension(760, 600);

    private static final Dimension STRETCHED_ROOM = new Dimension(760, 480);

    /** A sliver that would have fewer points across is stretched, unless that is declined. */
    private static final int THINNEST = 30;

    private static final int STRETCHED = 200;

    /** The frame around the map is never smaller, so that the title and the colour bar have room. */
    private static final Dimension LEAST = new Dimension(300, 240);

    private static final int POINTS_PER_X_TICK = 80;
    private static final int POINTS_PER_Y_TICK = 45;

    private final Selection selection;
    private final int across;
    private final int up;
    private final String name;
    private final PlotOptions options;
    private final Span scale;
    private final Canvas canvas;
    private final Dimension size;
    private final BitSet edges;
    private final double strongestFlux;

    HeatMapPlot(Selection selection, int across, int up, List<Integer> frames, String name, PlotOptions options) {
        this.selection = selection;
        this.across = across;
        this.up = up;
        this.name = name;
        this.options = options;
        DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
        frames.forEach(frame -> plane(frame).addValues(seen));
        scale = options.scale(Span.of(seen));

        // The room that labels take is known only from a drawing, so two trials find the width and then the height.
        int last = frames.get(frames.size() - 1);
        Dimension natural = fitted(Objects.equals(options.stretch(), PlotOptions.FILL) ? STRETCHED_ROOM : ROOM);
        int trial = ROOM.width + ROOM.height;
        int width =
                trial - room(new Canvas(trial, trial, 1), natural, last).width + Math.max(LEAST.width, natural.width);
        int height = trial
                - room(new Canvas(width, trial, 1), natural, last).height
                + Math.max(LEAST.height, natural.height);
        canvas = Canvas.of(options, width, height);
        size = options.width() == null || options.height() == null ? natural : fitted(room(canvas, natural, last));

        edges = MaterialEdges.of(selection, new int[] {across, up}, new int[] {size.width, size.height});
        strongestFlux = options.arrows() == 0
                ? 0
                : frames.stream()
                        .mapToDouble(frame -> arrows(plane(frame)).strongest())
                        .max()
                        .orElse(0);
    }

    @Override
    public BufferedImage draw(List<Integer> frames) {
        int frame = frames.get(frames.size() - 1);
        return canvas.draw(chart(new MapPlot(size, (g, area) -> paint(g, area, plane(frame))), size, frame));
    }

    private Plane plane(int frame) {
        return Plane.of(selection, across, up, frame);
    }

    private Arrows arrows(Plane plane) {
        return new Arrows(plane, options.arrows(), size.width, size.height);
    }

    private double trueAspect() {
        return Span.along(selection, across).length()
                / Span.along(selection, up).length();
    }

    /** The largest map of the wanted shape. */
    private Dimension fitted(Dimension room) {
        Double stretch = options.stretch();
        if (Objects.equals(stretch, PlotOptions.FILL)) {
            return room;
        }
        double aspect = trueAspect() / Objects.requireNonNullElse(stretch, 1.0);
        int width = (int) Math.round(Math.min(room.width, room.height * aspect));
        int height = (int) Math.round(Math.min(room.height, room.width / aspect));
        return stretch != null
                ? new Dimension(Math.max(2, width), Math.max(2, height))
                : new Dimension(
                        width < THINNEST ? Math.min(STRETCHED, room.width) : width,
                        height < THINNEST ? Math.min(STRETCHED, room.height) : height);
    }

    private Dimension room(Canvas on, Dimension map, int frame) {
        MapPlot empty = new MapPlot(null, (g, area) -> {});
        on.rehearse(chart(empty, map, frame));
        return new Dimension(Math.max(THINNEST, empty.areaSize().width), Math.max(THINNEST, empty.areaSize().height));
    }

    private JFreeChart chart(MapPlot plot, Dimension map, int frame) {
        plot.setDomainAxis(Charts.axis(
                Charts.axisLabel(selection, across),
                Span.along(selection, across),
                (double) map.width / POINTS_PER_X_TICK));
        plot.setRangeAxis(Charts.uprightAxis(
                Charts.axisLabel(selection, up), Span.along(selection, up), (double) map.height / POINTS_PER_Y_TICK));
        double aspect = trueAspect();
        boolean toScale = Math.abs(map.width - map.height * aspect) <= Math.max(1, aspect);
        JFreeChart chart =
                Charts.chart(name, Charts.title(selection, List.of(frame)) + (toScale ? "" : " (not to scale)"), plot);
        chart.addSubtitle(Charts.colourBar("", scale, 1));
        return chart;
    }

    private void paint(Graphics2D g, Rectangle2D area, Plane plane) {
        int width = (int) Math.ceil(size.width * canvas.zoom());
        int height = (int) Math.ceil(size.height * canvas.zoom());
        BufferedImage map = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        int[] line = new int[width];
        plane.sample(width, height, (row, values) -> {
            int firstCell = size.width * (int) ((row + 0.5) * size.height / height);
            for (int x = 0; x < width; x++) {
                double fraction = scale.fraction(values[x]);
                boolean onEdge = edges.get(firstCell + (int) ((x + 0.5) * size.width / width));
                line[x] = Double.isNaN(fraction)
                        ? Color.WHITE.getRGB()
                        : onEdge ? edgeColour(fraction).getRGB() : Viridis.argb(fraction);
            }
            map.getRaster().setDataElements(0, height - 1 - row, width, 1, line);
        });
        g.drawImage(map, (int) area.getX(), (int) area.getY(), (int) area.getWidth(), (int) area.getHeight(), null);
        g.clip(area);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        List<Double> levels = Contours.levels(options, scale);
        if (options.arrows() > 0) {
            arrows(plane).draw(g, area, strongestFlux, scale);
        }
        if (!levels.isEmpty()) {
            Contours.draw(g, area, plane, levels, scale);
        }
    }

    /** Black would be lost at the dark end of the scale. */
    private static Color edgeColour(double fraction) {
        return fraction < 0.2 ? Color.LIGHT_GRAY : Color.BLACK;
    }
}
