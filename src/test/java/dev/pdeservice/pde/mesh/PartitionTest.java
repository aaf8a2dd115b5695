package dev.pdeservice.pde.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.formula.Formula;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartitionTest {
    private static final List<String> AXES = List.of("x");
    private static final Box LINE = new Box(new double[] {0}, new double[] {1});

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x < 0.3                    | 0.3
            x^2 > 0.25                 | 0.5
            exp(40*x) > exp(4)         | 0.1
            abs(x - 0.7) < 0.0001      | 0.6999 0.7001
            (x - 0.5)^2 < 0.01         | 0.4 0.6
            floor(3.5*x - 0.25)        | 0.0714285714285714 0.3571428571428571 0.6428571428571429 0.9285714285714286
            mod(x + 0.1, 0.5) < 0.2    | 0.1 0.4 0.6 0.9
            1/(x - 0.5) > 10           | 0.5 0.6
            x > 2                      | 1
            """)
    void everyChangeOnALineIsFoundWithOrWithoutProofsOfSlope(String formula, String places) {
        Partition whole = Partition.of(AXES, Stream.of(Formula.parse(formula, Set.of("x"), Map.of())), each -> each);
        double[] expected = Stream.of(("0 " + places + " 1").split(" "))
                .mapToDouble(Double::parseDouble)
                .distinct()
                .toArray();
        for (Partition partition : List.of(whole, whole.confinedTo(LINE))) {
            assertThat(partition.cuts(LINE, 0, List.of(new double[1]))).containsExactly(expected, within(1e-13));
        }
    }
}
