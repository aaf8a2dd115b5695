package dev.pdeservice.pde.operator.pass;

import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.mesh.Mesh;
import java.util.ArrayList;
import java.util.List;

/** The scratch rows of one solve. Its passes run one after another, so they all use the same. */
public final class RowPool {
    final Mesh mesh;
    final Team team;
    private final List<Scratch<double[]>> rows = new ArrayList<>();

    public RowPool(Mesh mesh, Team team) {
        this.mesh = mesh;
        this.team = team;
    }

    Scratch<double[]> get(int index) {
        while (rows.size() <= index) {
            rows.add(Scratch.ofRows(team, mesh.shape()));
        }
        return rows.get(index);
    }
}
