package dev.pdeservice.pde.solve.study;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.fixed;
import static dev.pdeservice.pde.Job.inflow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.Job.Result;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.solve.AccuracyReport;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Plan;
import dev.pdeservice.pde.solve.Summary;
import dev.pdeservice.pde.solve.plan.PlanningContext;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.solve.plan.Variant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccuracyStudyTest {
    private static final double DECAY = Math.exp(-Math.PI * Math.PI / 10);
    private static final String ROOT = "sqrt((sqrt((x - 0.5)^2 + y^2) + x - 0.5)/2)";

    private static Job sine(int intervals, String time, Object... parts) {
        return Job.rod(intervals).from("sin(pi*x)", time, parts).withFormula("/exact", "exp(-pi^2*t)*sin(pi*x)");
    }

    private static Job harmonic(int alongX, int alongY, String exact) {
        return Job.plate(alongX, alongY)
                .with("/boundaries/others", fixed(exact))
                .withFormula("/exact", exact);
    }

    private static AccuracyReport report(Result result) {
        return result.summary().accuracy();
    }

    private static String detail(Result result, Warning.Code code) {
        return result.summary().warnings().stream()
                .filter(w -> w.code() == code)
                .findFirst()
                .orElseThrow()
                .detail();
    }

    @Nested
    class Estimates {
        private Result honest(Job job) {
            Result result = job.with("/accuracy/estimate", true).solve();
            assertThat(report(result).estimate() / result.error()).isBetween(0.9, 3.0);
            return result;
        }

        @Test
        void neitherTheEstimateNorTheResultDependsOnBeingAskedForOrOnTheExactSolution() {
            Job job = sine(20, "end: 0.1, step: 0.005");
            Result told = honest(job);
            Result misled = job.withFormula("/exact", "7*x")
                    .with("/accuracy/estimate", true)
                    .solve();

            assertThat(report(misled).estimate()).isEqualTo(report(told).estimate());
            assertThat(told.values()).isEqualTo(job.solve().values());
        }

        @Test
        void errorsInSpaceAndTimeAreToldApartWhereTheyCancel() {
            // At Fo = 1/6 each is π⁴Δx²t/12 times the amplitude, with opposite signs.
            Result result = honest(sine(10, "end: 0.1, step: 1/600").by("explicit"));
            double each = Math.pow(Math.PI, 4) * 0.01 * 0.1 / 12 * DECAY;

            assertThat(report(result).space()).isCloseTo(each, within(0.02 * each));
            assertThat(report(result).time()).isCloseTo(each, within(0.02 * each));
            assertThat(report(result).observedOrder()).isCloseTo(2, within(0.05));
            assertThat(report(result).observedTimeOrder()).isCloseTo(1, within(0.05));
        }

        @Test
        void probesBetweenNodesAndInflowsGetErrorsOfTheirOwn() {
            Result result = honest(sine(20, "end: 0.1, step: 0.005").probing("x: 0.333"));
            AccuracyReport.FieldAccuracy own = report(result).fields().get("u");
            double truth = DECAY * Math.sin(0.333 * Math.PI);

            assertThat(own.probes().get("p") / Math.abs(result.probe() - truth)).isBetween(0.9, 3.0);
            assertThat(own.extrapolated().get("p"))
                    .isCloseTo(truth, within(0.05 * own.probes().get("p")));
            assertThat(own.boundaries().get("xMin") / Math.abs(result.inflow("xMin") + Math.PI * DECAY))
                    .isBetween(0.9, 3.0);
        }

        @Test
        void stepsThatFramesCutShortAreRefinedToo() {
            honest(sine(50, "end: 0.1, step: 0.05").by("implicit").with("/output/every", 0.007));
        }

        @Test
        void whatALooseSolverLeavesIsPartOfTheError() {
            Result result =
                    honest(harmonic(20, 20, "exp(x)*cos(y)").with("/method", "{solver: liebmann, stopPercent: 1}"));

            assertThat(result.error()).isGreaterThan(100 * report(result).space());
        }

        @Test
        void anUnstableRunIsMeasuredAgainstAStableOne() {
            honest(sine(10, "end: 0.1, step: 0.01").by("explicit").with("/method/allowUnstable", true));
        }

        @Test
        void theCompactSchemeIsMeasuredAtItsOwnOrder() {
            assertThat(report(honest(sine(10, "end: 0.1, step: 0.01").by("compact")))
                            .observedOrder())
                    .isCloseTo(4, within(0.1));
        }

        @Test
        void aRunThatStopsEarlyIsMeasuredAtTheTimeItStopped() {
            honest(sine(20, "end: 1, stopWhen: {probe: p, reaches: 0.5}").probing("x: 0.5"));
        }

        @ParameterizedTest
        @CsvSource({"vertex, 10000", "vertex, 2000", "cell, 10000", "cell, 2000"})
        void coarserGridsServeWhereFinerOnesWouldPassALimit(String layout, long nodes) {
            Job job = harmonic(43, 37, "exp(2*x)*cos(2*y)")
                    .with("/domain/layout", layout)
                    .with("/accuracy/estimate", true);
            Result result = new Result(Plan.of(job.problem(), new Limits(1L << 30, nodes, 10, 1000, 1))
                    .run(Monitor.NONE));

            assertThat(report(result).estimate() / result.error()).isBetween(0.9, 3.0);
        }

        @Test
        void aSingularityIsNamedWithItsOrderAndPlace() {
            Result result = honest(harmonic(16, 16, ROOT));

            assertThat(report(result).observedOrder()).isCloseTo(0.5, within(0.05));
            // Any of the three nodes next to the singular point, on the middle grid.
            assertThat(detail(result, Warning.Code.ORDER_REDUCED))
                    .containsPattern("near x = 0\\.(46875|5|53125), y = 0\\.03125");
        }

        @Test
        void aSourceThatEveryGridMissesIsWarnedOf() {
            Result result = Job.rod(10)
                    .withFormula("/equation/source", "exp(-((x - 0.4321)/1e-4)^2)")
                    .with("/accuracy/estimate", true)
                    .solve();

            assertThat(detail(result, Warning.Code.UNRESOLVED)).contains("/equation/source", "x = 0.4321");
        }
    }

    @Nested
    class Levels {
        @ParameterizedTest
        @CsvSource({"crank-nicolson, 0.01, 2", "implicit, 0.005, 2", "explicit, 0.004, 2", "compact, 0.01, 4"})
        void theStepShrinksWithTheGridSoThatTheOrderShows(String scheme, double step, int order) {
            Result result = sine(10, "end: 0.1, step: %s", step)
                    .by(scheme)
                    .probing("x: 0.3")
                    .with("/accuracy/levels", 4)
                    .solve();

            assertThat(report(result).observedOrder()).isCloseTo(order, within(0.05));
            assertThat(report(result).levels())
                    .extracting(AccuracyReport.Level::nodes)
                    .containsExactly(11L, 21L, 41L, 81L);
            assertThat(report(result).levels())
                    .allSatisfy(level ->
                            assertThat(level.estimate() / level.error()).isBetween(0.9, 3.0));
            assertThat(report(result).fields().get("u").extrapolated().get("p"))
                    .isCloseTo(DECAY * Math.sin(0.3 * Math.PI), within(0.05 * result.error()));
        }

        @Test
        void twoLevelsGiveAnEstimateButNoOrder() {
            Result result =
                    harmonic(6, 9, "exp(x)*cos(y)").with("/accuracy/levels", 2).solve();

            assertThat(report(result).observedOrder()).isNull();
            assertThat(report(result).estimate() / result.error()).isBetween(0.9, 3.0);
        }

        @Test
        void aFinestLevelBeyondTheLimitsIsRefusedAtOnce() {
            Fault fault = harmonic(1000, 1000, "x").with("/accuracy/levels", 8).refusal();

            assertThat(fault.code()).isEqualTo(Fault.Code.TOO_LARGE);
            assertThat(fault.pointer()).isEqualTo("/accuracy/levels");
        }
    }

    @Nested
    class Tolerances {
        private Job open(Job job, double tolerance) {
            Job opened = job.with("/domain/x", "{to: 1}").with("/accuracy/tolerance", tolerance);
            return job.spec().at("/domain/y").isMissingNode() ? opened : opened.with("/domain/y", "{to: 1}");
        }

        private Result met(Job job, double tolerance) {
            Result result = open(job, tolerance).solve();
            assertThat(report(result).met()).isTrue();
            assertThat(result.error()).isLessThan(tolerance);
            return result;
        }

        @ParameterizedTest
        @ValueSource(strings = {"auto", "explicit", "implicit", "crank-nicolson", "compact", "rk4", "rk45", "stiff"})
        void everySchemeReachesOne(String scheme) {
            assertThat(met(sine(8, "end: 0.1").by(scheme), 1e-4).summary().nodes())
                    .isLessThan(300);
        }

        @Test
        void stiffStepsAreJudgedByStiffStepsOnAGridThatWouldChooseExplicitOnes() {
            Job fine = Job.plate(128, 128).from("sin(pi*x)*sin(pi*y)", "end: 0.2");
            PlanningContext terms = PlanningContext.whileRunning(Limits.ofThisMachine(), Monitor.NONE);
            Task task = Task.of(fine.problem(), terms, Variant.AS_ASKED);
            Grid coarse = RefinedSolves.scaled(task.problem().grid(), axis -> 0.25);
            Task alone = Task.of(task.problem().withGrid(coarse), terms, Variant.AS_ASKED);

            assertThat(task.settledScheme().label()).isEqualTo("stiff");
            assertThat(alone.settledScheme().label()).isEqualTo("rk45");
            assertThat(RefinedSolves.relative(task, coarse, 1, 0.2, RefinedSolves.Course.LAST_FRAME)
                            .settledScheme()
                            .label())
                    .isEqualTo("stiff");
        }

        /** The hole lies between the lines of a grid of 32 intervals, and of all coarser ones. */
        private Job withPinhole() {
            String radius = "sqrt((x - 0.515)^2 + (y - 0.515)^2)";
            return harmonic(8, 8, "log(" + radius + ")").withFormula("/domain/cutouts/pin", radius + " < 0.012");
        }

        @Test
        void theGridIsRefinedUntilItSeesASmallCutout() {
            met(withPinhole(), 0.05);
        }

        @Test
        void aResultWhoseCoarserGridsMissACutoutComesBackUnmeasured() {
            Limits oneGrid = new Limits(1L << 30, 5000, 100, 20_000, 1);

            Summary summary = Plan.of(open(withPinhole(), 0.05).problem(), oneGrid)
                    .run(Monitor.NONE)
                    .summary();

            assertThat(summary.accuracy().met()).isFalse();
            assertThat(summary.accuracy().estimate()).isNull();
            assertThat(summary.warnings())
                    .anySatisfy(warning ->
                            assertThat(warning.detail()).contains("was not met", "could not be estimated", "'pin'"));
        }

        @Test
        void onlyTheAxisThatNeedsItIsRefined() {
            Job job = harmonic(8, 8, "sin(20*x)*(1 + y)").withFormula("/equation/source", "400*sin(20*x)*(1 + y)");
            var grid = met(job, 1e-3).solution().problem().grid();

            assertThat(grid.size(0)).isGreaterThan(8 * grid.size(1));
        }

        @Test
        void aGridLineIsPutOnAStraightInterface() {
            Job job = harmonic(8, 8, "if(x < 1/3, x, 1/3 + (x - 1/3)/10)")
                    .with("/materials", "[{name: metal, where: x > 1/3, diffusivity: 10}]");

            assertThat(met(job, 1e-9).solution().problem().grid().nodes(0))
                    .contains(new double[] {1.0 / 3}, within(1e-12));
        }

        @Test
        void aSineThatCoarseGridsSeeOnlyAtItsZerosIsResolved() {
            Job job = Job.rod(8)
                    .from("sin(64*pi*x)", "end: 1e-5")
                    .withFormula("/exact", "exp(-(64*pi)^2*t)*sin(64*pi*x)");

            assertThat(met(job, 1e-3).u().max()).isGreaterThan(0.6);
        }

        @Test
        void aLayerThinnerThanTheFirstGridsIsNotMistakenForConvergence() {
            Job job = Job.rod(8)
                    .from(0, "end: 1e-7")
                    .with("/boundaries", "{xMin: %s, xMax: %s}", inflow(1), INSULATED)
                    .withFormula("/exact", "2*sqrt(t/pi)*exp(-x^2/(4*t)) - x*erfc(x/sqrt(4*t))");

            met(job, 1e-4);
        }

        @Test
        void aRunThatStopsEarlyMeetsItAtThatTime() {
            met(sine(8, "end: 1, stopWhen: {probe: p, reaches: 0.5}").probing("x: 0.5"), 1e-5);
        }

        @Test
        void aLimitOnNodesEndsInTheBestResultAndSaysSo() {
            Limits small = new Limits(1L << 30, 30_000, 10, 1000, 1);
            Result result = new Result(Plan.of(open(harmonic(8, 8, ROOT), 1e-6).problem(), small)
                    .run(Monitor.NONE));

            assertThat(report(result).met()).isFalse();
            // On the lower side the field is √(x − ½), and is furthest from its chords in the cells at that point.
            Formula chords =
                    Formula.table("x", result.solution().problem().grid().nodes(0), result.row(0));
            PointFormula between = chords.atPoints(List.of("x"));
            double worst = DoubleStream.iterate(1e-15, beyond -> beyond < 0.5, beyond -> 1.1 * beyond)
                    .map(beyond -> Math.abs(between.at(new double[] {0.5 + beyond}) - Math.sqrt(beyond)))
                    .reduce(result.error(), Math::max);
            assertThat(report(result).estimate() / worst).isBetween(0.9, 5.0);
            assertThat(detail(result, Warning.Code.TOLERANCE_NOT_MET)).contains("limits", "accuracy.targets");
        }

        @Test
        void aSingularPointBetweenNodesDoesNotPassForSecondOrder() {
            String root = "0.00255*" + ROOT.replace("0.5", "0.35137256880335266");
            Limits small = new Limits(1L << 30, 150_000, 10, 1000, 1);
            Result result =
                    new Result(Plan.of(open(harmonic(8, 8, root), 1.05e-5).problem(), small)
                            .run(Monitor.NONE));

            assertThat(result.error())
                    .isLessThan(report(result).met() ? 1.05e-5 : report(result).estimate());
        }

        @Test
        void memoryThatIsRefusedEndsInTheBestResult() {
            Result result = new Result(open(sine(8, "end: 0.1"), 1e-7).plan().run(new Monitor() {
                @Override
                public boolean reserve(long bytes) {
                    return false;
                }
            }));

            assertThat(report(result).met()).isFalse();
            assertThat(detail(result, Warning.Code.TOLERANCE_NOT_MET)).contains("memory");
        }

        @Test
        void aTimeLimitThatNearsEndsInTheBestResult() {
            AtomicBoolean late = new AtomicBoolean();
            Result result = new Result(open(sine(8, "end: 0.1"), 1e-7).plan().run(new Monitor() {
                @Override
                public boolean reserve(long bytes) {
                    return !late.getAndSet(true);
                }

                @Override
                public double secondsLeft() {
                    return late.get() ? 0.1 : 600;
                }
            }));

            assertThat(report(result).met()).isFalse();
            assertThat(detail(result, Warning.Code.TOLERANCE_NOT_MET)).contains("time limit");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{estimate: true}", "{levels: 3}", "{tolerance: 0.00001}"})
    void progressRisesThroughAWholeStudyAndCancellingStopsIt(String accuracy) {
        Plan plan = sine(20, "end: 0.1").with("/accuracy", accuracy).plan();
        List<Double> heard = new ArrayList<>();
        plan.run(new Monitor() {
            @Override
            public void progress(double fraction) {
                heard.add(fraction);
            }
        });
        AtomicBoolean cancelled = new AtomicBoolean();
        Monitor cancelling = new Monitor() {
            @Override
            public void progress(double fraction) {
                cancelled.set(fraction >= heard.get(heard.size() * 3 / 4));
            }

            @Override
            public boolean isCancelled() {
                return cancelled.get();
            }
        };

        assertThat(heard).isSorted().allMatch(fraction -> fraction >= 0 && fraction < 1);
        assertThrows(CancellationException.class, () -> plan.run(cancelling));
    }
}
