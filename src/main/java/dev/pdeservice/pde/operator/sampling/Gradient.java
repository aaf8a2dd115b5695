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

/**
 * One component of an unknown's gradient at the nodes: ahead·(u[i+1] − u[i]) + behind·(u[i] − u[i−1]). It is second
 * order between two open links, and one-sided beside one, which costs a solution no order as only one layer is so. It
 * keeps to one side of a kink in the same way.
 */
public final class Gradient {
    private final Mesh mesh;
    private final int unknown;
    private final int axis;
    private final Kinks kinks;
    private final Field ahead;
    private final Field behind;

    public Gradient(Geometry geometry, Partition conductors, int unknown, int axis, Team team) {
        this.mesh = geometry.mesh();
        this.unknown = unknown;
        this.axis = axis;
        this.kinks = new Kinks(mesh, conductors, axis, team);
        this.ahead = weights(geometry, 1, team);
        this.behind = weights(geometry, -1, team);
    }

    private Field weights(Geometry geometry, int direction, Team team) {
        return Rows.shared(mesh.shape(), team, (member, row, into) -> {
            for (int i = 0; i < into.length; i++) {
                double own = reach(geometry, mesh.node(row, i), direction);
                double other = reach(geometry, mesh.node(row, i), -direction);
                into[i] = own == 0 ? 0 : other == 0 ? 1 / own : other / (own * (own + other));
            }
        });
    }

    /** The length of a link, or 0 if it is closed, or holds a kink and the opposite one will do. */
    private double reach(Geometry geometry, int node, int direction) {
        int link = mesh.link(node, axis, direction);
        if (!isOpen(geometry, link)) {
            return 0;
        }
        int opposite = kinks.inLink(link) ? mesh.link(node, axis, -direction) : -1;
        return isOpen(geometry, opposite) && !kinks.inLink(opposite)
                ? 0
                : mesh.axis(axis).gap(mesh.index(link, axis));
    }

    private boolean isOpen(Geometry geometry, int link) {
        return link >= 0 && mesh.get(geometry.area(axis), link) > 0;
    }

    public Field ahead() {
        return ahead;
    }

    public Field behind() {
        return behind;
    }

    void fill(int row, Values values, double[] into) {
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
    }

    /** As {@link #fill}, in a pass. */
    RowValue in(PassBuilder pass) {
        RowValue here = pass.unknown(unknown, 0, 0);
        return pass.coefficient(ahead, false, 0, 0)
                .times(pass.unknown(unknown, axis, 1).minus(here))
                .plus(pass.coefficient(behind, false, 0, 0).times(here.minus(pass.unknown(unknown, axis, -1))));
    }

    public double at(int node, Values values) {
        return rise(node, 1, values) * mesh.get(ahead, node) + rise(node, -1, values) * mesh.get(behind, node);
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
