package dev.pdeservice.pde.stability;

import dev.pdeservice.pde.compile.RowValue;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.kernel.Extremes;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import dev.pdeservice.pde.operator.pass.RowPass;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.Ranges;
import dev.pdeservice.pde.system.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The {@link StabilityBounds} of a system in whose Jacobian nothing changes but the slopes of local sources. */
final class Reactions {
    private final Discretisation system;
    private final Variables variables;
    private final int size;
    private final List<FixedPart> fixed;
    private final double drift;

    /** For each source, its derivative by each unknown. */
    private final List<List<PointFormula>> slopes;

    /** Of each source's slope by each unknown, over the mass; and after those, of each unknown's rate of decay. */
    private final Ranges ranges;

    private final RowPass pass;

    /**
     * What stays the same in one unknown's discs. All of it is zero at nodes that are not free.
     *
     * @param decay each node's rate of decay without the source
     * @param mostPerCapacity the largest volume over mass, by which a slope of the source's formula becomes a rate
     */
    private record FixedPart(Field perMass, Field decay, double fastestDecay, double mostPerCapacity) {}

    static boolean aloneMoveBounds(Discretisation system) {
        return system.traits().all(Physics.Order.FIRST)
                && system.traits().fed().isEmpty()
                && system.operators().stream().allMatch(Operator::onlySourceMovesJacobian);
    }

    Reactions(Discretisation system, State start) {
        this.system = system;
        this.variables = Variables.of(system.problem());
        this.size = system.operators().size();
        this.fixed = system.operators().stream()
                .map(operator -> fixedPart(operator, start))
                .toList();
        this.drift =
                system.traits().hasDrift() ? StabilityBounds.of(system, start).drift() : 0;
        this.slopes = system.operators().stream()
                .map(operator -> operator.physics().source().formula())
                .map(source -> variables.unknowns().stream()
                        .map(name -> source.derivative(name).atPoints(variables.all()))
                        .toList())
                .toList();
        this.ranges = new Ranges(size * (size + 1), system.team());
        this.pass = new RowPass(system.pool(), 4 * size, this::describe);
    }

    private FixedPart fixedPart(Operator operator, State start) {
        Team team = system.team();
        Field mass = operator.inertia().mass().field(start.time(), start.values());
        Field free = operator.geometry().free();
        Field volume = operator.geometry().volume();
        Field perMass = Rows.derived(
                List.of(mass, free),
                team,
                (member, row, into) -> Arrays.setAll(into, i -> free.row(row)[i] == 0 ? 0 : 1 / mass.row(row)[i]));
        Stencil rest = operator.jacobianWithoutSource().at(start.time(), start.values());
        Field decay = Rows.shared(
                system.shape(), team, (member, row, into) -> Discs.decays(rest, perMass.row(row), row, into));
        return new FixedPart(
                perMass,
                decay,
                Rows.largest(system.shape(), team, (member, row) -> Extremes.CHOSEN.greatest(decay.row(row), 0, 1)),
                Rows.largest(
                        List.of(perMass, volume),
                        team,
                        (member, row) -> IntStream.range(0, system.shape().nx())
                                .mapToDouble(i -> perMass.row(row)[i] * volume.row(row)[i])
                                .max()
                                .orElse(0)));
    }

    private void describe(PassBuilder builder) {
        for (Operator operator : system.operators()) {
            int of = operator.index();
            RowValue perMass = builder.coefficient(fixed.get(of).perMass, false, 0, 0);
            for (int by = 0; by < size; by++) {
                if (by == of || driveEachOther(of, by)) {
                    RowValue rate = operator.source().slope(by).in(builder).times(perMass);
                    builder.observe(rate, ranges.of(of * size + by));
                    if (by == of) {
                        RowValue decay = builder.coefficient(fixed.get(of).decay, false, 0, 0);
                        builder.observe(decay.minus(rate), ranges.of(size * size + of));
                    }
                }
            }
        }
    }

    private boolean driveEachOther(int one, int other) {
        return one != other
                && system.traits().couples(one, other)
                && system.traits().couples(other, one);
    }

    /** What {@link StabilityBounds#of} gives, to round-off; with a flow, the discs of the rows may make it more. */
    StabilityBounds bounds(State state) {
        pass.run(state.time(), state.values());
        return combine(ranges::get, of -> ranges.get(size * size + of).high());
    }

    /** No lower than the bounds of any state whose unknowns and time lie within these extents. */
    StabilityBounds boundsOver(List<Extent> unknowns, Extent times) {
        List<Extent> box = new ArrayList<>();
        system.problem().grid().axes().forEach(axis -> box.add(new Extent(axis.from(), axis.to())));
        box.add(times);
        box.addAll(unknowns);
        double[] low = Arrays.copyOf(
                box.stream().mapToDouble(Extent::low).toArray(), variables.all().size());
        double[] high = Arrays.copyOf(box.stream().mapToDouble(Extent::high).toArray(), low.length);
        IntFunction<Extent> rates = pair -> {
            Interval slope = slopes.get(pair / size).get(pair % size).over(low, high);
            double scale = fixed.get(pair / size).mostPerCapacity;
            // Zero is always among them: it is the rate at a held node, and wherever a slope has no value.
            return new Extent(scale * Math.min(slope.low(), 0), scale * Math.max(slope.high(), 0));
        };
        return combine(
                rates,
                of -> fixed.get(of).fastestDecay - rates.apply(of * size + of).low());
    }

    /** Couplings count as in {@link StabilityBounds}. Nothing here is a wave, so what restores one is left out. */
    private StabilityBounds combine(IntFunction<Extent> rates, IntToDoubleFunction ownDecay) {
        double[][] decays = new double[size][size];
        double growth = 0;
        for (int of = 0; of < size; of++) {
            decays[of][of] = Math.max(0, ownDecay.applyAsDouble(of));
            for (int by = 0; by < size; by++) {
                if (driveEachOther(of, by)) {
                    decays[of][by] = rates.apply(of * size + by).magnitude();
                }
            }
            growth = Math.max(growth, rates.apply(of * size + of).high());
        }
        return new StabilityBounds(StabilityBounds.together(decays), growth, drift, 0);
    }
}
