package dev.pdeservice.pde.diagnostics;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.fixed;
import static dev.pdeservice.pde.Job.order;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.Job;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportedFiguresTest {
    @ParameterizedTest
    @CsvSource({"'2', 2", "1 + 2*u, 2", "2 + 1e-12*t, 2"})
    void storedHeatCountsFromTheInitialValues(String capacity, double heat) {
        Job.Result result = Job.plate(4, 3)
                .with("/equation", "{type: heat, conductivity: 1, capacity: '%s'}", capacity)
                .with("/boundaries/others", fixed(1))
                .from(0, "end: 10")
                .solve();
        assertThat(result.u().balance().stored()).isCloseTo(heat, within(1e-5));
        assertThat(result.u().boundaries().values().stream()
                        .mapToDouble(side -> side.total())
                        .sum())
                .isCloseTo(heat, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "vertex, 0.5, 0.5",
        "cell, 0.5, 0.5",
        "vertex, 0.53, 0.53",
        "cell, 0.53, 0.53",
        "vertex, 0.53, 0.5",
        "cell, 0.47, 0.49"
    })
    void theFluxBendsWhereASourceEnds(String layout, double edge, double probe) {
        Job job = Job.plate(3, 10)
                .with("/domain/layout", layout)
                .with("/boundaries", "{yMax: %s, others: %s}", fixed(0), INSULATED)
                .with("/materials", "[{where: y < %s, diffusivity: 20, source: 1}]", edge)
                .probing("x: 0.4, y: %s", probe);
        assertThat(job.solve().flux("y")).isCloseTo(Math.min(edge, probe), within(1e-9));
    }

    /** The second field adds up the slope of a steady one, e^x. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cell   | {type: dirichlet, value: 1}
            cell   | {type: flux, inflow: -1}
            vertex | {type: convection, coefficient: 2, ambient: 0.5}
            """)
    void aSlopeBesideASideIsSecondOrder(String layout, String condition) {
        double order = order(
                10,
                n -> Job.of("""
                        domain: {x: {to: 1, intervals: %s}, layout: %s}, time: {end: 1, step: 1},
                        fields: {a: {equation: {type: poisson, rhs: exp(x)},
                                     boundaries: {xMin: %s, xMax: {type: convection, coefficient: 1, ambient: 2*exp(1)}}},
                                 g: {equation: {type: heat, diffusivity: 0, source: a_x}, initial: 0, exact: t*exp(x),
                                     boundaries: {others: %s}}}""", n, layout, condition, INSULATED)
                        .solve()
                        .summary()
                        .fields()
                        .get("g")
                        .error()
                        .max());
        assertThat(order).isGreaterThan(1.8);
    }

    @ParameterizedTest
    @CsvSource({"vertex, leapfrog", "cell, leapfrog", "cell, newmark"})
    void aSphericalWaveLeavesNothingBehind(String layout, String scheme) {
        Job job = Job.of(
                        "domain: {coordinates: spherical, layout: %s, r: {to: 1, intervals: 100}}, "
                                + "equation: {type: wave, speed: 1}, boundaries: {rMax: {type: absorbing}}",
                        layout)
                .from("exp(-(r/0.2)^2)", "end: 3")
                .by(scheme);
        assertThat(Math.abs(job.solve().u().mean())).isLessThan(1e-5);
    }
}
