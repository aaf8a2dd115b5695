package dev.pdeservice.pde.operator.linear;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.linear.Gauges.Gauge;
import dev.pdeservice.pde.operator.term.Faces;
import dev.pdeservice.pde.operator.term.Flows;
import dev.pdeservice.pde.operator.term.Inertia;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Integrates the flows of a {@link LinearForm} over a run of steps, and posts them to the same {@link Flows} as the
 * operator does. They are linear in u, so a scheme adds each field that it applies the operator to, weighted by how
 * long it acts. Rows are summed apart, by any thread, and posted in order.
 *
 * <p>The operator could find the same flows from the time integral of u. But that integral is a third field to update
 * at every node and step, which slows the 2D explicit benchmark by about 40%. Here pure diffusion reads only the
 * boundary.
 */
public final class LinearFlows {
    private final LinearForm form;
    private final Mesh mesh;
    private final Faces faces;
    private final Part[] parts;
    private final @Nullable Flows[] rows;
    private final Flows fixedSource;
    private final Flows run;

    /**
     * What some of the axes pass.
     *
     * @param carry how much each node's value adds to what is advected; null if nothing flows
     * @param decay their share of it; null if nothing decays
     */
    private record Part(
            Gauges gauges, @Nullable Field carry, @Nullable Field decay) {}

    /** @param byAxis whether each axis is a part that sees its own field, as in ADI; otherwise part 0 is the whole */
    public LinearFlows(LinearForm form, boolean byAxis) {
        this.form = form;
        this.mesh = form.mesh();
        this.faces = form.operator().faces();
        this.parts = new Part[byAxis ? mesh.dimensions() : 1];
        int count = mesh.shape().rows();
        this.rows = new Flows[count];
        this.fixedSource = form.operator().noFlows();
        this.run = fixedSource.blank();
        Arrays.setAll(parts, part -> prepare(part, byAxis ? part + 1 : mesh.dimensions()));
        if (!form.sourceMoves() && !form.operator().source().load().isZero()) {
            form.team().forRanges(count, mesh.shape().nx(), (member, from, to) -> {
                for (int row = from; row < to; row++) {
                    addSource(row, form.fixedSource().row(row), 1);
                }
            });
            postRows(fixedSource);
        }
    }

    private Part prepare(int firstAxis, int endAxis) {
        Rows.Filler share =
                (member, row, into) -> Arrays.setAll(into, i -> form.decay().row(row)[i] / parts.length);
        Field decay = decays() ? Rows.derived(List.of(form.decay()), form.team(), share) : null;
        Gauge[][] gauges = new Gauge[mesh.shape().rows()][];
        form.team().forRanges(gauges.length, 200, (member, from, to) -> {
            for (int row = from; row < to; row++) {
                List<Gauge> found = dirichletGauges(row, firstAxis, endAxis, decay == null ? null : decay.row(row));
                for (LinearBoundaryFace inlet : form.inlets(row)) {
                    if (inlet.axis() >= firstAxis && inlet.axis() < endAxis) {
                        found.add(Gauge.at(inlet));
                    }
                }
                gauges[row] = Gauge.joined(found);
            }
        });
        return new Part(new Gauges(gauges), form.links().isSymmetric() ? null : carry(firstAxis, endAxis), decay);
    }

    /** What is advected is Σ (forward − backward) Δu over the links; summed by parts, that is a weight at each node. */
    private Field carry(int firstAxis, int endAxis) {
        Shape shape = mesh.shape();
        return Rows.shared(shape, form.team(), (member, row, into) -> {
            Arrays.fill(into, 0);
            for (int axis = firstAxis; axis < endAxis; axis++) {
                Field forward = form.links().forward().get(axis);
                Field backward = form.links().backward().get(axis);
                int previous = axis == 0 ? row : shape.previous(row, axis);
                for (int i = 0; i < into.length; i++) {
                    int before = axis > 0 ? i : i == 0 ? into.length - 1 : i - 1;
                    double arriving = forward.row(previous)[before] - backward.row(previous)[before];
                    into[i] += arriving - (forward.row(row)[i] - backward.row(row)[i]);
                }
            }
        });
    }

    /**
     * The gauges of a row's Dirichlet nodes. A symmetric link between two such nodes of one boundary is left out: what one gives, the
     * other takes.
     */
    private List<Gauge> dirichletGauges(int row, int firstAxis, int endAxis, double @Nullable [] decay) {
        Stencil links = form.links();
        Shape shape = mesh.shape();
        List<Gauge> found = new ArrayList<>();
        for (int n = faces.firstOfRow(row); n < faces.firstOfRow(row + 1); n++) {
            Face face = faces.get(n);
            if (!face.holds()) {
                continue;
            }
            int column = face.node() - mesh.node(row, 0);
            int boundary = face.law().boundary();
            for (int axis = firstAxis; axis < endAxis; axis++) {
                int nextRow = axis == 0 ? row : shape.next(row, axis);
                int lastRow = axis == 0 ? row : shape.previous(row, axis);
                int next = axis > 0 ? column : column == shape.nx() - 1 ? 0 : column + 1;
                int last = axis > 0 ? column : column == 0 ? shape.nx() - 1 : column - 1;
                Field forward = links.forward().get(axis);
                Field backward = links.backward().get(axis);
                boolean cancels = forward == backward && faces.holders(n) == 1;
                double share = faces.holders(n) == 1 ? 1 : faces.shareAlong(n, axis);
                if (!cancels || faces.soleHolder(mesh.node(nextRow, next)) != boundary) {
                    found.add(Gauge.dirichlet(column, nextRow, next, boundary, forward.row(row)[column] * share));
                }
                if (!cancels || faces.soleHolder(mesh.node(lastRow, last)) != boundary) {
                    found.add(Gauge.dirichlet(column, lastRow, last, boundary, backward.row(lastRow)[last] * share));
                }
            }
            if (decay != null) {
                found.add(Gauge.dirichlet(column, row, -1, boundary, decay[column] / faces.holders(n)));
            }
        }
        found.removeIf(gauge -> gauge.weight() == 0);
        return found;
    }

    /** About how many node updates it costs to {@link #add} a row. */
    public int rowCost() {
        return form.links().isSymmetric() && !decays() ? 10 : mesh.shape().nx();
    }

    private boolean decays() {
        Operator operator = form.operator();
        return operator.physics().source().formula().uses(operator.unknown().name());
    }

    /** Adds a row of the field that one part acts on. The rows next to it must be at the same time. */
    public void add(int part, int row, Field u, double duration) {
        Part own = parts[part];
        own.gauges.integrate(row, u, duration);
        if (own.carry != null) {
            sumsOf(row).addAdvected(duration * Sums.dot(own.carry.row(row), u.row(row)));
        }
        if (own.decay != null) {
            double decayed = duration * Sums.dot(own.decay.row(row), u.row(row));
            sumsOf(row).addGenerated(-decayed);
            sumsOf(row).addTurnover(Math.abs(decayed));
        }
    }

    /** Adds a row of a source that moves. What it puts into a held node leaves by that node's boundary. */
    public void addSource(int row, double[] source, double duration) {
        Flows flows = sumsOf(row);
        Sums.netAndGross(source, (net, gross) -> {
            flows.addGenerated(duration * net);
            flows.addTurnover(duration * gross);
        });
        for (int n = faces.firstOfRow(row); n < faces.firstOfRow(row + 1); n++) {
            Face face = faces.get(n);
            if (face.holds()) {
                double amount = source[face.node() - mesh.node(row, 0)];
                flows.addInflow(face.law().boundary(), -duration * amount / faces.holders(n));
            }
        }
    }

    private Flows sumsOf(int row) {
        Flows flows = rows[row];
        if (flows == null) {
            flows = run.blank();
            rows[row] = flows;
        }
        return flows;
    }

    private void postRows(Flows ledger) {
        for (Flows flows : rows) {
            if (flows != null) {
                ledger.add(flows, 1);
                flows.clear();
            }
        }
    }

    /** Books all that was added over a time, with the fixed loads, and starts again from zero. */
    public void post(double duration, Values values, Flows ledger) {
        run.clear();
        run.add(fixedSource, duration);
        postRows(run);
        for (Part part : parts) {
            part.gauges.post(duration, run);
        }
        Inertia inertia = form.operator().inertia();
        if (inertia.needsTracking()) {
            run.addStored(run.inflow() + run.advected() + run.generated());
            for (int n = 0; n < faces.size(); n++) {
                double unseen = duration * inertia.unseenInflow(n, form.time(), values);
                run.addStored(unseen);
                run.addInflow(faces.get(n).law().boundary(), unseen);
            }
        }
        ledger.add(run, 1);
    }
}
