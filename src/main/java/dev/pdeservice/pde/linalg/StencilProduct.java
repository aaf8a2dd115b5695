package dev.pdeservice.pde.linalg;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.stencil.ResidualRows;

/** Applies a {@link Stencil} to a field, in difference form. */
public final class StencilProduct {
    /** Long rows go in pieces, which stay in the first-level cache from axis to axis and can be shared out. */
    private static final int PIECE = 1024;

    private StencilProduct() {}

    /** Writes b − A u. {@code into} may be {@code b}, but not {@code u}. */
    public static void residual(Stencil a, Field b, Field u, Field into, Team team) {
        int nx = a.shape().nx();
        int pieces = Math.max(1, nx / PIECE);
        team.forRanges(a.shape().rows() * pieces, nx / pieces, (member, from, to) -> {
            for (int index = from; index < to; index++) {
                int row = index / pieces;
                int piece = index % pieces;
                int end = piece == pieces - 1 ? nx : (piece + 1) * PIECE;
                residual(a, b.row(row), u, row, into.row(row), piece * PIECE, end);
            }
        });
    }

    /** The same for the nodes {@code from} up to {@code to} of one row. */
    public static void residual(Stencil a, double[] b, Field u, int row, double[] into, int from, int to) {
        Shape shape = a.shape();
        int last = shape.nx() - 1;
        double[] here = u.row(row);
        double[] excess = a.excess().row(row);
        double[] forward = a.forward().get(0).row(row);
        double[] backward = a.backward().get(0).row(row);
        if (from == 0) {
            into[0] = atEnd(b, excess, forward, backward, here, 0);
        }
        ResidualRows.CHOSEN.along(b, excess, forward, backward, here, into, Math.max(from, 1), Math.min(to, last));
        if (to > last && last > 0) {
            into[last] = atEnd(b, excess, forward, backward, here, last);
        }
        for (int axis = 1; axis < shape.dimensions(); axis++) {
            int before = shape.previous(row, axis);
            ResidualRows.CHOSEN.across(
                    a.forward().get(axis).row(row),
                    a.backward().get(axis).row(before),
                    u.row(before),
                    here,
                    u.row(shape.next(row, axis)),
                    into,
                    from,
                    to);
        }
    }

    private static double atEnd(double[] b, double[] excess, double[] forward, double[] backward, double[] u, int i) {
        int before = i == 0 ? u.length - 1 : i - 1;
        int after = i == u.length - 1 ? 0 : i + 1;
        return b[i] - excess[i] * u[i] - (forward[i] * (u[i] - u[after]) + backward[before] * (u[i] - u[before]));
    }
}
