package dev.pdeservice.pde.linalg.multigrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Body;
import dev.pdeservice.pde.linalg.Convergence;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.Systems;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class LiebmannTest {

    @Test
    void reproducesChapraAndCanalesHeatedPlate() {
        BlockStencil a = new Body(5, 5).matrix();
        double[] b = new double[25];
        for (int k = 1; k <= 3; k++) {
            b[5 * k + 1] += 75;
            b[5 * k + 3] += 50;
            b[15 + k] += 100;
        }
        Convergence textbook = new Convergence(1e-10, null, 1.5, 1.0, share -> {});
        Systems.Solved solved = Systems.solve(SolverKind.LIEBMANN, a, b, textbook, Team.alone());
        assertThat(solved.outcome().iterations()).isEqualTo(9);
        assertThat(Arrays.copyOfRange(solved.x(), 6, 9))
                .containsExactly(new double[] {43.00061, 33.29755, 33.88506}, within(1e-4));
        assertThat(Arrays.copyOfRange(solved.x(), 16, 19))
                .containsExactly(new double[] {78.58718, 76.06402, 69.7105}, within(1e-4));
    }

    @Test
    void meetsItsToleranceWhateverConstantIsAdded() {
        BlockStencil a = new Body(31, 23).matrix();
        boolean[] active = Systems.active(a);
        for (double relaxation : new double[] {1, 1.7, 1.95}) {
            for (double offset : new double[] {0, 300, 1e6}) {
                double[] u = Systems.field(a, 1);
                Arrays.setAll(u, i -> active[i] ? u[i] + offset : 0);
                Convergence convergence = new Convergence(1e-6, null, relaxation, null, share -> {});
                Systems.Solved solved =
                        Systems.solve(SolverKind.LIEBMANN, a, Systems.product(a, u), convergence, Team.alone());
                assertThat(solved.outcome().converged()).isTrue();
                assertThat(solved.x()).containsExactly(u, within(1e-6));
            }
        }
    }

    @Test
    void reachesAConstantThoughItHasNoRange() {
        BlockStencil a = new Body(13, 11).all(Body.Side.HELD_FACE).matrix();
        for (double constant : new double[] {0, 300}) {
            double[] u = new double[Systems.size(a)];
            Arrays.fill(u, constant);
            List<Field> x = Systems.fields(a, Systems.field(a, 2));
            LinearSolver.Outcome outcome = SolverKind.LIEBMANN
                    .solver(Systems.DEFAULTS, Team.alone())
                    .factor(a)
                    .solve(Systems.fields(a, Systems.product(a, u)), x);
            assertThat(outcome.converged()).isTrue();
            assertThat(outcome.iterations()).isLessThan(2000);
            assertThat(Systems.values(x)).containsExactly(u, within(1e-10));
        }
    }

    @Test
    void doesNotMistakeTheCreepOfAGoodConductorForConvergence() {
        BlockStencil a = new Body(15, 15)
                .conductivity((axis, x, y, z) -> Math.hypot(x - 0.5, y - 0.5) < 0.25 ? 1e9 : 1)
                .matrix();
        double[] b = Systems.field(a, 3);
        Convergence limited = new Convergence(1e-4, 3000, 1, null, share -> {});
        assertThat(Systems.solve(SolverKind.LIEBMANN, a, b, limited, Team.alone())
                        .outcome()
                        .converged())
                .isFalse();
    }

    @Test
    void reportsDivergence() {
        BlockStencil a = new Body(15, 15).flow((axis, x, y, z) -> 500, true).matrix();
        assertThat(Systems.solve(SolverKind.LIEBMANN, a, Systems.field(a, 4))
                        .outcome()
                        .converged())
                .isFalse();
    }
}
