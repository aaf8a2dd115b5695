package dev.pdeservice.pde.linalg.multigrid;

import dev.pdeservice.pde.kernel.Team;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Gauss-Seidel sweeps and residuals on a graph, solving for all the unknowns of a node together. A vector holds the
 * first unknown at every node, then the second, and so on.
 *
 * <p>Nodes are cut into chunks, and chunks are coloured so that no link joins two of a colour. Threads share one colour
 * at a time, so a sweep is the same on any number of them.
 */
final class GraphSweeps {
    private static final int CHUNK_BITS = 14;

    private final int size;
    private final int m;
    private final int[] starts;
    private final int[] neighbours;
    private final double[][] weights;
    private final double[] blocks;
    private final double[] inverses;
    private final int[][] chunksByColour;

    /** With flow, each chunk's nodes from upstream to downstream; empty otherwise. */
    private final int[] downstream;

    private final double[][] sums;
    private final Team team;
    private final Team.RangeTask relaxChunks = this::relaxChunks;
    private final Team.RangeTask residualRange = this::residualRange;

    private double[] b = new double[0];
    private double[] x = b;
    private double[] into = b;
    private int[] chunks = new int[0];
    private boolean forwards;

    GraphSweeps(Graph graph, Team team) {
        this.size = graph.size();
        this.m = graph.unknowns();
        this.starts = graph.starts();
        this.neighbours = graph.neighbours();
        this.weights = Arrays.copyOf(graph.weights(), m);
        this.blocks = graph.blocks();
        this.team = team;
        this.inverses = new double[blocks.length];
        // Padded, so that no two members write to one cache line.
        this.sums = new double[team.maxThreads()][m + 16];
        this.chunksByColour = colour();
        this.downstream = new int[m == 1 && graph.channels() > 1 ? size : 0];
        for (int chunk = 0; chunk << CHUNK_BITS < downstream.length; chunk++) {
            team.checkpoint();
            orderByFlow(chunk << CHUNK_BITS, end(chunk), graph.weights()[1]);
        }
        team.forRanges(size, 4L * m * m, this::invertRange);
    }

    private int[][] colour() {
        int[] colours = new int[((size - 1) >> CHUNK_BITS) + 1];
        BitSet taken = new BitSet();
        for (int chunk = 1; chunk < colours.length; chunk++) {
            team.checkpoint();
            taken.clear();
            for (int link = starts[chunk << CHUNK_BITS]; link < starts[end(chunk)]; link++) {
                if (neighbours[link] >> CHUNK_BITS < chunk) {
                    taken.set(colours[neighbours[link] >> CHUNK_BITS]);
                }
            }
            colours[chunk] = taken.nextClearBit(0);
        }
        return IntStream.rangeClosed(0, Arrays.stream(colours).max().orElse(0))
                .mapToObj(colour -> IntStream.range(0, colours.length)
                        .filter(chunk -> colours[chunk] == colour)
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Depth first against the flow, listing a node after those that feed it. A closed streamline is cut anywhere. */
    private void orderByFlow(int from, int to, double[] strengths) {
        int[] nextLink = Arrays.copyOfRange(starts, from, to);
        boolean[] seen = new boolean[to - from];
        int[] path = new int[to - from];
        int listed = from;
        for (int root = from; root < to; root++) {
            int depth = seen[root - from] ? -1 : 0;
            path[0] = root;
            seen[root - from] = true;
            while (depth >= 0) {
                int node = path[depth];
                int link = nextLink[node - from]++;
                if (link == starts[node + 1]) {
                    downstream[listed++] = node;
                    depth--;
                    continue;
                }
                int other = neighbours[link];
                if (other >= from && other < to && !seen[other - from] && weights[0][link] > 1.1 * strengths[link]) {
                    seen[other - from] = true;
                    path[++depth] = other;
                }
            }
        }
    }

    private int end(int chunk) {
        return Math.min(size, (chunk + 1) << CHUNK_BITS);
    }

    private void invertRange(int member, int from, int to) {
        double[][] rows = new double[m][2 * m];
        for (int i = from; i < to; i++) {
            for (int unknown = 0; unknown < m; unknown++) {
                double[] row = rows[unknown];
                for (int column = 0; column < m; column++) {
                    row[column] = blocks[(i * m + unknown) * m + column];
                    row[m + column] = 0;
                }
                for (int link = starts[i]; link < starts[i + 1]; link++) {
                    row[unknown] += weights[unknown][link];
                }
                row[m + unknown] = 1;
            }
            invert(rows);
            for (int entry = 0; entry < m * m; entry++) {
                inverses[i * m * m + entry] = rows[entry / m][m + entry % m];
            }
        }
    }

    /** Gauss-Jordan on [block | identity]. An unknown with no pivot is idle, and gets a row of zeros. */
    private static void invert(double[][] rows) {
        for (int k = 0; k < rows.length; k++) {
            for (int other = k + 1; other < rows.length; other++) {
                if (Math.abs(rows[other][k]) > Math.abs(rows[k][k])) {
                    double[] larger = rows[other];
                    rows[other] = rows[k];
                    rows[k] = larger;
                }
            }
            double[] pivot = rows[k];
            double inverse = pivot[k] == 0 ? 0 : 1 / pivot[k];
            for (int column = 0; column < pivot.length; column++) {
                pivot[column] *= inverse;
            }
            for (int other = 0; other < rows.length; other++) {
                double factor = other == k ? 0 : rows[other][k];
                for (int column = 0; factor != 0 && column < pivot.length; column++) {
                    rows[other][column] -= factor * pivot[column];
                }
            }
        }
    }

    void sweep(double[] source, double[] solution, boolean ascending) {
        b = source;
        x = solution;
        forwards = ascending;
        for (int turn = 0; turn < chunksByColour.length; turn++) {
            chunks = chunksByColour[ascending ? turn : chunksByColour.length - 1 - turn];
            team.forRanges(chunks.length, 4L * m << CHUNK_BITS, relaxChunks);
        }
    }

    private void relaxChunks(int member, int from, int to) {
        for (int index = from; index < to; index++) {
            int first = chunks[index] << CHUNK_BITS;
            int count = end(chunks[index]) - first;
            int start = forwards ? first : first + count - 1;
            if (downstream.length > 0) {
                relaxDownstream(first, first + count);
            } else if (m == 1) {
                relax(start, count, forwards ? 1 : -1);
            } else {
                relaxBlocks(start, count, forwards ? 1 : -1, sums[member]);
            }
        }
    }

    private void relax(int start, int count, int step) {
        double[] weight = weights[0];
        double[] u = x;
        for (int done = 0, i = start; done < count; done++, i += step) {
            u[i] = inverses[i] * (b[i] + linked(weight, u, 0, starts[i], starts[i + 1]));
        }
    }

    private void relaxDownstream(int from, int to) {
        for (int place = from; place < to; place++) {
            int i = downstream[place];
            x[i] = inverses[i] * (b[i] + linked(weights[0], x, 0, starts[i], starts[i + 1]));
        }
    }

    private void relaxBlocks(int start, int count, int step, double[] sum) {
        double[] u = x;
        for (int done = 0, i = start; done < count; done++, i += step) {
            for (int unknown = 0; unknown < m; unknown++) {
                sum[unknown] =
                        b[unknown * size + i] + linked(weights[unknown], u, unknown * size, starts[i], starts[i + 1]);
            }
            for (int unknown = 0; unknown < m; unknown++) {
                double value = 0;
                for (int column = 0; column < m; column++) {
                    value += inverses[(i * m + unknown) * m + column] * sum[column];
                }
                u[unknown * size + i] = value;
            }
        }
    }

    private double linked(double[] weight, double[] u, int offset, int from, int to) {
        double sum = 0;
        for (int link = from; link < to; link++) {
            sum += weight[link] * u[offset + neighbours[link]];
        }
        return sum;
    }

    /** Writes b − A x. */
    void residual(double[] source, double[] solution, double[] target) {
        b = source;
        x = solution;
        into = target;
        team.forRanges(size, 4L * m, residualRange);
    }

    private void residualRange(int member, int from, int to) {
        double[] u = x;
        for (int unknown = 0; unknown < m; unknown++) {
            double[] weight = weights[unknown];
            int offset = unknown * size;
            for (int i = from; i < to; i++) {
                double own = u[offset + i];
                double sum = b[offset + i] - blocks[(i * m + unknown) * m + unknown] * own;
                for (int link = starts[i]; link < starts[i + 1]; link++) {
                    sum -= weight[link] * (own - u[offset + neighbours[link]]);
                }
                into[offset + i] = sum;
            }
            for (int column = 0; column < m; column++) {
                for (int i = from; column != unknown && i < to; i++) {
                    into[offset + i] -= blocks[(i * m + unknown) * m + column] * u[column * size + i];
                }
            }
        }
    }
}
