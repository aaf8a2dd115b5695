package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;

/** The difference between two sets of fields. */
public final class Change {
    private Change() {}

    /** The largest at any node of any unknown. */
    public static double largest(Fields before, Fields after, Team team) {
        double largest = 0;
        for (int unknown = 0; unknown < before.size(); unknown++) {
            largest = Math.max(largest, largest(before.get(unknown), after.get(unknown), team));
        }
        return largest;
    }

    public static double largest(Field before, Field after, Team team) {
        return Rows.largest(before.shape(), team, (member, row) -> {
            double[] old = before.row(row);
            double[] now = after.row(row);
            double most = 0;
            for (int i = 0; i < now.length; i++) {
                most = Math.max(most, Math.abs(now[i] - old[i]));
            }
            return most;
        });
    }
}
