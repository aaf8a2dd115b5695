package dev.pdeservice.pde.linalg.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Body;
import dev.pdeservice.pde.linalg.Body.Side;
import dev.pdeservice.pde.linalg.Convergence;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.MatrixTraits;
import dev.pdeservice.pde.linalg.Systems;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every kind of solver promises. */
class EverySolverTest {
    private static final int[][] SIZES = {
        {1, 2, 3, 4, 5, 6, 7, 13, 31}, {1, 2, 3, 4, 5, 7, 11, 13}, {1, 2, 3, 4, 5, 7},
    };

    /** A small body with random sides, in which an axis of one node has its walls on faces. */
    private static Body randomBody(Random random, boolean separable) {
        int[] choices = SIZES[random.nextInt(3)];
        int[] sizes = new int[Arrays.asList(SIZES).indexOf(choices) + 1];
        Arrays.setAll(sizes, axis -> choices[random.nextInt(choices.length)]);
        Body body = new Body(sizes);
        for (int axis = 0; axis < sizes.length; axis++) {
            int first = sizes[axis] == 1 ? Side.HELD_FACE.ordinal() : 0;
            Side low = Side.values()[random.nextInt(first, 6)];
            body.sides(axis, low, low == Side.PERIODIC ? low : Side.values()[random.nextInt(first, 5)]);
        }
        int free = random.nextInt(sizes.length);
        if (random.nextBoolean()) {
            body.graded(free, s -> s + s * s);
            body.conductivity((axis, x, y, z) -> (1 + axis) * (1 + new double[] {x, y, z}[free]));
        }
        if (!separable && random.nextBoolean()) {
            body.conductivity((axis, x, y, z) -> x + y * z > 0.5 ? 30 : 1 + y);
            body.cut((axis, x, y, z) -> Math.hypot(x - 0.4, y - 0.5) - 0.17, true);
        }
        if (random.nextInt(3) == 0) {
            body.flow((axis, x, y, z) -> axis == free ? 5 : separable ? 0 : 4 * x - 2, false);
        }
        return body;
    }

    @ParameterizedTest
    @EnumSource
    void agreesWithADenseSolveOnRandomSmallBodies(SolverKind kind) {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed * 7919L);
            Body body = randomBody(random, kind == SolverKind.FFT);
            BlockStencil a = body.matrix();
            if (MatrixTraits.floats(a.diagonal().get(0)) || !hasExcess(a) || random.nextBoolean()) {
                a = body.decay(2).matrix();
            }
            double[] b = Systems.field(a, seed);
            assertThat(kind.objection(a)).as("seed %d", seed).isEmpty();
            Systems.Solved solved = Systems.solve(kind, a, b);
            assertThat(solved.outcome().converged()).as("seed %d", seed).isTrue();
            assertThat(Systems.error(solved.x(), Systems.denseSolve(a, b)))
                    .as("seed %d", seed)
                    .isLessThan(solved.outcome().iterations() == 0 ? 1e-11 : 2e-9);
        }
    }

    private static boolean hasExcess(BlockStencil a) {
        return Arrays.stream(Systems.values(List.of(a.diagonal().get(0).excess())))
                .anyMatch(excess -> excess != 0);
    }

    @ParameterizedTest
    @EnumSource
    void findsOneSolutionOfAFloatingBody(SolverKind kind) {
        for (int[] sizes : new int[][] {{2}, {17}, {2, 2}, {13, 7}, {30, 38}, {5, 7, 3}}) {
            for (Side side : List.of(Side.INSULATED, Side.INSULATED_FACE, Side.PERIODIC)) {
                BlockStencil a = new Body(sizes).all(side).matrix();
                double[] u = Systems.field(a, 1);
                Convergence damped = new Convergence(1e-10, null, 0.9, null, share -> {});
                Systems.Solved solved = Systems.solve(kind, a, Systems.product(a, u), damped, Team.alone());
                assertThat(solved.outcome().converged()).isTrue();
                assertThat(Systems.error(Systems.levelled(a, solved.x(), u), u))
                        .as("%s %s", Arrays.toString(sizes), side)
                        .isLessThan(2e-9);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"BANDED", "MULTIGRID", "SPARSE"})
    void findsASolutionOfABodyInSeveralFloatingPieces(SolverKind kind) {
        BlockStencil a = new Body(31, 13)
                .all(Side.INSULATED)
                .cut((axis, x, y, z) -> Math.min(Math.abs(x - 0.3), Math.abs(y - 0.5)) - 0.06, false)
                .matrix();
        double[] b = Systems.product(a, Systems.field(a, 1));
        Systems.Solved solved = Systems.solve(kind, a, b);
        assertThat(solved.outcome().converged()).isTrue();
        assertThat(Systems.error(Systems.product(a, solved.x()), b)).isLessThan(1e-8);
    }

    @ParameterizedTest
    @EnumSource
    void leavesIdleNodesAloneAndServesAgain(SolverKind kind) {
        for (int[] sizes : new int[][] {{9}, {7, 5}}) {
            BlockStencil a = new Body(sizes).matrix();
            LinearSolver solver = kind.solver(Systems.DEFAULTS, Team.alone()).factor(a);
            for (int seed = 0; seed < 3; seed++) {
                double[] u = Systems.field(a, seed);
                List<Field> x = Systems.fields(a, new double[u.length]);
                x.get(0).row(0)[0] = 42;
                solver.solve(Systems.fields(a, Systems.product(a, u)), x);
                u[0] = 42;
                assertThat(Systems.error(Systems.values(x), u)).isLessThan(1e-10);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void solvesForZeroAndForValuesWhoseSquaresAreOutOfRange(SolverKind kind) {
        BlockStencil a = new Body(11, 7).matrix();
        for (double scale : new double[] {0, 1e-200, 1e200}) {
            double[] u = Arrays.stream(Systems.field(a, 2)).map(v -> v * scale).toArray();
            Systems.Solved solved = Systems.solve(kind, a, Systems.product(a, u));
            assertThat(solved.outcome().converged()).isTrue();
            assertThat(Systems.error(solved.x(), u)).isLessThan(2e-9);
        }
    }

    @ParameterizedTest
    @EnumSource
    void doesNotConvergeOnARightHandSideThatIsNotANumber(SolverKind kind) {
        for (int[] sizes : new int[][] {{9}, {7, 5}}) {
            BlockStencil a = new Body(sizes).matrix();
            double[] b = Systems.field(a, 3);
            b[b.length / 2 - 1] = Double.NaN;
            assertThat(Systems.solve(kind, a, b).outcome().converged()).isFalse();
        }
    }

    @ParameterizedTest
    @EnumSource(names = "FFT", mode = EnumSource.Mode.EXCLUDE)
    void solvesCoupledUnknownsWithDifferentIdleNodes(SolverKind kind) {
        for (int[] sizes : new int[][] {{23}, {7, 11}, {5, 3, 4}}) {
            Body second = new Body(sizes).all(Side.INSULATED).flow((axis, x, y, z) -> 2, true);
            BlockStencil a = Systems.reacting(new Body(sizes), second, 5, -3, 2, 4);
            double[] b = Systems.field(a, 4);
            Systems.Solved solved = Systems.solve(kind, a, b);
            assertThat(solved.outcome().converged()).isTrue();
            assertThat(Systems.error(solved.x(), Systems.denseSolve(a, b))).isLessThan(2e-9);
        }
    }

    @ParameterizedTest
    @EnumSource
    void stopsWhenCancelled(SolverKind kind) {
        BlockStencil a = new Body(23, 19).matrix();
        AtomicBoolean cancelled = new AtomicBoolean();
        try (Team team = Team.of(1, cancelled::get)) {
            LinearSolver solver = kind.solver(Systems.DEFAULTS, team).factor(a);
            cancelled.set(true);
            List<Field> b = Systems.fields(a, Systems.field(a, 5));
            assertThatThrownBy(
                            () -> solver.solve(b, List.of(Field.zeros(b.get(0).shape()))))
                    .isInstanceOf(CancellationException.class);
            assertThatThrownBy(() -> kind.solver(Systems.DEFAULTS, team).factor(a))
                    .isInstanceOf(CancellationException.class);
        }
    }
}
