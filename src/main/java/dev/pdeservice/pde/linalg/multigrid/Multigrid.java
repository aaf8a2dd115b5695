package dev.pdeservice.pde.linalg.multigrid;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Convergence;
import dev.pdeservice.pde.linalg.Grounding;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.Matrix;
import dev.pdeservice.pde.linalg.MatrixTraits;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.StencilRows;
import dev.pdeservice.pde.linalg.direct.Banded;
import dev.pdeservice.pde.linalg.krylov.Krylov;
import dev.pdeservice.pde.linalg.krylov.Preconditioner;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A multigrid cycle as the preconditioner of a Krylov method. One unknown starts on the {@link Geometric} hierarchy,
 * which is the faster, unless its coefficients are plainly rough, and moves to {@link Aggregation} if that proves slow.
 *
 * <p>Cycles need a monotone matrix, so they run on the nearest one: the matrix's stencil, with central differences
 * upwinded and negative excess made positive. The Krylov method makes up the difference.
 */
public final class Multigrid {
    private Multigrid() {}

    public static LinearSolver prepare(Matrix given, Convergence convergence, Team team) {
        Matrix matrix = Grounding.grounded(given, team);
        List<Field> weights = Krylov.weights(matrix, team);
        BlockStencil stencil = matrix.stencil();
        boolean weightsServe = matrix.isStencil() && matrix.scale(0) == 1;
        Preconditioner cycle = preconditioner(
                stencil,
                () -> weightsServe
                        ? weights.get(0)
                        : inverseDiagonal(stencil.diagonal().get(0), team),
                team);
        int onGrid = stencil.diagonal().size();
        return Krylov.of(
                matrix,
                weights,
                onGrid == weights.size() ? cycle : new Bordered(cycle, matrix, onGrid),
                convergence,
                team);
    }

    private static Field inverseDiagonal(Stencil a, Team team) {
        return StencilRows.inverseSizes(BlockStencil.of(a), 0, team);
    }

    public static long bytesPerNode(Shape shape, int unknowns, boolean symmetric) {
        return unknowns > 1
                ? 60L + (120L + 20L * shape.dimensions()) * unknowns + 24L * unknowns * unknowns
                : (symmetric ? 110 : 160) + (shape.dimensions() == 3 ? 20 : 0);
    }

    private static Preconditioner preconditioner(BlockStencil matrix, Supplier<Field> inverseDiagonal, Team team) {
        Stencil first = matrix.diagonal().get(0);
        if (MatrixTraits.isLine(first.shape())) {
            // On a line, coarsening by elimination is exact.
            LinearSolver direct = Banded.prepare(matrix, team);
            return direct::solve;
        }
        if (!MatrixTraits.isSingle(matrix)) {
            return coupled(matrix, team);
        }
        if (MatrixTraits.isMonotone(first)) {
            return single(first, inverseDiagonal.get(), false, team);
        }
        Stencil monotone = withPositiveExcess(upwinded(first, team), team);
        return single(monotone, inverseDiagonal(monotone, team), MatrixTraits.mayBeIndefinite(first), team);
    }

    /** The cycle for one unknown. An indefinite matrix converges slowly on any hierarchy, so it gets no fallback. */
    private static Preconditioner single(Stencil a, Field inverseDiagonal, boolean indefinite, Team team) {
        Supplier<Preconditioner> aggregation = () -> a.isSymmetric()
                ? new GridLevel(a, inverseDiagonal, Aggregation.SWEEPS, Aggregation.below(a, indefinite, team), team)
                : new FlowLevel(a, inverseDiagonal, Aggregation.below(a, indefinite, team), team);
        if (!Smoothness.holds(a)) {
            return aggregation.get();
        }
        GridLevel geometric = Geometric.level(a, inverseDiagonal, 0, team);
        return indefinite ? geometric : new WithFallback(geometric, 3, 0.3, aggregation);
    }

    /**
     * The cycle for several unknowns. A negative excess, as of a species that feeds its own growth, may be balanced by
     * the coupling to another. So its sign is kept, and made positive only if convergence proves slow.
     */
    private static Preconditioner coupled(BlockStencil matrix, Team team) {
        List<Stencil> own =
                matrix.diagonal().stream().map(a -> upwinded(a, team)).toList();
        Preconditioner signed = Aggregation.coupled(new BlockStencil(own, matrix.couplings()), false, team);
        if (own.stream().noneMatch(MatrixTraits::mayBeIndefinite)) {
            return signed;
        }
        return new WithFallback(signed, 10, 0.7, () -> {
            List<Stencil> monotone =
                    own.stream().map(a -> withPositiveExcess(a, team)).toList();
            return Aggregation.coupled(new BlockStencil(monotone, matrix.couplings()), true, team);
        });
    }

    private static Stencil withPositiveExcess(Stencil a, Team team) {
        Field excess = StencilRows.derive(a.shape(), team, (row, into) -> {
            double[] signed = a.excess().row(row);
            for (int i = 0; i < into.length; i++) {
                into[i] = Math.abs(signed[i]);
            }
        });
        return new Stencil(excess, a.forward(), a.backward());
    }

    /** Adds to each link the least diffusion that leaves neither of its directions negative. */
    private static Stencil upwinded(Stencil a, Team team) {
        if (!MatrixTraits.hasNegativeLink(a)) {
            return a;
        }
        List<Field> forward = new ArrayList<>();
        List<Field> backward = new ArrayList<>();
        for (int axis = 0; axis < a.shape().dimensions(); axis++) {
            Field up = a.forward().get(axis);
            Field down = a.backward().get(axis);
            List<Field> links = StencilRows.derive(a.shape(), 2, 0, team, (row, into) -> {
                for (int i = 0; i < into[0].length; i++) {
                    double least = Math.min(0, Math.min(up.row(row)[i], down.row(row)[i]));
                    into[0][i] = up.row(row)[i] - least;
                    into[1][i] = down.row(row)[i] - least;
                }
            });
            forward.add(links.get(0));
            backward.add(links.get(1));
        }
        return new Stencil(a.excess(), forward, backward);
    }

    /** A cycle for the unknowns on the grid, and division by the diagonal for those that are one number. */
    private record Bordered(Preconditioner cycle, Matrix matrix, int onGrid) implements Preconditioner {
        @Override
        public void apply(List<Field> r, List<Field> z) {
            cycle.apply(r.subList(0, onGrid), z.subList(0, onGrid));
            for (int unknown = onGrid; unknown < r.size(); unknown++) {
                double diagonal = matrix.rowSums(unknown).row(0)[0];
                z.get(unknown).row(0)[0] = r.get(unknown).row(0)[0] / (diagonal == 0 ? 1 : diagonal);
            }
        }

        @Override
        public boolean reconsider(int iterations, double reduction) {
            return cycle.reconsider(iterations, reduction);
        }
    }

    /**
     * A preconditioner that is replaced by a more robust one if, after some trial iterations, the residual has not been
     * falling by a given factor in each. The fallback is built only then.
     */
    private static final class WithFallback implements Preconditioner {
        private final int trialIterations;
        private final double rate;
        private Preconditioner current;
        private @Nullable Supplier<Preconditioner> fallback;

        WithFallback(Preconditioner first, int trialIterations, double rate, Supplier<Preconditioner> fallback) {
            this.trialIterations = trialIterations;
            this.rate = rate;
            this.current = first;
            this.fallback = fallback;
        }

        @Override
        public void apply(List<Field> r, List<Field> z) {
            current.apply(r, z);
        }

        @Override
        public boolean reconsider(int iterations, double reduction) {
            if (fallback == null || iterations < trialIterations || reduction <= Math.pow(rate, iterations - 1.0)) {
                return false;
            }
            // Lets go of one hierarchy before building the other.
            current = (r, z) -> {};
            current = fallback.get();
            fallback = null;
            return true;
        }
    }
}
