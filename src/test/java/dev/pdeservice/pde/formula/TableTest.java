package dev.pdeservice.pde.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static final double[] ARGUMENTS = {1, 2, 4};
    private static final double[] VALUES = {10, 30, 20};
    private static final List<double[]> CORNERS = List.of(new double[] {0, 1}, new double[] {0, 2});
    private static final Map<String, Table> TABLES = Map.of(
            "line", Table.linear(List.of(ARGUMENTS), VALUES),
            "stairs", Table.steps(List.of(ARGUMENTS), VALUES),
            "cycle", Table.periodic(ARGUMENTS, VALUES, 5, false),
            "saw", Table.periodic(ARGUMENTS, VALUES, 3, false),
            "shifts", Table.periodic(ARGUMENTS, VALUES, 5, true),
            "map", Table.linear(CORNERS, new double[] {1, 2, 3, 8}),
            "tiles", Table.steps(CORNERS, new double[] {1, 2, 3, 8}));

    private static Formula parse(String text) {
        return Formula.parse(text, Set.of("t"), Map.of(), TABLES, Dialect.PLAIN, 1000, 10);
    }

    private static double at(Formula formula, double t) {
        return formula.atPoints(List.of("t")).at(new double[] {t});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            line(t)       | 0    | 10   | 0
            line(2*t)     | 1.5  | 25   | -10
            stairs(t)     | 1.99 | 10   | 0
            stairs(t)     | 2    | 30   | 0
            stairs(t)     | 9    | 20   | 0
            cycle(t)      | 15   | 15   | -5
            cycle(t)      | -3.5 | 20   | 20
            saw(t)        | 6    | 25   | -5
            saw(t)        | 7    | 10   | 20
            shifts(t)     | 10.5 | 20   | 0
            shifts(t)     | 11   | 10   | 0
            map(t, 1)     | 0.25 | 2.75 | 3
            tiles(t, 3*t) | 0.9  | 3    | 0
            """)
    void hasItsValueAndSlopeAtPointsAndOnRows(String text, double t, double value, double slope) {
        Formula formula = parse(text);
        assertThat(at(formula, t)).isCloseTo(value, within(1e-12));
        assertThat(at(formula.derivative("t"), t)).isCloseTo(slope, within(1e-12));
        double[] row = new double[1];
        formula.onRows(1, Map.of(), List.of(), List.of("t")).evaluate(new double[0], new double[][] {{t}}, row);
        assertThat(row[0]).isCloseTo(value, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"line(t)", "stairs(t)", "cycle(t)", "saw(t)", "shifts(t)", "map(t, t)", "tiles(t, t)"})
    void itsBoundsEncloseItsValues(String text) {
        PointFormula formula = parse(text).atPoints(List.of("t"));
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            double from = 20 * random.nextDouble() - 10;
            double width = 6 * random.nextDouble();
            Interval bounds = formula.over(new double[] {from}, new double[] {from + width});
            assertThat(formula.at(new double[] {from + width * random.nextDouble()}))
                    .isBetween(bounds.low() - 1e-12, bounds.high() + 1e-12);
        }
    }

    @Test
    void onlyATableThatJumpsHasSwitches() {
        assertThat(parse("line(t) + cycle(t) + map(t, t)").switches()).isEmpty();
        assertThat(List.of("stairs(t)", "saw(t)", "shifts(t)"))
                .allSatisfy(text -> assertThat(parse(text).switches()).isNotEmpty());
    }

    @Test
    void knotsFollowAnArgumentThatIsShiftedScaledOrWrapped() {
        assertThat(parse("line(t/60 - 1)").knots("t")).containsExactly(120, 180, 300);
        assertThat(parse("stairs(10 - 2*t)").knots("t")).containsExactly(3, 4, 4.5);
        assertThat(parse("line(t^2)").knots("t")).isEmpty();
        for (String text : List.of("cycle(t/2)", "shifts(t/2)", "line(mod(t/2, 5))")) {
            assertThat(parse(text).knotsByTable("t").get(0).within(95, 113).toArray())
                    .containsExactly(98, 102, 104, 108, 112);
        }
    }

    @Test
    void aWrongCallIsExplained() {
        assertThatThrownBy(() -> parse("map(t)")).hasMessageContaining("takes 2 arguments, not 1");
        assertThatThrownBy(() -> parse("2*line")).hasMessageContaining("line(t)");
        assertThatThrownBy(() -> parse("lime(t)")).hasMessageContaining("The tables are");
    }
}
