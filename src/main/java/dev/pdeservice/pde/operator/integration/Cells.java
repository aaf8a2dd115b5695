package dev.pdeservice.pde.operator.integration;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.mesh.Box;
import dev.pdeservice.pde.mesh.Mesh;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The boxes over which data are integrated: the nodes' volumes, or their walls on one side of the domain.
 *
 * @param side the axis across that side, or {@link Mesh#NODES} for volumes
 * @param direction −1 or 1, towards the side
 * @param inside the condition that a point counts
 * @param density weighs the points, as the capacity does for a temperature
 * @param measure what the discrete equations multiply a node's value by: its volume, mass or area
 */
public record Cells(
        Mesh mesh,
        int side,
        int direction,
        Formula inside,
        Formula density,
        IntToDoubleFunction measure,
        Links links,
        Team team) {
    /** Says whether heat passes evenly along the link from a node to the next. */
    @FunctionalInterface
    public interface Links {
        boolean isPlain(int link, int axis);
    }

    List<String> axes() {
        return mesh.grid().axisNames();
    }

    /** A bit for each axis along which a profile's amounts may differ. Along the others one cell stands for all. */
    int axesOf(Formula profile) {
        int used = 0;
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            String name = axes().get(axis);
            boolean matters = profile.uses(name) || !inside.variables().isEmpty() || density.uses(name);
            used |= matters && axis != side ? 1 << axis : 0;
        }
        return used;
    }

    /** The node that stands for all those that differ from one only along the axes not given. */
    int representative(int node, int axes) {
        int standIn = 0;
        for (int axis = 0; axis < mesh.dimensions(); axis++) {
            int fixed = axis == side && direction > 0 ? mesh.axis(axis).size() - 1 : 0;
            standIn += mesh.stride(axis) * ((axes >> axis & 1) == 1 ? mesh.index(node, axis) : fixed);
        }
        return standIn;
    }

    /** From one node's box to another's. */
    Box box(int first, int last) {
        Box box = mesh.box(Mesh.NODES, first).spanning(mesh.box(Mesh.NODES, last));
        return side == Mesh.NODES ? box : box.flattened(side, sidePosition());
    }

    /** Where a node's point value is read. */
    double[] point(int node) {
        double[] point = mesh.position(node);
        if (side != Mesh.NODES) {
            point[side] = sidePosition();
        }
        return point;
    }

    private double sidePosition() {
        return direction < 0 ? mesh.axis(side).from() : mesh.axis(side).to();
    }
}
