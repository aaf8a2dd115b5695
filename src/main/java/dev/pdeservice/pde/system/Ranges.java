package dev.pdeservice.pde.system;

import dev.pdeservice.pde.kernel.RunningExtent;
import dev.pdeservice.pde.kernel.Team;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The extents of some values over a whole pass, each taken while its row is in cache. */
public final class Ranges {
    /** For each value, then for each member of the team. */
    private final List<List<RunningExtent>> running;

    public Ranges(int count, Team team) {
        this.running = new ArrayList<>(count);
        for (int index = 0; index < count; index++) {
            RunningExtent[] members = new RunningExtent[team.maxThreads()];
            Arrays.setAll(members, member -> new RunningExtent());
            running.add(Arrays.asList(members));
        }
    }

    /** The members' extents of one value, for a pass to fill afresh in each run. */
    public List<RunningExtent> of(int index) {
        return running.get(index);
    }

    void include(int index, int member, double[] row) {
        running.get(index).get(member).include(row);
    }

    /** From the last run; NaN if a value was not finite. */
    public Extent get(int index) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (RunningExtent each : running.get(index)) {
            low = Math.min(low, each.low());
            high = Math.max(high, each.high());
        }
        return new Extent(low, high);
    }
}
