package dev.pdeservice.pde.linalg.fft;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.Convergence;
import dev.pdeservice.pde.linalg.LinearSolver;
import dev.pdeservice.pde.linalg.MatrixTraits;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.linalg.StencilRows;
import dev.pdeservice.pde.linalg.direct.Banded;
import dev.pdeservice.pde.linalg.krylov.Krylov;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The direct solver for a {@link Separable} stencil: transforms along the even axes, solves each mode's line along the
 * free one, and transforms back. The modes are kept with the primary axis first, then the free one, then the secondary.
 */
public final class FastPoisson implements LinearSolver {
    private static final long TRANSFORM_COST = 10L * FreeBlock.BATCH;

    private final Separable form;
    private final Team team;
    private final @Nullable WallLines walls;
    private final Field modes;
    private final FreeBlock modeBox;
    private final LineTransform primary;
    private final LineTransform secondary;
    private final Runnable lineSolver;
    private final Scratch<Buffers> scratch;
    private volatile boolean failed;

    private FastPoisson(Separable form, Team team) {
        this.walls = form.setsWallsAside() ? new WallLines(form, team) : null;
        AxisEigenmodes spectrum = walls == null ? form.primary.spectrum() : walls.padded;
        Shape shape = new Shape(
                3,
                walls == null ? spectrum.size() : walls.width(),
                form.excess.length,
                form.secondary.spectrum().size());
        this.form = form;
        this.team = team;
        this.modes = StencilRows.zeros(shape, team);
        this.modeBox = FreeBlock.of(shape);
        this.primary = LineTransform.of(spectrum);
        this.secondary = LineTransform.of(form.secondary.spectrum());
        this.scratch = new Scratch<>(team, Buffers::new);
        this.lineSolver = walls != null ? withWalls(walls) : form.hasOpenMonotoneLines() ? sideBySide() : oneByOne();
    }

    public static LinearSolver prepare(BlockStencil matrix, Convergence convergence, Team team) {
        Stencil a = matrix.diagonal().get(0);
        if (MatrixTraits.isLine(a.shape())) {
            return Banded.prepare(matrix, team);
        }
        Separable form =
                Separable.find(a).orElseThrow(() -> new IllegalArgumentException("The stencil is not separable"));
        if (form.box.nodes() == 1 && form.excess[0] == 0) {
            // Every node is idle.
            return (b, x) -> Outcome.direct(true);
        }
        FastPoisson direct = new FastPoisson(form, team);
        if (form.isExact()) {
            return direct;
        }
        List<Field> weights = Krylov.weights(matrix, team);
        return Krylov.of(matrix, weights, new NearlySeparable(form, direct, weights.get(0), team), convergence, team);
    }

    @Override
    public Outcome solve(List<Field> b, List<Field> x) {
        transformPrimary(b.get(0), true);
        transformSecondary(true);
        failed = false;
        lineSolver.run();
        transformSecondary(false);
        transformPrimary(x.get(0), false);
        return Outcome.direct(!failed);
    }

    private Runnable withWalls(WallLines lines) {
        return () -> failed = !lines.solve(modes);
    }

    /** Open monotone lines need no pivoting, so they are solved together, one in each lane of a vector. */
    private Runnable sideBySide() {
        AxisEigenmodes spectrum = form.primary.spectrum();
        Shape shape = modes.shape();
        ModeLines lines = new ModeLines(form, spectrum.size(), team);
        double[][] panels = lines.panels(spectrum.eigenvalues());
        Team.RangeTask task = (member, from, to) -> {
            for (int index = from; index < to; index++) {
                int plane = index / panels.length;
                int panel = index % panels.length;
                double eigenvalue = form.secondary.spectrum().eigenvalue(plane);
                if (!lines.solve(member, panels[panel], eigenvalue, modes, plane * shape.ny(), panel * lines.width)) {
                    failed = true;
                }
            }
        };
        return () -> team.forRanges(shape.nz() * panels.length, 2L * shape.ny() * lines.width, task);
    }

    /** Rings, and lines that may need pivoting, each get a direct solver of their own. */
    private Runnable oneByOne() {
        Shape shape = modes.shape();
        LinearSolver[] solvers = new LinearSolver[shape.nx() * shape.nz()];
        team.forRanges(solvers.length, 20L * shape.ny(), (member, from, to) -> {
            for (int line = from; line < to; line++) {
                solvers[line] = Banded.prepare(BlockStencil.of(line(line % shape.nx(), line / shape.nx())), team);
            }
        });
        Team.RangeTask task = (member, from, to) -> {
            Buffers own = scratch.of(member);
            for (int batch = from; batch < to; batch++) {
                modeBox.read(modes, 1, batch, own.lines);
                for (int line = 0; line < modeBox.linesIn(1, batch); line++) {
                    int mode = modeBox.place(1, batch, line, 0) + shape.nx() * modeBox.place(1, batch, line, 2);
                    System.arraycopy(own.lines[line], 0, own.source.get(0).row(0), 0, shape.ny());
                    if (!solvers[mode].solve(own.source, own.solution).converged()) {
                        failed = true;
                    }
                    System.arraycopy(own.solution.get(0).row(0), 0, own.lines[line], 0, shape.ny());
                }
                modeBox.write(own.lines, modes, 1, batch);
            }
        };
        return () -> team.forRanges(modeBox.batches(1), TRANSFORM_COST * shape.ny(), task);
    }

    private Stencil line(int primaryMode, int secondaryMode) {
        double first = form.primary.spectrum().eigenvalue(primaryMode);
        double second = form.secondary.spectrum().eigenvalue(secondaryMode);
        double[] excess = new double[form.excess.length];
        Arrays.setAll(excess, j -> form.excess[j] + first * form.primaryLinks[j] + second * form.secondaryLinks[j]);
        List<Field> forward = line(form.forward);
        return new Stencil(line(excess).get(0), forward, form.isSymmetric() ? forward : line(form.backward));
    }

    private static List<Field> line(double[] values) {
        return List.of(Field.ofRows(new Shape(1, values.length, 1, 1), row -> values));
    }

    /** Transforms along the primary axis: forwards from a field into the modes, or back. */
    private void transformPrimary(Field field, boolean forwards) {
        FreeBlock box = form.box;
        int axis = form.primary.axis();
        Shape shape = modes.shape();
        team.forRanges(box.batches(axis), TRANSFORM_COST * shape.nx(), (member, from, to) -> {
            Buffers own = scratch.of(member);
            for (int batch = from; batch < to; batch++) {
                int count = box.linesIn(axis, batch);
                for (int line = 0; line < count; line++) {
                    own.rows[line] = modes.row(box.place(axis, batch, line, form.free)
                            + shape.ny() * box.place(axis, batch, line, form.secondary.axis()));
                }
                if (forwards) {
                    box.read(field, axis, batch, own.rows);
                }
                for (int line = 0; walls != null && forwards && line < count; line++) {
                    walls.setAside(own.rows[line]);
                }
                own.transform(primary, forwards, own.rows, count);
                for (int line = 0; walls != null && !forwards && line < count; line++) {
                    walls.putBack(own.rows[line]);
                }
                if (!forwards) {
                    box.write(own.rows, field, axis, batch);
                }
            }
        });
    }

    private void transformSecondary(boolean forwards) {
        int size = modes.shape().nz();
        team.forRanges(size == 1 ? 0 : modeBox.batches(2), TRANSFORM_COST * size, (member, from, to) -> {
            Buffers own = scratch.of(member);
            for (int batch = from; batch < to; batch++) {
                modeBox.read(modes, 2, batch, own.lines);
                own.transform(secondary, forwards, own.lines, modeBox.linesIn(2, batch));
                modeBox.write(own.lines, modes, 2, batch);
            }
        });
    }

    /** One member's buffers. */
    private final class Buffers {
        final double[][] rows = new double[FreeBlock.BATCH][];
        final double[][] lines =
                new double[Math.min(FreeBlock.BATCH, modes.shape().nx())]
                        [Math.max(modes.shape().ny(), modes.shape().nz())];
        final List<Field> source = line(new double[modes.shape().ny()]);
        final List<Field> solution = line(new double[modes.shape().ny()]);
        private final double[] spare =
                new double[Math.max(modes.shape().nx(), modes.shape().nz())];
        private final double[] complex = new double[2 * Math.max(primary.length, secondary.length)];

        void transform(LineTransform transform, boolean forwards, double[][] batch, int count) {
            for (int line = 0; line < count; line += 2) {
                team.checkpoint();
                if (line + 1 == count) {
                    Arrays.fill(spare, 0);
                }
                transform.apply(forwards, batch[line], line + 1 < count ? batch[line + 1] : spare, complex);
            }
        }
    }
}
