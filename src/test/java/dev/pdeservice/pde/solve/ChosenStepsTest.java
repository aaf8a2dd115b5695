package dev.pdeservice.pde.solve;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.fixed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pdeservice.pde.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With no step in the spec, steps follow whatever is faster than the grid, and the event that is asked for. */
class ChosenStepsTest {
    /** The string stays flat, so each is an ordinary differential equation. The last two run for ten periods. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "source: -25*cos(5*t); 1; 0; 100; cos(5*t)",
                "damping: 5; 0; 5; 100; 1 - exp(-5*t)",
                "source: -sin(u); 2; 0; 83.4975; 2",
                "source: -u^3; 0; sqrt(0.5); 74.162987; 0"
            })
    void aWaveFollowsItsForcingDampingAndSprings(String term, double start, String rate, double end, String exact) {
        Job string = Job.of(
                        "domain: {x: {to: 8, intervals: 8}}, equation: {type: wave, speed: 1, %s}, boundaries: {others: %s}",
                        term, INSULATED)
                .from(start, "end: %s", end)
                .withFormula("/initialRate", rate)
                .withFormula("/exact", exact);
        assertThat(string.solve().error()).isLessThan(0.02);
    }

    @Test
    void aSwingThatAMillionStepsCannotFollowIsWarnedOf() {
        Job string = Job.rod(2)
                .with("/equation", "{type: wave, speed: 1, source: -1e6*u}")
                .from(1, "end: 40");
        assertThat(Analysis.of(string.problem(), Limits.ofThisMachine()).warnings())
                .anyMatch(warning -> warning.detail().contains("lose the phase"));
    }

    @Test
    void aNamedSchemeFollowsAHundredDaysOfDailyForcing() {
        String wave = "exp(-x/0.11726)*sin(2*pi*t/86400 - x/0.11726)";
        Job soil = Job.rod(40)
                .with("/equation/diffusivity", 5e-7)
                .with("/boundaries/xMin", fixed("sin(2*pi*t/86400)"))
                .from(wave.replace("*t/", "*0/"), "end: 8661600")
                .withFormula("/exact", wave)
                .by("crank-nicolson");
        assertThat(soil.solve().error()).isLessThan(0.005);
    }

    /** Twice as many steps as intervals would carry the wave across five cells in each. */
    @Test
    void anImplicitSchemeFollowsAFlowThatGoesRoundTenTimes() {
        Job ring = Job.rod(40)
                .with("/equation", "{type: heat, diffusivity: 0.001, velocity: 1}")
                .with("/boundaries/others", Job.PERIODIC)
                .from("sin(2*pi*x)", "end: 10")
                .withFormula("/exact", "exp(-0.004*pi^2*t)*sin(2*pi*(x - t))")
                .by("crank-nicolson");
        assertThat(ring.solve().error()).isLessThan(0.15);
    }

    /** The slowest mode is 4/π exp(−π² t). */
    @ParameterizedTest
    @CsvSource({"auto", "crank-nicolson", "implicit"})
    void aFarTailIsTimedWellHoweverLateTheEnd(String scheme) {
        Job sheet = Job.rod(40)
                .from(1, "end: 50, stopWhen: {probe: p, reaches: 1e-6}")
                .probing("x: 0.5")
                .by(scheme);
        assertThat(sheet.solve().summary().time())
                .isCloseTo(Math.log(4e6 / Math.PI) / (Math.PI * Math.PI), withinPercentage(1));
    }

    /** After a unit step at t = 5, the far end's rate is π exp(−π² (t − 5)/4). */
    @Test
    void settlingWaitsForLaterDataAndIsPlacedWithinItsStep() {
        Job rod = Job.rod(20)
                .with("/boundaries", "{xMin: %s, xMax: %s}", fixed("if(t > 5, 1, 0)"), INSULATED)
                .from(0, "end: 100, stopWhen: {steady: 1e-6}");
        assertThat(rod.solve().summary().time())
                .isCloseTo(5 + Math.log(Math.PI * 1e6) * 4 / (Math.PI * Math.PI), withinPercentage(0.3));
    }

    /** The logistic curve's rate is below 1e-6 at first, and again from ln 1e9 + ln 1e6. */
    @Test
    void aSeedThatIsGatheringPaceHasNotSettled() {
        Job culture = Job.rod(4)
                .with("/boundaries/others", INSULATED)
                .withFormula("/equation/source", "u*(1 - u)")
                .from(1e-9, "end: 100, stopWhen: {steady: 1e-6}");
        assertThat(culture.solve().summary().time()).isCloseTo(Math.log(1e15), withinPercentage(0.3));
    }
}
