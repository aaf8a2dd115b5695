package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;

/** The difference between two sets of fields. */
public final class Change {
    private Change() {}

    /** The largest at any node of any unknown. */
    public static double largest(Fields before, Fields after, Team team) {
        double largest = 0;
        for (int index = 0; index < before.size(); index++) {
            int unknown = index;
            largest = Math.max(largest, Rows.largest(before.get(unknown).shape(), team, (member, row) -> {
                double[] old = before.row(unknown, row);
                double[] now = after.row(unknown, row);
                double most = 0;
                for (int i = 0; i < now.length; i++) {
                    most = Math.max(most, Math.abs(now[i] - old[i]));
                }
                return most;
            }));
        }
        return largest;
    }
}
