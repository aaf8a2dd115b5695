package dev.pdeservice.pde.operator.network;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.geometry.Geometry;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** The weights of {@link Difference}s on one unknown's body. Rows that are alike share their arrays. */
record Weights(Geometry geometry, Team team) {
    private Mesh mesh() {
        return geometry.mesh();
    }

    Field uniform(double value) {
        return Field.uniform(mesh().shape(), value);
    }

    Field gaps(int axis) {
        // The last link of an axis that is not periodic is closed, and any length will do for it.
        return mesh().alongAxis(
                        axis,
                        link -> Math.min(
                                mesh().axis(axis).gap(link),
                                mesh().axis(axis).to() - mesh().axis(axis).from()));
    }

    /** 1 on the links along an axis that the body leaves open. */
    Field open(int axis) {
        return combine(geometry.area(axis), geometry.area(axis), (area, same) -> area > 0 ? 1 : 0);
    }

    /** One over the length of each open link. */
    Field perGap(int axis) {
        return combine(open(axis), gaps(axis), (open, gap) -> open / gap);
    }

    Field alive() {
        return Rows.shared(
                mesh().shape(),
                team,
                (member, row, into) -> Arrays.setAll(into, i -> geometry.isAlive(mesh().node(row, i)) ? 1 : 0));
    }

    /** The upper node's share in a link's mean: a half, unless one of the two has no value. */
    Field upperShare(int axis) {
        Field alive = alive();
        return combine(alive, shifted(alive, axis, 1), (lower, upper) -> lower == upper ? 0.5 : upper);
    }

    /** At each node, a field's entry one step (±1) along an axis, which closes into a ring. */
    Field shifted(Field field, int axis, int direction) {
        if (axis > 0) {
            return Rows.shifted(field, axis, direction);
        }
        return Rows.derived(
                List.of(field),
                team,
                (member, row, into) ->
                        Arrays.setAll(into, i -> field.row(row)[Math.floorMod(i + direction, into.length)]));
    }

    Field combine(Field first, Field second, DoubleBinaryOperator rule) {
        return Rows.derived(List.of(first, second), team, (member, row, into) -> {
            double[] a = first.row(row);
            double[] b = second.row(row);
            Arrays.setAll(into, i -> rule.applyAsDouble(a[i], b[i]));
        });
    }

    Field product(Field first, Field second) {
        return combine(first, second, (a, b) -> a * b);
    }

    /** What a flux brings through the two walls of each node along its axis, times a factor. */
    Difference divergence(Difference flux, Field factor) {
        int axis = flux.axis();
        Field slopes = flux.ahead();
        Field upper = slopes == null ? geometry.area(axis) : product(geometry.area(axis), slopes);
        Field lower = shifted(upper, axis, -1);
        return slopes == null
                ? new Difference(
                        flux.of(),
                        axis,
                        product(combine(upper, lower, (a, b) -> a - b), factor),
                        null,
                        product(lower, factor))
                : new Difference(
                        flux.of(), axis, null, product(upper, factor), combine(lower, factor, (a, b) -> -a * b));
    }
}
