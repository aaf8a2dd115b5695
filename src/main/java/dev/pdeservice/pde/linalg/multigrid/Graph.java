package dev.pdeservice.pde.linalg.multigrid;

import dev.pdeservice.pde.kernel.Team;
import java.util.Arrays;

/** A stored network: the links of node i are those from {@code starts[i]} up to {@code starts[i + 1]}. */
@SuppressWarnings("ArrayRecordComponent")
record Graph(int unknowns, int[] starts, int[] neighbours, double[][] weights, double[] blocks) implements Network {

    /**
     * Merges each group of nodes into one, which is Pᵀ A P for a P that is constant on each group. In difference form
     * that is only adding up: links inside a group vanish, and a link to a node in no group becomes excess.
     */
    static Graph merge(Network fine, Grouping grouping, Team team) {
        int size = grouping.count();
        int m = fine.unknowns();
        int[] groups = grouping.groups();
        int[] first = new int[size];
        int[] following = new int[groups.length];
        Arrays.fill(first, -1);
        for (int i = groups.length - 1; i >= 0; i--) {
            if (groups[i] >= 0) {
                following[i] = first[groups[i]];
                first[groups[i]] = i;
            }
        }
        int[] starts = countLinks(fine, groups, first, following, team);
        int[] neighbours = new int[starts[size]];
        double[][] weights = new double[fine.channels()][];
        for (int channel = 0; channel < weights.length; channel++) {
            team.checkpoint();
            weights[channel] = new double[neighbours.length];
        }
        double[] blocks = new double[Math.multiplyExact(size, m * m)];

        Node node = new Node(fine);
        int[] places = new int[size];
        Arrays.fill(places, -1);
        for (int group = 0, end = 0; group < size; group++) {
            team.checkpointAt(group);
            for (int i = first[group]; i >= 0; i = following[i]) {
                fine.read(i, node);
                for (int entry = 0; entry < m * m; entry++) {
                    blocks[group * m * m + entry] += node.block[entry];
                }
                for (int link = 0; link < node.count; link++) {
                    int other = groups[node.neighbours[link]];
                    if (other < 0) {
                        for (int unknown = 0; unknown < m; unknown++) {
                            blocks[(group * m + unknown) * m + unknown] +=
                                    node.weights[link * weights.length + unknown];
                        }
                    } else if (other != group) {
                        if (places[other] < starts[group]) {
                            places[other] = end;
                            neighbours[end++] = other;
                        }
                        for (int channel = 0; channel < weights.length; channel++) {
                            weights[channel][places[other]] += node.weights[link * weights.length + channel];
                        }
                    }
                }
            }
        }
        Graph coarse = new Graph(m, starts, neighbours, weights, blocks);
        if (m == 1) {
            PairResistance.add(fine, groups, first, following, coarse, team);
        }
        return coarse;
    }

    private static int[] countLinks(Network fine, int[] groups, int[] first, int[] following, Team team) {
        Node node = new Node(fine);
        int[] starts = new int[first.length + 1];
        int[] seenFrom = new int[first.length];
        Arrays.fill(seenFrom, -1);
        for (int group = 0, count = 0; group < first.length; group++) {
            team.checkpointAt(group);
            seenFrom[group] = group;
            for (int i = first[group]; i >= 0; i = following[i]) {
                fine.read(i, node);
                for (int link = 0; link < node.count; link++) {
                    int other = groups[node.neighbours[link]];
                    if (other >= 0 && seenFrom[other] != group) {
                        seenFrom[other] = group;
                        count++;
                    }
                }
            }
            starts[group + 1] = count;
        }
        return starts;
    }

    @Override
    public int size() {
        return starts.length - 1;
    }

    @Override
    public int channels() {
        return weights.length;
    }

    @Override
    public void read(int index, Node into) {
        for (int entry = 0; entry < into.block.length; entry++) {
            into.block[entry] = blocks[index * into.block.length + entry];
        }
        into.count = 0;
        for (int link = starts[index]; link < starts[index + 1]; link++) {
            int at = into.add(neighbours[link]);
            for (int channel = 0; channel < weights.length; channel++) {
                into.weights[at + channel] = weights[channel][link];
            }
        }
    }
}
