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

    private final RowCoefficients coefficients;
    private final RowCoefficients.Stretch uniform;
    private final boolean is3d;
    private final int row;
    private final int south;
    private final int north;
    private final int below;
    private final int above;

    private RowStencil(RowCoefficients.Stretch uniform, Shape shape, int row) {
        this.coefficients = uniform.of();
        this.uniform = uniform;
        this.is3d = shape.dimensions() == 3;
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
                rows[row] = new RowStencil(known.computeIfAbsent(own, RowCoefficients::uniformStretch), shape, row);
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
        int uniformFrom = Math.min(Math.max(uniform.from(), inner), innerEnd);
        int uniformTo = Math.min(Math.max(uniform.to(), inner), innerEnd);
        if (uniformFrom < uniformTo) {
            applyUniform(keep, scale, u, out, uniformFrom, uniformTo);
        }
        if (inner < uniformFrom) {
            applyVarying(keep, scale, u, out, spare, inner, uniformFrom);
        }
        if (uniformTo < innerEnd) {
            applyVarying(keep, scale, u, out, spare, uniformTo, innerEnd);
        }
        if (from == 0) {
            applyAtEnd(keep, scale, u, out, 0);
        }
        if (to > last && last > 0) {
            applyAtEnd(keep, scale, u, out, last);
        }
    }

    /** Adds scale · rate · load, for a load that moves. */
    public void addLoad(double scale, double[] load, double[] out) {
        LOOPS.addProduct(scale, coefficients.rate(), load, out, 0, out.length);
    }

    double rate(int column) {
        return coefficients.rate()[column];
    }

    private void applyUniform(double keep, double scale, Field u, double[] out, int from, int to) {
        double weight = scale * coefficients.rate()[from];
        double kept = keep - weight * coefficients.excess()[from];
        double gain = uniform.sameLoad() ? weight * coefficients.load()[from] : 0;
        double momentum = coefficients.momentum()[from];
        double x = weight * coefficients.forward()[from];
        double y = weight * coefficients.toNorth()[from];
        if (is3d) {
            double z = weight * coefficients.toAbove()[from];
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
        if (!uniform.sameLoad()) {
            Spans.CHOSEN.addScaled(out, from, weight, coefficients.load(), from, to - from);
        }
    }

    private void applyVarying(double keep, double scale, Field u, double[] out, double[] spare, int from, int to) {
        if (is3d) {
            System.arraycopy(coefficients.load(), from, spare, from, to - from);
            ResidualRows.CHOSEN.across(
                    coefficients.toAbove(),
                    coefficients.toBelow(),
                    u.row(below),
                    u.row(row),
                    u.row(above),
                    spare,
                    from,
                    to);
        }
        LOOPS.varying(
                uniform.hasMomentum() ? 0 : keep,
                scale,
                coefficients.rate(),
                is3d ? spare : coefficients.load(),
                coefficients.excess(),
                coefficients.forward(),
                coefficients.backward(),
                coefficients.toSouth(),
                coefficients.toNorth(),
                u.row(south),
                u.row(row),
                u.row(north),
                uniform.hasMomentum() ? spare : out,
                from,
                to);
        if (uniform.hasMomentum()) {
            LOOPS.leap(coefficients.momentum(), spare, u.row(row), out, from, to);
        }
    }

    /** A row's first or last node, whose neighbour is at the other end. */
    private void applyAtEnd(double keep, double scale, Field u, double[] out, int i) {
        double here = u.row(row)[i];
        if (coefficients.rate()[i] == 0) {
            out[i] = keep * here;
            return;
        }
        int before = i == 0 ? out.length - 1 : i - 1;
        int after = i == out.length - 1 ? 0 : i + 1;
        double flow = coefficients.forward()[i] * (here - u.row(row)[after])
                + coefficients.backward()[before] * (here - u.row(row)[before])
                + coefficients.toNorth()[i] * (here - u.row(north)[i])
                + coefficients.toSouth()[i] * (here - u.row(south)[i]);
        if (is3d) {
            flow += coefficients.toAbove()[i] * (here - u.row(above)[i])
                    + coefficients.toBelow()[i] * (here - u.row(below)[i]);
        }
        double change = (coefficients.load()[i] - coefficients.excess()[i] * here - flow)
                * (coefficients.rate()[i] * scale);
        out[i] = keep * here
                + (uniform.hasMomentum() ? (here - out[i]) * coefficients.momentum()[i] + change : change);
    }
}
