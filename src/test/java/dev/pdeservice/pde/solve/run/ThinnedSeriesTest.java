package dev.pdeservice.pde.solve.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ThinnedSeriesTest {
    @Test
    void everySeriesKeepsItsExtremesAndItsEndsWithinTheCapacity() {
        Random random = new Random(13);
        for (int trial = 0; trial < 40; trial++) {
            double[][] full = new double[1 + random.nextInt(6)][];
            int steps = 1 + random.nextInt(3000);
            Arrays.setAll(full, n -> random.doubles(steps + 1).toArray());
            ThinnedSeries series = new ThinnedSeries(100, 0, at(full, 0));
            for (int step = 1; step <= steps; step++) {
                series.add(step, at(full, step));
            }
            List<double[]> columns = series.columns();
            double[] times = columns.get(0);
            assertThat(times).isSorted().doesNotHaveDuplicates().startsWith(0).endsWith(steps);
            assertThat(times).hasSizeLessThanOrEqualTo(100);
            for (int n = 0; n < full.length; n++) {
                double[] own = full[n];
                assertThat(columns.get(n + 1))
                        .isEqualTo(Arrays.stream(times).map(t -> own[(int) t]).toArray())
                        .contains(
                                Arrays.stream(own).min().orElseThrow(),
                                Arrays.stream(own).max().orElseThrow());
            }
        }
    }

    @Test
    void aPulseTrainKeepsItsEnvelopeThroughout() {
        ThinnedSeries series = new ThinnedSeries(100, 0, new double[] {0});
        for (int step = 1; step <= 4096; step++) {
            series.add(step, new double[] {step % 16 == 5 ? 1 : 0});
        }
        double[] values = series.columns().get(1);
        assertThat(values).hasSizeGreaterThan(49);
        for (int n = 2; n < values.length; n++) {
            assertThat(values[n - 2] + values[n - 1] + values[n]).isPositive();
        }
    }

    private static double[] at(double[][] series, int step) {
        return Arrays.stream(series).mapToDouble(values -> values[step]).toArray();
    }
}
