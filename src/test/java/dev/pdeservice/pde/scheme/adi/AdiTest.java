package dev.pdeservice.pde.scheme.adi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.scheme.Trial;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdiTest {
    private static FieldSummary solve(String spec) {
        return Plan.of(Trial.problem(spec), Limits.ofThisMachine())
                .run(Monitor.NONE)
                .summary()
                .fields()
                .get("u");
    }

    private static String grid(int axes, int refinement, String layout) {
        return "domain: {x: {to: 1, intervals: " + 7 * refinement + "}, y: {to: 0.8, intervals: " + 5 * refinement + "}"
                + (axes == 3 ? ", z: {to: 0.6, intervals: " + 3 * refinement + "}" : "")
                + ", layout: " + layout + "}, time: {end: 0.4, step: " + 0.1 / refinement
                + "}, method: {scheme: adi}, ";
    }

    /** The largest error must fall fourfold when the step and the spacings are halved, and the balance must close. */
    private static void assertSecondOrder(int refinement, IntFunction<String> spec) {
        FieldSummary coarse = solve(spec.apply(refinement));
        FieldSummary fine = solve(spec.apply(2 * refinement));
        assertThat(Math.log(coarse.error().max() / fine.error().max()) / Math.log(2))
                .isBetween(1.8, 2.4);
        assertThat(Math.abs(fine.balance().imbalance())).isLessThan(1e-11);
    }

    static Stream<Arguments> boundaries() {
        List<Arguments> cases = new ArrayList<>();
        for (int axes = 2; axes <= 3; axes++) {
            for (String layout : List.of("vertex", "cell")) {
                // One letter for each axis: Dirichlet, Neumann, flux, convection, Robin.
                for (String types : List.of("DDD", "NNN", "CRF", "DNC", "FDD", "DDR", "RCD")) {
                    cases.add(Arguments.of(axes, layout, types));
                }
            }
        }
        return cases.stream();
    }

    @ParameterizedTest
    @MethodSource("boundaries")
    void itIsSecondOrderWithMovingBoundaryData(int axes, String layout, String types) {
        String phase = axes == 2 ? "(x+2*y+1)" : "(x+2*y+2*z+1)";
        String decay = axes == 2 ? "exp(-2.5*t)" : "exp(-4.5*t)";
        String u = decay + "*sin" + phase;
        List<String> sides = new ArrayList<>();
        for (int axis = 0; axis < axes; axis++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                String outward = "(" + sign * (axis == 0 ? 1 : 2) + ")*" + decay + "*cos" + phase;
                String condition = switch (types.charAt(axis)) {
                    case 'D' -> "dirichlet, value: '" + u + "'";
                    case 'N' -> "neumann, normalDerivative: '" + outward + "'";
                    case 'F' -> "flux, inflow: '0.5*" + outward + "'";
                    case 'C' -> "convection, coefficient: 2, ambient: '" + u + "+0.25*" + outward + "'";
                    default -> "robin, a: 3, b: 2, value: '3*" + u + "+2*" + outward + "'";
                };
                sides.add("xyz".charAt(axis) + (sign < 0 ? "Min" : "Max") + ": {type: " + condition + "}");
            }
        }
        assertSecondOrder(
                axes == 2 ? 8 : 4,
                refinement -> grid(axes, refinement, layout) + "equation: {type: heat, diffusivity: 0.5}, initial: '"
                        + u + "', exact: '" + u + "', boundaries: {" + String.join(", ", sides) + "}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vertex", "cell"})
    void itIsSecondOrderWithVariableCoefficientsFlowDecayAndASource(String layout) {
        // u = e^−t sin(x + 2y) in 2 (u_t + (1, y)·∇u + 3u) = ∇·((1 + xy) ∇u) + source.
        assertSecondOrder(8, refinement -> grid(2, refinement, layout) + """
                equation: {type: heat, conductivity: 1+x*y, capacity: 2, velocity: {x: 1, y: y}, decay: 3,
                  source: 'exp(-t)*((9+5*x*y)*sin(x+2*y)+(2+3*y-2*x)*cos(x+2*y))'},
                initial: sin(x+2*y), exact: exp(-t)*sin(x+2*y),
                boundaries: {others: {type: dirichlet, value: exp(-t)*sin(x+2*y)}}""");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vertex", "cell"})
    void itIsSecondOrderWithCoefficientsThatChangeWithTime(String layout) {
        // With k/C = 1/(1 + t), a mode decays as a power of 1 + t.
        assertSecondOrder(8, refinement -> grid(2, refinement, layout) + """
                equation: {type: heat, conductivity: 1+t, capacity: (1+t)^2}, initial: 300+sin(x+y),
                exact: 300+sin(x+y)/(1+t)^2,
                boundaries: {others: {type: dirichlet, value: 300+sin(x+y)/(1+t)^2},
                  yMax: {type: convection, coefficient: 2+2*t, ambient: 300+(sin(x+y)+cos(x+y)/2)/(1+t)^2}}""");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aPeriodicModeIsMultipliedByDouglassFactor(int axes) {
        double[] lengths = {1, 0.8, 0.6};
        int[] intervals = {7, 5, 3};
        double sum = 0;
        double product = 1;
        for (int axis = 0; axis < axes; axis++) {
            double half =
                    0.05 * 0.1 * Math.pow(2 * Math.sin(Math.PI / intervals[axis]) * intervals[axis] / lengths[axis], 2);
            sum += 2 * half;
            product *= 1 + half;
        }
        FieldSummary result = solve(grid(axes, 1, "vertex") + "equation: {type: heat, diffusivity: 0.1}, "
                + "initial: 'cos(2*pi*(x+y/0.8" + (axes == 3 ? "+z/0.6" : "")
                + "))', boundaries: {others: {type: periodic}},"
                + " output: {probes: {origin: {x: 0, y: 0" + (axes == 3 ? ", z: 0" : "") + "}}}");
        assertThat(result.probes().get("origin").value()).isCloseTo(Math.pow(1 - sum / product, 4), within(1e-14));
    }

    @Test
    void aBodyAtTheAmbientTemperatureStaysThereWhenTheFilmChanges() {
        FieldSummary result = solve(grid(2, 1, "vertex") + """
                equation: {type: heat, diffusivity: 1}, initial: 300,
                boundaries: {others: {type: convection, coefficient: 'if(t < 0.17, 1, 50)', ambient: 300}}""");
        assertThat(result.min()).isCloseTo(300, within(1e-11));
        assertThat(result.max()).isCloseTo(300, within(1e-11));
    }
}
