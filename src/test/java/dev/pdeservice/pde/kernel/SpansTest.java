package dev.pdeservice.pde.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpansTest {

    private static double[][] rows(int length) {
        Random random = new Random(length);
        double[][] rows = new double[3][];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = random.doubles(length + 3).toArray();
        }
        return rows;
    }

    private static double[][] scaled(Spans spans, int length) {
        double[][] rows = rows(length);
        spans.addScaled(rows[0], 1, 0.3, rows[1], 2, length);
        spans.setScaled(rows[2], 0.7, rows[1], 3, length);
        return rows;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 13, 207, 4098})
    void twinsAgreeOnAwkwardLengths(int length) {
        assertThat(scaled(new VectorSpans(), length)).isDeepEqualTo(scaled(new Spans(), length));
    }
}
