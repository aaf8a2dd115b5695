package dev.pdeservice.pde.scheme;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.fixed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Job.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Neumann's solution: a solid at its melting point, 0, whose face is held at 1. With a latent heat of 1 the front is at
 * 2λ√t, where √π λ exp(λ²) erf(λ) = 1.
 */
class LatentHeatTest {
    private static final double LAMBDA = 0.6200626333;
    private static final double END = 0.25;

    /** 2√t exp(λ²) λ, the integral of the inflow through the face. */
    private static final double HEAT = 2 * Math.sqrt(END) * LAMBDA * Math.exp(LAMBDA * LAMBDA);

    private static Job melting(String capacity, String time) {
        return Job.rod(40)
                .with("/equation", "{type: heat, conductivity: 1, capacity: %s}", capacity)
                .with("/boundaries", "{xMin: %s, xMax: %s}", fixed(1), INSULATED)
                .from(-0.002, "end: %s, %s", END, time)
                .withFormula("/exact", "max(0, 1 - erf(x/2/sqrt(t))/erf(%s))".formatted(LAMBDA));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            '1 + if(abs(u) < 0.001, 500, 0)'                     | tolerance: 1e-3 | auto
            '1 + exp(-(u/0.0004)^2)/0.0004/sqrt(pi)'             | step: 0.005     | auto
            {of: u, points: [[-0.001, 1], [0, 1001], [0.001, 1]]} | step: 0.0025    | implicit
            {of: u, points: [[-0.001, 1], [0, 1001], [0.001, 1]]} | step: 0.00025   | explicit
            """)
    void aNarrowPeakOfCapacityMeltsAsNeumannFound(String capacity, String time, String scheme) {
        Result result = melting(capacity, time).by(scheme).solve();

        assertThat(result.u().balance().inflow()).isCloseTo(HEAT, withinPercentage(1));
        assertThat(result.u().error().l1()).isLessThan(0.005);
        assertThat(result.imbalance()).isLessThan(1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "implicit", "crank-nicolson"})
    void oneStepRightAcrossThePeakPaysForIt(String scheme) {
        Result result = Job.rod(2)
                .with(
                        "/equation",
                        "{type: heat, conductivity: 1, source: 5, capacity: '1 + if(abs(u - 1) < 1e-6, 1e6, 0)'}")
                .with("/boundaries/others", INSULATED)
                .from(0, "end: 1, step: 1")
                .by(scheme)
                .solve();
        assertThat(result.u().mean()).isCloseTo(5 - 2, within(1e-7));
    }

    /** The idle nodes dilute the mean square of the errors. Short explicit steps, which judge no errors, are the reference. */
    @Test
    void aSmallPoolInALargePlateErrsFarLessByItsOwnStepsThanByItsGrid() {
        double reference =
                pool(20).from(0, "end: 0.005, step: 2e-5").by("rk4").solve().probe();
        double finer =
                pool(40).from(0, "end: 0.005, step: 2e-5").by("rk4").solve().probe();

        Result own = pool(20).from(0, "end: 0.005").by("stiff").solve();
        Result strict =
                pool(20).from(0, "end: 0.005, tolerance: 1e-6").by("stiff").solve();

        assertThat(own.probe()).isCloseTo(reference, within(Math.abs(finer - reference) / 10));
        assertThat(own.summary().steps()).isLessThan(strict.summary().steps() * 2 / 3);
    }

    private static Job pool(int intervals) {
        return Job.plate(intervals, intervals)
                .with("/equation", "{type: heat, conductivity: 1, capacity: '1 + if(abs(u - 1) < 0.05, 10, 0)'}")
                .withFormula("/equation/source", "1500*exp(-(x^2 + y^2)/0.01)")
                .with("/boundaries/others", INSULATED)
                .probing("x: 0.1, y: 0.05");
    }
}
