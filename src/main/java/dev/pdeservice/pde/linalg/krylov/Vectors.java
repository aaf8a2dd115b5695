package dev.pdeservice.pde.linalg.krylov;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.StencilRows;
import java.util.List;
import java.util.stream.Stream;

/** Loops over every row of every unknown, with sums that are kept by row and added in order. */
public final class Vectors {
    private static final int MOST_SUMS = 3;

    private final Shape shape;
    private final int unknowns;
    private final Team team;
    private final double[][] partials;

    public Vectors(Shape shape, int unknowns, Team team) {
        this.shape = shape;
        this.unknowns = unknowns;
        this.team = team;
        this.partials = new double[MOST_SUMS][unknowns * shape.rows()];
    }

    public List<Field> zeros() {
        return Stream.generate(() -> StencilRows.zeros(shape, team))
                .limit(unknowns)
                .toList();
    }

    public void forRows(RowTask task) {
        team.forRanges(shape.rows(), (long) unknowns * shape.nx(), (member, from, to) -> {
            for (int row = from; row < to; row++) {
                for (int unknown = 0; unknown < unknowns; unknown++) {
                    task.run(unknown, row);
                }
            }
        });
    }

    /** Records one row's part of a sum. */
    void put(int sum, int unknown, int row, double part) {
        partials[sum][row * unknowns + unknown] = part;
    }

    double total(int sum) {
        double total = 0;
        for (double part : partials[sum]) {
            total += part;
        }
        return total;
    }

    /** Work on one row of one unknown. */
    @FunctionalInterface
    public interface RowTask {
        void run(int unknown, int row);
    }
}
