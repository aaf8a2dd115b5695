package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.equation.Regularisation;
import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.sampling.Sampler;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Roots such as u^1.5 are continued past zero so that a scheme may dip there (see {@link Regularisation}). This fails a run
 * that goes further than a dip, since its formulas as given then have no value.
 */
final class RangeCheck {
    /** How far past the end of a formula's range a field may go, as a share of the values that it has covered. */
    private static final double DIP = 1e-3;

    private final Discretisation system;
    private final List<Watched> watched = new ArrayList<>();
    private final Extent[] covered;
    private final Scratch<double[]> scratch;

    private record Watched(Operator operator, SourcedFormula formula, Sampler sampler) {}

    RangeCheck(Discretisation system) {
        this.system = system;
        this.covered = new Extent[system.operators().size()];
        this.scratch = Scratch.ofRows(system.team(), system.shape());
        Arrays.fill(covered, Extent.EMPTY);
        Regularisation regularisation = new Regularisation(system.problem());
        for (Operator operator : system.operators()) {
            for (SourcedFormula each : regularisation.continued(operator.unknown())) {
                watched.add(new Watched(operator, each, operator.medium().pointwise(each.formula())));
            }
        }
    }

    void check(State state) {
        if (watched.isEmpty()) {
            return;
        }
        Arrays.setAll(covered, unknown -> covered[unknown].union(state.range(unknown, system.team())));
        for (Watched each : watched) {
            system.team().forRanges(system.shape().rows(), 20L * system.shape().nx(), (member, from, to) -> {
                for (int row = from; row < to; row++) {
                    check(each, member, row, state);
                }
            });
        }
    }

    private void check(Watched each, int member, int row, State state) {
        double[] values = scratch.of(member);
        double[] free = each.operator.geometry().free().row(row);
        Variables variables = each.operator.medium().variables;
        each.sampler.fill(member, row, state.time(), state.values(), values);
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])
                    && free[i] != 0
                    && !hasValueNear(each, member, i, 1)
                    && !hasValueNear(each, member, i, -1)) {
                throw each.formula.failure(values[i], variables.all(), each.sampler.arguments(member, i));
            }
        }
    }

    private boolean hasValueNear(Watched each, int member, int column, int side) {
        double[] arguments = each.sampler.arguments(member, column);
        for (int unknown = 0; unknown < covered.length; unknown++) {
            arguments[each.operator.medium().variables.slot(unknown)] +=
                    side * (DIP * covered[unknown].range() + Double.MIN_NORMAL);
        }
        return !Double.isNaN(each.sampler.at(arguments));
    }
}
