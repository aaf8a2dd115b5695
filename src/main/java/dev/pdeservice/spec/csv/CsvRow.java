package dev.pdeservice.spec.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One row that is not blank.
 *
 * @param line from 1, as an editor counts
 */
record CsvRow(int line, List<String> cells) {
    /** Enough to pass any logger's preamble, and to see what the columns hold. */
    static final int SAMPLE = 500;

    /** A tab or a semicolon comes first, since files that have them may have commas in their numbers. */
    private static final char[] SEPARATORS = {'\t', ';', '|', ','};

    /** The rows, read as they are asked for. A space as the separator stands for any run of spaces. */
    static Stream<CsvRow> in(String text, char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .ofCsvRecord(text)
                .stream()
                .map(read -> new CsvRow((int) read.getStartingLineNumber(), tidied(read.getFields(), separator)))
                .filter(row -> row.width() > 0);
    }

    /** The separator under which the first rows fall apart into numbers and dates. */
    static char separatorOf(String text) {
        long[] scores = new long[SEPARATORS.length];
        long best = 0;
        for (int i = 0; i < scores.length; i++) {
            scores[i] = rowsOfReadings(text, SEPARATORS[i]);
            best = Math.max(best, scores[i]);
        }
        for (int i = 0; i < scores.length; i++) {
            if (scores[i] > best / 2) {
                return SEPARATORS[i];
            }
        }
        // No row has two readings, so a separator in the text only serves to explain what is missing.
        for (char separator : SEPARATORS) {
            if (text.indexOf(separator) >= 0 && (separator != ',' || rowsOfReadings(text, ' ') == 0)) {
                return separator;
            }
        }
        return ' ';
    }

    private static long rowsOfReadings(String text, char separator) {
        try {
            return in(text, separator)
                    .limit(SAMPLE)
                    .filter(row -> row.cells.stream()
                                    .filter(CsvRow::isReading)
                                    .limit(2)
                                    .count()
                            == 2)
                    .count();
        } catch (CsvParseException notThisSeparator) {
            return 0;
        }
    }

    static boolean isReading(String cell) {
        return NumberColumn.isNumber(cell) || Timestamp.parse(cell) != null;
    }

    private static List<String> tidied(List<String> fields, char separator) {
        List<String> cells = new ArrayList<>(fields.size());
        for (String field : fields) {
            if (separator != ' ' || !field.isEmpty()) {
                cells.add(tidied(field));
            }
        }
        return cells;
    }

    /** Plain characters for their typographic and full-width twins, and no padding or quotes that padding hid. */
    static String tidied(String field) {
        char[] characters = field.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            char c = characters[i];
            if (c >= '！' && c <= '～') {
                characters[i] = (char) (c - '！' + '!');
            } else if (c == '−') {
                characters[i] = '-';
            } else if (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT)) {
                characters[i] = ' ';
            }
        }
        String cell = new String(characters).strip();
        boolean quoted = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
        return quoted ? cell.substring(1, cell.length() - 1).strip() : cell;
    }

    /** Empty past the row's end. */
    String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    /** The cells up to the last that holds something. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
