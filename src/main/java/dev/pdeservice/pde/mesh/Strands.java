package dev.pdeservice.pde.mesh;

import dev.pdeservice.pde.grid.Coordinates;
import java.util.ArrayList;
import java.util.List;

/**
 * Covers a box with parallel lines whose weights integrate over its cross-section. The cross-section is cut wherever
 * an interface meets an edge of the box, which makes volumes and areas exact for flat interfaces.
 */
public final class Strands {
    private static final double[] MIDPOINT = {0.5};
    private static final double[] GAUSS = {0.5 - Math.sqrt(3) / 6, 0.5 + Math.sqrt(3) / 6};

    private Strands() {}

    /** A line along the chosen axis, and its share of the cross-section. */
    @FunctionalInterface
    public interface Visitor {
        void visit(double[] through, double share);
    }

    public static void sweep(Mesh mesh, Partition partition, Box box, int along, Visitor visitor) {
        sweep(mesh, partition, box, along, 1, visitor);
    }

    private static void sweep(Mesh mesh, Partition partition, Box box, int along, double share, Visitor visitor) {
        int open = 0;
        int across = -1;
        for (int axis = 0; axis < box.dimensions(); axis++) {
            if (axis != along && box.width(axis) > 0) {
                open++;
                across = axis;
            }
        }
        if (open == 0) {
            visitor.visit(box.centre(), share);
            return;
        }

        double[] cuts = partition.cuts(box, across, edges(box, across));
        Coordinates metric = mesh.axis(across).metric();
        double whole = metric.volume(cuts[0], box.width(across));
        // With two axes left, a flat interface leaves an area that is quadratic between cuts.
        double[] rule = open > 1 && cuts.length > 2 ? GAUSS : MIDPOINT;
        for (int piece = 1; piece < cuts.length; piece++) {
            double width = cuts[piece] - cuts[piece - 1];
            double weight = share * metric.volume(cuts[piece - 1], width) / whole / rule.length;
            for (double abscissa : rule) {
                Box slice = box.flattened(across, cuts[piece - 1] + abscissa * width);
                sweep(mesh, partition, slice, along, weight, visitor);
            }
        }
    }

    /** The lines along an axis just inside the box's edges, and through its centre. */
    public static List<double[]> edges(Box box, int axis) {
        int skipped = 1 << axis;
        for (int other = 0; other < box.dimensions(); other++) {
            skipped |= box.width(other) > 0 ? 0 : 1 << other;
        }
        Box inner = box.grown(-1);
        List<double[]> lines = new ArrayList<>();
        lines.add(box.centre());
        for (int bits = 0; bits < 1 << box.dimensions(); bits++) {
            if ((bits & skipped) == 0) {
                lines.add(inner.corner(bits));
            }
        }
        return lines;
    }
}
