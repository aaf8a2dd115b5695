package dev.pdeservice.web;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Specs that are within the limits of a service with a 512 MB heap, or nearly, and hard on its memory or its queue. */
enum Ordeal {
    /** 391 frames of rows that are just over half a region of the heap. */
    STORED_ROD,
    PLATE_AFTER_THE_ROD,
    BANDED_PLATE,
    THOUSAND_DISCS,

    /** Its result fits the budget, but not the store. */
    MANY_FRAMES,
    FLOOD,
    QUICK,
    MEDIUM,

    /** These two are brief, and take most of the budget. */
    STARVED,
    LARGE,

    /** These three would outlast the time limit. */
    LONG_ROW,
    LONG_AND_SMALL,
    LONG_AND_LARGE;

    boolean isEndless() {
        return name().startsWith("LONG_");
    }

    String spec() {
        String file = name().toLowerCase(Locale.ROOT).replace('_', '-') + ".json";
        try {
            return Files.readString(Path.of("src/test/resources/ordeals", file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
