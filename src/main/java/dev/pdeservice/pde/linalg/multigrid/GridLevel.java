package dev.pdeservice.pde.linalg.multigrid;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.StencilRows;
import dev.pdeservice.pde.linalg.krylov.Preconditioner;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One multigrid level on a monotone stencil: red-black Gauss-Seidel sweeps, the coarse correction, and the same
 * sweeps backwards, which keeps the cycle symmetric. Each of the two legs is one pass over memory.
 */
final class GridLevel implements Preconditioner {
    private final int halfSweeps;
    private final Stencil a;
    private final Shape shape;
    private final Field inverseDiagonal;
    private final @Nullable CoarseCorrection coarse;
    private final double[][] residuals;
    private final SweepPipeline down;
    private final SweepPipeline up;
    private Field b;
    private Field x;

    GridLevel(Stencil a, Field inverseDiagonal, int sweeps, @Nullable CoarseCorrection coarse, Team team) {
        this.halfSweeps = 2 * sweeps;
        this.a = a;
        this.shape = a.shape();
        this.inverseDiagonal = inverseDiagonal;
        this.coarse = coarse;
        this.residuals = new double[team.maxThreads()][shape.nx()];
        this.down = new SweepPipeline(shape, halfSweeps + 1, this::descend, team);
        this.up = new SweepPipeline(shape, halfSweeps + 1, this::ascend, team);
        this.b = inverseDiagonal;
        this.x = inverseDiagonal;
    }

    @Override
    public void apply(List<Field> r, List<Field> z) {
        cycle(r.get(0), z.get(0));
    }

    /** Overwrites {@code solution} with the result of one cycle from a first guess of zero. */
    void cycle(Field source, Field solution) {
        b = source;
        x = solution;
        if (coarse != null) {
            coarse.clear();
        }
        down.run();
        if (coarse != null) {
            coarse.solve();
        }
        up.run();
    }

    /** The stages before the coarse solve: half sweeps of alternating colours, then restriction of the residual. */
    private void descend(int member, int stage, int row) {
        if (stage == 0) {
            relaxFromZero(row);
        } else if (stage < halfSweeps) {
            relax(row, stage & 1);
        } else if (coarse != null) {
            StencilRows.residual(a, row, b.row(row), x, residuals[member]);
            coarse.restrict(member, row, residuals[member]);
        }
    }

    /** The stages after it: prolongation, then the half sweeps in reverse order. */
    private void ascend(int member, int stage, int row) {
        if (stage > 0) {
            relax(row, stage & 1);
        } else if (coarse != null) {
            coarse.prolong(member, row, x.row(row));
        }
    }

    private int firstOfColour(int row, int colour) {
        return (shape.index(row, 1) + shape.index(row, 2) + colour) & 1;
    }

    private void relaxFromZero(int row) {
        double[] u = x.row(row);
        double[] source = b.row(row);
        double[] inverse = inverseDiagonal.row(row);
        Arrays.fill(u, 0);
        for (int i = firstOfColour(row, 0); i < u.length; i += 2) {
            u[i] = source[i] * inverse[i];
        }
    }

    private void relax(int row, int colour) {
        int last = shape.nx() - 1;
        int first = firstOfColour(row, colour);
        if (first == 0) {
            relaxNode(row, 0);
        }
        if (shape.ny() == 1 || last == 0) {
            for (int i = 2 - first; i < last; i += 2) {
                relaxNode(row, i);
            }
        } else if (shape.nz() == 1) {
            relaxInPlane(row, 2 - first, last);
        } else {
            relaxInSpace(row, 2 - first, last);
        }
        if (last > 0 && (last & 1) == first) {
            relaxNode(row, last);
        }
    }

    private void relaxNode(int row, int i) {
        double[] u = x.row(row);
        double sum = b.row(row)[i];
        if (u.length > 1) {
            int before = (i == 0 ? u.length : i) - 1;
            sum += a.forward().get(0).row(row)[i] * u[i + 1 == u.length ? 0 : i + 1]
                    + a.backward().get(0).row(row)[before] * u[before];
        }
        for (int axis = 1; axis < shape.dimensions(); axis++) {
            if (shape.size(axis) > 1) {
                int before = shape.previous(row, axis);
                sum += a.forward().get(axis).row(row)[i] * x.row(shape.next(row, axis))[i]
                        + a.backward().get(axis).row(before)[i] * x.row(before)[i];
            }
        }
        u[i] = sum * inverseDiagonal.row(row)[i];
    }

    private void relaxInPlane(int row, int from, int to) {
        int before = shape.previous(row, 1);
        double[] u = x.row(row);
        double[] source = b.row(row);
        double[] inverse = inverseDiagonal.row(row);
        double[] east = a.forward().get(0).row(row);
        double[] west = a.backward().get(0).row(row);
        double[] north = a.forward().get(1).row(row);
        double[] south = a.backward().get(1).row(before);
        double[] uNorth = x.row(shape.next(row, 1));
        double[] uSouth = x.row(before);
        for (int i = from; i < to; i += 2) {
            u[i] = inverse[i]
                    * (source[i]
                            + (east[i] * u[i + 1] + west[i - 1] * u[i - 1])
                            + (north[i] * uNorth[i] + south[i] * uSouth[i]));
        }
    }

    private void relaxInSpace(int row, int from, int to) {
        int before = shape.previous(row, 1);
        int below = shape.previous(row, 2);
        double[] u = x.row(row);
        double[] source = b.row(row);
        double[] inverse = inverseDiagonal.row(row);
        double[] east = a.forward().get(0).row(row);
        double[] west = a.backward().get(0).row(row);
        double[] north = a.forward().get(1).row(row);
        double[] south = a.backward().get(1).row(before);
        double[] top = a.forward().get(2).row(row);
        double[] bottom = a.backward().get(2).row(below);
        double[] uNorth = x.row(shape.next(row, 1));
        double[] uSouth = x.row(before);
        double[] uTop = x.row(shape.next(row, 2));
        double[] uBottom = x.row(below);
        for (int i = from; i < to; i += 2) {
            u[i] = inverse[i]
                    * (source[i]
                            + (east[i] * u[i + 1] + west[i - 1] * u[i - 1])
                            + (north[i] * uNorth[i] + south[i] * uSouth[i])
                            + (top[i] * uTop[i] + bottom[i] * uBottom[i]));
        }
    }
}
