package dev.pdeservice.export.plot;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.function.BiConsumer;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.XYPlot;
import org.jspecify.annotations.Nullable;

/** Axes around an area that something else paints. */
final class MapPlot extends XYPlot {
    private static final long serialVersionUID = 1;

    private final @Nullable Dimension size;
    private final transient BiConsumer<Graphics2D, Rectangle2D> painter;
    private Rectangle area = new Rectangle();

    /** @param size of the area in points; null for all the room that the labels leave */
    MapPlot(@Nullable Dimension size, BiConsumer<Graphics2D, Rectangle2D> painter) {
        this.size = size;
        this.painter = painter;
        setDomainGridlinesVisible(false);
        setRangeGridlinesVisible(false);
    }

    /** As it was last drawn. */
    Dimension areaSize() {
        return area.getSize();
    }

    /** Shares the spare room among the four sides, which leaves the area exactly its size. */
    @Override
    protected AxisSpace calculateAxisSpace(Graphics2D g, Rectangle2D whole) {
        AxisSpace space = super.calculateAxisSpace(g, whole);
        if (size != null) {
            Rectangle2D left = space.shrink(whole, null);
            double x = Math.round(left.getCenterX() - size.width / 2.0);
            double y = Math.round(left.getCenterY() - size.height / 2.0);
            space.setLeft(x - whole.getMinX());
            space.setRight(whole.getMaxX() - x - size.width);
            space.setTop(y - whole.getMinY());
            space.setBottom(whole.getMaxY() - y - size.height);
        }
        return space;
    }

    @Override
    public void drawBackground(Graphics2D g, Rectangle2D data) {
        area = data.getBounds();
        Graphics2D own = (Graphics2D) g.create();
        painter.accept(own, area);
        own.dispose();
    }
}
