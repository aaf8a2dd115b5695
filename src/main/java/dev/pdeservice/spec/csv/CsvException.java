package dev.pdeservice.spec.csv;

/** CSV that cannot be read with certainty. The message names the place and the cure. */
public final class CsvException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 40;

    private final String key;

    /** @param key the table's key that is wrong, or that would settle the doubt */
    CsvException(String key, String detail) {
        super(detail, null, false, false);
        this.key = key;
    }

    static CsvException inRow(long line, String detail) {
        return new CsvException("csv", "Row " + line + " " + detail);
    }

    public String key() {
        return key;
    }

    static String quoted(String cell) {
        String start = cell.length() > LONGEST_QUOTE ? cell.substring(0, LONGEST_QUOTE) + "…" : cell;
        return "'" + start.replaceAll("[\\p{Cc}\\p{Cs}]+", " ") + "'";
    }
}
