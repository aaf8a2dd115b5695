package dev.pdeservice.export.plot;

import dev.pdeservice.export.Selection;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.Interval;
import dev.pdeservice.pde.formula.PointFormula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The cells of a raster in which one material meets another. Blocks of cells are halved until interval arithmetic finds
 * them within one material, so the work follows the length of the edges, and a foil thinner than a cell still shows.
 */
final class MaterialEdges {
    /** Operations of formulas. Past them no edges are drawn at all, since a part of them would mislead. */
    private static final long MOST_WORK = 50_000_000;

    /** A region that ends at the body's own side has no edge within it. */
    private static final double INSET = 1e-9;

    private final int[] axes;
    private final int[] counts;
    private final Span[] spans;
    private final double[] point;
    private final BitSet edges = new BitSet();
    private long work;

    private record Region(PointFormula where, int cost) {}

    private MaterialEdges(Selection selection, int[] axes, int[] counts) {
        this.axes = axes;
        this.counts = counts;
        spans = Arrays.stream(axes)
                .mapToObj(axis -> Span.along(selection, axis))
                .toArray(Span[]::new);
        point = new double[selection.grid().dimensions()];
        Arrays.setAll(point, axis -> selection.position(axis, 0));
    }

    /** Over one axis or two, with so many cells along each. The first axis is the fastest. */
    static BitSet of(Selection selection, int[] axes, int[] counts) {
        List<Region> regions =
                selection
                        .solution()
                        .problem()
                        .unknowns()
                        .get(selection.unknowns().get(0))
                        .materials()
                        .stream()
                        .map(material -> material.where().formula())
                        .map((Formula where) -> new Region(
                                where.atPoints(selection.grid().axisNames()),
                                where.parts().size()))
                        .toList();
        MaterialEdges search = new MaterialEdges(selection, axes, counts);
        search.mark(regions, new int[axes.length], counts.clone());
        return search.work > MOST_WORK ? new BitSet() : search.edges;
    }

    private void mark(List<Region> regions, int[] from, int[] to) {
        List<Region> crossing = crossing(regions, from, to);
        if (crossing.isEmpty() || work > MOST_WORK) {
            return;
        }
        int longest = axes.length > 1 && to[1] - from[1] > to[0] - from[0] ? 1 : 0;
        if (to[longest] - from[longest] == 1) {
            edges.set(from[0] + (axes.length > 1 ? from[1] * counts[0] : 0));
            return;
        }
        int[] lowerTo = to.clone();
        int[] upperFrom = from.clone();
        lowerTo[longest] = (from[longest] + to[longest]) / 2;
        upperFrom[longest] = lowerTo[longest];
        mark(crossing, from, lowerTo);
        mark(crossing, upperFrom, to);
    }

    /** Those whose edge may show in a block. One that fills it hides all before it. */
    private List<Region> crossing(List<Region> regions, int[] from, int[] to) {
        double[] low = point.clone();
        double[] high = point.clone();
        for (int index = 0; index < axes.length; index++) {
            low[axes[index]] = spans[index].at((double) from[index] / counts[index] + INSET);
            high[axes[index]] = spans[index].at(Math.min(1 - INSET, (double) to[index] / counts[index] + INSET));
        }
        List<Region> crossing = new ArrayList<>();
        for (Region region : regions) {
            work += region.cost();
            Interval holds = region.where().over(low, high);
            if (holds.low() > 0) {
                crossing.clear();
            } else if (holds.high() > 0) {
                crossing.add(region);
            }
        }
        return crossing;
    }
}
