package dev.pdeservice.pde.linalg.catalog;

import dev.pdeservice.pde.kernel.Shape;

/**
 * What a run will ask of its linear solver.
 *
 * @param shape that of the true grid, where the matrix at hand is of a smaller one
 * @param peclet the largest cell Peclet number on the true grid
 * @param linear whether the equations are, so that the matrix at hand is like all the others
 * @param matrices how many it will factor
 * @param solves how many right-hand sides it will solve for, in all
 * @param keptMatrices how many it will come back to, whose sparse factors are kept at once
 * @param spareBytes the memory that a direct solver may take unasked
 */
public record Workload(
        Shape shape,
        double peclet,
        boolean linear,
        double matrices,
        double solves,
        int keptMatrices,
        double spareBytes) {}
