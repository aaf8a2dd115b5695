package dev.pdeservice.pde.stability;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Stencil;
import java.util.ArrayList;
import java.util.List;

/**
 * Gershgorin's bound with a weight at each node. For any positive weights w, no eigenvalue passes the largest
 * (|A| w)/(M w) (Collatz and Wielandt). The power method finds the best weights, and finds them fast where it matters: at
 * the few stiff nodes of a film, of r = 0 or of a narrow cell.
 */
final class WeightedDiscs {
    private static final int MOST_PASSES = 100;

    /** A pass that lowers the bound by less than this share is the last. */
    private static final double LEAST_GAIN = 1e-5;

    private static final double LEAST_WEIGHT = 1e-100;

    private WeightedDiscs() {}

    static double decay(Stencil matrix, Field mass, Field free, Team team) {
        Field weights = Field.uniform(matrix.shape(), 1);
        double bound = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            team.checkpoint();
            Field old = weights;
            List<Field> inputs = new ArrayList<>(Discs.fieldsRead(matrix));
            inputs.addAll(List.of(mass, free, old));
            for (int axis = 1; axis < matrix.shape().dimensions(); axis++) {
                for (Field field : List.of(free, old)) {
                    inputs.addAll(List.of(Rows.shifted(field, axis, -1), Rows.shifted(field, axis, 1)));
                }
            }
            Field ratios =
                    Rows.derived(inputs, team, (member, row, into) -> ratios(matrix, mass, free, old, row, into));
            double largest = FieldMath.largestMagnitude(ratios, team);
            if (!(largest > 0 && largest < bound * (1 - LEAST_GAIN))) {
                return pass == 0 ? largest : bound;
            }
            bound = largest;
            weights = Rows.derived(List.of(old, ratios), team, (member, row, into) -> {
                for (int i = 0; i < into.length; i++) {
                    into[i] = Math.max(LEAST_WEIGHT, old.row(row)[i] * ratios.row(row)[i] / largest);
                }
            });
        }
        return bound;
    }

    /** A prescribed neighbour counts with the node's own weight, so that a plain grid keeps von Neumann's limit. */
    private static void ratios(Stencil matrix, Field mass, Field free, Field weights, int row, double[] into) {
        Shape shape = matrix.shape();
        int last = into.length - 1;
        double[] own = weights.row(row);
        System.arraycopy(matrix.excess().row(row), 0, into, 0, into.length);
        for (int axis = 0; axis < shape.dimensions(); axis++) {
            for (int direction = -1; direction <= 1; direction += 2) {
                int other = axis == 0 ? row : direction > 0 ? shape.next(row, axis) : shape.previous(row, axis);
                double[] links = direction > 0
                        ? matrix.forward().get(axis).row(row)
                        : matrix.backward().get(axis).row(other);
                for (int i = 0; i <= last; i++) {
                    int j = axis > 0 ? i : Math.floorMod(i + direction, into.length);
                    double link = links[direction > 0 ? i : j];
                    into[i] += link + Math.abs(link) * (free.row(other)[j] == 0 ? 1 : weights.row(other)[j] / own[i]);
                }
            }
        }
        for (int i = 0; i <= last; i++) {
            into[i] = free.row(row)[i] == 0 ? 0 : Math.max(0, into[i] / mass.row(row)[i]);
        }
    }
}
