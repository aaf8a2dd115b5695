package dev.pdeservice.pde.stability;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.FarLinks;
import dev.pdeservice.pde.linalg.Stencil;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Gershgorin's discs of some nodes of a stencil, divided by the masses. The last three are as in {@link StabilityBounds}.
 *
 * @param byRows the furthest that a disc reaches, with what its node feels of its neighbours as the radius
 * @param byColumns the same, with what they feel of it
 */
record Discs(double byRows, double byColumns, double growth, double drift, double restoring) {
    static final Discs NONE = new Discs(0, 0, 0, 0, 0);

    /** A stencil of nearest neighbours whose discs reach as far by rows. */
    static Stencil withFarLinksAsExcess(Stencil matrix, Team team) {
        FarLinks far = matrix.far();
        if (far == null) {
            return matrix;
        }
        Field excess = matrix.excess().copy(team);
        Rows.update(excess, team, (member, row, into) -> far.addSums(row, 1, 1, into));
        return new Stencil(excess, matrix.forward(), matrix.backward());
    }

    /** The part of the links along the middle row that acts as diffusion, with its sign; 0 if they only carry. */
    static double meanLink(Stencil matrix) {
        int row = matrix.shape().rows() / 2;
        double[] forward = matrix.forward().get(0).row(row);
        double[] backward = matrix.backward().get(0).row(row);
        double both = forward[forward.length / 2] + backward[forward.length / 2];
        return Math.abs(both) > Math.abs(forward[forward.length / 2]) ? both / 2 : 0;
    }

    /** Of one row of nodes. */
    static Discs of(Stencil matrix, double[] feeding, double[] mass, double[] free, int row) {
        double[] excess = matrix.excess().row(row);
        int last = excess.length - 1;
        double[][] links = links(matrix, row);
        double byRows = 0;
        double byColumns = 0;
        double growth = 0;
        double drift = 0;
        double restoring = 0;
        for (int i = 0; i <= last; i++) {
            if (free[i] == 0) {
                continue;
            }
            double reach = reach(excess, links, i);
            double lopsided = 0;
            boolean negative = false;
            for (int first = 0; first < links.length; first += 4) {
                int before = first > 0 ? i : i == 0 ? last : i - 1;
                double ahead = links[first][i];
                double behind = links[first + 3][before];
                lopsided += (Math.abs(links[first + 1][i]) - Math.abs(ahead))
                        + (Math.abs(links[first + 2][before]) - Math.abs(behind));
                negative |= ahead < 0 || behind < 0;
            }
            byRows = orRatio(byRows, reach, mass[i]);
            byColumns = orRatio(byColumns, reach + lopsided, mass[i]);
            growth = orRatio(growth, feeding[i], mass[i]);
            restoring = orRatio(restoring, -feeding[i], mass[i]);
            if (negative) {
                drift = Math.max(drift, drift(links, i, last) / mass[i]);
            }
        }
        return new Discs(byRows, byColumns, growth, drift, restoring);
    }

    /** The larger of a number and a ratio. It seldom divides. */
    private static double orRatio(double largest, double amount, double mass) {
        return amount > largest * mass ? amount / mass : largest;
    }

    Discs orLarger(Discs other) {
        return new Discs(
                Math.max(byRows, other.byRows),
                Math.max(byColumns, other.byColumns),
                Math.max(growth, other.growth),
                Math.max(drift, other.drift),
                Math.max(restoring, other.restoring));
    }

    /** Views of a stencil's fields, such that rows which are alike in all of them have the same discs. */
    static List<Field> fieldsRead(Stencil matrix) {
        List<Field> fields = new ArrayList<>(List.of(matrix.excess()));
        for (int axis = 0; axis < matrix.shape().dimensions(); axis++) {
            for (Field links :
                    List.of(matrix.forward().get(axis), matrix.backward().get(axis))) {
                fields.addAll(List.of(links, Rows.shifted(links, axis, -1)));
            }
        }
        return fields;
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
        return Math.abs(flow) <= 1e-12 * Math.abs(forward) ? 0 : flow * flow / Math.max(forward + backward, 0);
    }

    /** The row's largest sum of magnitudes. */
    static double norm(Stencil matrix, double[] mass, double[] free, int row) {
        double[] excess = matrix.excess().row(row);
        int last = excess.length - 1;
        double[][] links = links(matrix, row);
        double largest = 0;
        FarLinks far = matrix.far();
        double[] beyond = new double[far == null ? 0 : excess.length];
        if (far != null) {
            far.addSums(row, 0, 2, beyond);
        }
        for (int i = 0; i <= last; i++) {
            double diagonal = excess[i];
            double off = far == null ? 0 : beyond[i];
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
