package dev.pdeservice.pde.linalg.fft;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Body;
import dev.pdeservice.pde.linalg.Body.Side;
import dev.pdeservice.pde.linalg.Systems;
import dev.pdeservice.pde.linalg.catalog.SolverKind;
import java.util.List;
import org.junit.jupiter.api.Test;

class FastPoissonTest {
    private static final List<Side> WALLS = List.of(Side.HELD, Side.INSULATED, Side.HELD_FACE, Side.INSULATED_FACE);

    private static int iterations(BlockStencil a, double allowed) {
        double[] u = Systems.field(a, 1);
        Systems.Solved solved = Systems.solve(SolverKind.FFT, a, Systems.product(a, u));
        assertThat(solved.outcome().converged()).isTrue();
        assertThat(Systems.error(solved.x(), u)).isLessThan(allowed);
        return solved.outcome().iterations();
    }

    @Test
    void isDirectForEveryPairOfEndsAtFriendlyAndAwkwardLengths() {
        for (Side low : WALLS) {
            for (Side high : WALLS) {
                for (int size : new int[] {16, 33, 38, 140}) {
                    Body layeredInY = new Body(size, 11)
                            .sides(0, low, high)
                            .sides(1, Side.COOLED, Side.INSULATED)
                            .graded(1, s -> s + s * s)
                            .conductivity((axis, x, y, z) -> y > 0.7 ? 100 : 1);
                    Body radialInX = new Body(7, size)
                            .sides(1, low, high)
                            .sides(0, Side.INSULATED_FACE, Side.COOLED)
                            .conductivity((axis, x, y, z) -> x)
                            .flow((axis, x, y, z) -> axis == 0 ? 2 : 0, false);
                    Body solid = new Body(6, 5, size)
                            .sides(2, low, high)
                            .sides(0, high, low)
                            .graded(1, s -> s + s * s);
                    for (Body body : List.of(layeredInY, radialInX, solid)) {
                        assertThat(iterations(body.matrix(), 1e-11))
                                .as("%s to %s in %d", low, high, size)
                                .isZero();
                    }
                }
            }
        }
    }

    @Test
    void isDirectOnRingsAndOnIndefiniteMatrices() {
        assertThat(iterations(new Body(37, 22, 5).all(Side.PERIODIC).decay(1).matrix(), 1e-11))
                .isZero();
        assertThat(iterations(new Body(37, 44).decay(-2000).matrix(), 1e-10)).isZero();
    }

    @Test
    void refusesAResonance() {
        double eigenvalue = 2 * 4 * 16 * 16 * Math.pow(Math.sin(Math.PI / 32), 2);
        BlockStencil a = new Body(17, 17).decay(-eigenvalue).matrix();
        assertThat(Systems.solve(SolverKind.FFT, a, Systems.field(a, 2))
                        .outcome()
                        .converged())
                .isFalse();
    }

    @Test
    void isDirectWithConvectionOnEverySideOfAPlateHoweverWeakOrStrong() {
        for (double cooling : new double[] {1e-6, 0.01, 2, 3, 100, 1e4, 1e12}) {
            for (int size : new int[] {4, 5, 33, 65, 140, 301}) {
                for (Side high : Side.values()) {
                    if (high != Side.PERIODIC && (size > 4 || high != Side.HELD)) {
                        Body plate = new Body(size, 48)
                                .all(Side.COOLED)
                                .sides(0, Side.COOLED, high)
                                .graded(1, s -> s + s * s)
                                .cooling(cooling);
                        // A body that is all but insulated has the condition number of its links over its films.
                        double conditioned = 2 * Math.ulp(1.0) * size * 48 / cooling;
                        assertThat(iterations(plate.matrix(), 1e-11 + conditioned))
                                .as("%s to %s in %d", cooling, high, size)
                                .isZero();
                    }
                }
            }
        }
    }

    @Test
    void isDirectWithConvectionOnTwoAxesOfASolid() {
        for (int plain = 0; plain < 3; plain++) {
            for (Side side : List.of(Side.HELD, Side.INSULATED_FACE, Side.PERIODIC)) {
                Body solid = new Body(17, 12, 9).all(Side.COOLED).sides(plain, side, side);
                assertThat(iterations(solid.decay(plain).matrix(), 1e-11)).isZero();
            }
        }
    }

    @Test
    void keepsItsDigitsBesideAStiffWall() {
        for (Side side : WALLS) {
            Body plate = new Body(33, 20).all(side).sides(1, Side.COOLED, Side.COOLED);
            Body solid = new Body(17, 9, 20).all(side).sides(2, Side.COOLED, Side.COOLED);
            assertThat(iterations(plate.cooling(1e12).matrix(), 1e-12)).isZero();
            assertThat(iterations(solid.cooling(1e12).matrix(), 1e-12)).isZero();
            assertThat(iterations(solid.sides(0, Side.COOLED, Side.COOLED).matrix(), 1e-12))
                    .isZero();
        }
    }

    @Test
    void iteratesWhereThreeAxesHaveConvection() {
        for (double cooling : new double[] {0.01, 3, 100}) {
            assertThat(iterations(
                            new Body(33, 24, 9)
                                    .all(Side.COOLED)
                                    .cooling(cooling)
                                    .matrix(),
                            1e-8))
                    .isBetween(1, 40);
        }
    }

    @Test
    void iteratesWhereConvectionMeetsLayers() {
        Body layered = new Body(65, 48).all(Side.COOLED).conductivity((axis, x, y, z) -> y > 0.7 ? 2 : 1);
        assertThat(iterations(layered.matrix(), 1e-8)).isBetween(1, 15);
        // Walls this stiff hold nearly all the error's energy at first, which costs five more digits.
        assertThat(iterations(layered.cooling(1e12).matrix(), 1e-8)).isBetween(1, 45);
    }

    @Test
    void objectsToWhatDoesNotSeparate() {
        for (BlockStencil a : List.of(
                new Body(13, 11)
                        .conductivity((axis, x, y, z) -> 1 + 1e-6 * x * y)
                        .matrix(),
                new Body(13, 11)
                        .graded(0, s -> s + s * s)
                        .graded(1, s -> s + s * s)
                        .matrix(),
                new Body(13, 11).flow((axis, x, y, z) -> 1, true).matrix(),
                new Body(13, 11)
                        .cut((axis, x, y, z) -> Math.hypot(x - 0.5, y - 0.5) - 0.01, true)
                        .matrix(),
                Systems.reacting(new Body(13, 11), new Body(13, 11), 1, 1, 1, 1))) {
            assertThat(SolverKind.FFT.objection(a)).isPresent();
        }
    }

    @Test
    void givesTheSameBitsOnAnyNumberOfThreads() {
        BlockStencil a = new Body(308, 252).matrix();
        double[] b = Systems.field(a, 3);
        try (Team team = Team.of(4, () -> false)) {
            assertThat(Systems.solve(SolverKind.FFT, a, b, Systems.DEFAULTS, team)
                            .x())
                    .isEqualTo(Systems.solve(SolverKind.FFT, a, b).x());
        }
    }
}
