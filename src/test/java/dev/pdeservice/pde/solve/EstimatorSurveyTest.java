package dev.pdeservice.pde.solve;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.fixed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Manufactured;
import dev.pdeservice.pde.Manufactured.Feature;
import dev.pdeservice.pde.model.InvalidProblemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** Measures the estimator on seeded problems with known solutions. {@code -Dsurvey=200} gives the docs' figures. */
class EstimatorSurveyTest {
    private static final int QUICK = 12;
    private static final int SECONDS_A_SEARCH = Integer.getInteger("survey.seconds", 10);
    private static final int COUNT = Integer.getInteger("survey", QUICK);
    private static final long FIRST_SEED = Long.getLong("survey.from", 1000);
    private static final List<String> HEAT_SCHEMES =
            List.of("auto", "auto", "implicit", "crank-nicolson", "explicit", "adi", "rk4", "stiff");
    private static final List<String> WAVE_SCHEMES = List.of("auto", "leapfrog", "newmark");

    /** Small enough that a tolerance at a singularity soon runs into it. */
    private static final Limits LIMITS = new Limits(1L << 30, 150_000, 100, 20_000, 1);

    @Test
    void theEstimateIsBetweenNineTenthsAndThreeTimesTheTrueErrorOfSmoothProblems() {
        List<Double> ratios = new ArrayList<>();
        List<Double> probeRatios = new ArrayList<>();
        for (Manufactured problem : smooth()) {
            Summary summary = solve(withSomeScheme(problem).with("/accuracy/estimate", true));
            double ratio = summary.accuracy().estimate() / trueError(summary);
            ratios.add(ratio);
            summary.fields()
                    .forEach((name, field) -> probeRatios.add(
                            summary.accuracy().fields().get(name).probes().get("p")
                                    / Math.abs(field.probes().get("p").value() - problem.exactAtProbe(name))));
            if (!isHonest(ratio)) {
                report(
                        "%.3g times the true error: %s, %s",
                        ratio, summary.method().scheme(), problem.description());
            }
        }
        describe("Field", ratios);
        describe("Probe", probeRatios);

        assertThat(share(ratios)).isGreaterThanOrEqualTo(0.95);
        assertThat(share(probeRatios)).isGreaterThanOrEqualTo(0.95);
    }

    @Test
    void aToleranceIsNeverClaimedWithoutBeingReachedOnSmoothProblems() {
        List<Job> jobs = smooth().parallelStream()
                .map(EstimatorSurveyTest::withSomeTolerance)
                .toList();

        assertThat(metShare("Smooth", jobs)).isGreaterThanOrEqualTo(0.9);
    }

    @Test
    void aToleranceIsNeverClaimedWithoutBeingReachedOnRoughProblems() {
        List<Job> jobs = LongStream.range(0, Math.max(6, COUNT / 3))
                .mapToObj(EstimatorSurveyTest::rough)
                .toList();

        assertThat(metShare("Rough", jobs)).isGreaterThanOrEqualTo(0.98);
    }

    /** The quick form has one problem with a cutout and one in a solid, and runs in time only along a line. */
    private static List<Manufactured> smooth() {
        if (COUNT != QUICK) {
            return seeded().limit(COUNT).toList();
        }
        Stream<Manufactured> costly = Stream.of(Feature.CUTOUT, Feature.THREE_AXES)
                .flatMap(feature -> seeded().filter(each -> each.has(feature) && each.has(Feature.STEADY))
                        .filter(each -> !each.has(Feature.CUTOUT) || !each.has(Feature.THREE_AXES))
                        .limit(1));
        Stream<Manufactured> plain = seeded().filter(each -> !each.has(Feature.THREE_AXES) && !each.has(Feature.CUTOUT))
                .filter(each -> each.has(Feature.STEADY) || !each.has(Feature.TWO_AXES));
        return Stream.concat(costly, plain.limit(QUICK - 2)).toList();
    }

    private static Stream<Manufactured> seeded() {
        return LongStream.iterate(FIRST_SEED, seed -> seed + 1).mapToObj(Manufactured::of);
    }

    /** A scheme drawn from those that can serve the problem; one with a stability limit chooses its own step. */
    private static Job withSomeScheme(Manufactured problem) {
        Job job = new Job(problem.spec().deepCopy());
        if (problem.has(Feature.STEADY)) {
            return job;
        }
        List<String> schemes = problem.has(Feature.WAVE) ? WAVE_SCHEMES : HEAT_SCHEMES;
        String scheme = schemes.get(new SplittableRandom(problem.seed()).nextInt(schemes.size()));
        Job named = job.by(scheme);
        if (List.of("explicit", "rk4", "leapfrog").contains(scheme)) {
            ((ObjectNode) named.spec().get("time")).remove("step");
        }
        try {
            return named.plan().work() < 2e7 ? named : job;
        } catch (InvalidProblemException cannotServe) {
            return job;
        }
    }

    /** A tolerance near the error on the problem's own grid; in one dimension, well below it. */
    private static Job withSomeTolerance(Manufactured problem) {
        double gain = problem.has(Feature.THREE_AXES) ? 0.5 : problem.has(Feature.TWO_AXES) ? 2 : 12;
        double own = trueError(solve(new Job(problem.spec())));
        double tolerance = own / gain * new SplittableRandom(problem.seed()).nextDouble(1, 2);
        Job job = withSomeScheme(problem).with("/accuracy/tolerance", tolerance);
        if (job.spec().get("time") instanceof ObjectNode time) {
            time.remove("step");
        }
        return job;
    }

    /** Spikes, ripples, jumps and singularities, each with a closed form. */
    private static Job rough(long seed) {
        SplittableRandom random = new SplittableRandom(FIRST_SEED + seed);
        double place = random.nextDouble(0.35, 0.65);
        double width = Math.pow(10, random.nextDouble(-3.3, -2));
        int waves = 16 * random.nextInt(1, 9);
        Job rod = Job.rod(8).with("/domain/x", "{to: 1}");
        Job plate = Job.plate(8, 8).with("/domain", "{x: {to: 1}, y: {to: 1}}");
        Job job = switch ((int) (seed % 6)) {
            case 0 ->
                rod.from("exp(-((x - a)/w)^2)", "end: 0.001")
                        .withFormula("/exact", "exp(-(x - a)^2/(w^2 + 4*t))*w/sqrt(w^2 + 4*t)");
            case 1 ->
                rod.from("sin(pi*x) + w*sin(n*pi*x)", "end: 1e-5")
                        .withFormula("/exact", "exp(-pi^2*t)*sin(pi*x) + w*exp(-(n*pi)^2*t)*sin(n*pi*x)");
            case 2 ->
                rod.from("if(x < a, 1, 0)", "end: %s", width / 10)
                        .with("/boundaries/others", INSULATED)
                        .withFormula("/exact", "erfc((x - a)/sqrt(4*t))/2");
            case 3 -> rod.from(1, "end: %s", width).withFormula("/exact", "erf(x/sqrt(4*t)) - erfc((1 - x)/sqrt(4*t))");
            case 4 ->
                steady(rod, "-(w*exp(-((x - a)/w)^2)/sqrt(pi) + (x - a)*erf((x - a)/w))/2")
                        .withFormula("/equation/source", "exp(-((x - a)/w)^2)/(w*sqrt(pi))");
            default -> steady(plate, "100*w^2*sqrt((sqrt((x - a)^2 + y^2) + x - a)/2)");
        };
        return job.with("/parameters", "{a: %s, w: %s, n: %s}", place, width, waves)
                .with("/accuracy/tolerance", Math.pow(10, random.nextDouble(-5.5, -3.5)));
    }

    private static Job steady(Job job, String exact) {
        return job.with("/boundaries/others", fixed(exact)).withFormula("/exact", exact);
    }

    /** Asserts that no claim is false, and returns the share that met their tolerance. */
    private static double metShare(String kind, List<Job> jobs) {
        List<Double> used = new ArrayList<>();
        List<String> falseClaims = new ArrayList<>();
        int outOfTime = 0;
        List<Optional<Summary>> summaries =
                jobs.parallelStream().map(EstimatorSurveyTest::search).toList();
        for (int n = 0; n < jobs.size(); n++) {
            Job job = jobs.get(n);
            Summary summary = summaries.get(n).orElse(null);
            if (summary == null || ranOutOfTime(summary)) {
                report("%s search %d ran out of time", kind, n);
                outOfTime++;
                continue;
            }
            double share =
                    trueError(summary) / job.spec().at("/accuracy/tolerance").asDouble();
            if (summary.accuracy().met()) {
                used.add(share);
            }
            if (summary.accuracy().met() && share > 1) {
                falseClaims.add(share + " times the tolerance: " + job.spec());
            }
        }
        used.sort(null);
        report(
                "%s tolerances: %d asked, %d out of time, %d met, %d falsely; true error over tolerance: median %.2f, largest %.2f",
                kind,
                jobs.size(),
                outOfTime,
                used.size(),
                falseClaims.size(),
                used.get(used.size() / 2),
                used.get(used.size() - 1));
        assertThat(falseClaims).isEmpty();
        return (double) used.size() / jobs.size();
    }

    private static boolean ranOutOfTime(Summary summary) {
        return !summary.accuracy().met()
                && summary.warnings().stream()
                        .anyMatch(warning -> warning.detail().contains("time limit"));
    }

    private static Summary solve(Job job) {
        return solve(job, Monitor.NONE);
    }

    private static Summary solve(Job job, Monitor monitor) {
        return Plan.of(job.problem(), LIMITS).run(monitor).summary();
    }

    /** A few searches of the long survey would take many minutes, so it has a time limit, as the service has. */
    private static Optional<Summary> search(Job job) {
        long deadline = System.nanoTime() + SECONDS_A_SEARCH * 1_000_000_000L;
        Monitor limited = new Monitor() {
            @Override
            public boolean isCancelled() {
                return secondsLeft() < 0;
            }

            @Override
            public double secondsLeft() {
                return (deadline - System.nanoTime()) / 1e9;
            }
        };
        try {
            return Optional.of(solve(job, COUNT != QUICK ? limited : Monitor.NONE));
        } catch (CancellationException outOfTime) {
            return Optional.empty();
        }
    }

    private static double trueError(Summary summary) {
        return summary.fields().values().stream()
                .mapToDouble(field -> field.error().max())
                .max()
                .orElseThrow();
    }

    private static boolean isHonest(double ratio) {
        return ratio >= 0.9 && ratio <= 3;
    }

    private static double share(List<Double> ratios) {
        return (double) ratios.stream().filter(EstimatorSurveyTest::isHonest).count() / ratios.size();
    }

    private static void describe(String what, List<Double> ratios) {
        List<Double> sorted = ratios.stream().sorted().toList();
        report(
                "%s estimates: %d, %.1f%% within 0.9 to 3 times the true error; least %.2f, median %.2f, largest %.2f",
                what,
                sorted.size(),
                100 * share(sorted),
                sorted.get(0),
                sorted.get(sorted.size() / 2),
                sorted.get(sorted.size() - 1));
    }

    private static void report(String format, Object... parts) {
        System.out.println(String.format(Locale.ROOT, format, parts));
    }
}
