package dev.pdeservice.spec.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import dev.pdeservice.pde.model.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Two columns of a file, without the rows that have no value.
 *
 * @param arguments rising; if dated, in seconds from the earliest row
 * @param gaps a sentence for each kind of missing reading
 */
public record CsvSeries(double[] arguments, double[] values, boolean dated, List<String> gaps) {
    /** Loggers and weather services write these for no reading. */
    private static final Set<Double> USUAL_MARKS = Set.of(-999.0, -999.9, -999.99, -9999.0, -9999.9, -99999.0);

    /** A record is regular, and so can be seen to lack rows, if this share of its intervals are alike. */
    private static final double REGULAR = 0.75;

    /** Each reading, and the line that it stands in. */
    record Columns(double[] arguments, double[] values, int[] lines, boolean dated) {
        /** Some exports put the newest row first. */
        Columns rising() {
            int last = lines.length - 1;
            int direction = arguments[last] < arguments[0] ? -1 : 1;
            for (int i = 1; i <= last; i++) {
                if (direction * (arguments[i] - arguments[i - 1]) <= 0) {
                    throw CsvException.inRow(
                            lines[i],
                            (arguments[i] == arguments[i - 1]
                                            ? "repeats the argument of row "
                                            : "is out of order after row ")
                                    + lines[i - 1] + ". Sort the rows, and give each argument once."
                                    + (dated
                                            ? " If the clocks went back or passed midnight, give full dates with offsets, or in UTC."
                                            : ""));
                }
            }
            if (direction > 0) {
                return this;
            }
            double origin = dated ? arguments[last] : 0;
            return new Columns(
                    IntStream.rangeClosed(0, last)
                            .mapToDouble(i -> arguments[last - i] - origin)
                            .toArray(),
                    IntStream.rangeClosed(0, last)
                            .mapToDouble(i -> values[last - i])
                            .toArray(),
                    IntStream.rangeClosed(0, last).map(i -> lines[last - i]).toArray(),
                    dated);
        }
    }

    /** @throws CsvException if the text is no such file, or could mean two things */
    public static CsvSeries read(String text, CsvOptions options) {
        Columns rows = scan(text, options).rising();
        double[] values = rows.values();
        IntStream.range(0, values.length)
                .filter(i -> values[i] == options.missing())
                .forEach(i -> values[i] = Double.NaN);
        int[] kept = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .toArray();
        if (kept.length == 0) {
            throw new CsvException(
                    "csv", "The column of values has no number in any row. Check the file, and 'column'.");
        }
        if (Double.isNaN(options.missing())) {
            requireNoMark(rows);
        }
        List<String> gaps = new ArrayList<>();
        if (kept.length < values.length) {
            int first = IntStream.range(0, values.length)
                    .filter(i -> Double.isNaN(values[i]))
                    .map(i -> rows.lines()[i])
                    .min()
                    .orElseThrow();
            gaps.add("No value stands in " + (values.length - kept.length) + " of the " + values.length
                    + " rows, first in row " + first + ".");
        }
        if (rows.dated() && values.length > 2) {
            noteAbsentRows(rows, gaps);
        }
        return new CsvSeries(
                Arrays.stream(kept).mapToDouble(i -> rows.arguments()[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> values[i]).toArray(),
                rows.dated(),
                gaps);
    }

    /** Spreadsheets count days from 1900. These would be from 1982 to 2064, and at most a month apart. */
    public boolean mayBeSerialDates() {
        double first = arguments[0];
        double last = arguments[arguments.length - 1];
        return !dated && first >= 30_000 && last <= 60_000 && last - first <= 31.0 * (arguments.length - 1);
    }

    private static Columns scan(String text, CsvOptions options) {
        try {
            return new CsvScan(text.startsWith("\uFEFF") ? text.substring(1) : text, options).columns();
        } catch (CsvParseException e) {
            throw new CsvException(
                    "csv", "A row has too many cells, or a cell is too long. Check the file's line ends and quotes.");
        }
    }

    private static void requireNoMark(Columns rows) {
        double[] values = rows.values();
        double largest = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value) && !USUAL_MARKS.contains(value))
                .map(Math::abs)
                .max()
                .orElse(0);
        for (int i = 0; i < values.length; i++) {
            if (values[i] < -2 * largest && USUAL_MARKS.contains(values[i])) {
                throw new CsvException(
                        "missing",
                        "Row " + rows.lines()[i] + " has " + values[i]
                                + ", far from all other values. If it stands for no reading, give it as 'missing'. If it is a reading, give as 'missing' a number that no row has.");
            }
        }
    }

    private static void noteAbsentRows(Columns rows, List<String> gaps) {
        double[] times = rows.arguments();
        double[] intervals = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .toArray();
        double usual = Arrays.stream(intervals).sorted().toArray()[intervals.length / 2];
        long alike = Arrays.stream(intervals)
                .filter(each -> Math.abs(each - usual) < 0.15 * usual)
                .count();
        int longest = IntStream.range(0, intervals.length).reduce(0, (a, b) -> intervals[b] > intervals[a] ? b : a);
        if (alike >= REGULAR * intervals.length && intervals[longest] > 1.75 * usual) {
            gaps.add("Rows are " + Figures.brief(usual) + " s apart, but " + Figures.brief(intervals[longest])
                    + " s pass between rows " + rows.lines()[longest] + " and " + rows.lines()[longest + 1] + ".");
        }
    }
}
