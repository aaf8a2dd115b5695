package dev.pdeservice.pde.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.Teams;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.ProblemTraits;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.Slope;
import dev.pdeservice.pde.system.State;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplicitStepTest {
    private static final double STEP = 1e-4;

    private static final String PLATE =
            "domain: {x: {to: 1, intervals: 21}, y: {to: 1, intervals: 13}}, time: {end: 1}, ";

    /** The textbook's loop, on whole fields. */
    private static Stepper stageByStage(DiscreteSystem system, Tableau tableau) {
        return (state, steps, taps) -> {
            for (int step = 0; step < steps.count(); step++) {
                List<Slope> slopes = new ArrayList<>();
                State stage = system.newState(0);
                for (int index = 0; index < tableau.stages(); index++) {
                    stage.copyFrom(state);
                    for (int n = 0; n < index; n++) {
                        for (int unknown = 0; unknown < system.size(); unknown++) {
                            Field slope = slopes.get(n).fields().get(unknown).get(0);
                            FieldMath.addTo(
                                    stage.values().get(unknown),
                                    steps.size() * tableau.row(index)[n],
                                    slope,
                                    system.team());
                        }
                    }
                    double time = state.time() + tableau.fraction(index) * steps.size();
                    system.hold(time, stage.values());
                    slopes.add(system.newSlope());
                    system.slope(time, stage, slopes.get(index));
                }
                for (int index = 0; index < tableau.stages(); index++) {
                    slopes.get(index).book(steps.size() * tableau.weight(index), state);
                }
                state.values().copyFrom(stage.values());
                state.arriveAt(steps.time(step + 1));
                taps.record(step, state.values());
            }
        };
    }

    private static Function<Discretisation, Stepper> fused(Tableau tableau) {
        return space -> new RungeKutta(new DiscreteSystem(space), size -> tableau, () -> null, false);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "equation: {type: diffusion, diffusivity: 1, source: 'u - u^3 + x*sin(y - t)'}, initial: 'x*y',"
                        + " boundaries: {others: {type: insulated}}",
                "equation: {type: diffusion, diffusivity: '1 + u^2', velocity: {x: 3, y: x}, source: 'u_x*u_y'}, initial: 'x*y',"
                        + " boundaries: {xMin: {type: dirichlet, value: 'y*t'}, others: {type: flux, inflow: 2}}",
                "equation: {type: diffusion, diffusivity: 1, source: 'u/sqrt(x)'}, initial: 1,"
                        + " boundaries: {others: {type: dirichlet, value: 1}}",
                "fields: {a: {equation: {type: diffusion, diffusivity: 1, source: '1 - a*b^2'}, initial: 'x',"
                        + " boundaries: {others: {type: periodic}}}, b: {equation: {type: diffusion, diffusivity: 0.5,"
                        + " source: 'if(x < 0.4, a*b^2, -b)'}, initial: 'y', boundaries: {others: {type: periodic}}}}"
            })
    void fusedStagesGiveTheValuesAndFlowsOfSeparateOnes(String keys) {
        Problem problem = Trial.problem(PLATE + keys);
        for (Tableau tableau : List.of(Tableau.FORWARD_EULER, Tableau.RK4, Tableau.DORMAND_PRINCE)) {
            Trial expected =
                    Trial.of(problem, space -> stageByStage(new DiscreteSystem(space), tableau), STEP, 1, 3, 2);
            Trial actual = Trial.of(problem, fused(tableau), STEP, 1, 3, 2);

            assertThat(Trial.difference(actual.values(), expected.values())).isLessThan(1e-14);
            assertThat(Trial.difference(actual.history(), expected.history())).isLessThan(1e-14);
            assertThat(Trial.difference(actual.flows(), expected.flows())).isLessThan(1e-12);
        }
    }

    @Test
    void aFusedSourceThatLosesItsValueIsReportedWithItsPlace() {
        Problem problem = Trial.problem(PLATE
                + "equation: {type: diffusion, diffusivity: 1, source: 'u*sqrt(0.00025 - t*x)'}, initial: 1,"
                + " boundaries: {others: {type: insulated}}");

        assertThatThrownBy(() -> Trial.of(problem, fused(Tableau.FORWARD_EULER), STEP, 1, 5))
                .isInstanceOf(SolveFailedException.class)
                .hasMessageContaining("x = ");
    }

    @Test
    void aStepKnowsTheRangeOfItsResultOnAnyNumberOfThreads() {
        Problem problem =
                Trial.problem("domain: {x: {to: 1, intervals: 98}, y: {to: 1, intervals: 98}}, time: {end: 1},"
                        + " equation: {type: diffusion, diffusivity: 1e-300, source: 'u^2'}, initial: 'x - 2*y',"
                        + " boundaries: {others: {type: insulated}}");
        for (int threads : new int[] {1, 3}) {
            try (Team team = Teams.of(threads)) {
                Discretisation space = new Discretisation(problem, new ProblemTraits(problem), team);
                State state = State.initial(space);
                fused(Tableau.FORWARD_EULER).apply(space).advance(state, Steps.one(0, 0.1), Taps.NONE);

                assertThat(state.range(0, team).low()).isCloseTo(-2 + 0.4, within(1e-14));
                assertThat(state.range(0, team).high()).isCloseTo(1 + 0.1, within(1e-14));
            }
        }
    }

    @Test
    void longStepsPassOverNodesWithNoMass() {
        Problem problem = Trial.problem(
                "domain: {x: {to: 1, intervals: 12}, y: {to: 1, intervals: 12},"
                        + " cutouts: {hole: '(x - 0.5)^2 + (y - 0.5)^2 < 0.04'}}, time: {end: 1e4},"
                        + " equation: {type: diffusion, diffusivity: 1e-6}, initial: 'x*y', boundaries: {others: {type: insulated}}");
        Trial expected = Trial.of(problem, space -> stageByStage(new DiscreteSystem(space), Tableau.RK4), 100, 3);
        Trial actual = Trial.of(problem, fused(Tableau.RK4), 100, 3);

        assertThat(Trial.difference(actual.values(), expected.values())).isLessThan(1e-14);
    }
}
