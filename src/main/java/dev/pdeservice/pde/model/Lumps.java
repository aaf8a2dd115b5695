package dev.pdeservice.pde.model;

import java.util.List;

/**
 * A problem's numbers that have no extent.
 *
 * @param readings all that its formulas take, each after those that it is made of
 */
public record Lumps(List<Reading> readings) {
    public static final Lumps NONE = new Lumps(List.of());

    public Lumps {
        readings = List.copyOf(readings);
    }
}
