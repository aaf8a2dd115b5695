package dev.pdeservice.pde.linalg.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Body;
import dev.pdeservice.pde.linalg.Body.Side;
import dev.pdeservice.pde.linalg.ListedMatrix;
import dev.pdeservice.pde.linalg.Systems;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Matrices that are more than a stencil: a solver either serves them or says that it cannot. */
class AnyMatrixTest {
    private static BlockStencil cooled(int... sizes) {
        return new Body(sizes).all(Side.COOLED).matrix();
    }

    private static void assertSolves(SolverKind kind, ListedMatrix a) {
        double[] u = new Random(1).doubles(a.size()).toArray();
        assertThat(kind.objection(a)).isEmpty();
        Systems.Solved solved = a.solve(kind, a.product(u));
        assertThat(solved.outcome().converged()).isTrue();
        assertThat(Systems.error(solved.x(), u)).isLessThan(1e-8);
    }

    @ParameterizedTest
    @EnumSource(names = {"MULTIGRID", "SPARSE"})
    void solvesWithDiagonalLinks(SolverKind kind) {
        assertSolves(kind, new ListedMatrix(cooled(23, 19), 0).link(1, 1, 0.25).link(1, -1, -0.25));
    }

    @ParameterizedTest
    @EnumSource(names = {"MULTIGRID", "SPARSE"})
    void solvesWithAReachOfTwo(SolverKind kind) {
        assertSolves(
                kind, new ListedMatrix(cooled(23, 19), 0).link(2, 0, -0.0625).link(0, 2, -0.0625));
        assertSolves(kind, new ListedMatrix(cooled(90), 0).link(2, 0, -4));
    }

    @ParameterizedTest
    @EnumSource(names = {"MULTIGRID", "SPARSE"})
    void solvesWithAnUnknownThatIsOneNumber(SolverKind kind) {
        ListedMatrix a = new ListedMatrix(cooled(23, 19), 1);
        int bath = a.size() - 1;
        for (int node = 0; node < bath; node += 3) {
            a.add(node, bath, -0.01).add(bath, node, -0.02).add(bath, bath, 0.03);
        }
        assertSolves(kind, a);
    }

    @ParameterizedTest
    @EnumSource(names = {"MULTIGRID", "SPARSE"})
    void convergesEachUnknownOnItsOwnScale(SolverKind kind) {
        BlockStencil pair = Systems.reacting(
                new Body(23, 19).conductivity((axis, x, y, z) -> x < y ? 1 : 1e3), new Body(23, 19), 0, 1e-20, 0, 1e9);
        BlockStencil a = new BlockStencil(pair.diagonal(), pair.couplings(), List.of(1.0, 1e20));
        double[] u = Systems.field(a, 1);
        int half = u.length / 2;
        Arrays.setAll(u, i -> u[i] * a.scale(i / half));

        double[] x = Systems.solve(kind, a, Systems.product(a, u)).x();

        assertThat(Systems.error(Arrays.copyOf(x, half), Arrays.copyOf(u, half)))
                .isLessThan(1e-8);
        assertThat(Systems.error(x, u)).isLessThan(1e-8);
    }

    @ParameterizedTest
    @EnumSource(names = {"BANDED", "LIEBMANN", "FFT"})
    void aSolverForStencilsObjects(SolverKind kind) {
        assertThat(kind.objection(new ListedMatrix(cooled(5, 5), 0).link(1, 1, 1)))
                .isPresent();
    }
}
