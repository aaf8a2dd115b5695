package dev.pdeservice.pde.operator.network;

import dev.pdeservice.pde.calculus.Side;
import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Layers;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.boundary.BoundaryLaw;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.sampling.Medium;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A formula of the unknowns and their derivatives on the faces of one unknown's boundary. */
public final class Trace {
    /** The variable of a face's distance from its node. */
    public static final String DISTANCE = "#distance";

    /** The variable of the resistance of the joints between a face and its node. */
    public static final String CONTACT = "#contact";

    private final Medium medium;
    private final SourcedFormula origin;
    private final @Nullable OnFace[] faces;
    private final List<OnFace> active = new ArrayList<>();
    private final boolean[] reads;

    /** The formula as some faces share it. Its arguments are the axes, t, the normal, the distance, the contact, then readings. */
    private record Shared(PointFormula value, List<Closure.FaceReading> readings, List<PointFormula> slopes) {}

    /** A reading of one unknown: a weighted sum of its differences from a base node, and for a value that node's own. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    private record Sum(int reading, int unknown, int base, double level, int[] nodes, double[] weights) {}

    private static final class OnFace {
        final Shared shared;
        final double[] arguments;
        final List<Sum> sums = new ArrayList<>();
        double value;

        OnFace(Shared shared, int arguments) {
            this.shared = shared;
            this.arguments = new double[arguments];
        }
    }

    /**
     * @param closures for each face, or null to leave it out
     * @param formula of jets, for the faces of a closure and a law
     */
    Trace(
            Medium medium,
            SourcedFormula origin,
            List<Face> all,
            Function<Face, @Nullable Closure> closures,
            BiFunction<Closure, BoundaryLaw, Formula> formula) {
        this.medium = medium;
        this.origin = origin;
        this.faces = new OnFace[all.size()];
        this.reads = new boolean[medium.variables.unknowns().size()];
        Map<Closure, Optional<Shared>> compiled = new HashMap<>();
        for (int index = 0; index < faces.length; index++) {
            Face face = all.get(index);
            Closure closure = closures.apply(face);
            Shared shared = closure == null
                    ? null
                    : compiled.computeIfAbsent(closure, key -> compile(key, key.closed(formula.apply(key, face.law()))))
                            .orElse(null);
            if (closure != null && shared != null) {
                medium.team.checkpoint();
                OnFace placed = place(shared, face, closure.side());
                faces[index] = placed;
                active.add(placed);
            }
        }
    }

    private int firstReading() {
        return 2 * medium.mesh.dimensions() + 3;
    }

    private Optional<Shared> compile(Closure closure, Formula formula) {
        List<String> axes = medium.variables.axes();
        List<String> readings = formula.variables().stream()
                .filter(name -> closure.reading(name) != null)
                .toList();
        List<String> names = Stream.of(
                        axes,
                        List.of(Variables.TIME),
                        axes.stream().map(axis -> "#n" + axis).toList(),
                        List.of(DISTANCE, CONTACT),
                        readings)
                .flatMap(List::stream)
                .toList();
        return formula.isZero()
                ? Optional.empty()
                : Optional.of(new Shared(
                        formula.atPoints(names),
                        readings.stream()
                                .map(name -> Objects.requireNonNull(closure.reading(name)))
                                .toList(),
                        readings.stream()
                                .map(name -> formula.derivative(name).atPoints(names))
                                .toList()));
    }

    private OnFace place(Shared shared, Face face, @Nullable Side side) {
        int axes = medium.mesh.dimensions();
        OnFace placed = new OnFace(shared, firstReading() + shared.readings().size());
        for (int axis = 0; axis < axes; axis++) {
            placed.arguments[axis] = face.justInside(medium.mesh, axis);
            placed.arguments[axes + 1 + axis] = face.normal()[axis];
        }
        placed.arguments[2 * axes + 1] = face.distance();
        Layers layers = face.layers();
        placed.arguments[2 * axes + 2] = layers == null ? 0 : layers.contact();
        for (int n = 0; n < shared.readings().size(); n++) {
            Closure.FaceReading reading = shared.readings().get(n);
            int unknown = medium.variables.unknowns().indexOf(reading.jet().field());
            Reconstruction near = new Reconstruction(medium, unknown, face, side, reading.nodes());
            if (reading.part() >= 0) {
                placed.arguments[firstReading() + n] = near.added(reading.part(), reading.jet());
                continue;
            }
            Map<Integer, Double> weights = near.weights(reading.jet());
            reads[unknown] = true;
            placed.sums.add(new Sum(
                    n,
                    unknown,
                    near.base(),
                    reading.jet().order() == 0 ? 1 : 0,
                    weights.keySet().stream().mapToInt(node -> node).toArray(),
                    weights.values().stream().mapToDouble(weight -> weight).toArray()));
        }
        return placed;
    }

    /** Whether it is zero on every face, whatever the unknowns. */
    public boolean isZero() {
        return active.isEmpty();
    }

    boolean isZeroOn(int face) {
        return faces[face] == null;
    }

    boolean reads(int unknown) {
        return reads[unknown];
    }

    void evaluate(double time, Values values) {
        Mesh mesh = medium.mesh;
        for (OnFace face : active) {
            face.arguments[mesh.dimensions()] = time;
            for (Sum sum : face.sums) {
                double base = values.row(sum.unknown(), mesh.row(sum.base()))[mesh.column(sum.base())];
                double total = 0;
                for (int k = 0; k < sum.nodes().length; k++) {
                    int node = sum.nodes()[k];
                    total += sum.weights()[k] * (values.row(sum.unknown(), mesh.row(node))[mesh.column(node)] - base);
                }
                face.arguments[firstReading() + sum.reading()] = total + sum.level() * base;
            }
            face.value = face.shared.value().at(face.arguments);
            if (!Double.isFinite(face.value)) {
                throw DifferenceNetwork.failure(origin, mesh, face.arguments);
            }
        }
    }

    /** As last evaluated. */
    public double at(int face) {
        OnFace placed = faces[face];
        return placed == null ? 0 : placed.value;
    }

    /** Adds a multiple of its derivatives on a face, as last evaluated, to those of one node of a row. */
    public void spread(int face, int origin, double weight, Influences into) {
        OnFace placed = faces[face];
        for (int n = 0; placed != null && weight != 0 && n < placed.sums.size(); n++) {
            Sum sum = placed.sums.get(n);
            double slope = sum.unknown() == into.unknown()
                    ? placed.shared.slopes().get(sum.reading()).at(placed.arguments)
                    : 0;
            if (slope != 0 && Double.isFinite(slope)) {
                into.level()[origin] += weight * slope * sum.level();
                for (int k = 0; k < sum.nodes().length; k++) {
                    int node = sum.nodes()[k];
                    into.of(medium.mesh.row(node), medium.mesh.column(node) - origin)[origin] +=
                            weight * slope * sum.weights()[k];
                }
            }
        }
    }
}
