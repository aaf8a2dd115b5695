package dev.pdeservice.pde;

import static dev.pdeservice.pde.Job.INSULATED;
import static dev.pdeservice.pde.Job.PERIODIC;
import static dev.pdeservice.pde.Job.film;
import static dev.pdeservice.pde.Job.fixed;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A random problem in a unit box, which can be laid on the axes in any order and direction. Its data lie between 0 and 1,
 * and its sources keep them there. Its formulas are in the body's own coordinates A, B and C.
 */
final class DrawnBody {
    private static final List<String> OWN = List.of("A", "B", "C");
    private static final List<String> AXES = List.of("x", "y", "z");

    private final Draw draw;
    private final Pose pose;
    private final int dimensions;

    /**
     * How the body lies.
     *
     * @param turn its axis n lies along axis n + turn of the grid, counted round
     * @param mirrors a bit for each of its axes that runs backwards
     */
    record Pose(int turn, int mirrors) {
        static final Pose UPRIGHT = new Pose(0, 0);
    }

    /** @param intervals along each of the body's own axes */
    record Posed(Job job, Pose pose, int[] intervals, boolean isWave) {
        /** The last values of the first field, in the order of the body's own nodes. */
        double[] values(Job.Result result) {
            double[] values = result.values();
            int[] sizes = IntStream.range(0, intervals.length)
                    .map(result.solution().problem().grid()::size)
                    .toArray();
            return IntStream.range(0, values.length)
                    .mapToDouble(node -> values[place(node, sizes)])
                    .toArray();
        }

        private int place(int node, int[] sizes) {
            int rest = node;
            int place = 0;
            for (int own = 0; own < sizes.length; own++) {
                int axis = (own + pose.turn) % sizes.length;
                int index = rest % sizes[axis];
                rest /= sizes[axis];
                int stride = IntStream.of(sizes).limit(axis).reduce(1, (a, b) -> a * b);
                place += stride * ((pose.mirrors >> own & 1) == 0 ? index : sizes[axis] - 1 - index);
            }
            return place;
        }
    }

    private DrawnBody(long seed, Pose pose) {
        this.draw = new Draw(seed);
        this.pose = pose;
        this.dimensions = draw.oneOf(1, 1, 2, 2, 2, 3);
    }

    static Posed of(long seed, Pose pose) {
        return new DrawnBody(seed, pose).compose();
    }

    private Posed compose() {
        String time = draw.oneOf("", "end: 0.4", "end: 0.4", "end: 0.4, step: 0.01", "end: 1, step: 0.125");
        boolean wave = time.equals("end: 0.4") && draw.chance(0.2);
        Job job = Job.of("domain: {layout: %s}", draw.oneOf("vertex", "cell"));
        int[] intervals = new int[dimensions];
        for (int own = 0; own < dimensions; own++) {
            intervals[own] = new int[] {0, 20, 7, 3}[dimensions] + draw.below(3);
            job = withSides(job.with("/domain/" + axis(own), lines(own, intervals[own])), own, wave);
        }
        if (dimensions == 2 && draw.chance(0.25)) {
            job = job.withFormula("/domain/cutouts/hole", text("(A - 0.43)^2 + (B - 0.52)^2 < 0.05"))
                    .with("/boundaries/hole", condition(wave));
        }
        job = wave ? withWave(job) : withHeat(job, time.isEmpty());
        return new Posed(time.isEmpty() ? job : job.from(text(profile()), time), pose, intervals, wave);
    }

    private String lines(int own, int intervals) {
        if (!draw.chance(0.25)) {
            return "{to: 1, intervals: " + intervals + "}";
        }
        return IntStream.rangeClosed(0, intervals)
                .mapToDouble(line -> Math.pow((double) line / intervals, 1.2))
                .map(position -> isMirrored(own) ? 1 - position : position)
                .sorted()
                .mapToObj(Double::toString)
                .collect(Collectors.joining(", ", "{points: [", "]}"));
    }

    /** The first side is always held, so that a steady problem has one answer. */
    private Job withSides(Job job, int own, boolean wave) {
        boolean ring = own > 0 && draw.chance(0.25);
        String low = ring ? PERIODIC : own == 0 ? fixed(text(level())) : condition(wave);
        String high = ring ? PERIODIC : condition(wave);
        return job.with("/boundaries/" + axis(own) + "Min", isMirrored(own) ? high : low)
                .with("/boundaries/" + axis(own) + "Max", isMirrored(own) ? low : high);
    }

    private String condition(boolean wave) {
        String level = text(level());
        return wave ? draw.oneOf(INSULATED, fixed(level)) : draw.oneOf(INSULATED, fixed(level), film(2, level));
    }

    private String level() {
        return draw.oneOf("0", "1", "0.5 + 0.5*sin(2*pi*" + anyCoordinate() + ")");
    }

    /** Each is the same at both ends of an axis, which a ring makes one node. */
    private String profile() {
        String along = anyCoordinate();
        return draw.oneOf("0", "1", "if(abs(" + along + " - 0.4) < 0.2137, 1, 0)", "sin(pi*" + along + "^2)^4");
    }

    private Job withWave(Job job) {
        return job.with("/equation/type", "wave")
                .withFormula("/equation/speed", text("1 + 0.5*" + anyCoordinate()))
                .withFormula("/equation/source", draw.oneOf("0", "-20*u", "-5*sin(u)"));
    }

    private Job withHeat(Job given, boolean steady) {
        double k = draw.oneOf(0.3, 0.02, 0.02, 1e-3, steady ? 1e-3 : 0);
        String varies = draw.oneOf("1", "1", "1 + u^2", "if(" + anyCoordinate() + " < 0.6213, 1, 3)");
        Job job = given.with("/equation/type", "heat")
                .withFormula("/equation/diffusivity", text(k + "*(" + varies + ")"));
        String source = draw.oneOf("0", "0", "-u", steady ? "1 - u" : "3*u*(1 - u)");
        if (draw.chance(0.2)) {
            return job.withFormula("/equation/source", source + " - " + sign(0) + "*u*u_" + axis(0));
        }
        for (int own = 0; own < dimensions; own++) {
            String speed = own == 0
                    ? draw.oneOf("0", "1", "1", "0.5 + " + anyCoordinate(), "0.2 + u^2")
                    : draw.oneOf("0", "0.6", "-0.4", "0.47 - A");
            job = job.withFormula("/equation/velocity/" + axis(own), text(sign(own) + "*(" + speed + ")"));
        }
        return job.withFormula("/equation/source", source);
    }

    private String anyCoordinate() {
        return OWN.get(draw.below(dimensions));
    }

    private String text(String formula) {
        String text = formula;
        for (int own = 0; own < dimensions; own++) {
            text = text.replace(OWN.get(own), isMirrored(own) ? "(1 - " + axis(own) + ")" : axis(own));
        }
        return text;
    }

    private String axis(int own) {
        return AXES.get((own + pose.turn) % dimensions);
    }

    private String sign(int own) {
        return isMirrored(own) ? "(-1)" : "1";
    }

    private boolean isMirrored(int own) {
        return (pose.mirrors >> own & 1) == 1;
    }
}
