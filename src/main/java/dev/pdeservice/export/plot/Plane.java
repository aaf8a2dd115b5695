package dev.pdeservice.export.plot;

import dev.pdeservice.export.FrameLines;
import dev.pdeservice.export.Selection;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** One scalar of one frame over two axes, sampled on even lattices. It is read two lines at a time. */
final class Plane {
    /** Cutouts with more operations than this are too slow to ask at each pixel, and are drawn from the nodes. */
    private static final int MOST_OPERATIONS = 500;

    private final Selection selection;
    private final int across;
    private final int up;
    private final int frame;
    private final FrameLines lines;
    private final boolean tracesCutouts;
    private final List<PointFormula> cutouts;

    /** Hears the samples a row at a time, from the bottom. The next row reuses the array. */
    interface RowSink {
        void accept(int row, double[] values);
    }

    private Plane(Selection selection, int across, int up, int frame, int column) {
        this.selection = selection;
        this.across = across;
        this.up = up;
        this.frame = frame;
        this.lines = selection.lines(frame, column);
        List<Formula> shapes = selection.solution().problem().cutouts().stream()
                .map(cutout -> cutout.where().formula())
                .toList();
        this.tracesCutouts = !shapes.isEmpty()
                && shapes.stream().mapToInt(shape -> shape.parts().size()).sum() <= MOST_OPERATIONS;
        this.cutouts = shapes.stream()
                .map(shape -> shape.atPoints(selection.grid().axisNames()))
                .toList();
    }

    static Plane of(Selection selection, int across, int up, int frame) {
        return new Plane(selection, across, up, frame, 0);
    }

    Plane fluxAcross() {
        return new Plane(selection.flux(), across, up, frame, across);
    }

    Plane fluxUp() {
        return new Plane(selection.flux(), across, up, frame, up);
    }

    Span across() {
        return Span.along(selection, across);
    }

    Span up() {
        return Span.along(selection, up);
    }

    void addValues(DoubleSummaryStatistics seen) {
        for (int index = 0; index < selection.size(up); index++) {
            Span.addFinite(line(index), seen);
        }
    }

    /** At the centres of so many pixels: bilinear between the nodes at their true positions, and NaN outside the body. */
    void sample(int width, int height, RowSink sink) {
        Between[] columns = pixels(across, width);
        Between[] rows = pixels(up, height);
        double[] point = new double[selection.grid().dimensions()];
        Arrays.setAll(point, axis -> selection.position(axis, 0));
        double[] values = new double[width];
        double[] below = {};
        double[] above = {};
        for (int y = 0; y < height; y++) {
            if (y == 0 || rows[y].low() != rows[y - 1].low()) {
                below = line(rows[y].low());
                above = line(rows[y].high());
            }
            point[up] = rows[y].position();
            for (int x = 0; x < width; x++) {
                point[across] = columns[x].position();
                double value = blend(below, above, columns[x], rows[y].share());
                values[x] = Double.isNaN(value) || isCutOut(point) ? Double.NaN : value;
            }
            sink.accept(y, values);
        }
    }

    /** Of the four nodes around a pixel, those in the body share the weight. */
    private double blend(double[] below, double[] above, Between column, double rise) {
        double sum = 0;
        double weights = 0;
        for (int corner = 0; corner < 4; corner++) {
            boolean right = corner % 2 == 1;
            boolean top = corner >= 2;
            double value = (top ? above : below)[right ? column.high() : column.low()];
            if (!Double.isNaN(value)) {
                double weight = (right ? column.share() : 1 - column.share()) * (top ? rise : 1 - rise);
                sum += weight * value;
                weights += weight;
            }
        }
        return tracesCutouts || weights >= 0.5 ? sum / weights : Double.NaN;
    }

    private boolean isCutOut(double[] point) {
        return tracesCutouts && cutouts.stream().anyMatch(cutout -> cutout.at(point) != 0);
    }

    private double[] line(int index) {
        int[] through = new int[3];
        through[up] = index;
        return lines.along(across, through);
    }

    private Between[] pixels(int axis, int count) {
        Span span = Span.along(selection, axis);
        int last = selection.size(axis) - 1;
        Between[] pixels = new Between[count];
        int low = 0;
        for (int pixel = 0; pixel < count; pixel++) {
            double position = span.at((pixel + 0.5) / count);
            while (low + 1 < last && selection.position(axis, low + 1) <= position) {
                low++;
            }
            int high = Math.min(low + 1, last);
            double from = selection.position(axis, low);
            double share = high == low ? 0 : (position - from) / (selection.position(axis, high) - from);
            pixels[pixel] = new Between(position, low, high, Math.max(0, Math.min(1, share)));
        }
        return pixels;
    }

    /** A pixel's centre along one axis, which lies this share of the way from one node to the next. */
    private record Between(double position, int low, int high, double share) {}
}
