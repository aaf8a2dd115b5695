package dev.pdeservice.pde.operator.pass;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import org.junit.jupiter.api.Test;

class PassBuilderTest {
    private static int margin(double[]... rows) {
        return PassBuilder.margin(Field.ofRows(new Shape(2, rows[0].length, rows.length, 1), row -> rows[row]));
    }

    /** Generated code trusts the margin, and reads one entry in place of all those within it. */
    @Test
    void aFieldsMarginHoldsEveryEntryThatDiffersFromTheMiddleOfItsRow() {
        double[] level = {1, 1, 1, 1, 1, 1, 1, 1};
        assertThat(margin(level, level, new double[8])).isZero();
        assertThat(margin(level, new double[] {2, 2, 2, 2, 2, 2, 2, 0})).isEqualTo(1);
        assertThat(margin(level, level, new double[] {1, 0, 1, 1, 1, 1, 1, 1})).isEqualTo(2);
        assertThat(margin(level, new double[] {1, 1, 1, 1, 1, 0, 1, 1}, level)).isEqualTo(-1);
        assertThat(margin(new double[] {1, 1, 1, 1, 0, 1, 1, 1})).isEqualTo(-1);
    }
}
