package dev.pdeservice.pde.operator.integration;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.inflow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pdeservice.pde.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A unit amount stays a unit amount on any grid, whether it comes as a source, an inflow or an initial value. */
class AmountPropertyTest {
    private enum Way {
        SOURCE,
        MOVING_SOURCE,
        INFLOW,
        MOVING_INFLOW,
        INITIAL
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theTotalDoesNotDependOnTheGrid(int seed) {
        Job job = new Trial(seed).job();
        Job.Result result = job.solve();
        assertThat(result.u().integral()).as(job.spec().toString()).isCloseTo(1, within(0.01));
    }

    /** An insulated body of unit capacity that takes in the amount within a unit of time. */
    private static final class Trial {
        private final SplittableRandom random;
        private final Way way;
        private final double size;
        private final String coordinates;
        private final List<String> axes;

        Trial(int seed) {
            random = new SplittableRandom(seed);
            way = Way.values()[seed % Way.values().length];
            size = Math.pow(10, random.nextInt(-9, 7));
            List<List<String>> all =
                    List.of(List.of("x", "y"), List.of("x", "y", "z"), List.of("r", "z"), List.of("x"), List.of("r"));
            axes = all.get(random.nextInt(isInflow() ? 3 : all.size()));
            coordinates = !axes.contains("r")
                    ? "cartesian"
                    : axes.size() == 1 && random.nextBoolean() ? "spherical" : "cylindrical";
        }

        private boolean isInflow() {
            return way == Way.INFLOW || way == Way.MOVING_INFLOW;
        }

        Job job() {
            Job job = Job.of(
                            "equation: {type: heat, diffusivity: %s}, boundaries: {others: %s}",
                            1e-3 * size * size, INSULATED)
                    .with(
                            "/domain",
                            "{coordinates: %s, layout: %s}",
                            coordinates,
                            random.nextBoolean() ? "cell" : "vertex");
            for (String axis : axes) {
                job = job.with("/domain/" + axis, axis());
            }
            if (axes.size() > 1 && random.nextInt(3) == 0) {
                String hole = "(%s/%s - 0.9)^2 + (%s/%s - 0.9)^2 < 0.02";
                job = job.withFormula("/domain/cutouts/hole", hole.formatted(axes.get(0), size, axes.get(1), size));
            }
            String spot = spot(isInflow() ? axes.subList(0, axes.size() - 1) : axes);
            job = job.from(way == Way.INITIAL ? spot : 0, "end: 1, step: 0.5").by("implicit");
            if (isInflow()) {
                return job.with("/boundaries/" + axes.get(axes.size() - 1) + "Min", "%s", inflow(spot));
            }
            return way == Way.INITIAL ? job : job.withFormula("/equation/source", spot);
        }

        private String axis() {
            int intervals = random.nextInt(6, axes.size() == 3 ? 12 : 40);
            double power = random.nextDouble(1, 1.6);
            return random.nextBoolean()
                    ? "{to: %s, intervals: %s}".formatted(size, intervals)
                    : IntStream.rangeClosed(0, intervals)
                            .mapToObj(n -> Double.toString(size * Math.pow((double) n / intervals, power)))
                            .collect(Collectors.joining(", ", "{points: [", "]}"));
        }

        /** A Gaussian, a ball or a box of unit integral, on the axis in round coordinates. */
        private String spot(List<String> along) {
            double width = size * Math.pow(10, random.nextDouble(-4.5, -1.2));
            boolean moves = way == Way.MOVING_SOURCE || way == Way.MOVING_INFLOW;
            List<String> offsets = new ArrayList<>();
            for (String axis : along) {
                double centre = size * (random.nextBoolean() ? 0.5 : random.nextDouble(0.35, 0.55));
                String drift = moves ? " - %s*t".formatted(size * random.nextDouble(0.1)) : "";
                offsets.add(axis.equals("r") ? "r" : "(%s - %s%s)".formatted(axis, centre, drift));
            }
            int space =
                    along.size() + (coordinates.equals("spherical") ? 2 : coordinates.equals("cylindrical") ? 1 : 0);
            String squared = offsets.stream().map(each -> each + "^2").collect(Collectors.joining(" + "));
            int shape = random.nextInt(along.contains("r") ? 3 : 4);
            if (shape < 2) {
                return "exp(-(%s)/%s^2)/%s".formatted(squared, width, Math.pow(Math.sqrt(Math.PI) * width, space));
            }
            if (shape == 2) {
                double ball = new double[] {2, Math.PI, 4 * Math.PI / 3}[space - 1] * Math.pow(width, space);
                return "if(%s < %s^2, %s, 0)".formatted(squared, width, 1 / ball);
            }
            String box =
                    offsets.stream().map(each -> "abs" + each + " < " + width).collect(Collectors.joining(" and "));
            return "if(%s, %s, 0)".formatted(box, Math.pow(2 * width, -space));
        }
    }
}
