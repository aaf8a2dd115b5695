package dev.pdeservice.pde.system;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.BlockStencil;
import dev.pdeservice.pde.linalg.FarLinks;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Jacobian;
import dev.pdeservice.pde.operator.sampling.Coefficient;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** The matrix that a solver sees: the Jacobian among free nodes, plus a diagonal. It shares nothing that changes. */
public final class SystemMatrix {
    private SystemMatrix() {}

    /** The matrix of an implicit step of this size, or of the steady problem. */
    public static BlockStencil of(Discretisation system, State state, double step) {
        List<Storage> storages = Storage.of(system);
        Stage stage = new Stage(state.time(), step, state, List.of());
        return of(
                system, state.time(), step, state.values(), u -> storages.get(u).stiffness(stage, state.values()));
    }

    public static BlockStencil of(
            Discretisation system, double time, double gamma, Fields values, IntFunction<Field> diagonal) {
        List<Stencil> blocks = new ArrayList<>();
        List<BlockStencil.Coupling> couplings = new ArrayList<>();
        for (Jacobian jacobian : system.jacobians()) {
            Field free = system.operators().get(jacobian.row()).geometry().free();
            Stencil whole = jacobian.at(time, values);
            if (jacobian.row() == jacobian.column()) {
                blocks.add(amongFreeNodes(whole, diagonal.apply(jacobian.row()), free, system.team()));
            } else {
                Coefficient stored =
                        system.operators().get(jacobian.row()).inertia().amountSlope(jacobian.column());
                if (stored != null) {
                    whole = new Stencil(
                            FieldMath.sum(whole.excess(), 1 / gamma, stored.field(time, values), system.team()),
                            whole.forward(),
                            whole.backward(),
                            whole.far());
                }
                Stencil kept = jacobian.isLocal()
                        ? new Stencil(product(whole.excess(), free, system.team()), whole.forward(), whole.backward())
                        : inFreeRows(whole, free, system.team());
                couplings.add(new BlockStencil.Coupling(jacobian.row(), jacobian.column(), kept));
            }
        }
        return new BlockStencil(blocks, couplings);
    }

    /** A link to a node that is not free becomes excess, as that node's correction is zero. */
    public static Stencil amongFreeNodes(Stencil whole, Field diagonal, Field free, Team team) {
        List<Field> inputs = new ArrayList<>(List.of(whole.excess(), diagonal, free));
        List<Field> forward = new ArrayList<>();
        List<Field> backward = new ArrayList<>();
        for (int axis = 0; axis < whole.shape().dimensions(); axis++) {
            Field both = masked(free, free, axis, team);
            forward.add(product(whole.forward().get(axis), both, team));
            backward.add(
                    whole.isSymmetric()
                            ? forward.get(axis)
                            : product(whole.backward().get(axis), both, team));
            inputs.addAll(List.of(
                    whole.forward().get(axis),
                    Rows.shifted(whole.backward().get(axis), axis, -1),
                    Rows.shifted(free, axis, 1),
                    Rows.shifted(free, axis, -1)));
        }
        FarLinks far = whole.far();
        Rows.Filler filler = (member, row, into) -> {
            System.arraycopy(whole.excess().row(row), 0, into, 0, into.length);
            if (far != null) {
                far.addThoseLeaving(row, free, into);
            }
            FieldMath.addTo(into, 1, diagonal.row(row));
            for (int axis = 0; axis < whole.shape().dimensions(); axis++) {
                foldLinks(whole, free, axis, row, into);
            }
            double[] mask = free.row(row);
            for (int i = 0; i < into.length; i++) {
                into[i] = into[i] * mask[i] + 0.0;
            }
        };
        return far == null
                ? new Stencil(Rows.derived(inputs, team, filler), forward, backward)
                : new Stencil(Rows.shared(whole.shape(), team, filler), forward, backward, far.between(free, free));
    }

    private static void foldLinks(Stencil whole, Field free, int axis, int row, double[] excess) {
        Shape shape = whole.shape();
        double[] forward = whole.forward().get(axis).row(row);
        if (axis == 0) {
            double[] backward = whole.backward().get(0).row(row);
            double[] mask = free.row(row);
            int last = mask.length - 1;
            for (int i = 0; i <= last; i++) {
                if (mask[i] == 0) {
                    int before = i == 0 ? last : i - 1;
                    excess[before] += forward[before];
                    excess[i == last ? 0 : i + 1] += backward[i];
                }
            }
            return;
        }
        double[] backward = whole.backward().get(axis).row(shape.previous(row, axis));
        double[] next = free.row(shape.next(row, axis));
        double[] previous = free.row(shape.previous(row, axis));
        for (int i = 0; i < excess.length; i++) {
            excess[i] += forward[i] * (1 - next[i]) + backward[i] * (1 - previous[i]);
        }
    }

    private static Stencil inFreeRows(Stencil whole, Field free, Team team) {
        Field ones = Field.uniform(whole.shape(), 1);
        List<Field> forward = new ArrayList<>();
        List<Field> backward = new ArrayList<>();
        for (int axis = 0; axis < whole.shape().dimensions(); axis++) {
            forward.add(product(whole.forward().get(axis), free, team));
            backward.add(product(whole.backward().get(axis), masked(ones, free, axis, team), team));
        }
        FarLinks far = whole.far();
        return new Stencil(
                product(whole.excess(), free, team), forward, backward, far == null ? null : far.between(free, ones));
    }

    /** For each link along an axis, one mask at its lower node times another at its upper. */
    private static Field masked(Field lower, Field upper, int axis, Team team) {
        Field next = Rows.shifted(upper, axis, 1);
        return Rows.derived(List.of(lower, next), team, (member, row, into) -> {
            double[] here = lower.row(row);
            double[] there = next.row(row);
            for (int i = 0; i < into.length; i++) {
                into[i] = here[i] * there[axis > 0 ? i : i == into.length - 1 ? 0 : i + 1];
            }
        });
    }

    private static Field product(Field first, Field second, Team team) {
        return Rows.derived(List.of(first, second), team, (member, row, into) -> {
            double[] a = first.row(row);
            double[] b = second.row(row);
            for (int i = 0; i < into.length; i++) {
                into[i] = a[i] * b[i] + 0.0;
            }
        });
    }
}
