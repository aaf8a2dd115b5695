package dev.pdeservice.pde.operator.geometry;

import dev.pdeservice.pde.mesh.Box;
import dev.pdeservice.pde.mesh.Crossing;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.Mixture;
import dev.pdeservice.pde.mesh.Partition;
import dev.pdeservice.pde.mesh.Strands;
import dev.pdeservice.pde.operator.boundary.Patch;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What cutouts leave of one link.
 *
 * @param opening the share of its wall that is not empty
 * @param fromLower where the link, followed from its lower node, first meets a fixed value
 * @param fromUpper the same from its upper node
 */
record CutLink(
        int link,
        double opening,
        @Nullable Arm fromLower,
        @Nullable Arm fromUpper) {

    static CutLink of(Mesh mesh, Body body, int axis, int link) {
        Box tube = mesh.box(axis, link);
        Partition outline = body.outline().confinedTo(tube);
        double wall = mesh.axis(axis).wall(mesh.index(link, axis));
        double opening = outline.mayHaveLayersAcross(axis) ? 1 - blocked(mesh, body, outline, tube, axis) : 1;
        // A surface may lie on the wall itself, so look from both sides.
        for (int side = -1; side <= 1; side += 2) {
            Box flat = tube.flattened(axis, wall + side * tube.hair(axis));
            Mixture open = Mixture.of(mesh, outline, flat, axis == 0 ? 1 : 0, body::conducts);
            opening = Math.min(opening, open.filled());
        }
        double hair = tube.hair(axis);
        double[] line = mesh.position(link);
        List<Crossing> crossings = outline.crossings(line, axis, tube.low()[axis] - hair, tube.high()[axis] + hair);
        Arm fromLower = firstFixed(body, tube, axis, line, crossings, 1);
        Collections.reverse(crossings);
        return new CutLink(link, opening, fromLower, firstFixed(body, tube, axis, line, crossings, -1));
    }

    /** On the cell layout, where the half link from a node to a side of the box meets a fixed value, if it does. */
    static @Nullable Arm towardsSide(Mesh mesh, Body body, int node, int axis, int direction) {
        double[] line = mesh.position(node);
        Box cell = mesh.box(Mesh.NODES, node);
        Box half = direction < 0
                ? cell.with(axis, cell.low()[axis], line[axis])
                : cell.with(axis, line[axis], cell.high()[axis]);
        List<Crossing> crossings = body.outline().crossings(line, axis, half.low()[axis], half.high()[axis]);
        if (direction < 0) {
            Collections.reverse(crossings);
        }
        return firstFixed(body, half, axis, line, crossings, direction);
    }

    /** The share of the tube that starts and ends in the body, with a slit between. */
    private static double blocked(Mesh mesh, Body body, Partition outline, Box tube, int axis) {
        double[] blocked = {0};
        double hair = 2 * tube.hair(axis);
        Strands.sweep(mesh, outline, tube, axis, (through, share) -> {
            if (body.contains(CutCell.moved(through, axis, tube.low()[axis] + hair))
                    && body.contains(CutCell.moved(through, axis, tube.high()[axis] - hair))) {
                double[] cuts = outline.cuts(tube, axis, List.of(through));
                boolean slit = IntStream.range(1, cuts.length)
                        .mapToObj(piece -> CutCell.moved(through, axis, (cuts[piece - 1] + cuts[piece]) / 2))
                        .anyMatch(point -> body.fillingAt(point) == Body.Filling.EMPTY);
                blocked[0] += slit ? share : 0;
            }
        });
        return blocked[0];
    }

    private static @Nullable Arm firstFixed(
            Body body, Box tube, int axis, double[] line, List<Crossing> crossings, int direction) {
        double start = direction > 0 ? tube.low()[axis] : tube.high()[axis];
        for (Crossing crossing : crossings) {
            double[] point = CutCell.moved(line, axis, crossing.position());
            double length = direction * (crossing.position() - start);
            // A surface that only touches a node, as a disc does the box around it, has no far side to look at.
            for (double ahead : new double[] {tube.hair(axis), 0}) {
                double[] beyond = CutCell.moved(line, axis, crossing.position() + direction * ahead);
                String cutout = body.cutoutAt(beyond);
                if (cutout != null && length > 0 && body.fillingAt(beyond) == Body.Filling.FIXED) {
                    double[] normal = crossing.normal(point, tube, axis, direction);
                    return new Arm(new Patch(cutout, body.lawAt(cutout, beyond), point, normal, 0), length);
                }
            }
        }
        return null;
    }

    /** The part of a link from a node to a fixed value. */
    record Arm(Patch end, double length) {}
}
