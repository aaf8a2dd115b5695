package dev.pdeservice.pde.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SumsTest {

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 13, 207, 4098})
    void wholeNumbersAreSummedExactly(int length) {
        int[] terms = new SplittableRandom(length).ints(length, -1000, 1000).toArray();
        double[] sums = new double[2];

        Sums.netAndGross(Arrays.stream(terms).asDoubleStream().toArray(), (net, gross) -> {
            sums[0] = net;
            sums[1] = gross;
        });

        assertThat(sums)
                .containsExactly(
                        Arrays.stream(terms).sum(),
                        Arrays.stream(terms).map(Math::abs).sum());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 13, 207})
    void productsWithASpanAreSummedExactly(int length) {
        double[] a = new SplittableRandom(1)
                .ints(length + 2, -99, 99)
                .asDoubleStream()
                .toArray();
        double[] b = new SplittableRandom(2)
                .ints(length + 9, -99, 99)
                .asDoubleStream()
                .toArray();
        double expected = 0;
        for (int i = 0; i < length; i++) {
            expected += a[1 + i] * b[5 + i];
        }

        assertThat(Sums.dot(a, 1, b, 5, length)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 8, 208, 4096})
    void theVectorTwinGivesTheScalarBits(int length) {
        double[] row = new SplittableRandom(length).doubles(length + 3L, -1, 1).toArray();
        assumeTrue(Lanes.COUNT == 4 || Lanes.COUNT == 8, "the twin serves four or eight lanes");
        Sums scalar = new Sums();
        Sums vector = new VectorSums();
        assertThat(vector.total(row, length, false)).isEqualTo(scalar.total(row, length, false));
        assertThat(vector.total(row, length, true)).isEqualTo(scalar.total(row, length, true));
        assertThat(vector.products(row, 1, row, 3, length)).isEqualTo(scalar.products(row, 1, row, 3, length));
    }
}
