package dev.pdeservice.pde.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.Job;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.grid.Grid;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeometryGradingTest {
    private static Job graded(Object largest, Object smallest) {
        return Job.rod(1).with("/domain/x", "{to: 1, spacing: {largest: %s, smallest: %s}}", largest, smallest);
    }

    private static double[] widths(Axis axis) {
        return IntStream.range(0, axis.intervals()).mapToDouble(axis::width).toArray();
    }

    @Test
    void anyLayersGetLinesSmallCellsAndGentleGrowth() {
        SplittableRandom random = new SplittableRandom(7);
        for (int trial = 0; trial < 40; trial++) {
            double smallest = Math.pow(10, random.nextDouble(-5, -2));
            double largest = smallest * (trial % 8 == 0 ? 1 : Math.pow(10, random.nextDouble(0, 3)));
            double from = random.nextDouble(0.1, 0.8);
            double to = from + Math.min(0.1, smallest * Math.pow(10, random.nextDouble(-1, 2)));
            Grid grid = graded(Math.max(largest, 1e-3), smallest)
                    .with("/materials", "[{where: '%s < x < %s', diffusivity: 5}]", from, to)
                    .problem()
                    .grid();
            double[] lines = grid.nodes(0);
            double[] widths = widths(grid.axes().get(0));

            assertThat(lines).contains(new double[] {0, from, to, 1}, within(1e-12));
            for (int cell = 0; cell < widths.length; cell++) {
                int n = cell;
                boolean atLine = DoubleStream.of(0, from, to, 1)
                        .anyMatch(line -> Math.min(Math.abs(lines[n] - line), Math.abs(lines[n + 1] - line)) < 1e-12);
                assertThat(widths[n]).isLessThan((atLine ? smallest : Math.max(largest, 1e-3)) * (1 + 1e-9));
                assertThat(widths[n] / widths[Math.max(0, n - 1)]).isBetween(1 / 1.2, 1.2);
            }
        }
    }

    @Test
    void cellsAreNoSmallerThanTheyNeedBe() {
        double[] widths = widths(graded(0.05, 0.001).problem().grid().axes().get(0));

        assertThat(widths[0]).isBetween(0.00095, 0.001);
        assertThat(widths[widths.length / 2]).isBetween(0.047, 0.05);
    }

    @Test
    void cutoutEdgesAndSegmentEndsGetLines() {
        Job job = graded(0.1, 0.01)
                .with("/domain/y", "{to: 1, intervals: 4}")
                .withFormula("/domain/cutouts/slot", "x > 0.71 and y > 0.5")
                .with("/boundaries/yMin", "[{where: x < 0.23, type: flux, inflow: 1}, {type: insulated}]");

        assertThat(job.problem().grid().nodes(0)).contains(new double[] {0.23, 0.71}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0.1, /smallest", "1e-7, 1e-8, ''", "0.1, 1e-12, /smallest", "-1, 0.1, /largest"})
    void sizesThatCannotBeAreRefused(double largest, double smallest, String key) {
        assertThat(graded(largest, smallest).refusal().pointer()).isEqualTo("/domain/x/spacing" + key);
    }
}
