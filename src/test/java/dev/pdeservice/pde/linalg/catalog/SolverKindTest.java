package dev.pdeservice.pde.linalg.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.linalg.Body;
import org.junit.jupiter.api.Test;

class SolverKindTest {
    private static Body varying(int... sizes) {
        return new Body(sizes).conductivity((axis, x, y, z) -> 1 + 9 * x * y);
    }

    @Test
    void picksBandedForLinesAndStrips() {
        assertThat(SolverKind.fastest(varying(1000).matrix(), 1)).isEqualTo(SolverKind.BANDED);
        assertThat(SolverKind.fastest(varying(500, 6).matrix(), 1)).isEqualTo(SolverKind.BANDED);
    }

    @Test
    void picksFftWhereItIsDirectAndMultigridOtherwise() {
        assertThat(SolverKind.fastest(new Body(150, 140).matrix(), 1)).isEqualTo(SolverKind.FFT);
        assertThat(SolverKind.fastest(varying(150, 140).matrix(), 1)).isEqualTo(SolverKind.MULTIGRID);
    }

    @Test
    void factorsASmallGridThatServesManySolves() {
        assertThat(SolverKind.fastest(varying(80, 70).matrix(), 1000)).isEqualTo(SolverKind.BANDED);
    }

    @Test
    void picksADirectSolverForAnIndefiniteMatrixOfModestSize() {
        assertThat(SolverKind.fastest(varying(150, 140).decay(-2000).matrix(), 1))
                .isEqualTo(SolverKind.BANDED);
    }

    @Test
    void estimatesTheMemoryOfHugeGridsWithoutOverflow() {
        Shape huge = new Shape(3, 1_000_000, 1_000_000, 1_000_000);
        for (SolverKind kind : SolverKind.values()) {
            assertThat(kind.memoryBytes(huge, 8, false, true)).isEqualTo(Long.MAX_VALUE);
        }
    }
}
