package dev.pdeservice.pde.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RunningExtentTest {
    @Test
    void itFindsTheExtremesAndAnyValueThatIsNotFiniteAtEveryPlace() {
        Random random = new Random(5);
        RunningExtent extent = new RunningExtent();
        for (int length = 1; length < 40; length++) {
            for (int place = 0; place < length; place++) {
                for (double odd : new double[] {-1e300, 1e300, Double.NaN, Double.NEGATIVE_INFINITY}) {
                    double[] row = random.doubles(length).toArray();
                    row[place] = odd;
                    extent.clear();
                    extent.include(row);
                    extent.include(new double[] {0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0});

                    assertThat(new double[] {extent.low(), extent.high()})
                            .containsExactly(Math.min(odd, 0) + 0 * odd, Math.max(odd, 1) + 0 * odd);
                }
            }
        }
    }
}
