package dev.pdeservice.pde.operator;

import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.model.Equation;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.operator.boundary.BoundaryLaw;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import dev.pdeservice.pde.operator.pass.RowPool;
import dev.pdeservice.pde.operator.pass.RowTask;
import dev.pdeservice.pde.operator.sampling.Medium;
import dev.pdeservice.pde.operator.term.Faces;
import dev.pdeservice.pde.operator.term.Flows;
import dev.pdeservice.pde.operator.term.Inertia;
import dev.pdeservice.pde.operator.term.RemainderTerm;
import dev.pdeservice.pde.operator.term.Source;
import dev.pdeservice.pde.operator.term.Term;
import dev.pdeservice.pde.operator.term.Transport;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * F(t, u) of one unknown: the rate at which heat enters each node's volume. It is the sum of the unknown's terms and of
 * what passes its boundary faces. For one solve at a time.
 */
public final class Operator {
    private final int index;
    private final Unknown unknown;
    private final Medium medium;
    private final Geometry geometry;
    private final List<Term.Definition> definitions;
    private final List<Term> terms;
    private final Faces faces;
    private final Inertia inertia;
    private final @Nullable RateTerms rateTerms;
    private final RowPool pool;
    private final double[] gained;

    Operator(
            Problem problem,
            int index,
            List<Term.Definition> definitions,
            Medium medium,
            Geometry geometry,
            RowPool pool) {
        this.index = index;
        this.unknown = problem.unknowns().get(index);
        this.medium = medium;
        this.geometry = geometry;
        this.definitions = definitions;
        this.terms = definitions.stream().map(each -> each.on(medium, geometry)).toList();
        for (int later = 1; later < terms.size(); later++) {
            terms.subList(0, later).forEach(terms.get(later)::join);
        }
        this.faces = new Faces(
                medium,
                geometry,
                index,
                problem.method().advection(),
                terms(RemainderTerm.class).toList());
        this.inertia = new Inertia(medium, geometry, faces, index);
        this.rateTerms = RateTerms.of(problem, index, medium.team);
        this.pool = pool;
        this.gained = new double[medium.mesh.shape().rows()];
    }

    public int index() {
        return index;
    }

    public Unknown unknown() {
        return unknown;
    }

    /** Whether it is heat or diffusion, whose steady state may or may not last. */
    public boolean evolves() {
        return unknown.equation() instanceof Equation.Heat || physics().order() == Physics.Order.FIRST;
    }

    public Physics physics() {
        return medium.physics;
    }

    public Geometry geometry() {
        return geometry;
    }

    public Inertia inertia() {
        return inertia;
    }

    /** Null unless it is a wave that has some. */
    public @Nullable RateTerms rateTerms() {
        return rateTerms;
    }

    public Source source() {
        return term(Source.class);
    }

    /** What diffusion and flow pass along links, without the boundary or any other term. */
    public Stencil links(double time, Values values) {
        return term(Transport.class).at(time, values);
    }

    /** Its terms of one kind. */
    public <T extends Term> Stream<T> terms(Class<T> kind) {
        return terms.stream().filter(kind::isInstance).map(kind::cast);
    }

    /** The {@link #links} with which the rate was last evaluated. */
    Stencil lastLinks() {
        return term(Transport.class).current();
    }

    private <T extends Term> T term(Class<T> kind) {
        for (Term term : terms) {
            if (kind.isInstance(term)) {
                return kind.cast(term);
            }
        }
        throw new IllegalStateException("Every equation has a " + kind.getSimpleName() + ", if only a zero one.");
    }

    /** The shares in the Jacobian of the terms that read an unknown. */
    List<Term.Derivative> derivatives(int by, Predicate<Term> counts) {
        return IntStream.range(0, terms.size())
                .filter(n -> definitions.get(n).reach(by) != Term.Reach.NONE && counts.test(terms.get(n)))
                .mapToObj(n -> terms.get(n).derivative(by))
                .toList();
    }

    /** Whether all that changes in its rows of the Jacobian is the slope of a source that reads no gradient. */
    public boolean onlySourceMovesJacobian() {
        Variables variables = medium.variables;
        String own = unknown.name();
        List<String> others =
                variables.state().stream().filter(name -> !name.equals(own)).toList();
        return physics().inertia().noneMatch(variables::changes)
                && definitions.stream()
                        .allMatch(each -> each instanceof Source.Of
                                ? IntStream.range(0, variables.unknowns().size())
                                        .allMatch(by -> each.reach(by).compareTo(Term.Reach.NODE) <= 0)
                                : each.hasFixedDerivative())
                && medium.body
                        .laws()
                        .map(BoundaryLaw::formula)
                        .noneMatch(law -> law.usesAny(others) || variables.changes(law.derivative(own)));
    }

    /** Its own block of the Jacobian, less the source's share. */
    public Jacobian jacobianWithoutSource() {
        return new Jacobian(this, index, Term.Reach.NEIGHBOURS, term -> !(term instanceof Source));
    }

    /** Its own block of the Jacobian, less what passes along links. */
    public Jacobian jacobianWithoutTransport() {
        return new Jacobian(this, index, Term.Reach.NEIGHBOURS, term -> !(term instanceof Transport));
    }

    public Flows noFlows() {
        return new Flows(unknown.boundaries().size());
    }

    public Medium medium() {
        return medium;
    }

    public Faces faces() {
        return faces;
    }

    /** Whether {@link #hold} has anything to do after the first time. */
    public boolean heldValuesChange() {
        return faces.change();
    }

    /** Sets the nodes that are not free to what their conditions say. */
    public void hold(double time, Fields values) {
        Field u = values.get(index);
        medium.team.forRanges(u.shape().rows(), 100, (member, from, to) -> {
            for (int row = from; row < to; row++) {
                faces.holdRow(member, row, time, values, u.row(row));
            }
        });
        faces.follow(time, values);
    }

    /**
     * Evaluates F of this unknown alone, and the flows that make it up. It builds a pass for the purpose, so whoever
     * asks often keeps {@link Rates}.
     *
     * @param into null if only the flows are wanted
     */
    public void rate(double time, Fields values, @Nullable Field into, Flows flows) {
        new Rates(List.of(this), true, (pass, rates) -> {
                    if (into != null) {
                        pass.store(rates.get(0), () -> into);
                    }
                })
                .evaluate(time, values, List.of(flows));
    }

    RowPool pool() {
        return pool;
    }

    void prepare(double time, Values values) {
        for (int n = 0; n < terms.size(); n++) {
            terms.get(n).prepare(time, values);
        }
    }

    RowValue sumOfTerms(PassBuilder pass, boolean tally) {
        RowValue sum = pass.constant(0);
        for (Term term : terms) {
            sum = term.addTo(sum, pass, tally);
        }
        return sum;
    }

    /** Whether {@link #closing} has anything to do. */
    boolean needsClosing(boolean tally) {
        return faces.takePart() || (tally && inertia.needsTracking());
    }

    /** Makes F of a row of the terms' sum: adds what passes the faces, and clears the nodes that they hold. */
    RowTask closing(boolean tally) {
        boolean tracked = tally && inertia.needsTracking();
        return (member, row, time, values, rates) -> {
            faces.addTo(member, row, time, values, rates);
            faces.settle(row, rates);
            if (tracked) {
                gained[row] = Arrays.stream(rates).sum();
            }
        };
    }

    void sumFlows(double time, Fields values, Flows flows) {
        flows.clear();
        faces.addFlows(flows, lastLinks(), values);
        terms.forEach(term -> term.addFlows(flows));
        if (inertia.needsTracking()) {
            Arrays.stream(gained).forEach(flows::addStored);
            for (int n = 0; n < faces.size(); n++) {
                double unseen = inertia.unseenInflow(n, time, values);
                flows.addStored(unseen);
                flows.addInflow(faces.get(n).law().boundary(), unseen);
            }
        }
    }
}
