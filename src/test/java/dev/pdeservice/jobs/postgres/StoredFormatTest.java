package dev.pdeservice.jobs.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.Solutions;
import dev.pdeservice.jobs.Outcome;
import dev.pdeservice.jobs.postgres.format.Chunker;
import dev.pdeservice.jobs.postgres.format.Manifest;
import dev.pdeservice.jobs.postgres.format.StoredJson;
import dev.pdeservice.jobs.postgres.format.StoredOutcome;
import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.diagnostics.LumpedSummary;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.solve.AccuracyReport;
import dev.pdeservice.pde.solve.FitReport;
import dev.pdeservice.pde.solve.Solution;
import dev.pdeservice.pde.solve.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StoredFormatTest {
    private static final double[] ODD = {Double.NaN, Double.NEGATIVE_INFINITY, -0.0, Double.MIN_VALUE, 0.1 + 0.2, 2e23};

    @Test
    void rowsOfAnyLengthAndGradedPointsComeBackBitForBit() {
        int chunk = Chunker.VALUES_A_CHUNK;
        Random random = new Random(1);
        for (int nodes : new int[] {2, 7, chunk - 1, chunk, chunk + 1, 2_000_003}) {
            Axis graded =
                    new Axis.Graded("y", random.doubles(2).sorted().boxed().toList());
            Grid grid = Grid.of(new Axis.Uniform("x", 0.1, Math.PI, nodes - 1), graded);
            Solution solution = Solutions.of(
                    grid,
                    List.of(0.0, 0.1 + 0.2),
                    (unknown, frame, row, into) ->
                            Arrays.setAll(into, i -> i % 5 == 0 ? ODD[i % ODD.length] : i + 0.1 * row + 0.01 * frame));
            List<Chunker.Chunk> chunks = new Chunker(solution).next(Integer.MAX_VALUE);
            Manifest manifest = StoredJson.read(StoredJson.write(Manifest.of(solution)), Manifest.class);

            Solution opened =
                    new StoredValues(manifest, number -> chunks.get(number).data()).solution(solution.problem(), null);

            assertThat(chunks).allMatch(piece -> piece.data().length <= Double.BYTES * chunk);
            assertThat(opened.problem().grid()).isEqualTo(grid);
            assertThat(opened.times()).isEqualTo(solution.times());
            for (int place = 3; place >= 0; place--) {
                assertThat(Arrays.mismatch(row(opened, place), row(solution, place)))
                        .isEqualTo(-1);
            }
        }
    }

    @Test
    void everyFigureOfASummaryKeepsItsPlaceAndItsBits() {
        for (double odd : ODD) {
            FieldSummary field = new FieldSummary(
                    odd,
                    2,
                    3,
                    4,
                    Map.of("p\0π", new FieldSummary.ProbeReading(5, Map.of("x", odd))),
                    Map.of(
                            "xMin",
                            new FieldSummary.BoundaryFlow(
                                    6,
                                    7,
                                    7.1,
                                    new FieldSummary.SurfaceRange(7.2, 7.3, Map.of("x", 7.4), Map.of("x", 7.5)))),
                    new FieldSummary.Balance(8, 9, 10, 11, 12),
                    new FieldSummary.Energy(13, 14),
                    new FieldSummary.ErrorNorms(15, 16, 17),
                    Map.of("x", 17.1),
                    Map.of("x", 17.2));
            AccuracyReport accuracy = new AccuracyReport(
                    odd,
                    18.0,
                    19.0,
                    20.0,
                    21.0,
                    false,
                    Map.of(
                            "u",
                            new AccuracyReport.FieldAccuracy(
                                    22, Map.of("a", 23.0), Map.of("b", 24.0), Map.of("c", 25.0))),
                    List.of(new AccuracyReport.Level(
                            26, Map.of("x", 27), 28L, 29.0, 30.0, 31.0, Map.of("a", 32.0), 32.5)),
                    33,
                    34,
                    List.of(0.0, 34.5),
                    Map.of(
                            "/time",
                            new AccuracyReport.Target(34.6, true),
                            "/max",
                            new AccuracyReport.Target(null, false)),
                    List.of(new AccuracyReport.Excluded("a", Map.of("x", 34.7), Map.of("x", 34.8), 34.9)));
            Summary summary = new Summary(
                    new Summary.MethodUsed("adi", "fft", "vector", 35),
                    36,
                    37L,
                    38.0,
                    39L,
                    40L,
                    41.0,
                    42,
                    43.0,
                    44.0,
                    45.0,
                    Map.of("u", field),
                    accuracy,
                    List.of(
                            new Warning(Warning.Code.UNSTABLE, "why", "/time/step"),
                            new Warning(Warning.Code.UNRESOLVED, "no one key")),
                    Map.of("u", "°C"),
                    new LumpedSummary(
                            Map.of(
                                    "m",
                                    new LumpedSummary.MonitorFigures(
                                            odd, new LumpedSummary.Course(46, 47, 48, 49, 50))),
                            Map.of("s", odd),
                            Map.of("w", new LumpedSummary.SwitchFigures(true, 51))),
                    new FitReport(
                            Map.of("k", new FitReport.Fitted(odd, 52.0), "h", new FitReport.Fitted(53, null)), 54, 55));
            Outcome success = new Outcome.Success(summary, true);

            assertThat(storedAndOpened(success)).isEqualTo(success);
        }
    }

    @Test
    void theSeriesOfLumpedNumbersComeBack() {
        Solution solution = Job.rod(4)
                .from(1, "end: 0.1")
                .probing("x: 0.5")
                .watching("mean(u)")
                .withScalar("s", "s_t = 1", 2)
                .with("/switches/w", "{'on': 't > 0.05'}")
                .withFormula("/equation/source", "s*w")
                .solve()
                .solution();
        List<Chunker.Chunk> chunks = new Chunker(solution).next(Integer.MAX_VALUE);
        Manifest manifest = StoredJson.read(StoredJson.write(Manifest.of(solution)), Manifest.class);

        Solution opened =
                new StoredValues(manifest, number -> chunks.get(number).data()).solution(solution.problem(), null);

        assertThat(opened.frames().numbers(1))
                .containsExactly(solution.frames().numbers(1))
                .contains(1.0);
        assertThat(opened.history().names()).isEqualTo(solution.history().names());
        for (int group = 0; group < solution.history().groups().size(); group++) {
            assertThat(opened.history().groups().get(group))
                    .containsAllEntriesOf(solution.history().groups().get(group));
        }
    }

    @Test
    void failuresAndCancellationsComeBack() {
        for (Outcome outcome : List.of(new Outcome.Failure("DIVERGED", "at t = 1"), new Outcome.Cancellation())) {
            assertThat(storedAndOpened(outcome)).isEqualTo(outcome);
        }
    }

    private static Outcome storedAndOpened(Outcome outcome) {
        String json = StoredJson.write(StoredOutcome.of(outcome));
        assertThat(json).matches("[ -~]+");
        return StoredJson.read(json, StoredOutcome.class).restore();
    }

    private static double[] row(Solution solution, int place) {
        double[] values = new double[solution.problem().grid().size(0)];
        solution.frames().readRow(0, place / 2, place % 2, values);
        return values;
    }
}
