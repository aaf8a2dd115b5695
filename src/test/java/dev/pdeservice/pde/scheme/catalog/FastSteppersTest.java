package dev.pdeservice.pde.scheme.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.scheme.RungeKutta;
import dev.pdeservice.pde.scheme.Trial;
import dev.pdeservice.pde.scheme.adi.LineStepper;
import dev.pdeservice.pde.scheme.explicit.MarchingEuler;
import dev.pdeservice.pde.scheme.explicit.MarchingLeapfrog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The tuned steppers against the general ones, which evaluate the operator itself at every stage. */
class FastSteppersTest {
    private static final TimeScheme EXPLICIT = theta(0);
    private static final TimeScheme LEAPFROG = new LeapfrogScheme(false);
    private static final TimeScheme ADI = new AdiScheme(false);

    private static final String LINE = "x: {to: 1, intervals: 23}";
    private static final String PLATE = "x: {to: 1, intervals: 17}, y: {to: 2, intervals: 13}";
    private static final String BOX = "x: {to: 1, intervals: 11}, y: {to: 2, intervals: 5}, z: {to: 1.5, intervals: 7}";

    /** $ stands for a formula of all the axes. */
    private static final List<String> BOUNDARIES = List.of(
            "others: {type: dirichlet, value: '$'}",
            "xMin: {type: dirichlet, value: '$*cos(40*t)'}, others: {type: convection, coefficient: 3, ambient: 2}",
            "xMax: {type: robin, a: 2, b: 1, value: '$+50*t'}, others: {type: dirichlet, value: '$+30*t'}",
            "xMin: {type: neumann, gradient: '$*t*90'}, xMax: {type: flux, inflow: 2}, others: {type: insulated}",
            "xMin: {type: periodic}, xMax: {type: periodic}, others: {type: flux, inflow: '$-20*t'}",
            "others: {type: periodic}");

    private static final List<String> HEAT = List.of(
            "type: heat, diffusivity: 1",
            "type: heat, diffusivity: 1, decay: 2, source: 3",
            "type: heat, conductivity: '1+0.2*$', capacity: '2+x', source: '$*exp(-20*t)', decay: '$^2'",
            "type: heat, diffusivity: 0.7, source: '$', velocity: {x: '2+$'}");

    private static final List<String> WAVES = List.of(
            "type: wave, speed: 1",
            "type: wave, speed: 1, damping: 2, source: 3",
            "type: wave, speed: '1+0.2*$', damping: '2+$', source: '$*exp(-2*t)'");

    private static TimeScheme theta(double theta) {
        return new ThetaScheme("theta", theta, false);
    }

    private static String spec(String domain, String equation, String boundaries) {
        String formula = "sin(3*x" + (domain.contains("y:") ? "+y" : "") + (domain.contains("z:") ? "-2*z)" : ")");
        return ("domain: {" + domain + "}, equation: {" + equation + "}, boundaries: {" + boundaries + "}, "
                        + "initial: '1+$^2', time: {end: 1}" + (equation.contains("wave") ? ", initialRate: '$'" : ""))
                .replace("$", formula);
    }

    private static Stream<String> specs(List<String> domains, List<String> equations) {
        List<String> specs = new ArrayList<>();
        for (String domain : domains) {
            for (String layout : List.of("vertex", "cell")) {
                for (String equation : equations) {
                    for (String boundaries : BOUNDARIES) {
                        String sides = domain.equals(LINE) && boundaries.contains("xMax: {type: periodic}")
                                ? "others: {type: flux, inflow: '$-20*t'}"
                                : domain.equals(LINE)
                                        ? boundaries.replace(", others: {type: insulated}", "")
                                        : boundaries;
                        specs.add(spec(domain + ", layout: " + layout, equation, sides));
                    }
                }
            }
        }
        return specs.stream();
    }

    static Stream<String> heat() {
        String holed = PLATE + ", cutouts: {hole: '(x-0.5)^2+(y-1)^2<0.1'}";
        String graded = "x: {points: [0, 0.1, 0.3, 0.4, 0.7, 1]}, y: {points: [0, 0.3, 0.4, 1]}";
        return Stream.concat(
                specs(List.of(LINE, PLATE, BOX), HEAT),
                Stream.of(
                        spec(holed, HEAT.get(2), BOUNDARIES.get(1)),
                        spec(holed, HEAT.get(3), BOUNDARIES.get(2)),
                        spec(graded, HEAT.get(2), BOUNDARIES.get(2))));
    }

    static Stream<String> rods() {
        return Stream.concat(
                specs(List.of(LINE), HEAT),
                Stream.of(spec(LINE, HEAT.get(2), BOUNDARIES.get(1)) + ", method: {neumann: one-sided}"));
    }

    static Stream<String> waves() {
        return Stream.concat(
                specs(List.of(LINE, PLATE, BOX), WAVES),
                Stream.of(LINE, PLATE, BOX + ", layout: cell")
                        .map(domain -> spec(domain, WAVES.get(0), "others: {type: absorbing}")));
    }

    @ParameterizedTest
    @MethodSource("heat")
    void marchingGivesForwardEulersFieldsHistoriesAndFlows(String spec) {
        assertMatchesGeneral(spec, EXPLICIT, 2e-4, MarchingEuler.class);
    }

    @ParameterizedTest
    @MethodSource("rods")
    void thomasStepsGiveTheThetaFamilysFieldsHistoriesAndFlows(String spec) {
        for (double theta : new double[] {0.5, 0.7, 1}) {
            assertMatchesGeneral(spec, theta(theta), 3e-3, LineStepper.class);
        }
    }

    @ParameterizedTest
    @MethodSource("waves")
    void threeLevelLeapfrogGivesTheVelocityFormsFieldsAndHistories(String spec) {
        assertMatchesGeneral(spec, LEAPFROG, 1e-2, MarchingLeapfrog.class);
    }

    private static void assertMatchesGeneral(String spec, TimeScheme scheme, double step, Class<?> stepper) {
        Problem problem = Trial.problem(spec);
        Trial fast = Trial.of(problem, Trial.chosen(scheme, step), step, 1, 7, 12);
        Trial general = Trial.of(problem, Trial.general(scheme), step, 1, 19);
        assertThat(fast.stepper()).isEqualTo(stepper);
        assertThat(Trial.difference(fast.values(), general.values()))
                .as("values")
                .isLessThan(1e-12);
        assertThat(Trial.difference(fast.history(), general.history()))
                .as("history")
                .isLessThan(1e-12);
        assertThat(Trial.difference(fast.velocities(), general.velocities()))
                .as("velocities")
                .isLessThan(1e-11);
        assertThat(Trial.difference(fast.flows(), general.flows())).as("flows").isLessThan(1e-10);
    }

    @ParameterizedTest
    @CsvSource({"explicit,2,0", "explicit,3,2", "leapfrog,2,2", "leapfrog,3,0", "adi,2,0", "adi,2,2", "adi,3,2"})
    void neitherThreadsNorTheGroupingOfStepsChangeABit(String name, int axes, int equation) {
        String domain = axes == 2
                ? "x: {to: 1, intervals: 199}, y: {to: 2, intervals: 151}"
                : "x: {to: 1, intervals: 31}, y: {to: 2, intervals: 23}, z: {to: 1.5, intervals: 41}";
        TimeScheme scheme = name.equals("adi") ? ADI : name.equals("leapfrog") ? LEAPFROG : EXPLICIT;
        double step = scheme == EXPLICIT ? 5e-6 : 1e-3;
        Problem problem =
                Trial.problem(spec(domain, (scheme == LEAPFROG ? WAVES : HEAT).get(equation), BOUNDARIES.get(1)));
        Trial alone = Trial.of(problem, Trial.chosen(scheme, step), step, 1, 35);
        for (int threads : new int[] {2, 5}) {
            Trial shared = Trial.of(problem, Trial.chosen(scheme, step), step, threads, 35);
            assertThat(Arrays.mismatch(shared.values(), alone.values())).isNegative();
            assertThat(shared.history()).isEqualTo(alone.history());
            assertThat(shared.flows()).isEqualTo(alone.flows());
        }
        Trial inPieces = Trial.of(problem, Trial.chosen(scheme, step), step, 2, 1, 13, 2, 19);
        assertThat(inPieces.values()).isEqualTo(alone.values());
        assertThat(inPieces.velocities()).isEqualTo(alone.velocities());
        assertThat(inPieces.history()).isEqualTo(alone.history());
    }

    @Test
    void aLongRodIsSolvedInHalvesAsItIsWhole() {
        for (int equation : new int[] {0, 2}) {
            String spec = spec("x: {to: 1000, intervals: 20011}", HEAT.get(equation), BOUNDARIES.get(1));
            assertMatchesGeneral(spec, theta(0.5), 3e-3, LineStepper.class);
            Trial alone = Trial.of(Trial.problem(spec), Trial.chosen(theta(0.5), 3e-3), 3e-3, 1, 5);
            Trial shared = Trial.of(Trial.problem(spec), Trial.chosen(theta(0.5), 3e-3), 3e-3, 2, 5);
            assertThat(Arrays.equals(shared.values(), alone.values())).isTrue();
        }
    }

    @Test
    void aMatrixThatNeedsPivotingOrChangesIsLeftToTheGeneralStepper() {
        String sides = BOUNDARIES.get(0);
        for (String spec : List.of(
                spec(LINE, "type: heat, diffusivity: 1, decay: -3", sides),
                spec(LINE, "type: heat, diffusivity: 0.01, velocity: {x: 5}", sides) + ", method: {advection: central}",
                spec(LINE, "type: heat, diffusivity: '1+t'", sides),
                spec(LINE, "type: heat, diffusivity: 1, source: u_x", sides))) {
            assertThat(Trial.of(Trial.problem(spec), Trial.chosen(theta(0.5), 0.01), 0.01, 1, 1)
                            .stepper())
                    .isEqualTo(RungeKutta.class);
        }
    }

    @Test
    void aFrontEnteringAZeroFieldLeavesNoSubnormalNumbers() {
        Problem problem = Trial.problem("""
                domain: {x: {to: 3000, intervals: 3000}}, equation: {type: heat, diffusivity: 1}, initial: 0,
                boundaries: {others: {type: dirichlet, value: 1}}, time: {end: 1000}""");
        for (TimeScheme scheme : List.of(EXPLICIT, theta(0.5))) {
            double[] values =
                    Trial.of(problem, Trial.chosen(scheme, 0.2), 0.2, 1, 700).values();
            assertThat(values[1500]).isZero();
            assertThat(Arrays.stream(values)
                            .map(Math::abs)
                            .filter(value -> value > 0)
                            .min()
                            .orElseThrow())
                    .isBetween(Double.MIN_NORMAL, 1e-200);
        }
    }
}
