package dev.pdeservice.pde.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExtremesTest {
    private static final List<Extremes> TWINS = List.of(new Extremes(), Extremes.CHOSEN);

    @ParameterizedTest
    @ValueSource(ints = {1, 13, 207, 4098})
    void bothTwinsFindTheExtremesOfARow(int length) {
        double[] row = new SplittableRandom(length).doubles(length, -3, 2).toArray();
        double[] sorted = Arrays.stream(row).sorted().toArray();

        assertThat(TWINS).allSatisfy(twin -> {
            assertThat(twin.greatest(row, 0, 1)).isEqualTo(sorted[length - 1]);
            assertThat(twin.isFinite(row, 0)).isTrue();
            assertThat(twin.greatest(row, 0, -1)).isEqualTo(-sorted[0]);
            assertThat(twin.magnitude(row, 0, row.length)).isEqualTo(Math.max(-sorted[0], sorted[length - 1]));
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.5, 1, Double.NaN})
    void bothTwinsFindTheFirstValueOutsideARange(double outside) {
        double[] inside = new double[21];
        for (int place = 2; place < inside.length; place++) {
            double[] row = inside.clone();
            row[0] = outside;
            row[place] = outside;
            for (Extremes twin : TWINS) {
                assertThat(twin.firstOutside(row, inside, 1, 0, 1)).isEqualTo(place);
                assertThat(twin.firstOutside(inside, row, 1, 0, 1)).isEqualTo(place);
                assertThat(twin.firstOutside(row, row, place + 1, 0, 1)).isEqualTo(row.length);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void oneValueThatIsNotFiniteShowsWhereverItStands(double bad) {
        for (int place = 0; place < 21; place++) {
            double[] row = new double[21];
            row[place] = bad;

            assertThat(TWINS).allSatisfy(twin -> {
                assertThat(twin.greatest(row, 0, 1)).isNaN();
                assertThat(twin.magnitude(row, 0, row.length)).isNaN();
                assertThat(twin.isFinite(row, 0)).isFalse();
            });
        }
    }
}
