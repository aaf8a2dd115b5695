package dev.pdeservice.pde.kernel.stencil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecurrenceTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 13, 207})
    void jumpingFourNodesGivesWhatThePlainSweepsDo(int length) {
        Random random = new Random(length);
        double[] pivot = random.doubles(length).toArray();
        double[] lower = random.doubles(length).toArray();
        double[] upper = random.doubles(length).toArray();
        double[] w = random.doubles(length).toArray();
        double[] expected = w.clone();
        for (int i = 0; i < length; i++) {
            expected[i] = expected[i] * pivot[i] + (i == 0 ? 0 : lower[i] * expected[i - 1]);
        }
        for (int i = length - 2; i >= 0; i--) {
            expected[i] += upper[i] * expected[i + 1];
        }
        Recurrence.forward(pivot, lower, w, w, 0, length);
        Recurrence.backward(upper, w, 0, length);
        assertThat(w).containsExactly(expected, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.3, 0.9})
    void aSweepOverZerosMeetsNoSubnormalNumberAndLeavesZeros(double ratio) {
        int length = 20_000;
        double[] factors = new double[length];
        Arrays.fill(factors, ratio);
        double[] w = new double[length];
        w[0] = 1;
        Recurrence.forward(factors, factors, w, w, 0, length);
        Recurrence.backward(factors, w, 0, length);
        assertThat(Arrays.stream(w).filter(value -> value != 0 && value < Double.MIN_NORMAL))
                .isEmpty();
        double[] u = new double[length];
        SweepRows.CHOSEN.accumulate(w, u, 0, length);
        assertThat(u[0]).isEqualTo(w[0]);
        assertThat(u[length - 1]).isZero();
    }
}
