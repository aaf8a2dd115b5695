package dev.pdeservice.pde.mesh;

import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Coordinates;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.grid.Layout;
import java.util.Arrays;

/**
 * Nodes, volumes and links along one axis. Link i joins node i to the next. On a periodic axis the last link leads to
 * the first node, and the vertex layout's repeated node is left out.
 */
public final class MeshAxis {
    private final Axis axis;
    private final Coordinates metric;
    private final boolean vertex;
    private final boolean periodic;
    private final double[] positions;

    MeshAxis(Grid grid, int index, boolean periodic) {
        this.axis = grid.axes().get(index);
        this.metric = index == 0 ? grid.coordinates() : Coordinates.CARTESIAN;
        this.vertex = grid.layout() == Layout.VERTEX;
        this.periodic = periodic;
        this.positions = new double[periodic ? axis.intervals() : grid.size(index)];
        Arrays.setAll(positions, i -> grid.node(index, i));
    }

    public int size() {
        return positions.length;
    }

    public boolean isPeriodic() {
        return periodic;
    }

    public double position(int node) {
        return positions[node];
    }

    public double[] positions() {
        return positions;
    }

    public double from() {
        return axis.from();
    }

    public double to() {
        return axis.to();
    }

    public Coordinates metric() {
        return metric;
    }

    /** The node one step (±1) away, or −1. */
    public int neighbour(int node, int direction) {
        int other = node + direction;
        return other >= 0 && other < size() ? other : periodic && size() > 1 ? Math.floorMod(other, size()) : -1;
    }

    /** How far a node's volume reaches below it. Widths come from the axis, so equal ones are equal to the bit. */
    public double below(int node) {
        if (!vertex) {
            return axis.width(node) / 2;
        }
        return node > 0 ? axis.width(node - 1) / 2 : periodic ? axis.width(size() - 1) / 2 : 0;
    }

    public double above(int node) {
        return node < axis.intervals() ? axis.width(node) / 2 : 0;
    }

    public double width(int node) {
        return below(node) + above(node);
    }

    /** A node's share of the axis, weighted by the radius in round coordinates. */
    double measure(int node) {
        return metric.volume(position(node) - below(node), width(node));
    }

    /** A link's length; infinite where the axis ends, so that nothing flows. */
    public double gap(int link) {
        int next = neighbour(link, 1);
        return next < 0 ? Double.POSITIVE_INFINITY : above(link) + below(next);
    }

    /** The node whose volume holds a position. */
    int nodeAround(double position) {
        int found = Arrays.binarySearch(positions, position);
        int below = found < 0 ? -found - 2 : found;
        return below < 0 ? 0 : position > wall(below) && neighbour(below, 1) >= 0 ? neighbour(below, 1) : below;
    }

    /** Where a link passes from one node's volume into the next. */
    public double wall(int link) {
        return position(link) + above(link);
    }

    double wallArea(int link) {
        return neighbour(link, 1) < 0 ? 0 : metric.area(wall(link));
    }

    /** The middle of a link, where its difference quotient is second order. */
    public double middle(int link) {
        return neighbour(link, 1) < 0 ? position(link) : wrap(position(link) + gap(link) / 2);
    }

    public double wrap(double x) {
        double period = periodic ? to() - from() : 0;
        return x < from() ? x + period : x > to() ? x - period : x;
    }
}
