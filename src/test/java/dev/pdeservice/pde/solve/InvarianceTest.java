package dev.pdeservice.pde.solve;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.film;
import static dev.pdeservice.pde.Job.fixed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Job.Result;
import dev.pdeservice.pde.kernel.Kernels;
import dev.pdeservice.pde.model.Problem;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What must not change a result, and what a solve must not do along the way. */
class InvarianceTest {
    private static final String TIME = "end: 0.02, step: 0.005";
    private static final String K_OF_U = "1 + (u - base)^2";

    /** Every mention of u's level is by way of the parameter {@code base}. */
    private static Job warmed(int intervals, double base) {
        return Job.plate(intervals, intervals - 3)
                .with("/parameters/base", base)
                .with(
                        "/boundaries",
                        "{xMin: %s, xMax: %s, others: %s}",
                        fixed("base + sin(3*y)"),
                        film(3, "base - 1"),
                        INSULATED)
                .withFormula("/equation/source", "5*x*y");
    }

    static Stream<Arguments> jobs() {
        Function<Job, Job> hole = job -> job.with("/domain/cutouts", "{hole: (x - 0.5)^2 + (y - 0.5)^2 < 0.05}");
        return Stream.of(
                variant("banded", job -> job.with("/method/solver", "banded")),
                variant("multigrid", job -> hole.apply(job).with("/method/solver", "multigrid")),
                variant("fft", job -> job.with("/boundaries/xMax", INSULATED).with("/method/solver", "fft")),
                variant("flow", job -> job.with("/equation/velocity", "{x: 5, y: -3*x}")),
                variant("newton", job -> job.withFormula("/equation/diffusivity", K_OF_U)),
                variant("explicit", job -> job.from("base", "end: 0.0002").by("explicit")),
                variant("adi", job -> job.from("base", TIME).by("adi")),
                variant("implicit multigrid", job -> job.from("base", TIME).with("/method/solver", "multigrid")),
                variant("rk45", job -> job.from("base", "end: 0.0002").by("rk45")),
                variant("k(u) in time", job -> job.from("base", TIME).withFormula("/equation/diffusivity", K_OF_U)),
                variant(
                        "C(u)",
                        job -> job.from("base", TIME)
                                .with("/equation", "{type: heat, conductivity: 1, capacity: 2 + tanh(u - base)}")),
                variant(
                        "explicit reaction",
                        job -> job.from("base", "end: 0.0002, step: 1e-5")
                                .withFormula("/equation/source", "50*cos(u - base)")
                                .by("explicit")),
                variant("coupled", InvarianceTest::coupled),
                variant(
                        "wave",
                        job -> hole.apply(job).from("base", "end: 0.05").with("/equation", "{type: wave, speed: 1}")));
    }

    /** The job's field and its twin, each a nonlinear source for the other. */
    private static Job coupled(Job job) {
        String field = "{equation: {type: heat, diffusivity: %s, source: '%s'}, initial: base, boundaries: %s}";
        Object boundaries = job.spec().get("boundaries");
        return Job.of(
                        "domain: %s, parameters: %s",
                        job.spec().get("domain"), job.spec().get("parameters"))
                .with("/fields/a", field, 1, "20*sin(b - a)", boundaries)
                .with("/fields/b", field, 0.3, "20*(a - base)^2", boundaries)
                .with("/time", "{%s}", TIME);
    }

    private static Arguments variant(String name, Function<Job, Job> change) {
        return arguments(name, change);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("jobs")
    void aConstantAddedToUChangesNothingElse(String name, Function<Job, Job> change) {
        Result plain = change.apply(warmed(23, 0)).solve();
        for (double base : new double[] {300, 1e6}) {
            Result raised = change.apply(warmed(23, base)).solve();
            assertThat(raised.distanceTo(plain, base)).as("base %s", base).isLessThan(1e-7);
            assertThat(raised.inflow("xMin")).isCloseTo(plain.inflow("xMin"), within(1e-5));
        }
    }

    @Test
    void adaptiveStiffStepsDoNotFreezeAnOffsetSolution() {
        Result plain = warmed(12, 0).from("base", "end: 0.1").by("stiff").solve();
        Result raised = warmed(12, 1e6).from("base", "end: 0.1").by("stiff").solve();
        assertThat(raised.distanceTo(plain, 1e6)).isLessThan(1e-6);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("jobs")
    void threadsChangeNoBit(String name, Function<Job, Job> change) {
        Problem problem =
                change.apply(warmed(name.equals("banded") ? 80 : 110, 0)).problem();
        Result alone = onThreads(problem, 1);
        Result shared = onThreads(problem, 2);
        assertThat(shared.values()).isEqualTo(alone.values());
        assertThat(shared.u()).isEqualTo(alone.u());
    }

    private static Result onThreads(Problem problem, int threads) {
        Limits limits = new Limits(1L << 30, 1_000_000, 10, 1_000_000, threads);
        return new Result(Plan.of(problem, limits).run(Monitor.NONE));
    }

    /** Counts the times that a solve asks whether to stop, and says yes from one of them on. */
    private record Impatient(AtomicLong asked, long patience) implements Monitor {
        @Override
        public boolean isCancelled() {
            return asked.incrementAndGet() > patience;
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("jobs")
    void aCancelIsHeededInSetUpInTheSolveAndInTheSummary(String name, Function<Job, Job> change) {
        Plan plan = change.apply(warmed(23, 0)).plan();
        // A first run may compile loops that later ones find ready, and so ask more often.
        plan.run(Monitor.NONE);
        AtomicLong checks = new AtomicLong();
        plan.run(new Impatient(checks, Long.MAX_VALUE));
        for (int tenth = 0; tenth < 10; tenth++) {
            Impatient monitor = new Impatient(new AtomicLong(), checks.get() * tenth / 10);
            assertThatThrownBy(() -> plan.run(monitor)).isInstanceOf(CancellationException.class);
            assertThat(monitor.asked().get()).isLessThan(monitor.patience() + 10);
        }
    }

    @Test
    void liebmannIsCancelledBetweenSweeps() {
        Plan plan = warmed(200, 0).with("/method/solver", "liebmann").plan();
        assertThatThrownBy(() -> plan.run(new Impatient(new AtomicLong(), 300)))
                .isInstanceOf(CancellationException.class);
    }

    /**
     * Vectors are objects until the optimising compiler has been over their loops, and it removes other objects as it
     * sees fit. So the bytes are counted once, in a JVM with scalar kernels and without that compiler.
     */
    @Test
    void aStepAllocatesLittle(@TempDir Path folder) throws Exception {
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-D" + Kernels.PROPERTY + "=scalar",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Xmx512m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        StepAllocation.class.getName())
                .redirectOutput(output.toFile())
                .redirectError(Redirect.INHERIT)
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).isZero();
        } finally {
            process.destroyForcibly();
        }
        assertThat(Files.readAllLines(output))
                .hasSameSizeAs(StepAllocation.jobs().keySet())
                .allSatisfy(line -> {
                    String[] parts = line.split(" ", 2);
                    assertThat(Double.parseDouble(parts[0]))
                            .as("fields a step of %s", parts[1])
                            .isLessThan(line.endsWith(StepAllocation.NEW_MATRICES) ? 0.6 : 0.25);
                });
    }
}
