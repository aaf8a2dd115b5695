package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.model.Method;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the advection of a spec means for one equation. It is decided from the formulas and not from the spacing, so that
 * all the grids of an accuracy study share one scheme.
 */
public final class AdvectionChoice {
    /**
     * The Peclet number of the whole body, |C v| L/k, up to which a flow is gentle. The diffusion that fitting adds is
     * then no larger than the grid's other errors, so it is left in and the equations stay linear.
     */
    private static final double GENTLE = 10;

    private AdvectionChoice() {}

    static LinkScheme links(Problem problem, Physics physics) {
        return switch (problem.method().advection()) {
            case CENTRAL -> LinkScheme.CENTRAL;
            case UPWIND -> LinkScheme.UPWIND;
            case AUTO -> staysLinear(problem) && isStrong(problem, physics) ? LinkScheme.HYBRID : LinkScheme.FITTED;
        };
    }

    /** Whether {@link Antidiffusion} takes back the diffusion that the links add. */
    static boolean isCorrected(Problem problem, Physics physics) {
        return problem.method().advection() == Method.Advection.AUTO
                && !staysLinear(problem)
                && isStrong(problem, physics);
    }

    /** The sweeps of ADI and of Liebmann's method have no room for a limiter. */
    private static boolean staysLinear(Problem problem) {
        return problem.method().scheme() == Method.Scheme.ADI
                || problem.method().solver() == Method.Solver.LIEBMANN;
    }

    /**
     * Moves a strong flow that is written as a source, such as −u·u_x, to where flows belong. A factor that reads a
     * gradient, or has a pole in the body as in u_x/x, stays in the source and is differenced centrally. So does any
     * under a named scheme, whose digits and stability limit are the textbook's.
     */
    public static Physics withSourcesAsFlows(Problem problem, int unknown, Physics physics) {
        Variables variables = Variables.of(problem);
        List<String> own = variables.gradients(unknown);
        Formula source = physics.source().formula();
        if (!source.usesAny(own)
                || physics.order() == Physics.Order.SECOND
                || problem.method().scheme() != Method.Scheme.AUTO) {
            return physics;
        }
        List<String> gradients = variables
                .state()
                .subList(variables.unknowns().size(), variables.state().size());
        List<SourcedFormula> flow = new ArrayList<>(physics.flow());
        for (int axis = 0; axis < own.size(); axis++) {
            String slope = own.get(axis);
            Formula factor = source.derivative(slope);
            if (!factor.isZero()
                    && !factor.usesAny(gradients)
                    && source.switches().stream().noneMatch(each -> each.uses(slope))
                    && Double.isFinite(largest(problem, factor, new Interval(Math.E, Math.E)))) {
                flow.set(axis, flow.get(axis).minus(physics.source().as(factor)));
                source = source.with(slope, Formula.constant(0));
            }
        }
        Physics moved = new Physics(
                physics.order(),
                physics.conductivity(),
                physics.capacity(),
                List.copyOf(flow),
                physics.source().as(source),
                physics.damping(),
                physics.amount());
        return isCorrected(problem, moved) ? moved : physics;
    }

    /** Whether the formulas fail to show that the flow is gentle, whatever the unknowns. */
    private static boolean isStrong(Problem problem, Physics physics) {
        return IntStream.range(0, physics.flow().size()).anyMatch(axis -> {
            Formula flow = physics.flow().get(axis).formula();
            return !flow.isZero()
                    && !isGentle(
                            problem,
                            axis,
                            flow,
                            physics.conductivity().get(axis).formula());
        });
    }

    static boolean isGentle(Problem problem, int axis, Formula flow, Formula k) {
        Axis along = problem.grid().axes().get(axis);
        Interval any = new Interval(-Double.MAX_VALUE, Double.MAX_VALUE);
        Formula ratio = flow.dividedBy(k);
        // Nothing bounds what a scalar, a switch or a reading will become.
        return ratio.lumped().isEmpty()
                && largest(problem, ratio, any) * (along.to() - along.from()) <= GENTLE * (1 + 1e-9);
    }

    /** A bound on a formula's magnitude over the body and the run, with the unknowns in an interval. */
    private static double largest(Problem problem, Formula formula, Interval unknowns) {
        List<String> names = Variables.of(problem).all();
        List<Axis> axes = problem.grid().axes();
        double[] low = new double[names.size()];
        double[] high = new double[names.size()];
        Arrays.setAll(low, slot -> slot < axes.size() ? axes.get(slot).from() : unknowns.low());
        Arrays.setAll(high, slot -> slot < axes.size() ? axes.get(slot).to() : unknowns.high());
        TimeSpan span = problem.time();
        low[axes.size()] = span == null ? 0 : span.start();
        high[axes.size()] = span == null ? 0 : span.end();
        Interval bounds = formula.atPoints(names).over(low, high);
        return Math.max(Math.abs(bounds.low()), Math.abs(bounds.high()));
    }
}
