package dev.pdeservice.pde.formula;

import java.util.Collection;
import java.util.List;

/**
 * One term of a formula, as a product. The mean of the term over a region is the factor times the mean of the profile.
 *
 * @param factor what reads the unknowns, or time alone; it reads a place too only where the two cannot be told apart
 * @param profile a function of place, and of time where it moves
 * @param whole the product, written so that a branch not taken is not evaluated
 */
public record Summand(Formula factor, Formula profile, Formula whole) {
    /** Terms whose sum is the formula. Any variable but the axes and the time counts as an unknown. */
    public static List<Summand> of(Formula formula, Collection<String> axes, String time) {
        return Expansion.of(formula.root(), axes, time);
    }
}
