package dev.pdeservice.pde.operator.boundary;

import dev.pdeservice.pde.curve.Dependence;
import dev.pdeservice.pde.curve.Integrand;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Regularisation;
import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.Partition;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.TemperatureScale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One segment of a boundary, reduced to one of two forms: u = term, or k ∂u/∂n = term.
 *
 * <p>Its formulas take the axes, t and the unknowns, then a point just inside the body at which k is read, so that a
 * material never ends on the very point, then the normal.
 */
public final class BoundaryLaw {

    /** In kelvin. At zero a radiating surface has no slope for Newton's method to follow. */
    private static final double COLDEST_GUESS = 300;

    private final int boundary;
    private final int own;
    private final Condition condition;
    private final BoundaryType type;
    private final boolean fixesValue;
    private final List<String> names;
    private final PointFormula where;
    private final SourcedFormula term;
    private final SourcedFormula conductivity;
    private PointFormula value;
    private final double constant;
    private final List<PointFormula> rates;
    private final PointFormula reference;
    private final PointFormula k;
    private final boolean kFollowsUnknown;
    private final boolean switches;
    private final boolean closed;
    private final boolean kinked;
    private final @Nullable Integrand secants;
    private final @Nullable Integrand kMeans;
    private List<PointFormula> slopes;
    private final List<PointFormula> kSlopes;
    private final List<PointFormula> flow;
    private final List<Formula> formulas;
    private final Supplier<BoundaryLaw> twin;
    private boolean isFormula = true;

    public BoundaryLaw(
            Mesh mesh,
            Variables variables,
            String unknown,
            Physics physics,
            int boundary,
            Boundary.Segment segment,
            Regularisation regularisation) {
        this.boundary = boundary;
        this.own = variables.unknowns().indexOf(unknown);
        this.condition = segment.condition();
        this.type = BoundaryType.of(segment.condition());
        this.names = names(variables);
        Quantity selector = segment.where();
        Formula applies = selector == null ? Formula.constant(1) : selector.formula();
        this.where = Partition.periodic(mesh, applies).atPoints(variables.axes());
        this.conductivity = alongNormal(physics.conductivity(), variables);
        List<SourcedFormula> normal = variables.axes().stream()
                .map(axis -> SourcedFormula.of(Formula.variable("#n" + axis)))
                .toList();
        BoundaryType.Form form = type.form(new BoundaryType.Surface(
                SourcedFormula.of(Formula.variable(unknown)),
                conductivity,
                normal,
                mesh.grid().axes().stream()
                        .mapToDouble(axis -> axis.to() - axis.from())
                        .min()
                        .orElseThrow(),
                mesh.grid().coordinates()));
        this.fixesValue = form.fixesValue();
        this.term = fixesValue ? form.formula() : regularisation.ramped(form.formula(), physics.order());
        this.switches = !term.formula().equals(form.formula().formula());
        this.secants = !fixesValue && Dependence.of(term.formula(), unknown).isRough()
                ? Integrand.secantsOf(term.formula(), unknown, names)
                : null;
        this.kinked = secants != null
                && (type.radiatesOn().isEmpty()
                        || type.quantities().stream()
                                .anyMatch(each ->
                                        Dependence.of(each.formula(), unknown).isRough()));
        this.closed = !fixesValue && !type.absorbs() && term.formula().isZero();
        this.kMeans = Dependence.of(conductivity.formula(), unknown).gentle()
                ? null
                : Integrand.of(conductivity.formula(), unknown, names);
        this.value = term.formula().atPoints(names);
        this.constant = term.formula().constantValue().orElse(Double.NaN);
        Formula rate = fixesValue ? term.formula().derivative(Variables.TIME) : Formula.constant(0);
        Formula acceleration = physics.order() == Physics.Order.SECOND ? rate.derivative(Variables.TIME) : rate;
        this.rates = List.of(rate.atPoints(names), acceleration.atPoints(names));
        this.reference = type.ambient()
                .orElse(fixesValue ? term.formula() : Formula.constant(Double.NaN))
                .atPoints(names);
        this.k = conductivity.formula().atPoints(names);
        this.kFollowsUnknown = conductivity.formula().usesAny(variables.unknowns());
        this.slopes = slopes(term, variables);
        this.kSlopes = slopes(conductivity, variables);
        this.flow = physics.flow().stream()
                .map(each -> inside(each, variables).formula().atPoints(names))
                .toList();
        this.formulas = List.of(applies, term.formula());
        this.twin = () -> new BoundaryLaw(mesh, variables, unknown, physics, boundary, segment, regularisation);
    }

    /** A law like this one whose formula, and its derivative by each unknown, are read in another way. */
    public BoundaryLaw readBy(PointFormula otherValue, List<PointFormula> otherSlopes) {
        BoundaryLaw law = twin.get();
        law.value = otherValue;
        law.slopes = otherSlopes;
        law.isFormula = false;
        return law;
    }

    public static List<String> names(Variables variables) {
        List<String> names = new ArrayList<>(variables.axes());
        names.add(Variables.TIME);
        names.addAll(variables.unknowns());
        variables.axes().forEach(axis -> names.add("#" + axis));
        variables.axes().forEach(axis -> names.add("#n" + axis));
        return names;
    }

    /** Σ n² k over the axes. */
    private static SourcedFormula alongNormal(List<SourcedFormula> perAxis, Variables variables) {
        if (perAxis.stream().map(SourcedFormula::formula).distinct().count() == 1) {
            return inside(perAxis.get(0), variables);
        }
        SourcedFormula sum = SourcedFormula.constant(0);
        for (int axis = 0; axis < perAxis.size(); axis++) {
            Formula weight = Formula.variable("#n" + variables.axes().get(axis)).power(2);
            sum = sum.plus(inside(perAxis.get(axis), variables).times(SourcedFormula.of(weight)));
        }
        return sum;
    }

    private static SourcedFormula inside(SourcedFormula term, Variables variables) {
        SourcedFormula moved = term;
        for (String axis : variables.axes()) {
            moved = moved.map(formula -> formula.with(axis, Formula.variable("#" + axis)));
        }
        return moved;
    }

    private List<PointFormula> slopes(SourcedFormula of, Variables variables) {
        return variables.unknowns().stream()
                .map(unknown -> of.formula().derivative(unknown).atPoints(names))
                .toList();
    }

    /** The index of its boundary among the unknown's. */
    public int boundary() {
        return boundary;
    }

    public Condition condition() {
        return condition;
    }

    public boolean fixesValue() {
        return fixesValue;
    }

    public boolean absorbs() {
        return type.absorbs();
    }

    public Optional<TemperatureScale> radiatesOn() {
        return type.radiatesOn();
    }

    /** Whether all that passes is proportional to ∂u/∂t. */
    public boolean onlyDamps() {
        return absorbs() && term.formula().isZero();
    }

    /** Whether nothing at all passes. */
    public boolean isClosed() {
        return closed;
    }

    /** Whether ∂u/∂n follows from it. An inflow says nothing of that where nothing conducts. */
    public boolean statesSlope() {
        return fixesValue
                || (!absorbs()
                        && (type instanceof ClosedBoundary
                                || !conductivity.formula().isZero()));
    }

    public boolean appliesAt(double[] point) {
        return where.at(point) != 0;
    }

    /** The value, or the inflow for each unit of area. */
    public Formula formula() {
        return term.formula();
    }

    /** The same with the user's quantities in it. */
    public SourcedFormula term() {
        return term;
    }

    /** The condition that its segment covers a point, unless an earlier one does. */
    public Formula selector() {
        return formulas.get(0);
    }

    /** Those that may jump along the boundary. */
    public List<Formula> formulas() {
        return formulas;
    }

    public double value(double[] arguments) {
        double result = value.at(arguments);
        if (!Double.isFinite(result)) {
            throw term.failure(result, names, arguments);
        }
        return result;
    }

    /** The value if it is the same at all places and times, else NaN. */
    public double constant() {
        return constant;
    }

    public double uncheckedValue(double[] arguments) {
        return value.at(arguments);
    }

    /** A fixed value's first derivative in time, or for a wave its second; zero where it has none. */
    public double rate(int order, double[] arguments) {
        return finiteOrZero(rates.get(order - 1).at(arguments));
    }

    public double slope(int unknown, double[] arguments) {
        return finiteOrZero(slopes.get(unknown).at(arguments));
    }

    /** Whether the inflow may have a corner, a root or a pole in u. */
    public boolean isRough() {
        return secants != null;
    }

    /** Whether it is rough for another reason than radiation's fourth power, which is steep but smooth. */
    public boolean isKinked() {
        return kinked;
    }

    /** Whether the inflow switches on an unknown. */
    public boolean switches() {
        return switches;
    }

    /** The mean slope of a {@linkplain #isRough rough} inflow between two values of u; NaN across a pole. */
    public double secant(double[] arguments, double from, double to) {
        if (isFormula) {
            return Objects.requireNonNull(secants).mean(arguments, from, to);
        }
        double[] moved = arguments.clone();
        int slot = names.indexOf(Variables.TIME) + 1 + own;
        moved[slot] = from;
        double first = value.at(moved);
        moved[slot] = to;
        return from == to ? slope(own, moved) : (value.at(moved) - first) / (to - from);
    }

    /** The conductivity, if it is to be averaged over u exactly, as on a link. */
    public @Nullable Integrand conductivityMeans() {
        return kMeans;
    }

    /** A first guess at u that the boundary suggests, or NaN. */
    public double reference(double[] arguments) {
        double ambient = ambient(arguments);
        return radiatesOn()
                .map(scale -> Math.max(ambient, scale.fromKelvin(COLDEST_GUESS)))
                .orElse(ambient);
    }

    /** The value that the boundary fixes or draws u towards, or NaN. */
    public double ambient(double[] arguments) {
        return reference.at(arguments);
    }

    public double conductivity(double[] arguments) {
        // Links judge whether a conductivity that follows u has gone below zero by more than round-off.
        double result = kFollowsUnknown ? Math.max(0, k.at(arguments)) : k.at(arguments);
        if (!(result >= 0 && result < Double.POSITIVE_INFINITY)) {
            throw conductivity.failure(result, names, arguments);
        }
        return result;
    }

    public boolean conductivityFollowsUnknown() {
        return kFollowsUnknown;
    }

    /** The conductivity if it has a usable value, else a stand-in. */
    public double conductivityOr(double[] arguments, double otherwise) {
        double result = k.at(arguments);
        return result >= 0 && result <= Double.MAX_VALUE ? result : otherwise;
    }

    public double conductivitySlope(int unknown, double[] arguments) {
        return finiteOrZero(kSlopes.get(unknown).at(arguments));
    }

    /** −(∂inflow/∂u)/k, with the unknowns at the level that the boundary suggests. */
    public double biot(double[] point, double[] normal, double time) {
        double[] arguments = new double[names.size()];
        int inner = arguments.length - 2 * point.length;
        for (int axis = 0; axis < point.length; axis++) {
            arguments[axis] = point[axis];
            arguments[inner + axis] = point[axis] - 1e-9 * Math.abs(point[axis]) * normal[axis];
            arguments[inner + point.length + axis] = normal[axis];
        }
        arguments[point.length] = time;
        Arrays.fill(arguments, point.length + 1, inner, finiteOrZero(reference(arguments)));
        return finiteOrZero(-slope(own, arguments) / k.at(arguments));
    }

    /** C v·n. */
    public double outflow(double[] arguments, double[] normal) {
        double sum = 0;
        for (int axis = 0; axis < normal.length; axis++) {
            sum += normal[axis] == 0 ? 0 : normal[axis] * flow.get(axis).at(arguments);
        }
        return sum;
    }

    private static double finiteOrZero(double value) {
        return Double.isFinite(value) ? value : 0;
    }
}
