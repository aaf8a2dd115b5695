package dev.pdeservice.pde.linalg;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Shape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The matrix of several unknowns on one grid: each one's own stencil, and how it feels the others. A coupling is zero in
 * the rows of idle nodes, and corrections at idle nodes are zero.
 *
 * @param scales each unknown's {@linkplain Matrix#scale scale}
 */
public record BlockStencil(List<Stencil> diagonal, List<Coupling> couplings, List<Double> scales) implements Matrix {

    /** For unknowns of one size. */
    public BlockStencil(List<Stencil> diagonal, List<Coupling> couplings) {
        this(diagonal, couplings, Collections.nCopies(diagonal.size(), 1.0));
    }

    public static BlockStencil of(Stencil single) {
        return new BlockStencil(List.of(single), List.of());
    }

    @Override
    public List<Shape> shapes() {
        return Collections.nCopies(diagonal.size(), diagonal.get(0).shape());
    }

    @Override
    public double scale(int unknown) {
        return scales.get(unknown);
    }

    @Override
    public boolean isSymmetric() {
        return MatrixTraits.isSingle(this) && diagonal.get(0).isSymmetric();
    }

    @Override
    public void residual(int unknown, int row, double[] b, List<Field> u, double[] into) {
        StencilRows.residual(diagonal.get(unknown), row, b, u.get(unknown), into);
        for (int index = 0; index < couplings.size(); index++) {
            Coupling coupling = couplings.get(index);
            if (coupling.row() == unknown) {
                StencilRows.residual(coupling.stencil(), row, into, u.get(coupling.column()), into);
            }
        }
    }

    @Override
    public void entries(int unknown, int row, EntryVisitor visitor) {
        StencilRows.entries(diagonal.get(unknown), row, unknown, visitor);
        for (Coupling coupling : couplings) {
            if (coupling.row() == unknown) {
                StencilRows.entries(coupling.stencil(), row, coupling.column(), visitor);
            }
        }
    }

    @Override
    public Field rowSums(int unknown) {
        return diagonal.get(unknown).excess();
    }

    @Override
    public BlockStencil withRowSums(int unknown, Field sums) {
        List<Stencil> blocks = new ArrayList<>(diagonal);
        Stencil own = diagonal.get(unknown);
        blocks.set(unknown, new Stencil(sums, own.forward(), own.backward(), own.far()));
        return new BlockStencil(blocks, couplings, scales);
    }

    @Override
    public BlockStencil stencil() {
        return isStencil()
                ? this
                : new BlockStencil(
                        diagonal.stream().map(block -> block.withFar(null)).toList(),
                        couplings.stream()
                                .map(each -> new Coupling(
                                        each.row(),
                                        each.column(),
                                        each.stencil().withFar(null)))
                                .toList(),
                        scales);
    }

    @Override
    public boolean isStencil() {
        return diagonal.stream().allMatch(block -> block.far() == null)
                && couplings.stream().allMatch(each -> each.stencil().far() == null);
    }

    @Override
    public void addSizes(int unknown, int row, double[] into) {
        addSizes(diagonal.get(unknown), scale(unknown), row, into);
        for (Coupling coupling : couplings) {
            if (coupling.row() == unknown) {
                addSizes(coupling.stencil(), scale(coupling.column()), row, into);
            }
        }
    }

    private static void addSizes(Stencil block, double scale, int row, double[] into) {
        if (scale == 1) {
            StencilRows.addSizes(block, row, into);
            return;
        }
        double[] sizes = new double[into.length];
        StencilRows.addSizes(block, row, sizes);
        FieldMath.addTo(into, scale, sizes);
    }

    /** The block in which the equation of unknown {@code row} depends on unknown {@code column}. */
    public record Coupling(int row, int column, Stencil stencil) {}
}
