package dev.pdeservice.pde;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.DrawnBody.Pose;
import dev.pdeservice.pde.DrawnBody.Posed;
import dev.pdeservice.pde.Job.Result;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for any problem under the default methods. {@code -Dbodies=1000} draws more of them. */
class SymmetryAndBoundsTest {
    /** Ten times the tolerance of an adaptive step. */
    private static final double SLACK = 1e-5;

    /** Round-off may send adaptive steps different ways, and a run takes about a hundred. */
    private static final double DRIFT = 1e-4;

    /** Cut cells are measured along the first axis, which shows for a hole that is three cells across. */
    private static final double CUT = 5e-3;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("bodies", 40));
    }

    @ParameterizedTest(name = "body {0}")
    @MethodSource("seeds")
    void theAnswerStaysWithinItsDataAndTurnsWithTheBody(long seed) {
        Posed upright = DrawnBody.of(seed, Pose.UPRIGHT);
        Result result = upright.job().solve();
        if (!upright.isWave()) {
            assertThat(result.u().min()).as("%s", upright.job()).isGreaterThan(-SLACK);
            assertThat(result.u().max()).as("%s", upright.job()).isLessThan(1 + SLACK);
        }

        Posed moved = DrawnBody.of(seed, new Pose((int) (seed % 3), 1 + (int) (seed % 7)));
        double[] expected = upright.values(result);
        double[] found = moved.values(moved.job().solve());
        // Nodes within a cutout have no value, and must have none on both.
        double distance = IntStream.range(0, found.length)
                .filter(node -> !Double.isNaN(found[node]) || !Double.isNaN(expected[node]))
                .mapToDouble(node -> Math.abs(found[node] - expected[node]))
                .max()
                .orElseThrow();
        assertThat(distance)
                .as("%s", moved.job())
                .isLessThan(upright.job().problem().cutouts().isEmpty() ? DRIFT : CUT);
    }
}
