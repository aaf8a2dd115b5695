package dev.pdeservice.pde.operator.network;

import dev.pdeservice.pde.calculus.Jet;
import dev.pdeservice.pde.calculus.Side;
import dev.pdeservice.pde.mesh.Directions;
import dev.pdeservice.pde.mesh.LagrangeWeights;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.MeshAxis;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.sampling.Gradient;
import dev.pdeservice.pde.operator.sampling.Medium;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An unknown near one face, as a polynomial through some nodes. Beside a side of the box it runs along the normal; at a
 * cutout it is the plane through the nearest node. Two more polynomials vanish at those nodes, and as much of each is
 * added as the conditions ask.
 */
record Reconstruction(
        Medium medium, int unknown, Face face, @Nullable Side side, int nodes) {
    /** A node nearer than this share of the grid to a cutout's surface lies on it. */
    private static final double ON_SURFACE = 1e-12;

    private Mesh mesh() {
        return medium.mesh;
    }

    private Geometry geometry() {
        return medium.gradient(unknown, 0).geometry();
    }

    /** The face's node, unless it lies outside this unknown's body, as it may where fields meet a cutout differently. */
    int base() {
        return geometry().isAlive(face.node())
                ? face.node()
                : Arrays.stream(mesh().around(face.node()))
                        .filter(geometry()::isAlive)
                        .boxed()
                        .min(Comparator.comparingDouble(node -> Directions.length(offset(node))))
                        .orElse(face.node());
    }

    private double[] offset(int node) {
        double[] offset = mesh().position(node);
        for (int axis = 0; axis < offset.length; axis++) {
            MeshAxis along = mesh().axis(axis);
            double plain = face.point()[axis] - offset[axis];
            offset[axis] = along.isPeriodic() ? Math.IEEEremainder(plain, along.to() - along.from()) : plain;
        }
        return offset;
    }

    /** The weights of nodes in a derivative on the face. */
    Map<Integer, Double> weights(Jet jet) {
        Map<Integer, Double> weights = new TreeMap<>();
        String along = jet.along();
        if (side != null) {
            String normal = medium.variables.axes().get(side.axis());
            int[] line = line(side);
            double[] across = LagrangeWeights.of(positions(side, line), jet.order(normal));
            for (int k = 0; k < line.length; k++) {
                weights.put(line[k], across[k]);
            }
            along = along.replace(normal, "");
        } else {
            weights.put(base(), 1.0);
            for (int axis = 0; along.isEmpty() && nodes > 1 && axis < mesh().dimensions(); axis++) {
                addSlope(base(), axis, offset(base())[axis], weights);
            }
        }
        for (int letter = 0; letter < along.length(); letter++) {
            int axis = medium.variables.axes().indexOf(along.substring(letter, letter + 1));
            Map<Integer, Double> slopes = new TreeMap<>();
            weights.forEach((node, weight) -> addSlope(node, axis, weight, slopes));
            weights = slopes;
        }
        return weights;
    }

    private void addSlope(int node, int axis, double factor, Map<Integer, Double> into) {
        Gradient gradient = medium.gradient(unknown, axis);
        for (int direction = -1; direction <= 1; direction += 2) {
            double weight = direction * factor * mesh().get(direction > 0 ? gradient.ahead() : gradient.behind(), node);
            if (weight != 0) {
                into.merge(mesh().neighbour(node, axis, direction), weight, Double::sum);
                into.merge(node, -weight, Double::sum);
            }
        }
    }

    /** The nodes inwards from the face, as far as the body goes without a joint. */
    private int[] line(Side from) {
        return IntStream.iterate(base(), node -> node >= 0, node -> {
                    int link = mesh().link(node, from.axis(), -from.direction());
                    boolean open = link >= 0
                            && mesh().get(geometry().area(from.axis()), link) > 0
                            && !geometry().hasJoint(from.axis(), link);
                    return open ? mesh().neighbour(node, from.axis(), -from.direction()) : -1;
                })
                .limit(nodes)
                .toArray();
    }

    /** How far along the normal's axis some nodes lie from the face. */
    private double[] positions(Side from, int[] line) {
        return Arrays.stream(line)
                .mapToDouble(node -> -offset(node)[from.axis()])
                .toArray();
    }

    /** A derivative on the face of the first (0) or second (1) of the polynomials that the conditions add. */
    double added(int which, Jet jet) {
        List<String> axes = medium.variables.axes();
        if (side != null) {
            double[] roots = positions(side, line(side));
            return jet.order(axes.get(side.axis())) < jet.order()
                    ? 0
                    : LagrangeWeights.ofProduct(Arrays.copyOf(roots, roots.length + which), jet.order());
        }
        double[] offset = offset(base());
        double distance = IntStream.range(0, offset.length)
                .mapToDouble(axis -> offset[axis] * face.normal()[axis])
                .sum();
        double least = ON_SURFACE * (mesh().axis(0).to() - mesh().axis(0).from());
        return jet.order() == 0
                ? Math.abs(distance) < least ? least : distance
                : jet.order() == 1 ? face.normal()[axes.indexOf(jet.along())] : 0;
    }
}
