package dev.pdeservice.pde.linalg.multigrid;

import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;

/**
 * Runs several stages over a grid in one pass over memory, each a slab (a row in 2D, a plane in 3D) behind the one
 * before. A stage finds the neighbouring rows done with the stage before it, and not yet touched by the one after.
 *
 * <p>The slabs are cut into bands. First each band does the trapezoid that needs nothing from the others; then each seam
 * between two bands is filled in. The cuts depend on the shape alone, so the result is the same on any number of
 * threads, and with five stages or more, rows that run the last at the same time are at least ten slabs apart.
 */
final class SweepPipeline {
    private static final int APART = 10;
    private static final int MOST_BANDS = 16;

    private final Team team;
    private final int slabs;
    private final int rowsPerSlab;
    private final int bands;
    private final int stages;
    private final long bandCost;
    private final Stage stage;
    private final Team.RangeTask trapezoids = this::trapezoids;
    private final Team.RangeTask seams = this::seams;

    SweepPipeline(Shape shape, int stages, Stage stage, Team team) {
        this.team = team;
        this.stages = stages;
        this.stage = stage;
        this.slabs = shape.nz() > 1 ? shape.nz() : shape.ny();
        this.rowsPerSlab = shape.rows() / slabs;
        this.bands = Math.max(1, Math.min(MOST_BANDS, slabs / (2 * stages + APART)) & ~1);
        this.bandCost = stages * shape.nodes() / bands;
    }

    void run() {
        if (slabs < 2 * stages) {
            for (int index = 0; index < stages; index++) {
                for (int slab = 0; slab < slabs; slab++) {
                    runSlab(0, index, slab);
                }
            }
        } else {
            team.forRanges(bands, bandCost, trapezoids);
            team.forRanges(bands, bandCost * stages * bands / slabs, seams);
        }
    }

    private void trapezoids(int member, int fromBand, int toBand) {
        for (int band = fromBand; band < toBand; band++) {
            int from = start(band);
            for (int front = from + 1; front < start(band + 1) - 1; front++) {
                for (int index = 0; index < stages && front - index > from + index; index++) {
                    runSlab(member, index, front - index);
                }
            }
        }
    }

    private void seams(int member, int fromBand, int toBand) {
        for (int band = fromBand; band < toBand; band++) {
            for (int index = 0; index < stages; index++) {
                for (int slab = start(band) - index - 1; slab <= start(band) + index; slab++) {
                    runSlab(member, index, slab < 0 ? slab + slabs : slab);
                }
            }
        }
    }

    private int start(int band) {
        return (int) ((long) slabs * band / bands);
    }

    private void runSlab(int member, int index, int slab) {
        team.checkpoint();
        for (int row = slab * rowsPerSlab; row < (slab + 1) * rowsPerSlab; row++) {
            stage.run(member, index, row);
        }
    }

    /** Does one stage on one row. */
    @FunctionalInterface
    interface Stage {
        void run(int member, int stage, int row);
    }
}
