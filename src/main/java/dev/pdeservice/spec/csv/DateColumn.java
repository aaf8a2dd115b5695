package dev.pdeservice.spec.csv;

import static dev.pdeservice.spec.csv.CsvException.quoted;

import dev.pdeservice.spec.csv.CsvOptions.DateOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column of dates, read in every order of day and month that they allow until the rows rule the others out. */
final class DateColumn {
    private record Reading(DateOrder order, DoubleStream.Builder seconds) {}

    private final Timestamp first;
    private final String example;
    private final List<Reading> readings = new ArrayList<>();

    DateColumn(Timestamp first, String cell, int line, @Nullable DateOrder given) {
        this.first = first;
        this.example = quoted(cell) + " in row " + line;
        first.form().orders(given).forEach(order -> readings.add(new Reading(order, DoubleStream.builder())));
    }

    /** Returns false, having added nothing, if the cell is no date. */
    boolean add(String cell, int line) {
        Timestamp moment = Timestamp.parse(cell);
        if (moment == null) {
            return false;
        }
        if (moment.form() != first.form() || moment.hasOffset() != first.hasOffset()) {
            throw CsvException.inRow(
                    line,
                    "has " + quoted(cell) + ", unlike " + example
                            + ". Write all dates in one form, and all with an offset or all without.");
        }
        if (Double.isNaN(moment.seconds())) {
            throw CsvException.inRow(
                    line,
                    "has " + quoted(cell)
                            + ", which is no time of day. Correct it, or give elapsed time as plain numbers.");
        }
        DateOrder tried = readings.get(0).order();
        readings.removeIf(reading -> Double.isNaN(moment.day(reading.order())));
        if (readings.isEmpty()) {
            throw CsvException.inRow(
                    line,
                    "has " + quoted(cell) + ", which is no date in the order " + label(tried) + ". Correct it"
                            + (first.form() == Timestamp.Form.CERTAIN ? "." : ", or give the right 'dateOrder'."));
        }
        for (Reading reading : readings) {
            double days = moment.day(reading.order()) - first.day(reading.order());
            reading.seconds().add(86_400 * days + (moment.seconds() - first.seconds()));
        }
        return true;
    }

    /** From the first row. An order that would shuffle the rows is ruled out if another does not. */
    double[] seconds() {
        List<double[]> all = readings.stream()
                .map(reading -> reading.seconds().build().toArray())
                .toList();
        List<double[]> sorted = all.stream().filter(DateColumn::isMonotone).toList();
        if (sorted.stream().anyMatch(other -> !Arrays.equals(other, sorted.get(0)))) {
            throw new CsvException(
                    "dateOrder",
                    "The dates, such as " + example + ", can be read in more than one order. Give 'dateOrder': "
                            + readings.stream()
                                    .map(reading -> label(reading.order()))
                                    .collect(Collectors.joining(" or "))
                            + ".");
        }
        return (sorted.isEmpty() ? all : sorted).get(0);
    }

    private static boolean isMonotone(double[] times) {
        return IntStream.range(1, times.length).allMatch(i -> times[i] >= times[i - 1])
                || IntStream.range(1, times.length).allMatch(i -> times[i] <= times[i - 1]);
    }

    private static String label(DateOrder order) {
        return order.name().toLowerCase(Locale.ROOT);
    }
}
