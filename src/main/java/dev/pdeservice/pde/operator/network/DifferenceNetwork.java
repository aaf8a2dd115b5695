package dev.pdeservice.pde.operator.network;

import dev.pdeservice.pde.calculus.Calculus;
import dev.pdeservice.pde.calculus.Jet;
import dev.pdeservice.pde.calculus.Partial;
import dev.pdeservice.pde.calculus.Side;
import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.equation.Remainders;
import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.EditableField;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.operator.boundary.BoundaryLaw;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import dev.pdeservice.pde.operator.pass.RowPool;
import dev.pdeservice.pde.operator.sampling.Gradient;
import dev.pdeservice.pde.operator.sampling.Medium;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The stages and traces of one unknown's equation. It turns formulas of derivatives into formulas of its own inputs, and
 * builds a stage for whatever has to be differenced again. For one solve at a time.
 */
public final class DifferenceNetwork {
    private final Problem problem;
    private final int unknown;
    private final Medium medium;
    private final Geometry geometry;
    private final Mesh mesh;
    private final Calculus calculus;
    private final Weights weights;
    private final RowPool pool;
    private final SourcedFormula origin;
    private final Map<String, StageInput> inputs = new HashMap<>();
    private final Map<List<Object>, Formula> variables = new HashMap<>();
    private final Map<List<Object>, NetworkStage> stages = new LinkedHashMap<>();
    private final List<Trace> traces = new ArrayList<>();
    private final Map<List<@Nullable Object>, Closure> closures = new HashMap<>();

    /** What a formula comes to over each node's volume. It can join a pass, and be differentiated. */
    public static final class Share {
        private final Difference difference;

        private Share(Difference difference) {
            this.difference = difference;
        }

        public RowValue in(PassBuilder pass) {
            return difference.in(pass);
        }

        public double at(int row, int i, Values values) {
            return difference.at(row, i, values);
        }

        public void spread(int row, Influences into) {
            double[] ones = into.borrow();
            Arrays.fill(ones, 1);
            difference.spread(row, 0, ones, into);
            into.giveBack(ones);
        }
    }

    /**
     * A flux along one axis.
     *
     * @param onLinks for each unit of area
     * @param atNodes what it brings into each node's volume
     */
    public record Passage(Share onLinks, Share atNodes) {}

    public DifferenceNetwork(Problem problem, int unknown, Medium medium, Geometry geometry) {
        this.problem = problem;
        this.unknown = unknown;
        this.medium = medium;
        this.geometry = geometry;
        this.mesh = medium.mesh;
        this.calculus = Remainders.calculus(problem);
        this.weights = new Weights(geometry, medium.team);
        this.pool = new RowPool(mesh, medium.team);
        this.origin =
                SourcedFormula.of(Quantity.of(0, problem.unknowns().get(unknown).pointer() + "/equation"));
    }

    public Calculus calculus() {
        return calculus;
    }

    public void evaluate(double time, Fields values) {
        for (Trace trace : traces) {
            trace.evaluate(time, values);
        }
        for (NetworkStage stage : stages.values()) {
            stage.evaluate(time, values);
        }
    }

    /** Evaluates, and makes ready to spread derivatives. */
    public void linearise(double time, Fields values) {
        evaluate(time, values);
        stages.values().forEach(stage -> stage.linearise(time, values));
    }

    /** The failure of a stage or a trace, whose arguments start with the axes. */
    static SolveFailedException failure(SourcedFormula formula, Mesh mesh, double[] arguments) {
        String pointer = formula.provenance().all().get(0).pointer();
        boolean tame = Arrays.stream(arguments).allMatch(argument -> Math.abs(argument) < 1e100);
        return tame
                ? new SolveFailedException(
                        SolveFailedException.Code.NOT_FINITE,
                        "The equation at " + pointer + " has no finite value at " + mesh.describe(arguments)
                                + ". Look for a division by zero or the root of a negative number, and guard it with max or if.",
                        pointer)
                : new SolveFailedException(
                        SolveFailedException.Code.DIVERGED,
                        "The field stopped being finite. Shorten the step, or check whether the solution blows up.");
    }

    /**
     * @param flux a formula {@link #onLinks}
     * @param conductivity by which materials on one link are weighed; null to find it in the flux
     */
    public Passage passage(int axis, Formula flux, @Nullable Formula conductivity) {
        Difference onLinks = flux(axis, flux, conductivity);
        return new Passage(new Share(onLinks), new Share(weights.divergence(onLinks, weights.uniform(1))));
    }

    /** @param rate a formula {@link #atNodes} */
    public Share source(Formula rate) {
        NetworkStage stage = stage(Mesh.NODES, rate, geometry.free(), null);
        return new Share(new Difference(stage, 0, geometry.volume(), null, null));
    }

    /** A constant times a slope needs no stage, and so a Laplacian is one difference. */
    private Difference flux(int axis, Formula flux, @Nullable Formula conductivity) {
        String only = flux.variables().size() == 1 ? flux.variables().iterator().next() : "";
        StageInput input = inputs.get(only);
        Formula factor = input == null ? null : calculus.factor(flux, only);
        if (input != null
                && factor != null
                && factor.constantValue().isPresent()
                && flux.with(only, Formula.constant(0)).isZero()
                && input.parts().size() == 1
                && input.patches().isEmpty()) {
            Difference part = input.parts().get(0);
            Field ahead = part.ahead();
            if (part.self() == null && ahead != null) {
                return new Difference(
                        part.of(),
                        axis,
                        null,
                        weights.product(
                                ahead, weights.uniform(factor.constantValue().orElseThrow())),
                        null);
            }
        }
        NetworkStage stage =
                stage(axis, flux, geometry.area(axis), conductivity == null ? leadingFactor(flux) : conductivity);
        return new Difference(stage, axis, weights.uniform(1), null, null);
    }

    /** The factor of a formula's first pure difference, or of its only input. Where it jumps, the formula itself does not. */
    private @Nullable Formula leadingFactor(Formula formula) {
        List<String> read =
                formula.variables().stream().filter(inputs::containsKey).toList();
        return read.stream()
                .filter(name -> read.size() == 1
                        || Objects.requireNonNull(inputs.get(name)).parts().stream()
                                .anyMatch(part -> part.self() == null))
                .findFirst()
                .map(formula::derivative)
                .orElse(null);
    }

    private NetworkStage stage(int site, Formula formula, Field live, @Nullable Formula weighing) {
        return stages.computeIfAbsent(
                List.of(site, formula),
                key -> new NetworkStage(
                        medium, pool, new NetworkStage.Recipe(site, origin.as(formula), live, weighing), inputs));
    }

    private Formula variable(List<Object> key, Supplier<StageInput> input) {
        Formula known = variables.get(key);
        if (known == null) {
            StageInput made = input.get();
            String name = "@" + inputs.size();
            inputs.put(name, made);
            known = Formula.variable(name);
            variables.put(key, known);
        }
        return known;
    }

    /** A formula of derivatives as one of inputs at the nodes. */
    public Formula atNodes(Formula formula) {
        return translated(formula, this::variableAtNodes);
    }

    /** The same on the links along an axis. */
    public Formula onLinks(int axis, Formula formula) {
        return translated(formula, name -> variableOnLinks(axis, name));
    }

    private Formula translated(Formula formula, Function<String, Formula> meaning) {
        Map<String, Formula> meanings = new HashMap<>();
        formula.variables().stream()
                .filter(name -> calculus.jet(name) != null || calculus.partial(name) != null)
                .forEach(name -> meanings.put(name, meaning.apply(name)));
        return formula.with(meanings);
    }

    /** A jet as the derivative of a lower one, along a preferred axis if it has that, and last of all along a radius. */
    private Partial asPartial(String name, int preferred) {
        Jet jet = calculus.jet(name);
        if (jet == null) {
            return Objects.requireNonNull(calculus.partial(name));
        }
        List<String> axes = calculus.axes();
        int axis = preferred >= 0 && jet.order(axes.get(preferred)) % 2 == 1
                ? preferred
                : axes.indexOf(jet.along().substring(jet.order() - 1));
        return new Partial(axis, false, jet.lowered(axes.get(axis)).formula());
    }

    private Formula variableAtNodes(String name) {
        int field = calculus.fields().indexOf(name);
        if (field >= 0) {
            return variable(
                    List.of("value", name),
                    () -> StageInput.of(
                            new Difference(new Operand.OfUnknown(field), 0, weights.uniform(1), null, null)));
        }
        Partial partial = asPartial(name, Mesh.NODES);
        Jet jet = calculus.jet(name);
        if (jet != null && jet.order() == 1) {
            return variable(List.of("gradient", name), () -> gradient(jet, partial.axis()));
        }
        if (!calculus.isRadial(partial.axis()) || partial.weighted()) {
            return variable(List.of("divergence", partial), () -> divergence(partial));
        }
        // On the axis itself a radial flux grows as r, so its divergence is 1 + m times its derivative.
        Partial weighted = new Partial(0, true, partial.of());
        Formula whole = variable(List.of("divergence", weighted), () -> divergence(weighted));
        Formula radius = Formula.variable(calculus.axes().get(0));
        Formula onAxis = whole.dividedBy(Formula.constant(1)
                .plus(calculus.curvature().with(calculus.axes().get(0), Formula.constant(1))));
        return Formula.choose(radius, whole.minus(calculus.curvature().times(atNodes(partial.of()))), onAxis);
    }

    /** A node with no open link along the axis, as at the tip of a cutout, takes the slope on its faces. */
    private StageInput gradient(Jet jet, int axis) {
        int field = calculus.fields().indexOf(jet.field());
        Gradient gradient = medium.gradient(field, axis);
        Difference central =
                new Difference(new Operand.OfUnknown(field), axis, null, gradient.ahead(), gradient.behind());
        Predicate<Face> lonely = face -> face.isArm()
                && face.axis() == axis
                && mesh.get(gradient.ahead(), face.node()) == 0
                && mesh.get(gradient.behind(), face.node()) == 0;
        return new StageInput(
                null, List.of(central), patches(lonely, (closure, law) -> jet.formula(), Face::node, face -> 0.5));
    }

    /**
     * The balance over each node's volume. Where a condition gives a second derivative, the cell
     * beside it would be only first order, and the formula's value on the face is carried to the node in its place.
     */
    private StageInput divergence(Partial partial) {
        int axis = partial.axis();
        Predicate<Face> replaced = face -> face.axis() == axis && closure(face).gives(unknown, 2);
        EditableField perVolume = new EditableField(
                mesh,
                weights.combine(geometry.volume(), geometry.volume(), (volume, same) -> volume > 0 ? 1 / volume : 0));
        geometry.faces().stream().filter(replaced).forEach(face -> perVolume.set(face.node(), 0));
        Difference inside = weights.divergence(flux(axis, onLinks(axis, partial.of()), null), perVolume.snapshot());
        SortedMap<Integer, List<StageInput.FaceShare>> patches = patches(
                face -> face.normal()[axis] != 0 && !replaced.test(face) && perVolume.get(face.node()) > 0,
                (closure, law) -> closure.normal(axis).times(calculus.expanded(partial.of())),
                Face::node,
                face -> face.area() * perVolume.get(face.node()));
        patches.putAll(patches(
                replaced,
                (closure, law) -> atFaceNode(closure, calculus.expanded(partial), axis),
                Face::node,
                face -> 1));
        return new StageInput(null, List.of(inside), patches);
    }

    private Formula atFaceNode(Closure closure, Formula onFace, int axis) {
        Formula outward = calculus.total(onFace, calculus.axes().get(axis)).times(closure.normal(axis));
        return problem.grid().layout() == Layout.VERTEX
                ? onFace
                : onFace.minus(Formula.variable(Trace.DISTANCE).times(outward));
    }

    private SortedMap<Integer, List<StageInput.FaceShare>> patches(
            Predicate<Face> on,
            BiFunction<Closure, BoundaryLaw, Formula> formula,
            ToIntFunction<Face> place,
            ToDoubleFunction<Face> weight) {
        Trace trace = trace(on, formula);
        SortedMap<Integer, List<StageInput.FaceShare>> patches = new TreeMap<>();
        for (int index = 0; index < geometry.faces().size(); index++) {
            Face face = geometry.faces().get(index);
            if (!trace.isZeroOn(index)) {
                patches.computeIfAbsent(place.applyAsInt(face), node -> new ArrayList<>())
                        .add(new StageInput.FaceShare(trace, index, weight.applyAsDouble(face)));
            }
        }
        return patches;
    }

    /** A formula of jets on some of the faces, which may depend on their conditions. */
    public Trace trace(Predicate<Face> on, BiFunction<Closure, BoundaryLaw, Formula> formula) {
        Trace trace =
                new Trace(medium, origin, geometry.faces(), face -> on.test(face) ? closure(face) : null, formula);
        traces.add(trace);
        return trace;
    }

    private Closure closure(Face face) {
        String name = problem.unknowns()
                .get(unknown)
                .boundaries()
                .get(face.law().boundary())
                .name();
        List<@Nullable Object> key = new ArrayList<>(List.of(name));
        List<@Nullable Condition> conditions = new ArrayList<>();
        for (int field = 0; field < calculus.fields().size(); field++) {
            BoundaryLaw law = field == unknown
                    ? face.law()
                    : medium.gradient(field, 0).geometry().body().lawAt(name, face.point());
            key.add(law);
            conditions.add(law == null ? null : law.condition());
        }
        return closures.computeIfAbsent(
                key, same -> new Closure(problem, calculus, Side.named(name, calculus.axes()), conditions));
    }

    /** A derivative of odd order along the link is a difference of its two nodes, and anything else their mean. */
    private Formula variableOnLinks(int axis, String name) {
        Partial partial = calculus.fields().contains(name) ? null : asPartial(name, axis);
        if (partial != null
                && partial.axis() == axis
                && !partial.weighted()
                && Math.max(0, calculus.order(partial.of(), "", calculus.axes().get(axis))) % 2 == 0) {
            return variable(List.of("slope", partial), () -> slope(axis, partial.of()));
        }
        Formula of = Formula.variable(name);
        return variable(
                List.of("mean", axis, name),
                () -> StageInput.of(new Difference(
                        operand(of), axis, weights.uniform(1), weightsOf(of).upperShare(axis), null)));
    }

    private StageInput slope(int axis, Formula of) {
        Weights own = weightsOf(of);
        Difference across = new Difference(operand(of), axis, null, own.perGap(axis), null);
        if (own.equals(weights) || problem.cutouts().isEmpty()) {
            return StageInput.of(across);
        }
        // A link that is open for this unknown and closed for the other takes the other's gradient at its living end.
        Field missing = weights.combine(weights.open(axis), own.open(axis), (mine, theirs) -> mine * (1 - theirs));
        Operand gradient = operand(
                new Jet(of.variables().iterator().next(), calculus.axes().get(axis)).formula());
        return StageInput.of(
                across, new Difference(gradient, axis, missing, weights.product(missing, own.upperShare(axis)), null));
    }

    private int fieldOf(Formula formula) {
        return formula.isVariable()
                ? calculus.fields().indexOf(formula.variables().iterator().next())
                : -1;
    }

    /** Those of the body on which a formula has its values. */
    private Weights weightsOf(Formula formula) {
        Jet jet = formula.isVariable()
                ? calculus.jet(formula.variables().iterator().next())
                : null;
        return jet == null
                ? weights
                : new Weights(
                        medium.gradient(calculus.fields().indexOf(jet.field()), 0)
                                .geometry(),
                        medium.team);
    }

    private Operand operand(Formula formula) {
        if (fieldOf(formula) >= 0) {
            return new Operand.OfUnknown(fieldOf(formula));
        }
        Formula nodal = atNodes(formula);
        return stage(Mesh.NODES, nodal, weightsOf(formula).alive(), leadingFactor(nodal));
    }

    /** The length of each link. */
    public Formula gap(int axis) {
        return fixed(List.of("gap", axis), () -> weights.gaps(axis));
    }

    Formula fixed(List<Object> key, Supplier<Field> values) {
        return variable(key, () -> new StageInput(values.get(), List.of(), new TreeMap<>()));
    }

    /** A field's value, or one of its derivatives, at the lower (0) or upper (1) end of each link. */
    public Formula atEnd(int axis, String field, int end) {
        return variable(
                List.of("end", axis, field, end),
                () -> StageInput.of(new Difference(
                        operand(Formula.variable(field)),
                        axis,
                        weights.uniform(1),
                        end == 0 ? null : weights.open(axis),
                        null)));
    }

    /**
     * A field's slope on a link nearby. Where that link is closed, the slope on the face that closes it stands in; but
     * with {@code fixedOnly}, zero does unless the face fixes the value.
     *
     * @param offset in links: 0 is the one that starts at a node, and −1 the one that ends there; from −2 to 1
     */
    public Formula slopeNearby(int axis, String field, int offset, boolean fixedOnly) {
        Jet jet = new Jet(field, calculus.axes().get(axis));
        return variable(List.of("nearby", jet, offset, fixedOnly), () -> {
            Operand values = operand(Formula.variable(field));
            Field perGap = weights.perGap(axis);
            Difference part = offset == 0
                    ? new Difference(values, axis, null, perGap, null)
                    : offset == -1
                            ? new Difference(values, axis, null, null, weights.shifted(perGap, axis, -1))
                            : moved(
                                    stage(
                                            Mesh.NODES,
                                            slopeNearby(axis, field, offset - Integer.signum(offset), fixedOnly),
                                            weights.uniform(0),
                                            null),
                                    axis,
                                    offset);
            int outward = offset == 0 ? 1 : -1;
            boolean own = offset == 0 || offset == -1;
            return new StageInput(
                    null,
                    List.of(part),
                    patches(
                            face -> own
                                    && face.normal()[axis] == outward
                                    && (!fixedOnly || face.law().fixesValue()),
                            (closure, law) -> jet.formula(),
                            Face::node,
                            face -> 1));
        });
    }

    /** A stage's value at the next node in a direction, or at the node itself where no open link leads there. */
    private Difference moved(NetworkStage stage, int axis, int direction) {
        Field open = weights.open(axis);
        return direction > 0
                ? new Difference(stage, axis, weights.uniform(1), open, null)
                : new Difference(
                        stage,
                        axis,
                        weights.uniform(1),
                        null,
                        weights.product(weights.shifted(open, axis, -1), weights.uniform(-1)));
    }
}
