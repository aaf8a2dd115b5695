package dev.pdeservice.pde.operator;

import static dev.pdeservice.pde.Job.order;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.model.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateTermsTest {
    /** Each has its solution and its rate at the start, which also give the value at one end and the slope at the other. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u_tt + u_xt - 2*u_xx = 0                        | sin(x - 2*t) + cos(x + t) | -2*cos(x) - sin(x) | cos(x - 2*t) - sin(x + t)
            u_tt = div(2*grad(u) + 2*grad(u_t))             | exp(-t)*cos(t)*sin(x + 1) | -sin(x + 1)        | exp(-t)*cos(t)*cos(x + 1)
            (1 + x)*u_txx + (1 + x)*u_xx + u = u_tt         | exp(-t)*cos(2*x)          | -cos(2*x)          | -2*exp(-t)*sin(2*x)
            """)
    void aWaveWithSlopesOfItsRateIsSecondOrder(String equation, String exact, String rate, String slope) {
        for (String layout : new String[] {"vertex", "cell"}) {
            double order = order(
                    16,
                    n -> Job.rod(n)
                            .with("/domain/layout", layout)
                            .withFormula("/equation", equation)
                            .withFormula("/boundaries/xMin", "u = " + exact)
                            .withFormula("/boundaries/xMax", "u_x = " + slope)
                            .withFormula("/exact", exact)
                            .withFormula("/initialRate", rate)
                            .from(exact, "end: 0.5, step: %s", 0.25 / n)
                            .solve()
                            .error());
            assertThat(order).as(layout).isCloseTo(2, within(0.25));
        }
    }

    /** The mode sin(r)/r of a ball decays as a damped oscillator: u_tt + 2 u_t + 2 u = 0. */
    @Test
    void stepsAdaptToAViscousBall() {
        String mode = "if(r > 0, sin(r)/r, 1)";
        Job job = Job.of("domain: {coordinates: spherical, r: {to: pi, intervals: 40}}, boundaries: {rMax: u = 0}")
                .withFormula("/equation", "u_tt = 2*lap(u + u_t)")
                .withFormula("/exact", mode + "*exp(-t)*(cos(t) + sin(t))")
                .from(mode, "end: 2");
        assertThat(job.solve().error()).isLessThan(5e-4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u_tt = u_xx - u_xxt    | auto     | ILL_POSED
            u_tt = u_xx + u*u_xt   | auto     | UNSUPPORTED
            u_tt = u_xx + t*u_xxt  | auto     | UNSUPPORTED
            u_tt = u_xx + u_xxtt   | auto     | UNSUPPORTED
            u_tt = u_xx - u_xxxxt  | auto     | UNSUPPORTED
            dt(u + u_x) = u_xx     | auto     | UNSUPPORTED
            u_tt = u_xx + u_xt     | leapfrog | UNSUPPORTED
            """)
    void whatItCannotStepIsRefused(String equation, String scheme, Fault.Code code) {
        assertThat(Job.rod(8)
                        .withFormula("/equation", equation)
                        .from(0, "end: 1")
                        .by(scheme)
                        .refusal()
                        .code())
                .isEqualTo(code);
    }
}
