package dev.pdeservice.pde.solve.slips;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds out whether a condition holds anywhere in a box, outside some other conditions. It halves the box until interval
 * arithmetic decides each piece, so a foil far thinner than any grid is found, and "nowhere" is a proof.
 */
final class RegionSearch {
    /** A piece narrower than this share of the box is a surface, and has no volume. */
    private static final double THINNEST = 1e-12;

    /** Points are tried at this share of a piece, which no user's round number hits. */
    private static final double OFF_CENTRE = 0.381966011250105;

    private static final int MOST_PIECES = 30_000;

    /** Operations for all the searches of one spec. It is a count and not a time, so that warnings do not vary. */
    private static final long MOST_WORK = 10_000_000;

    enum Verdict {
        SOMEWHERE,
        /** At most on a line or a surface, as {@code x == 1} does. */
        WITHOUT_VOLUME,
        NOWHERE,
        UNDECIDED
    }

    record Piece(double[] low, double[] high) {
        /** The same box, with every coordinate multiplied. */
        Piece times(double factor) {
            Piece scaled = new Piece(low.clone(), high.clone());
            for (int axis = 0; axis < low.length; axis++) {
                scaled.low[axis] *= factor;
                scaled.high[axis] *= factor;
            }
            return scaled;
        }

        Piece with(int axis, double from, double to) {
            Piece part = new Piece(low.clone(), high.clone());
            part.low[axis] = from;
            part.high[axis] = to;
            return part;
        }

        double width(int axis) {
            return high[axis] - low[axis];
        }
    }

    /** A condition, ready to evaluate, and the comparisons in it. */
    private record Test(PointFormula whole, int cost, List<Comparison> comparisons) {}

    /** @param axes those that it reads */
    private record Comparison(PointFormula formula, int[] axes) {}

    /** A piece, with the exclusions that still cross it. */
    private record Open(Piece piece, List<Test> excluded) {}

    private final List<String> axes;
    private final IdentityHashMap<Formula, Test> tests = new IdentityHashMap<>();
    private long workLeft = MOST_WORK;

    RegionSearch(List<String> axes) {
        this.axes = axes;
    }

    /** Whether the condition surely holds all over the box. */
    boolean fills(Formula condition, Piece box) {
        return over(test(condition), box).low() > 0;
    }

    Verdict find(Formula condition, List<Formula> excluded, Piece box) {
        if (workLeft <= 0) {
            return Verdict.UNDECIDED;
        }
        Test wanted = test(condition);
        Deque<Open> open = new ArrayDeque<>(
                List.of(new Open(box, excluded.stream().map(this::test).toList())));
        Verdict verdict = Verdict.NOWHERE;
        for (int count = 0; !open.isEmpty(); count++) {
            if (count == MOST_PIECES || workLeft <= 0) {
                return Verdict.UNDECIDED;
            }
            Open next = open.removeFirst();
            Piece piece = next.piece();
            if (over(wanted, piece).high() <= 0) {
                continue;
            }
            double[] point = pointIn(piece);
            List<Test> crossing = next.excluded();
            // Until the condition itself has been met, the exclusions cost nothing, however many there are.
            if (holds(wanted, point) || crossing.size() <= axes.size()) {
                if (holds(wanted, point) && crossing.stream().noneMatch(test -> holds(test, point))) {
                    return Verdict.SOMEWHERE;
                }
                crossing = crossing.stream()
                        .filter(test -> over(test, piece).high() > 0)
                        .toList();
                if (crossing.stream().anyMatch(test -> over(test, piece).low() > 0)) {
                    continue;
                }
            }
            int axis = axisToHalve(wanted, holds(wanted, point) ? crossing : List.of(), piece, box);
            if (axis < 0) {
                verdict = Verdict.WITHOUT_VOLUME;
                continue;
            }
            double middle = piece.low()[axis] + piece.width(axis) / 2;
            open.addLast(new Open(piece.with(axis, piece.low()[axis], middle), crossing));
            open.addLast(new Open(piece.with(axis, middle, piece.high()[axis]), crossing));
        }
        return verdict;
    }

    /**
     * The longest axis that an undecided comparison reads, or −1 if the piece is as thin as a surface across all. Along a
     * straight edge only the axis across it is halved, so the pieces do not multiply.
     */
    private int axisToHalve(Test wanted, List<Test> crossing, Piece piece, Piece box) {
        List<Test> all = new ArrayList<>(crossing);
        all.add(wanted);
        int longest = -1;
        double longestShare = THINNEST;
        for (Test test : all) {
            workLeft -= test.cost();
            for (Comparison comparison : test.comparisons()) {
                if (comparison.formula().over(piece.low(), piece.high()).isPoint()) {
                    continue;
                }
                for (int axis : comparison.axes()) {
                    double share = piece.width(axis) / box.width(axis);
                    if (share > longestShare) {
                        longest = axis;
                        longestShare = share;
                    }
                }
            }
        }
        return longest;
    }

    private Interval over(Test test, Piece piece) {
        workLeft -= 2L * test.cost();
        return test.whole().over(piece.low(), piece.high());
    }

    private boolean holds(Test test, double[] point) {
        workLeft -= test.cost();
        return test.whole().at(point) > 0;
    }

    private static double[] pointIn(Piece piece) {
        return IntStream.range(0, piece.low().length)
                .mapToDouble(axis -> piece.low()[axis] + OFF_CENTRE * piece.width(axis))
                .toArray();
    }

    private Test test(Formula condition) {
        return tests.computeIfAbsent(
                condition,
                formula -> new Test(
                        formula.atPoints(axes),
                        1 + formula.parts().size(),
                        formula.switches().stream().map(this::comparison).toList()));
    }

    private Comparison comparison(Formula formula) {
        return new Comparison(
                formula.atPoints(axes),
                IntStream.range(0, axes.size())
                        .filter(axis -> formula.uses(axes.get(axis)))
                        .toArray());
    }
}
