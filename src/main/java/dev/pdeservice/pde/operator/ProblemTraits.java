package dev.pdeservice.pde.operator;

import dev.pdeservice.pde.curve.Dependence;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Registers;
import dev.pdeservice.pde.equation.Regularisation;
import dev.pdeservice.pde.equation.Timeline;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.tree.Lumped;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Lumps;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.Reading;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.operator.boundary.BoundaryLaw;
import dev.pdeservice.pde.operator.boundary.BoundaryType;
import dev.pdeservice.pde.operator.geometry.Body;
import dev.pdeservice.pde.operator.integration.BroadProfiles;
import dev.pdeservice.pde.operator.term.AdvectionChoice;
import dev.pdeservice.pde.operator.term.Lowering;
import dev.pdeservice.pde.operator.term.RemainderDefinition;
import dev.pdeservice.pde.operator.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What can be told of a problem from its formulas alone, with nothing allocated. Methods are chosen by these. */
public final class ProblemTraits {
    private static final List<String> TIME = List.of(Variables.TIME);

    private final Problem problem;
    private final Variables variables;
    private final List<Physics> physics;
    private final List<List<Formula>> inflows = new ArrayList<>();
    private final List<Formula> fixedValues = new ArrayList<>();
    private final List<Formula> coefficients = new ArrayList<>();
    private final List<Formula> loads = new ArrayList<>();
    private final List<Body> bodies = new ArrayList<>();
    private final List<List<Term.Definition>> terms = new ArrayList<>();
    private final Set<Physics.Order> orders = EnumSet.noneOf(Physics.Order.class);
    private final Lowering lowering;
    private final BroadProfiles broadProfiles;
    private final List<Lumped> fed;
    private final boolean linear;
    private final boolean fixedMatrix;
    private final boolean[] rough;

    public ProblemTraits(Problem problem) {
        this(problem, Lowering::standard, new BroadProfiles());
    }

    /** @param broadProfiles shared by all the solves of a job */
    public ProblemTraits(Problem problem, Lowering lowering, BroadProfiles broadProfiles) {
        this.broadProfiles = broadProfiles;
        this.problem = problem;
        this.lowering = lowering;
        this.variables = Variables.of(problem);
        Regularisation regularisation = new Regularisation(problem);
        this.physics = IntStream.range(0, problem.unknowns().size())
                .mapToObj(index -> AdvectionChoice.withSourcesAsFlows(
                        problem,
                        index,
                        regularisation.physics(problem.unknowns().get(index))))
                .toList();
        // A body and its laws do not depend on the spacing.
        Problem token = problem.withGrid(problem.grid()
                .withAxes(problem.grid().axes().stream()
                        .map(axis -> axis.withIntervals(1))
                        .toList()));
        Mesh mesh = new Mesh(token);
        for (int index = 0; index < physics.size(); index++) {
            Physics own = physics.get(index);
            List<Term.Definition> summands = lowering.terms(problem, index, own);
            add(
                    own,
                    summands,
                    new Body(
                            token,
                            mesh,
                            problem.unknowns().get(index),
                            own,
                            summands.stream().flatMap(Term.Definition::formulas)));
        }
        inflows.forEach(loads::addAll);
        List<Formula> inMatrix = new ArrayList<>(coefficients);
        loads.forEach(load -> inMatrix.addAll(slopesOf(load)));
        this.linear = !anyUses(inMatrix, variables.state()) && hasSmoothLocalLoads();
        this.fed = Registers.readBy(problem);
        this.fixedMatrix = linear && !anyUses(inMatrix, TIME);
        this.rough = new boolean[physics.size()];
        for (int index = 0; index < rough.length; index++) {
            rough[index] = isRough(index, BoundaryLaw::isRough);
        }
    }

    private void add(Physics own, List<Term.Definition> summands, Body body) {
        List<Formula> entering = new ArrayList<>();
        body.laws().forEach(law -> (law.fixesValue() ? fixedValues : entering).add(law.formula()));
        summands.stream().flatMap(Term.Definition::coefficients).forEach(coefficients::add);
        own.inertia().forEach(coefficients::add);
        summands.stream().flatMap(Term.Definition::loads).forEach(loads::add);
        terms.add(summands);
        orders.add(own.order());
        inflows.add(entering);
        bodies.add(body);
    }

    private static boolean anyUses(List<Formula> formulas, List<String> names) {
        for (Formula formula : formulas) {
            if (formula.usesAny(names)) {
                return true;
            }
        }
        return false;
    }

    /** The traits of the same problem once it is bound to a solve's registers. */
    ProblemTraits reading(Registers registers, Problem bound) {
        ProblemTraits traits = new ProblemTraits(bound, lowering, broadProfiles);
        if (!traits.formulas().allMatch(registers::supplies)) {
            throw new IllegalStateException("A formula lies outside the model's records, and so was not bound.");
        }
        return traits;
    }

    /** The lumped numbers that the fields' equations and conditions read. All other traits take them as data in time. */
    public List<Lumped> fed() {
        return fed;
    }

    /** Whether some lumped numbers are unknowns beside the fields: scalars, or readings that feed back. */
    public boolean isBordered() {
        List<Lumps.RelayRule> switches = problem.lumps().switches();
        return !problem.lumps().scalars().isEmpty()
                || fed.stream()
                        .anyMatch(number -> switches.stream()
                                .noneMatch(rule -> rule.relay().name().equals(number.name())));
    }

    Body body(int unknown) {
        return bodies.get(unknown);
    }

    /** The terms whose sum is an unknown's rate. */
    public List<Term.Definition> terms(int unknown) {
        return terms.get(unknown);
    }

    BroadProfiles broadProfiles() {
        return broadProfiles;
    }

    /** When the data jump, bend or pulse. */
    public Timeline timeline(TimeSpan span) {
        Stream<Formula> watched = Stream.of(
                        problem.output().monitors().values().stream().map(Quantity::formula),
                        problem.lumps().formulas(),
                        problem.lumps().readings().stream().map(Reading::of))
                .flatMap(each -> each);
        return new Timeline(
                Stream.concat(formulas(), watched)
                        .filter(formula -> formula.uses(Variables.TIME))
                        .map(Formula::withLumpedAsVariables)
                        .filter(formula -> formula.uses(Variables.TIME))
                        .toList(),
                problem.grid(),
                span);
    }

    public List<Physics> physics() {
        return physics;
    }

    public boolean has(Physics.Order order) {
        return orders.contains(order);
    }

    public boolean all(Physics.Order order) {
        return orders.size() == 1 && has(order);
    }

    /** Whether one solve with the Jacobian gives the answer. */
    public boolean isLinear() {
        return linear;
    }

    /** Whether the Jacobian holds all that the loads do with the unknowns. */
    private boolean hasSmoothLocalLoads() {
        for (int index = 0; index < physics.size(); index++) {
            List<String> others = new ArrayList<>(variables.unknowns());
            others.remove(index);
            // A face reads other unknowns by extrapolation, which the Jacobian leaves out.
            if (anyUses(inflows.get(index), others) || readsKinkedGradient(index)) {
                return false;
            }
        }
        return loads.stream().noneMatch(load -> anyUses(load.switches(), variables.state()));
    }

    /** At a kink each side of a node has its own gradient, which the Jacobian takes as one. */
    private boolean readsKinkedGradient(int unknown) {
        return anyUses(loads, variables.gradients(unknown))
                && physics.get(unknown).conductivity().stream()
                        .anyMatch(k -> !k.formula().switches().isEmpty());
    }

    /**
     * Whether a tangent in an unknown may mislead Newton's method: its capacity reads it, its conductivity may change
     * steeply with it, or a load has a corner, a root or a pole in it.
     */
    public boolean isRough(int unknown) {
        return rough[unknown];
    }

    private boolean isRough(int unknown, Predicate<BoundaryLaw> atBoundary) {
        String name = variables.unknowns().get(unknown);
        Physics own = physics.get(unknown);
        return !linear
                && (own.inertia().anyMatch(formula -> formula.uses(name))
                        || own.conductivity().stream()
                                .anyMatch(k -> !Dependence.of(k.formula(), name).gentle())
                        || Dependence.of(own.source().formula(), name).isRough()
                        || bodies.get(unknown).laws().anyMatch(atBoundary));
    }

    /** Whether any unknown {@linkplain #isRough(int) is rough}. */
    public boolean isRough() {
        return IntStream.range(0, physics.size()).anyMatch(this::isRough);
    }

    /** Whether any is rough by more than radiation, so that nothing can be extrapolated from earlier steps or iterates. */
    public boolean isKinked() {
        return IntStream.range(0, physics.size())
                .anyMatch(unknown -> rough[unknown] && isRough(unknown, BoundaryLaw::isKinked));
    }

    /** Whether a source or an inflow switches on an unknown. */
    public boolean hasSwitches() {
        return loads.stream().anyMatch(load -> anyUses(load.switches(), variables.unknowns()));
    }

    /** Whether the problem is linear and its matrix and masses never change. Sources and boundary values may. */
    public boolean hasFixedMatrix() {
        return fixedMatrix;
    }

    /** Whether a term stays out of the matrix. Being linear, or having a fixed matrix, is then said of the others. */
    public boolean hasDeferredTerms() {
        return terms.stream().flatMap(List::stream).anyMatch(Term.Definition::isDeferred);
    }

    /** Whether a conductivity, a speed or a flow depends on time or on an unknown. */
    public boolean transportChanges() {
        return terms.stream()
                .flatMap(List::stream)
                .flatMap(Term.Definition::coefficients)
                .anyMatch(variables::changes);
    }

    public boolean dependsOnTime() {
        return anyUses(coefficients, TIME) || anyUses(loads, TIME) || anyUses(fixedValues, TIME);
    }

    /** How many operations of the sources differ from node to node, and must be repeated at every stage of a step. */
    public long changingOperations() {
        Set<Formula> ofPlace = new HashSet<>();
        Set<Formula> ofTime = new HashSet<>();
        problem.grid().axisNames().forEach(axis -> ofPlace.add(Formula.variable(axis)));
        ofTime.add(Formula.variable(Variables.TIME));
        variables.state().forEach(name -> Stream.of(ofPlace, ofTime).forEach(set -> set.add(Formula.variable(name))));
        List<Formula> parts =
                sources().flatMap(source -> source.parts().stream()).distinct().toList();
        for (Formula part : parts) {
            Stream.of(ofPlace, ofTime)
                    .filter(set -> part.operands().stream().anyMatch(set::contains))
                    .forEach(set -> set.add(part));
        }
        return parts.stream().filter(ofPlace::contains).filter(ofTime::contains).count();
    }

    /** Whether the conductivities, flows, capacities and rates of decay are plain numbers. */
    public boolean hasConstantCoefficients() {
        return !problem.hasContacts()
                && !anyUses(coefficients, variables.all())
                && sources().noneMatch(load -> anyUses(slopesOf(load), variables.all()));
    }

    /** Whether an equation has terms beyond those of the typed ones. */
    public boolean hasRemainder() {
        return terms.stream().flatMap(List::stream).anyMatch(RemainderDefinition.class::isInstance);
    }

    /** Whether the Jacobian may link nodes that are not nearest neighbours. */
    public boolean reachesFar() {
        return IntStream.range(0, terms.size()).anyMatch(unknown -> reach(unknown, unknown) == Term.Reach.FAR);
    }

    /** Whether a flow, a source that reads a gradient, or a remainder may carry the solution along. */
    public boolean hasDrift() {
        List<String> state = variables.state();
        List<String> gradients = state.subList(variables.unknowns().size(), state.size());
        return hasRemainder()
                || physics.stream().anyMatch(Physics::hasFlow)
                || sources().anyMatch(load -> load.usesAny(gradients));
    }

    /** Whether a source, decay included, depends on an unknown. */
    public boolean hasReaction() {
        return sources().anyMatch(load -> load.usesAny(variables.state()));
    }

    private Stream<Formula> loadsOf(int unknown) {
        return terms.get(unknown).stream().flatMap(Term.Definition::loads);
    }

    /** The loads of all terms, which act inside the body. */
    private Stream<Formula> sources() {
        return terms.stream().flatMap(List::stream).flatMap(Term.Definition::loads);
    }

    /** Whether one unknown's equation reads another, or its gradient. */
    public boolean couples(int row, int column) {
        return reach(row, column) != Term.Reach.NONE;
    }

    /** How far from a node one unknown's equation reads another. */
    Term.Reach reach(int row, int column) {
        String name = variables.unknowns().get(column);
        boolean atNode = row == column
                || Stream.concat(physics.get(row).inertia(), inflows.get(row).stream())
                        .anyMatch(f -> f.uses(name));
        return terms.get(row).stream()
                .map(term -> term.reach(column))
                .reduce(atNode ? Term.Reach.NODE : Term.Reach.NONE, (a, b) -> a.compareTo(b) < 0 ? b : a);
    }

    /** Whether an unknown's own value, and not only its differences, appears in its source or inflows. */
    public boolean feelsOwnLevel(int unknown) {
        Unknown spec = problem.unknowns().get(unknown);
        return loadsOf(unknown).anyMatch(load -> load.uses(spec.name()))
                || spec.boundaries().stream()
                        .flatMap(boundary -> boundary.segments().stream())
                        .anyMatch(
                                segment -> BoundaryType.of(segment.condition()).feelsLevel(spec.name()));
    }

    /** Whether an unknown's body is surely in one piece: nothing is cut out, and it conducts everywhere. */
    public boolean isOnePiece(int unknown) {
        List<String> names = variables.all();
        double[] low = new double[names.size()];
        double[] high = new double[names.size()];
        List<Axis> axes = problem.grid().axes();
        Arrays.setAll(low, slot -> slot < axes.size() ? axes.get(slot).from() : -Double.MAX_VALUE);
        Arrays.setAll(high, slot -> slot < axes.size() ? axes.get(slot).to() : Double.MAX_VALUE);
        return problem.cutouts().isEmpty()
                && physics.get(unknown).conductivity().stream()
                        .allMatch(
                                k -> k.formula().atPoints(names).over(low, high).low() > 0);
    }

    /** Every formula of the equations and their boundaries. */
    public Stream<Formula> formulas() {
        return Stream.of(coefficients, loads, fixedValues).flatMap(List::stream);
    }

    private List<Formula> slopesOf(Formula formula) {
        return formula.usesAny(variables.state())
                ? variables.state().stream()
                        .filter(formula::uses)
                        .map(formula::derivative)
                        .toList()
                : List.of();
    }

    /** Whether its fields may be unstable at rest, in a way that their own Jacobian shows: scalars are not in that. */
    public boolean mayLeaveRest() {
        return !isBordered()
                && has(Physics.Order.FIRST)
                && (!isLinear() || hasReaction() || physics().size() > 1);
    }
}
