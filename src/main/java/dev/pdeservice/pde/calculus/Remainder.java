package dev.pdeservice.pde.calculus;

import dev.pdeservice.pde.formula.Formula;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What an equation has beyond the terms of the typed ones: its rate gains ∇·flux + rest.
 *
 * @param partials what the variables of derivatives in the formulas stand for
 * @param flux for each axis, and counted as k∇u is: against the way things flow
 */
public record Remainder(Map<String, Partial> partials, List<Formula> flux, Formula rest) {
    public Remainder {
        partials = Map.copyOf(partials);
        flux = List.copyOf(flux);
    }

    public boolean hasFlux() {
        return !flux.stream().allMatch(Formula::isZero);
    }

    public boolean isEmpty() {
        return !hasFlux() && rest.isZero();
    }

    public Stream<Formula> formulas() {
        return Stream.concat(flux.stream(), Stream.of(rest));
    }
}
