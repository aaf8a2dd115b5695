package dev.pdeservice.pde.solve.run;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.PERIODIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Job.Result;
import dev.pdeservice.pde.model.Warning;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that could end with a wrong number and no sign of it. Each gives the right one, or a warning. */
class SilentErrorsTest {
    private static final Job FLOOD = Job.rod(80)
            .with("/equation", "{type: heat, diffusivity: 0, velocity: u*(1 - u)/(u^2 + 0.5*(1 - u)^2)^2}")
            .with("/boundaries", "{xMin: u = 1, xMax: %s}", INSULATED)
            .from(0, "end: 0.5, step: 0.025");

    /** Welge's tangent touches the flux at u = 1/√3, and has the slope (1 + √3)/2. The Courant number is 4. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aShockOfANonConvexFluxHasItsTrueSpeedUnderLongSteps(boolean text) {
        Job job = text
                ? FLOOD.withFormula("/equation", "u_t + div(u^2/(u^2 + 0.5*(1 - u)^2)) = 0")
                        .with("/boundaries/xMax", "{type: outflow}")
                : FLOOD;
        Result result = job.solve();
        double front = (Arrays.stream(result.values()).filter(u -> u > 0.29).count() - 0.5) / 80;
        assertThat(front).isCloseTo((1 + Math.sqrt(3)) / 4, within(1.0 / 80));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aNamedSchemeThatOutrunsSuchAShockIsWarnedOf() {
        assertThat(FLOOD.by("tr-bdf2").solve().warnings()).contains(Warning.Code.UNRESOLVED);
        assertThat(FLOOD.withFormula("/equation/velocity", "2*u")
                        .by("tr-bdf2")
                        .solve()
                        .warnings())
                .doesNotContain(Warning.Code.UNRESOLVED);
    }

    /** The warning comes just where the peak has lost a tenth against the spreading Gaussian. */
    @ParameterizedTest
    @CsvSource({"2, 0, 1, true", "2, 0, -1, true", "5, 0, 1, false", "2, 0.3, 1, false"})
    void aPeakThatTheGridWearsDownIsWarnedOf(double width, double diffusivity, int sign, boolean worn) {
        Result result = Job.of("domain: {x: {to: 60, intervals: 60}}, boundaries: {others: %s}", PERIODIC)
                .with("/equation", "{type: heat, diffusivity: %s, velocity: 1}", diffusivity)
                .from("%d*exp(-((x - 20)/%s)^2/2)".formatted(sign, width), "end: 20")
                .solve();
        double height = 1 / Math.sqrt(1 + 40 * diffusivity / width / width);
        assertThat(result.u().max() - result.u().min() < 0.9 * height).isEqualTo(worn);
        assertThat(result.warnings().contains(Warning.Code.UNRESOLVED)).isEqualTo(worn);
    }

    @Test
    void soIsAPuffThatDriftsInThreeDimensions() {
        Result result = Job.of("boundaries: {others: %s}", PERIODIC)
                .with("/domain", "{x: {to: 12, intervals: 12}, y: {to: 12, intervals: 12}, z: {to: 12, intervals: 12}}")
                .withFormula("/equation", "u_t + div([1, 0.5, 0.5]*u) = 0")
                .from("exp(-((x - 6)^2 + (y - 6)^2 + (z - 6)^2)/4)", "end: 2")
                .solve();
        assertThat(result.u().max()).isLessThan(0.9);
        assertThat(result.warnings()).containsExactly(Warning.Code.UNRESOLVED);
    }

    @ParameterizedTest
    @CsvSource({"0.0001, true", "0.01, true", "0.06, false"})
    void aSpotThatAFieldPlacesIsWarnedOfIfTheNodesMissIt(double width, boolean missed) {
        Result result = Job.of("domain: {x: {to: 1, intervals: 20}}, parameters: {w: %s}", width)
                .with("/fields/u", "{boundaries: {xMin: %s, xMax: u = 0}}", INSULATED)
                .withFormula("/fields/u/equation", "lap(u) + exp(-((x - v)/w)^2)/(w*sqrt(pi)) = 0")
                .with("/fields/v", "{equation: lap(v) = 0, boundaries: {others: v = 0.4237}}")
                .solve();
        assertThat(Math.abs(result.inflow("xMax") + 1) > 0.05).isEqualTo(missed);
        assertThat(result.warnings().contains(Warning.Code.UNRESOLVED)).isEqualTo(missed);
    }

    /** The cosine has died away by t = 1.5. The seed grows as exp(2t), and 1 − u then falls as exp(−4t). */
    @ParameterizedTest
    @ValueSource(strings = {"", ", step: 0.02"})
    void aRunDoesNotSettleWhileASeedGrows(String step) {
        Job job = Job.rod(20)
                .withFormula("/equation", "u_t = lap(u) + 2*u*(1 - u^2)")
                .with("/boundaries", "{others: %s}", INSULATED);
        String time = "end: 1000, stopWhen: {steady: 1e-4}" + step;
        Result result = job.from("0.01*cos(pi*x) + 1e-8", time).solve();
        assertThat(result.u().min()).isCloseTo(1, within(1e-4));
        assertThat(result.summary().time()).isCloseTo(Math.log(2e16 / 1e-4) / 4, withinPercentage(1));
        assertThat(result.warnings()).isEmpty();
        assertThat(job.from(0, time).solve().warnings()).containsExactly(Warning.Code.UNSTABLE_STEADY_STATE);
    }
}
