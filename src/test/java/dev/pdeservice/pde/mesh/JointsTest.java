package dev.pdeservice.pde.mesh;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.fixed;
import static dev.pdeservice.pde.Job.inflow;
import static dev.pdeservice.pde.Job.order;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Job.Result;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Warning;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JointsTest {
    private static final String CONTACT = "[{between: [others, die], resistance: %s}]";

    /** A die up to a that generates 4 with k = 2, a joint of 0.5, and k = 1 from there to a sink at 1. */
    private static Job stack(double a) {
        return Job.rod(1)
                .with("/boundaries/xMin", INSULATED)
                .with("/equation", "{type: heat, conductivity: 1, capacity: 1}")
                .with("/materials", "[{name: die, where: 'x < %s', conductivity: 2, capacity: 5, source: 4}]", a)
                .with("/contacts", CONTACT, 0.5);
    }

    private static Job on(Job job, int intervals) {
        return job.with("/domain/x/intervals", intervals);
    }

    /** Each error is at most a constant times h², wherever the joint falls in its cell. */
    @ParameterizedTest
    @CsvSource({"vertex, 0.3", "cell, 0.3", "vertex, 0.3137", "cell, 0.3137", "cell, 0.3125", "vertex, 0.30000001"})
    void aHeatedDieIsSecondOrderOnBothSidesOfItsJoint(String layout, double a) {
        double outside = 4 * a * (1 - a);
        double inside = outside + 2 * a;
        for (int n : new int[] {10, 40, 160}) {
            Result result = on(stack(a), n)
                    .with("/domain/layout", layout)
                    .probing("x: %s", a)
                    .watching("lowest(u, die)")
                    .withFormula("/output/monitors/mean", "mean(u, die)")
                    .solve();
            double bound = 2.0 / n / n;
            assertThat(result.monitor().value()).isCloseTo(inside, within(bound));
            assertThat(result.summary().lumped().monitors().get("mean").value())
                    .isCloseTo(inside + 2 * a * a / 3, within(bound));
            assertThat(result.probe()).isCloseTo((inside + outside) / 2, within(bound));
            assertThat(result.inflow("xMax")).isCloseTo(-4 * a, within(1e-9));
        }
    }

    /** cos(x) up to ½ and c·cos(x − 1) beyond decay at the same rate if k = C; flux and jump give c = −1 with k = 1 and R = 2·cot ½. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "explicit", "crank-nicolson", "adi"})
    void aModeDecaysAndConductsAlongTheJointToSecondOrder(String scheme) {
        String mode = "cos(pi*y)*if(abs(x - 0.5) < 1e-9, 0, if(x < 0.5, cos(x), -cos(x - 1)))";
        Job job = Job.plate(1, 1)
                .with("/boundaries/others", INSULATED)
                .with("/materials", "[{name: die, where: 'x < 0.5'}]")
                .with("/contacts", CONTACT, 2 / Math.tan(0.5))
                .withFormula("/exact", mode + "*exp(-(1 + pi^2)*t)")
                .by(scheme);
        assertThat(order(
                        8,
                        n -> on(job, n)
                                .with("/domain/y/intervals", n)
                                .from(mode, scheme.equals("auto") ? "end: 0.05" : "end: 0.05, step: " + 0.025 / n / n)
                                .solve()
                                .error()))
                .isCloseTo(2, within(0.2));
    }

    @ParameterizedTest
    @CsvSource({"cylindrical, 1", "spherical, 2"})
    void aRoundJointOnAGradedGridHasItsOwnArea(String coordinates, int power) {
        // Between r = 1 and 2 with a joint at 1.5.
        double resistance = power == 1 ? (Math.log(2) + 0.3 / 1.5) / (2 * Math.PI) : (0.5 + 0.3 / 2.25) / (4 * Math.PI);
        Job job = Job.of(
                        "equation: {type: laplace}, boundaries: {rMin: %s, rMax: %s}, materials: [{name: die, where: 'r < 1.5'}]",
                        fixed(1), fixed(0))
                .with("/contacts", CONTACT, 0.3);
        for (int n : new int[] {10, 40}) {
            List<Double> points = IntStream.rangeClosed(0, n)
                    .mapToObj(i -> Math.pow(2, (double) i / n))
                    .toList();
            assertThat(job.with("/domain", "{coordinates: %s, r: {points: %s}}", coordinates, points)
                                    .solve()
                                    .inflow("rMin")
                            * resistance)
                    .isCloseTo(1, within(1.0 / n / n));
        }
    }

    @Test
    void aConductivityThatFollowsUIsReadOnItsOwnSide() {
        // With k = u and a flux of 1, u²/2 falls by the distance: from 1 at the joint's cold side to 0.5 at the end.
        double hot = Math.sqrt(2) + 3;
        Job job = Job.rod(1)
                .withFormula("/equation/diffusivity", "u")
                .with("/boundaries", "{xMin: %s, xMax: %s}", inflow(1), fixed(1))
                .with("/materials", "[{name: die, where: 'x < 0.5'}]")
                .with("/contacts", CONTACT, 3);
        for (String layout : List.of("vertex", "cell")) {
            assertThat(order(
                            20,
                            n -> on(job, n)
                                            .with("/domain/layout", layout)
                                            .solve()
                                            .u()
                                            .boundaries()
                                            .get("xMin")
                                            .meanValue()
                                    - Math.sqrt(hot * hot + 1)))
                    .isGreaterThan(1.8);
        }
    }

    /** A disc of radius 0.2 that generates 1, in a ring out to 0.45: nearly all the drop is the joint's. */
    @Test
    void aCurvedJointDoesNotLeakAndProbesKeepToTheirSide() {
        Result result = Job.plate(60, 60)
                .with("/domain/cutouts/rim", "'(x - 0.5)^2 + (y - 0.5)^2 > 0.2025'")
                .with("/materials", "[{name: die, where: '(x - 0.5)^2 + (y - 0.5)^2 < 0.04', source: 1}]")
                .with("/contacts", CONTACT, 10)
                .with("/output/probes", "{p: {x: 0.619, y: 0.659}, q: {x: 0.621, y: 0.661}}")
                .solve();
        double outside = 0.02 * Math.log(0.45 / 0.2);
        assertThat(result.probe()).isCloseTo(outside + 1, withinPercentage(1.5));
        assertThat(result.u().probes().get("q").value()).isCloseTo(outside, withinPercentage(5));
        assertThat(result.imbalance()).isLessThan(1e-9);
    }

    /** Conduction is so good that the disc cools as one lump, in the time C R r/2. */
    @ParameterizedTest
    @CsvSource({"vertex, 30, 0.003", "cell, 30, 0.003", "cell, 60, 0.00075"})
    void aDiscStoresItsHeatOnItsOwnSide(String layout, int intervals, double error) {
        String disc = "(x - 0.503)^2 + (y - 0.511)^2 < 0.04";
        Result result = Job.plate(intervals, intervals)
                .with("/domain/layout", layout)
                .with("/equation", "{type: heat, conductivity: 1e5, capacity: 1}")
                .with("/materials", "[{name: die, where: '%s', capacity: 3}]", disc)
                .with("/contacts", CONTACT, 0.1)
                .from("if(" + disc + ", 1, 0)", "end: 0.03, step: 0.0005")
                .solve();
        assertThat(result.u().max() * Math.E).isCloseTo(1, within(error));
        assertThat(result.imbalance()).isLessThan(1e-6);
    }

    /** Conduction is so good that the cube is at its power times the resistance over its area. */
    @ParameterizedTest
    @ValueSource(strings = {"vertex", "cell"})
    void aCubeLosesHeatThroughItsFacesAndNotItsEdges(String layout) {
        Job job = Job.plate(12, 12)
                .with("/domain/z", "{to: 1, intervals: 12}")
                .with("/domain/layout", layout)
                .with("/equation/diffusivity", 1e4)
                .with("/contacts", CONTACT, 1);
        Job boxed = job.with(
                "/materials",
                "[{name: die, where: 'abs(x - 0.5) < 0.25 and abs(y - 0.5) < 0.25 and abs(z - 0.5) < 0.25', source: 12}]");
        assertThat(boxed.solve().u().max()).isCloseTo(1, withinPercentage(3));
    }

    /** The joint ends where a cutout leaves the die standing alone. Conduction is so good that the die is at 1. */
    @Test
    void aJointThatEndsAtACutoutHasItsTrueArea() {
        Job job = Job.plate(1, 1)
                .with("/equation/diffusivity", 1e6)
                .with("/domain/cutouts/air", "'x > 0.25 and y > 0.5'")
                .with("/boundaries", "{yMin: %s, others: %s}", fixed(0), INSULATED)
                .with("/materials", "[{name: die, where: 'y > 0.5', source: 2}]")
                .with("/contacts", CONTACT, 1);
        assertThat(order(
                        16,
                        n -> on(job, n)
                                        .with("/domain/y/intervals", n)
                                        .solve()
                                        .u()
                                        .max()
                                - 1))
                .isGreaterThan(1.8);
    }

    @ParameterizedTest
    @CsvSource({"vertex, 0.3", "cell, 0.3", "cell, 0.3137"})
    void anEstimateIsNotMisledByTheJump(String layout, double a) {
        Result result = on(stack(a), 40)
                .with("/domain/layout", layout)
                .probing("x: %s", a - 0.004)
                .with("/accuracy/estimate", true)
                .solve();
        assertThat(result.summary().accuracy().estimate()).isLessThan(0.01);
        assertThat(result.summary().accuracy().fields().get("u").probes().get("p"))
                .isLessThan(0.01);
    }

    @Test
    void aFilmThinnerThanACellKeepsBothItsJoints() {
        Job job = Job.rod(5).with("/boundaries/xMin", fixed(1)).with("/contacts", CONTACT, 0.25);
        for (String where : List.of("0.41 < x < 0.42", "0.01 < x < 0.02")) {
            Result result = job.with("/domain/layout", "cell")
                    .with("/materials", "[{name: die, where: '%s'}]", where)
                    .probing("x: 0.415")
                    .solve();
            assertThat(result.inflow("xMin")).isCloseTo(1 / 1.5, within(1e-9));
            assertThat(result.flux("x")).isCloseTo(1 / 1.5, within(1e-9));
        }
    }

    @Test
    void aNamedPairWinsOverOthers() {
        Job job = Job.rod(10)
                .with("/boundaries/xMin", fixed(1))
                .with("/materials", "[{name: die, where: '0.3 < x < 0.6'}, {name: lid, where: 'x > 0.6'}]");
        assertThat(job.with(
                                "/contacts",
                                "[{between: [lid, die], resistance: 2}, {between: [die, others], resistance: 1}]")
                        .solve()
                        .inflow("xMin"))
                .isCloseTo(0.25, within(1e-9));
    }

    @Test
    void aGradientLeavesTheJumpOut() {
        Job job = on(stack(0.3), 40).watching("integral(u_x^2)");
        assertThat(job.solve().monitor().value()).isCloseTo(4 * 0.027 / 3 + 1.44 * 0.7, withinPercentage(1));
    }

    @Test
    void textHasContactsWhereItSaysWhatPassesThem() {
        Job job = Job.plate(10, 2)
                .with("/boundaries", "{xMin: 'u = 1', xMax: 'u = 0', others: %s}", INSULATED)
                .with("/materials", "[{name: die, where: 'x < 0.5'}]")
                .with("/contacts", CONTACT, 3);
        assertThat(job.withFormula("/equation", "lap(u) = 0").solve().inflow("xMin"))
                .isCloseTo(0.25, within(1e-9));
        for (String equation : List.of("lap(u) + 0.1*u_xx^2 = 0", "lap(if(x < 0.5, 1, 2)*u) = 0")) {
            assertThat(job.withFormula("/equation", equation).refusal().code()).isEqualTo(Fault.Code.UNSUPPORTED);
        }
    }

    @Test
    void slipsAreNamed() {
        Job job = on(stack(0.3), 10);
        assertThat(job.with("/contacts", "[{between: [dye, others], resistance: 1}]")
                        .refusal()
                        .pointer())
                .isEqualTo("/contacts/0/between/0");
        assertThat(job.with("/contacts", CONTACT, -1).refusal().pointer()).isEqualTo("/contacts/0/resistance");
        assertThat(job.with("/contacts", "[{between: [die, others], conductance: 1}]")
                        .refusal()
                        .detail())
                .contains("1 over");
        assertThat(job.with("/materials", "[{name: die, where: 'x < 0.3'}, {name: lid, where: 'x > 0.6'}]")
                        .with("/contacts", "[{between: [die, lid], resistance: 1}]")
                        .solve()
                        .warnings())
                .containsExactly(Warning.Code.EMPTY_REGION);
    }
}
