package dev.pdeservice.pde.diagnostics;

import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Joints;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.MeshAxis;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.geometry.CutCell;
import dev.pdeservice.pde.operator.sampling.Medium;
import dev.pdeservice.pde.operator.term.Faces;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The value at a point, as weights on nodes and on fixed boundary values. It is multilinear, on a {@link Ruler} for
 * each axis. Where a cutout has taken a corner, or it or a bent joint stands between that and the point, a plane is fitted
 * to what is near. Under a scheme of fourth order it is a cubic, so that a probe keeps the order of the nodes.
 */
public final class Interpolant {
    private final Operator operator;
    private final Mesh mesh;
    private final List<Ruler> rulers;
    private final boolean shownOnly;
    private final Map<Integer, Double> weights = new TreeMap<>();
    private final Map<Integer, Double> armWeights = new TreeMap<>();

    private Interpolant(Operator operator, double[] point, boolean shownOnly, IntFunction<Ruler> ruler) {
        this.operator = operator;
        this.mesh = operator.medium().mesh;
        this.rulers = IntStream.range(0, point.length).mapToObj(ruler).toList();
        this.shownOnly = shownOnly;
        if (shownOnly || !operator.medium().fourthOrder || !addCubic()) {
            addCorners();
        }
        boolean astride = !shownOnly
                && !operator.medium().body.joints().isEmpty()
                && !weights.keySet().stream().allMatch(node -> rulersSee(point, node));
        if (astride || !operator.medium().body.cutouts().isEmpty()) {
            Vicinity vicinity = new Vicinity(operator, point, nearest(mesh, point));
            if (astride || !weights.keySet().stream().allMatch(node -> serves(node) && vicinity.contains(node))) {
                fitPlane(vicinity, point);
            }
        }
    }

    /** Whether the lines through a point meet a joint just if a node is beyond one. At a corner or a curve they may not. */
    private boolean rulersSee(double[] point, int node) {
        Joints joints = operator.medium().body.joints();
        double[] corner = mesh.position(node);
        for (int axis = 0; axis < point.length; axis++) {
            double period = mesh.axis(axis).to() - mesh.axis(axis).from();
            corner[axis] +=
                    mesh.axis(axis).isPeriodic() ? period * Math.rint((point[axis] - corner[axis]) / period) : 0;
        }
        return joints.parts(point, corner)
                == IntStream.range(0, point.length)
                        .anyMatch(axis -> joints.resistance(point, axis, point[axis], corner[axis]) > 0);
    }

    /** For u itself. {@code values} serve only to read a conductivity that depends on them. */
    public static Interpolant ofValue(Operator operator, double[] point, double time, Values values) {
        return new Interpolant(
                operator, point, false, axis -> byResistance(operator.medium(), point, axis, time, values));
    }

    /** For a field that is known only at the nodes that results show. */
    public static Interpolant ofShown(Operator operator, double[] point) {
        Mesh mesh = operator.medium().mesh;
        return new Interpolant(operator, point, true, axis -> Ruler.byDistance(mesh.axis(axis), point[axis]));
    }

    /** Whether a point is in the body or, but for round-off, on its surface. */
    public static boolean reaches(Operator operator, double[] point) {
        Mesh mesh = operator.medium().mesh;
        return IntStream.range(0, (int) Math.pow(3, point.length)).anyMatch(offsets -> {
            double[] near = point.clone();
            for (int axis = 0, rest = offsets; axis < near.length; axis++, rest /= 3) {
                near[axis] += (rest % 3 - 1)
                        * 1e-6
                        * (mesh.axis(axis).to() - mesh.axis(axis).from());
            }
            return operator.medium().body.contains(near);
        });
    }

    /** The weight of each node, by rising number. */
    public Map<Integer, Double> weights() {
        return weights;
    }

    /** What fixed boundary values add. */
    public double boundaryPart(double time, Values values) {
        double sum = 0;
        if (!armWeights.isEmpty()) {
            for (Map.Entry<Integer, Double> entry : armWeights.entrySet()) {
                Face arm = operator.faces().get(entry.getKey());
                sum += entry.getValue() * operator.faces().state(0).fixedValue(arm, time, values);
            }
        }
        return sum;
    }

    public double at(double time, Fields values) {
        double sum = boundaryPart(time, values);
        for (Map.Entry<Integer, Double> entry : weights.entrySet()) {
            sum += entry.getValue() * mesh.get(values.get(operator.index()), entry.getKey());
        }
        return sum;
    }

    /** Lagrange's weights on the four nearest nodes of an even axis. False if the point is not between two of four. */
    private boolean addCubic() {
        MeshAxis along = mesh.axis(0);
        int below = rulers.get(0).below();
        if (along.size() < 4 || (!along.isPeriodic() && (below < 0 || below + 1 >= along.size()))) {
            return false;
        }
        int first = along.isPeriodic() ? below - 1 : Math.max(0, Math.min(below - 1, along.size() - 4));
        double at = below - first + rulers.get(0).fraction();
        for (int node = 0; node < 4; node++) {
            double weight = 1;
            for (int other = 0; other < 4; other++) {
                weight *= other == node ? 1 : (at - other) / (node - other);
            }
            add(new int[] {first + node}, weight);
        }
        return true;
    }

    private void addCorners() {
        for (int bits = 0; bits < 1 << rulers.size(); bits++) {
            int[] corner = new int[rulers.size()];
            double weight = 1;
            for (int axis = 0; axis < corner.length; axis++) {
                Ruler ruler = rulers.get(axis);
                boolean upper = (bits >> axis & 1) == 1;
                corner[axis] = ruler.below() + (upper ? 1 : 0);
                weight *= upper ? ruler.fraction() : 1 - ruler.fraction();
            }
            add(corner, weight);
        }
    }

    private boolean serves(int node) {
        return shownOnly
                ? operator.geometry().isShown(node)
                : operator.geometry().isAlive(node);
    }

    private static Ruler byResistance(Medium medium, double[] point, int axis, double time, Values values) {
        Mesh mesh = medium.mesh;
        Variables variables = medium.variables;
        PointFormula k = medium.physics.conductivity().get(axis).formula().atPoints(variables.all());
        double[] arguments = Arrays.copyOf(point, variables.all().size());
        arguments[variables.timeSlot()] = time;
        int node = nearest(mesh, point);
        for (int unknown = 0; unknown < variables.unknowns().size(); unknown++) {
            arguments[variables.slot(unknown)] = values.row(unknown, mesh.row(node))[mesh.column(node)];
        }
        return Ruler.byDistance(mesh.axis(axis), point[axis])
                .byResistance(
                        medium.conductors(axis),
                        medium.body.joints(),
                        point,
                        axis,
                        x -> k.at(CutCell.moved(arguments, axis, x)));
    }

    private static int nearest(Mesh mesh, double[] point) {
        return IntStream.range(0, point.length)
                .map(axis -> mesh.stride(axis)
                        * Ruler.byDistance(mesh.axis(axis), point[axis]).nearest())
                .sum();
    }

    /** Adds a corner, which beyond a side is a ghost: the mirror of a fixed value there, or else an extrapolation. */
    private void add(int[] corner, double weight) {
        if (weight == 0) {
            return;
        }
        int node = 0;
        int beyond = -1;
        int sidesPassed = 0;
        int[] inner = corner.clone();
        for (int axis = 0; axis < corner.length; axis++) {
            MeshAxis along = mesh.axis(axis);
            inner[axis] = along.isPeriodic() ? Math.floorMod(corner[axis], along.size()) : corner[axis];
            int clamped = Math.max(0, Math.min(inner[axis], along.size() - 1));
            beyond = clamped == inner[axis] ? beyond : axis;
            sidesPassed += clamped == inner[axis] ? 0 : 1;
            node += clamped * mesh.stride(axis);
        }
        if (beyond < 0) {
            weights.merge(node, weight, Double::sum);
            return;
        }
        MeshAxis along = mesh.axis(beyond);
        int inward = inner[beyond] < 0 ? 1 : -1;
        int arm = shownOnly || sidesPassed > 1 ? -1 : armOf(node, beyond, -inward);
        int ghost = inner[beyond];
        inner[beyond] += inward;
        if (arm >= 0) {
            armWeights.merge(arm, 2 * weight, Double::sum);
            add(inner, -weight);
        } else if (along.size() == 1 || (!shownOnly && along.metric().area(along.from()) == 0 && inward > 0)) {
            add(inner, weight);
        } else {
            double reach = rulers.get(beyond).overhang(ghost);
            add(inner, weight * (1 + reach));
            inner[beyond] += inward;
            add(inner, -weight * reach);
        }
    }

    private int armOf(int node, int axis, int direction) {
        return armsOf(node)
                .filter(arm -> operator.faces().get(arm).normal()[axis] == direction)
                .findFirst()
                .orElse(-1);
    }

    private IntStream armsOf(int node) {
        Faces faces = operator.faces();
        return IntStream.range(faces.firstOfRow(mesh.row(node)), faces.firstOfRow(mesh.row(node) + 1))
                .filter(n -> faces.get(n).node() == node && faces.get(n).isArm());
    }

    private void fitPlane(Vicinity vicinity, double[] point) {
        weights.clear();
        armWeights.clear();
        int[] near = vicinity.nodes().filter(this::serves).toArray();
        int[] sameSide = Arrays.stream(near)
                .filter(node -> !operator.medium().body.joints().parts(point, mesh.position(node)))
                .toArray();
        int[] nodes = sameSide.length > 0 ? sameSide : near;
        int[] arms = shownOnly
                ? new int[0]
                : Arrays.stream(nodes).flatMap(this::armsOf).toArray();
        Stream<double[]> samples = Stream.concat(
                Arrays.stream(nodes).mapToObj(mesh::position),
                Arrays.stream(arms).mapToObj(arm -> operator.faces().get(arm).point()));
        double[] fitted = PlaneFit.weights(samples.map(vicinity::offsetTo).toList());
        for (int n = 0; n < fitted.length; n++) {
            if (n < nodes.length) {
                weights.put(nodes[n], fitted[n]);
            } else {
                armWeights.put(arms[n - nodes.length], fitted[n]);
            }
        }
    }
}
