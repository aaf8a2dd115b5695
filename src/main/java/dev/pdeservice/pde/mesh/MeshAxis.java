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

    /** How far each link's wall is moved up from its usual place; empty if none is. */
    private final double[] shifts;

    /**
     * @param joints where u may jump across the axis
     * @param sliver the volume that a node on one keeps, as a share of its cell, for a cell as long as the axis
     */
    MeshAxis(Grid grid, int index, boolean periodic, double[] joints, double sliver) {
        this.axis = grid.axes().get(index);
        this.metric = index == 0 ? grid.coordinates() : Coordinates.CARTESIAN;
        this.vertex = grid.layout() == Layout.VERTEX;
        this.periodic = periodic;
        this.positions = new double[periodic ? axis.intervals() : grid.size(index)];
        Arrays.setAll(positions, i -> grid.node(index, i));
        this.shifts = new double[joints.length == 0 ? 0 : positions.length];
        moveWallsTo(joints, sliver);
    }

    /**
     * A volume that straddled a jump in u would store and generate heat on the wrong side of it, an error of first order. So
     * a wall moves onto each joint. A node on a joint keeps a sliver, whose width shrinks as the square of the spacing.
     */
    private void moveWallsTo(double[] joints, double sliver) {
        double tolerance = Joints.tolerance(from(), to());
        int[] claims = new int[shifts.length];
        for (double joint : joints) {
            int found = Arrays.binarySearch(positions, joint + tolerance);
            int below = found < 0 ? -found - 2 : found;
            if (below >= 0 && joint - positions[below] <= tolerance) {
                for (int direction = -1; direction <= 1; direction += 2) {
                    int link = direction > 0 ? below : neighbour(below, -1);
                    if (neighbour(below, direction) >= 0) {
                        double half = direction > 0 ? plainAbove(below) : plainBelow(below);
                        claim(link, -direction * half * (1 - sliver * gap(link) / (to() - from())), claims);
                    }
                }
            } else if (neighbour(below < 0 ? 0 : below, below < 0 ? -1 : 1) >= 0) {
                int link = below < 0 ? size() - 1 : below;
                claim(link, joint + (below < 0 ? to() - from() : 0) - positions[link] - plainAbove(link), claims);
            }
        }
    }

    /** A wall that several joints want goes between them. */
    private void claim(int link, double shift, int[] claims) {
        shifts[link] += (shift - shifts[link]) / ++claims[link];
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
        int link = shifts.length == 0 ? -1 : neighbour(node, -1);
        return link < 0 ? plainBelow(node) : plainBelow(node) - shifts[link];
    }

    public double above(int node) {
        return shifts.length == 0 ? plainAbove(node) : plainAbove(node) + shifts[node];
    }

    /** The width that a node's volume would have if no joint had moved its walls. */
    public double plainWidth(int node) {
        return plainBelow(node) + plainAbove(node);
    }

    private double plainBelow(int node) {
        if (!vertex) {
            return axis.width(node) / 2;
        }
        return node > 0 ? axis.width(node - 1) / 2 : periodic ? axis.width(size() - 1) / 2 : 0;
    }

    private double plainAbove(int node) {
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
        return next < 0 ? Double.POSITIVE_INFINITY : plainAbove(link) + plainBelow(next);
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
