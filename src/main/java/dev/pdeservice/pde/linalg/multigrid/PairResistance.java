package dev.pdeservice.pde.linalg.multigrid;

import dev.pdeservice.pde.kernel.Team;

/**
 * Corrects the Galerkin coarse matrix of pairwise aggregation, seen as a network of resistors. Merging two nodes short-
 * circuits the link w between them, so the coarse network conducts up to twice too well along the pair, and its
 * corrections are up to half too small. Each link or excess that belongs to only one of the two nodes is therefore put
 * in series with an arm: the resistance 1 / (2 w) from that node to the pair's middle. What both nodes have alike needs
 * none. On a uniform grid, whole arms give the stencil of the coarser grid.
 */
final class PairResistance {
    /**
     * Less than the whole arm is added, since among irregular aggregates some links run across the pair, not along it.
     */
    private static final double SHARE = 0.85;

    private final Graph coarse;
    private final double[] strengths;

    /** By coarse link: its arm at the near end. */
    private final double[] arms;

    private PairResistance(Graph coarse) {
        this.coarse = coarse;
        this.strengths = coarse.weights()[coarse.channels() - 1];
        this.arms = new double[strengths.length];
    }

    /** Weakens the links and excesses of a network of one unknown that has just been merged. */
    static void add(Network fine, int[] groups, int[] first, int[] following, Graph coarse, Team team) {
        PairResistance arms = new PairResistance(coarse);
        Network.Node node = new Network.Node(fine);
        for (int group = 0; group < coarse.size(); group++) {
            team.checkpointAt(group);
            int second = following[first[group]];
            if (second >= 0 && following[second] < 0) {
                fine.read(first[group], node);
                arms.measure(group, node, groups);
            }
        }
        for (int group = 0; group < coarse.size(); group++) {
            team.checkpointAt(group);
            arms.weaken(group);
        }
    }

    /** @param node the first of the group's two members */
    private void measure(int group, Network.Node node, int[] groups) {
        double inner = 0;
        double excess = node.excess();
        for (int link = 0; link < node.count; link++) {
            int other = groups[node.neighbours[link]];
            if (other == group) {
                inner += node.strength(link);
            } else if (other < 0) {
                excess += node.weights[link * node.channels];
            } else {
                arms[find(group, other)] += node.strength(link);
            }
        }
        double arm = SHARE / (2 * inner);
        for (int link = coarse.starts()[group]; link < coarse.starts()[group + 1]; link++) {
            arms[link] = arm * lopsidedness(arms[link], strengths[link]);
        }
        double total = coarse.blocks()[group];
        if (total > 0) {
            coarse.blocks()[group] = total / (1 + Math.min(1, total * arm * lopsidedness(excess, total)));
        }
    }

    /** 1 if all or none of a total is on the first node, 0 if half is. */
    private static double lopsidedness(double part, double total) {
        double imbalance = 2 * part / total - 1;
        return imbalance * imbalance;
    }

    /** Takes the same from both directions of a link, which leaves its flow as it is. */
    private void weaken(int group) {
        double[] weights = coarse.weights()[0];
        for (int link = coarse.starts()[group]; link < coarse.starts()[group + 1]; link++) {
            if (coarse.neighbours()[link] > group) {
                int back = find(coarse.neighbours()[link], group);
                double strength = strengths[link];
                double weakened = strength / (1 + Math.min(1, strength * (arms[link] + arms[back])));
                double loss = Math.min(strength - weakened, Math.min(weights[link], weights[back]));
                weights[link] -= loss;
                weights[back] -= loss;
                strengths[link] = strength - loss;
                strengths[back] = strength - loss;
            }
        }
    }

    private int find(int group, int neighbour) {
        int link = coarse.starts()[group];
        while (coarse.neighbours()[link] != neighbour) {
            link++;
        }
        return link;
    }
}
