package dev.pdeservice.pde.linalg.fft;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.stencil.SweepRows;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Solves the open, monotone lines of a {@link Separable} stencil side by side, a panel of primary modes at a time.
 * Making the pivots anew in cache is faster than fetching them from memory, and takes no set-up.
 */
final class ModeLines {
    private static final int WIDEST_PANEL = 256;

    /** Modes in a panel. */
    final int width;

    private final Separable form;
    private final Team team;
    private final Scratch<Factors> scratch;

    ModeLines(Separable form, int modes, Team team) {
        this.form = form;
        this.team = team;
        this.width = Math.min(WIDEST_PANEL, modes);
        this.scratch = new Scratch<>(team, () -> new Factors(new double[width], new double[form.excess.length][width]));
    }

    /** Cuts eigenvalues into panels. */
    double[][] panels(double[] eigenvalues) {
        double[][] panels = new double[(eigenvalues.length + width - 1) / width][];
        Arrays.setAll(
                panels,
                panel -> Arrays.copyOfRange(
                        eigenvalues, panel * width, Math.min((panel + 1) * width, eigenvalues.length)));
        return panels;
    }

    /**
     * Solves in place the lines that run through consecutive rows from {@code firstRow}, at the places from {@code at}.
     *
     * @return whether the result is finite
     */
    boolean solve(int member, double[] eigenvalues, double secondaryEigenvalue, Field rows, int firstRow, int at) {
        return solve(member, eigenvalues, secondaryEigenvalue, rows, firstRow, at, node -> {}, node -> {});
    }

    /** The same, with each node's right-hand sides written, and its solutions read, while its row is in cache. */
    boolean solve(
            int member,
            double[] eigenvalues,
            double secondaryEigenvalue,
            Field rows,
            int firstRow,
            int at,
            IntConsumer write,
            IntConsumer read) {
        int last = form.excess.length - 1;
        int count = eigenvalues.length;
        double[] carried = scratch.of(member).carried;
        double[][] ratios = scratch.of(member).ratios;
        Arrays.fill(carried, 0);
        for (int j = 0; j <= last; j++) {
            team.checkpointAt(j);
            write.accept(j);
            if (j == last && eigenvalues[0] + secondaryEigenvalue == 0 && form.isSymmetric() && form.floats()) {
                // With no excess anywhere, the constant mode's line is singular. This fixes its level, by a link from
                // its last node to zero.
                carried[0] = 1;
            }
            double[] before = rows.row(firstRow + Math.max(0, j - 1));
            SweepRows.CHOSEN.eliminateModes(
                    form.excess[j] + secondaryEigenvalue * form.secondaryLinks[j],
                    form.primaryLinks[j],
                    form.forward[j],
                    j == 0 ? 0 : form.backward[j - 1],
                    eigenvalues,
                    carried,
                    before,
                    ratios[j],
                    rows.row(firstRow + j),
                    at,
                    0,
                    count);
        }
        read.accept(last);
        for (int j = last - 1; j >= 0; j--) {
            team.checkpointAt(j);
            SweepRows.CHOSEN.substitute(ratios[j], rows.row(firstRow + j + 1), rows.row(firstRow + j), at, 0, count);
            read.accept(j);
        }
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += rows.row(firstRow)[at + i];
        }
        return Double.isFinite(sum);
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Factors(double[] carried, double[][] ratios) {}
}
