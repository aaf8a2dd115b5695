package dev.pdeservice.pde.linalg.krylov;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.StencilRows;
import java.util.List;

/** Loops over every row of every unknown, with sums that are kept by row and added in order. */
public final class Vectors {
    private static final int MOST_SUMS = 3;

    private final List<Shape> shapes;
    private final Shape grid;
    private final int unknowns;
    private final Team team;
    private final double[][] partials;

    /** @param shapes those of a matrix's unknowns, of which the first is the largest */
    public Vectors(List<Shape> shapes, Team team) {
        this.shapes = shapes;
        this.grid = shapes.get(0);
        this.unknowns = shapes.size();
        this.team = team;
        this.partials = new double[MOST_SUMS][unknowns * grid.rows()];
    }

    public List<Field> zeros() {
        return shapes.stream().map(shape -> StencilRows.zeros(shape, team)).toList();
    }

    public void forRows(RowTask task) {
        team.forRanges(grid.rows(), (long) unknowns * grid.nx(), (member, from, to) -> {
            for (int row = from; row < to; row++) {
                for (int unknown = 0;
                        unknown < unknowns && row < shapes.get(unknown).rows();
                        unknown++) {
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
