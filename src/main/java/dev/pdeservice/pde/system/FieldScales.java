package dev.pdeservice.pde.system;

import dev.pdeservice.pde.kernel.Extremes;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Matrix;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.StencilRows;
import java.util.Arrays;

/**
 * The sizes of unknowns that are solved together. They may be in any units, so one is never compared with another: all
 * that passes between them goes through the matrix, which carries the units with it.
 */
public final class FieldScales {
    /** Of what other unknowns could drive, the share below which an unknown's own values say nothing of its size. */
    private static final double FAINT = 1e-6;

    /** A correction this many times an unknown's scale calls for new scales. */
    private static final double OUTGROWN = 1e3;

    private final Team team;

    /** For each unknown in the last matrix: the size of its largest equation, and whether it was zero and at rest. */
    private final double[] sizes;

    private final boolean[] atRest;
    private double[] driven;

    public FieldScales(int unknowns, Team team) {
        this.team = team;
        this.sizes = new double[unknowns];
        this.atRest = new boolean[unknowns];
        this.driven = new double[unknowns];
    }

    /** The matrix with the scales, as powers of two, by which a solver is to weigh its norms and pivots. */
    public Matrix attach(Matrix given, Fields values, Fields residual) {
        if (sizes.length == 1) {
            return given;
        }
        // The stencil alone would lack any far links.
        BlockStencil matrix = given instanceof BlockStencil whole ? whole : given.stencil();
        double[] scales = magnitudes(values, team);
        Arrays.setAll(sizes, unknown -> size(matrix, unknown, team));
        driven = driven(matrix, sizes, scales, team);
        for (int unknown = 0; unknown < sizes.length; unknown++) {
            scales[unknown] = Math.max(scales[unknown], asked(unknown, residual));
            atRest[unknown] = scales[unknown] == 0;
            scales[unknown] = atRest[unknown] ? 0 : Math.max(scales[unknown], floor(unknown));
        }
        // An unknown that is still zero takes its size from those that drive it, which may be zero themselves.
        for (int round = 1; round < scales.length && Arrays.stream(scales).anyMatch(scale -> scale == 0); round++) {
            double[] passedOn = driven(matrix, sizes, scales, team);
            Arrays.setAll(scales, unknown -> scales[unknown] == 0 ? passedOn[unknown] : scales[unknown]);
        }
        return new BlockStencil(
                matrix.diagonal(),
                matrix.couplings(),
                Arrays.stream(scales).mapToObj(FieldScales::powerOfTwo).toList());
    }

    private static double powerOfTwo(double scale) {
        return scale > 0 ? Math.scalb(1.0, Math.max(-400, Math.min(400, Math.getExponent(scale)))) : 1;
    }

    /** The least scale of an unknown under the last matrix. One that is only the round-off of others has no other. */
    public double floor(int unknown) {
        return FAINT * driven[unknown];
    }

    /** Whether a residual asks more of an unknown than its scale in a matrix allows for, as when its source wakes. */
    public boolean areOutgrown(Matrix matrix, Fields residual) {
        for (int unknown = 0; sizes.length > 1 && unknown < sizes.length; unknown++) {
            if (asked(unknown, residual) > (atRest[unknown] ? 0 : OUTGROWN * matrix.scale(unknown))) {
                return true;
            }
        }
        return false;
    }

    /** About the least correction that an unknown's residual calls for. */
    private double asked(int unknown, Fields residual) {
        double asked = FieldMath.largestMagnitude(residual.get(unknown), team) / sizes[unknown];
        return Double.isFinite(asked) ? asked : 0;
    }

    /** For each unknown, about how far it would move if each of the others changed by its whole size. */
    static double[] driven(BlockStencil matrix, Fields values, Team team) {
        double[] sizes = new double[values.size()];
        Arrays.setAll(sizes, unknown -> size(matrix, unknown, team));
        return driven(matrix, sizes, magnitudes(values, team), team);
    }

    private static double[] driven(BlockStencil matrix, double[] sizes, double[] magnitudes, Team team) {
        double[] driven = new double[magnitudes.length];
        for (BlockStencil.Coupling coupling : matrix.couplings()) {
            double ratio = size(coupling.stencil(), team) / sizes[coupling.row()];
            driven[coupling.row()] += Double.isFinite(ratio) ? ratio * magnitudes[coupling.column()] : 0;
        }
        return driven;
    }

    private static double[] magnitudes(Fields values, Team team) {
        return values.list().stream()
                .mapToDouble(field -> FieldMath.largestMagnitude(field, team))
                .toArray();
    }

    /** The size of an unknown's largest equation, in its own columns. */
    public static double size(Matrix matrix, int unknown, Team team) {
        return size(matrix.stencil().diagonal().get(unknown), team);
    }

    private static double size(Stencil block, Team team) {
        Scratch<double[]> scratch = Scratch.ofRows(team, block.shape());
        return Rows.largest(block.shape(), team, (member, row) -> {
            double[] sizes = scratch.of(member);
            Arrays.fill(sizes, 0);
            StencilRows.addSizes(block, row, sizes);
            return Extremes.CHOSEN.magnitude(sizes, 0, sizes.length);
        });
    }
}
