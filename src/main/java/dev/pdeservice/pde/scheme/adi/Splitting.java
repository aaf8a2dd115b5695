package dev.pdeservice.pde.scheme.adi;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.stencil.SweepRows;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.linear.LinearFlows;
import dev.pdeservice.pde.operator.linear.LinearForm;
import dev.pdeservice.pde.scheme.explicit.RowStencil;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step of Douglas's scheme, which solves for the change δ in u with one tridiagonal sweep along each axis:
 *
 * <pre>(I + τ M⁻¹A₁)(I + τ M⁻¹A₂)(I + τ M⁻¹A₃) δ = Δt M⁻¹(b − A u),   τ = θΔt.</pre>
 *
 * With one axis that is the θ method, and with two and θ = 1/2 it is Peaceman and Rachford's scheme with the half step
 * eliminated. If sweep j gives w, axis j has acted on u + θw, and those are the flows that the scheme conserves.
 */
final class Splitting {
    private final LinearForm form;
    private final Team team;
    private final Shape shape;
    private final RowStencil[] stencils;
    private final RowLines alongRows;
    private final List<CrossLines> acrossRows = new ArrayList<>();
    private final LinearFlows flows;
    private final @Nullable MovingBoundary boundary;
    private final Scratch<double[]> spare;
    private final Field w;
    private final Team.RangeTask startingHalves = this::startHalves;
    private final Team.RangeTask finishingHalves = this::finishHalves;
    private final Team.RangeTask summingFlows = this::sumFlows;

    /** In 1D, a moving source as it was at the end of the last step. */
    private final double[] lastSource;

    private double lastSourceTime = Double.NaN;
    private Field u;
    private double from;
    private double to;
    private double size;
    private double theta;
    private int sweep;

    /** @param w scratch space */
    Splitting(LinearForm form, Field w) {
        this.form = form;
        this.team = form.team();
        this.shape = w.shape();
        this.w = w;
        this.u = w;
        Field rate = form.rate(form.mass());
        this.stencils = RowStencil.ofRows(form.matrix(), rate, Field.uniform(shape, 0), form.fixedLoad(), team);
        this.flows = new LinearFlows(form, true);
        boolean moves = form.inletsMove() || form.operator().heldValuesChange();
        this.boundary = moves ? new MovingBoundary(form, rate, w) : null;
        this.spare = Scratch.ofRows(team, shape);
        this.lastSource = new double[form.sourceMoves() ? shape.nx() : 0];
        this.alongRows = new RowLines(part(form, rate, 0), team);
        for (int axis = 1; axis < shape.dimensions(); axis++) {
            CrossLines.Consumer use = axis == shape.dimensions() - 1 ? this::accumulate : (row, first, end) -> {};
            acrossRows.add(new CrossLines(part(form, rate, axis), axis, w, this::prepareRows, use, team));
        }
    }

    private static AxisPart part(LinearForm form, Field rate, int axis) {
        Mesh mesh = form.mesh();
        boolean single = mesh.shape().size(axis) == 1;
        // A ring of one node links it to itself, which passes nothing.
        Field forward =
                single ? Field.uniform(mesh.shape(), 0) : form.links().forward().get(axis);
        Field backward = single ? forward : form.links().backward().get(axis);
        return new AxisPart(
                rate, form.excess(axis), forward, backward, mesh.axis(axis).isPeriodic() && !single);
    }

    LinearFlows flows() {
        return flows;
    }

    /** Takes one step, reading the data at two times that may lie just inside it. */
    void step(Field u, double from, double to, double size, double theta) {
        this.u = u;
        this.from = from;
        this.to = to;
        this.size = size;
        this.theta = theta;
        alongRows.prepare(theta * size);
        if (boundary != null) {
            boundary.begin(u, from, to, size, theta);
        }
        if (acrossRows.isEmpty()) {
            solveLine();
        }
        for (sweep = 1; sweep < shape.dimensions(); sweep++) {
            acrossRows.get(sweep - 1).solve(theta * size);
            team.forRanges(shape.rows(), flows.rowCost(), summingFlows);
        }
    }

    /** The whole step in 1D. On a long rod each of two threads keeps one half in its cache. */
    private void solveLine() {
        team.forRanges(2, shape.nx() / 2, startingHalves);
        completeRow(0, 0);
        alongRows.solve(0, w, 0, 1);
        flows.add(0, 0, w, theta * size);
        team.forRanges(2, shape.nx() / 2, finishingHalves);
    }

    private int startOfHalf(int half) {
        return half == 2 ? shape.nx() : half * (shape.nx() / 2);
    }

    private void startHalves(int member, int first, int end) {
        stencils[0].apply(0, size, u, w.row(0), spare.of(member), startOfHalf(first), startOfHalf(end));
    }

    private void finishHalves(int member, int first, int end) {
        accumulate(0, startOfHalf(first), startOfHalf(end));
    }

    /** The first axis is swept as the right-hand sides for the second are wanted. */
    private void prepareRows(int member, int first, int count) {
        if (sweep == 1) {
            sweepRows(member, first, count);
        }
        for (int n = 0; boundary != null && n < count; n++) {
            int row = first + n * (sweep == 1 ? 1 : shape.ny());
            boundary.inject(sweep, row, w.row(row));
        }
    }

    private void sweepRows(int member, int first, int count) {
        for (int row = first; row < first + count; row++) {
            stencils[row].apply(0, size, u, w.row(row), spare.of(member), 0, shape.nx());
            completeRow(member, row);
        }
        alongRows.solve(member, w, first, count);
        for (int row = first; row < first + count; row++) {
            flows.add(0, row, w, theta * size);
        }
    }

    /** Adds the source and boundary data that change with time to a row of the first sweep's right-hand side. */
    private void completeRow(int member, int row) {
        for (int axis = 0; axis < shape.dimensions(); axis++) {
            flows.add(axis, row, u, size);
        }
        if (form.sourceMoves()) {
            double[] source = source(member, row);
            stencils[row].addLoad(size, source, w.row(row));
            flows.addSource(row, source, size);
        }
        if (boundary != null) {
            boundary.inject(0, row, w.row(row));
        }
    }

    /** ADI reads a source in the middle of the step; the θ method weighs it at both ends. */
    private double[] source(int member, int row) {
        double[] source = spare.of(member);
        if (shape.dimensions() > 1) {
            form.source(member, row, from + (to - from) / 2, source);
            return source;
        }
        Arrays.fill(source, 0);
        if (theta != 1) {
            if (lastSourceTime != from) {
                form.source(member, row, from, lastSource);
            }
            FieldMath.addTo(source, 1 - theta, lastSource);
        }
        form.source(member, row, to, lastSource);
        lastSourceTime = to;
        FieldMath.addTo(source, theta, lastSource);
        return source;
    }

    private void sumFlows(int member, int first, int end) {
        for (int row = first; row < end; row++) {
            flows.add(sweep, row, w, theta * size);
        }
    }

    private void accumulate(int row, int first, int end) {
        SweepRows.CHOSEN.accumulate(w.row(row), u.row(row), first, end);
    }
}
