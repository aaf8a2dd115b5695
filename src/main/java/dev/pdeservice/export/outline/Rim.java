package dev.pdeservice.export.outline;

import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A closed walk along the edges of a raster's cells, with one group of regions on its left.
 *
 * @param group what lies within
 */
record Rim(int group, List<Edge> edges) {
    /** East, north, west and south. */
    private static final int[] ACROSS = {1, 0, -1, 0};

    private static final int[] UP = {0, 1, 0, -1};

    /** In cells. A staircase tells the line that it follows no better than this. */
    private static final double TOLERANCE = 0.5;

    /** Simplifying is quadratic at worst, so a long line is taken in pieces of so many points. */
    private static final int PIECE = 2048;

    /** An edge counts as so many operations, which bounds the edges of an outline to 250,000. */
    private static final int WORK_OF_AN_EDGE = 200;

    /** One side of a cell, walked anticlockwise: heading 0 is its bottom, going east. */
    record Edge(int column, int row, int heading) {
        int outerColumn() {
            return column + UP[heading];
        }

        int outerRow() {
            return row - ACROSS[heading];
        }

        double[] middle() {
            return new double[] {(column + outerColumn() + 1) / 2.0, (row + outerRow() + 1) / 2.0};
        }

        private double[] start() {
            double[] middle = middle();
            return new double[] {middle[0] - ACROSS[heading] / 2.0, middle[1] - UP[heading] / 2.0};
        }
    }

    /** @param groupOf a region's group; negative for one whose rims are not wanted */
    static List<Rim> allOf(RegionRaster raster, IntUnaryOperator groupOf) {
        List<Rim> rims = new ArrayList<>();
        BitSet walked = new BitSet();
        for (int row = 0; row < raster.rows(); row++) {
            for (int column = 0; column < Section.CELLS; column++) {
                int region = raster.at(column, row);
                int below = raster.at(column, row - 1);
                if (region != below && !walked.get(row * Section.CELLS + column)) {
                    int group = groupOf.applyAsInt(region);
                    if (group >= 0 && group != groupOf.applyAsInt(below)) {
                        rims.add(walk(raster, groupOf, new Edge(column, row, 0), walked));
                    }
                }
            }
        }
        return rims;
    }

    private static Rim walk(RegionRaster raster, IntUnaryOperator groupOf, Edge first, BitSet walked) {
        int group = groupOf.applyAsInt(raster.at(first.column(), first.row()));
        List<Edge> edges = new ArrayList<>();
        Edge edge = first;
        do {
            raster.charge(WORK_OF_AN_EDGE);
            edges.add(edge);
            int heading = edge.heading();
            if (heading == 0) {
                walked.set(edge.row() * Section.CELLS + edge.column());
            }
            Edge ahead = new Edge(edge.column() + ACROSS[heading], edge.row() + UP[heading], heading);
            if (groupOf.applyAsInt(raster.at(ahead.column(), ahead.row())) != group) {
                edge = new Edge(edge.column(), edge.row(), (heading + 1) % 4);
            } else if (groupOf.applyAsInt(raster.at(ahead.outerColumn(), ahead.outerRow())) != group) {
                edge = ahead;
            } else {
                edge = new Edge(ahead.outerColumn(), ahead.outerRow(), (heading + 3) % 4);
            }
        } while (!edge.equals(first));
        return new Rim(group, edges);
    }

    /**
     * A line of few points along the edges from one index up to another. It joins the middles of their straight runs, which
     * smooths a staircase, and keeps the true corners.
     */
    List<double[]> line(int from, int to) {
        List<double[]> points = new ArrayList<>(List.of(edge(from).start()));
        double[] turn = edge(from).start();
        for (int index = from + 1; index <= to; index++) {
            if (index == to || heading(index - 1) != heading(index)) {
                double[] next = edge(index).start();
                points.add(new double[] {(turn[0] + next[0]) / 2, (turn[1] + next[1]) / 2});
                if (index == to || isCorner(index)) {
                    points.add(next);
                }
                turn = next;
            }
        }
        List<double[]> kept = new ArrayList<>(List.of(points.get(0)));
        for (int start = 0; start < points.size() - 1; start += PIECE) {
            simplify(points, start, Math.min(start + PIECE, points.size() - 1), kept);
        }
        return kept;
    }

    /** A turn is a corner unless a run of one edge beside it leads on in the old direction, as a stair does. */
    private boolean isCorner(int index) {
        return heading(index + 1) != heading(index - 1) && heading(index - 2) != heading(index);
    }

    /** Douglas and Peucker's method. It adds the points after the first that the line cannot do without. */
    private static void simplify(List<double[]> points, int first, int last, List<double[]> kept) {
        double[] a = points.get(first);
        double[] b = points.get(last);
        int farthest = first;
        double most = TOLERANCE * TOLERANCE;
        for (int index = first + 1; index < last; index++) {
            double[] point = points.get(index);
            double distance = Line2D.ptSegDistSq(a[0], a[1], b[0], b[1], point[0], point[1]);
            if (distance > most) {
                most = distance;
                farthest = index;
            }
        }
        if (farthest == first) {
            kept.add(b);
        } else {
            simplify(points, first, farthest, kept);
            simplify(points, farthest, last, kept);
        }
    }

    private Edge edge(int index) {
        return edges.get(Math.floorMod(index, edges.size()));
    }

    private int heading(int index) {
        return edge(index).heading();
    }
}
