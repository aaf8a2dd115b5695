package dev.pdeservice.pde.calculus;

import dev.pdeservice.pde.formula.Formula;
import java.util.Arrays;

/**
 * A field, or one of its derivatives in space.
 *
 * @param along the name of an axis for each differentiation, in alphabetical order; empty for the field itself
 */
public record Jet(String field, String along) {
    public int order() {
        return along.length();
    }

    public int order(String axis) {
        return along.length() - along.replace(axis, "").length();
    }

    /** Its derivative along an axis. */
    public Jet raised(String axis) {
        char[] letters = (along + axis).toCharArray();
        Arrays.sort(letters);
        return new Jet(field, new String(letters));
    }

    /** That of which it is the derivative along an axis. */
    public Jet lowered(String axis) {
        return new Jet(field, along.replaceFirst(axis, ""));
    }

    /** Its variable in formulas. A first derivative has the name that sources know, and the others one no spec can take. */
    public String name() {
        return along.isEmpty() ? field : field + (order() == 1 ? "_" : "#") + along;
    }

    public Formula formula() {
        return Formula.variable(name());
    }
}
