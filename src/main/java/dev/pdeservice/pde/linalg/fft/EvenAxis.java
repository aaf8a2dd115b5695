package dev.pdeservice.pde.linalg.fft;

import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.fft.AxisEigenmodes.End;
import java.util.Arrays;
import java.util.Optional;

/**
 * An axis of a stencil, read as if it were evenly spaced with coefficients that do not vary along it.
 *
 * @param reference a node that has no wall's excess
 * @param volumes each node's volume, 1 or at an end ½
 * @param spectrum the modes of this axis, or of the nearest one that has sines for modes
 * @param low the wall that the direct solver is to take, as is {@code high}
 * @param exact whether those walls' nodes have the axis's own volumes
 */
@SuppressWarnings("ArrayRecordComponent")
record EvenAxis(
        int axis, int reference, double[] volumes, AxisEigenmodes spectrum, Wall low, Wall high, boolean exact) {

    /** A wall with a larger excess holds its node to the last digit, and its square could overflow. */
    private static final double STRONGEST_WALL = 1e18;

    private EvenAxis(int axis, int reference, double[] volumes, AxisEigenmodes spectrum, boolean exact) {
        this(axis, reference, volumes, spectrum, Wall.of(spectrum.low()), Wall.of(spectrum.high()), exact);
    }

    /** Reads the axis along the edge of the box. With {@code hold}, any convection is read as a Dirichlet end. */
    static EvenAxis read(Stencil a, FreeBlock box, int axis, int free, boolean hold) {
        int size = box.size(axis);
        double[] volumes = new double[size];
        Arrays.fill(volumes, 1);
        if (size == 1) {
            return new EvenAxis(axis, 0, volumes, AxisEigenmodes.POINT, true);
        }
        int last = size - 1;
        double widest = Math.max(crossing(a, box, axis, 0, free), crossing(a, box, axis, 1, free));
        volumes[0] = crossing(a, box, axis, 0, free) < 0.75 * widest ? 0.5 : 1;
        volumes[last] = crossing(a, box, axis, last, free) < 0.75 * widest ? 0.5 : 1;
        double[] excess = new double[size];
        for (int node : new int[] {0, 1, last}) {
            excess[node] = box.at(a.excess(), place(axis, node)) / volumes[node];
        }
        int reference = size == 2 && excess[0] < excess[1] ? 0 : 1;
        double link = box.at(a.forward().get(axis), new int[3]);
        if (box.at(a.forward().get(axis), place(axis, last)) != 0) {
            Arrays.fill(volumes, 1);
            return new EvenAxis(axis, reference, volumes, new AxisEigenmodes(size, End.PERIODIC, End.PERIODIC), true);
        }
        End[] ends = new End[2];
        boolean exact = true;
        for (int side = 0; side < 2; side++) {
            int node = side * last;
            double wall = (excess[node] - excess[reference]) * volumes[node] / link;
            // Convection is nearer a Dirichlet end than a Neumann one where the cell's Biot number exceeds 1/√size.
            ends[side] = nearest(volumes[node], wall, hold ? 0 : 1 / Math.sqrt(size));
            exact &= ends[side].volume == volumes[node];
        }
        return new EvenAxis(axis, reference, volumes, new AxisEigenmodes(size, ends[0], ends[1]), exact);
    }

    /** The axis with its true walls; empty if sines already fit them, or if {@link WallLines} cannot serve. */
    Optional<EvenAxis> withTrueWalls(Stencil a, FreeBlock box) {
        if (spectrum.size() < WallLines.FEWEST_NODES || spectrum.low() == End.PERIODIC) {
            return Optional.empty();
        }
        Wall first = wallAt(a, box, 0);
        Wall second = wallAt(a, box, spectrum.size() - 1);
        return (first.equals(low) && second.equals(high)) || !(first.excess() + second.excess() < STRONGEST_WALL)
                ? Optional.empty()
                : Optional.of(new EvenAxis(axis, reference, volumes, spectrum, first, second, true));
    }

    /** A wall is read in the middle of its side, where no other wall adds to the excess. */
    private Wall wallAt(Stencil a, FreeBlock box, int node) {
        int[] place = {box.size(0) / 2, box.size(1) / 2, box.size(2) / 2};
        place[axis] = reference;
        double inner = box.at(a.excess(), place);
        double link = box.at(a.forward().get(axis), place);
        place[axis] = node;
        return new Wall(volumes[node], Math.max(0, (box.at(a.excess(), place) - volumes[node] * inner) / link));
    }

    /** Whether sines are the modes between its walls. */
    boolean hasSineModes() {
        return low.equals(Wall.of(spectrum.low())) && high.equals(Wall.of(spectrum.high()));
    }

    /** Each node's excess due to a wall, in links. */
    double[] walls() {
        double[] walls = new double[volumes.length];
        walls[0] = low.excess();
        walls[walls.length - 1] = high.excess();
        return walls;
    }

    private static End nearest(double volume, double wall, double weakest) {
        if (!(wall > weakest)) {
            return volume == 1 ? End.NEUMANN_ON_FACE : End.NEUMANN_ON_NODE;
        }
        return wall > 1.5 ? End.DIRICHLET_ON_FACE : End.DIRICHLET_ON_NODE;
    }

    /** The size of a node's link along the free axis, which goes with its volume. */
    private static double crossing(Stencil a, FreeBlock box, int axis, int node, int free) {
        return Math.abs(box.at(a.forward().get(free), place(axis, node)))
                + Math.abs(box.at(a.backward().get(free), place(axis, node)));
    }

    private static int[] place(int axis, int node) {
        int[] place = new int[3];
        place[axis] = node;
        return place;
    }
}
