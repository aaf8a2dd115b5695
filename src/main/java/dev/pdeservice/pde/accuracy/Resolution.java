package dev.pdeservice.pde.accuracy;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.grid.Axis;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The finest detail in a spec's own formulas, along each axis and in time. Two coarse grids agree perfectly about a peak
 * that both miss, or a sine that both sample at its zeros, so their agreement means nothing until the data are resolved.
 *
 * <p>A formula is tested at scattered points, and at the extremes of each of its parts, which interval arithmetic finds
 * however narrow they are. At a spacing that resolves it, a sixth difference is small beside the second differences; a
 * kink passes that test, and a spike or a ripple does not.
 */
public final class Resolution {
    private static final int SCATTERED = 24;
    private static final int MOST_PARTS = 100;
    private static final int SCALES = 30;
    private static final double[] SIXTH_DIFFERENCE = {1, -6, 15, -20, 15, -6, 1};

    /** A sixth difference over 20 is 0.3 of the largest second difference at a kink, and 0.5 at a spike. */
    private static final double SPIKY = 0.45;

    /** The square roots of primes step a point through a box without ever repeating (Richtmyer). */
    private static final double[] STRIDES = {Math.sqrt(2), Math.sqrt(3), Math.sqrt(5), Math.sqrt(7)};

    private final List<String> names;
    private final List<PointFormula> cutouts;
    private final double faint;
    private final List<List<Detail>> details;
    private final Team team;

    /**
     * A feature that is lost at a spacing.
     *
     * @param spacing the least at which it is lost
     * @param from where along the axis it is, or where its path begins if it moves
     */
    public record Detail(double spacing, double from, double to, String pointer, String place) {
        /** The widest of the cells that it lies in. */
        public double widestCell(Axis axis) {
            return IntStream.range(0, axis.intervals())
                    .filter(cell -> axis.line(cell + 1) >= from && axis.line(cell) <= to)
                    .mapToDouble(axis::width)
                    .max()
                    .orElse(0);
        }

        /** From some way off, a narrow feature shows again at the wide spacing that reaches it. */
        private boolean isEchoOf(Detail other) {
            return other.spacing < spacing && other.from < to + 4 * spacing && other.to > from - 4 * spacing;
        }

        private Detail joined(Detail other) {
            Detail finer = other.spacing < spacing ? other : this;
            return new Detail(finer.spacing, Math.min(from, other.from), Math.max(to, other.to), pointer, finer.place);
        }
    }

    /**
     * @param typical a value for each variable that is not an axis or t
     * @param faint features below this share of their formula's swing do not count
     */
    public Resolution(Problem problem, ToDoubleFunction<String> typical, double faint, Team team) {
        this.names = InputFormula.names(problem.grid());
        this.cutouts = problem.cutouts().stream()
                .map(cutout -> cutout.where().formula().atPoints(names))
                .toList();
        this.faint = faint;
        this.details = Stream.<List<Detail>>generate(ArrayList::new)
                .limit(names.size())
                .toList();
        this.team = team;
        InputFormula.of(problem, typical).forEach(this::examine);
    }

    /** @param axis one past the last for time */
    public Optional<Detail> finest(int axis) {
        return details.get(axis).stream().min(Comparator.comparingDouble(Detail::spacing));
    }

    public List<Detail> details(int axis) {
        return details.get(axis);
    }

    private void examine(InputFormula datum) {
        Formula formula = datum.quantity().formula();
        PointFormula function = formula.atPoints(names);
        List<double[]> points = IntStream.rangeClosed(1, SCATTERED)
                .mapToObj(n -> scattered(datum.box(), n))
                .toList();
        DoubleSummaryStatistics seen = points.stream()
                .mapToDouble(function::at)
                .filter(Double::isFinite)
                .summaryStatistics();
        double floor = seen.getCount() == 0 ? 0 : faint * (seen.getMax() - seen.getMin());
        int known = details.stream().mapToInt(List::size).sum();
        examine(datum, Stream.concat(points.stream(), extremes(formula, datum.box())), floor);
        if (datum.moves(names) && details.stream().mapToInt(List::size).sum() > known) {
            examine(datum, datum.moments().stream().flatMap(box -> extremes(formula, box)), floor);
        }
    }

    private Stream<double[]> extremes(Formula formula, List<Interval> box) {
        return formula.parts().stream()
                .filter(part -> part.switches().isEmpty())
                .limit(MOST_PARTS)
                .map(part -> part.atPoints(names))
                .flatMap(part -> Stream.of(extreme(part, box, 1), extreme(part, box, -1)));
    }

    private void examine(InputFormula datum, Stream<double[]> points, double floor) {
        Formula formula = datum.quantity().formula();
        PointFormula function = formula.atPoints(names);
        List<PointFormula> switches =
                formula.switches().stream().map(each -> each.atPoints(names)).toList();
        Set<List<Double>> visited = new HashSet<>();
        points.filter(point -> visited.add(Arrays.stream(point).boxed().toList()))
                .filter(point -> cutouts.stream().allMatch(cutout -> cutout.at(point) == 0))
                .forEach(point -> {
                    team.checkpoint();
                    for (int axis = 0; axis < names.size(); axis++) {
                        if (formula.uses(names.get(axis))
                                && !datum.box().get(axis).isPoint()) {
                            scan(
                                    datum,
                                    new Line(
                                            function,
                                            switches,
                                            point,
                                            axis,
                                            datum.box().get(axis)),
                                    floor);
                        }
                    }
                });
    }

    private static double[] scattered(List<Interval> box, int n) {
        return IntStream.range(0, box.size())
                .mapToDouble(
                        a -> box.get(a).low() + (box.get(a).high() - box.get(a).low()) * (n * STRIDES[a] % 1))
                .toArray();
    }

    /** Halves a box again and again, keeping the half that may hold the larger (+1) or smaller (−1) value. */
    private static double[] extreme(PointFormula part, List<Interval> box, int sign) {
        double[] low = box.stream().mapToDouble(Interval::low).toArray();
        double[] high = box.stream().mapToDouble(Interval::high).toArray();
        for (int halving = 0; halving < (SCALES + 4) * low.length; halving++) {
            int axis = halving % low.length;
            double from = low[axis];
            double to = high[axis];
            if (from < to) {
                high[axis] = from + (to - from) / 2;
                double lower = reach(part.over(low, high), sign);
                low[axis] = high[axis];
                high[axis] = to;
                double upper = reach(part.over(low, high), sign);
                // Along an axis that makes no difference, stay clear of the edges.
                if (lower > upper || (lower == upper && halving / low.length % 3 != 1)) {
                    high[axis] = low[axis];
                    low[axis] = from;
                }
            }
        }
        return low;
    }

    private static double reach(Interval bounds, int sign) {
        return sign > 0 ? bounds.high() : -bounds.low();
    }

    private void scan(InputFormula datum, Line line, double floor) {
        double length = line.range().high() - line.range().low();
        // What is spiky at every scale is a singularity, which the measured order deals with.
        for (int scale = SCALES; scale >= 3; scale--) {
            double spacing = Math.scalb(length, -scale);
            if (line.isSpiky(spacing, floor, datum.isInitial())) {
                if (scale < SCALES) {
                    double at = line.point()[line.axis()];
                    note(
                            new Detail(spacing, at, at, datum.quantity().pointer(), describe(datum, line.point())),
                            line.axis(),
                            datum.moves(names));
                }
                return;
            }
        }
    }

    /** What moves needs its spacing all along its path. */
    private void note(Detail detail, int axis, boolean moves) {
        List<Detail> known = details.get(axis);
        int last = known.size() - 1;
        if (moves && last >= 0 && known.get(last).pointer().equals(detail.pointer())) {
            known.set(last, known.get(last).joined(detail));
        } else if (known.stream().noneMatch(detail::isEchoOf)) {
            known.removeIf(other -> other.isEchoOf(detail));
            known.add(detail);
        }
    }

    private String describe(InputFormula datum, double[] point) {
        return IntStream.range(0, point.length)
                .filter(axis -> datum.quantity().formula().uses(names.get(axis)))
                .mapToObj(axis -> names.get(axis) + " = " + Figures.brief(point[axis]))
                .collect(Collectors.joining(", "));
    }

    /** A formula along one axis, through a point. */
    @SuppressWarnings("ArrayRecordComponent") // Lines are never compared.
    private record Line(PointFormula function, List<PointFormula> switches, double[] point, int axis, Interval range) {

        /** @param slabsCount whether a region between two jumps counts as a spike */
        boolean isSpiky(double spacing, double floor, boolean slabsCount) {
            double[] values = new double[SIXTH_DIFFERENCE.length];
            Arrays.setAll(values, n -> function.at(moved(n, spacing)));
            double sixth = 0;
            double second = 0;
            double largest = 0;
            for (int n = 0; n < values.length; n++) {
                sixth += SIXTH_DIFFERENCE[n] * values[n] / 20;
                second = n < 2 ? 0 : Math.max(second, Math.abs(values[n] - 2 * values[n - 1] + values[n - 2]));
                largest = Math.max(largest, Math.abs(values[n]));
            }
            // Round-off in the argument shows as the slope times an ulp of the coordinate.
            double slope = Math.abs(values[values.length - 1] - values[0]) / spacing;
            double roundOff = 1e-11 * largest + 100 * slope * Math.ulp(Math.abs(range.low()) + Math.abs(range.high()));
            if (!(Math.abs(sixth) > Math.max(Math.max(floor, roundOff), SPIKY * second) && Double.isFinite(sixth))) {
                return false;
            }
            return IntStream.range(slabsCount ? values.length - 1 : 1, values.length)
                    .allMatch(n -> switches.stream()
                            .allMatch(each -> each.at(moved(0, spacing)) == each.at(moved(n, spacing))));
        }

        private double[] moved(int index, double spacing) {
            double[] moved = point.clone();
            moved[axis] = Math.min(
                    Math.max(point[axis] + (index - SIXTH_DIFFERENCE.length / 2) * spacing, range.low()), range.high());
            return moved;
        }
    }
}
