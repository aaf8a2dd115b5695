package dev.pdeservice.pde.operator.sampling;

import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.MeshAxis;
import dev.pdeservice.pde.mesh.Partition;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.geometry.Kinks;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import java.util.Arrays;

/**
 * One component of an unknown's gradient at the nodes: ahead·(u[i+1] − u[i]) + behind·(u[i] − u[i−1]). It is second
 * order between two open links, and beside a side whose condition it heeds. Beside any other end of a link it is
 * one-sided, which costs a solution no order as only one layer is so. It keeps to one side of a kink in the same way.
 */
public final class Gradient {
    private final Mesh mesh;
    private final Geometry geometry;
    private final int unknown;
    private final int axis;
    private final Kinks kinks;
    private final Walls walls;
    private final Field ahead;
    private final Field behind;

    /** @param heedsWalls whether the conditions on the sides count */
    public Gradient(
            Geometry geometry,
            Partition conductors,
            int unknown,
            int axis,
            boolean heedsWalls,
            WallSlopes slopes,
            Team team) {
        this.geometry = geometry;
        this.mesh = geometry.mesh();
        this.unknown = unknown;
        this.axis = axis;
        this.kinks = new Kinks(mesh, conductors, axis, team);
        this.walls = new Walls(geometry, axis, heedsWalls, slopes);
        this.ahead = weights(1, team);
        this.behind = weights(-1, team);
    }

    private Field weights(int direction, Team team) {
        return Rows.shared(mesh.shape(), team, (member, row, into) -> {
            for (int i = 0; i < into.length; i++) {
                int node = mesh.node(row, i);
                into[i] = weight(node, direction) * (1 - walls.share(node));
            }
        });
    }

    private double weight(int node, int direction) {
        double own = reach(node, direction);
        double other = reach(node, -direction);
        return own == 0 ? 0 : other == 0 ? 1 / own : other / (own * (own + other));
    }

    /** The length of a link, or 0 if it is closed, or holds a kink and the opposite one will do. */
    private double reach(int node, int direction) {
        int link = mesh.link(node, axis, direction);
        if (!isOpen(link)) {
            return 0;
        }
        int opposite = kinks.inLink(link) ? mesh.link(node, axis, -direction) : -1;
        return isOpen(opposite) && !kinks.inLink(opposite) ? 0 : mesh.axis(axis).gap(mesh.index(link, axis));
    }

    private boolean isOpen(int link) {
        return link >= 0 && mesh.get(geometry.area(axis), link) > 0 && !geometry.hasJoint(axis, link);
    }

    /** The body of the unknown. */
    public Geometry geometry() {
        return geometry;
    }

    public Field ahead() {
        return ahead;
    }

    public Field behind() {
        return behind;
    }

    void fill(int member, int row, double time, Values values, double[] into) {
        double[] u = values.row(unknown, row);
        double[] up = ahead.row(row);
        double[] down = behind.row(row);
        int last = u.length - 1;
        if (axis == 0) {
            for (int i = 0; i <= last; i++) {
                into[i] = up[i] * (u[i == last ? 0 : i + 1] - u[i]) + down[i] * (u[i] - u[i == 0 ? last : i - 1]);
            }
        } else {
            double[] next = values.row(unknown, mesh.shape().next(row, axis));
            double[] previous = values.row(unknown, mesh.shape().previous(row, axis));
            for (int i = 0; i <= last; i++) {
                into[i] = up[i] * (next[i] - u[i]) + down[i] * (u[i] - previous[i]);
            }
        }
        walls.addTo(member, row, time, values, into);
    }

    /** As {@link #fill}, in a pass. */
    RowValue in(PassBuilder pass) {
        RowValue here = pass.unknown(unknown, 0, 0);
        RowValue ofLinks = pass.coefficient(ahead, false, 0, 0)
                .times(pass.unknown(unknown, axis, 1).minus(here))
                .plus(pass.coefficient(behind, false, 0, 0).times(here.minus(pass.unknown(unknown, axis, -1))));
        return walls.addNothing()
                ? ofLinks
                : ofLinks.plus(pass.computed((member, row, time, values, into) -> {
                    Arrays.fill(into, 0);
                    walls.addTo(member, row, time, values, into);
                }));
    }

    /** Whether a wall's condition makes the gradient in a row depend on u itself, and not only on its differences. */
    public boolean feelsWall(int row) {
        return walls.touch(row);
    }

    /** Takes from a row the factors times the derivative of the walls' part with respect to each node's own value. */
    public void subtractWallSlopes(int member, int row, double time, Values values, double[] factors, double[] into) {
        walls.subtractSlopes(member, row, time, values, factors, into);
    }

    /** Whether a node has a gradient for each side of it. */
    boolean hasKinkAt(int node) {
        return kinks.atNode(node);
    }

    /** From the links alone. */
    public double at(int node, Values values) {
        return rise(node, 1, values) * weight(node, 1) + rise(node, -1, values) * weight(node, -1);
    }

    /** As {@link #at}; but a node on a kink has a gradient for each side, and this is the one on a point's side. */
    public double towards(double[] point, int node, Values values) {
        if (!kinks.atNode(node) || mesh.get(ahead, node) == 0 || mesh.get(behind, node) == 0) {
            return at(node, values);
        }
        MeshAxis along = mesh.axis(axis);
        int index = mesh.index(node, axis);
        double offset = point[axis] - along.position(index);
        int direction = offset > 0 && offset <= along.above(index) ? 1 : -1;
        return rise(node, direction, values) / along.gap(mesh.index(mesh.link(node, axis, direction), axis));
    }

    /** The change in u along the rising axis, over the link from a node in a direction (±1). */
    private double rise(int node, int direction, Values values) {
        int other = mesh.neighbour(node, axis, direction);
        return other < 0
                ? 0
                : direction
                        * (values.row(unknown, mesh.row(other))[mesh.column(other)]
                                - values.row(unknown, mesh.row(node))[mesh.column(node)]);
    }
}
