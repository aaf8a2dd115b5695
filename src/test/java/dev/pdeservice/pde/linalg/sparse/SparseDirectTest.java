package dev.pdeservice.pde.linalg.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Body;
import dev.pdeservice.pde.linalg.Body.Side;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.ListedMatrix;
import dev.pdeservice.pde.linalg.Systems;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparseDirectTest {
    private static void assertRecovers(BlockStencil a, double tolerance) {
        double[] u = Systems.field(a, 1);
        Systems.Solved solved = Systems.solve(SolverKind.SPARSE, a, Systems.product(a, u));
        assertThat(solved.outcome().converged()).isTrue();
        assertThat(Systems.error(solved.x(), u)).isLessThan(tolerance);
    }

    @Test
    void solvesRingsHolesAndSolidsWhoseFrontsTakeSeveralBlocks() {
        assertRecovers(new Body(90, 70).all(Side.PERIODIC).decay(1).matrix(), 1e-12);
        assertRecovers(
                new Body(101, 97)
                        .cut((axis, x, y, z) -> Math.sin(19 * x) * Math.sin(17 * y) + 0.3, true)
                        .matrix(),
                1e-12);
        assertRecovers(new Body(17, 15, 16).matrix(), 1e-12);
        assertRecovers(
                new Body(17, 15, 16).flow((axis, x, y, z) -> 300 * y, true).matrix(), 1e-11);
    }

    @Test
    void keepsTheLevelOfAGoodConductorInsideAPoorOne() {
        BlockStencil a = new Body(41, 37)
                .all(Side.COOLED)
                .cooling(1e-9)
                .conductivity((axis, x, y, z) -> Math.hypot(x - 0.5, y - 0.5) < 0.3 ? 1e18 : 1)
                .matrix();
        double[] ones = new double[Systems.size(a)];
        Arrays.fill(ones, 1);

        double[] x =
                Systems.solve(SolverKind.SPARSE, a, Systems.product(a, ones)).x();

        assertThat(Systems.error(x, ones)).isLessThan(1e-13);
    }

    /** At 4/Δx² the diagonal is zero, and at the other two a small part of the grid resonates by itself. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 2, 4})
    void solvesAnIndefiniteMatrix(double shift) {
        for (int n : new int[] {12, 32, 72}) {
            assertRecovers(
                    new Body(n, n + 1)
                            .conductivity((axis, x, y, z) -> axis == 0 ? 1.0 / (n - 1) / (n - 1) : 1.0 / n / n)
                            .decay(-shift)
                            .matrix(),
                    1e-9);
        }
    }

    @Test
    void solvesFlowWithNoDiffusionWhoseDiagonalAllButVanishes() {
        assertRecovers(
                new Body(40, 42)
                        .conductivity((axis, x, y, z) -> 1e-12)
                        .flow((axis, x, y, z) -> 1 + axis, true)
                        .matrix(),
                1e-9);
    }

    @Test
    void reportsAResonanceAsSingular() {
        double lowest = 2 * 4 * 400 * Math.pow(Math.sin(Math.PI / 40), 2);
        BlockStencil a = new Body(21, 21).decay(-lowest).matrix();

        assertThat(Systems.solve(SolverKind.SPARSE, a, Systems.field(a, 1))
                        .outcome()
                        .converged())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"1e20,-40,90", "1e-20,-40,90", "1e20,0,9e4", "1e-20,0,9e4", "1e25,9e4,0"})
    void solvesEachFieldToRoundOffWhateverItsUnits(double unit, double first, double second) {
        BlockStencil a = Systems.reacting(
                new Body(23, 19), new Body(23, 19).all(Side.COOLED), -300, first / unit, second * unit, 5);
        double[] u = Systems.field(a, 1);
        int half = u.length / 2;
        Arrays.setAll(u, i -> i < half ? u[i] : u[i] * unit);

        Systems.Solved solved = Systems.solve(SolverKind.SPARSE, a, Systems.product(a, u));

        assertThat(solved.outcome().converged()).isTrue();
        for (int from = 0; from < u.length; from += half) {
            assertThat(Systems.error(
                            Arrays.copyOfRange(solved.x(), from, from + half),
                            Arrays.copyOfRange(u, from, from + half)))
                    .isLessThan(1e-10);
        }
    }

    @Test
    void solvesAFloatingBodyWhoseMeanAMultiplierFixes() {
        ListedMatrix a = new ListedMatrix(new Body(19, 14).all(Side.INSULATED).matrix(), 1);
        int multiplier = a.size() - 1;
        for (int node = 0; node < multiplier; node++) {
            a.add(node, multiplier, 1).add(multiplier, node, 1);
        }
        double[] u = new Random(1).doubles(a.size()).toArray();

        assertThat(Systems.error(a.solve(SolverKind.SPARSE, a.product(u)).x(), u))
                .isLessThan(1e-11);
    }

    @Test
    void solvesRandomPatterns() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            ListedMatrix a = new ListedMatrix(
                    new Body(2 + random.nextInt(20), 2 + random.nextInt(15))
                            .all(Side.COOLED)
                            .matrix(),
                    0);
            for (int entry = 0; entry < a.size() / 2; entry++) {
                a.add(random.nextInt(a.size()), random.nextInt(a.size()), 20 * random.nextGaussian());
            }
            double[] u = random.doubles(a.size()).toArray();

            Systems.Solved solved = a.solve(SolverKind.SPARSE, a.product(u));

            assertThat(solved.outcome().converged()).as("seed %d", seed).isTrue();
            assertThat(Systems.error(solved.x(), u)).as("seed %d", seed).isLessThan(1e-9);
        }
    }

    @Test
    void analysesAgainOnlyForAnEntryOutsideThePattern() {
        SparseDirect solver = new SparseDirect(Team.alone());
        BlockStencil a = new Body(30, 20).matrix();
        LinearSolver first = solver.factor(a);
        AssemblyTree tree = solver.tree();
        for (Body body : List.of(
                new Body(30, 20).flow((axis, x, y, z) -> 9, true),
                new Body(30, 20).cut((axis, x, y, z) -> Math.abs(x - 0.5) - 0.1, true))) {
            assertSolves(solver.factor(body.matrix()), body.matrix());
            assertThat(solver.tree()).isSameAs(tree);
        }
        for (Side side : List.of(Side.COOLED, Side.PERIODIC)) {
            BlockStencil wider = new Body(30, 20).all(side).decay(1).matrix();
            assertSolves(solver.factor(wider), wider);
            assertThat(solver.tree()).isNotSameAs(tree);
            tree = solver.tree();
        }
        assertSolves(first, a);
    }

    @Test
    void factorsInTheMemoryOfAnyEarlierMatrix() {
        SparseDirect solver = new SparseDirect(Team.alone());
        BlockStencil first = new Body(30, 20).matrix();
        LinearSolver kept = solver.factor(first);
        LinearSolver reused = solver.factor(first);
        for (Body body : List.of(
                new Body(30, 20).decay(3),
                new Body(30, 20).flow((axis, x, y, z) -> 9, true),
                new Body(30, 20)
                        .flow((axis, x, y, z) -> -4, true)
                        .cut((axis, x, y, z) -> Math.abs(x - 0.5) - 0.1, true),
                new Body(30, 20).decay(-150),
                new Body(30, 20).decay(1))) {
            assertThat(solver.refactor(body.matrix(), reused)).isSameAs(reused);
            assertSolves(reused, body.matrix());
        }
        BlockStencil wider = new Body(30, 20).all(Side.PERIODIC).decay(1).matrix();
        assertSolves(solver.refactor(wider, reused), wider);
        assertSolves(kept, first);
    }

    private static void assertSolves(LinearSolver solver, BlockStencil a) {
        double[] u = Systems.field(a, 2);
        List<Field> x = Systems.fields(a, new double[u.length]);
        assertThat(solver.solve(Systems.fields(a, Systems.product(a, u)), x).converged())
                .isTrue();
        assertThat(Systems.error(Systems.values(x), u)).isLessThan(1e-11);
    }

    @Test
    void givesTheSameBitsOnAnyNumberOfThreads() {
        for (Body body : List.of(new Body(140, 130), new Body(18, 17, 16).flow((axis, x, y, z) -> 90, true))) {
            BlockStencil a = body.matrix();
            double[] b = Systems.field(a, 3);
            try (Team team = Team.of(4, () -> false)) {
                assertThat(Systems.solve(SolverKind.SPARSE, a, b, Systems.DEFAULTS, team)
                                .x())
                        .isEqualTo(Systems.solve(SolverKind.SPARSE, a, b).x());
            }
        }
    }

    @Test
    void theVectorKernelsGiveTheBitsOfTheScalarOnes() {
        double[][] results = new double[2][];
        for (Tiles tiles : List.of(new Tiles(), new VectorTiles())) {
            Random random = new Random(4);
            double[] a = random.doubles(400).toArray();
            double[] x = random.doubles(60).toArray();
            tiles.addProducts(a, 200, 248, new int[] {3, 60, 101}, x, 3);
            tiles.divide(a, 200, 264, x, 7);
            tiles.subtractColumns(a, 200, 280, x, 9);
            tiles.sumProducts(a, 200, 280, x, 9, a);
            results[tiles instanceof VectorTiles ? 1 : 0] = a;
        }
        assertThat(results[1]).isEqualTo(results[0]);
    }

    @ParameterizedTest
    @CsvSource({
        "3000,1,1,1,COOLED", "900,7,1,1,COOLED", "900,12,1,1,COOLED", "60,60,1,1,COOLED", "200,170,1,1,COOLED",
                "400,50,1,1,COOLED",
        "128,128,1,1,PERIODIC", "90,90,1,2,COOLED", "25,25,25,1,COOLED", "60,50,6,1,COOLED", "20,20,20,1,PERIODIC",
                "15,15,15,2,COOLED"
    })
    void theEstimateOfFillIsAboveTheTrueOneAndNearIt(int nx, int ny, int nz, int unknowns, Side side) {
        Body body = (nz > 1 ? new Body(nx, ny, nz) : ny > 1 ? new Body(nx, ny) : new Body(nx)).all(side);
        BlockStencil a = unknowns == 1 ? body.matrix() : Systems.reacting(body, body, 1, 1, 1, 1);

        Fill fill = Fill.of(a.shapes().get(0), unknowns, side == Side.PERIODIC);

        assertThat(fill.entries() / new AssemblyTree(a, Team.alone()).factorLength())
                .isBetween(1.0, 1.6);
    }
}
