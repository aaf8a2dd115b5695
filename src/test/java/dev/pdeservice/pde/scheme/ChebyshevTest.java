package dev.pdeservice.pde.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.system.DiscreteSystem;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChebyshevTest {
    /** The factor by which the recurrence multiplies a mode with λΔt = z. */
    private static double amplification(ChebyshevWeights weights, int stages, double z) {
        double older = 0;
        double previous = weights.kappa[1] * z;
        for (int j = 2; j <= stages; j++) {
            double next = weights.mu[j] * previous
                    + weights.nu[j] * older
                    + z * (weights.kappa[j] * (1 + previous) + weights.gamma[j]);
            older = previous;
            previous = next;
        }
        return 1 + previous;
    }

    @Test
    void everyNumberOfStagesIsOfSecondOrderAndStableAsFarAsItIsUsed() {
        ChebyshevWeights weights = new ChebyshevWeights();
        for (double reach = 1; ChebyshevWeights.stagesFor(reach) <= ChebyshevWeights.MOST_STAGES; reach *= 1.07) {
            int stages = (int) ChebyshevWeights.stagesFor(reach);
            weights.choose(stages);

            assertThat(IntStream.range(0, stages)
                            .mapToDouble(j -> weights.share[j])
                            .sum())
                    .isCloseTo(1, within(1e-10));
            assertThat(IntStream.range(0, stages)
                            .mapToDouble(j -> weights.share[j] * weights.fraction[j])
                            .sum())
                    .isCloseTo(0.5, within(1e-10));
            for (int n = 1; n <= 200; n++) {
                double z = -reach * n / 200;
                assertThat(amplification(weights, stages, z)).isBetween(0.0, z < -0.1 ? ChebyshevWeights.MOST_KEPT : 1);
            }
        }
    }

    /** Claiming a decay in proportion to the number of steps keeps the number of stages the same. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 10, 1000})
    void valuesAndFlowsConvergeAtSecondOrderUnderMovingData(double stiffness) {
        Problem problem = Trial.problem("domain: {x: {to: 1, intervals: 4}, y: {to: 1, intervals: 3}}, time: {end: 1},"
                + " equation: {type: diffusion, diffusivity: '0.02*(1 + u^2)', source: 'cos(3*t + x) - u^3'},"
                + " initial: 'x*y', boundaries: {xMin: {type: dirichlet, value: 'y*sin(2*t)'},"
                + " others: {type: flux, inflow: '0.1*t'}}");
        // A trial ends with a step of 0.3 of its own, so all of these end at t = 1.
        Trial exact = Trial.of(
                problem,
                space -> new RungeKutta(new DiscreteSystem(space), size -> Tableau.DORMAND_PRINCE, () -> null, false),
                1 / 200.3,
                1,
                200);
        Function<Integer, Trial> trial = steps -> {
            Function<Discretisation, Stepper> stepper =
                    space -> new Chebyshev(new DiscreteSystem(space), state -> stiffness * steps, false);
            return Trial.of(problem, stepper, 1 / (steps + 0.3), 1, steps);
        };
        Trial coarse = trial.apply(40);
        Trial fine = trial.apply(80);

        assertThat(order(coarse.values(), fine.values(), exact.values())).isCloseTo(2, within(0.1));
        assertThat(order(coarse.flows(), fine.flows(), exact.flows())).isCloseTo(2, within(0.1));
    }

    private static double order(double[] coarse, double[] fine, double[] exact) {
        return Math.log(Trial.difference(coarse, exact) / Trial.difference(fine, exact)) / Math.log(2);
    }
}
