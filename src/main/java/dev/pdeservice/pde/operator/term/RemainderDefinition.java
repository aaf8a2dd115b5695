package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.calculus.Calculus;
import dev.pdeservice.pde.calculus.Jet;
import dev.pdeservice.pde.calculus.Partial;
import dev.pdeservice.pde.calculus.Remainder;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Remainders;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.operator.boundary.BoundaryLaw;
import dev.pdeservice.pde.operator.boundary.BoundaryType;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.network.Closure;
import dev.pdeservice.pde.operator.network.DifferenceNetwork;
import dev.pdeservice.pde.operator.network.JointFlux;
import dev.pdeservice.pde.operator.network.Trace;
import dev.pdeservice.pde.operator.sampling.Medium;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A {@link RemainderTerm} as its formulas tell it, and what it makes of each kind of boundary. */
public final class RemainderDefinition implements Term.Definition {
    private static final Formula ZERO = Formula.constant(0);

    private final Problem problem;
    private final int index;
    private final Unknown unknown;
    private final Physics physics;
    private final Remainder remainder;
    private final boolean correction;

    /** The remainder's formulas, those inside its derivatives, and the conditions that only it can read. */
    private final List<Formula> parts = new ArrayList<>();

    private final List<Formula> coefficients = new ArrayList<>();
    private final List<Formula> loads = new ArrayList<>();
    private final List<Term.Reach> reaches;

    private RemainderDefinition(Problem problem, int index, Physics physics, boolean correction) {
        this.problem = problem;
        this.index = index;
        this.unknown = problem.unknowns().get(index);
        this.physics = physics;
        this.remainder = Remainders.of(problem, unknown);
        this.correction = correction;
        Calculus calculus = Remainders.calculus(problem);
        if (!correction) {
            Stream.concat(remainder.formulas(), relations(unknown)).forEach(parts::add);
        }
        for (int n = 0; n < parts.size(); n++) {
            parts.get(n).variables().stream()
                    .map(calculus::partial)
                    .filter(Objects::nonNull)
                    .map(Partial::of)
                    .filter(inner -> !parts.contains(inner))
                    .forEach(parts::add);
        }
        parts.forEach(part -> describe(calculus, part));
        Upwinding upwinding = new Upwinding(problem, calculus, index, physics);
        boolean far = mayReachFar(calculus);
        this.reaches = problem.unknowns().stream()
                .map(other -> correction || !reads(calculus, upwinding, other)
                        ? Term.Reach.NONE
                        : far ? Term.Reach.FAR : Term.Reach.NEIGHBOURS)
                .toList();
    }

    /** The terms of an unknown's remainder: none, one, or one and its limiter's correction. */
    static List<Term.Definition> of(Problem problem, int index, Physics physics) {
        Unknown unknown = problem.unknowns().get(index);
        if (Remainders.of(problem, unknown).isEmpty()
                && relations(unknown).findAny().isEmpty()) {
            return List.of();
        }
        Upwinding upwinding = new Upwinding(problem, Remainders.calculus(problem), index, physics);
        boolean corrected = upwinding.isRestCorrected()
                || IntStream.range(0, problem.grid().dimensions()).anyMatch(upwinding::isCorrected);
        return (corrected ? Stream.of(false, true) : Stream.of(false))
                .<Term.Definition>map(correction -> new RemainderDefinition(problem, index, physics, correction))
                .toList();
    }

    private static Stream<Condition> conditions(Unknown unknown) {
        return unknown.boundaries().stream()
                .flatMap(boundary -> boundary.segments().stream())
                .map(Boundary.Segment::condition);
    }

    private static Stream<Formula> relations(Unknown unknown) {
        return conditions(unknown)
                .flatMap(condition ->
                        condition instanceof Condition.Stated stated ? stated.relations().stream() : Stream.of())
                .map(Quantity::formula)
                .distinct();
    }

    /** The rest of the solver knows no derivatives, so here the unknown stands in for them, and in a load a number. */
    private void describe(Calculus calculus, Formula part) {
        List<String> derivatives =
                part.variables().stream().filter(calculus::isDerivative).toList();
        Function<Formula, Map<String, Formula>> all =
                value -> derivatives.stream().collect(Collectors.toMap(name -> name, name -> value));
        Map<String, Formula> asState = all.apply(Formula.variable(unknown.name()));
        derivatives.forEach(name -> coefficients.add(part.derivative(name).with(asState)));
        part.switches().stream()
                .filter(jump -> jump.usesAny(derivatives))
                .forEach(jump -> coefficients.add(Formula.variable(unknown.name())));
        loads.add(part.with(all.apply(Formula.constant(Math.E))));
    }

    /** Through the closure on a face it may read whatever the conditions of the fields in it do. */
    private boolean reads(Calculus calculus, Upwinding upwinding, Unknown other) {
        Stream<Formula> throughConditions = problem.unknowns().stream()
                .filter(each -> parts.stream().anyMatch(part -> calculus.order(part, each.name(), "") >= 0))
                .flatMap(each -> Stream.concat(
                        relations(each),
                        conditions(each)
                                .flatMap(condition -> BoundaryType.of(condition).quantities().stream())
                                .map(Quantity::formula)));
        return other.name().equals(unknown.name())
                || Stream.of(parts.stream(), physics.transport(), throughConditions)
                        .flatMap(each -> each)
                        .anyMatch(part -> calculus.order(part, other.name(), "") >= 0)
                || IntStream.range(0, calculus.axes().size())
                        .anyMatch(axis -> upwinding.system(axis).contains(other));
    }

    /** False only if its sole derivatives are slopes along their own links, and no face or joint needs one. */
    private boolean mayReachFar(Calculus calculus) {
        boolean closed = conditions(unknown)
                .allMatch(condition ->
                        condition instanceof Condition.Insulated || condition instanceof Condition.Periodic);
        return relations(unknown).findAny().isPresent()
                || !remainder.rest().isZero()
                || IntStream.range(0, calculus.axes().size())
                        .anyMatch(axis -> remainder.flux().get(axis).variables().stream()
                                .filter(calculus::isDerivative)
                                .map(calculus::jet)
                                .anyMatch(jet -> jet == null
                                        || !closed
                                        || !problem.cutouts().isEmpty()
                                        || problem.hasContacts()
                                        || !jet.along().equals(calculus.axes().get(axis))));
    }

    @Override
    public Stream<Formula> coefficients() {
        return coefficients.stream();
    }

    @Override
    public Stream<Formula> loads() {
        return loads.stream();
    }

    @Override
    public Term.Reach reach(int other) {
        return reaches.get(other);
    }

    @Override
    public boolean isDeferred() {
        return correction;
    }

    /** Whether it has a meaning where an unknown jumps: only a flux of values and slopes says what passes a joint. */
    public boolean passesJoints() {
        Calculus calculus = Remainders.calculus(problem);
        return remainder
                .formulas()
                .allMatch(part -> calculus.order(part, "", "") <= 1
                        && part.variables().stream().allMatch(name -> calculus.partial(name) == null));
    }

    /** About how many fields its stages and their derivatives take. */
    public int fields() {
        int axes = problem.grid().dimensions();
        // At a joint a flux reads each input at both ends, and the lengths and places of up to four layers.
        int ofJoints = problem.hasContacts() ? axes * (10 + axes) : 0;
        return correction
                ? axes * (1 + problem.unknowns().size()) + 1
                : ofJoints
                        + (problem.hasContacts() ? 2 : 1)
                                * parts.stream()
                                        .mapToInt(part -> part.isZero()
                                                ? 0
                                                : 2
                                                        + 2
                                                                * (int) part.variables().stream()
                                                                        .filter(name -> !problem.grid()
                                                                                .axisNames()
                                                                                .contains(name))
                                                                        .count())
                                        .sum();
    }

    @Override
    public Term on(Medium medium, Geometry geometry) {
        DifferenceNetwork network = new DifferenceNetwork(problem, index, medium, geometry);
        Upwinding upwinding = new Upwinding(problem, network.calculus(), index, physics);
        IntStream axes = IntStream.range(0, medium.mesh.dimensions());
        IntFunction<JointFlux> joints =
                axis -> new JointFlux(network, medium, axis, remainder.flux().get(axis));
        boolean fitted = problem.method().advection() != Method.Advection.CENTRAL;
        if (correction) {
            return new RemainderTerm.Correction(
                    medium,
                    geometry,
                    network,
                    axes.mapToObj(axis -> joints.apply(axis).without(upwinding.fluxCorrection(network, axis)))
                            .toList(),
                    upwinding.restCorrection(network));
        }
        return new RemainderTerm(
                medium,
                geometry,
                network,
                axes.mapToObj(axis -> joints.apply(axis).within(upwinding.flux(network, axis), fitted))
                        .toList(),
                upwinding.rest(network),
                network.trace(
                        face -> !face.holds(),
                        (closure, law) -> network.calculus().expanded(inflow(closure, law, upwinding))));
    }

    /** What enters through a face for each unit of area, beyond what the face itself reckons from k and its law. */
    private Formula inflow(Closure closure, BoundaryLaw law, Upwinding upwinding) {
        Condition condition = law.condition();

        List<String> axes = problem.grid().axisNames();
        IntFunction<Formula> k = axis -> physics.conductivity().get(axis).formula();
        IntFunction<Formula> slope = axis -> new Jet(unknown.name(), axes.get(axis)).formula();
        Formula outflow = closure.outward(axis -> physics.flow().get(axis).formula());
        Formula beyond = closure.outward(remainder.flux()::get);
        Formula across = closure.outward(axis -> closure.normal(axis).times(k.apply(axis)));
        if (law.fixesValue()) {
            Formula arm = closure.outward(axis -> upwinding.acrossArm(closure, axis));
            // A joint between the face and its node takes its share of the arm's resistance.
            return unknown.contacts().isEmpty() || arm.isZero()
                    ? arm
                    : Upwinding.of(
                            "if(b > 0, a/(1 + b*c/d), a)",
                            arm,
                            Formula.variable(Trace.CONTACT),
                            across,
                            Formula.variable(Trace.DISTANCE));
        }
        if (condition.givesFlux()) {
            return halfCellCorrection(closure, law, beyond, across, outflow);
        }
        if (condition instanceof Condition.Stated) {
            Formula rise = Formula.variable(unknown.name()).minus(closure.atNode(unknown.name()));
            return beyond.plus(closure.outward(axis -> k.apply(axis).times(slope.apply(axis))))
                    .minus(outflow.times(rise));
        }
        // The face takes n·K∇u for (n·Kn) ∂u/∂n, which differs where the normal lies between unlike axes.
        boolean oblique = closure.side() == null
                && IntStream.range(0, axes.size()).mapToObj(k).distinct().count() > 1;
        Formula sideways =
                oblique ? closure.outward(axis -> k.apply(axis).minus(across).times(slope.apply(axis))) : ZERO;
        return law.absorbs() ? ZERO : beyond.plus(sideways);
    }

    /**
     * A law gives the whole flux, at the value of u on the face. The face finds that value as if k alone carried the flux
     * from its node, and this is what the law and the flow make of the difference.
     */
    private Formula halfCellCorrection(Closure closure, BoundaryLaw law, Formula beyond, Formula k, Formula outflow) {
        String field = unknown.name();
        if ((!law.formula().uses(field) && outflow.isZero())
                || (closure.side() != null && problem.grid().layout() == Layout.VERTEX)) {
            return ZERO;
        }
        if (k.isZero()) {
            return law.formula().minus(law.formula().with(field, closure.atNode(field)));
        }
        Formula film = law.formula()
                .derivative(field)
                .times(Formula.variable(Trace.DISTANCE))
                .negated();
        return Upwinding.of(
                "if(d > 0, a*(b + min(c, d))/max(d + b, d/2), 0)",
                beyond,
                film,
                outflow.times(Formula.variable(Trace.DISTANCE)),
                k);
    }
}
