package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.grid.Layout;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.linalg.MatrixTraits;
import dev.pdeservice.pde.mesh.EditableField;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.boundary.Face;
import dev.pdeservice.pde.operator.geometry.Geometry;
import dev.pdeservice.pde.operator.sampling.Coefficient;
import dev.pdeservice.pde.operator.sampling.Medium;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What multiplies one unknown's time derivatives: M in M ∂u/∂t = F, or M and D in M ∂²u/∂t² + D ∂u/∂t = F. */
public final class Inertia {
    private final Medium medium;
    private final Geometry geometry;
    private final Faces faces;
    private final int unknown;
    private final Coefficient mass;
    private final Coefficient damping;
    private final int[] absorbing;
    private final PointFormula capacity;
    private final @Nullable Enthalpy enthalpy;
    private final Map<Integer, Coefficient> amountSlopes = new HashMap<>();
    private @Nullable Field drag;

    public Inertia(Medium medium, Geometry geometry, Faces faces, int unknown) {
        this.medium = medium;
        this.geometry = geometry;
        this.faces = faces;
        this.unknown = unknown;
        Physics physics = medium.physics;
        SourcedFormula term = physics.order() == Physics.Order.STEADY ? SourcedFormula.constant(1) : physics.capacity();
        this.absorbing = IntStream.range(0, faces.size())
                .filter(n -> faces.get(n).law().absorbs())
                .toArray();
        this.mass = Coefficient.atNodes(
                medium,
                term,
                storage(),
                physics.order() == Physics.Order.FIRST ? Coefficient.AtLeast.ZERO : Coefficient.AtLeast.POSITIVE);
        this.damping = Coefficient.atNodes(medium, physics.damping(), geometry.volume(), Coefficient.AtLeast.ANY);
        this.capacity = term.formula().atPoints(medium.variables.all());
        this.enthalpy = Enthalpy.of(medium, geometry.storage());
        Values zeros = Values.zero(medium.mesh.shape());
        if (!mass.changes()
                && enthalpy == null
                && MatrixTraits.isZero(mass.field(0, zeros))
                && !MatrixTraits.isZero(geometry.storage())) {
            throw term.failure(
                    0,
                    medium.variables.all(),
                    Arrays.copyOf(
                            medium.mesh.position(0), medium.variables.all().size()));
        }
    }

    /**
     * A wave reaches an absorbing face half a cell after its node. Expanding that delay to second order takes half the
     * cell's mass away, as on the vertex layout.
     */
    private Field storage() {
        EditableField storage = new EditableField(medium.mesh, geometry.storage());
        for (int n : absorbing) {
            Face face = faces.get(n);
            if (medium.mesh.grid().layout() == Layout.CELL
                    && medium.body.cutouts().isEmpty()) {
                storage.set(
                        face.node(),
                        storage.get(face.node())
                                * (1 - face.area() * face.distance() / medium.mesh.volume(face.node())));
            }
        }
        return storage.snapshot();
    }

    /** M. It may be zero, as in insulation that is taken to have no mass. */
    public Coefficient mass() {
        return mass;
    }

    /** 1 at the free nodes that have a mass, and 0 elsewhere. */
    public Field massive(double time, Values values) {
        Field free = geometry.free();
        Field masses = mass.field(time, values);
        return !isMassless(masses)
                ? free
                : Rows.derived(
                        List.of(free, masses),
                        medium.team,
                        (member, row, into) -> Arrays.setAll(into, i -> masses.row(row)[i] > 0 ? free.row(row)[i] : 0));
    }

    /** Whether any free node has no mass, so that its balance holds at every instant. */
    public boolean isMassless(double time, Values values) {
        return medium.physics.order() == Physics.Order.FIRST && isMassless(mass.field(time, values));
    }

    private boolean isMassless(Field masses) {
        return Rows.largest(List.of(geometry.free(), masses), medium.team, (member, row) -> {
                    double[] free = geometry.free().row(row);
                    double[] m = masses.row(row);
                    for (int i = 0; i < m.length; i++) {
                        if (m[i] == 0 && free[i] != 0) {
                            return 1;
                        }
                    }
                    return 0;
                })
                > 0;
    }

    /** How a stated amount in each node's volume changes with another unknown; null if it does not. */
    public @Nullable Coefficient amountSlope(int other) {
        SourcedFormula amount = medium.physics.amount();
        String name = medium.variables.unknowns().get(other);
        if (amount == null || !amount.formula().uses(name)) {
            return null;
        }
        return amountSlopes.computeIfAbsent(
                other,
                key -> Coefficient.atNodes(
                        medium,
                        amount.as(amount.formula().derivative(name)),
                        geometry.storage(),
                        new Coefficient.Steering()));
    }

    /** Null where u itself is stepped. */
    public @Nullable Enthalpy enthalpy() {
        return enthalpy;
    }

    /** Whether what is stored depends on the path taken, and so has to be summed step by step. */
    public boolean needsTracking() {
        return enthalpy == null ? mass.changes() : enthalpy.readsOthers();
    }

    public boolean dragChanges() {
        return damping.changes()
                || (absorbing.length > 0 && medium.physics.transport().anyMatch(medium.variables::changes));
    }

    /** D: damping times volume, and speed times area at absorbing faces. The next call may overwrite it. */
    public Field drag(double time, Values values) {
        Rows.Filler filler = (member, row, into) -> {
            System.arraycopy(damping.row(member, row, time, values, into), 0, into, 0, into.length);
            for (int n = faces.firstOfRow(row); n < faces.firstOfRow(row + 1); n++) {
                Face face = faces.get(n);
                into[medium.mesh.column(face.node())] += impedance(member, face, time, values);
            }
        };
        if (dragChanges()) {
            drag = drag == null ? Field.zeros(medium.mesh.shape()) : drag;
            Rows.update(drag, medium.team, filler);
        } else if (drag == null) {
            drag = absorbing.length == 0
                    ? damping.field(time, values)
                    : Rows.shared(medium.mesh.shape(), medium.team, filler);
        }
        return drag;
    }

    /** Speed times area if a face absorbs, else 0. A wave that spreads weakens on its way from the node to the face. */
    public double impedance(int member, Face face, double time, Values values) {
        if (!face.law().absorbs()) {
            return 0;
        }
        double[] arguments = faces.state(member).arguments(face, time, values);
        double k = face.law().conductivity(arguments);
        double curvature = k == 0 ? 0 : -face.law().slope(unknown, arguments) / k;
        return face.area() * Math.sqrt(k * capacityOn(face)) / (1 + 2 * Math.max(0, face.distance()) * curvature);
    }

    /**
     * What a face brings in beyond {@link Faces#inflow}, as last evaluated: the heat that a held node stores as its
     * value moves, less the heat that goes into the extra volume at the end of a short arm.
     */
    public double unseenInflow(int index, double time, Values values) {
        Face face = faces.get(index);
        Mesh mesh = medium.mesh;
        double volume = mesh.get(geometry.volume(), face.node());
        if (medium.physics.order() == Physics.Order.STEADY || volume == 0) {
            return 0;
        }
        if (face.holds()) {
            if (!face.law().formula().uses(Variables.TIME)) {
                return 0;
            }
            int order = medium.physics.order() == Physics.Order.FIRST ? 1 : 2;
            double rate = face.law().rate(order, faces.state(0).arguments(face, time, values));
            return volume * capacityAt(face.node(), time, values) * rate / faces.holders(index);
        }
        double extra = 1 - volume / mesh.get(geometry.storage(), face.node());
        return face.isArm() && extra > 0 && faces.holders(index) == 0
                ? -extra * faces.nodeRate(index) * armShare(index)
                : 0;
    }

    /** A wave's capacity depends on place alone. */
    private double capacityOn(Face face) {
        return medium.physics.capacity().formula().constantValue().orElseGet(() -> {
            double[] point = new double[medium.mesh.dimensions()];
            Arrays.setAll(point, axis -> face.justInside(medium.mesh, axis));
            return capacity.at(Arrays.copyOf(point, medium.variables.all().size()));
        });
    }

    private double armShare(int index) {
        Face face = faces.get(index);
        int first = index;
        while (first > 0 && faces.get(first - 1).node() == face.node()) {
            first--;
        }
        double all = 0;
        for (int n = first; n < faces.nextNode(index); n++) {
            all += faces.get(n).isArm() ? faces.get(n).area() / faces.get(n).distance() : 0;
        }
        return face.area() / face.distance() / all;
    }

    private double capacityAt(int node, double time, Values values) {
        Mesh mesh = medium.mesh;
        if (!mass.changes()) {
            return mesh.get(mass.field(time, values), node) / mesh.get(geometry.storage(), node);
        }
        double[] arguments = Arrays.copyOf(
                mesh.box(Mesh.NODES, node).centre(), medium.variables.all().size());
        arguments[medium.variables.timeSlot()] = time;
        for (int other = 0; other < medium.variables.unknowns().size(); other++) {
            arguments[medium.variables.slot(other)] = values.row(other, mesh.row(node))[mesh.column(node)];
        }
        return capacity.at(arguments);
    }

    /** The change in what the body stores between two frames, unless that {@link #needsTracking}. */
    public Flows.Content stored(Values first, Values last) {
        Shape shape = medium.mesh.shape();
        double[][] sums = new double[3][shape.rows()];
        Scratch<double[]> scratch = Scratch.ofRows(medium.team, shape);
        medium.team.forRanges(shape.rows(), 4L * shape.nx(), (member, from, to) -> {
            for (int row = from; row < to; row++) {
                double[] gains = scratch.of(member);
                gains(member, row, 0, first, last, gains);
                sum(row, gains, sums);
            }
        });
        double stored = Arrays.stream(sums[0]).sum();
        double moved = (Arrays.stream(sums[2]).sum() + Math.abs(stored)) / 2;
        return new Flows.Content(stored, Arrays.stream(sums[1]).sum(), moved);
    }

    /** What came in through each boundary between two frames without being counted as inflow: {@link #unseenInflow}, summed. */
    public double[] bypassed(Values first, Values last, int boundaries) {
        double[] sums = new double[boundaries];
        Mesh mesh = medium.mesh;
        if (needsTracking()) {
            return sums;
        }
        double[] gains = gainsAtFaces(0, first, (member, row) -> last);
        for (int n = 0; n < faces.size(); n++) {
            if (gains[n] != 0) {
                Face face = faces.get(n);
                double storage = mesh.get(geometry.storage(), face.node());
                double own = storage == 0 ? 1 : mesh.get(geometry.volume(), face.node()) / storage;
                double share = face.holds()
                        ? own / faces.holders(n)
                        : face.isArm() && own < 1 && faces.holders(n) == 0 ? (own - 1) * armShare(n) : 0;
                sums[face.law().boundary()] += share * gains[n];
            }
        }
        return sums;
    }

    /**
     * Books the heat that takes the held nodes' volumes from their initial values to their boundaries' at the start. The
     * first frame already shows the latter, so no difference of frames has it.
     *
     * @param initial with the held nodes as the initial value gives them
     */
    public void bookStart(double time, Values initial, Flows ledger) {
        Mesh mesh = medium.mesh;
        Scratch<double[]> scratch = Scratch.ofRows(medium.team, mesh.shape());
        double[] gains = gainsAtFaces(time, initial, (member, row) -> {
            double[] held = scratch.of(member);
            if (enthalpy != null || mass.changes()) {
                // Only these read a whole row.
                System.arraycopy(initial.row(unknown, row), 0, held, 0, held.length);
            }
            faces.holdRow(member, row, time, initial, held);
            return (field, at) -> field == unknown && at == row ? held : initial.row(field, at);
        });
        for (int n = 0; n < faces.size(); n++) {
            if (gains[n] != 0 && faces.get(n).holds()) {
                Face face = faces.get(n);
                double gain =
                        gains[n] * mesh.get(geometry.volume(), face.node()) / mesh.get(geometry.storage(), face.node());
                // An initial value may lie outside the range in which the capacity has a value.
                if (Double.isFinite(gain)) {
                    ledger.addInflow(face.law().boundary(), gain / faces.holders(n));
                    ledger.addStored(gain / faces.holders(n));
                }
            }
        }
    }

    /** What the storage volume behind each Dirichlet face or arm gained, and zero for the other faces. */
    private double[] gainsAtFaces(double time, Values first, RowValues later) {
        Shape shape = medium.mesh.shape();
        double[] atFaces = new double[faces.size()];
        Scratch<double[]> scratch = Scratch.ofRows(medium.team, shape);
        medium.team.forRanges(shape.rows(), shape.nx(), (member, from, to) -> {
            for (int row = from; row < to; row++) {
                Values last = null;
                double[] amounts = scratch.of(member);
                for (int n = faces.firstOfRow(row); n < faces.firstOfRow(row + 1); n++) {
                    Face face = faces.get(n);
                    if (!face.holds() && !face.isArm()) {
                        continue;
                    }
                    if (last == null) {
                        last = later.of(member, row);
                        if (enthalpy == null) {
                            amounts = mass.row(member, row, time, last, amounts);
                        } else {
                            gains(member, row, time, first, last, amounts);
                        }
                    }
                    int i = face.node() - medium.mesh.node(row, 0);
                    atFaces[n] = amounts[i]
                            * (enthalpy == null ? last.row(unknown, row)[i] - first.row(unknown, row)[i] : 1);
                }
            }
        });
        return atFaces;
    }

    /** What each node's storage volume gained. */
    private void gains(int member, int row, double time, Values first, Values last, double[] into) {
        double[] before = first.row(unknown, row);
        double[] after = last.row(unknown, row);
        if (enthalpy == null) {
            double[] masses = mass.row(member, row, time, last, into);
            for (int i = 0; i < into.length; i++) {
                into[i] = masses[i] * (after[i] - before[i]);
            }
            return;
        }
        enthalpy.gains(member, row, time, first, time, last, into);
        double[] storage = geometry.storage().row(row);
        for (int i = 0; i < into.length; i++) {
            into[i] *= storage[i];
        }
    }

    private void sum(int row, double[] gains, double[][] sums) {
        double[] volume = geometry.volume().row(row);
        double[] storage = geometry.storage().row(row);
        double[] free = geometry.free().row(row);
        double ofFreeNodes = Sums.dot(free, gains);
        for (int i = 0; storage != volume && i < gains.length; i++) {
            gains[i] = storage[i] == volume[i] ? gains[i] : gains[i] * volume[i] / storage[i];
        }
        Sums.netAndGross(gains, (net, gross) -> {
            sums[0][row] = net;
            sums[1][row] = net - ofFreeNodes;
            sums[2][row] = gross;
        });
    }

    /** Values that hold on one row, for the member that asked. */
    @FunctionalInterface
    private interface RowValues {
        Values of(int member, int row);
    }
}
