package dev.pdeservice.pde.scheme.explicit;

import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;

/**
 * Temporal blocking: orders the work of several explicit steps so that they take one pass over memory.
 *
 * <p>The grid is a ring of slabs: rows in 2D, planes in 3D. A step needs only a slab's two
 * neighbours, so the next step can follow one slab behind, while they are still in cache. The ring is cut into bands,
 * in which each step covers one slab less at both ends; then the wedges left between the bands are filled.
 *
 * <pre>
 * step 2   w w b b b b w w w w b b b b w w
 * step 1   w b b b b b b w w b b b b b b w
 * step 0   b b b b b b b b b b b b b b b b
 * </pre>
 *
 * Large planes are cut into tiles, which lean in the same way and are marched one after another. Each node takes
 * each step once, and no sooner than its neighbours have taken the step before. So two fields, written in turn, are
 * enough, and the result is that of plain steps to the last bit.
 */
final class Wavefront {
    /** The nodes in a tile of a plane. The tiles that a front has in use then fit in a megabyte or two of cache. */
    private static final int TILE = 6000;

    /** The nodes of one field that a front may keep in use. With the other field, they take a few megabytes of cache. */
    private static final int FRONT = 250_000;

    private static final int DEEPEST = 16;
    private static final int DEEPEST_IN_3D = 8;
    private static final int BANDS_PER_THREAD = 4;

    private final Shape shape;
    private final Team team;
    private final RowStep work;
    private final int slabs;
    private final int slabRows;
    private final int tiles;
    private final int depth;
    private final int bands;
    private final Team.RangeTask overBands = this::marchBands;
    private final Team.RangeTask overWedges = this::marchWedges;
    private int levels;

    Wavefront(Shape shape, Team team, RowStep work) {
        this.shape = shape;
        this.team = team;
        this.work = work;
        boolean is3d = shape.dimensions() == 3;
        int threads = team.maxThreads();
        this.slabs = is3d ? shape.nz() : shape.ny();
        this.slabRows = shape.rows() / slabs;
        this.tiles = Math.max(1, slabRows / Math.max(2 * DEEPEST_IN_3D, TILE / shape.nx()));
        int fitting = is3d ? DEEPEST_IN_3D : Math.min(DEEPEST, Math.max(4, FRONT / shape.nx()));
        // Wedges must not touch, so a band is at least twice as wide as a pass is deep.
        this.depth = Math.max(1, Math.min(fitting, slabs / (2 * threads)));
        // Wedges fetch their rows from memory a second time, so there are more bands than threads only if they are
        // wide.
        int each = Math.max(1, Math.min(BANDS_PER_THREAD, slabs / (8 * depth * threads)));
        this.bands = threads == 1 ? 1 : Math.min(slabs, threads * each);
    }

    /** The most steps that one pass can take. */
    int depth() {
        return depth;
    }

    void pass(int steps) {
        levels = steps;
        team.forRanges(bands, shape.nodes() / bands * steps, overBands);
        if (steps > 1) {
            team.forRanges(bands, shape.nodes() / slabs * steps * steps, overWedges);
        }
    }

    private void marchBands(int member, int from, int to) {
        for (int band = from; band < to; band++) {
            march(member, cut(slabs, band, bands), cut(slabs, band + 1, bands), 1);
        }
    }

    private void marchWedges(int member, int from, int to) {
        for (int band = from; band < to; band++) {
            march(member, cut(slabs, band, bands), cut(slabs, band, bands), -1);
        }
    }

    private static int cut(int extent, int part, int parts) {
        return (int) ((long) extent * part / parts);
    }

    /** Level s covers the slabs from {@code first + slope · s} up to {@code end − slope · s}. */
    private void march(int member, int first, int end, int slope) {
        int lastFront = slope > 0 ? end : end + 2 * levels;
        for (int tile = 0; tile < tiles; tile++) {
            for (int front = first; front < lastFront; front++) {
                for (int level = 0; level < levels; level++) {
                    int slab = front - level;
                    if (slab >= first + slope * level && slab < end - slope * level) {
                        advanceTile(member, level, slab < 0 ? slab + slabs : slab, tile);
                    }
                }
                if (front % 8 == 7) {
                    team.checkpoint();
                }
            }
        }
    }

    /**
     * Tiles shift by one row a step. The first shrinks at both ends, and the last wraps round to take the rows it gave
     * up.
     */
    private void advanceTile(int member, int level, int slab, int tile) {
        int lean = tiles == 1 ? 0 : level;
        int from = tile == 0 ? lean : cut(slabRows, tile, tiles) - lean;
        int to = tile == tiles - 1 ? slabRows + lean : cut(slabRows, tile + 1, tiles) - lean;
        for (int j = from; j < to; j++) {
            work.advance(member, level, slab * slabRows + (j < slabRows ? j : j - slabRows));
        }
    }

    /** Takes step number {@code level} of the pass on one row. */
    @FunctionalInterface
    interface RowStep {
        void advance(int member, int level, int row);
    }
}
