package dev.pdeservice.pde.scheme.adi;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.stencil.MarchRows;
import dev.pdeservice.pde.kernel.stencil.Recurrence;
import dev.pdeservice.pde.kernel.stencil.SweepRows;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Solves (I + scale · rate · A) w = rhs along rows, where A is the first axis's part of the operator. Rows that are
 * alike are factored once between them, and only their pivots are kept.
 *
 * <p>One node may be set aside as a joint: the last on a periodic axis, which opens the ring, or the middle one of a
 * long 1D grid, which leaves halves for two threads. The others are solved for twice, for the right-hand side and for a
 * unit value at the joint, and the joint's own equation then gives its value.
 */
final class RowLines {
    /** Rows that are solved together if they are alike. */
    static final int GROUP = 4;

    private static final int SHORTEST_HALVED = 20_000;

    private final AxisPart part;
    private final Team team;
    private final int length;

    /** The length, if there is none. */
    private final int joint;

    private final Line[] rows;
    private final Line[] distinct;
    private final Sweeps[] members;
    private final Team.RangeTask factoring = this::factor;
    private double scale = Double.NaN;

    private record Equations(double[] rate, double[] excess, double[] forward, double[] backward) {
        /** Which rows share an array may depend on the threads that built them; which are equal does not. */
        boolean sameValues(Equations other) {
            return Arrays.equals(forward, other.forward)
                    && Arrays.equals(rate, other.rate)
                    && Arrays.equals(excess, other.excess)
                    && Arrays.equals(backward, other.backward);
        }
    }

    private record Line(Equations equations, double[] pivot) {}

    RowLines(AxisPart part, Team team) {
        Shape shape = part.rate().shape();
        this.part = part;
        this.team = team;
        this.length = shape.nx();
        boolean halved = shape.dimensions() == 1 && length >= SHORTEST_HALVED;
        this.joint = part.isCyclic() ? length - 1 : halved ? length / 2 : length;
        this.rows = new Line[shape.rows()];
        Map<Equations, Line> known = new HashMap<>();
        Arrays.setAll(rows, row -> known.computeIfAbsent(equations(row), key -> new Line(key, new double[length])));
        this.distinct = known.values().toArray(Line[]::new);
        this.members = new Sweeps[shape.rows() == 1 ? 1 : team.maxThreads()];
        Arrays.setAll(members, member -> new Sweeps());
    }

    private Equations equations(int row) {
        Field rate = part.rate();
        return new Equations(
                rate.row(row),
                part.excess().row(row),
                part.forward().row(row),
                part.backward().row(row));
    }

    /** Factors the lines, unless they already are for this scale. */
    void prepare(double scale) {
        if (scale != this.scale) {
            this.scale = scale;
            team.forRanges(distinct.length, 10L * length, factoring);
            for (Sweeps sweeps : members) {
                sweeps.line = null;
            }
            members[0].expand(rows[0]);
        }
    }

    private void factor(int member, int from, int to) {
        for (int index = from; index < to; index++) {
            Equations row = distinct[index].equations;
            double[] pivot = distinct[index].pivot;
            double ratio = 0;
            for (int i = 0; i < length; i++) {
                double weight = row.rate[i] * scale;
                double lower = weight * row.backward[i == 0 ? length - 1 : i - 1];
                double upper = weight * row.forward[i];
                pivot[i] = 1 / (weight * row.excess[i] + 1 + upper + (lower - lower * ratio));
                ratio = i == joint ? 0 : upper * pivot[i];
            }
        }
    }

    /** Turns the right-hand sides of some rows into their solutions. */
    void solve(int member, Field w, int first, int count) {
        boolean together = count == GROUP;
        for (int row = first + 1; row < first + count; row++) {
            together &= rows[row].equations.sameValues(rows[first].equations);
        }
        if (together) {
            Sweeps sweeps = sweeps(member, first);
            Recurrence.fourRows(
                    rows[first].pivot,
                    sweeps.lower,
                    sweeps.upper,
                    w.row(first),
                    w.row(first + 1),
                    w.row(first + 2),
                    w.row(first + 3),
                    joint);
        }
        for (int row = first; row < first + count; row++) {
            Sweeps sweeps = sweeps(member, together ? first : row);
            if (!together) {
                sweeps.solve(rows[row].pivot, w.row(row));
            }
            if (joint < length) {
                sweeps.solveJoint(w.row(row));
                sweeps.spread(w.row(row), 0, length);
            }
        }
    }

    /** Where the second half of a long 1D grid starts, or the length if the grid is not halved. */
    int secondHalf() {
        return part.isCyclic() ? length : joint;
    }

    /** The first of three stages that solve a halved grid. The two halves may run at once. */
    void solveHalf(int half, double[] w) {
        members[0].solve(rows[0].pivot, w, half == 0 ? 0 : joint + 1, half == 0 ? joint : length);
    }

    void joinHalves(double[] w) {
        members[0].solveJoint(w);
    }

    void finishHalf(int half, double[] w) {
        members[0].spread(w, half == 0 ? 0 : joint + 1, half == 0 ? joint : length);
    }

    private Sweeps sweeps(int member, int row) {
        if (!rows[row].equals(members[member].line)) {
            members[member].expand(rows[row]);
        }
        return members[member];
    }

    /** One thread's multipliers, for the line that it solved last. */
    private final class Sweeps {
        private final double[] lower = new double[length];
        private final double[] upper = new double[length];
        private final double[] response = new double[joint < length ? length : 0];
        private final int afterJoint = (joint + 1) % length;
        private @Nullable Line line;
        private double toAfter;
        private double toBefore;
        private double jointPivot;

        void expand(Line next) {
            line = next;
            Equations row = next.equations;
            upper[0] = row.rate[0] * scale * next.pivot[0] * row.forward[0];
            SweepRows.CHOSEN.multipliers(
                    scale, row.rate, next.pivot, row.forward, row.backward, lower, upper, 1, length);
            if (joint < length) {
                Arrays.fill(response, 0);
                response[afterJoint] = scale * row.rate[afterJoint] * row.backward[joint];
                response[joint - 1] += scale * row.rate[joint - 1] * row.forward[joint - 1];
                solve(next.pivot, response);
                // The floor in the response would be multiplied by the joint's value, however large or small.
                MarchRows.CHOSEN.flush(response, 0, length);
                double weight = scale * row.rate[joint];
                toAfter = weight * row.forward[joint];
                toBefore = weight * row.backward[joint - 1];
                double drawn = toAfter * (1 - response[afterJoint]) + toBefore * (1 - response[joint - 1]);
                jointPivot = 1 / (weight * row.excess[joint] + 1 + drawn);
            }
        }

        /** As if the joint were zero. */
        void solve(double[] pivot, double[] w) {
            solve(pivot, w, 0, joint);
            solve(pivot, w, Math.min(joint + 1, length), length);
        }

        void solve(double[] pivot, double[] w, int from, int to) {
            Recurrence.forward(pivot, lower, w, from, to);
            Recurrence.backward(upper, w, from, to);
        }

        void solveJoint(double[] w) {
            w[joint] = (w[joint] + toAfter * w[afterJoint] + toBefore * w[joint - 1]) * jointPivot;
        }

        /** The response is zero at the joint itself. */
        void spread(double[] w, int from, int to) {
            MarchRows.CHOSEN.addScaled(w[joint], response, w, from, to);
        }
    }
}
