package dev.pdeservice.spec.csv;

import org.jspecify.annotations.Nullable;

/**
 * What the user says of a file. A null is left for the file to tell.
 *
 * @param column of the values: its header, or its number from 1
 * @param argumentColumn likewise; by default the first
 * @param missing a number that stands for no reading, or NaN
 */
public record CsvOptions(
        @Nullable String column,
        @Nullable String argumentColumn,
        @Nullable Decimal decimal,
        @Nullable DateOrder dateOrder,
        double missing) {

    /** The mark before a number's fraction. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** The order of day, month and year. */
    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }
}
