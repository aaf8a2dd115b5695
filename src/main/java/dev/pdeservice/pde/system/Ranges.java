package dev.pdeservice.pde.system;

import dev.pdeservice.pde.kernel.RunningExtent;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.operator.pass.PassBuilder;
import dev.pdeservice.pde.operator.pass.RowTask;
import java.util.Arrays;

/** The extents of some values over a whole pass, each taken while its row is in cache. */
final class Ranges {
    /** For each value, then for each member of the team. */
    private final RunningExtent[][] running;

    Ranges(int count, Team team) {
        this.running = new RunningExtent[count][team.maxThreads()];
        for (RunningExtent[] members : running) {
            Arrays.setAll(members, member -> new RunningExtent());
        }
    }

    /** The task that takes in the rows of one value, afresh in each run of the pass. */
    RowTask of(int index, PassBuilder pass) {
        RunningExtent[] members = running[index];
        pass.atStart(() -> {
            for (RunningExtent each : members) {
                each.clear();
            }
        });
        return (member, row, time, values, entries) -> include(index, member, entries);
    }

    void include(int index, int member, double[] row) {
        running[index][member].include(row);
    }

    /** From the last run; NaN if a value was not finite. */
    Extent get(int index) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (RunningExtent each : running[index]) {
            low = Math.min(low, each.low());
            high = Math.max(high, each.high());
        }
        return new Extent(low, high);
    }
}
