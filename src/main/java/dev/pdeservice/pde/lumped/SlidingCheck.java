package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Lumps;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.operator.Discretisation;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A formula that jumps with a single number, as if(probe(p) < 20, 1000, 0) does, can hold that number at its threshold.
 * Adaptive steps then shrink to the size of the tolerance and stay there. This fails such a run early, with the cure.
 */
final class SlidingCheck {
    /** A jump slides if it is crossed so often without being left by more than {@link #NEAR} of its level's size. */
    private static final int CROSSINGS = 100;

    private static final double NEAR = 1e-2;

    private final List<Watched> jumps;

    private static final class Watched {
        final Formula jump;
        final PointFormula value;
        final PointFormula level;
        double size;
        double last = Double.NaN;
        int crossings;

        Watched(Formula jump) {
            this.jump = jump;
            this.value = jump.atPoints(List.of(Variables.TIME));
            this.level = jump.level().atPoints(List.of(Variables.TIME));
        }

        boolean slides(double time) {
            double[] now = {time};
            double distance = Math.abs(level.at(now));
            size = Math.max(size, distance);
            crossings = distance > NEAR * size ? 0 : crossings + (value.at(now) == last ? 0 : 1);
            last = value.at(now);
            return crossings > CROSSINGS;
        }
    }

    SlidingCheck(Discretisation system) {
        Lumps lumps = system.problem().lumps();
        Set<String> relays =
                lumps.switches().stream().map(each -> each.relay().name()).collect(Collectors.toSet());
        this.jumps = Stream.concat(
                        system.traits().formulas(),
                        lumps.scalars().stream()
                                .map(each ->
                                        system.registers().bind(each.residual().formula())))
                .flatMap(formula -> formula.switches().stream())
                .filter(jump -> jump.variables().equals(Set.of(Variables.TIME))
                        && jump.lumped().stream().anyMatch(number -> !relays.contains(number.name())))
                .distinct()
                .map(Watched::new)
                .toList();
    }

    void afterStep(double time) {
        for (Watched each : jumps) {
            if (each.slides(time)) {
                throw new SolveFailedException(
                        SolveFailedException.Code.NOT_CONVERGED,
                        "At t = " + Figures.brief(time) + " a formula keeps jumping back and forth at " + each.jump
                                + ", and the steps cannot grow. Give it as a switch with a gap between 'on' and 'off', or smooth the jump with tanh.");
            }
        }
    }
}
