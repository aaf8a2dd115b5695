package dev.pdeservice.pde.formula;

/**
 * A word of a formula.
 *
 * @param text in its plain spelling: {@code *} for {@code ×}, {@code 2} for {@code ²}
 * @param column counted from 1
 */
record Token(Kind kind, String text, int column) {
    private static final int LONGEST_SHOWN = 40;

    /** What a token is. The words {@code and}, {@code or} and {@code not} are symbols. */
    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        SUPERSCRIPT,
        /** A name in quotes, which its text leaves out. */
        QUOTED,
        END
    }

    boolean is(String symbol) {
        return kind == Kind.SYMBOL && text.equals(symbol);
    }

    /** The text, short enough for a message. */
    String shown() {
        return text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "…" : text;
    }

    FormulaException fault(String detail) {
        return FormulaException.at(column, detail);
    }
}
