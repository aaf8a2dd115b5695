package dev.pdeservice.pde.linalg.direct;

import dev.pdeservice.pde.kernel.Spans;
import dev.pdeservice.pde.kernel.Team;

/** The rows of a band factorisation, kept in pages short enough to waste none of the heap. */
abstract sealed class Band permits BandCholesky, BandLu {
    private static final int PAGE_BITS = 11;
    private static final int SHORT_SPAN = 8;

    final int size;
    final int bandwidth;
    final Team team;
    private final int width;
    private final int shift;
    private final double[][] pages;

    Band(Numbering numbering, int width, Team team) {
        this.size = Math.toIntExact(numbering.equations());
        this.bandwidth = Math.toIntExact(numbering.bandwidth());
        this.team = team;
        this.width = width;
        this.shift = Math.max(0, PAGE_BITS - (Integer.SIZE - Integer.numberOfLeadingZeros(width)));
        this.pages = new double[((size - 1) >> shift) + 1][];
        for (int page = 0; page < pages.length; page++) {
            team.checkpoint();
            pages[page] = new double[Math.min(1 << shift, size - (page << shift)) * width];
        }
    }

    /** Replaces a right-hand side by its solution. */
    abstract void solve(double[] values);

    abstract boolean isIdle(int equation);

    final double[] page(int row) {
        return pages[row >> shift];
    }

    final int start(int row) {
        return (row & ((1 << shift) - 1)) * width;
    }

    /** Passes a checkpoint at every row of a wide band, and now and then in a narrow one. */
    final void checkpointAt(int row) {
        if (bandwidth > 64 || (row & 1023) == 0) {
            team.checkpoint();
        }
    }

    static void addScaled(double[] into, int intoAt, double factor, double[] source, int sourceAt, int length) {
        if (length >= SHORT_SPAN) {
            Spans.CHOSEN.addScaled(into, intoAt, factor, source, sourceAt, length);
            return;
        }
        // Masking the count tells the compiler that the loop is too short for its vector preamble.
        for (int i = 0; i < (length & (SHORT_SPAN - 1)); i++) {
            into[intoAt + i] += factor * source[sourceAt + i];
        }
    }
}
