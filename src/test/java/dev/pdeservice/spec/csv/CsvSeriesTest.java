package dev.pdeservice.spec.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pdeservice.spec.csv.CsvOptions.DateOrder;
import dev.pdeservice.spec.csv.CsvOptions.Decimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables of cases, ~ ends a row. */
class CsvSeriesTest {
    private static final List<String> DATES = List.of(
            "yyyy-MM-dd'T'HH:mm:ss",
            "yyyy-MM-dd HH:mmXXX",
            "yyyy/MM/dd HH:mm",
            "dd.MM.yyyy HH:mm",
            "d.M.yy H:mm:ss",
            "dd/MM/yyyy HH:mm",
            "M/d/yyyy h:mm:ss a",
            "d MMM yyyy HH:mm 'UTC'Z",
            "MMMM d, yyyy h:mm a");

    private static CsvSeries read(String text, String column) {
        return CsvSeries.read(text.replace('~', '\n'), new CsvOptions(column, null, null, null, Double.NaN));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0,2.5~3600,-1200                                                         |
            sep=;~t;q~0;2,5~3.600,0;-1.200                                           |
            t,q~0,2.5~"3,600.0","-1,200"                                             |
            t q~0  2.5~3600   -1.2e3                                                 |
            # t,q~0,2.5~# moved~3600,−1200~Total,-1197.5                             | q
            Serial,17~t,a,Q (W)~s,V,W~0,1,2.5~t,a,Q (W)~3600,1,-1200                 | q
            0,1,2.5~3600,1,-1200                                                     | 3
            t,1,5~0,1,2.5~3600,1,-1200                                               | 5
            t,note,q~0,"dry, calm",2.5~3600,,-1200                                   |
            Datum;Zeit;q~01.02.2024;23:00;2,5~01.02.2024;24:00;-1200                 |
            2/1/2024 11:30 AM,2.5~2/1/2024 12:30 PM,-1200                            |
            1/12/2024 11:30 PM,2.5~1/13/2024 12:30 AM,-1200                          |
            2024-10-27T02:30+02:00,2.5~2024-10-27T02:30+01:00,-1200                  |
            2024-01-13 01:00,-1200~2024-01-13 00:00,2.5                              |
            08:00,2.5~09:00,-1200                                                    |
            """)
    void readsFilesAsPeopleSaveThem(String text, String column) {
        CsvSeries series = read(text, column);
        assertThat(series.arguments()).containsExactly(0, 3600);
        assertThat(series.values()).containsExactly(2.5, -1200);
        assertThat(series.gaps()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            t,q~1/1/2024,1~2/1/2024,2               |   | dateOrder      | row 2
            13/01/24,1~14/01/24,2                   |   | dateOrder      | dmy or ymd
            t;q~0;1.234~1;2.345                     |   | decimal        | Row 2
            t,q~0,"1,234"~1,5                       |   | decimal        | Row 2
            t;q~0;2.5~1;3,5                         |   | csv            | Row 3
            t,q~0,2,5~1,3,5                         | q | csv            | Row 2 has 3 cells
            0,2,5~1,3,5                             |   | column         | semicolons
            t,q~0,1~1,2                             | p | column         | 't', 'q'
            t,q,Q~0,1,2~1,2,3                       | q | column         | columns 2 and 3
            q,t~1,0~2,1                             | q | column         | argumentColumn
            n,t,q~1,2024-01-13,5~2,2024-01-14,6     | q | argumentColumn | Row 2
            t,q~O,1~1,2~2,3                         |   | csv            | Row 2
            t,q~0,1~1,2~x,3                         |   | csv            | Row 4
            t,q~0,1~1;2~2,3                         |   | csv            | Row 3
            t,q~0,1~1,2 W                           |   | csv            | Row 3
            t,q~0,1~1,2~1,3                         |   | csv            | Row 4 repeats
            t,q,note~0,1,"a~1,2,b~2,3,c             | q | csv            | Row 2 opens a quote
            2024-02-28,1~2024-02-30,2               |   | csv            | Row 2
            2024-01-13 00:00Z,1~2024-01-13 01:00,2  |   | csv            | offset
            t,q~0,1~1,-9999~2,3                     |   | missing        | Row 3
            weather.csv                             |   | csv            | not its name
            """)
    void refusesWhatCouldBeMisread(String text, String column, String key, String words) {
        assertThatThrownBy(() -> read(text, column))
                .isInstanceOfSatisfying(
                        CsvException.class, e -> assertThat(e.key()).isEqualTo(key))
                .hasMessageContaining(words);
    }

    @Test
    void optionsSettleEachDoubt() {
        CsvSeries series = CsvSeries.read(
                "n;day;q\n1;1/1/2024;1.234\n2;1/2/2024;-9999\n3;1/3/2024;2.345",
                new CsvOptions("q", "Day", Decimal.COMMA, DateOrder.MDY, -9999));
        assertThat(series.arguments()).containsExactly(0, 2 * 86_400);
        assertThat(series.values()).containsExactly(1234, 2345);
        assertThat(series.gaps()).singleElement().asString().contains("1 of the 3 rows, first in row 3");
    }

    @Test
    void datesCountFromTheFirstRowEvenIfItHasNoValueAndAbsentRowsAreNoticed() {
        CsvSeries series = read("t,q~00:00,~01:00,1~02:00,2~03:00,#N/A~07:00,3", null);
        assertThat(series.arguments()).containsExactly(3600, 7200, 25_200);
        assertThat(series.gaps()).hasSize(2).last().asString().contains("between rows 5 and 6");
    }

    @Test
    void everyWayOfSavingASeriesGivesItBack() {
        Random random = new Random(17);
        for (int trial = 0; trial < 400; trial++) {
            Saved saved = Saved.atRandom(random);
            CsvSeries series = read(saved.text(), saved.column());
            assertThat(series.arguments()).as(saved.text()).containsExactly(saved.seconds());
            assertThat(series.values()).as(saved.text()).containsExactly(saved.values());
        }
    }

    @Test
    void aDamagedFileIsReadSoundlyOrRefusedWithAMessage() {
        Random random = new Random(18);
        String marks = "0123456789,;.:/-+\"\t\n eTZPM#\0é";
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            Saved saved = Saved.atRandom(random);
            StringBuilder text = new StringBuilder(saved.text());
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), String.valueOf(marks.charAt(random.nextInt(marks.length()))));
            }
            try {
                CsvSeries series = read(text.toString(), saved.column());
                assertThat(series.arguments())
                        .as(text.toString())
                        .isSorted()
                        .doesNotHaveDuplicates()
                        .hasSameSizeAs(series.values());
                assertThat(series.values()).isNotEmpty().doesNotContain(Double.NaN);
            } catch (CsvException e) {
                assertThat(e.getMessage()).endsWith(".");
                refused++;
            }
        }
        assertThat(refused).isBetween(300, 1400);
    }

    /** A series, and its text in a random dialect. */
    private record Saved(String text, String column, double[] seconds, double[] values) {
        static Saved atRandom(Random random) {
            String separator = List.of(",", ";", "\t").get(random.nextInt(3));
            String end = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
            boolean comma = random.nextBoolean();
            boolean quoteAll = random.nextBoolean();
            boolean header = random.nextBoolean();
            int form = random.nextInt(DATES.size() + 2);
            LocalDateTime start = LocalDateTime.of(2024, 1 + random.nextInt(12), 13 + random.nextInt(10), 0, 0);
            StringBuilder text = new StringBuilder(random.nextBoolean() ? "\uFEFF" : "");
            text.append(random.nextBoolean() ? "Logger 7, north wall" + end + end : "");
            text.append(header ? String.join(separator, "time", "Load", "battery") + end : "");
            double[] seconds = new double[2 + random.nextInt(6)];
            double[] values = new double[seconds.length];
            for (int row = 0; row < seconds.length; row++) {
                seconds[row] = row == 0 ? 0 : seconds[row - 1] + 60 * (1 + random.nextInt(600));
                values[row] = (random.nextInt(400_000) - 90_000) / 100.0;
                String time = form >= DATES.size()
                        ? String.valueOf((long) seconds[row])
                        : start.plusSeconds((long) seconds[row])
                                .atOffset(ZoneOffset.ofHours(-5))
                                .format(DateTimeFormatter.ofPattern(DATES.get(form), Locale.US));
                String value = String.format(
                        comma ? Locale.GERMANY : Locale.US, random.nextBoolean() ? "%,.2f" : "%.2f", values[row]);
                text.append(Stream.of(time, value, "3")
                        .limit(header ? 3 : 2)
                        .map(cell -> quoteAll || cell.contains(separator) ? '"' + cell + '"' : cell)
                        .collect(Collectors.joining(separator, "", end)));
                text.append(random.nextInt(5) == 0 ? separator + end : "");
            }
            return new Saved(text.toString(), header ? "load" : null, seconds, values);
        }
    }
}
