package dev.pdeservice.pde.linalg.multigrid;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Stencil;
import java.util.Arrays;
import java.util.List;

/** Stencils whose links are not negative, as a network. Links of couplings are left out. For one thread. */
final class GridNetwork implements Network {
    private final Stencil[] diagonal;
    private final List<BlockStencil.Coupling> couplings;
    private final Shape shape;
    private final int channels;

    /** What brings each unknown's links to a common scale. */
    private final double[] scales;

    /**
     * The row last read. The arrays below hold, for each of its sides, the neighbouring row and each unknown's links.
     */
    private int row = -1;

    private final int[] beyond;
    private final double[][][] out;
    private final double[][][] in;
    private final boolean[] active;

    GridNetwork(BlockStencil matrix) {
        this.diagonal = matrix.diagonal().toArray(Stencil[]::new);
        this.couplings = matrix.couplings();
        this.shape = diagonal[0].shape();
        this.channels = diagonal.length == 1 && diagonal[0].isSymmetric() ? 1 : diagonal.length + 1;
        this.scales = Arrays.stream(diagonal)
                .mapToDouble(a -> diagonal.length == 1 ? 1 : scale(a))
                .toArray();
        this.beyond = new int[2 * shape.dimensions()];
        this.out = new double[beyond.length][diagonal.length][];
        this.in = new double[beyond.length][diagonal.length][];
        this.active = new boolean[diagonal.length];
    }

    private static double scale(Stencil a) {
        double sum = 0;
        for (int axis = 0; axis < a.shape().dimensions(); axis++) {
            for (Field links : List.of(a.forward().get(axis), a.backward().get(axis))) {
                for (int row = 0; row < a.shape().rows(); row++) {
                    for (double link : links.row(row)) {
                        sum += link;
                    }
                }
            }
        }
        return sum == 0 ? 0 : 1 / sum;
    }

    @Override
    public int size() {
        return Math.toIntExact(shape.nodes());
    }

    @Override
    public int unknowns() {
        return diagonal.length;
    }

    @Override
    public int channels() {
        return channels;
    }

    @Override
    public void read(int index, Node into) {
        int nx = shape.nx();
        if (row < 0 || index < row * nx || index - row * nx >= nx) {
            moveTo(index / nx);
        }
        int i = index - row * nx;
        into.count = 0;
        for (int side = 0; side < beyond.length; side++) {
            int other = side == 0 ? (i + 1 == nx ? 0 : i + 1) : side == 1 ? (i == 0 ? nx : i) - 1 : i;
            int neighbour = beyond[side] * nx + other;
            if (neighbour != index) {
                link(side, side == 1 ? other : i, neighbour, into);
            }
        }
        if (diagonal.length == 1) {
            into.block[0] = diagonal[0].excess().row(row)[i];
        } else {
            readBlock(i, into);
        }
    }

    private void moveTo(int target) {
        row = target;
        for (int axis = 0; axis < shape.dimensions(); axis++) {
            int before = axis == 0 ? row : shape.previous(row, axis);
            beyond[2 * axis] = axis == 0 ? row : shape.next(row, axis);
            beyond[2 * axis + 1] = before;
            for (int unknown = 0; unknown < diagonal.length; unknown++) {
                Field forward = diagonal[unknown].forward().get(axis);
                Field backward = diagonal[unknown].backward().get(axis);
                out[2 * axis][unknown] = forward.row(row);
                in[2 * axis][unknown] = backward.row(row);
                out[2 * axis + 1][unknown] = backward.row(before);
                in[2 * axis + 1][unknown] = forward.row(before);
            }
        }
    }

    private void link(int side, int place, int neighbour, Node into) {
        int at = into.add(neighbour);
        double strength = 0;
        for (int unknown = 0; unknown < diagonal.length; unknown++) {
            double weight = out[side][unknown][place];
            into.weights[at + unknown] = weight;
            strength += scales[unknown] * (weight + in[side][unknown][place]) / 2;
        }
        into.weights[at + channels - 1] = strength;
        if (strength == 0) {
            into.count--;
        }
    }

    /** An idle unknown's column is cleared, since its correction is zero whatever its aggregate does. */
    private void readBlock(int i, Node into) {
        int m = diagonal.length;
        Arrays.fill(into.block, 0);
        for (int unknown = 0; unknown < m; unknown++) {
            into.block[unknown * m + unknown] = diagonal[unknown].excess().row(row)[i];
            active[unknown] = into.block[unknown * m + unknown] != 0;
            for (int link = 0; link < into.count; link++) {
                active[unknown] |= into.weights[link * channels + unknown] != 0;
            }
        }
        for (int index = 0; index < couplings.size(); index++) {
            BlockStencil.Coupling coupling = couplings.get(index);
            if (active[coupling.column()]) {
                into.block[coupling.row() * m + coupling.column()] +=
                        coupling.stencil().excess().row(row)[i];
            }
        }
    }
}
