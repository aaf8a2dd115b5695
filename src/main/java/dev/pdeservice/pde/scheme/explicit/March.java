package dev.pdeservice.pde.scheme.explicit;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.stencil.MarchRows;
import dev.pdeservice.pde.operator.linear.LinearBoundaryFace;
import dev.pdeservice.pde.operator.linear.LinearFlows;
import dev.pdeservice.pde.operator.linear.LinearForm;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Explicit steps of a linear operator, several in each pass over memory. Rows are then at different times, so whatever
 * belongs to a step is done for one row at a time: reading loads and Dirichlet values, recording probes, summing flows.
 */
final class March {
    /**
     * Ahead of a front, values shrink by a few powers of ten a step. Flushing this often catches them before they are
     * subnormal.
     */
    private static final int STEPS_BETWEEN_FLUSHES = 32;

    /** Node updates in a run: some tenths of a second, and enough steps to outweigh what is done between runs. */
    private static final long RUN_WORK = 1_000_000_000;

    private static final int SHORTEST_RUN = 24;
    private static final int[] NO_TAPS = {};

    private final LinearForm form;
    private final RowStencil[] rows;
    private final @Nullable LinearFlows flows;
    private final Wavefront wavefront;
    private final Scratch<double[]> spare;
    private final boolean heldValuesMove;
    private final int[][] tapsOfRow;
    private final Field other;
    private Field current;
    private List<Taps.Tap> indexed = List.of();
    private Taps taps = Taps.NONE;
    private Steps steps = Steps.one(0, 0);
    private double scale;
    private int taken;

    /**
     * @param other the second field; with momentum, it holds the step before
     * @param flows null if no ledger is kept
     */
    March(LinearForm form, RowStencil[] rows, Field other, @Nullable LinearFlows flows) {
        Shape shape = other.shape();
        this.form = form;
        this.rows = rows;
        this.flows = flows;
        this.other = other;
        this.current = other;
        this.wavefront = new Wavefront(shape, form.team(), this::advance);
        this.spare = Scratch.ofRows(form.team(), shape);
        this.heldValuesMove = form.operator().heldValuesChange();
        this.tapsOfRow = new int[shape.rows()][];
        Arrays.fill(tapsOfRow, NO_TAPS);
    }

    static int longestRun(long nodes) {
        return (int) Math.max(SHORTEST_RUN, RUN_WORK / nodes / SHORTEST_RUN * SHORTEST_RUN);
    }

    /** Leaves the last step in {@code u} and the one before it in the other field. */
    void run(Field u, Steps steps, double scale, Taps taps) {
        this.current = u;
        this.steps = steps;
        this.scale = scale;
        indexTaps(taps);
        int passes = (steps.count() - 1) / wavefront.depth() + 1;
        for (taken = 0; taken < steps.count(); passes--) {
            int levels = (steps.count() - taken) / passes;
            wavefront.pass(levels);
            taken += levels;
        }
        for (int row = 0; taken % 2 == 1 && row < rows.length; row++) {
            u.exchange(row, other.exchange(row, u.row(row)));
        }
    }

    private void indexTaps(Taps next) {
        taps = next;
        if (!indexed.equals(next.list())) {
            indexed = next.list();
            Arrays.fill(tapsOfRow, NO_TAPS);
            for (int tap = 0; tap < indexed.size(); tap++) {
                int row = indexed.get(tap).row();
                tapsOfRow[row] = Arrays.copyOf(tapsOfRow[row], tapsOfRow[row].length + 1);
                tapsOfRow[row][tapsOfRow[row].length - 1] = tap;
            }
        }
    }

    private void advance(int member, int level, int row) {
        int step = taken + level;
        Field u = step % 2 == 0 ? current : other;
        double[] out = (step % 2 == 0 ? other : current).row(row);
        update(member, row, u, steps.time(step), scale, out);
        // Two steps in succession are flushed, since a three-level scheme would restore a value from the step before.
        if ((steps.first() + step) % STEPS_BETWEEN_FLUSHES >= STEPS_BETWEEN_FLUSHES - 2) {
            MarchRows.CHOSEN.flush(out, 0, out.length);
        }
        if (heldValuesMove) {
            form.hold(member, row, steps.time(step + 1), out);
        }
        for (int tap : tapsOfRow[row]) {
            taps.record(step, tap, out[indexed.get(tap).column()]);
        }
    }

    /** One step of one row's free nodes, from a time. */
    void update(int member, int row, Field u, double time, double scale, double[] out) {
        RowStencil stencil = rows[row];
        double[] scratch = spare.of(member);
        stencil.apply(1, scale, u, out, scratch, 0, out.length);
        if (flows != null) {
            flows.add(0, row, u, scale);
        }
        if (form.sourceMoves()) {
            form.source(member, row, time, scratch);
            stencil.addLoad(scale, scratch, out);
            if (flows != null) {
                flows.addSource(row, scratch, scale);
            }
        }
        if (form.inletsMove()) {
            addBoundaryLoads(member, row, time, scale, out);
        }
    }

    private void addBoundaryLoads(int member, int row, double time, double scale, double[] out) {
        for (LinearBoundaryFace inlet : form.inlets(row)) {
            if (inlet.moves()) {
                double amount = scale * form.load(member, inlet, time);
                out[inlet.column()] += rows[row].rate(inlet.column()) * amount;
                inlet.addLoad(amount);
                inlet.addCarried(scale);
            }
        }
    }
}
