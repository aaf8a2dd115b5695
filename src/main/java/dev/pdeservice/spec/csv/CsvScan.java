package dev.pdeservice.spec.csv;

import static dev.pdeservice.spec.csv.CsvException.quoted;

import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pass over a file's rows, which keeps their numbers and none of their text. */
final class CsvScan {
    /** What spreadsheets and loggers write for no reading. */
    private static final Pattern NO_READING =
            Pattern.compile("(?i)|-{1,3}|[–—?]|[-+]?nan|n\\.?/?a\\.?|null|none|missing|#[a-z][a-z/0]*[!?]?");

    private static final Pattern FOOTER =
            Pattern.compile("(?i)(?:grand )?(?:total|sum|mean|average|avg|min|max|count|gesamt|mittel)\\D*");
    private static final Pattern SWALLOWED_ROW = Pattern.compile("[\\r\\n]\\s*-?\\d");

    private final CsvLayout layout;
    private final char separator;
    private final NumberColumn numbers;
    private final @Nullable DateColumn dates;
    private final NumberColumn values;
    private final IntStream.Builder lines = IntStream.builder();

    CsvScan(String text, CsvOptions options) {
        separator = CsvRow.separatorOf(text);
        layout = new CsvLayout(CsvRow.in(text, separator).limit(CsvRow.SAMPLE).toList(), separator, options);
        CsvRow first = layout.first();
        Timestamp start = Timestamp.parse(layout.argument(first));
        dates = start == null ? null : new DateColumn(start, layout.argument(first), first.line(), options.dateOrder());
        numbers = new NumberColumn(options.decimal());
        values = new NumberColumn(options.decimal());
        CsvRow.in(text, separator).filter(row -> row.line() >= first.line()).forEachOrdered(this::add);
    }

    private void add(CsvRow row) {
        for (String cell : row.cells()) {
            if ((cell.contains("\n") || cell.contains("\r"))
                    && SWALLOWED_ROW.matcher(cell).find()) {
                throw CsvException.inRow(
                        row.line(), "opens a quote that takes in the rows below it. Close it, or remove it.");
            }
        }
        String argument = layout.argument(row);
        String value = layout.value(row);
        if (!(dates == null ? numbers.add(argument, row.line()) : dates.add(argument, row.line()))) {
            // Comments, repeated headers and totals hold no reading. Any other row may be one that is mistyped.
            boolean remark =
                    row.cell(0).startsWith("# ") || FOOTER.matcher(argument).matches();
            if (!remark && (NumberColumn.startsAsNumber(argument) || NumberColumn.isNumber(value))) {
                throw layout.noArgument(row);
            }
            return;
        }
        layout.requireAligned(row);
        lines.add(row.line());
        if (!values.add(value, row.line())) {
            if (!NO_READING.matcher(value).matches()) {
                throw CsvException.inRow(
                        row.line(),
                        "has " + quoted(value) + " in column " + layout.valueColumn()
                                + ", which is no number. Write it as -12.5 is written, with no unit, or leave the cell empty.");
            }
            values.addGap();
        }
    }

    /** The rows as they stand in the file, with NaN for a missing value. */
    CsvSeries.Columns columns() {
        return new CsvSeries.Columns(
                dates == null ? numbers.numbers(values, separator) : dates.seconds(),
                values.numbers(numbers, separator),
                lines.build().toArray(),
                dates != null);
    }
}
