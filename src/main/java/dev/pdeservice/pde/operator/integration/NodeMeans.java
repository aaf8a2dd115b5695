package dev.pdeservice.pde.operator.integration;

import java.util.Arrays;

/**
 * The values that replace a profile's point values at one time.
 *
 * @param nodes rising
 * @param doubtful whether the amount could not be found closely, or some of it has no node to go to
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared.
record NodeMeans(int[] nodes, double[] values, boolean doubtful) {
    static final NodeMeans NONE = new NodeMeans(new int[0], new double[0], false);

    double at(int node, double otherwise) {
        int found = Arrays.binarySearch(nodes, node);
        return found < 0 ? otherwise : values[found];
    }

    /** Writes those of the row that begins with a node. */
    void overwrite(int first, double[] row) {
        int found = Arrays.binarySearch(nodes, first);
        for (int n = found < 0 ? -found - 1 : found; n < nodes.length && nodes[n] < first + row.length; n++) {
            row[nodes[n] - first] = values[n];
        }
    }
}
