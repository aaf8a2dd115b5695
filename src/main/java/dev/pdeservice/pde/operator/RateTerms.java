package dev.pdeservice.pde.operator;

import dev.pdeservice.pde.calculus.StandardForm;
import dev.pdeservice.pde.equation.Remainders;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.Equation;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.operator.boundary.BoundaryType;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A wave's terms in the slopes of its rate, such as u_xt on a moving string or u_xxt in a viscous rod. Together they are
 * ∂G/∂t, where G(u) is the diffusion and flow of an equation of its own, under the wave's conditions. So
 *
 * <pre>∂(M u_t − G)/∂t = F − D u_t</pre>
 *
 * which needs no rate on the boundary, and holds across a jump in its values.
 */
public final class RateTerms {
    private static final Method CENTRAL = new Method(
            Method.Scheme.AUTO,
            null,
            Method.Solver.AUTO,
            null,
            null,
            null,
            null,
            Method.Neumann.GHOST,
            Method.Advection.CENTRAL,
            false);

    private final int unknown;
    private final Discretisation own;
    private final Field result;
    private final Rates rates;
    private @Nullable Stencil matrix;

    private RateTerms(Problem problem, int unknown, StandardForm form, Team team) {
        Unknown wave = problem.unknowns().get(unknown);
        Unknown inner = new Unknown(
                wave.name(),
                wave.pointer(),
                new Equation.Text(conducting(form), "", wave.pointer() + "/equation"),
                List.of(),
                wave.initial(),
                null,
                wave.boundaries().stream().map(RateTerms::inner).toList(),
                null);
        Problem alone = new Problem(
                problem.grid(), problem.cutouts(), List.of(inner), problem.time(), problem.output(), CENTRAL, null);
        this.unknown = unknown;
        this.own = new Discretisation(alone, new ProblemTraits(alone), team);
        this.result = own.zeros().get(0);
        this.rates = new Rates(own.operators(), false, (pass, forces) -> pass.store(forces.get(0), () -> result));
    }

    /** A face finds its value from a given slope by way of k, so a flow alone gets a k that is too small to conduct. */
    private static StandardForm conducting(StandardForm form) {
        return form.withConductivity(form.conductivity().stream()
                .map(k -> k.isZero() ? Formula.constant(1e-100) : k)
                .toList());
    }

    /** Null if the unknown has none. */
    static @Nullable RateTerms of(Problem problem, int unknown, Team team) {
        StandardForm form = Remainders.rateTerms(problem.unknowns().get(unknown));
        return form == null ? null : new RateTerms(problem, unknown, form, team);
    }

    /** A condition on the flux gives the whole of it to F, and leaves none to G. */
    private static Boundary inner(Boundary boundary) {
        return new Boundary(
                boundary.name(),
                boundary.segments().stream()
                        .map(segment -> new Boundary.Segment(segment.where(), inner(segment.condition())))
                        .toList());
    }

    private static Condition inner(Condition condition) {
        if (condition instanceof Condition.Stated stated) {
            return stated.value() == null ? new Condition.Insulated() : new Condition.Dirichlet(stated.value());
        }
        return condition.givesFlux() ? new Condition.Insulated() : condition;
    }

    /** Whether G is linear under an unknown's conditions, and has the same nodes as the unknown. */
    public static boolean suit(Problem problem, Unknown wave) {
        List<String> state = Variables.of(problem).state();
        return wave.boundaries().stream()
                .allMatch(boundary -> boundary.segments().stream()
                        .map(Boundary.Segment::condition)
                        .allMatch(condition -> {
                            boolean cut = problem.cutouts().stream()
                                    .anyMatch(each -> each.name().equals(boundary.name()));
                            if (condition instanceof Condition.Stated) {
                                return Remainders.order(wave) > 2;
                            }
                            BoundaryType type = BoundaryType.of(condition);
                            return condition.givesFlux()
                                    ? !(cut && type.feelsLevel(wave.name()))
                                    : !(condition instanceof Condition.Absorbing)
                                            && type.quantities().stream()
                                                    .noneMatch(each ->
                                                            each.formula().usesAny(state));
                        }));
    }

    /** G, which is zero at nodes that are not free. The next call overwrites it. */
    public Field at(double time, Fields values) {
        rates.evaluate(time, new Fields(List.of(values.get(unknown))));
        return result;
    }

    /** Another matrix plus a multiple of −∂G/∂u. */
    public Stencil addedTo(Stencil other, double factor, double time) {
        if (matrix == null) {
            matrix = own.jacobians().get(0).at(time, own.zeros());
        }
        List<Field> forward = sum(other.forward(), factor, matrix.forward());
        return new Stencil(
                FieldMath.sum(other.excess(), factor, matrix.excess(), own.team()),
                forward,
                other.isSymmetric() && matrix.isSymmetric()
                        ? forward
                        : sum(other.backward(), factor, matrix.backward()),
                other.far());
    }

    private List<Field> sum(List<Field> first, double factor, List<Field> second) {
        return IntStream.range(0, first.size())
                .mapToObj(axis -> FieldMath.sum(first.get(axis), factor, second.get(axis), own.team()))
                .toList();
    }
}
