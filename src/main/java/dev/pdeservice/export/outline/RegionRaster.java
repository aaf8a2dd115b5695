package dev.pdeservice.export.outline;

import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * Which region fills each cell of a section. Blocks of cells are halved until interval arithmetic finds them within one
 * region, so the work follows the length of the edges. A cell goes to the last region that holds anywhere in it, so a foil
 * thinner than a cell still shows.
 */
final class RegionRaster {
    /** What lies off the section. Regions count from 1, and 0 is what none of them covers. */
    static final int OFF = -1;

    /** Operations of formulas: about a second's worth. */
    private static final long MOST_WORK = 50_000_000;

    /** Setting up a test takes as long as so many operations. */
    private static final int WORK_OF_A_TEST = 40;

    /** How often a cell is halved in search of a region: five times along each axis. */
    private static final int SEARCH_DEPTH = 10;

    /** A region that ends on a cell's edge does not reach into that cell. */
    private static final double INSET = 1e-6;

    /** Of equal blocks, one a third of the way across: probes crowd the corners, and a side has its name in the middle. */
    private static final Comparator<Block> FOR_A_NAME = Comparator.comparingDouble(Block::area)
            .thenComparingDouble(
                    block -> -Math.hypot(block.across() - Section.CELLS / 3.0, block.up() - Section.CELLS / 3.0));

    private final Section section;
    private final List<String> axes;
    private final int[] cells;
    private final Map<Integer, Block> largest = new HashMap<>();
    private long work;

    /** A condition on the axes, with the operations that it takes to test. */
    record Test(PointFormula where, int cost) {}

    private record Candidate(int region, Test test) {}

    private record Block(double left, double right, double bottom, double top) {
        double area() {
            return (right - left) * (top - bottom);
        }

        double across() {
            return (left + right) / 2;
        }

        double up() {
            return (bottom + top) / 2;
        }

        List<Block> halves(boolean line) {
            return line || right - left >= top - bottom
                    ? List.of(new Block(left, across(), bottom, top), new Block(across(), right, bottom, top))
                    : List.of(new Block(left, right, bottom, up()), new Block(left, right, up(), top));
        }
    }

    /** @param regions a later one wins */
    RegionRaster(Section section, List<String> axes, List<Quantity> regions) {
        this.section = section;
        this.axes = axes;
        cells = new int[Section.CELLS * section.rows()];
        List<Candidate> all = IntStream.range(0, regions.size())
                .mapToObj(index -> new Candidate(index + 1, test(regions.get(index))))
                .toList();
        fill(new Block(0, Section.CELLS, 0, section.rows()), 0, all);
    }

    int rows() {
        return section.rows();
    }

    int at(int column, int row) {
        boolean off = column < 0 || column >= Section.CELLS || row < 0 || row >= rows();
        return off ? OFF : cells[row * Section.CELLS + column];
    }

    /** A point well within a region that shows: the middle of its largest block. */
    double[] within(int region) {
        Block block = largest.getOrDefault(region, new Block(0, 0, 0, 0));
        return section.drawn(block.across(), block.up());
    }

    Test test(Quantity where) {
        return new Test(
                where.formula().atPoints(axes),
                WORK_OF_A_TEST + where.formula().parts().size());
    }

    boolean holds(Test test, double across, double up) {
        charge(test.cost());
        return test.where().at(section.point(across, up)) > 0;
    }

    /** Counts work, and refuses a model that takes too much, since a part of its outline would mislead. */
    void charge(long operations) {
        work += operations;
        if (work > MOST_WORK) {
            throw new InvalidProblemException(
                    "/domain",
                    Fault.Code.TOO_LARGE,
                    "The materials and cutouts are too intricate to outline. Ask for a smaller window.");
        }
    }

    private void fill(Block block, int beneath, List<Candidate> candidates) {
        int region = beneath;
        List<Candidate> crossing = new ArrayList<>();
        for (Candidate candidate : candidates) {
            Interval holds = over(candidate.test(), block);
            if (holds.low() > 0) {
                region = candidate.region();
                crossing.clear();
            } else if (holds.high() > 0) {
                crossing.add(candidate);
            }
        }
        if (!crossing.isEmpty() && block.area() > 1) {
            for (Block half : block.halves(section.isLine())) {
                fill(half, region, crossing);
            }
            return;
        }
        for (Candidate candidate : crossing) {
            region = reaches(candidate.test(), block, SEARCH_DEPTH) ? candidate.region() : region;
        }
        for (int row = (int) block.bottom(); row < block.top(); row++) {
            int start = row * Section.CELLS;
            Arrays.fill(cells, start + (int) block.left(), start + (int) block.right(), region);
        }
        largest.merge(region, block, BinaryOperator.maxBy(FOR_A_NAME));
    }

    /** Bounds can be too wide, so only a point that is found counts. */
    private boolean reaches(Test test, Block block, int depth) {
        return holds(test, block.across(), block.up())
                || depth > 0
                        && over(test, block).high() > 0
                        && block.halves(section.isLine()).stream().anyMatch(half -> reaches(test, half, depth - 1));
    }

    private Interval over(Test test, Block block) {
        charge(test.cost());
        return test.where()
                .over(
                        section.point(block.left() + INSET, block.bottom() + INSET),
                        section.point(block.right() - INSET, block.top() - INSET));
    }
}
