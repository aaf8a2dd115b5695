package dev.pdeservice.pde.scheme.explicit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.Teams;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavefrontTest {
    @ParameterizedTest
    @CsvSource({
        "1,9,1,1",
        "2,999,2,1",
        "2,999,3,1",
        "2,999,37,1",
        "2,999,1031,1",
        "3,999,7,5",
        "3,999,40,41",
        "3,999,131,89"
    })
    void eachRowTakesEachStepOnceWhileItsNeighboursStillHoldTheStepBefore(int dimensions, int nx, int ny, int nz) {
        Shape shape = new Shape(dimensions, nx, ny, nz);
        for (int threads = 1; threads <= 5; threads++) {
            AtomicIntegerArray taken = new AtomicIntegerArray(shape.rows());
            AtomicInteger before = new AtomicInteger();
            try (Team team = Teams.of(threads)) {
                Wavefront wavefront = new Wavefront(shape, team, (member, level, row) -> {
                    int step = before.get() + level;
                    for (int axis = 1; axis <= 2; axis++) {
                        for (int neighbour : new int[] {shape.previous(row, axis), shape.next(row, axis)}) {
                            int ahead = taken.get(neighbour) - step;
                            require(ahead == 0 || ahead == 1, row, step);
                        }
                    }
                    require(taken.compareAndSet(row, step, step + 1), row, step);
                });
                for (int levels : new int[] {1, (wavefront.depth() + 1) / 2, wavefront.depth()}) {
                    wavefront.pass(levels);
                    before.addAndGet(levels);
                }
            }
            assertThat(IntStream.range(0, shape.rows()).map(taken::get).distinct())
                    .containsExactly(before.get());
        }
    }

    private static void require(boolean holds, int row, int step) {
        if (!holds) {
            throw new AssertionError("row " + row + " took step " + step + " out of turn");
        }
    }
}
