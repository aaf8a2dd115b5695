package dev.pdeservice.pde.solve.slips;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.solve.Analysis;
import dev.pdeservice.pde.solve.Limits;
import dev.pdeservice.spec.SpecDocument;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** In each table, a row that ends with no expectation must give no warning. */
class SlipsTest {
    private static final Job WALL = Job.of("""
            domain: {x: {to: 0.2, intervals: 20}}, equation: {type: heat, conductivity: 1, capacity: 2e6}, initial: 20,
            boundaries: {xMin: {type: dirichlet, value: 100}, others: {type: insulated}}, time: {end: 3600}""");
    private static final Job PLATE = WALL.with("/domain/y", "{to: 0.1, intervals: 10}");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            15 < x < 115 | 0 | millimetres
            x < -1 | 0 | Check its condition
            0.1 < x < 0.05 | 0 | covers none
            x > 0.2 | 0 | covers none
            x >= 0.2 | 0 | no thickness
            x == 0.1 | 0 | no thickness
            (x-50)^2 + (y-50)^2 < 100 | 0 | millimetres
            x < 15 | 0 | fills the whole body
            x > 0.05 or x < 0.1 | 0 | always holds
            x < 0.05 or x > 0.1 | |
            0 <= x <= 0.2 | |
            0 < x < 15 | 0 | fills the whole body
            0.05 < x < 0.1; x < 0.15 | 0 | hidden by later
            x <= 0.1; x < 0.1 | 0 | hidden by later
            y < 0.05; x < 0.1; x >= 0.1 | 0 | hidden by later
            0.05 < x < 0.1 and y < 0.05; x < 0.1 and y < 0.05 | 0 | hidden by later
            x^2 + y^2 < 0.001; x^2 + y^2 < 0.002 | 0 | hidden by later
            x^2 + y^2 < 0.001; x^2 + y^2 < 0.001 | 0 | hidden by later
            x < 0.1; x > 100 | 1 | covers none
            (x-0.15)^2 + (y-0.05)^2 < 0.0001 | 0 | in a cutout
            0.052 < x < 0.052000001 | |
            (x-0.0123)^2 + (y-0.0456)^2 < 1e-14 | |
            abs(x - y - 0.0123) < 1e-9 | |
            0.05 < sqrt(x^2 + y^2) < 0.0500001 | |
            x < 0.1000001; x < 0.1 | |
            x >= 0 | |
            x <= 0.2 | |
            x < 1e9 | |
            x < 15; x < 0.1 | |
            x < 0.1; x >= 0.1 | |
            """)
    void materials(String regions, Integer index, String words) {
        String materials = Stream.of(regions.split(";"))
                .map(region -> "{where: '" + region + "', conductivity: 2}")
                .collect(Collectors.joining(", ", "[", "]"));
        Job job = PLATE.with("/materials", materials)
                .withFormula("/domain/cutouts/hole", "(x-0.15)^2 + (y-0.05)^2 < 0.0004");

        expect(job, Warning.Code.EMPTY_REGION, "/materials/" + index + "/where", words);
    }

    @Test
    void theLastOfAThousandMaterialsIsStillChecked() {
        String discs = list(
                999,
                i -> "{where: '(x - " + (0.0025 + 0.005 * (i % 40)) + ")^2 + (y - " + (0.002 + 0.004 * (i / 40))
                        + ")^2 < 1e-6', conductivity: 2}");

        expect(
                PLATE.with("/materials", "[" + discs + ", {where: x > 50, conductivity: 2}]"),
                Warning.Code.EMPTY_REGION,
                "/materials/999/where",
                "covers none");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            yMin | 50 < x < 100 | 0 | millimetres
            yMin | y > 0.05 | 0 | covers none
            yMin | x < 50 | 0 | fills the whole boundary
            yMin | x < 0.1; x < 0.05 | 1 | hidden by earlier
            others | y > 50 | 0 | covers none
            yMin | x == 0.1 | |
            yMin | x <= 0 | |
            yMin | x < 0.1; x >= 0.1 | |
            yMin | x < 0.05; x < 0.1 | |
            others | y > 0.09 | |
            """)
    void segments(String side, String regions, Integer index, String words) {
        String segments = Stream.of(regions.split(";"))
                .map(region -> "{where: '" + region + "', type: dirichlet, value: 0}")
                .collect(Collectors.joining(", ", "[", ", {type: insulated}]"));

        expect(
                PLATE.with("/boundaries/" + side, segments),
                Warning.Code.EMPTY_REGION,
                "/boundaries/" + side + "/" + index + "/where",
                words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t | 24 | 0 | 1 | false | 86400 | hours and not seconds, multiply them by 3600
            t | 7 | 0 | 20 | true | 7200 | minutes
            t | 365 | 1 | 1 | false | 31536000 | days
            t | 25 | 0 | 1 | false | 604800 | Check the unit
            t | 25 | 0 | 3600 | false | 24 | the table is in seconds and the run in hours
            t | 10 | 1.7e9 | 600 | false | 3600 | only its first value
            x | 5 | 0 | 50 | true | 3600 | the table is in millimetres
            u | 5 | 250 | 50 | true | 3600 | kelvin
            t | 4 | 0 | 20 | true | 3600 |
            t | 11 | 0 | 1 | true | 3600 |
            t | 25 | 0 | 3600 | false | 86400 |
            t | 8760 | 0 | 3600 | false | 86400 |
            t | 49 | 0 | 3600 | false | 600 |
            t | 10 | 0 | 60 | false | 3600 |
            x | 10 | 0 | 0.0005 | false | 3600 |
            u | 5 | 0 | 50 | true | 3600 |
            u | 3 | 600 | 5 | false | 3600 |
            """)
    void tables(String of, int count, double first, double spacing, boolean rising, double end, String words) {
        String points = list(count, i -> "[" + (first + i * spacing) + ", " + (rising ? i : i % 3) + "]");

        expect(
                WALL.with("/equation/source", "{of: %s, points: [%s]}", of, points)
                        .with("/time/end", end),
                Warning.Code.TABLE_RANGE,
                "/equation/source",
                words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            60 | 60 | 0 | /initial
            20 | 1200 | 1200 | /initial
            900 | 900 | 25 | /boundaries/xMax/ambient
            20 | 400 | 293.15 | /initial
            500 | 100 | 500 | /boundaries/xMin/value
            293 | 293 | 20 + 345*log10(8*t/60 + 1) | /boundaries/xMax/ambient
            300 | 300 | 3 |
            350 | 350 | 0 |
            100 | 100 | 2.7 |
            280 | 280 | 230 |
            1000 | 1000 | 77 |
            300 | 4.2 | 300 |
            77 | 77 | 400 |
            295 | 50 | 295 |
            """)
    void radiation(String initial, String fixed, String ambient, String pointer) {
        Job job = WALL.withFormula("/initial", initial)
                .with("/boundaries/xMin", Job.fixed(fixed))
                .with("/boundaries/xMax", "{type: radiation, emissivity: 0.8, ambient: '%s'}", ambient);

        expect(job, Warning.Code.SUSPECT_UNITS, pointer, pointer == null ? null : "273.15");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            54 | 7800 | 0.49 | kJ
            54 | 7.8 | 490 | g/cm³
            54 | 7800 | 490 |
            0.054 | 7800 | 0.49 |
            0.18 | 0.084 | 14300 |
            """)
    void properties(double conductivity, double density, double specificHeat, String words) {
        Job job = WALL.with(
                "/equation",
                "{type: heat, conductivity: %s, density: %s, specificHeat: %s}",
                conductivity,
                density,
                specificHeat);

        expect(job, Warning.Code.SUSPECT_UNITS, "/equation/density", words);
    }

    @Test
    void aStepLongerThanTheRun() {
        expect(WALL.with("/time/step", 7200), Warning.Code.STEP_TOO_LONG, "/time/step", "7200 steps give 0.5");
        assertThat(Slips.in(WALL.with("/time/step", 3600).problem())).isEmpty();
    }

    @Test
    void aRunInWhichDiffusionGetsNowhere() {
        expect(WALL.with("/domain/x/to", 200), Warning.Code.SUSPECT_UNITS, null, "millimetres");
        expect(WALL.with("/time/end", 1), Warning.Code.SUSPECT_UNITS, null, "hours");
        assertThat(Slips.in(
                        WALL.with("/time/end", 1).with("/equation/source", 1).problem()))
                .isEmpty();
    }

    @Test
    void theAnalysisAndTheResultWarnAlikeWithAStudyOrWithout() {
        Job job = WALL.with("/materials", "[{where: 15 < x < 115, conductivity: 0.04}]");
        List<Warning> known = analyse(job);

        assertThat(known).extracting(Warning::code).containsExactly(Warning.Code.EMPTY_REGION);
        assertThat(job.solve().summary().warnings()).isEqualTo(known);
        assertThat(job.with("/accuracy/estimate", true).solve().summary().warnings())
                .containsOnlyOnce(known.get(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/initial", "/equation/source", "/equation/conductivity", "/boundaries/xMin/value"})
    void theAnalysisFindsAFormulaWithNoValueOnAnyGrid(String pointer) {
        Job job = WALL.withFormula(pointer, "sqrt(x - 1)");

        for (Job sized : List.of(job, job.with("/domain/x/intervals", 100_000))) {
            assertThat(analyse(sized)).singleElement().satisfies(warning -> {
                assertThat(warning.code()).isEqualTo(Warning.Code.NOT_FINITE);
                assertThat(warning.pointer()).isEqualTo(pointer);
            });
        }
    }

    @Test
    void noExampleAndNoSoundAcceptanceCaseRaisesAnAlarm() throws IOException {
        List<Path> files;
        try (Stream<Path> all =
                Stream.concat(Files.list(Path.of("examples")), Files.walk(Path.of("src/test/resources/acceptance")))) {
            files = all.filter(file -> file.toString().endsWith(".json"))
                    .filter(file -> !file.getParent().endsWith("mistakes") && !file.endsWith("csv-gap.json"))
                    .toList();
        }
        assertThat(files).hasSizeGreaterThan(50);
        assertThat(files).allSatisfy(file -> {
            JsonNode json = JsonMapper.shared()
                    .readTree(SpecDocument.parse(Files.readAllBytes(file), null).json());
            if (!json.has("refused") && !json.has("fails")) {
                byte[] spec =
                        (json.has("spec") ? json.get("spec") : json).toString().getBytes(StandardCharsets.UTF_8);
                Problem problem = SpecDocument.parse(spec, null).problem();
                assertThat(Slips.in(problem)).as(file.toString()).isEmpty();
            }
        });
    }

    private static void expect(Job job, Warning.Code code, String pointer, String words) {
        List<Warning> warnings = Slips.in(job.problem());
        if (words == null) {
            assertThat(warnings).isEmpty();
            return;
        }
        assertThat(warnings).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo(code);
            assertThat(warning.pointer()).isEqualTo(pointer);
            assertThat(warning.detail()).contains(words);
        });
    }

    private static List<Warning> analyse(Job job) {
        return Analysis.of(job.problem(), Limits.ofThisMachine()).warnings();
    }

    private static String list(int count, IntFunction<String> entry) {
        return IntStream.range(0, count).mapToObj(entry).collect(Collectors.joining(", "));
    }
}
