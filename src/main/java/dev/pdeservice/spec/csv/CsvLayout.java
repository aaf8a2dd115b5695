package dev.pdeservice.spec.csv;

import static dev.pdeservice.spec.csv.CsvException.quoted;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where a file's readings start, and which columns hold the argument and the value. It is told from the first rows. */
final class CsvLayout {
    private static final int MOST_LISTED = 12;

    private final char separator;
    private final List<CsvRow> sample;
    private final int argument;

    /** Titles, details of the export, column names and units. */
    private final List<CsvRow> above;

    private final CsvRow first;

    /** Whether the time of day has a column of its own, after the date's. */
    private final boolean splitDate;

    private final int value;
    private final int width;

    CsvLayout(List<CsvRow> sample, char separator, CsvOptions options) {
        this.separator = separator;
        this.sample = sample;
        String argumentName = options.argumentColumn();
        this.argument = argumentName == null ? 0 : find(argumentName, "argumentColumn", leadingText(sample));
        int start = start();
        this.above = sample.subList(0, start);
        this.first = sample.get(start);
        String date = first.cell(argument);
        this.splitDate =
                Timestamp.isClock(first.cell(argument + 1)) && !date.contains(":") && Timestamp.parse(date) != null;
        String name = options.column();
        this.value = name == null ? onlyValues() : find(name, "column", headers());
        this.width = separator == ' ' || headers().isEmpty()
                ? first.cells().size()
                : headers().stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
        if (argumentName == null) {
            requireNoOtherTime();
        }
        if (isArgument(value)) {
            throw new CsvException(
                    "column",
                    "This is the column of the arguments. Name that of the values, or name the arguments' in 'argumentColumn'.");
        }
        requireNoLostReading(name);
    }

    private static List<CsvRow> leadingText(List<CsvRow> rows) {
        return rows.stream()
                .takeWhile(row -> row.cells().stream().filter(CsvRow::isReading).count() < 2)
                .toList();
    }

    /** A row that has an argument and nothing else, such as a year, is a title unless readings follow it. */
    private int start() {
        for (int index = 0; index < sample.size(); index++) {
            CsvRow row = sample.get(index);
            boolean followed = index + 1 < sample.size()
                    && CsvRow.isReading(sample.get(index + 1).cell(argument));
            long readings = row.cells().stream().filter(CsvRow::isReading).count();
            if (CsvRow.isReading(row.cell(argument)) && row.cells().size() > 1 && (readings > 1 || followed)) {
                return index;
            }
        }
        throw new CsvException(
                "csv",
                "No row has a number or a date in column " + (argument + 1) + " and a value beside it"
                        + (sample.isEmpty()
                                ? ""
                                : "; row " + last().line() + " has " + quoted(last().cell(argument)) + " there")
                        + ". Give the file's text, not its name, with rows such as 3600,20.5 or 2024-01-13 01:00,20.5."
                        + " If another column has the arguments, name it in 'argumentColumn'.");
    }

    private CsvRow last() {
        return sample.get(sample.size() - 1);
    }

    /** The rows that may name the columns. Between spaces, a name of two words would shift those after it. */
    private List<CsvRow> headers() {
        return above.stream()
                .filter(row -> separator == ' ' ? row.width() == first.width() : row.width() > 1)
                .toList();
    }

    /** A column by its name, which may leave out a unit in brackets, or else by its number. The nearest header wins. */
    private int find(String name, String key, List<CsvRow> headers) {
        String wanted = CsvRow.tidied(name);
        for (UnaryOperator<String> form : List.<UnaryOperator<String>>of(cell -> cell, CsvLayout::bareName)) {
            for (int index = headers.size() - 1; index >= 0; index--) {
                CsvRow header = headers.get(index);
                int[] found = columns(
                                header,
                                column -> form.apply(header.cell(column)).equalsIgnoreCase(wanted))
                        .toArray();
                if (found.length > 1) {
                    throw new CsvException(
                            key,
                            "Row " + header.line() + " has " + quoted(name) + " in columns " + (found[0] + 1) + " and "
                                    + (found[1] + 1) + ". Give the column's number.");
                }
                if (found.length == 1) {
                    return found[0];
                }
            }
        }
        int widest = sample.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        if (wanted.matches("[1-9]\\d{0,4}") && Integer.parseInt(wanted) <= widest) {
            return Integer.parseInt(wanted) - 1;
        }
        throw new CsvException(key, "No column is called " + quoted(name) + ". " + choices(headers));
    }

    private static String bareName(String cell) {
        OptionalInt bracket = IntStream.of(cell.indexOf('('), cell.indexOf('['))
                .filter(at -> at > 0)
                .min();
        return cell.substring(cell.startsWith("#") ? 1 : 0, bracket.orElse(cell.length()))
                .strip();
    }

    private static IntStream columns(CsvRow row, IntPredicate test) {
        return IntStream.range(0, row.cells().size()).filter(test);
    }

    private static String choices(List<CsvRow> headers) {
        if (headers.isEmpty()) {
            return "The file has no header, so give the column's number, from 1.";
        }
        CsvRow header = headers.stream()
                .reduce((a, b) -> b.width() >= a.width() ? b : a)
                .orElseThrow();
        return header.cells().stream()
                .limit(MOST_LISTED)
                .map(CsvException::quoted)
                .collect(Collectors.joining(
                        ", ", "Row " + header.line() + " has ", ". Give one of these, or a column's number, from 1."));
    }

    private boolean isArgument(int column) {
        return column == argument || (splitDate && column == argument + 1);
    }

    /** The one other column that holds numbers. */
    private int onlyValues() {
        int[] numeric = sample.stream()
                .skip(above.size())
                .flatMapToInt(row -> columns(
                        row,
                        column -> !isArgument(column)
                                && NumberColumn.startsAsNumber(row.cell(column))
                                && Timestamp.parse(row.cell(column)) == null))
                .distinct()
                .sorted()
                .toArray();
        if (numeric.length > 1) {
            throw new CsvException(
                    "column",
                    "Columns " + (numeric[0] + 1) + " and " + (numeric[1] + 1)
                            + " both hold numbers. Say in 'column' which has the values. " + choices(headers())
                            + (separator == ','
                                    ? " If a comma is a decimal mark here, separate the cells with semicolons."
                                    : ""));
        }
        return numeric.length == 1 ? numeric[0] : argument + (splitDate ? 2 : 1);
    }

    /** Loggers often number their rows in the first column, and those numbers would pass for seconds. */
    private void requireNoOtherTime() {
        OptionalInt dated = columns(first, column -> Timestamp.parse(first.cell(column)) != null)
                .findFirst();
        if (dated.orElse(0) > 0) {
            throw new CsvException(
                    "argumentColumn",
                    "Row " + first.line() + " has a number in column 1 and a date in column " + (dated.getAsInt() + 1)
                            + ". Say which is the argument: give 'argumentColumn': 1 or " + (dated.getAsInt() + 1)
                            + ".");
        }
    }

    /** A first reading whose argument is mistyped must not pass for a header. */
    private void requireNoLostReading(@Nullable String column) {
        if (!above.isEmpty()) {
            CsvRow row = above.get(above.size() - 1);
            if (NumberColumn.isNumber(value(row))
                    && !value(row).equals(column)
                    && !row.cell(0).startsWith("#")) {
                throw noArgument(row);
            }
        }
    }

    CsvException noArgument(CsvRow row) {
        return CsvException.inRow(
                row.line(),
                "has " + quoted(argument(row)) + " where the other rows have "
                        + (NumberColumn.isNumber(argument(first)) ? "a number" : "a date")
                        + ". Correct the row, or remove it.");
    }

    /** A decimal comma between commas, or an empty cell between spaces, would shift the cells after it. */
    void requireAligned(CsvRow row) {
        if (separator == ',' ? row.width() > width : separator == ' ' && row.width() != width) {
            throw CsvException.inRow(
                    row.line(),
                    "has " + row.width() + " cells, and the rows above it " + width + ". "
                            + (separator == ','
                                    ? "Put a number that has a comma in quotes, or give the header a name for each column."
                                    : "Write NaN for a missing reading."));
        }
    }

    CsvRow first() {
        return first;
    }

    String argument(CsvRow row) {
        return splitDate ? (row.cell(argument) + " " + row.cell(argument + 1)).strip() : row.cell(argument);
    }

    String value(CsvRow row) {
        return row.cell(value);
    }

    int valueColumn() {
        return value + 1;
    }
}
