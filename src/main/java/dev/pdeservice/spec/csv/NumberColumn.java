package dev.pdeservice.spec.csv;

import static dev.pdeservice.spec.csv.CsvException.quoted;

import dev.pdeservice.spec.csv.CsvOptions.Decimal;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A column of numbers, read with both decimal marks until a cell shows which is meant: 2,5 does, and 1,234 does not. */
final class NumberColumn {
    private static final int LONGEST = 64;
    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", "\\.");

    private final DoubleStream.Builder withPoint = DoubleStream.builder();
    private final DoubleStream.Builder withComma = DoubleStream.builder();
    private @Nullable Decimal mark;
    private String evidence = "'decimal' says";
    private @Nullable String doubt;
    private boolean doubtsPoints;

    NumberColumn(@Nullable Decimal given) {
        this.mark = given;
    }

    /** Thousands may be set off by the other mark, by spaces or by apostrophes. */
    private static Pattern pattern(String mark, String other) {
        String whole = "(?:\\d+|[1-9]\\d{0,2}(?:[" + other + " '’]\\d{3})+)";
        return Pattern.compile("[-+]?(?:" + whole + "(?:" + mark + "\\d*)?|" + mark + "\\d+)(?:[eE][-+]?\\d+)?");
    }

    static boolean isNumber(String cell) {
        return matches(cell, WITH_POINT) || matches(cell, WITH_COMMA);
    }

    /** Whether it is a number or was meant for one, as 20 °C was. */
    static boolean startsAsNumber(String cell) {
        int digit = 0;
        while (digit < cell.length() && "+-.,(".indexOf(cell.charAt(digit)) >= 0) {
            digit++;
        }
        return digit < cell.length() && Character.isDigit(cell.charAt(digit));
    }

    private static boolean matches(String cell, Pattern form) {
        return cell.length() <= LONGEST && form.matcher(cell).matches();
    }

    private static double read(String cell, Pattern form, char mark) {
        if (!matches(cell, form)) {
            return Double.NaN;
        }
        StringBuilder plain = new StringBuilder(cell.length());
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == mark || ".,'’ ".indexOf(c) < 0) {
                plain.append(c == mark ? '.' : c);
            }
        }
        return Double.parseDouble(plain.toString());
    }

    /** Returns false, having added nothing, if the cell is no number. */
    boolean add(String cell, int line) {
        double point = read(cell, WITH_POINT, '.');
        double comma = read(cell, WITH_COMMA, ',');
        if (Double.isNaN(point) && Double.isNaN(comma)) {
            return false;
        }
        if (Double.isInfinite(point) || Double.isInfinite(comma)) {
            throw CsvException.inRow(
                    line, "has " + quoted(cell) + ", which is too large. Numbers end at about 1.8e308.");
        }
        if (Double.isNaN(point) || Double.isNaN(comma)) {
            settle(Double.isNaN(comma) ? Decimal.POINT : Decimal.COMMA, cell, line);
        } else if (point != comma && doubt == null) {
            doubt = "Row " + line + " has " + quoted(cell);
            doubtsPoints = cell.contains(".");
        }
        withPoint.add(point);
        withComma.add(comma);
        return true;
    }

    void addGap() {
        withPoint.add(Double.NaN);
        withComma.add(Double.NaN);
    }

    private void settle(Decimal shown, String cell, int line) {
        if (mark == null) {
            mark = shown;
            evidence = quoted(cell) + " in row " + line + " has";
        } else if (mark != shown) {
            throw CsvException.inRow(
                    line,
                    "has " + quoted(cell) + ", whose decimal mark is not the one that " + evidence
                            + ". Use one mark throughout.");
        }
    }

    /**
     * The numbers, with NaN for gaps. If no cell of either column tells, the separator may: commas go with decimal points,
     * and semicolons with decimal commas.
     */
    double[] numbers(NumberColumn neighbour, char separator) {
        Decimal known = mark != null ? mark : neighbour.mark;
        if (known == null && doubt != null) {
            if (doubtsPoints ? separator == ';' || separator == '\t' : separator != ';') {
                throw new CsvException(
                        "decimal",
                        doubt + ", whose mark may set off decimals or thousands. Give 'decimal': point or comma.");
            }
            known = doubtsPoints ? Decimal.POINT : Decimal.COMMA;
        }
        return (known == Decimal.COMMA ? withComma : withPoint).build().toArray();
    }
}
