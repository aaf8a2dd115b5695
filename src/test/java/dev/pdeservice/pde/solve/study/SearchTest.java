package dev.pdeservice.pde.solve.study;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.fixed;
import static dev.pdeservice.pde.Job.inflow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.jobs.Outcome;
import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Job.Result;
import dev.pdeservice.pde.accuracy.BoundaryJumps;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.solve.AccuracyReport;
import dev.pdeservice.pde.solve.History;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Plan;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.Summary;
import dev.pdeservice.web.json.SummaryJson;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What a search promises beyond the nodes of the last frame. PracticeSurveyTest measures how well it keeps that. */
class SearchTest {
    private static final Job ROD = Job.rod(1).with("/domain/x", "{to: 1}");
    private static final Job PLATE = ROD.with("/domain/y", "{to: 1}");
    private static final Job SINE = ROD.from("sin(pi*x)", "end: 0.1");

    private static AccuracyReport report(Result result) {
        return result.summary().accuracy();
    }

    private static Result met(Job job, String accuracy) {
        Result result = job.with("/accuracy", "%s", accuracy).solve();
        assertThat(report(result).met()).as("%s", result.summary().warnings()).isTrue();
        return result;
    }

    private static double decay(double time) {
        return Math.exp(-Math.PI * Math.PI * time);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{estimate: true}", "{levels: 3}"})
    void estimatesAndStudiesGiveTheErrorOfEachFrame(String accuracy) {
        Solution solution = Job.rod(20)
                .from("sin(pi*x)", "end: 0.6, step: 0.002")
                .with("/output/times", "[0.01, 0.1]")
                .with("/accuracy", accuracy)
                .solve()
                .solution();
        double[] row = new double[solution.problem().grid().size(0)];
        List<Double> frames = solution.summary().accuracy().frames();

        assertThat(frames)
                .hasSize(4)
                .startsWith(0.0)
                .endsWith(solution.summary().accuracy().estimate());
        for (int frame = 1; frame < 4; frame++) {
            solution.frames().readRow(0, frame, 0, row);
            assertThat(frames.get(frame)
                            / Math.abs(
                                    row[row.length / 2] - decay(solution.times().get(frame))))
                    .isBetween(0.9, 3.0);
        }
    }

    @Test
    void aProbeKeepsTheOrderOfTheCompactScheme() {
        double order = Job.order(9, intervals -> {
            // A third of the way along a cell, on both grids.
            double x = 1.0 / 3 + 1.0 / (3 * intervals);
            Job job = Job.rod(intervals).from("sin(pi*x)", "end: 0.1, step: %s", 0.1 / intervals / intervals);
            return (job.by("compact").probing("x: %s", x).solve().probe() - decay(0.1) * Math.sin(Math.PI * x))
                    / Math.sin(Math.PI * x);
        });

        assertThat(order).isCloseTo(4, within(0.2));
        assertThat(met(SINE.by("compact").probing("x: 0.4321"), "{tolerance: 1e-6}")
                        .probe())
                .isCloseTo(decay(0.1) * Math.sin(0.4321 * Math.PI), within(1e-6));
    }

    @Test
    void theCornersAtWhichValuesJumpAreLeftOutAndListed() {
        Job job = PLATE.with("/boundaries/yMax", fixed("if(x < 0.3, 0, 100)"));

        assertThat(report(met(job, "{tolerance: 2%}")).excluded())
                .extracting(
                        box -> Math.round(100 * box.from().get("x")),
                        box -> Math.round(100 * box.to().get("x")),
                        box -> box.from().get("y"))
                .containsExactly(Tuple.tuple(29L, 31L, 0.99), Tuple.tuple(99L, 100L, 0.99));
    }

    @Test
    void aCurveAlongWhichValuesJumpIsCoveredByBoxes() {
        Job job = PLATE.with("/domain/z", "{to: 1}")
                .with("/boundaries/zMin", fixed("if((x - 0.5)^2 + (y - 0.5)^2 < 0.09, 1, 0)"));
        List<List<Interval>> boxes = BoundaryJumps.of(
                        job.with("/accuracy/tolerance", 0.1).problem(),
                        Collections.nCopies(3, new double[0]),
                        List.of())
                .zones()
                .stream()
                .map(BoundaryJumps.Zone::box)
                .toList();

        assertThat(boxes).allSatisfy(box -> {
            assertThat(Math.hypot(box.get(0).low() - 0.49, box.get(1).low() - 0.49))
                    .isCloseTo(0.3, within(1e-6));
            assertThat(box.get(2)).isEqualTo(new Interval(0, 0.01));
        });
        for (int degrees = 0; degrees < 360; degrees++) {
            double x = 0.5 + 0.3 * Math.cos(Math.toRadians(degrees));
            double y = 0.5 + 0.3 * Math.sin(Math.toRadians(degrees));
            assertThat(boxes)
                    .anyMatch(box -> box.get(0).low() < x
                            && x < box.get(0).high()
                            && box.get(1).low() < y
                            && y < box.get(1).high());
        }
    }

    @Test
    void aJumpOnACurvedCutoutIsLeftOut() {
        Job job = PLATE.with("/domain/cutouts", "{hole: (x - 0.5)^2 + (y - 0.5)^2 < 0.04}")
                .with("/boundaries/hole", fixed("if(y > 0.5, 1, 0)"));

        assertThat(report(met(job, "{tolerance: 0.3}")).excluded())
                .extracting(box -> Math.round(100 * box.from().get("x")))
                .containsExactly(29L, 69L);
    }

    @Test
    void valuesThatMeetLeaveNothingOut() {
        assertThat(report(met(PLATE.with("/boundaries/yMax", fixed("sqrt(x)*(1 - x)")), "{tolerance: 0.05}"))
                        .excluded())
                .isEmpty();
    }

    @Test
    void aValueThatJumpsAtAFrameIsLeftOutOfThatFrame() {
        Job job =
                ROD.from(0, "end: 0.2").with("/output/every", 0.1).with("/boundaries/xMin", fixed("if(t < 0.1, 1, 0)"));

        assertThat(report(met(job, "{tolerance: 0.01}")).excluded())
                .containsExactly(new AccuracyReport.Excluded("u", Map.of("x", 0.0), Map.of("x", 0.01), 0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{tolerance: 1e-5}", "{targets: {/time: 0.1%}}"})
    void aBriefPeakThatCoarseGridsFlattenStillStopsTheRun(String accuracy) {
        Job job = ROD.from(0, "end: 1, stopWhen: {probe: p, reaches: 0.001}")
                .with("/boundaries", "{xMin: %s, xMax: %s}", inflow("if(t < 1e-6, 1, 0)"), INSULATED)
                .probing("x: 0");

        // The surface is at 2√(t/π).
        assertThat(met(job, accuracy).summary().time()).isCloseTo(Math.PI / 4 * 1e-6, within(2e-8));
    }

    @Test
    void aJumpThatTravelsIsConcededSoonWithOneWarning() {
        Job job = ROD.from("if(x < 0.31, 1, 0)", "end: 0.2")
                .with("/equation", "{type: wave, speed: 1}")
                .with("/boundaries/others", INSULATED)
                .with("/accuracy/tolerance", 0.01);
        Result result = job.solve();

        assertThat(report(result).met()).isFalse();
        assertThat(result.summary().nodes()).isLessThan(100_000);
        assertThat(result.summary().warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.detail())
                        .contains("was not met", "jump or a singularity", "accuracy.targets"));
        assertThat(met(job, "{targets: {/integral: 1e-6}}").u().integral()).isCloseTo(0.31, within(1e-6));
    }

    @Test
    void aPeakBetweenTheNodesOfAllThreeGridsIsFound() {
        Job job = ROD.with("/equation/source", 2).with("/boundaries/xMax", fixed(0.01));

        assertThat(met(job, "{targets: {/max: 1e-6}}").u().max()).isCloseTo(0.505 * 0.505, within(1e-6));
    }

    @Test
    void monitorsAndScalarsAreTargetsLikeAnyOther() {
        Job job = SINE.with("/output/monitors/heat", "integral(u)")
                .with("/scalars/lost", "{equation: 'lost_t = -inflow(xMin)', initial: 0}");
        Result result = met(job, "{targets: {/monitors/heat/total: 0.01%, /scalars/lost: 1e-5}, tolerance: 0.01}");

        assertThat(result.summary().lumped().monitors().get("heat").course().total())
                .isCloseTo(2 / Math.pow(Math.PI, 3) * (1 - decay(0.1)), within(4e-6));
        assertThat(result.summary().lumped().scalars().get("lost")).isCloseTo((1 - decay(0.1)) / Math.PI, within(1e-5));
        assertThat(report(result).targets().values()).hasSize(3).allMatch(AccuracyReport.Target::met);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.01", "{lost: 0.01}", "{u: 10%, lost: 0.005%}"})
    void aToleranceHoldsAScalarInEveryFrame(String tolerance) {
        // It peaks early, and is all but gone by the last frame.
        Job job = ROD.from("sin(pi*x)", "end: 1.5")
                .with("/output/times", "[0.1]")
                .withScalar("lost", "lost_t = -1000*inflow(xMin) - 20*lost", 0);
        History history = met(job, "{tolerance: " + tolerance + "}").solution().history();

        assertThat(history.scalars().get("lost")[Arrays.binarySearch(history.times(), 0.1)])
                .isCloseTo(1000 * Math.PI * (decay(0.1) - Math.exp(-2)) / (20 - Math.PI * Math.PI), within(0.01));
    }

    @Test
    void aShockIsConcededWithinThreeRoundsAndTheTimeOfItsPassingIsMet() {
        Job job = ROD.from("if(x < 0.2, 1, 0)", "end: 0.5")
                .withFormula("/equation", "u_t + div(u^2/2) = 0")
                .with("/boundaries", "{xMin: 'u = 1', xMax: {type: outflow}}")
                .probing("x: 0.4");
        AccuracyReport field = report(job.with("/accuracy/tolerance", 0.01).solve());
        Job stopping = job.with("/time/stopWhen", "{probe: p, reaches: 0.5}");

        assertThat(field.met()).isFalse();
        assertThat(field.levels()).hasSizeLessThanOrEqualTo(3);
        assertThat(met(stopping, "{targets: {/time: 0.005}}").summary().time()).isCloseTo(0.4, within(0.005));
    }

    @Test
    void aFigureThatHasNoLimitIsNotMetWhileAnotherIs() {
        Job job = PLATE.with("/boundaries/yMax", fixed(1))
                .probing("x: 0.5, y: 0.5")
                .with("/accuracy/targets", "{/boundaries/yMax/inflow: 0.01, /probes/p/value: 0.001}");
        Summary summary = Plan.of(job.problem(), new Limits(1L << 30, 20_000, 10, 1000, 1))
                .run(Monitor.NONE)
                .summary();

        assertThat(summary.accuracy().met()).isFalse();
        assertThat(summary.accuracy().targets().values())
                .extracting(AccuracyReport.Target::met)
                .containsExactly(false, true);
        assertThat(summary.warnings())
                .singleElement()
                .extracting(Warning::detail)
                .asString()
                .contains("/boundaries/yMax/inflow");
    }

    @Test
    void everyFigureOfTheApisSummaryIsFoundByItsPointer() {
        Job job = Job.plate(4, 4)
                .from("x*y", "end: 0.01")
                .probing("x: 0.3, y: 0.4")
                .with("/output/monitors/m", "mean(u)");
        for (Job each : List.of(job, job.with("/equation", "{type: wave, speed: 1}"))) {
            Solution solution = each.solve().solution();
            Map<String, Double> figures = new LinkedHashMap<>();
            collect(
                    "",
                    JsonMapper.shared()
                            .valueToTree(SummaryJson.of(new Outcome.Success(solution.summary(), false), List.of())),
                    figures);
            figures.keySet()
                    .removeIf(
                            pointer -> pointer.matches(".*/(residual|solveSeconds|fourier|courant|peclet|imbalance)"));

            SummaryFigures.check(solution.problem(), figures.keySet());
            assertThat(figures)
                    .hasSizeGreaterThan(40)
                    .allSatisfy((pointer, value) ->
                            assertThat(SummaryFigures.value(solution, pointer)).isEqualTo(value));
        }
    }

    private static void collect(String pointer, JsonNode node, Map<String, Double> figures) {
        if (node.isDouble()) {
            figures.put(pointer, node.doubleValue());
        }
        node.properties().forEach(entry -> collect(pointer + "/" + entry.getKey(), entry.getValue(), figures));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {targets: {/probes/p: 1}}       | /accuracy/targets/~1probes~1p     | value, flux
            {targets: {max: 1}}             | /accuracy/targets/max             | JSON pointer
            {targets: {/nodes: 1}}          | /accuracy/targets/~1nodes         | min, max, mean
            {targets: {/time: 1}}           | /accuracy/targets/~1time          | There is no 'time'
            {targets: {/max: 0%}}           | /accuracy/targets/~1max           | above 0%
            {targets: {}}                   | /accuracy/targets                 | such as
            {tolerance: {v: 1}}             | /accuracy/tolerance/v             | u
            {targets: {/max: 1}, levels: 3} | /accuracy/levels                  | give one of
            """)
    void whatCannotBeAskedIsRefusedWithItsCure(String accuracy, String pointer, String cure) {
        Fault fault = ROD.probing("x: 0.5").with("/accuracy", "%s", accuracy).refusal();

        assertThat(fault.pointer()).isEqualTo(pointer);
        assertThat(fault.detail()).contains(cure);
    }

    @ParameterizedTest
    @CsvSource({"0.3333, 0.4417", "0.5, 0.5731", "0.5, 0.362"})
    void aCuspBetweenTheNodesOfASideIsWithinTheTolerance(double power, double place) {
        String root = "((x - a)^2 + y^2)^(n/2)*cos(n*atan2(y, x - a))";
        Job job = PLATE.with("/parameters", "{a: %s, n: %s}", place, power).with("/boundaries/others", fixed(root));

        assertThat(met(job.probing("x: a, y: 0"), "{tolerance: 0.04}").probe()).isCloseTo(0, within(0.04));
    }

    /** With this radius, the first grids agree closely by luck. */
    @ParameterizedTest
    @ValueSource(strings = {"vertex", "cell"})
    void theNodesBesideACurvedContactAreWithinTheTolerance(String layout) {
        String outside = "-q*log(x^2 + y^2)";
        Job job = PLATE.with("/parameters/q", 0.29508)
                .with("/domain/layout", layout)
                .with("/materials", "[{name: disc, where: x^2 + y^2 < q, source: 4}]")
                .with("/contacts", "[{between: [disc, others], resistance: 1.2}]")
                .with("/boundaries", "{xMin: %s, yMin: %s, others: %s}", INSULATED, INSULATED, fixed(outside))
                .withFormula("/exact", "if(x^2 + y^2 < q, 2.4*sqrt(q) - q*log(q) + q - x^2 - y^2, " + outside + ")");

        assertThat(met(job, "{tolerance: 0.02}").error()).isLessThan(0.02);
    }

    @Test
    void theJumpAtAContactIsNoError() {
        Job job = ROD.with("/materials", "[{name: die, where: x < 0.3, source: 2}]")
                .with("/contacts", "[{between: [die, others], resistance: 0.5}]")
                .with("/boundaries/xMin", INSULATED)
                .probing("x: 0.299");

        assertThat(met(job, "{tolerance: 1e-5}").probe())
                .isCloseTo(0.6 * (0.7 + 0.5) + 0.09 - 0.299 * 0.299, within(1e-5));
    }
}
