package dev.pdeservice.pde.operator.geometry;

import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.mesh.Box;
import dev.pdeservice.pde.mesh.Layers;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.Partition;
import java.util.BitSet;

/** Where the conductivity jumps across an axis, and with it the derivative of u along that axis. */
public final class Kinks {
    private final BitSet links = new BitSet();
    private final BitSet nodes = new BitSet();

    public Kinks(Mesh mesh, Partition materials, int axis, Team team) {
        for (int link : materials.mixed(mesh, axis, team)) {
            Box tube = mesh.box(axis, link);
            double[] line = mesh.position(link);
            double hair = 2 * tube.hair(axis);
            links.set(link, Layers.along(materials, line, axis, tube.low()[axis], tube.high()[axis]) != null);
            nodes.set(
                    link,
                    materials.region(CutCell.moved(line, axis, line[axis] - hair))
                            != materials.region(CutCell.moved(line, axis, line[axis] + hair)));
        }
    }

    /** Whether there is one between a link's ends. */
    public boolean inLink(int link) {
        return link >= 0 && links.get(link);
    }

    public boolean atNode(int node) {
        return nodes.get(node);
    }
}
