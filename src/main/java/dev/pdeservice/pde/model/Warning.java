package dev.pdeservice.pde.model;

import org.jspecify.annotations.Nullable;

/**
 * Something that a user should know before trusting a result.
 *
 * @param detail what it means here, and what to do
 * @param pointer the place in the spec, where one key is the cause
 */
public record Warning(Code code, String detail, @Nullable String pointer) {
    public Warning(Code code, String detail) {
        this(code, detail, null);
    }

    /** The kinds of warning. Each has a row in docs/warnings.md. */
    public enum Code {
        OSCILLATION,
        HIGH_PECLET,
        UNSTABLE,
        LEVEL_ARBITRARY,
        ORDER_REDUCED,
        TOLERANCE_NOT_MET,
        NOT_REACHED,
        UNRESOLVED,
        UNSTABLE_STEADY_STATE,
        EMPTY_REGION,
        TABLE_RANGE,
        TABLE_GAP,
        SUSPECT_UNITS,
        STEP_TOO_LONG,
        NOT_FINITE,
        NOT_IDENTIFIABLE,
        AT_BOUND,
        POOR_FIT,
    }
}
