package dev.pdeservice.pde.operator.geometry;

import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.mesh.Blend;
import dev.pdeservice.pde.mesh.Joints;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.mesh.Mixture;
import dev.pdeservice.pde.mesh.Partition;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The nodes or links of one site whose boxes hold an interface, with how to average over each. */
public final class Blends {
    public static final Blends NONE = new Blends(new int[0], new Blend[0]);

    private static final int NEIGHBOURS = 64;

    private final int[] nodes;
    private final Blend[] blends;

    private Blends(int[] nodes, Blend[] blends) {
        this.nodes = nodes;
        this.blends = blends;
    }

    public static Blends of(Mesh mesh, Partition partition, int site, Predicate<double[]> inBody, Team team) {
        int[] mixed = partition.mixed(mesh, site, team);
        Blend[] blends = new Blend[mixed.length];
        int rowLength = mesh.shape().nx();
        team.forRanges(mixed.length, CutCells.COST, (member, from, to) -> {
            int n = from;
            while (n < to) {
                // Neighbours in a row share one look at all the interfaces, of which there may be thousands.
                int end = n + 1;
                while (end < Math.min(to, n + NEIGHBOURS) && mixed[end] / rowLength == mixed[n] / rowLength) {
                    end++;
                }
                Partition near = partition.within(mesh.box(site, mixed[n]).spanning(mesh.box(site, mixed[end - 1])));
                for (; n < end; n++) {
                    team.checkpoint();
                    blends[n] = Mixture.of(mesh, near, mesh.box(site, mixed[n]), Math.max(site, 0), inBody)
                            .blend();
                }
            }
        });
        int[] kept = IntStream.range(0, mixed.length)
                .filter(n -> blends[n].size() > 1
                        || (blends[n].size() == 1
                                && partition.region(blends[n].point(0))
                                        != partition.region(mesh.position(site, mixed[n]))))
                .toArray();
        return new Blends(
                Arrays.stream(kept).map(n -> mixed[n]).toArray(),
                Arrays.stream(kept).mapToObj(n -> blends[n]).toArray(Blend[]::new));
    }

    /** Those of the nodes' volumes, without the regions that {@linkplain Joints#hosts other nodes take}. */
    public Blends onOwnSides(Mesh mesh, Joints joints, Team team) {
        if (joints.isEmpty()) {
            return this;
        }
        Blend[] own = new Blend[nodes.length];
        for (int entry = 0; entry < own.length; entry++) {
            team.checkpoint();
            int node = nodes[entry];
            int[] hosts = joints.hosts(mesh, node, blends[entry]);
            own[entry] = blends[entry].keeping(region -> hosts[region] == node);
        }
        return new Blends(nodes, own);
    }

    /** The first entry whose node is this one or a later one. */
    public int firstFrom(int node) {
        int found = Arrays.binarySearch(nodes, node);
        return found < 0 ? -found - 1 : found;
    }

    public int node(int entry) {
        return entry < nodes.length ? nodes[entry] : Integer.MAX_VALUE;
    }

    public Blend blend(int entry) {
        return blends[entry];
    }

    public int mostRegions() {
        return Arrays.stream(blends).mapToInt(Blend::size).max().orElse(0);
    }
}
