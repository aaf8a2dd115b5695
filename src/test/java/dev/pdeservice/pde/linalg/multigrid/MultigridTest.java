package dev.pdeservice.pde.linalg.multigrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Body;
import dev.pdeservice.pde.linalg.Body.Side;
import dev.pdeservice.pde.linalg.Convergence;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.Systems;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MultigridTest {

    private static Arguments body(String name, int most, UnaryOperator<Body> build) {
        return arguments(name, most, build);
    }

    private static double swirl(int axis, double x, double y) {
        return axis == 0
                ? Math.sin(Math.PI * x) * Math.cos(Math.PI * y)
                : axis == 1 ? -Math.cos(Math.PI * x) * Math.sin(Math.PI * y) : 0;
    }

    private static double checkerboard(int axis, double x, double y, double z) {
        return ((int) (7.01 * x) + (int) (7.01 * y) + (int) (7.01 * z)) % 2 == 0 ? 1e4 : 1;
    }

    static Stream<Arguments> bodies() {
        return Stream.of(
                body("smooth", 11, b -> b.conductivity((axis, x, y, z) -> 1 + 9 * x * y)),
                body("periodic", 11, b -> b.all(Side.PERIODIC).decay(1)),
                body("h = 1e12", 11, b -> b.all(Side.COOLED).cooling(1e12)),
                body("anisotropic", 11, b -> b.conductivity((axis, x, y, z) -> axis == 0 ? 1 : 1e3)),
                body("graded", 20, b -> b.graded(0, s -> s * s * s).graded(1, s -> (1 - Math.cos(Math.PI * s)) / 2)),
                body("checkerboard", 20, b -> b.conductivity(MultigridTest::checkerboard)),
                body(
                        "inclusion",
                        20,
                        b -> b.conductivity((axis, x, y, z) -> Math.hypot(x - 0.4, y - 0.5) < 0.2 ? 1e4 : 1)),
                body(
                        "disc with slivers",
                        20,
                        b -> b.cut((axis, x, y, z) -> 0.5 + 1e-12 - Math.hypot(x - 0.5, y - 0.5), true)),
                body(
                        "perforated",
                        29,
                        b -> b.all(Side.INSULATED)
                                .sides(0, Side.HELD, Side.INSULATED)
                                .cut((axis, x, y, z) -> Math.hypot(3 * x % 1 - 0.5, 4 * y % 1 - 0.5) - 0.4, false)),
                body("slow flow", 11, b -> b.flow((axis, x, y, z) -> 20 - 15 * axis, true)),
                body("fast flow", 11, b -> b.flow((axis, x, y, z) -> axis == 0 ? 1e4 : -7e3, false)),
                body("vortex", 15, b -> b.flow((axis, x, y, z) -> 1e6 * swirl(axis, x, y), false)),
                body("Bratu", 20, b -> b.decay(-15)));
    }

    private static int iterations(BlockStencil a) {
        double[] u = Systems.field(a, 1);
        Systems.Solved solved = Systems.solve(SolverKind.MULTIGRID, a, Systems.product(a, u));
        assertThat(solved.outcome().converged()).isTrue();
        assertThat(Systems.error(solved.x(), u)).isLessThan(1e-8);
        return solved.outcome().iterations();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("bodies")
    void holdsItsIterationCount(String name, int most, UnaryOperator<Body> build) {
        for (int[] sizes : new int[][] {{1009}, {33, 29}, {131, 98}, {19, 24, 23}}) {
            assertThat(iterations(build.apply(new Body(sizes)).matrix()))
                    .as("%s with %d nodes along x", name, sizes[0])
                    .isLessThanOrEqualTo(most);
        }
    }

    @Test
    void holdsItsIterationCountWhenReactionsAreStiff() {
        for (double rate : new double[] {1, 1e4, 1e7}) {
            Body second = new Body(67, 53).all(Side.INSULATED).conductivity((axis, x, y, z) -> 10);
            assertThat(iterations(Systems.reacting(new Body(67, 53), second, rate, -2 * rate, -rate, 2 * rate)))
                    .isLessThan(15);
        }
    }

    @Test
    void solvesIndefiniteMatricesInMoreIterations() {
        assertThat(iterations(new Body(47, 53).decay(-110).matrix())).isLessThan(100);
        assertThat(iterations(new Body(47, 53)
                        .decay(-110)
                        .flow((axis, x, y, z) -> 3, true)
                        .matrix()))
                .isLessThan(100);
    }

    @Test
    void stopsAtTheRoundOffFloorWhenAskedForMore() {
        BlockStencil a = new Body(67, 53).matrix();
        double[] u = Systems.field(a, 2);
        Convergence impossible = new Convergence(1e-30, null, 1, null, share -> {});
        Systems.Solved solved = Systems.solve(SolverKind.MULTIGRID, a, Systems.product(a, u), impossible, Team.alone());
        assertThat(solved.outcome().converged()).isTrue();
        assertThat(solved.outcome().iterations()).isLessThan(20);
        assertThat(Systems.error(solved.x(), u)).isLessThan(1e-13);
    }

    @Test
    void saysSoWhenItRunsOutOfIterations() {
        BlockStencil a = new Body(67, 53).matrix();
        Convergence two = new Convergence(1e-10, 2, 1, null, share -> {});
        LinearSolver.Outcome outcome = Systems.solve(SolverKind.MULTIGRID, a, Systems.field(a, 3), two, Team.alone())
                .outcome();
        assertThat(outcome.converged()).isFalse();
        assertThat(outcome.iterations()).isEqualTo(2);
        assertThat(outcome.residual()).isBetween(1e-10, 1.0);
    }

    @Test
    void doesNotConvergeOnAHeatedPartThatNothingHolds() {
        BlockStencil a = new Body(21, 17)
                .all(Side.INSULATED)
                .sides(0, Side.HELD, Side.INSULATED)
                .cut((axis, x, y, z) -> Math.abs(x - 0.5) - 0.1, false)
                .matrix();
        assertThat(Systems.solve(SolverKind.MULTIGRID, a, Systems.field(a, 4))
                        .outcome()
                        .converged())
                .isFalse();
    }

    @Test
    void givesTheSameBitsOnAnyNumberOfThreads() {
        Convergence few = new Convergence(1e-10, 2, 1, null, share -> {});
        for (Body body : List.of(
                new Body(151, 163).all(Side.PERIODIC).decay(1),
                new Body(23, 21, 47).conductivity((axis, x, y, z) -> 1 + x * y),
                new Body(431, 467).conductivity(MultigridTest::checkerboard))) {
            BlockStencil a = body.matrix();
            double[] b = Systems.field(a, 5);
            try (Team team = Team.of(4, () -> false)) {
                assertThat(Systems.solve(SolverKind.MULTIGRID, a, b, few, team).x())
                        .isEqualTo(Systems.solve(SolverKind.MULTIGRID, a, b, few, Team.alone())
                                .x());
            }
        }
    }
}
