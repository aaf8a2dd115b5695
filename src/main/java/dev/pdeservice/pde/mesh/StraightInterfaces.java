package dev.pdeservice.pde.mesh;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.grid.Axis;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the planes square to an axis at which a problem's formulas jump, or its tables bend. */
public final class StraightInterfaces {
    private static final int PIECES = 256;

    /** A table with a very short period has more knots than any grid has lines. */
    private static final int MOST_REPEATED = 100_000;

    private StraightInterfaces() {}

    /** Their positions strictly inside the axis, rising. */
    public static double[] along(Axis axis, List<Formula> formulas) {
        Partition partition = Partition.of(List.of(axis.name()), formulas.stream(), UnaryOperator.identity());
        Axis pieces = new Axis.Uniform(axis.name(), axis.from(), axis.to(), PIECES);
        double length = axis.to() - axis.from();
        DoubleStream jumps = IntStream.range(0, partition.isUniform() ? 0 : PIECES)
                .mapToObj(n -> partition.crossings(new double[1], 0, pieces.line(n), pieces.line(n + 1)))
                .flatMapToDouble(found -> found.stream().mapToDouble(crossing -> tidy(crossing.position(), length)));
        double[] bends = formulas.stream()
                .flatMap(formula -> formula.knotsByTable(axis.name()).stream())
                .flatMapToDouble(knots ->
                        knots.within(axis.from(), axis.to()).limit(knots.period() > 0 ? MOST_REPEATED : Long.MAX_VALUE))
                .sorted()
                .toArray();
        return DoubleStream.concat(jumps.filter(jump -> !isNearAny(bends, jump, 1e-12 * length)), Arrays.stream(bends))
                .filter(x -> x > axis.from() + 1e-8 * length && x < axis.to() - 1e-8 * length)
                .sorted()
                .distinct()
                .toArray();
    }

    /** A table in steps jumps at its knots, which are known exactly. */
    private static boolean isNearAny(double[] rising, double position, double margin) {
        int found = Arrays.binarySearch(rising, position - margin);
        int next = found < 0 ? -found - 1 : found;
        return next < rising.length && rising[next] <= position + margin;
    }

    /** Bisection ends an ulp or so from the decimal that the user wrote; this returns to it. */
    private static double tidy(double position, double length) {
        double unit = Math.pow(10, 12 - Math.ceil(Math.log10(length)));
        double rounded = Math.rint(position * unit) / unit;
        return Math.abs(rounded - position) <= 1e-14 * (length + Math.abs(position)) ? rounded : position;
    }
}
