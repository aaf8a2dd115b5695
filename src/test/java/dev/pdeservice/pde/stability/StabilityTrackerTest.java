package dev.pdeservice.pde.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.scheme.Trial;
import dev.pdeservice.pde.system.State;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StabilityTrackerTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "equation: {type: diffusion, diffusivity: '0.01*(1 + x)', source: 'u - (1 + t*y)*u^3'}, initial: 0,"
                        + " boundaries: {xMin: {type: dirichlet, value: 1}, others: {type: insulated}}",
                "equation: {type: diffusion, diffusivity: 0.01, source: 'if(x < 0.42, -u^3, sqrt(u)*u^2)'}, initial: 0,"
                        + " boundaries: {others: {type: convection, coefficient: 3, ambient: 1}}",
                "fields: {a: {equation: {type: diffusion, diffusivity: 0.02, source: '1 - a*b^2'}, initial: 0,"
                        + " boundaries: {others: {type: periodic}}}, b: {equation: {type: diffusion, diffusivity: 0.01,"
                        + " source: 'a*b^2 - b'}, initial: 0, boundaries: {others: {type: periodic}}}}"
            })
    void itFollowsTheAssembledJacobianAndProvesOnlyWhatIsTrue(String keys) {
        Discretisation system = discretise(keys);
        State state = State.initial(system);
        double limit = 4 * StabilityBounds.of(system, state).decay();
        StabilityTracker tracker = new StabilityTracker(system, state, bounds -> bounds.decay() <= limit);
        Random random = new Random(3);
        int proved = 0;
        int unstable = 0;
        for (int step = 0; step < 100; step++) {
            double size = 0.03 * Math.pow(1.07, step);
            state.values()
                    .list()
                    .forEach(field -> Rows.update(
                            field,
                            system.team(),
                            (member, row, into) -> Arrays.setAll(into, i -> size * (random.nextDouble() - 0.2))));
            state.arriveAt(step / 100.0);
            StabilityBounds assembled = StabilityBounds.of(system, state);

            assertThat(tracker.bounds(state).decay()).isCloseTo(assembled.decay(), withinPercentage(1e-11));
            assertThat(tracker.bounds(state).growth()).isCloseTo(assembled.growth(), withinPercentage(1e-11));
            if (tracker.provesStable(state)) {
                assertThat(assembled.decay()).isLessThanOrEqualTo(limit);
                proved++;
            }
            unstable += assembled.decay() > limit ? 1 : 0;
        }
        assertThat(unstable).isPositive();
        assertThat(proved).isGreaterThan(30);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "equation: {type: diffusion, diffusivity: '1 + u^2'}, boundaries: {others: {type: insulated}}",
                "equation: {type: diffusion, diffusivity: 1, source: 'u*u_x'}, boundaries: {others: {type: insulated}}",
                "equation: {type: diffusion, diffusivity: 1}, boundaries: {others: {type: flux, inflow: '-u^4'}}",
                "equation: {type: diffusion, diffusivity: 1}, boundaries: {others: {type: convection, coefficient: 't', ambient: 1}}"
            })
    void whereMoreThanReactionsMoveTheBoundsItAssemblesTheJacobian(String keys) {
        Discretisation system = discretise(keys + ", initial: 1");
        State state = State.initial(system);
        StabilityTracker tracker = new StabilityTracker(system, state, bounds -> true);
        state.values().get(0).fill(30);
        state.arriveAt(1);

        assertThat(tracker.provesStable(state)).isFalse();
        assertThat(tracker.bounds(state)).isEqualTo(StabilityBounds.of(system, state));
    }

    @ParameterizedTest
    @CsvSource({"-u^3, 0.0001, 32", "-u^3, 0.02, 1", "-t*u^3, 0.0001, 1"})
    void stepsGoUnwatchedOnlyWhileTheRangesCreepAndNoDataMove(String source, double pace, int expected) {
        Discretisation system = discretise("equation: {type: diffusion, diffusivity: 1, source: '" + source
                + "'}, boundaries: {others: {type: insulated}}, initial: 0");
        State state = State.initial(system);
        StabilityTracker tracker = new StabilityTracker(system, state, bounds -> true);
        int most = 0;
        for (int step = 0, trusted = 0; step < 200; step += trusted) {
            // The box reaches 0.125 past a range of 1, and a run may go a quarter of that way.
            state.values().get(0).fill(0.9 * pace * step);
            state.values().get(0).row(0)[0]++;
            state.arriveAt(step * 1e-3);
            tracker.provesStable(state);
            trusted = tracker.trustedSteps(state, 1e-3);
            most = Math.max(most, trusted);
        }
        assertThat(most).isEqualTo(expected);
    }

    private static Discretisation discretise(String keys) {
        Problem problem =
                Trial.problem("domain: {x: {to: 1, intervals: 10}, y: {to: 1, intervals: 7}}, time: {end: 1}, " + keys);
        return new Discretisation(problem, new ProblemTraits(problem), Team.alone());
    }
}
