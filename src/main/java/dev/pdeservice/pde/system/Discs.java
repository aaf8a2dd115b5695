package dev.pdeservice.pde.system;

import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.linalg.Stencil;
import java.util.Arrays;

/** Gershgorin's discs of one row of a stencil, divided by the masses. */
final class Discs {
    private Discs() {}

    /** Writes the row's largest decay, growth and drift, as {@link StabilityBounds} defines them. */
    static void bound(Stencil matrix, double[] feeding, double[] mass, double[] free, int row, double[][] into) {
        Shape shape = matrix.shape();
        double[] excess = matrix.excess().row(row);
        int last = excess.length - 1;
        double[][] links = links(matrix, row);
        for (int i = 0; i <= last; i++) {
            if (free[i] == 0) {
                continue;
            }
            double reach = reach(excess, links, i);
            boolean negative = false;
            for (int axis = 0; axis < shape.dimensions(); axis++) {
                double ahead = links[4 * axis][i];
                double behind = links[4 * axis + 3][axis > 0 ? i : i == 0 ? last : i - 1];
                negative |= ahead < 0 || behind < 0;
            }
            if (reach > into[0][row] * mass[i]) {
                into[0][row] = reach / mass[i];
            }
            if (feeding[i] > into[1][row] * mass[i]) {
                into[1][row] = feeding[i] / mass[i];
            }
            if (negative) {
                into[2][row] = Math.max(into[2][row], drift(links, i, last) / mass[i]);
            }
        }
    }

    /** Writes each node's rate of decay. */
    static void decays(Stencil matrix, double[] perMass, int row, double[] into) {
        double[] excess = matrix.excess().row(row);
        double[][] links = links(matrix, row);
        Arrays.setAll(into, i -> perMass[i] == 0 ? 0 : reach(excess, links, i) * perMass[i]);
    }

    /** A disc's centre plus its radius. */
    private static double reach(double[] excess, double[][] links, int i) {
        double reach = excess[i];
        for (int first = 0; first < links.length; first += 4) {
            double ahead = links[first][i];
            double behind = links[first + 3][first > 0 ? i : i == 0 ? excess.length - 1 : i - 1];
            reach += ahead + Math.abs(ahead) + behind + Math.abs(behind);
        }
        return reach;
    }

    /** Σ W²/2G over the axes, the larger of a node's two links on each: forward Euler's limit under central advection. */
    private static double drift(double[][] links, int i, int last) {
        double sum = 0;
        for (int first = 0; first < links.length; first += 4) {
            int before = first > 0 ? i : i == 0 ? last : i - 1;
            sum += Math.max(
                    drift(links[first][i], links[first + 1][i]),
                    drift(links[first + 2][before], links[first + 3][before]));
        }
        return sum;
    }

    private static double drift(double forward, double backward) {
        double flow = backward - forward;
        return flow == 0 ? 0 : flow * flow / Math.max(forward + backward, 0);
    }

    /** The row's largest sum of magnitudes. */
    static double norm(Stencil matrix, double[] mass, double[] free, int row) {
        double[] excess = matrix.excess().row(row);
        int last = excess.length - 1;
        double[][] links = links(matrix, row);
        double largest = 0;
        for (int i = 0; i <= last; i++) {
            double diagonal = excess[i];
            double off = 0;
            for (int first = 0; first < links.length; first += 4) {
                double behind = links[first + 3][first > 0 ? i : i == 0 ? last : i - 1];
                diagonal += links[first][i] + behind;
                off += Math.abs(links[first][i]) + Math.abs(behind);
            }
            largest = free[i] == 0 ? largest : Math.max(largest, (Math.abs(diagonal) + off) / mass[i]);
        }
        return largest;
    }

    /** For each axis: both sides of the links that leave the row, then both sides of those that arrive. */
    private static double[][] links(Stencil matrix, int row) {
        double[][] links = new double[4 * matrix.shape().dimensions()][];
        for (int axis = 0; axis < matrix.shape().dimensions(); axis++) {
            int before = axis == 0 ? row : matrix.shape().previous(row, axis);
            links[4 * axis] = matrix.forward().get(axis).row(row);
            links[4 * axis + 1] = matrix.backward().get(axis).row(row);
            links[4 * axis + 2] = matrix.forward().get(axis).row(before);
            links[4 * axis + 3] = matrix.backward().get(axis).row(before);
        }
        return links;
    }
}
