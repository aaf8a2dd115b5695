package dev.pdeservice.pde.nonlinear;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.film;
import static dev.pdeservice.pde.Job.fixed;
import static dev.pdeservice.pde.Job.inflow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.model.Warning;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Draws problems from the mix of features. An answer must not depend on the units of its fields, lengths, times or
 * energies, nor on a field that has nothing to do with it. {@code -Dseeds=500} makes a longer survey.
 */
class ScaleInvarianceTest {
    /** In the formulas below, A and B stand for the two fields and X for x, each over its unit. */
    private static final List<String> CONDUCTIVITIES =
            List.of("1", "1 + A^2", "if(A < 0.4, 2, 0.5)", "0.01 + A^1.5", "exp(B)", "if(X < 0.45, 1 + A, 5)");

    private static final List<String> CAPACITIES = List.of(
            "1",
            "1 + A^2",
            "1 + if(abs(A - 0.5) < 0.01, 50, 0)",
            "0.4 + 1/sqrt(A)",
            "if(X < 0.3, 0, 1)",
            "1 + (1 + B)*exp(-((A - 0.5)/0.02)^2)/0.04");
    private static final List<String> SOURCES = List.of(
            "X", "if(A > 0, -12, 0)", "-8*A/(0.01 + A)", "-20*sqrt(A)", "-5*A*B", "if(A < 0.7, 6, 0)", "2*A - 3*A^3");
    private static final List<String> FED_BY_A = List.of("A - B", "A^3", "4*max(A - 0.5, 0) - B^2");
    private static final List<String> FAR_SIDES = List.of(
            INSULATED,
            fixed("0.2*U"),
            film("3*E*L/T", 0),
            inflow("E*U*L/T*if(A < 0.3, 4, 0)"),
            inflow("-2*E*U*L/T*A^2"));
    private static final List<String> TIMES = List.of("", "{end: 0.2*T, step: 0.025*T}", "{end: 0.1*T}");

    /** The units of the two fields, of length, of time and of the first field's capacity. */
    private record Units(double u, double v, double length, double time, double energy) {
        static final Units ONE = new Units(1, 1, 1, 1, 1);

        static Units drawn(SplittableRandom random) {
            double[] each =
                    random.doubles(5, -20, 20).map(power -> Math.pow(10, power)).toArray();
            return new Units(each[0], each[1], each[2], each[3], each[4]);
        }
    }

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 16));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theAnswerDependsNeitherOnUnitsNorOnAnUnrelatedField(long seed) {
        Units units = Units.drawn(new SplittableRandom(-seed));
        Job plain = drawn(seed, Units.ONE);
        Job scaled = drawn(seed, units);
        Job accompanied = plain.with("/parameters/W", 1e20 * units.v())
                .with(
                        "/fields/w",
                        "{equation: {type: heat, diffusivity: 0.1 + 0.1*(w/W)^2}, initial: 0, boundaries: {xMin: %s, others: %s}}",
                        fixed("W"),
                        INSULATED);
        // Two runs that adapt need not take the same steps.
        double tolerance = plain.spec().has("time") && !plain.spec().get("time").has("step") ? 5e-5 : 1e-7;
        Job.Result expected = plain.solve();

        assertAlike(scaled, units, expected, tolerance);
        assertAlike(accompanied, Units.ONE, expected, tolerance);
    }

    private static void assertAlike(Job job, Units units, Job.Result expected, double tolerance) {
        Job.Result result = job.solve();
        for (String name : List.of("u", "v")) {
            FieldSummary wanted = expected.summary().fields().get(name);
            FieldSummary found = result.summary().fields().get(name);
            double unit = name.equals("u") ? units.u() : units.v();
            assertThat(new double[] {found.min() / unit, found.mean() / unit, found.max() / unit})
                    .as("%s of %s", name, job.spec())
                    .containsExactly(
                            new double[] {wanted.min(), wanted.mean(), wanted.max()},
                            within(tolerance * wanted.max() + 1e-9));
        }
        assertThat(result.warnings().contains(Warning.Code.UNSTABLE_STEADY_STATE))
                .as("%s", job.spec())
                .isFalse();
    }

    private static Job drawn(long seed, Units units) {
        SplittableRandom random = new SplittableRandom(seed);
        int axes = pick(random, List.of(1, 1, 2, 3));
        String time = pick(random, TIMES);
        Job job = Job.of(
                        "parameters: {U: %s, V: %s, L: %s, T: %s, E: %s}",
                        units.u(), units.v(), units.length(), units.time(), units.energy())
                .with("/domain/layout", pick(random, List.of("vertex", "cell")))
                .with(
                        "/fields/u",
                        "{equation: {type: heat}, initial: 0, boundaries: {xMin: %s, xMax: %s}}",
                        fixed("U"),
                        inUnits(pick(random, FAR_SIDES)))
                .withFormula(
                        "/fields/u/equation/conductivity", inUnits("E*L^2/T*(" + pick(random, CONDUCTIVITIES) + ")"))
                .withFormula("/fields/u/equation/source", inUnits("E*U/T*(" + pick(random, SOURCES) + ")"))
                .withFormula(
                        "/fields/u/equation/capacity",
                        time.isEmpty() ? "E" : inUnits("E*(" + pick(random, CAPACITIES) + ")"))
                .with(
                        "/fields/v",
                        "{equation: {type: heat, diffusivity: 0.5*L^2/T}, initial: 0, boundaries: {xMax: %s, others: %s}}",
                        fixed(0),
                        INSULATED)
                .withFormula("/fields/v/equation/source", inUnits("V/T*(" + pick(random, FED_BY_A) + ")"))
                .with("/method/solver", pick(random, List.of("auto", "banded", "sparse", "multigrid")));
        for (int axis = 0; axis < axes; axis++) {
            job = job.with("/domain/" + "xyz".charAt(axis), "{to: L, intervals: %s}", axis > 0 ? 2 : axes > 1 ? 6 : 12);
        }
        job = axes == 1 ? job : job.with("/fields/u/boundaries/others", film("E*L/T", 0));
        return time.isEmpty() ? job : job.with("/time", time);
    }

    private static String inUnits(String text) {
        return text.replace("A", "(u/U)").replace("B", "(v/V)").replace("X", "(x/L)");
    }

    private static <T> T pick(SplittableRandom random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
