package dev.pdeservice.pde.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.Job;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the estimate of memory to the measured peak. A new family of job is one more line of {@link #FAMILIES}. Each runs
 * on its first grid. {@code -Dmemory.survey=REGEX} runs instead every "family on grid" that matches, and
 * prints its peak. */
class FootprintTest {
    private static final String SURVEY = System.getProperty("memory.survey");

    private static final String STEPS = "end: 3e-6, step: 1e-6";
    private static final String TINY_STEPS = "end: 3e-14, step: 1e-14";
    private static final String DISC = "'(x - 0.5)^2 + (y - 0.5)^2 < 0.04'";

    /** Intervals along each axis. Rows of 44,000 and 65,537 doubles are just over a third and a half of a region. */
    private static final List<String> RODS = List.of("65536", "44000", "131072", "600000");

    private static final List<String> PLATES = List.of("300 300", "1030 1030", "65536 8", "44000 12", "6 60000");
    private static final List<String> BOXES = List.of("50 50 50", "100 100 100", "3 200 200");
    private static final List<String> BANDS = List.of("128 128", "362 181", "20 20 20");
    private static final List<String> COARSE = List.of("100 100", "250 250", "16384 4");
    private static final List<String> ANY =
            Stream.of(PLATES, RODS, BOXES).flatMap(List::stream).toList();

    private static final List<Family> FAMILIES = List.of(
            new Family("frames", RODS, job -> job.from("x", "end: 30, step: 1").with("/output/every", 1)),
            new Family("adaptive rod", RODS, job -> nonlinear(job).from("sin(pi*x)", "end: 1e-7")),
            new Family("steady", ANY, job -> job),
            new Family("multigrid", ANY, job -> varying(job)),
            new Family("banded", BANDS, job -> job.with("/method/solver", "banded")),
            new Family("banded flow", BANDS, job -> flowing(job).with("/method/solver", "banded")),
            new Family("steady flow", ANY, job -> flowing(varying(job))),
            new Family(
                    "limited flow",
                    ANY,
                    job -> job.with("/equation/velocity/x", 20).from("x", STEPS)),
            new Family("steady nonlinear", ANY, job -> nonlinear(job)),
            new Family(
                    "latent heat",
                    ANY,
                    job -> job.with("/equation", "{type: heat, conductivity: 1 + abs(u), capacity: 1 + abs(u)}")
                            .from("x", STEPS)),
            new Family("explicit", ANY, job -> job.from("x", TINY_STEPS).by("explicit")),
            new Family("constant steps", ANY, job -> job.from("x", STEPS)),
            new Family("varying steps", ANY, job -> varying(job).from("x", STEPS)),
            new Family("adaptive", ANY, job -> varying(job).from("sin(pi*x)", "end: 1e-9")),
            new Family("leapfrog", ANY, job -> wave(job).from("x", "end: 3.001e-14, step: 1e-14")),
            new Family(
                    "varying leapfrog",
                    ANY,
                    job -> job.with("/equation", "{type: wave, speed: '1 + x*y', damping: 'x*y'}")
                            .from("x", "end: 2.5e-14, step: 1e-14")),
            new Family(
                    "long source",
                    RODS,
                    job -> job.withFormula(
                                    "/equation/source", "sin(x*t) + sin(2*x*t) + sin(3*x*t) + sin(4*x*t) + sin(5*x*t)")
                            .from("x", STEPS)),
            new Family("newmark", ANY, job -> wave(job).from("x", STEPS).by("newmark")),
            new Family("cutout", PLATES, job -> job.with("/domain/cutouts", "{hole: %s}", DISC)),
            new Family("materials", PLATES, job -> job.with("/materials", "[{where: %s, diffusivity: 100}]", DISC)),
            new Family(
                    "contacts",
                    PLATES,
                    job -> job.with("/materials", "[{name: disc, where: %s}]", DISC)
                            .with("/contacts", "[{between: [disc, others], resistance: 1}]")),
            new Family(
                    "lumped",
                    ANY,
                    job -> job.with("/equation/source", "s*w")
                            .from("x", STEPS)
                            .withScalar("s", "s_t = mean(u)", 1)
                            .with("/switches/w", "{'on': 'highest(u) > 0'}")),
            new Family(
                    "cross terms",
                    List.of("100 100", "300 300", "20 20 20"),
                    job -> job.with(
                            "/equation/diffusivity",
                            job.spec().get("domain").has("z") ? "{x: 2, y: 2, z: 2, xy: 1}" : "{x: 2, y: 2, xy: 1}")),
            new Family(
                    "joints beside a drift",
                    List.of("80 80", "200 200"),
                    job -> job.withFormula("/equation", "div([[2, 1], [1, 2]]*grad(u) - [1, 1]*u) + 1 = 0")
                            .with("/materials", "[{name: disc, where: %s}]", DISC)
                            .with("/contacts", "[{between: [disc, others], resistance: 1}]")),
            new Family(
                    "viscous wave",
                    List.of("80 80", "200 200"),
                    job -> job.withFormula("/equation", "u_tt = div((1 + x*y)*grad(u + u_t))")
                            .from("x", STEPS)),
            new Family(
                    "fourth order",
                    List.of("80 80", "200 200", "65536", "16 16 16"),
                    job -> job.withFormula("/equation", "u_t = lap(u^3 - lap(u))")
                            .with("/boundaries/others", "u = 0; u_n = 0")
                            .from("0.1*sin(pi*x)^2", TINY_STEPS)),
            new Family(
                    "coupled",
                    Stream.concat(Stream.of("120 120"), ANY.stream()).toList(),
                    job -> coupled(job).with("/time", "{" + STEPS + "}")),
            new Family("estimate", COARSE, job -> varying(job).with("/accuracy/estimate", true)),
            new Family("levels", COARSE, job -> varying(job).with("/accuracy/levels", 3)),
            new Family(
                    "tolerance",
                    List.of("8 8", "8 8 8"),
                    job -> job.with(
                            "/accuracy/tolerance", job.spec().get("domain").has("z") ? 2e-5 : 1e-6)));

    private static PeakMemory meter;

    /** @param change makes the job from a steady problem with a source, on the unit interval, square or cube */
    record Family(String name, List<String> grids, UnaryOperator<Job> change) {
        Arguments on(String grid) {
            return Arguments.of(name + " on " + grid, change.apply(steady(grid)));
        }
    }

    @BeforeAll
    static void start() throws IOException {
        meter = new PeakMemory();
    }

    @AfterAll
    static void stop() {
        meter.close();
    }

    static Stream<Arguments> jobs() {

        return FAMILIES.stream()
                .flatMap(family -> family.grids().stream()
                        .limit(SURVEY == null ? 1 : Long.MAX_VALUE)
                        .filter(grid -> SURVEY == null || (family.name() + " on " + grid).matches(SURVEY))
                        .map(family::on));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("jobs")
    void theEstimateCoversThePeakWithoutFarExceedingIt(String name, Job job) throws IOException {
        PeakMemory.Reading reading = meter.of(job, SURVEY != null);
        if (SURVEY != null) {
            System.out.printf(
                    Locale.ROOT,
                    "Memory: %-32s peak %4d of %6.1f MB, result %4d of %6.1f MB%n",
                    name,
                    reading.peak() >> 20,
                    reading.charged() / 1048576.0,
                    reading.kept() >> 20,
                    reading.keptCharged() / 1048576.0);
        }

        assertThat(reading.peak()).as("the peak").isLessThanOrEqualTo(reading.charged() + PeakMemory.RESOLUTION);
        assertThat(PeakMemory.LEAST_SHARE * reading.charged())
                .as("the least that the estimate allows")
                .isLessThan(reading.peak() + PeakMemory.RESOLUTION);
        assertThat(reading.kept()).as("the result").isLessThanOrEqualTo(reading.keptCharged() + PeakMemory.RESOLUTION);
    }

    /** Only a run of over 16 steps keeps earlier solutions, and a source that moves makes it keep all that it may. */
    @Test
    void aProjectionIsChargedWhatItHolds() throws IOException {
        Job box = varying(steady("40 40 40")).withFormula("/equation/source", "1000*exp(-100*(x - 40*t)^2)");
        PeakMemory.Reading without = meter.of(box.from("x", "end: 0.003, step: 0.001"), true);
        PeakMemory.Reading with = meter.of(box.from("x", "end: 0.02, step: 0.001"), true);

        assertThat(with.peak()).isLessThanOrEqualTo(with.charged() + PeakMemory.RESOLUTION);
        long charged = with.charged() - without.charged();
        assertThat(with.peak() - without.peak()).isBetween(charged / 2, charged + PeakMemory.RESOLUTION);
    }

    private static Job steady(String grid) {
        String[] intervals = grid.split(" ");
        Job job = Job.rod(1).with("/equation/source", 1);
        for (int axis = 0; axis < intervals.length; axis++) {
            job = job.with("/domain/" + "xyz".charAt(axis), "{to: 1, intervals: %s}", intervals[axis]);
        }
        return job;
    }

    private static Job varying(Job job) {
        boolean rod = !job.spec().get("domain").has("y");
        return job.withFormula("/equation/diffusivity", rod ? "1 + x" : "1 + x*y");
    }

    private static Job nonlinear(Job job) {
        return job.withFormula("/equation/diffusivity", "1 + u^2");
    }

    private static Job flowing(Job job) {
        return job.withFormula("/equation/velocity/x", "10*x");
    }

    private static Job wave(Job job) {
        return job.with("/equation", "{type: wave, speed: 1}");
    }

    private static Job coupled(Job job) {
        String field = "{equation: {type: heat, diffusivity: 1, source: '%s'}, initial: x, boundaries: {others: %s}}";
        return Job.of("domain: %s", job.spec().get("domain"))
                .with("/fields/a", field, "1 - a*b^2", Job.INSULATED)
                .with("/fields/b", field, "a*b^2 - b", Job.INSULATED);
    }
}
