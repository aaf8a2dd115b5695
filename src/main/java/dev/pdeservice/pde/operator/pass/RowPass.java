package dev.pdeservice.pde.operator.pass;

import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Team;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A pass over all the rows, built from its description when first run. It allocates nothing.
 *
 * <p>Formulas are fused into it on the hope that they have a value everywhere. If one has none somewhere, the pass is
 * run again in its careful form, where each formula is read by itself, and is mended or reported with its place. So a
 * pass must not write what it reads.
 */
public final class RowPass {
    private final RowPool pool;
    private final int weight;
    private final Consumer<PassBuilder> description;
    private final Team.RangeTask task = this::runRange;
    private Phase @Nullable [] hopeful;
    private Phase @Nullable [] careful;
    private Phase[] running = {};
    private boolean staysCareful;
    private double time;
    private Fields values = new Fields(List.of());

    /** @param weight about how many node updates its work at one node is worth */
    public RowPass(RowPool pool, int weight, Consumer<PassBuilder> description) {
        this.pool = pool;
        this.weight = weight;
        this.description = description;
    }

    public void run(double at, Fields unknowns) {
        time = at;
        values = unknowns;
        if (!staysCareful) {
            hopeful = hopeful == null ? build(false) : hopeful;
            if (run(hopeful)) {
                return;
            }
        }
        careful = careful == null ? build(true) : careful;
        run(careful);
        // The gap was harmless, as outside the body, and so will be there next time too.
        staysCareful = true;
    }

    private Phase[] build(boolean withCare) {
        PassBuilder builder = new PassBuilder(this, pool, withCare);
        description.accept(builder);
        return builder.phases();
    }

    /** Returns whether all its sums are finite. */
    private boolean run(Phase[] phases) {
        running = phases;
        for (Phase phase : phases) {
            phase.start();
        }
        pool.forBands(weight, task);
        boolean finite = true;
        for (Phase phase : phases) {
            finite &= phase.finish();
        }
        return finite;
    }

    private void runRange(int member, int from, int to) {
        Phase[] phases = running;
        for (Phase phase : phases) {
            phase.enter(member);
        }
        for (int band = from; band < to; band++) {
            for (Phase phase : phases) {
                phase.run(member, band, time, values);
            }
        }
    }

    double time() {
        return time;
    }

    Fields values() {
        return values;
    }
}
