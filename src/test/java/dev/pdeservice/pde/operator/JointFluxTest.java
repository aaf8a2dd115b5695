package dev.pdeservice.pde.operator;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.PERIODIC;
import static dev.pdeservice.pde.Job.order;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Job.Result;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Contacts beside drift, tensors and cross-diffusion. In each, u jumps by the resistance times the whole flux. */
class JointFluxTest {
    private static final String CONTACT = "[{between: [die, others], resistance: %s}]";

    private static Job membrane(String layout, double at, double speed) {
        return Job.rod(20)
                .with("/domain/layout", layout)
                .with("/parameters", "{k: 1, v: %s}", speed)
                .withFormula("/equation", "div(k*grad(u) - v*u) = 0")
                .with("/boundaries", "{xMin: 'u = 1', xMax: 'u = 0'}")
                .with("/materials", "[{name: die, where: 'x < %s', parameters: {k: 0.5}}]", at)
                .with("/contacts", CONTACT, 0.7);
    }

    /** On each side u − J/v grows as exp(vx/k), and fitting is exact for that. */
    @ParameterizedTest
    @CsvSource({"vertex, 0.3, 2", "cell, 0.3, -2", "vertex, 0.3137, -2", "cell, 0.3137, 2"})
    void aDriftThroughAMembraneHasItsExactFlux(String layout, double at, double speed) {
        double before = Math.exp(speed * at / 0.5);
        double beyond = Math.exp(-speed * (1 - at));
        double flux = before / ((before - beyond) / speed + 0.7);
        Result result = membrane(layout, at, speed)
                .with("/domain/x/intervals", 80)
                .probing("x: %s", at)
                .solve();
        assertThat(result.inflow("xMin")).isCloseTo(flux, withinPercentage(1e-6));
        assertThat(result.inflow("xMax")).isCloseTo(-flux, withinPercentage(1e-6));
        assertThat(result.flux("x")).isCloseTo(flux, withinPercentage(0.6));
    }

    @Test
    void aStrongDriftStaysPositiveAndIsConserved() {
        Result result = membrane("cell", 0.3137, 300)
                .withFormula("/equation", "u_t = div(k*grad(u) - v*u)")
                .with("/boundaries", "{others: %s}", INSULATED)
                .with("/contacts", CONTACT, 0.01)
                .from(1, "end: 0.003")
                .solve();
        assertThat(result.u().min()).isGreaterThan(-1e-6);
        assertThat(Arrays.stream(result.values()).max().orElseThrow()).isGreaterThan(5);
        assertThat(result.u().mean()).isCloseTo(1, within(1e-9));
    }

    /**
     * With s = sin 2πy, c = cos 2πy and X = x − a, u = (1 + X) s on the left has the flux J = 2s + 2πc into the joint. On
     * the right u = g + X (J + g′/2), with g = s + J/2, has the same.
     */
    @ParameterizedTest
    @CsvSource({"vertex, 0.5", "cell, 0.5", "vertex, 0.4375001", "cell, 0.4375001"})
    void tensorsThatDifferAcrossAJointAreSecondOrder(String layout, double a) {
        String exact = "if(abs(X) < 1e-9, (s + g)/2, if(X < 0, (1 + X)*s, g + X*p))";
        Job job = Job.plate(1, 1)
                .with("/domain/layout", layout)
                .with(
                        "/definitions",
                        "{X: x - a, s: sin(2*pi*y), c: cos(2*pi*y), g: 2*s + pi*c, p: (2 - pi^2)*s + 4*pi*c,"
                                + " py: 2*pi*((2 - pi^2)*c - 4*pi*s),"
                                + " q: 'if(X < 0, 4*pi^2*(1 + X)*s - 4*pi*c, py + 8*pi^2*(g + X*p))'}")
                .with("/parameters", "{a: %s, kx: 1, kxy: -0.5, ky: 2}", a)
                .withFormula("/equation", "div([[kx, kxy], [kxy, ky]]*grad(u)) + q = 0")
                .with("/materials", "[{name: die, where: 'x < a', parameters: {kx: 2, kxy: 1, ky: 1}}]")
                .with("/contacts", CONTACT, 0.5)
                .with("/boundaries", "{xMin: 'u = (1 + X)*s', xMax: 'u = g + X*p', others: %s}", PERIODIC)
                .withFormula("/exact", exact);
        assertThat(order(16, n -> {
                    Result result = job.with("/domain/x/intervals", n)
                            .with("/domain/y/intervals", n)
                            .solve();
                    assertThat(result.imbalance()).isLessThan(1e-8);
                    return result.error();
                }))
                .isCloseTo(2, within(0.25));
    }

    /** b falls by 1 over each unit of length and by 1 at the joint. So a′ + a b′ = −1 gives a = 1 + A exp(x) on each side. */
    @ParameterizedTest
    @CsvSource({"vertex, 0", "cell, 0", "vertex, 0.5", "cell, 0.5"})
    void anotherFieldsGradientLeavesItsJumpOut(String layout, double resistance) {
        String beyond = "1 + (exp(0.5) - " + resistance + ")*exp(x - 0.5)";
        Job job = Job.of("domain: {x: {to: 1, intervals: 1}, layout: %s}", layout)
                .with("/fields/b", "{equation: lap(b) = 0, boundaries: {xMin: b = 2, xMax: b = 0}}")
                .with("/fields/b/materials", "[{name: die, where: 'x < 0.5'}]")
                .with("/fields/b/contacts", CONTACT, 1)
                .with("/fields/a", "{boundaries: {xMin: a = 2, xMax: 'a = %s'}}", beyond)
                .withFormula("/fields/a/equation", "div(grad(a) + a*grad(b)) = 0")
                .with("/fields/a/materials", "[{name: die, where: 'x < 0.5'}]")
                .with("/fields/a/contacts", CONTACT, resistance);
        assertThat(job.with("/domain/x/intervals", 10)
                        .solve()
                        .summary()
                        .fields()
                        .get("a")
                        .boundaries()
                        .get("xMin")
                        .inflow())
                .isCloseTo(1, within(1e-8));
    }

    /** The flux is −(1 + u′²) u′ = 2 with a slope of −1, and u jumps by 1. */
    @Test
    void aFluxThatIsNonlinearInTheSlopeFeelsTheJoint() {
        Result result = membrane("cell", 0.3137, 0)
                .withFormula("/equation", "div((1 + u_x^2)*u_x) = 0")
                .with("/materials", "[{name: die, where: 'x < 0.3137'}]")
                .with("/boundaries/xMin", "u = 2")
                .with("/contacts", CONTACT, 0.5)
                .solve();
        assertThat(result.inflow("xMin")).isCloseTo(2, within(1e-8));
    }
}
