package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.model.Reading;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.sampling.Medium;
import dev.pdeservice.pde.operator.sampling.Sampler;
import dev.pdeservice.pde.system.State;
import java.util.Arrays;

/** The integral or the mean of a formula over a region. Where the region ends within a node's volume, that part counts. */
final class VolumeMeter implements Meter {
    private final Team team;
    private final Field weight;
    private final Sampler integrand;
    private final Scratch<double[]> scratch;
    private final double[] rowVolumes;
    private final double divisor;

    /** @param region a condition on the axes */
    VolumeMeter(Operator operator, Reading reading, Formula of, Formula region) {
        Medium medium = operator.medium();
        this.team = medium.team;
        this.weight = operator.geometry().weight();
        this.integrand = medium.averaged(Formula.choose(region, of, Formula.constant(0)));
        this.scratch = Scratch.ofRows(team, weight.shape());
        Sampler share = medium.averaged(region);
        Values none = Values.zero(weight.shape());
        this.rowVolumes = Rows.measure(weight.shape(), team, (member, row) -> sum(share, member, row, 0, none))
                .toArray();
        double volume = Arrays.stream(rowVolumes).sum();
        if (volume == 0) {
            throw Meters.nowhere(reading);
        }
        this.divisor = reading.kind() == Reading.Kind.MEAN ? volume : 1;
    }

    @Override
    public double read(double time, State state) {
        return Rows.measure(
                                weight.shape(),
                                team,
                                (member, row) ->
                                        rowVolumes[row] == 0 ? 0 : sum(integrand, member, row, time, state.values()))
                        .sum()
                / divisor;
    }

    private double sum(Sampler sampler, int member, int row, double time, Values values) {
        double[] entries = scratch.of(member);
        double[] weights = weight.row(row);
        sampler.fill(member, row, time, values, entries);
        double sum = Sums.dot(weights, entries);
        if (!Double.isNaN(sum)) {
            return sum;
        }
        // The formula need not have a value outside the body.
        Arrays.setAll(entries, i -> weights[i] == 0 ? 0 : entries[i]);
        return Sums.dot(weights, entries);
    }
}
