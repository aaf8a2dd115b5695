package dev.pdeservice.pde.linalg.fft;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Spans;
import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.fft.AxisEigenmodes.End;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A capacitance-matrix method, by which the sine transform serves an axis of nodes 0 to L with any walls and length.
 * The lines on the two walls are set aside, and the nodes between them are padded to a length with only the factors 2,
 * 3 and 5. Then:
 *
 * <ol>
 *   <li>v solves the padded problem, and leaves a residual ρ on the two wall lines only;
 *   <li>the true problem's response to ρ is Σ φₖ (T + λₖ G)⁻¹ φₖᵀ ρ over the {@link WallModes}, which gives u on the
 *       lines 0, L − 1 and L;
 *   <li>those values become the sources under which the padded solution is u between the walls, and zero beyond.
 * </ol>
 *
 * <p>That is exact, and takes two more rounds of line solves but no more transforms.
 */
final class WallLines {
    /** The work for each node, in transforms of such a length. */
    static final double COST = 1.5;

    /** The work of finding the modes, for each node of the axis, in the same units. */
    static final double SET_UP = 40;

    /** The fewest nodes that leave {@link WallModes} a mode in closed form, and this class distinct lines. */
    static final int FEWEST_NODES = 4;

    private static final int SHORTEST_TO_PAD = 24;
    private static final int PLACES = 3;

    /** The modes of the padded axis. In a row of modes, the two wall lines come after them. */
    final AxisEigenmodes padded;

    private final Separable form;
    private final ModeLines lines;
    private final Team team;
    private final int last;
    private final int length;
    private final int planes;
    private final Modes sines;
    private final Modes given;
    private final Scratch<Field> scratch;

    /** Each panel's part of a sum over modes, by place, secondary mode and panel, and node of the free axis. */
    private final double[][][] parts;

    /** Lines by place and row of modes: v on the nodes 1, L − 1 and L, and u − v on 0, L − 1 and L. */
    private final double[][] trial;

    private final double[][] change;
    private final double[] lowResidual;
    private final double[] highResidual;
    private volatile boolean failed;

    WallLines(Separable form, Team team) {
        EvenAxis axis = form.primary;
        this.form = form;
        this.team = team;
        this.last = axis.spectrum().size() - 1;
        this.padded = padded(last - 1);
        this.lines = new ModeLines(form, last + 1, team);
        this.length = form.excess.length;
        this.planes = form.secondary.spectrum().size();
        this.sines = new Modes(
                lines.panels(padded.eigenvalues()), padded.values(0), padded.values(last - 2), padded.values(last - 1));
        WallModes modes = new WallModes(last + 1, axis.low(), axis.high(), team);
        this.given = new Modes(lines.panels(modes.eigenvalues), modes.atFirst, modes.beforeLast, modes.atLast);
        this.scratch = new Scratch<>(team, () -> Field.zeros(new Shape(2, lines.width, length, 1)));
        this.parts = new double[PLACES][planes * Math.max(sines.panels.length, given.panels.length)][length];
        this.trial = new double[PLACES][planes * length];
        this.change = new double[PLACES][planes * length];
        this.lowResidual = new double[planes * length];
        this.highResidual = new double[planes * length];
    }

    /** Whether this is quicker than the spectrum's own transform. */
    static boolean isQuickerThan(AxisEigenmodes spectrum) {
        return spectrum.low() != End.PERIODIC && spectrum.size() >= SHORTEST_TO_PAD && spectrum.relativeCost() > COST;
    }

    private static AxisEigenmodes padded(int least) {
        for (int size = least; ; size++) {
            AxisEigenmodes padded = new AxisEigenmodes(size, End.DIRICHLET_ON_NODE, End.DIRICHLET_ON_NODE);
            if (padded.relativeCost() == 1) {
                return padded;
            }
        }
    }

    /** The length of a row of modes. */
    int width() {
        return padded.size() + 2;
    }

    /** Turns a row that starts with the axis's nodes into the padded nodes, and then the walls. */
    void setAside(double[] row) {
        double low = row[0];
        double high = row[last];
        System.arraycopy(row, 1, row, 0, last - 1);
        Arrays.fill(row, last - 1, padded.size(), 0);
        row[padded.size()] = low;
        row[padded.size() + 1] = high;
    }

    /** Undoes {@link #setAside}. */
    void putBack(double[] row) {
        double low = row[padded.size()];
        double high = row[padded.size() + 1];
        System.arraycopy(row, 0, row, 1, last - 1);
        row[0] = low;
        row[last] = high;
    }

    /** Turns the right-hand side's modes and wall lines into the solution's; false if the matrix is singular. */
    boolean solve(Field modes) {
        failed = false;
        respond(sines, (row, at, count, into) -> System.arraycopy(modes.row(row), at, into, 0, count), trial);
        for (int row = 0; row < lowResidual.length; row++) {
            double link = form.primaryLinks[row % length];
            lowResidual[row] = modes.row(row)[padded.size()] + link * trial[0][row];
            highResidual[row] = modes.row(row)[padded.size() + 1] + link * trial[1][row] - onHighWall(trial[2], row);
        }
        respond(given, this::loadWalls, change);
        team.forRanges(planes * sines.panels.length, 3L * length * lines.width, (member, from, to) -> {
            for (int index = from; index < to; index++) {
                finish(member, index / sines.panels.length, index % sines.panels.length, modes);
            }
        });
        for (int row = 0; row < lowResidual.length; row++) {
            modes.row(row)[padded.size()] = change[0][row];
            modes.row(row)[padded.size() + 1] = trial[2][row] + change[2][row];
        }
        return !failed;
    }

    /** One node of the high wall's equations, applied to that wall's line alone. */
    private double onHighWall(double[] u, int row) {
        int j = row % length;
        double eigenvalue = form.secondary.spectrum().eigenvalue(row / length);
        double along = (form.excess[j] + eigenvalue * form.secondaryLinks[j]) * u[row]
                + (j + 1 < length ? form.forward[j] * (u[row] - u[row + 1]) : 0)
                + (j > 0 ? form.backward[j - 1] * (u[row] - u[row - 1]) : 0);
        Wall wall = form.primary.high();
        return wall.volume() * along + (1 + wall.excess()) * form.primaryLinks[j] * u[row];
    }

    private void loadWalls(int row, int at, int count, double[] into) {
        Spans.CHOSEN.setScaled(into, lowResidual[row], given.values[0], at, count);
        Spans.CHOSEN.addScaled(into, 0, highResidual[row], given.values[2], at, count);
    }

    /** Solves each mode's line for a load, and sums the modes at their three places. */
    private void respond(Modes modes, Load load, double[][] into) {
        int panels = modes.panels.length;
        team.forRanges(planes * panels, 3L * length * lines.width, (member, from, to) -> {
            for (int index = from; index < to; index++) {
                respondInPanel(member, modes, load, index);
            }
        });
        for (int place = 0; place < PLACES; place++) {
            Arrays.fill(into[place], 0);
            for (int index = 0; index < planes * panels; index++) {
                Spans.CHOSEN.addScaled(into[place], index / panels * length, 1, parts[place][index], 0, length);
            }
        }
    }

    private void respondInPanel(int member, Modes modes, Load load, int index) {
        int plane = index / modes.panels.length;
        int at = index % modes.panels.length * lines.width;
        double[] eigenvalues = modes.panels[index % modes.panels.length];
        Field rows = scratch.of(member);
        IntConsumer write = j -> load.write(plane * length + j, at, eigenvalues.length, rows.row(j));
        IntConsumer sum = j -> {
            for (int place = 0; place < PLACES; place++) {
                parts[place][index][j] = Sums.dot(rows.row(j), 0, modes.values[place], at, eigenvalues.length);
            }
        };
        // A singular line spreads NaN, which the last round finds.
        lines.solve(member, eigenvalues, form.secondary.spectrum().eigenvalue(plane), rows, 0, 0, write, sum);
    }

    /** Adds the sources G u₀ on node 1, G u(L) on node L − 1 and −G u(L − 1) on node L to a panel, and solves it. */
    private void finish(int member, int plane, int panel, Field modes) {
        int at = panel * lines.width;
        double[] eigenvalues = sines.panels[panel];
        int count = eigenvalues.length;
        double norm = padded.norm(0);
        IntConsumer addSources = j -> {
            int row = plane * length + j;
            double link = form.primaryLinks[j] / norm;
            double[] into = modes.row(row);
            Spans.CHOSEN.addScaled(into, at, link * change[0][row], sines.values[0], at, count);
            Spans.CHOSEN.addScaled(into, at, link * (trial[2][row] + change[2][row]), sines.values[1], at, count);
            Spans.CHOSEN.addScaled(into, at, -link * (trial[1][row] + change[1][row]), sines.values[2], at, count);
        };
        double secondary = form.secondary.spectrum().eigenvalue(plane);
        if (!lines.solve(member, eigenvalues, secondary, modes, plane * length, at, addSources, j -> {})) {
            failed = true;
        }
    }

    /** Eigenvalues by panel, and the modes' values at three places. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Modes(double[][] panels, double[]... values) {}

    /** Writes the right-hand sides of {@code count} modes from {@code at}, on one row. */
    @FunctionalInterface
    private interface Load {
        void write(int row, int at, int count, double[] into);
    }
}
