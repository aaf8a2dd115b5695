package dev.pdeservice.pde.nonlinear;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.inflow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.model.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RootSearchTest {
    private static boolean isWarned(Job job) {
        return job.solve().warnings().contains(Warning.Code.UNSTABLE_STEADY_STATE);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 1", "0.01, 1", "-0.01, -1", "-3, -1"})
    void aBistableFieldSettlesOnTheSideWhereItStarts(double start, double end) {
        Job.Result result = Job.rod(4)
                .with("/boundaries/others", INSULATED)
                .withFormula("/equation/source", "u - u^3")
                .with("/initial", start)
                .solve();

        assertThat(result.u().mean()).isCloseTo(end, within(1e-9));
        assertThat(result.warnings()).isEmpty();
    }

    /** The least eigenvalue of the unit square is 2π² = 19.7. */
    @ParameterizedTest
    @CsvSource({
        "19, banded, false",
        "20.5, banded, true",
        "19, multigrid, false",
        "20.5, multigrid, true",
        "300, sparse, true"
    })
    void heatingThatOutgrowsTheSlowestModeIsWarnedOf(double growth, String solver, boolean warned) {
        assertThat(isWarned(Job.plate(16, 16)
                        .withFormula("/equation/source", "1 + " + growth + "*u")
                        .with("/method/solver", solver)))
                .isEqualTo(warned);
    }

    @Test
    void aHelmholtzProblemIsNotJudged() {
        assertThat(isWarned(Job.rod(20).with("/equation", "{type: poisson, rhs: 1 - 30*u}")))
                .isFalse();
    }

    /** The Brusselator with a = 1 begins to oscillate at b = 2. */
    @ParameterizedTest
    @CsvSource({"1.8, false", "2.2, true"})
    void coupledFieldsThatWouldOscillateAreWarnedOf(double b, boolean warned) {
        String field = "{equation: {type: heat, diffusivity: 0.1, source: %s}, initial: %s, boundaries: {others: %s}}";
        Job job = Job.of("domain: {x: {to: 1, intervals: 6}}, parameters: {b: %s}", b)
                .with("/fields/u", field, "1 - (b + 1)*u + u^2*v", 1.1, INSULATED)
                .with("/fields/v", field, "b*u - u^2*v", b, INSULATED);

        assertThat(isWarned(job)).isEqualTo(warned);
    }

    @Test
    void recombinationGivesThePositiveRootWhenStatedAsText() {
        Job job = Job.rod(4).withFormula("/equation", "u_xx + 8 = 0").with("/boundaries/others", inflow("-u^2"));

        assertThat(job.solve().u().min()).isCloseTo(2, within(1e-9));
    }
}
