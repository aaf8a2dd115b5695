package dev.pdeservice.pde.linalg.multigrid;

import dev.pdeservice.pde.kernel.Team;
import java.util.Arrays;

/**
 * Nodes gathered into aggregates by repeated pairing, after Napov and Notay. Two nodes with diagonals d and excesses e,
 * joined by a link w, have the quality
 *
 * <pre>μ = (d₁ ∥ d₂) / (w + e₁ ∥ e₂),  where a ∥ b = a b / (a + b)</pre>
 *
 * and the largest μ of any aggregate bounds the condition number of the two-level method. Pairing only where μ is small
 * follows strong links, and never joins two good conductors through a poor one.
 *
 * @param groups each node's group, or −1 if it needs none
 */
@SuppressWarnings("ArrayRecordComponent")
record Grouping(int[] groups, int count) {
    private static final int NONE = -1;
    private static final int FREE = -2;

    /** The bound on μ. Square aggregates on uniform 2D and 3D grids meet it. */
    private static final double BOUND = 3.4;

    /** The bound is loosened, up to this, until a round has paired most nodes. That bounds memory and work. */
    private static final double LOOSEST = 8;

    private static final double ROUND_SHRINKAGE = 1.4;

    /** A node whose excess is this share of its diagonal is left to the smoother. */
    private static final double DOMINANT = 0.35;

    /** A later neighbour must be this much better, so that uniform coefficients give regular aggregates. */
    private static final double CLEARLY_BETTER = 0.8;

    /** A third round of pairing is made if two have not shrunk the network this much. */
    private static final double SHRINKAGE = 3;

    /** Until the network has shrunk this much the bound on μ is doubled, or coarsening could stall. */
    private static final double LEAST_SHRINKAGE = 1.5;

    static Grouping singles(int size) {
        int[] groups = new int[size];
        Arrays.setAll(groups, node -> node);
        return new Grouping(groups, size);
    }

    /** A grouping, and the network of its groups. */
    record Coarsening(Grouping grouping, Graph coarse) {}

    /** @param compact whether groups must stay within eight nodes */
    static Coarsening coarsen(Network fine, boolean compact, Team team) {
        Pairing pairing = new Pairing(fine, team);
        int linked = pairing.dropDominant();
        Grouping grouping = pairing.pair(BOUND, !compact);
        Graph coarse = Graph.merge(fine, grouping, team);
        double bound = BOUND;
        for (int round = 2; round <= 3 || (!compact && LEAST_SHRINKAGE * grouping.count > linked); round++) {
            if (coarse.neighbours().length == 0 || (round == 3 && SHRINKAGE * grouping.count <= linked)) {
                break;
            }
            bound *= round > 3 ? 2 : 1;
            pairing = pairing.merged(coarse);
            Grouping next = pairing.pair(bound, !compact);
            coarse = Graph.merge(coarse, next, team);
            grouping = grouping.then(next);
        }
        return new Coarsening(grouping, coarse);
    }

    private Grouping then(Grouping next) {
        int[] composed = new int[groups.length];
        Arrays.setAll(composed, node -> groups[node] < 0 ? NONE : next.groups[groups[node]]);
        return new Grouping(composed, next.count);
    }

    /** One round. In later rounds a node's diagonal is the sum of its members', since those are what is smoothed. */
    private static final class Pairing {
        private final Network network;
        private final Team team;
        private final double[] diagonals;
        private final double[] excesses;
        private final int[] groups;

        Pairing(Network network, Team team) {
            this.network = network;
            this.team = team;
            this.diagonals = new double[network.size()];
            this.excesses = new double[network.size()];
            this.groups = new int[network.size()];
            Arrays.fill(groups, FREE);
        }

        /** Measures the nodes, and returns how many need a group. */
        int dropDominant() {
            Network.Node node = new Network.Node(network);
            int left = 0;
            for (int i = 0; i < groups.length; i++) {
                team.checkpointAt(i);
                network.read(i, node);
                excesses[i] = node.excess();
                diagonals[i] = excesses[i];
                for (int link = 0; link < node.count; link++) {
                    diagonals[i] += node.strength(link);
                }
                if (excesses[i] < DOMINANT * diagonals[i]) {
                    left++;
                } else {
                    groups[i] = NONE;
                }
            }
            return left;
        }

        Pairing merged(Graph coarse) {
            Pairing next = new Pairing(coarse, team);
            for (int i = 0; i < groups.length; i++) {
                if (groups[i] >= 0) {
                    next.diagonals[groups[i]] += diagonals[i];
                    next.excesses[groups[i]] += excesses[i];
                }
            }
            return next;
        }

        /** @param adopt whether a node with no free partner may join a pair, as the leaves of a star must */
        Grouping pair(double bound, boolean adopt) {
            long free = Arrays.stream(groups).filter(group -> group == FREE).count();
            Grouping grouping = pairWithin(bound, adopt);
            for (double looser = 1.3 * bound;
                    looser < LOOSEST && ROUND_SHRINKAGE * grouping.count > free;
                    looser *= 1.3) {
                Arrays.setAll(groups, node -> groups[node] == NONE ? NONE : FREE);
                grouping = pairWithin(looser, adopt);
            }
            return grouping;
        }

        private Grouping pairWithin(double bound, boolean adopt) {
            Network.Node node = new Network.Node(network);
            int count = 0;
            for (int i = 0; i < groups.length; i++) {
                team.checkpointAt(i);
                if (groups[i] != FREE) {
                    continue;
                }
                network.read(i, node);
                int partner = partner(i, node, bound);
                int host = partner < 0 && adopt ? host(i, node, bound) : NONE;
                groups[i] = host >= 0 ? groups[host] : count++;
                if (partner >= 0) {
                    groups[partner] = groups[i];
                }
            }
            return new Grouping(groups, count);
        }

        private int partner(int i, Network.Node node, double bound) {
            int best = NONE;
            double toBeat = bound;
            for (int link = 0; link < node.count; link++) {
                int j = node.neighbours[link];
                if (groups[j] == FREE) {
                    double quality = parallel(diagonals[i], diagonals[j])
                            / (node.strength(link) + parallel(excesses[i], excesses[j]));
                    if (quality <= toBeat) {
                        best = j;
                        toBeat = CLEARLY_BETTER * quality;
                    }
                }
            }
            return best;
        }

        /** A neighbour whose link makes up much of this node's diagonal, so that any group of it will do. */
        private int host(int i, Network.Node node, double bound) {
            int best = NONE;
            double toBeat = 2 * diagonals[i] / bound;
            for (int link = 0; link < node.count; link++) {
                int j = node.neighbours[link];
                if (groups[j] >= 0 && diagonals[j] > 2 * diagonals[i] && node.strength(link) > toBeat) {
                    best = j;
                    toBeat = node.strength(link);
                }
            }
            return best;
        }

        private static double parallel(double a, double b) {
            return a == 0 ? 0 : a * (b / (a + b));
        }
    }
}
