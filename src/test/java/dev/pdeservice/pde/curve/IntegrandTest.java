package dev.pdeservice.pde.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pdeservice.pde.formula.Formula;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntegrandTest {
    private static final List<String> NAMES = List.of("x", "u");

    private static Formula parse(String text) {
        return Formula.parse(text, Set.copyOf(NAMES), Map.of());
    }

    /** Each at x = 2. The last two are no sum of products, so they are fitted afresh. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + x*u^2                              | -1   | 2    | 9
            1/sqrt(u)                              | 0    | 4    | 4
            x/u                                    | 1e-9 | 1e9  | 82.89306334778564
            if(u < 1e23, 1, 3)                     | 0    | 3e23 | 7e23
            1 + exp(-((u - 660)/0.001)^2)/0.001    | 20   | 900  | 881.7724538509055
            if(abs(u - x) < 0.0078125, 64, 0) + 1  | 0    | 5    | 6
            exp(-((u - x)/0.01)^2)/0.01            | 3    | -1   | -1.7724538509055159
            """)
    void anIntegralHasTenDigits(String text, double from, double to, double integral) {
        double mean = Integrand.of(parse(text), "u", NAMES).mean(new double[] {2, 0}, from, to);

        assertThat(mean * (to - from)).isCloseTo(integral, withinPercentage(1e-8));
    }

    @Test
    void aSecantHasNoValueAcrossAPoleButHasAcrossOneInABranchNotTaken() {
        double[] point = {2, 0};

        assertThat(Integrand.secantsOf(parse("u/(1 + u)"), "u", NAMES).mean(point, 1, -3))
                .isNaN();
        assertThat(Integrand.secantsOf(parse("if(u > 0, u/(1 + u), 0)"), "u", NAMES)
                        .mean(point, 1, -3))
                .isEqualTo(0.125);
    }

    @Test
    void tooManyPeriodsHaveNoMeanAndSpoilNoLaterOne() {
        Integrand wavy = Integrand.of(parse("2 + sin(u)"), "u", NAMES);

        assertThat(wavy.mean(new double[2], 0, 1e12)).isNaN();
        assertThat(wavy.mean(new double[2], 0, 2 * Math.PI)).isCloseTo(2, withinPercentage(1e-8));
    }
}
