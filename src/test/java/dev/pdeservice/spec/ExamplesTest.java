package dev.pdeservice.spec;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.diagnostics.LumpedSummary;
import dev.pdeservice.pde.fit.FitPlan;
import dev.pdeservice.pde.model.Sweep;
import dev.pdeservice.pde.solve.FitReport;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Plan;
import dev.pdeservice.pde.solve.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Solves each example and compares it with a value that owes nothing to the solver. */
class ExamplesTest {

    private static SpecDocument example(String name) throws IOException {
        return Specs.json(Files.readString(Path.of("examples", name + ".json")));
    }

    private static Map<String, FieldSummary> fields(String example) throws IOException {
        return Plan.of(example(example).problem(), Limits.ofThisMachine())
                .run(Monitor.NONE)
                .summary()
                .fields();
    }

    private static FieldSummary solve(String example) throws IOException {
        return fields(example).get("u");
    }

    private static double probe(FieldSummary summary, String name) {
        return summary.probes().get(name).value();
    }

    private static double sum(int terms, IntToDoubleFunction term) {
        return IntStream.rangeClosed(1, terms).mapToDouble(term).sum();
    }

    private static double oddSum(IntToDoubleFunction term) {
        return sum(50, k -> term.applyAsDouble(2 * k - 1));
    }

    @Test
    void everyExampleHasANameARowInTheIndexAndATestHere() throws IOException {
        String index = Files.readString(Path.of("examples/README.md"));
        String tests = Files.readString(Path.of("src/test/java/dev/pdeservice/spec/ExamplesTest.java"));
        assertThat(Specs.examples()).isNotEmpty().allSatisfy(example -> {
            String file = example.getFileName().toString();
            assertThat(Specs.json(Files.readString(example)).name()).isNotBlank();
            assertThat(index).contains("(" + file + ")");
            assertThat(tests).contains("(\"" + file.replace(".json", "") + "\")");
        });
    }

    @Test
    void eachModeOfTheSteelRodDecaysByCrankNicolsonsFactor() throws IOException {
        double fourier = 54.0 / (7800 * 490) * 3 / (0.01 * 0.01);
        double expected = 85
                + sum(4, m -> {
                    double amplitude = 0.4 * sum(4, i -> (20 - (100 - 15 * i)) * sin(m * PI * i / 5));
                    double half = 2 * fourier * pow(sin(m * PI / 10), 2);
                    return amplitude * pow((1 - half) / (1 + half), 3) * sin(m * PI / 5);
                });
        assertThat(probe(solve("steel-rod"), "nearHotEnd")).isCloseTo(expected, within(1e-10));
    }

    @Test
    void theHeatedPlateIsTheSumOfOneSeriesForEachEdge() throws IOException {
        double expected =
                75 * besideHotEdge(0.75, 0.25) + 50 * besideHotEdge(0.75, 0.75) + 100 * besideHotEdge(0.25, 0.25);
        FieldSummary plate = solve("heated-plate");
        assertThat(probe(plate, "centre")).isCloseTo((75 + 50 + 100) / 4.0, within(1e-6));
        assertThat(probe(plate, "upperLeft")).isCloseTo(expected, within(0.01));
    }

    @Test
    void theClampedPlateSagsByTheClassicalCoefficient() throws IOException {
        double rigidity = 210e9 * 1e-6 / (12 * 0.91);
        assertThat(probe(solve("clamped-plate"), "centre"))
                .isCloseTo(0.00126532 * 1e4 / rigidity, withinPercentage(0.3));
    }

    @Test
    void theWaterAtTheBrokenDamStandsAsStokerSays() throws IOException {
        // The rarefaction and the shock must give the water between them one velocity.
        double low = 1;
        double high = 2;
        while (high - low > 1e-9) {
            double h = (low + high) / 2;
            boolean tooShallow = 2 * (Math.sqrt(2) - Math.sqrt(h)) > (h - 1) * Math.sqrt((h + 1) / (2 * h));
            low = tooShallow ? h : low;
            high = tooShallow ? high : h;
        }
        assertThat(probe(fields("dam-break").get("h"), "dam")).isCloseTo(low, within(1e-3));
    }

    @Test
    void theSoilSettlesOnGardnersProfileAndKeepsItsWater() throws IOException {
        FieldSummary soil = solve("rain-on-soil");
        assertThat(probe(soil, "surface")).isCloseTo(Math.log(0.5 + 0.5 * exp(-3)) / 3, within(1e-5));
        assertThat(soil.balance().stored()).isCloseTo(0.35 * 0.5 * (1 - (1 - exp(-3)) / 3), within(1e-5));
    }

    @Test
    void theMixtureSeparatesIntoItsTwoPhasesAndLosesNothing() throws IOException {
        FieldSummary mixture = solve("spinodal");
        assertThat(mixture.balance().stored()).isCloseTo(0, within(1e-9));
        assertThat(List.of(-mixture.min(), mixture.max()))
                .allSatisfy(phase -> assertThat(phase).isCloseTo(1, within(0.06)));
    }

    /** The unit square with one edge at 1 and the rest at 0. */
    private static double besideHotEdge(double along, double away) {
        return oddSum(n -> 4 / (n * PI) * sin(n * PI * along) * Math.sinh(n * PI * (1 - away)) / Math.sinh(n * PI));
    }

    @Test
    void theTwistedBarMatchesSaintVenantsSeries() throws IOException {
        double centre = 0.25 - oddSum(n -> 8 * sin(n * PI / 2) / (pow(n * PI, 3) * cosh(n * PI / 2)));
        assertThat(probe(solve("torsion"), "centre")).isCloseTo(centre, withinPercentage(0.02));
    }

    @Test
    void theQuenchedBlockIsTheProductOfThreeSlabs() throws IOException {
        double left = DoubleStream.of(0.1, 0.08, 0.06)
                .map(width -> middleOfSlab(1.2e-5 * 30 / (width * width)))
                .reduce(1, (a, b) -> a * b);
        assertThat(probe(solve("quenched-block"), "centre")).isCloseTo(50 + 800 * left, withinPercentage(0.2));
    }

    /** What is left of a uniform 1 between faces held at 0. */
    private static double middleOfSlab(double fourier) {
        return oddSum(n -> 4 / (n * PI) * sin(n * PI / 2) * exp(-n * n * PI * PI * fourier));
    }

    @Test
    void theWallPassesHeatAsResistancesInSeriesDo() throws IOException {
        double flow = 25 / (0.13 + 0.015 / 0.25 + 0.1 / 0.035 + 0.115 / 0.77 + 0.04);
        FieldSummary wall = solve("wall");
        assertThat(wall.boundaries().get("xMin").inflow()).isCloseTo(flow, within(1e-8));
        assertThat(probe(wall, "innerSurface")).isCloseTo(20 - 0.13 * flow, within(1e-8));
    }

    @Test
    void theWallLosesInEachMonthWhatItsTransferMatricesSay() throws IOException {
        SpecDocument spec = example("wall-in-weather");
        Summary summary = Plan.of(spec.problem(), Limits.ofThisMachine())
                .run(Monitor.NONE)
                .summary();
        PeriodicWall wall =
                new PeriodicWall(Specs.treeOf(spec).at("/tables/outside/csv").asString());
        for (Month month : Month.values()) {
            double from = 86_400.0 * (month.firstDayOfYear(false) - 1);
            double to = from + 86_400.0 * month.length(false);
            double loss = 3.6e6
                    * summary.lumped()
                            .monitors()
                            .get(month.name().toLowerCase(Locale.ROOT))
                            .course()
                            .total();
            assertThat(loss).as(month.name()).isCloseTo(wall.loss(from, to), withinPercentage(0.02));
        }
    }

    /**
     * The readings were made from 20 + 60·erfc(x/√(4at)) with a = 6.5·10⁻⁷, and noise of 0.1. SciPy's
     * curve_fit of that closed form to them gives (6.48124 ± 0.00822)·10⁻⁷.
     */
    @Test
    void theThermocouplesGiveWhatAFitOfTheErrorFunctionDoes() throws IOException {
        SpecDocument spec = example("thermocouples");

        FitReport fit = new FitPlan(
                        spec.fit().orElseThrow(),
                        values -> spec.withParameters(values).problem(),
                        Limits.ofThisMachine())
                .run(Monitor.NONE)
                .summary()
                .fit();

        FitReport.Fitted diffusivity = fit.parameters().get("a");
        assertThat(diffusivity.value()).isCloseTo(6.48124e-7, withinPercentage(0.01));
        assertThat(diffusivity.standardError()).isCloseTo(8.22e-10, withinPercentage(1));
        assertThat(fit.rms()).isCloseTo(0.1, within(0.02));
    }

    @Test
    void theDiesPeakFollowsTheImpedanceOfEachSpreader() throws IOException {
        SpecDocument spec = example("die-on-spreader");
        Sweep sweep = spec.sweep().orElseThrow();

        for (int number = 0; number < sweep.count(); number++) {
            LumpedSummary.Course junction = Plan.of(
                            spec.withParameters(sweep.at(number)).problem(), Limits.ofThisMachine())
                    .run(Monitor.NONE)
                    .summary()
                    .lumped()
                    .monitors()
                    .get("junction")
                    .course();

            assertThat(junction.max() - 30)
                    .isCloseTo(new PulsedDie(sweep.at(number).get("spreader")).peakRise(), withinPercentage(0.02));
            assertThat(junction.timeOfMax()).isCloseTo(0.85, within(1e-6));
        }
    }

    /** The standard's values for its points A, H and I and for the flow, within the 0.1 that it allows. */
    @Test
    void theThermalBridgeMeetsIso10211() throws IOException {
        FieldSummary roof = solve("thermal-bridge");
        assertThat(probe(roof, "outsideAtBridge")).isCloseTo(7.1, within(0.1));
        assertThat(probe(roof, "insideAtBridge")).isCloseTo(16.8, within(0.1));
        assertThat(probe(roof, "insideFarAway")).isCloseTo(18.3, within(0.1));
        assertThat(roof.boundaries().get("yMin").inflow()).isCloseTo(9.5, within(0.1));
    }

    @Test
    void theTubePassesHeatAsResistancesInSeriesDo() throws IOException {
        double resistance = 1 / (3000 * 0.009) + log(10.0 / 9) / 1.2 + log(1.25) / 16 + 1 / (120 * 0.0125);
        assertThat(solve("heat-exchanger-tube").boundaries().get("rMin").inflow())
                .isCloseTo(2 * PI * 70 / resistance, withinPercentage(1e-3));
    }

    @Test
    void theTipOfTheFinFollowsTheFinEquation() throws IOException {
        double mL = sqrt(4 * 100 / (200 * 0.005)) * 0.05;
        assertThat(probe(solve("cooling-fin"), "tip")).isCloseTo(25 + 75 / cosh(mL), within(1e-3));
    }

    @Test
    void couetteFlowStartsUpAsItsSeriesSays() throws IOException {
        double expected = 20 * (1 - middleOfSlab(0.000217 / (0.04 * 0.04)));
        assertThat(probe(solve("couette-flow"), "middle")).isCloseTo(expected, withinPercentage(0.02));
    }

    @Test
    void theReactorsOutletMatchesTheClosedForm() throws IOException {
        double peclet = 10;
        double q = sqrt(1 + 4 * 2 / peclet);
        double outlet =
                4 * q * exp(peclet / 2) / (pow(1 + q, 2) * exp(q * peclet / 2) - pow(1 - q, 2) * exp(-q * peclet / 2));
        assertThat(probe(solve("reactor"), "outlet")).isCloseTo(outlet, withinPercentage(0.02));
    }

    /** A hole this small sees the square as a circle of its conformal radius, 4√π/Γ(1/4)², to 1 part in 10⁴. */
    @Test
    void theHoleLosesHeatByItsShapeFactor() throws IOException {
        double radius = 4 * sqrt(PI) / pow(3.625609908221908, 2);
        assertThat(solve("plate-with-hole").boundaries().get("hole").inflow())
                .isCloseTo(100 * 2 * PI / log(radius / 0.2), withinPercentage(0.1));
    }

    /** (1 − r²)² is the sum of 16 (8/j² − 1)/(j³ J₁(j)) · J₀(j r) over the zeros j of J₀. */
    @Test
    void theDrumFollowsItsBesselSeries() throws IOException {
        double centre = sum(100, n -> {
            double j = (n - 0.25) * PI;
            for (int newton = 0; newton < 4; newton++) {
                j += bessel(0, j) / bessel(1, j);
            }
            return 16 * (8 / (j * j) - 1) / (pow(j, 3) * bessel(1, j)) * cos(2 * j);
        });
        assertThat(probe(solve("drum"), "centre")).isCloseTo(centre, within(5e-3));
    }

    /** Bessel's integral, by the midpoint rule. */
    private static double bessel(int order, double x) {
        int points = 400;
        return sum(points, i -> cos(order * (i - 0.5) * PI / points - x * sin((i - 0.5) * PI / points))) / points;
    }

    @Test
    void grayScottMatchesAPlainLoopOfTheSameScheme() throws IOException {
        double[] b = GrayScott.secondFieldAfter(1000);
        FieldSummary solved = fields("gray-scott").get("b");
        assertThat(solved.mean())
                .isGreaterThan(0.01)
                .isCloseTo(Arrays.stream(b).average().orElseThrow(), within(1e-9));
        assertThat(probe(solved, "centre")).isCloseTo(b[GrayScott.CENTRE], within(1e-9));
    }

    /** The same floor in forward Euler steps of a second, on cells whose middles are the example's links. */
    @Test
    void theThermostatCyclesAsAPlainLoopSays() throws IOException {
        double width = 0.002;
        double[] floor = new double[30];
        double[] flux = new double[31];
        Arrays.fill(floor, 18);
        double air = 18;
        double heat = 0;
        int changes = 0;
        for (int t = 0; t < 172_800; t++) {
            changes += (changes % 2 == 0 ? air > 20.5 : air < 19.5) ? 1 : 0;
            flux[0] = changes % 2 == 0 ? 80 : 0;
            flux[30] = (floor[29] - air) / (0.1 + width / 2 / 1.4);
            for (int i = 1; i < 30; i++) {
                flux[i] = 1.4 * (floor[i - 1] - floor[i]) / width;
            }
            for (int i = 0; i < 30; i++) {
                floor[i] += (flux[i] - flux[i + 1]) / (2e6 * width);
            }
            air += (flux[30] - 2.5 * (air - 2 + 5 * Math.cos(2 * Math.PI * t / 86_400))) / 40_000;
            heat += flux[0];
        }

        LumpedSummary lumped = Plan.of(example("thermostat").problem(), Limits.ofThisMachine())
                .run(Monitor.NONE)
                .summary()
                .lumped();

        assertThat(lumped.switches().get("heater").changes()).isEqualTo(changes);
        assertThat(lumped.scalars().get("air")).isCloseTo(air, within(0.01));
        assertThat(lumped.monitors().get("demand").course().total()).isCloseTo(heat, withinPercentage(0.05));
    }
}
