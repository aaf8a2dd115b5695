package dev.pdeservice.pde.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.kernel.Team;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterpolationErrorTest {
    private static final Grid GRID = Grid.of(new Axis.Uniform("x", 0, 1, 32));

    private static double measured(DoubleUnaryOperator field, double... interfaces) {
        try (Team team = Team.of(1, () -> false)) {
            double[] values = Arrays.stream(GRID.nodes(0)).map(field).toArray();
            return Arrays.stream(new InterpolationError(GRID, List.of(interfaces), false, new BitSet(), false)
                            .measure(values, new BitSet(), LinkErrors.on(GRID), team))
                    .max()
                    .orElseThrow();
        }
    }

    private static double distanceFromChords(DoubleUnaryOperator field) {
        return IntStream.range(0, 32 * 200)
                .mapToDouble(n -> {
                    int cell = n / 200;
                    double share = n % 200 / 200.0;
                    double chord = (1 - share) * field.applyAsDouble(cell / 32.0)
                            + share * field.applyAsDouble((cell + 1) / 32.0);
                    return Math.abs(chord - field.applyAsDouble((cell + share) / 32));
                })
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "x^2",
        "sin(9*x)",
        "x^0.1",
        "sqrt(1 - x)",
        "x^(2/3)",
        "x^1.5",
        "exp(-50*x)",
        "exp(-5000*x)",
        "abs(x - 0.39)",
        "abs(x - 0.4)"
    })
    void itBoundsTheDistanceFromTheChordsClosely(String text) {
        PointFormula formula = Formula.parse(text, Set.of("x"), Map.of()).atPoints(List.of("x"));
        DoubleUnaryOperator field = x -> formula.at(new double[] {x});

        assertThat(measured(field) / distanceFromChords(field)).isBetween(0.999, 2.0);
    }

    @Test
    void aKinkOnAnInterfaceIsNoError() {
        assertThat(measured(x -> Math.abs(x - 0.25), 0.25)).isZero();
    }
}
