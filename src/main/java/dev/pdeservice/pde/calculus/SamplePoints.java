package dev.pdeservice.pde.calculus;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the sign of a formula from a few points of the body and the run, or from bounds over all of them. */
public final class SamplePoints {
    private static final int POINTS = 60;

    /** Steps of an additive recurrence that spreads points evenly in up to four dimensions (Roberts). */
    private static final double[] STRIDES = {0.8566748839, 0.7338918566, 0.6287067210, 0.5385972572};

    /** Values for whatever is not known yet: a fraction, a ratio, and a temperature in kelvin. */
    private static final double[] STATES = {0.37, 1.3, 290};

    private final Map<String, Interval> box;
    private final List<String> names;
    private final List<Formula> removed;
    private @Nullable List<double[]> inBody;

    /**
     * @param box the range of each axis, and of t
     * @param removed the conditions of the cutouts
     */
    public SamplePoints(Map<String, Interval> box, List<Formula> removed) {
        this.box = box;
        this.names = box.keySet().stream().sorted().toList();
        this.removed = removed;
    }

    /** Found when first needed, as a spec of typed equations never does. */
    private List<double[]> points() {
        if (inBody == null) {
            List<PointFormula> holes =
                    removed.stream().map(hole -> hole.atPoints(names)).toList();
            inBody = IntStream.rangeClosed(1, POINTS)
                    .mapToObj(this::point)
                    .filter(point -> holes.stream().allMatch(hole -> hole.at(point) == 0))
                    .toList();
        }
        return inBody;
    }

    private double[] point(int index) {
        double[] point = new double[names.size()];
        Arrays.setAll(point, slot -> {
            Interval range = Objects.requireNonNull(box.get(names.get(slot)));
            return range.low() + (range.high() - range.low()) * (index * STRIDES[slot] % 1);
        });
        return point;
    }

    /** Its finite values at the points. */
    public DoubleStream of(Formula formula) {
        if (formula.constantValue().isPresent()) {
            return formula.constantValue().stream().filter(Double::isFinite);
        }
        List<double[]> points = points();
        List<String> all = Stream.concat(names.stream(), formula.variables().stream())
                .distinct()
                .toList();
        PointFormula evaluator = formula.atPoints(all);
        return IntStream.range(0, points.size())
                .mapToDouble(index -> {
                    double[] arguments = Arrays.copyOf(points.get(index), all.size());
                    for (int slot = names.size(); slot < arguments.length; slot++) {
                        arguments[slot] = STATES[index % STATES.length] * (1 + 0.01 * slot);
                    }
                    return evaluator.at(arguments);
                })
                .filter(Double::isFinite);
    }

    /** The sign that it has at most of the points; 0 if it is zero at all of them. */
    public int sign(Formula formula) {
        return (int) Math.signum(
                of(formula).map(value -> value > 0 ? 1.001 : Math.signum(value)).sum());
    }

    /** Whether it is below zero somewhere, or if it reads what is not known yet, everywhere. */
    public boolean isNegative(Formula given) {
        Formula formula = given.withLumpedAsVariables();
        return box.keySet().containsAll(formula.variables())
                ? of(formula).anyMatch(value -> value < 0)
                : sign(formula) < 0 && of(formula).allMatch(value -> value <= 0);
    }

    /** Bounds over the whole box, whatever the fields. */
    public Interval bounds(Formula given) {
        Formula formula = given.withLumpedAsVariables();
        List<String> used = List.copyOf(formula.variables());
        Interval any = new Interval(-Double.MAX_VALUE, Double.MAX_VALUE);
        List<Interval> ranges =
                used.stream().map(name -> box.getOrDefault(name, any)).toList();
        return formula.atPoints(used)
                .over(
                        ranges.stream().mapToDouble(Interval::low).toArray(),
                        ranges.stream().mapToDouble(Interval::high).toArray());
    }

    public Interval range(String axis) {
        return Objects.requireNonNull(box.get(axis));
    }
}
