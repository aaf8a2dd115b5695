package dev.pdeservice.pde.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StoredRowsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2046, 44_001, 65_537})
    void rowsComeBackAsTheyWereWritten(int length) {
        SplittableRandom random = new SplittableRandom(length);
        Field field = Field.ofRows(
                new Shape(2, length, 3, 1), row -> random.doubles(length).toArray());
        Field expected = field.copy();
        StoredRows stored = new StoredRows(field, length > Heap.PAGE_LENGTH);

        Arrays.fill(expected.row(1), 7);
        stored.write(1, expected.row(1));

        double[] row = new double[length];
        for (int index = 0; index < 3; index++) {
            stored.read(index, row);
            assertThat(Arrays.mismatch(row, expected.row(index))).isEqualTo(-1);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "256, 1024, 256",
        "342, 1024, 512",
        "512, 1024, 512",
        "513, 1024, 1024",
        "1025, 1024, 2048",
        "513, 0, 513"
    })
    void aLongArrayTakesItsShareOfWholeRegions(double size, long region, double taken) {
        assertThat(Heap.bytesOfLong(size, region)).isEqualTo(taken);
    }
}
