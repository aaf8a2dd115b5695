package dev.pdeservice.pde.accuracy;

import dev.pdeservice.pde.grid.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The axes from which a search for an accuracy may choose. Each keeps a grid line on some given positions, and has a
 * multiple of four intervals between them, so that it can be halved twice.
 */
public final class AxisFamily {
    private static final int MULTIPLE = 4;

    /** Even cells allow the fastest solvers and steppers, which is worth this many times as many. */
    private static final double WORTH_OF_EVEN = 1.3;

    /** Lines that all fall on the multiples of one part in this many, or fewer, can lie on a uniform axis. */
    private static final int MOST_PARTS = 64;

    /** The most by which the logarithm of the width changes from cell to cell. Fine grids are smoother still. */
    private static final double STEEPEST = 0.2;

    private final String name;
    private final double[] lines;
    private final double length;

    /** @param kept positions for lines, beside the axis's ends; one within round-off of another is dropped */
    public AxisFamily(Axis axis, DoubleStream kept) {
        this.name = axis.name();
        this.lines = Jumps.withEnds(axis, kept);
        this.length = axis.to() - axis.from();
    }

    /** An axis whose cells are no wider than a spacing says. */
    public Axis with(Spacing spacing) {
        double size = size(spacing);
        if (IntStream.range(0, pieces())
                .allMatch(piece -> Math.abs(count(piece, spacing) - size * lengthOf(piece) / length) < 1e-7
                        && spacing.cells(lines[piece], lines[piece + 1]) * spacing.least(lines[piece], lines[piece + 1])
                                > (1 - 1e-9) * lengthOf(piece))) {
            return new Axis.Uniform(name, lines[0], lines[pieces()], (int) size);
        }
        DoubleStream points = IntStream.range(0, pieces())
                .mapToObj(piece -> spacing.lines(lines[piece], lines[piece + 1], (int) count(piece, spacing)))
                .flatMapToDouble(each -> each);
        return new Axis.Graded(
                name,
                DoubleStream.concat(points, DoubleStream.of(lines[pieces()]))
                        .boxed()
                        .toList());
    }

    /** The intervals of {@link #with}, found without building it. */
    public double size(Spacing spacing) {
        return IntStream.range(0, pieces())
                .mapToDouble(piece -> count(piece, spacing))
                .sum();
    }

    /** Cells of one width, or as nearly so as the lines allow. */
    public Spacing even(double intervals) {
        return evened(Spacing.stepped(lines, piece -> length / intervals));
    }

    /**
     * A spacing that keeps to some bounds. It is graded smoothly where that is allowed and saves cells, and else it is
     * even between the lines.
     */
    public Spacing within(List<Spacing.Bound> bounds, double fewest, boolean mayGrade) {
        // Narrower cells would drown in the round-off of positions, and of the solvers.
        double narrowest = 1e-9 * length + 1e4 * Math.ulp(Math.abs(lines[0]) + length);
        List<Spacing.Bound> all = bounds.stream()
                .map(bound -> new Spacing.Bound(bound.from(), bound.to(), Math.max(narrowest, bound.width())))
                .collect(Collectors.toCollection(ArrayList::new));
        double largest = length / fewest;
        Spacing even = evened(Spacing.stepped(
                lines,
                piece -> all.stream()
                        .filter(bound -> bound.to() > lines[piece] && bound.from() < lines[piece + 1])
                        .mapToDouble(Spacing.Bound::width)
                        .reduce(largest, Math::min)));
        if (!mayGrade) {
            return even;
        }
        // A thin layer has small cells in any case, and its neighbours should lead up to them.
        IntStream.range(0, pieces())
                .forEach(piece ->
                        all.add(new Spacing.Bound(lines[piece], lines[piece + 1], lengthOf(piece) / MULTIPLE)));
        double size = size(Spacing.within(lines[0], lines[pieces()], all, largest, STEEPEST));
        Spacing graded =
                Spacing.within(lines[0], lines[pieces()], all, largest, Math.min(STEEPEST, 3 / Math.sqrt(size)));
        return size(even) <= WORTH_OF_EVEN * size(graded) ? even : graded;
    }

    /** One width for the whole axis in place of one for each piece, if the lines allow that at little cost. */
    private Spacing evened(Spacing stepped) {
        double needed = length / stepped.least(lines[0], lines[pieces()]);
        return IntStream.rangeClosed(1, MOST_PARTS)
                .filter(parts -> Arrays.stream(lines)
                        .map(line -> (line - lines[0]) / length * parts)
                        .allMatch(index -> Math.abs(index - Math.rint(index)) < 1e-12))
                .limit(1)
                .mapToDouble(parts -> roundedUp(needed, MULTIPLE * parts))
                .filter(intervals -> intervals <= WORTH_OF_EVEN * size(stepped))
                .mapToObj(intervals -> Spacing.stepped(lines, piece -> length / intervals))
                .findFirst()
                .orElse(stepped);
    }

    private int pieces() {
        return lines.length - 1;
    }

    private double lengthOf(int piece) {
        return lines[piece + 1] - lines[piece];
    }

    private double count(int piece, Spacing spacing) {
        return roundedUp(spacing.cells(lines[piece], lines[piece + 1]), MULTIPLE);
    }

    private static double roundedUp(double count, int multiple) {
        return multiple * Math.max(1, Math.ceil(count / multiple - 1e-6));
    }
}
