package dev.pdeservice.pde.linalg.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Body;
import dev.pdeservice.pde.linalg.Stencil;
import java.util.List;
import org.junit.jupiter.api.Test;

class SolverKindTest {
    private static Body varying(int... sizes) {
        return new Body(sizes).conductivity((axis, x, y, z) -> 1 + 9 * x * y);
    }

    private static SolverKind fastest(Body body, int solves) {
        BlockStencil matrix = body.matrix();
        return SolverKind.fastest(matrix, new Workload(matrix.shapes().get(0), 0, true, 1, solves, 1, 1e9));
    }

    @Test
    void picksBandedForLinesAndStrips() {
        assertThat(fastest(varying(1000), 1)).isEqualTo(SolverKind.BANDED);
        assertThat(fastest(varying(500, 6), 1)).isEqualTo(SolverKind.BANDED);
    }

    @Test
    void picksFftWhereItIsDirectAndMultigridOtherwise() {
        assertThat(fastest(new Body(150, 140), 1)).isEqualTo(SolverKind.FFT);
        assertThat(fastest(varying(150, 140), 1)).isEqualTo(SolverKind.MULTIGRID);
    }

    @Test
    void factorsAGridThatServesManySolves() {
        assertThat(fastest(varying(80, 70), 1000)).isEqualTo(SolverKind.SPARSE);
    }

    @Test
    void picksADirectSolverForAnIndefiniteMatrixOfModestSize() {
        assertThat(fastest(varying(150, 140).decay(-2000), 1)).isEqualTo(SolverKind.SPARSE);
    }

    @Test
    void weighsTheTrueGridAndNotTheSample() {
        BlockStencil plate = varying(20, 20).matrix();
        Shape large = new Shape(2, 700, 700, 1);
        assertThat(SolverKind.fastest(plate, new Workload(large, 0, true, 1, 300, 2, 1e9)))
                .isEqualTo(SolverKind.SPARSE);
        assertThat(SolverKind.fastest(plate, new Workload(large, 0, true, 300, 300, 1, 1e9)))
                .isEqualTo(SolverKind.MULTIGRID);
    }

    @Test
    void givesWayToMultigridWhereMemoryIsShortOrWouldGrowTooFast() {
        assertThat(SolverKind.fastest(
                        varying(20, 20).matrix(), new Workload(new Shape(2, 700, 700, 1), 0, true, 1, 300, 2, 1e8)))
                .isEqualTo(SolverKind.MULTIGRID);
        assertThat(SolverKind.fastest(
                        varying(9, 9, 9).matrix(), new Workload(new Shape(3, 40, 40, 40), 0, true, 1, 1e5, 2, 1e9)))
                .isEqualTo(SolverKind.MULTIGRID);
    }

    @Test
    void aCoupledPlateGetsSparseFactorsAtEverySize() {
        Stencil block = varying(20, 20).decay(1).matrix().diagonal().get(0);
        BlockStencil three = new BlockStencil(List.of(block, block, block), List.of());
        for (int side = 60; side < 260; side += 7) {
            assertThat(SolverKind.fastest(three, new Workload(new Shape(2, side, side, 1), 0, true, 1, 300, 2, 1e9)))
                    .as("%d nodes a side", side)
                    .isEqualTo(SolverKind.SPARSE);
        }
    }

    @Test
    void estimatesTheMemoryOfHugeGridsWithoutOverflow() {
        Shape huge = new Shape(3, 1_000_000, 1_000_000, 1_000_000);
        for (SolverKind kind : SolverKind.values()) {
            assertThat(kind.memoryBytes(huge, 8, false, true, 2)).isEqualTo(Long.MAX_VALUE);
        }
    }
}
