package dev.pdeservice.pde.equation;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.tree.Knots;
import dev.pdeservice.pde.grid.Grid;
import dev.pdeservice.pde.mesh.Crossing;
import dev.pdeservice.pde.mesh.Partition;
import dev.pdeservice.pde.model.TimeSpan;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When a problem's data jump, bend or pulse, so that steps need not find out by falling over it. */
public final class Timeline {
    private static final List<String> TIME = List.of(Variables.TIME);

    private static final int PARTS = 3;

    private final Partition jumps;
    private final List<Knots> knots;
    private final List<Formula> formulas;
    private final Grid grid;
    private final TimeSpan span;
    private @Nullable List<Signal> signals;

    /** @param formulas those of the problem that use t */
    public Timeline(List<Formula> formulas, Grid grid, TimeSpan span) {
        this.grid = grid;
        this.span = span;
        this.formulas = formulas;
        this.jumps = Partition.of(TIME, formulas.stream(), UnaryOperator.identity());
        this.knots = formulas.stream()
                .flatMap(formula -> formula.knotsByTable(Variables.TIME).stream())
                .toList();
    }

    /** A time that stands for round-off within a step. */
    public static double instant(double from, double to) {
        return Math.max(1e-10 * (to - from), 8 * Math.ulp(Math.abs(from) + Math.abs(to)));
    }

    public boolean hasJumps() {
        return !jumps.isUniform();
    }

    public boolean isSmooth() {
        return !hasJumps() && knots.isEmpty();
    }

    /** The first jump well inside an interval, or else its end. */
    public double nextJump(double from, double to) {
        double margin = instant(from, to);
        // A table in steps jumps at its knots. Taking the next one as a bound spares a search for all those after it.
        double knot = hasJumps() ? nextKnot(from, to) : to;
        double first = knot < to && jumpsAt(knot, to) ? knot : to;
        while (hasJumps()) {
            List<Crossing> found = jumps.crossings(new double[1], 0, from + margin, first - margin);
            if (found.isEmpty()) {
                break;
            }
            first = found.get(0).position();
        }
        return first;
    }

    /** Whether the data jump at the very start of an interval. */
    public boolean jumpsAt(double from, double to) {
        double margin = 4 * instant(from, to);
        return hasJumps() && jumps.region(new double[] {from - margin}) != jumps.region(new double[] {from + margin});
    }

    /** The first point of a table well inside an interval, or else its end. */
    public double nextKnot(double from, double to) {
        double margin = 10 * instant(from, to);
        double first = to;
        for (Knots table : knots) {
            first = Math.min(first, table.firstFrom(from + margin));
        }
        return first < to - margin ? first : to;
    }

    /** Times at which the data are worth a look: evenly spread, and wherever a part of them may peak. */
    public double[] landmarks(int spread) {
        DoubleStream even = IntStream.range(0, spread)
                .mapToDouble(n -> span.start() + (span.end() - span.start()) * (n + 0.5) / spread);
        DoubleStream peaks = signals().stream().flatMapToDouble(each -> DoubleStream.of(each.peak(1), each.peak(-1)));
        return DoubleStream.concat(even, peaks.distinct().limit(spread)).toArray();
    }

    /** Whether a few samples in an interval show all that the data do in it. */
    public boolean isResolved(double from, double to) {
        double margin = 4 * instant(from, to);
        return signals().stream().allMatch(signal -> signal.isResolved(from + margin, to - margin));
    }

    /**
     * A time at which the data rise and fall within one step, if there is one: a pulse, a fast wave or a spot that hops.
     *
     * @param splits whether steps are split at jumps and at the points of tables
     */
    public OptionalDouble pulseWithin(double step, boolean splits) {
        for (Signal signal : signals()) {
            for (int side = -1; side <= 1; side += 2) {
                double peak = signal.peak(side);
                if (signal.isNarrow(side, peak, step) && !(splits && breaks(peak - step / 2, peak + step / 2))) {
                    return OptionalDouble.of(peak);
                }
                OptionalDouble swing = swingWithin(signal, side, step, splits);
                if (swing.isPresent()) {
                    return swing;
                }
            }
        }
        return OptionalDouble.empty();
    }

    /** Looks at the highest peak in each part of the run, and at the place where the signal is greatest then. */
    private OptionalDouble swingWithin(Signal signal, int side, double step, boolean splits) {
        double part = (span.end() - span.start()) / PARTS;
        for (int n = 0; n < PARTS; n++) {
            double from = span.start() + (n + 0.1) * part;
            double peak = signal.peak(side, from, from + 0.8 * part);
            boolean swings = signal.swingsWithin(side, peak, step);
            if (swings && !(splits && breaks(peak - step, peak + step))) {
                return OptionalDouble.of(peak);
            }
            // The envelope's own rise and fall has been judged, so here only a change of place counts.
            if (signal.variesInSpace()
                    && !swings
                    && signal.whereGreatest(side, peak).swingsWithin(side, peak, step)) {
                return OptionalDouble.of(peak);
            }
        }
        return OptionalDouble.empty();
    }

    /** A time after a step, soon after which the data change much faster than they did in it; empty if they only calm down. */
    public OptionalDouble nextSpeedUp(double from, double to) {
        // A part such as t² may race on while the whole has long been calm, but a table or a switch is there to be
        // felt.
        List<Signal> felt = formulas.stream()
                .flatMap(formula -> Stream.concat(
                        Stream.of(formula),
                        formula.partsOf(Variables.TIME).stream()
                                .filter(part -> !part.switches().isEmpty() || part.knots(Variables.TIME).length > 0)))
                .distinct()
                .map(part -> new Signal(part, grid, span))
                .toList();
        double[] paces = felt.stream().mapToDouble(each -> each.pace(from, to)).toArray();
        double start = to;
        for (double width = to - from; start < span.end(); width *= 1.25) {
            double end = Math.min(start + width, span.end());
            for (int index = 0; index < paces.length; index++) {
                if (felt.get(index).pace(start, end) > 2 * paces[index]) {
                    return OptionalDouble.of(start);
                }
            }
            start = end;
        }
        return OptionalDouble.empty();
    }

    private boolean breaks(double from, double to) {
        return nextJump(from, to) < to || nextKnot(from, to) < to;
    }

    /** Each formula's parts that depend on time alone, and the whole, for pulses such as exp(−x² − t²). */
    private List<Signal> signals() {
        if (signals == null) {
            signals = formulas.stream()
                    .flatMap(formula -> Stream.concat(Stream.of(formula), formula.partsOf(Variables.TIME).stream()))
                    .distinct()
                    .map(part -> new Signal(part, grid, span))
                    .toList();
        }
        return signals;
    }
}
