package dev.pdeservice.spec.scope;

import dev.pdeservice.pde.formula.Dialect;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.spec.tree.Value;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Draws node values for rand() and randn(). They are drawn while the spec is read, so no number of threads changes them. */
public final class RandomStart {
    static final Set<String> FUNCTIONS = Set.of("rand", "randn");

    private final Domain domain;
    private final long most;

    /** Its algorithm is fixed by the Java specification, so a seed gives the same field on every runtime. */
    private final Random random;

    private long drawn;

    public RandomStart(Value seed, Scope scope, Domain domain) {
        this.domain = domain;
        this.most = 2L * scope.limits().numbers();
        long given = seed.isPresent() ? (long) scope.whole(seed, 0, Integer.MAX_VALUE) : 0;
        // Neighbouring seeds would start with nearly the same draw, unless spread apart first.
        this.random = new Random(given * 0x9E3779B97F4A7C15L);
    }

    Formula draw(String function) {
        Grid grid = domain.grid();
        if (grid == null) {
            return Formula.constant(0);
        }
        if (!domain.openAxes().isEmpty()) {
            throw new Dialect.Objection(function + "() draws once for each node, so every axis needs its intervals.");
        }
        if (grid.nodeCount() > most - drawn) {
            throw new Dialect.Objection(
                    "the limit on random draws in a spec is " + most + ". Use fewer intervals.", true);
        }
        drawn += grid.nodeCount();
        double[] values = new double[(int) grid.nodeCount()];
        Arrays.setAll(values, node -> function.equals("rand") ? random.nextDouble() : random.nextGaussian());
        return Formula.sampled(
                grid.axisNames(),
                IntStream.range(0, grid.dimensions()).mapToObj(grid::nodes).toList(),
                values);
    }
}
