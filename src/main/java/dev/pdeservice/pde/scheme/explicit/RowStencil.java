package dev.pdeservice.pde.scheme.explicit;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Spans;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.stencil.MarchRows;
import dev.pdeservice.pde.kernel.stencil.ResidualRows;
import dev.pdeservice.pde.linalg.Stencil;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One row's explicit update,
 *
 * <pre>out = keep · u + momentum · (u − out) + scale · rate · (load − A u).</pre>
 *
 * Over the longest stretch where the coefficients are the same at every node, the update needs to read none of them.
 */
public final class RowStencil {
    private static final MarchRows LOOPS = MarchRows.CHOSEN;

    private final RowCoefficients at;
    private final RowCoefficients.Stretch even;
    private final boolean solid;
    private final int row;
    private final int south;
    private final int north;
    private final int below;
    private final int above;

    private RowStencil(RowCoefficients.Stretch even, Shape shape, int row) {
        this.at = even.of();
        this.even = even;
        this.solid = shape.dimensions() == 3;
        this.row = row;
        this.south = shape.previous(row, 1);
        this.north = shape.next(row, 1);
        this.below = shape.previous(row, 2);
        this.above = shape.next(row, 2);
    }

    /**
     * One for each row.
     *
     * @param rate zero at the nodes that are not solved for
     * @param load the part of the load that never changes
     */
    public static RowStencil[] ofRows(Stencil a, Field rate, Field momentum, Field load, Team team) {
        Shape shape = a.shape();
        double[] none = new double[shape.nx()];
        Map<RowCoefficients, RowCoefficients.Stretch> known = new ConcurrentHashMap<>();
        RowStencil[] rows = new RowStencil[shape.rows()];
        team.forRanges(rows.length, shape.nx(), (member, from, to) -> {
            for (int row = from; row < to; row++) {
                RowCoefficients own = new RowCoefficients(
                        rate.row(row),
                        momentum.row(row),
                        load.row(row),
                        a.excess().row(row),
                        a.forward().get(0).row(row),
                        a.backward().get(0).row(row),
                        links(a.backward(), 1, shape.previous(row, 1), none),
                        links(a.forward(), 1, row, none),
                        links(a.backward(), 2, shape.previous(row, 2), none),
                        links(a.forward(), 2, row, none));
                rows[row] = new RowStencil(known.computeIfAbsent(own, RowCoefficients::evenStretch), shape, row);
            }
        });
        return rows;
    }

    private static double[] links(List<Field> axes, int axis, int row, double[] none) {
        return axis < axes.size() ? axes.get(axis).row(row) : none;
    }

    /**
     * Updates the nodes {@code from} up to {@code to}.
     *
     * @param keep 1 for the new value or, without momentum, 0 for the change alone
     * @param spare scratch space, as long as a row
     */
    public void apply(double keep, double scale, Field u, double[] out, double[] spare, int from, int to) {
        int last = out.length - 1;
        int inner = Math.max(from, 1);
        int innerEnd = Math.min(to, last);
        int evenFrom = Math.min(Math.max(even.from(), inner), innerEnd);
        int evenTo = Math.min(Math.max(even.to(), inner), innerEnd);
        if (evenFrom < evenTo) {
            even(keep, scale, u, out, evenFrom, evenTo);
        }
        if (inner < evenFrom) {
            uneven(keep, scale, u, out, spare, inner, evenFrom);
        }
        if (evenTo < innerEnd) {
            uneven(keep, scale, u, out, spare, evenTo, innerEnd);
        }
        if (from == 0) {
            atEnd(keep, scale, u, out, 0);
        }
        if (to > last && last > 0) {
            atEnd(keep, scale, u, out, last);
        }
    }

    /** Adds scale · rate · load, for a load that moves. */
    public void addLoad(double scale, double[] load, double[] out) {
        LOOPS.addProduct(scale, at.rate(), load, out, 0, out.length);
    }

    double rate(int column) {
        return at.rate()[column];
    }

    private void even(double keep, double scale, Field u, double[] out, int from, int to) {
        double weight = scale * at.rate()[from];
        double kept = keep - weight * at.excess()[from];
        double gain = even.sameLoad() ? weight * at.load()[from] : 0;
        double momentum = at.momentum()[from];
        double x = weight * at.forward()[from];
        double y = weight * at.toNorth()[from];
        if (solid) {
            double z = weight * at.toAbove()[from];
            LOOPS.sevenPoint(
                    kept,
                    gain,
                    momentum,
                    x,
                    y,
                    z,
                    u.row(south),
                    u.row(row),
                    u.row(north),
                    u.row(below),
                    u.row(above),
                    out,
                    from,
                    to);
        } else {
            LOOPS.fivePoint(kept, gain, momentum, x, y, u.row(south), u.row(row), u.row(north), out, from, to);
        }
        if (!even.sameLoad()) {
            Spans.CHOSEN.addScaled(out, from, weight, at.load(), from, to - from);
        }
    }

    private void uneven(double keep, double scale, Field u, double[] out, double[] spare, int from, int to) {
        if (solid) {
            System.arraycopy(at.load(), from, spare, from, to - from);
            ResidualRows.CHOSEN.across(
                    at.toAbove(), at.toBelow(), u.row(below), u.row(row), u.row(above), spare, from, to);
        }
        LOOPS.varying(
                even.coasts() ? 0 : keep,
                scale,
                at.rate(),
                solid ? spare : at.load(),
                at.excess(),
                at.forward(),
                at.backward(),
                at.toSouth(),
                at.toNorth(),
                u.row(south),
                u.row(row),
                u.row(north),
                even.coasts() ? spare : out,
                from,
                to);
        if (even.coasts()) {
            LOOPS.leap(at.momentum(), spare, u.row(row), out, from, to);
        }
    }

    /** A row's first or last node, whose neighbour is at the other end. */
    private void atEnd(double keep, double scale, Field u, double[] out, int i) {
        double here = u.row(row)[i];
        if (at.rate()[i] == 0) {
            out[i] = keep * here;
            return;
        }
        int before = i == 0 ? out.length - 1 : i - 1;
        int after = i == out.length - 1 ? 0 : i + 1;
        double flow = at.forward()[i] * (here - u.row(row)[after])
                + at.backward()[before] * (here - u.row(row)[before])
                + at.toNorth()[i] * (here - u.row(north)[i])
                + at.toSouth()[i] * (here - u.row(south)[i]);
        if (solid) {
            flow += at.toAbove()[i] * (here - u.row(above)[i]) + at.toBelow()[i] * (here - u.row(below)[i]);
        }
        double change = (at.load()[i] - at.excess()[i] * here - flow) * (at.rate()[i] * scale);
        out[i] = keep * here + (even.coasts() ? (here - out[i]) * at.momentum()[i] + change : change);
    }
}
