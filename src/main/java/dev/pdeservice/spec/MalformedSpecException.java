package dev.pdeservice.spec;

/** A body that is not JSON, or not YAML. The message, which is for the user, gives the place and the cure. */
public final class MalformedSpecException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int line;
    private final int column;

    public MalformedSpecException(int line, int column, String detail) {
        super("At line " + line + ", column " + column + ": " + detail);
        this.line = line;
        this.column = column;
    }

    /** Counted from 1. */
    public int line() {
        return line;
    }

    /** In characters, counted from 1. */
    public int column() {
        return column;
    }
}
