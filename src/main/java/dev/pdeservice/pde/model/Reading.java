package dev.pdeservice.pde.model;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.tree.Lumped;

/**
 * One number that is read off the fields.
 *
 * @param field the unknown whose probe, boundary or body it is taken on
 * @param of the formula that is read, which for a probe and an inflow is the field itself
 * @param place the name of the probe, boundary or material; empty for the body
 * @param pointer the first place in the spec that asks for it
 */
public record Reading(String name, Kind kind, String field, Formula of, Over over, String place, String pointer)
        implements Lumped {

    /** The functions that take readings. */
    public enum Kind implements Labelled {
        PROBE,
        INFLOW,
        MEAN,
        INTEGRAL,
        LOWEST,
        HIGHEST
    }

    /** Where a reading is taken. */
    public enum Over {
        POINT,
        BOUNDARY,
        MATERIAL,
        BODY
    }

    /** Until a solve supplies it, a number that is harmless as a factor, a divisor or under a root stands in. */
    @Override
    public double at(double time, int derivative) {
        return derivative == 0 ? 1 : 0;
    }
}
