package dev.pdeservice.pde.linalg.multigrid;

import java.util.Arrays;

/**
 * A matrix seen as nodes and links, with no grid. With m unknowns a node has an m × m block, row by row, and a link has
 * a weight for each unknown. The last weight of a link is its strength, which is the same from both ends and steers
 * coarsening; for one symmetric unknown it is the only one.
 */
interface Network {
    int size();

    int unknowns();

    /** How many weights a link has. */
    int channels();

    void read(int index, Node into);

    /** One node's block and links, in a buffer that is used again and again. */
    final class Node {
        final double[] block;
        final int channels;
        int count;
        int[] neighbours = new int[8];

        /** By link, then by channel. */
        double[] weights;

        Node(Network network) {
            block = new double[network.unknowns() * network.unknowns()];
            channels = network.channels();
            weights = new double[neighbours.length * channels];
        }

        /** Appends a link and returns the place of its first weight. */
        int add(int neighbour) {
            if (count == neighbours.length) {
                neighbours = Arrays.copyOf(neighbours, 2 * count);
                weights = Arrays.copyOf(weights, 2 * count * channels);
            }
            neighbours[count] = neighbour;
            return channels * count++;
        }

        double strength(int link) {
            return weights[link * channels + channels - 1];
        }

        /** The row sum. With several unknowns it is taken as zero, since it may vanish for some combination of them. */
        double excess() {
            return block.length == 1 ? block[0] : 0;
        }
    }
}
