package dev.pdeservice.pde.fit;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.film;
import static dev.pdeservice.pde.Job.fixed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Fit;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.solve.FitReport;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Summary;
import dev.pdeservice.spec.SpecDocument;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitPlanTest {
    /** The mode sin πx decays as exp(−aπ²t). */
    private static final Job DECAY = Job.rod(100)
            .from("sin(pi*x)", "end: 1")
            .probing("x: 0.5")
            .with("/parameters", "{a: 0.1}")
            .withFormula("/equation/diffusivity", "a");

    /** u = left + (right − left)·x. */
    private static final Job LINE = Job.rod(4)
            .with("/parameters", "{left: 1, right: 0, k: 1}")
            .withFormula("/equation/diffusivity", "k")
            .with("/boundaries", "{xMin: %s, xMax: %s}", fixed("left"), fixed("right"))
            .with("/output/probes", "{p0: {x: 0}, p1: {x: 0.25}, p2: {x: 0.5}, p3: {x: 0.75}, p4: {x: 1}}");

    private static SpecDocument document(Job job) {
        return SpecDocument.parse(job.spec().toString().getBytes(StandardCharsets.UTF_8), null);
    }

    private static Function<Map<String, Double>, Problem> problems(SpecDocument spec) {
        return values -> spec.withParameters(values).problem();
    }

    private static Summary fitted(Job job, String parameters, String measured) {
        SpecDocument spec = document(job.with("/fit", "{parameters: {%s}, measured: {%s}}", parameters, measured));
        return new FitPlan(spec.fit().orElseThrow(), problems(spec), Limits.ofThisMachine())
                .run(Monitor.NONE)
                .summary();
    }

    private static String readings(int count, DoubleUnaryOperator truth) {
        return IntStream.rangeClosed(1, count)
                .mapToDouble(n -> (double) n / count)
                .mapToObj(time -> "[" + time + ", " + truth.applyAsDouble(time) + "]")
                .collect(Collectors.joining(", ", "p: {points: [", "]}"));
    }

    private static double decay(double time) {
        return Math.exp(-0.2 * Math.PI * Math.PI * time);
    }

    private static FitReport.Fitted found(Summary summary, String name) {
        return summary.fit().parameters().get(name);
    }

    /** With 30 readings and two parameters Student's t gives 94.5%, and a count of 100 scatters by 2.3. */
    @Test
    void theTruthLiesWithinTwoStandardErrorsAboutNinetyFiveTimesInAHundred() {
        Job job = DECAY.with("/domain/x/intervals", 40)
                .from("top*sin(pi*x)", "end: 1, step: 1/30")
                .with("/parameters", "{a: 0.15, top: 1.1}");
        Random noise = new Random(1);
        Map<String, Double> truth = Map.of("a", 0.2, "top", 1.0);
        Map<String, Integer> covered = new HashMap<>();

        for (int set = 0; set < 100; set++) {
            Summary summary = fitted(
                    job, "a: {min: 0}, top: {}", readings(30, time -> decay(time) + 0.02 * noise.nextGaussian()));
            assertThat(summary.warnings()).isEmpty();
            summary.fit()
                    .parameters()
                    .forEach((name, fitted) -> covered.merge(
                            name,
                            Math.abs(fitted.value() - truth.get(name)) < 2 * fitted.standardError() ? 1 : 0,
                            Integer::sum));
        }

        assertThat(covered.values())
                .hasSize(2)
                .allSatisfy(times -> assertThat(times).isBetween(90, 99));
    }

    /** The regression of 1, 3, 2, 5, 4 on x is 1.4 + 3.2x. Its residuals' squares sum to 3.6, and an end's leverage is 0.6. */
    @Test
    void aStraightLineGetsTheTextbooksValuesAndErrors() {
        Summary summary = fitted(LINE, "left: {}, right: {}", "p0: 1, p1: 3, p2: 2, p3: 5, p4: 4");

        assertThat(found(summary, "left").value()).isCloseTo(1.4, within(0.01));
        assertThat(found(summary, "right").value()).isCloseTo(4.6, within(0.01));
        assertThat(found(summary, "right").standardError()).isCloseTo(Math.sqrt(3.6 / 3 * 0.6), withinPercentage(0.01));
        assertThat(summary.fit().rms()).isCloseTo(Math.sqrt(3.6 / 5), withinPercentage(0.01));
    }

    /** With right held at 4, the best left is Σ(1 − x)(y − 4x)/Σ(1 − x)² = 3/1.875. */
    @Test
    void aParameterOnItsBoundStaysThereAndTheOthersMakeTheBestOfIt() {
        Summary summary = fitted(LINE, "left: {}, right: {max: 4}", "p0: 1, p1: 3, p2: 2, p3: 5, p4: 4");

        assertThat(found(summary, "right")).isEqualTo(new FitReport.Fitted(4, null));
        assertThat(found(summary, "left").value()).isCloseTo(1.6, within(0.01));
        assertThat(summary.warnings()).extracting(Warning::code).containsExactly(Warning.Code.AT_BOUND);
    }

    /** The readings give left = 1 ± 1 and 2·2 ± 2, whose weighted mean is 1.6 ± 1/√1.25; χ² is 1.8, for one degree of freedom. */
    @Test
    void sigmasWeighTheReadingsAndGiveAnErrorWhereNoneIsLeftOver() {
        Summary two = fitted(LINE, "left: {}", "p0: {value: 1, sigma: 1}, p2: {value: 2, sigma: 1}");
        Summary one = fitted(LINE, "left: {}", "p2: {value: 2, sigma: 0.1}");

        assertThat(found(two, "left").value()).isCloseTo(1.6, within(0.02));
        assertThat(found(two, "left").standardError()).isCloseTo(Math.sqrt(1.8 / 1.25), withinPercentage(0.01));
        assertThat(found(one, "left").standardError()).isCloseTo(0.2, within(1e-9));
        assertThat(found(fitted(LINE, "left: {}", "p2: 2"), "left").standardError())
                .isNull();
    }

    @ParameterizedTest
    @CsvSource({"1e-4, min: 0", "10, min: 0", "1e-3, ''", "5, ''"})
    void aGuessMayBeOutByDecades(double guess, String bounds) {
        Summary summary =
                fitted(DECAY.with("/parameters/a", guess), "a: {" + bounds + "}", readings(10, FitPlanTest::decay));

        assertThat(found(summary, "a").value()).isCloseTo(0.2, withinPercentage(0.01));
    }

    @Test
    void aTextEquationIsFittedOnTheGridThatItsToleranceChose() {
        Job job = DECAY.withFormula("/equation", "u_t = a*u_xx")
                .with("/domain/x", "{to: 1}")
                .with("/accuracy/tolerance", 1e-4);

        Summary summary = fitted(job, "a: {min: 0}", readings(10, FitPlanTest::decay));

        assertThat(found(summary, "a").value()).isCloseTo(0.2, withinPercentage(0.03));
        assertThat(summary.accuracy().met()).isTrue();
    }

    /**
     * The number of intervals changes just beside this length, and loose steps change with any. The derivative of
     * exp(−aπ²t/L²) by L is 2aπ²t times it at L = 1, and one interval more would swamp a difference.
     */
    @Test
    void derivativesAreTakenOnAPinnedGridAndPinnedSteps() {
        Job job = DECAY.with("/parameters/L", 1)
                .with("/domain/x", "{to: L, intervals: 'if(L > 1, 21, 20)'}")
                .from("sin(pi*x/L)", "end: 1, tolerance: 1e-3")
                .probing("x: L/2")
                .with("/fit", "{parameters: {L: {}}, measured: {p: {points: [[1, 0]]}}}");
        SpecDocument spec = document(job);
        Fit fit = spec.fit().orElseThrow();
        TrialSolver trials = new TrialSolver(fit, problems(spec), Limits.ofThisMachine(), Monitor.NONE);
        ForwardModel model = new ForwardModel(fit, trials);

        double derivative = model.linearise(model.at(new double[] {1})).column(0)[0];

        double rate = 0.1 * Math.PI * Math.PI;
        assertThat(derivative).isCloseTo(2 * rate * Math.exp(-rate), withinPercentage(0.1));
    }

    /** On one inner node u′ = −8a·u. Steps that serve for a = 0.01 are far too long for 10, and would not be chosen for it. */
    @Test
    void aPinnedSolveTakesTheStepsOfTheOther() {
        SpecDocument spec = document(DECAY.with("/domain/x/intervals", 2)
                .by("stiff")
                .with("/fit", "{parameters: {a: {}}, measured: {p: {points: [[0.05, 0], [1, 0]]}}}"));
        TrialSolver trials =
                new TrialSolver(spec.fit().orElseThrow(), problems(spec), Limits.ofThisMachine(), Monitor.NONE);
        TrialSolver.Trial slow = trials.solve(new double[] {0.01}, null);
        ToDoubleFunction<TrialSolver.Trial> error =
                fast -> Math.abs(fast.transcript().values()[0] - Math.exp(-4));

        assertThat(trials.solve(new double[] {0.01}, slow).transcript().values())
                .containsExactly(slow.transcript().values(), within(1e-13));
        assertThat(error.applyAsDouble(trials.solve(new double[] {10}, null))).isLessThan(1e-5);
        assertThat(error.applyAsDouble(trials.solve(new double[] {10}, slow))).isGreaterThan(1e-4);
    }

    /** An insulated body that is heated until {@code off} then stays at that value. */
    @Test
    void theTimeOfAJumpCanBeFitted() {
        Job job = DECAY.with("/domain/x/intervals", 2)
                .with("/boundaries/others", INSULATED)
                .from(0, "end: 1")
                .with("/parameters/off", 0.33)
                .withFormula("/equation/source", "t < off");

        Summary summary = fitted(job, "off: {}", readings(10, time -> Math.min(time, 0.64)));

        assertThat(found(summary, "off").value()).isCloseTo(0.64, within(1e-6));
    }

    @Test
    void parametersThatTheReadingsCannotTellApartAreNamedAndGetNoError() {
        Job job = DECAY.with("/parameters", "{k: 1, C: 10, top: 2}")
                .withFormula("/equation/diffusivity", "k/C")
                .withFormula("/initial", "top*sin(pi*x)");

        Summary summary = fitted(job, "k: {}, top: {}, C: {}", readings(10, FitPlanTest::decay));

        assertThat(summary.warnings())
                .singleElement()
                .returns(Warning.Code.NOT_IDENTIFIABLE, Warning::code)
                .extracting(Warning::detail)
                .asString()
                .contains("'C' apart from 'k':");
        assertThat(found(summary, "k").value() / found(summary, "C").value()).isCloseTo(0.2, withinPercentage(0.01));
        assertThat(found(summary, "k").standardError()).isNull();
        assertThat(found(summary, "top").standardError()).isLessThan(1e-4);
    }

    /** The face of a deep body under a flux q rises by 2q·√(t/(πkC)). Only the grid's error tells k from C. */
    @Test
    void parametersThatOnlyTheGridTellsApartAreWarnedOf() {
        Job job = Job.rod(60)
                .from(0, "end: 1")
                .probing("x: 0")
                .with("/parameters", "{k: 0.1, C: 5}")
                .with("/equation", "{type: heat, conductivity: k, capacity: C}")
                .with("/boundaries", "{xMin: %s, xMax: %s}", Job.inflow(1), INSULATED);

        Summary summary = fitted(job, "k: {min: 0}, C: {min: 0}", readings(10, time -> 2 * Math.sqrt(time / Math.PI)));

        assertThat(found(summary, "k").value() * found(summary, "C").value()).isCloseTo(1, within(0.01));
        assertThat(summary.warnings()).extracting(Warning::code).containsExactly(Warning.Code.NOT_IDENTIFIABLE);
    }

    @Test
    void aParameterWithNoEffectIsNamedAndAloneItFailsTheFit() {
        assertThat(fitted(LINE, "k: {}, left: {}", "p0: 2, p2: 1").warnings())
                .singleElement()
                .returns(Warning.Code.NOT_IDENTIFIABLE, Warning::code)
                .returns("/fit/parameters/k", Warning::pointer);
        assertThatThrownBy(() -> fitted(LINE, "k: {}", "p2: 1")).hasMessageContaining("does not respond");
    }

    /** The reading needs left = −1, but below 0.5 the film's coefficient has no value. */
    @Test
    void aFitThatCannotGetThereSaysSo() {
        Job job =
                LINE.with("/boundaries/xMin", fixed("2 + left")).with("/boundaries/xMax", film("sqrt(left - 0.5)", 0));

        assertThatThrownBy(() -> fitted(job, "left: {}", "p0: 1"))
                .isInstanceOfSatisfying(
                        SolveFailedException.class,
                        failure -> assertThat(failure.code()).isEqualTo(SolveFailedException.Code.NOT_CONVERGED))
                .hasMessageContaining("did not converge")
                .hasMessageContaining("left = 0.5");
    }

    @Test
    void aModelThatCannotFollowTheReadingsIsWarnedOf() {
        Summary summary = fitted(DECAY, "a: {min: 0}", readings(10, time -> 0.5 + 0.5 * decay(3 * time)));

        assertThat(summary.warnings()).extracting(Warning::code).containsExactly(Warning.Code.POOR_FIT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            b: {}               | p: {points: [[1, 0]]}            | /fit/parameters/b
            a: {min: 1}         | p: {points: [[1, 0]]}            | /fit/parameters/a/min
            a: {min: 0, max: 0} | p: {points: [[1, 0]]}            | /fit/parameters/a/max
            a: 0.3              | p: {points: [[1, 0]]}            | /fit/parameters/a
            a: {}               | q: {points: [[1, 0]]}            | /fit/measured/q
            a: {}               | p: 3                             | /fit/measured/p
            a: {}               | p: log                           | /fit/measured/p
            a: {}               | p: {points: [[60, 0]]}           | /fit/measured/p
            a: {}               | p: {of: x, points: [[1, 0]]}     | /fit/measured/p/of
            a: {}               | p: {points: [[1, 0]], repeat: 2} | /fit/measured/p/repeat
            a: {}               | p: {points: [[0, 1]]}            | /fit/measured
            a: {}               | ''                               | /fit/measured
            """)
    void aFaultNamesItsPlace(String parameters, String measured, String pointer) {
        assertThatThrownBy(() -> fitted(DECAY, parameters, measured))
                .isInstanceOfSatisfying(
                        InvalidProblemException.class,
                        refusal -> assertThat(refusal.faults())
                                .extracting(Fault::pointer)
                                .containsExactly(pointer));
    }
}
