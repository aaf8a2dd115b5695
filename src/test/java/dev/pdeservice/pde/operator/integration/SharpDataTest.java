package dev.pdeservice.pde.operator.integration;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.film;
import static dev.pdeservice.pde.Job.inflow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Warning;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharpDataTest {
    private static final String SPIKE = "exp(-((x - 0.3137)/1e-5)^2)/(1e-5*sqrt(pi))";

    private static Job frozen(int intervals) {
        return Job.rod(intervals).with("/equation/diffusivity", 0).with("/boundaries/others", INSULATED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sin(pi*x)                  | 2
            x^4                        | 4
            exp(-4*x)                  | 5
            sin(7*pi*x)                | 8
            sin(19*pi*x)               | 20
            exp(-100*(x - 0.5)^2)      | 20
            if(x <= 0.5, 2*x, 2 - 2*x) | 10
            if(x == 0.5, 1, 0)         | 10
            if(x > 0, sin(9*x)/x, 9)   | 30
            """)
    void textbookInitialValuesAreReadAtTheNodes(String text, int intervals) {
        double[] values = frozen(intervals)
                .from(text, "end: 1, step: 1")
                .by("explicit")
                .solve()
                .values();
        Formula formula = Formula.parse(text, Set.of("x"), Map.of());
        for (int node = 0; node <= intervals; node++) {
            double expected = formula.atPoints(List.of("x")).at(new double[] {(double) node / intervals});
            assertThat(values[node]).isCloseTo(expected, within(1e-13));
        }
    }

    @Test
    void aPointSourceActsWhereItIs() {
        // Green's function is (1 − a) x before a source at a.
        Job job = Job.rod(10).withFormula("/equation/source", SPIKE).probing("x: 0.2");
        assertThat(job.solve().probe()).isCloseTo(0.2 * (1 - 0.3137), within(1e-5));
    }

    @Test
    void aNarrowSinkIsInTheMatrix() {
        // Between ends at 1, a point sink of strength s leaves 1/(1 + s a (1 − a)) at a.
        Job job = Job.rod(10)
                .with("/boundaries/others", Job.fixed(1))
                .withFormula("/equation/source", "-8*u*exp(-((x - 0.5)/1e-4)^2)/(1e-4*sqrt(pi))")
                .probing("x: 0.5");
        assertThat(job.solve().probe()).isCloseTo(1.0 / 3, within(1e-3));
    }

    @Test
    void aNarrowJetHasItsWholeConductance() {
        Job job = Job.plate(7, 4)
                .with("/equation/diffusivity", 1e6)
                .with("/boundaries/yMax", "%s", film(SPIKE, 5))
                .with("/boundaries/xMin", INSULATED)
                .with("/boundaries/xMax", INSULATED);
        assertThat(job.solve().inflow("yMax")).isCloseTo(5, within(0.01));
    }

    @Test
    void twoBodiesInContactKeepTheirHeat() {
        Job job = Job.rod(10)
                .with("/equation", "{type: heat, conductivity: 1, capacity: 'if(x < 0.5, 3, 1)'}")
                .with("/boundaries/others", INSULATED)
                .from("if(x < 0.5, 100, 20)", "end: 20");
        assertThat(job.solve().u().mean()).isCloseTo(80, within(1e-6));
    }

    @Test
    void aSpikeThatCannotBePartedFromTheUnknownIsWarnedOf() {
        Job job = Job.rod(10).withFormula("/equation/source", "sqrt(1 + u^2 + (" + SPIKE + ")^2)");
        assertThat(job.solve().warnings()).containsExactly(Warning.Code.UNRESOLVED);
    }

    @ParameterizedTest
    @CsvSource({"vertex, explicit", "cell, adi", "cell, rk4"})
    void aSpotKeepsItsPowerOnARimAndAcrossASeam(String layout, String scheme) {
        Job job = Job.plate(11, 9)
                .with("/domain/layout", layout)
                .with("/boundaries", "{xMin: %s, xMax: %s, others: %s}", Job.PERIODIC, Job.PERIODIC, INSULATED)
                .withFormula("/equation/source", "exp(-((sin(pi*(x - 0.97 - 3*t))/pi)^2 + y^2)/1e-3^2)/(pi*1e-3^2)")
                .from(0, "end: 0.02, step: 0.001")
                .by(scheme);
        assertThat(job.solve().u().integral()).isCloseTo(0.02 / 2, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"vertex, 10", "cell, 13", "vertex, 17"})
    void aSpotCutByASurfaceGivesThePartInsideTheBody(String layout, int intervals) {
        Job job = Job.plate(intervals, intervals)
                .with("/domain/layout", layout)
                .with("/domain/cutouts", "{cap: y > 0.6 + 0.3*x}")
                .with("/boundaries/cap", INSULATED)
                .withFormula("/equation/source", "exp(-((x - 0.4)^2 + (y - 0.72)^2)/0.01^2)/(pi*0.01^2)");
        assertThat(job.solve().u().balance().generated()).isCloseTo(0.5, within(2e-3));
    }

    @Test
    void aSpotOnACutoutIsWarnedOf() {
        Job job = Job.plate(10, 10).with("/domain/cutouts", "{cap: y > 0.7 + 0.1*x}");
        assertThat(job.with("/boundaries/cap", "%s", inflow(SPIKE))
                        .solve()
                        .summary()
                        .warnings())
                .extracting(Warning::code, Warning::pointer)
                .containsExactly(tuple(Warning.Code.UNRESOLVED, "/boundaries/cap/inflow"));
        assertThat(job.with("/boundaries/cap", "%s", inflow("sin(3*x)")).solve().warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sin(2*pi*t)                        | 0.5  | true
            sin(2*pi*t)                        | 0.2  | false
            15*cos(2*pi*t/365) + 4*cos(2*pi*t) | 1    | true
            15*cos(2*pi*t/365)                 | 7    | false
            exp(-((x - t/400)/0.01)^2)         | 73   | true
            exp(-((x - t/400)/0.1)^2)          | 5    | false
            exp(-((x - t/400)/1e-4)^2)         | 5    | false
            """)
    void aStepThatCannotSeeTheDataIsWarnedOf(String source, double step, boolean warned) {
        Job job = Job.rod(20).withFormula("/equation/source", source).from(0, "end: 365, step: %s", step);
        assertThat(job.solve().warnings().contains(Warning.Code.UNRESOLVED)).isEqualTo(warned);
    }

    @Test
    void aChosenStepSeesAFlash() {
        Job job = frozen(4)
                .withFormula("/equation/source", "exp(-((t - 0.377)/1e-3)^2)/(1e-3*sqrt(pi))")
                .from(0, "end: 1")
                .by("crank-nicolson");
        assertThat(job.solve().u().mean()).isCloseTo(1, within(1e-6));
    }
}
