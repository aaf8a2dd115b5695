package dev.pdeservice.export.plot;

import dev.pdeservice.export.Selection;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Paint;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** What all plots share: type, axes, titles and numbers, the last in a form that no locale changes. */
final class Charts {
    static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
    static final Color INK = new Color(0x222222);

    private static final Font TITLE = TEXT.deriveFont(Font.BOLD, 15f);
    private static final int LONGEST_NAME = 70;

    /** With fewer, an axis could be left with a single tick, and so with no scale. */
    private static final double FEWEST_TICKS = 2.5;

    private Charts() {}

    static JFreeChart chart(String name, String title, XYPlot plot) {
        plot.setBackgroundPaint(Color.WHITE);
        plot.setOutlinePaint(INK);
        plot.setOutlineStroke(new BasicStroke(1));
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setInsets(new RectangleInsets(12, 8, 4, 28));
        String line = shortened(name.replaceAll("\\p{Cntrl}", " ").strip());
        // A name in a script that the fonts lack would be a row of boxes.
        String heading = line.isEmpty() || TITLE.canDisplayUpTo(line) >= 0 ? title : line + "\n" + title;
        JFreeChart chart = new JFreeChart(heading, TITLE, plot, false);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(12, 8, 8, 12));
        return chart;
    }

    /** An axis with at most about so many ticks, 1, 2 or 5 times a power of ten apart. */
    static NumberAxis axis(String label, Span span, double ticks) {
        NumberAxis axis = new NumberAxis(label);
        axis.setRange(span.low(), span.high());
        axis.setTickUnit(new RoundTicks(span.length() / Math.max(FEWEST_TICKS, ticks)));
        axis.setLabelFont(TEXT);
        axis.setTickLabelFont(TEXT);
        axis.setLabelPaint(INK);
        axis.setTickLabelPaint(INK);
        axis.setAxisLineVisible(false);
        return axis;
    }

    /** A vertical axis, whose label is not turned on its side if it is short. */
    static NumberAxis uprightAxis(String label, Span span, double ticks) {
        NumberAxis axis = axis(label, span, ticks);
        axis.setLabelAngle(label.length() <= 2 ? Math.PI / 2 : 0);
        return axis;
    }

    /** The colours from 0 to {@code lightest}, beside the values that they stand for. */
    static PaintScaleLegend colourBar(String label, Span values, double lightest) {
        PaintScaleLegend bar = new PaintScaleLegend(new Colours(values, lightest), axis(label, values, 8));
        bar.setPosition(RectangleEdge.RIGHT);
        bar.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
        bar.setSubdivisionCount(256);
        bar.setStripWidth(18);
        bar.setMargin(new RectangleInsets(12, 0, 46, 0));
        bar.setBackgroundPaint(null);
        return bar;
    }

    /** To 1, 2 or 5 times a power of ten. */
    static double roundUp(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        double leading = least / power;
        return power * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
    }

    static String axisLabel(Selection selection, int axis) {
        return label(selection, selection.grid().axisNames().get(axis));
    }

    static String moment(Selection selection, int frame) {
        return stated(selection, "t", selection.time(frame));
    }

    static String fieldName(Selection selection) {
        return label(selection, selection.name(selection.unknowns().get(0)));
    }

    /** Such as "x (m)". */
    static String label(Selection selection, String variable) {
        return shortened(variable)
                + shownUnit(selection, variable).map(unit -> " (" + unit + ")").orElse("");
    }

    /** Such as "t = 3 s". */
    private static String stated(Selection selection, String variable, double value) {
        return variable + " = " + number(value)
                + shownUnit(selection, variable).map(unit -> " " + unit).orElse("");
    }

    private static Optional<String> shownUnit(Selection selection, String variable) {
        return selection.unit(variable).map(unit -> unit.replaceFirst("^deg(?=[CF]$)", "°"));
    }

    private static String shortened(String name) {
        return name.codePointCount(0, name.length()) > LONGEST_NAME
                ? name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME)) + "…"
                : name;
    }

    /** Such as "u at t = 3, z = 0.5". The time is named only if one frame is shown. */
    static String title(Selection selection, List<Integer> frames) {
        List<String> fixed = new ArrayList<>();
        if (!selection.isSteady() && frames.size() == 1) {
            fixed.add(moment(selection, frames.get(0)));
        }
        for (int axis : new TreeMap<>(selection.slices()).keySet()) {
            fixed.add(stated(selection, selection.grid().axisNames().get(axis), selection.position(axis, 0)));
        }
        return fieldName(selection) + (fixed.isEmpty() ? "" : " at " + String.join(", ", fixed));
    }

    static String number(double value) {
        return text(BigDecimal.valueOf(value).round(new MathContext(7)));
    }

    private static String text(BigDecimal value) {
        BigDecimal bare = value.stripTrailingZeros();
        int exponent = bare.precision() - bare.scale() - 1;
        return exponent > -5 && exponent < 6
                ? bare.toPlainString()
                : bare.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    private record Colours(Span values, double lightest) implements PaintScale {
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
            return Viridis.color(lightest * values.fraction(value));
        }
    }

    private static final class RoundTicks extends NumberTickUnit {
        private static final long serialVersionUID = 1;

        RoundTicks(double least) {
            super(roundUp(least));
        }

        @Override
        public String valueToString(double value) {
            int decimals = 1 - (int) Math.floor(Math.log10(getSize()));
            return text(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN));
        }
    }
}
