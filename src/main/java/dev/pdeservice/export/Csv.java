package dev.pdeservice.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import tools.jackson.core.io.NumberOutput;

/** Writes CSV a cell at a time, in UTF-8 and in no locale. */
public final class Csv {
    public static final String MEDIA_TYPE = "text/csv;charset=UTF-8";

    private static final int CHUNK_CHARS = 1 << 15;

    /**
     * Where a spreadsheet would start a formula: at the start of a cell, which in some locales a semicolon or a tab begins
     * too, quoted or not.
     */
    private static final Pattern FORMULA = Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*[-=+@－＝＋＠])");

    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

    private final OutputStream out;
    private final StringBuilder text = new StringBuilder();
    private boolean lineHasCell;

    public Csv(OutputStream out) {
        this.out = out;
    }

    /** The fewest digits that read back as the same double; nothing if it is not finite, as outside the body. */
    static String digits(double value) {
        return Double.isFinite(value) ? NumberOutput.toString(value, true) : "";
    }

    public void number(double value) throws IOException {
        ready(digits(value));
    }

    public void whole(long value) throws IOException {
        ready(Long.toString(value));
    }

    /** An apostrophe goes before what a spreadsheet would run. */
    public void text(String words) throws IOException {
        String inert = FORMULA.matcher(words).replaceAll("$1'");
        ready(NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert);
    }

    /** A cell from {@link #digits}, which a caller may keep to write again. */
    void ready(String cell) throws IOException {
        if (lineHasCell) {
            text.append(',');
        }
        lineHasCell = true;
        if (text.append(cell).length() > CHUNK_CHARS) {
            flush();
        }
    }

    public void endLine() {
        text.append('\n');
        lineHasCell = false;
    }

    /** Hands on what has been written, and leaves the stream open. */
    public void flush() throws IOException {
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        text.setLength(0);
    }
}
