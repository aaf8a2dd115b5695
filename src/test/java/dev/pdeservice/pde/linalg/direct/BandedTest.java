package dev.pdeservice.pde.linalg.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Body;
import dev.pdeservice.pde.linalg.Body.Side;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.Systems;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BandedTest {
    private static final int[][] SIZES = {{41}, {9, 13}, {5, 4, 7}};

    private static void assertAgreesWithDense(BlockStencil a) {
        double[] b = Systems.field(a, 1);
        Systems.Solved solved = Systems.solve(SolverKind.BANDED, a, b);
        assertThat(solved.outcome().converged()).isTrue();
        assertThat(Systems.error(solved.x(), Systems.denseSolve(a, b))).isLessThan(1e-10);
    }

    /** A line of unit links between two held nodes, with one excess everywhere. */
    private static BlockStencil line(int intervals, double excess) {
        Shape shape = new Shape(1, intervals - 1, 1, 1);
        Field excesses = Field.uniform(shape, excess);
        excesses.row(0)[0] += 1;
        excesses.row(0)[intervals - 2] += 1;
        List<Field> links = List.of(Field.uniform(shape, 1));
        links.get(0).row(0)[intervals - 2] = 0;
        return BlockStencil.of(new Stencil(excesses, links, links));
    }

    @Test
    void keepsTenDigitsOnAMillionNodesWhereTheDiagonalWouldKeepFour() {
        int n = 1_000_000;
        double eigenvalue = 4 * Math.pow(Math.sin(Math.PI / 2 / n), 2);
        double[] u = new double[n - 1];
        Arrays.setAll(u, i -> Math.sin(Math.PI * (i + 1) / n));
        // The last of these is indefinite, and goes to LU with refinement.
        for (double share : new double[] {1, -0.5, -5}) {
            double[] b = Arrays.stream(u).map(v -> v * (1 + share) * eigenvalue).toArray();
            Systems.Solved solved = Systems.solve(SolverKind.BANDED, line(n, share * eigenvalue), b);
            assertThat(solved.outcome().converged()).isTrue();
            assertThat(Systems.error(solved.x(), u)).isLessThan(1e-10);
        }
    }

    @Test
    void pivotsThroughCentralFlowAndNegativeDecay() {
        for (int[] sizes : SIZES) {
            for (Side side : List.of(Side.HELD, Side.PERIODIC)) {
                assertAgreesWithDense(new Body(sizes).all(side).decay(-210).matrix());
                assertAgreesWithDense(new Body(sizes)
                        .all(side)
                        .decay(5)
                        .flow((axis, x, y, z) -> 3000 - 1000 * axis, true)
                        .matrix());
            }
        }
    }

    @Test
    void solvesALineWhoseDiagonalIsZero() {
        assertAgreesWithDense(line(9, -2));
    }

    @Test
    void refusesAResonance() {
        for (int n : new int[] {4, 37, 1000}) {
            for (int mode = 1; mode < 4; mode++) {
                BlockStencil a = line(n, -4 * Math.pow(Math.sin(mode * Math.PI / 2 / n), 2));
                assertThat(Systems.solve(SolverKind.BANDED, a, Systems.field(a, 2))
                                .outcome()
                                .converged())
                        .as("mode %d of %d", mode, n)
                        .isFalse();
            }
        }
    }

    @Test
    void refusesAResonanceOnAMillionNodes() {
        int n = 1_000_000;
        // The continuum's eigenvalue, which a user would type, is the grid's to twelve digits.
        BlockStencil a = line(n, -Math.pow(Math.PI / n, 2));
        assertThat(Thomas.of(a.diagonal().get(0), Team.alone())).isNull();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSeparatorMayBeIdleButNotFloating(boolean isRing) {
        Shape shape = new Shape(1, 30_001, 1, 1);
        int separator = isRing ? shape.nx() - 1 : shape.nx() / 2;
        int idle = isRing ? 7 : separator;
        Field links = Field.uniform(shape, 1);
        links.row(0)[shape.nx() - 1] = isRing ? 1 : 0;
        assertThat(Thomas.of(new Stencil(Field.zeros(shape), List.of(links), List.of(links)), Team.alone()))
                .isNull();

        // With b equal to the row sums, the solution is 1.
        Field excess = Field.uniform(shape, 1e-9);
        excess.row(0)[idle] = 0;
        links.row(0)[idle - 1] = 0;
        links.row(0)[idle] = 0;
        Field x = Field.uniform(shape, 5);
        LinearSolver solver = Thomas.of(new Stencil(excess, List.of(links), List.of(links)), Team.alone());
        assertThat(solver.solve(List.of(excess), List.of(x)).converged()).isTrue();
        double[] expected = Field.uniform(shape, 1).row(0);
        expected[idle] = 5;
        assertThat(x.row(0)).containsExactly(expected, within(1e-11));
    }

    @Test
    void refusesAPartThatNothingHolds() {
        for (int[] sizes : SIZES) {
            Body body = new Body(sizes)
                    .all(Side.INSULATED)
                    .sides(0, Side.HELD, Side.INSULATED)
                    .cut((axis, x, y, z) -> Math.abs(x - 0.5) - 0.1, false);
            BlockStencil still = body.matrix();
            BlockStencil flowing = body.flow((axis, x, y, z) -> 1 + x, false).matrix();
            for (BlockStencil a : List.of(still, flowing)) {
                assertThat(Systems.solve(SolverKind.BANDED, a, Systems.field(a, 3))
                                .outcome()
                                .converged())
                        .isFalse();
            }
        }
    }

    @Test
    void solvesStiffUnstableAndPeriodicReactions() {
        for (Side side : List.of(Side.HELD, Side.INSULATED, Side.PERIODIC)) {
            for (double[] rates : new double[][] {{1e4 + 1, -2e4, -1e4, 2e4}, {-50, -50, 150, 100}, {-3000, 1, 1, 5}}) {
                assertAgreesWithDense(Systems.reacting(new Body(37).all(side), new Body(37).all(side), rates));
            }
        }
    }

    @Test
    void takesCouplingsThroughGradients() {
        for (int[] sizes : SIZES) {
            Stencil own = new Body(sizes).stencil();
            Stencil cross = new Body(sizes)
                    .conductivity((axis, x, y, z) -> 0.2)
                    .flow((axis, x, y, z) -> 3, true)
                    .stencil();
            assertAgreesWithDense(new BlockStencil(
                    List.of(own, own, own),
                    List.of(new BlockStencil.Coupling(0, 2, cross), new BlockStencil.Coupling(2, 1, cross))));
        }
    }

    @Test
    void leavesNoLongTailOfSubnormalNumbers() {
        BlockStencil a = line(100_000, 0.1);
        double[] b = new double[Systems.size(a)];
        b[0] = 1;
        b[b.length / 2] = 1;
        double[] x = Systems.solve(SolverKind.BANDED, a, b).x();
        assertThat(Arrays.stream(x).filter(v -> v != 0 && v < Double.MIN_NORMAL))
                .isEmpty();
        // Far from the other source, x(i) = q^(i + 1) with q + 1 / q = 2.1.
        assertThat(x[999] / Math.pow(1.05 - Math.sqrt(1.05 * 1.05 - 1), 1000)).isBetween(1 - 1e-10, 1 + 1e-10);
    }

    @Test
    void runsTheLongestAxisSlowestAndFoldsRings() {
        assertThat(Numbering.of(new Body(100, 7).matrix()).bandwidth()).isEqualTo(7);
        assertThat(Numbering.of(new Body(5, 40, 6).matrix()).bandwidth()).isEqualTo(30);
        assertThat(Numbering.of(new Body(100, 7).all(Side.PERIODIC).matrix()).bandwidth())
                .isEqualTo(14);
    }
}
