package dev.pdeservice.pde.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.operator.ProblemTraits;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Specs near their limits take work in step with their size, and can be stopped. */
class LargeSpecTest {

    @Test
    void aThousandLayersConductInSeries() {
        double resistance =
                IntStream.range(0, 1000).mapToDouble(n -> 1e-3 / (2 + n)).sum();

        Job.Result result = layers(1000).with("/boundaries/xMin", Job.fixed(1)).solve();

        assertThat(result.inflow("xMin")).isCloseTo(1 / resistance, within(1e-6 / resistance));
    }

    /** Allocation counts the work without a clock. This is the part of a check that no deadline ends. */
    @Test
    void fourTimesTheMaterialsTakeAboutFourTimesTheWorkToCheck() {
        assertThat((double) bytesToCheck(1000) / bytesToCheck(250)).isLessThan(6);
    }

    @Test
    void aBadValueIsTracedToTheQuantityThatAppliesThere() {
        Job job = Job.rod(10)
                .withFormula("/equation/diffusivity", "x - 0.2")
                .with("/materials", "[{where: x > 0.5, diffusivity: x - 0.4}, {where: x > 0.8, diffusivity: 2}]");

        assertThat(job.refusal().pointer()).isEqualTo("/equation/diffusivity");
        assertThat(job.with("/equation/diffusivity", 1)
                        .with(
                                "/materials",
                                "[{where: x > 0.5, diffusivity: x - 0.6}, {where: x > 0.8, diffusivity: 2}]")
                        .refusal()
                        .pointer())
                .isEqualTo("/materials/0/diffusivity");
    }

    /** A formula may take a millisecond at a node, so a row of any length must not be one uninterrupted piece of work. */
    @ParameterizedTest
    @CsvSource({"/equation/source, sin(x*t)", "/initial, sin(x)", "/exact, sin(x*t)"})
    void aFormulaOnALongRowPassesCheckpointsOnTheWay(String pointer, String formula) {
        Job plain = Job.rod(230_000).from(0, "end: 1, step: 1").by("implicit");

        assertThat(checkpoints(plain.withFormula(pointer, formula)) - checkpoints(plain))
                .isGreaterThan(230_000 / 2500);
    }

    private static int checkpoints(Job job) {
        AtomicInteger count = new AtomicInteger();
        job.plan().run(new Monitor() {
            @Override
            public boolean isCancelled() {
                return count.incrementAndGet() < 0;
            }
        });
        return count.get();
    }

    private static long bytesToCheck(int materials) {
        Problem problem = layers(materials).problem();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        assertThat(new ProblemTraits(problem).isLinear()).isTrue();
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    /** Each layer is 0.001 thick, and covers the rest of the earlier ones. */
    private static Job layers(int count) {
        return Job.rod(40)
                .with(
                        "/materials",
                        IntStream.range(0, count)
                                .mapToObj(n -> "{where: x >= %s, diffusivity: %s}".formatted(n / 1000.0, 2 + n))
                                .collect(Collectors.joining(", ", "[", "]")));
    }
}
