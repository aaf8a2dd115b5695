package dev.pdeservice.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Plan;
import dev.pdeservice.pde.solve.Summary;
import dev.pdeservice.spec.scope.TableReader;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

/** Tables and units, from the spec to the summary. */
class DataInTest {
    private static final String RADIATING = """
            time: ~, initial: ~, equation: {type: heat, conductivity: %s}, units: {u: '%s'},
            boundaries: {xMin: {type: dirichlet, value: %s}, xMax: {type: radiation, emissivity: 0.8, ambient: %s}}""";

    private static Summary solve(String changes) {
        return Plan.of(Specs.problem(changes), Limits.ofThisMachine())
                .run(Monitor.NONE)
                .summary();
    }

    /** An insulated rod keeps what its source gives, so its mean is the source's integral. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            f(t)       | {points: [[0, 0], [0.5, 0], [0.501, 1000], [0.502, 0]]}                | {end: 1}            | 1
            f(t/60)    | {points: [[0, 0], [0.5, 0], [0.501, 1000], [0.502, 0]]}                | {end: 60, step: 7}  | 60
            f(t)       | {points: [[0, 0], [1, 2]], timeUnit: min}                              | {end: 90}           | 120
            f(t)       | {points: [[0, 3], [0.3, 1], [0.7, 2]], interpolation: step}            | {end: 1, step: 0.25}| 1.9
            f(t)       | {points: [[0, 0], [0.1, 1], [0.11, 0]], interpolation: step, repeat: 1}| {end: 50, step: 7}  | 0.5
            f(t)       | {points: [[0, 0], [1, 2]], repeat: 1}                                  | {end: 3.5}          | 3.25
            f(t)       | {points: [[0, 0], [0.001, 1000], [0.002, 0]], repeat: 1}               | {end: 20}           | 20
            f(t)       | {points: [[0, 0], [0.3, 1], [0.6, 0]], repeat: 1}                      | {end: 20, step: 10} | 6
            f(x)       | {points: [[0, 1], [0.003, 0]], interpolation: step, repeat: 0.02}      | {end: 1}            | 0.15
            f(x, t)    | {axes: [[0, 1], [0, 1]], values: [[0, 2], [2, 8]]}                     | {end: 1}            | 3
            f(x, t)    | {axes: [[0, 0.3, 1], [0, 1]], values: [[10, 0]], interpolation: step}  | {end: 2}            | 6
            f(x, x, t) | {axes: [[0, 1], [0], [0, 2]], values: [0, 2, 4, 6]}                    | {end: 2}            | 6
            """)
    void stepsAndCellsMissNothingOfATable(String source, String table, String time, double integral) {
        Summary summary = solve("equation: {type: heat, diffusivity: 1, source: '%s'}, tables: {f: %s}, time: %s"
                .formatted(source, table, time));
        assertThat(summary.fields().get("u").mean()).isCloseTo(integral, within(1e-6 * integral));
    }

    @Test
    void parametersAndTablesMayUseEachOtherAndAnInlineTableMayBeCsv() {
        Summary summary = solve("""
                parameters: {top: 'plain(1)'}, tables: {ramp: {points: [[0, 0], [1, top]]}, plain: {points: [[0, 0], [2, 8]]}},
                initial: ramp(x), equation: {type: heat, diffusivity: 1, source: {of: t, csv: "0;1,5\\n1;4,5"}}""");
        assertThat(summary.fields().get("u").mean()).isCloseTo(2 + 3, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            tables: {f: {points: [[0, 1], [0, 2]]}}, initial: 1/f(x)                    | /tables/f/points/1/0 | rising
            tables: {f: {points: [[0, 1], [2, 2]], repeat: 1}}                          | /tables/f/repeat     | spans 2
            tables: {f: {points: [[0, 1]], column: a}}                                  | /tables/f/column     | describes 'csv'
            tables: {f: {of: t, points: [[0, 1]]}}                                      | /tables/f/of         | f(t)
            tables: {f: {file: a.csv}}                                                  | /tables/f/file       | opens no files
            tables: {f: {csv: "2024-01-13,1", timeUnit: h}}                             | /tables/f/timeUnit   | seconds
            tables: {f: {csv: "45304,1\\n45304.5,2"}}                                    | /tables/f/timeUnit   | serial dates
            tables: {f: {axes: [[0, 1], [0, 1, 2]], values: [[1, 2, 3], [4, 5, 6]]}}    | /tables/f/values     | transpose
            tables: {f: {axes: [[0, 1], [0, 1]], values: [[1, 2], [4]]}}                | /tables/f/values/1   | list of 2
            tables: {sin: {points: [[0, 1]]}}                                           | /tables/sin          | already
            tables: {k: {points: [[0, 1]]}}, parameters: {k: 1}                         | /tables/k            | already
            tables: {f: {points: [[0, a]]}}, parameters: {a: f(0)}                      | /parameters/a        | holds formulas
            units: {temperature: degC}                                                  | /units/temperature   | 'u'
            units: {length: mm}, boundaries: {others: {type: radiation, emissivity: 1, ambient: 300}} | /units/length | metres
            units: {time: h}, boundaries: {others: {type: radiation, emissivity: 1, ambient: 300}}    | /units/time   | seconds
            units: {u: degR}, boundaries: {others: {type: radiation, emissivity: 1, ambient: 300}}    | /units/u      | degF
            units: {u: degC}, boundaries: {others: {type: radiation, emissivity: 1, ambient: -280}}   | /boundaries/others/ambient | -273.15
            """)
    void eachMistakeIsReportedOnce(String changes, String pointer, String words) {
        assertThat(Specs.faults(() -> Specs.problem(changes))).singleElement().satisfies(fault -> {
            assertThat(fault.pointer()).isEqualTo(pointer);
            assertThat(fault.detail()).contains(words);
        });
    }

    @Test
    void aTableCountsOnceInTheEstimateOfMemory() {
        int rows = 5000;
        String csv =
                IntStream.range(0, rows).mapToObj(row -> row + "," + row % 7).collect(Collectors.joining("\\n"));
        String job = "equation: {type: heat, diffusivity: 1, source: f(t) + f(2*t)}, tables: {f: {csv: \"%s\"}}";
        long more = memoryOf(job.formatted(csv)) - memoryOf(job.formatted("0,0\\n1,1"));
        assertThat(more).isBetween(2L * Double.BYTES * rows, 5L * Double.BYTES * rows);
    }

    private static long memoryOf(String changes) {
        return Plan.of(Specs.problem(changes), Limits.ofThisMachine()).memoryBytes();
    }

    @Test
    void tooManyRowsAreRefusedUnread() {
        ObjectNode spec = Specs.rodWith("");
        spec.putObject("tables").putObject("f").put("csv", "\n".repeat(TableReader.MOST_ROWS + 1));
        assertThat(Specs.faults(() -> Specs.json(spec.toString()).problem()))
                .extracting(Fault::code)
                .containsExactly(Fault.Code.TOO_LARGE);
    }

    /** The flow q solves q = 0.8 σ ((263.15 − q/2)⁴ − 233.15⁴). */
    @ParameterizedTest
    @CsvSource({"2, K, 263.15, 233.15", "2, degC, -10, -40", "2, °C, -10, -40", "2/1.8, degF, 14, -40"})
    void radiationGivesOneFlowOnEveryScale(String conductivity, String unit, double wall, double sky) {
        Summary summary = solve(RADIATING.formatted(conductivity, unit, wall, sky));
        double flow = summary.fields().get("u").boundaries().get("xMin").inflow();
        assertThat(flow)
                .isCloseTo(0.8 * 5.670374419e-8 * (Math.pow(263.15 - flow / 2, 4) - Math.pow(233.15, 4)), within(1e-7));
        assertThat(summary.units()).containsEntry("u", unit);
    }

    @Test
    void moreLayersThanACellCanHoldAreWarnedOf() {
        Summary summary = solve(
                "equation: {type: heat, diffusivity: f(x)}, tables: {f: {points: [[0, 1], [1e-4, 2]], interpolation: step, repeat: 1e-3}}");
        assertThat(summary.warnings()).extracting(Warning::code).contains(Warning.Code.UNRESOLVED);
    }

    @Test
    void aStatedScaleIsNotSuspected() {
        assertThat(solve(RADIATING.formatted(1, "K", 30, 20)).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            f(t)        |                | true
            f(t) + g(t) |                | true
            f(t)        | repeat: 32400  | true
            f(t/3600)   |                | false
            f(t)        | timeUnit: h    | false
            f(t/3600)   | repeat: 9      | false
            """)
    void hoursGivenForSecondsAreWarnedOf(String source, String option, boolean warned) {
        Summary summary = solve("""
                equation: {type: heat, diffusivity: 1, source: '%s'}, time: {end: 28800, step: 28800},
                tables: {g: {points: [[0, 0], [28800, 1]]},
                  f: {points: [[0, 1], [1, 3], [2, 2], [3, 4], [4, 1], [5, 3], [6, 2], [7, 4], [8, 1]], %s}}""".formatted(source, option == null ? "" : option));
        assertThat(summary.warnings().stream().anyMatch(warning -> warning.code() == Warning.Code.TABLE_RANGE))
                .isEqualTo(warned);
    }
}
