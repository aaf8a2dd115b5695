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
import dev.pdeservice.pde.operator.RateTerms;
import dev.pdeservice.pde.operator.sampling.Coefficient;
import dev.pdeservice.pde.operator.term.SpareFields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The matrix that a solver sees: the Jacobian among free nodes, plus a diagonal. It shares nothing that changes. */
public final class SystemMatrix {
    private final Team team;

    /** For one block of the Jacobian at a time, and for the matrix itself. */
    private final SpareFields passing;

    private final SpareFields kept;
    private final List<Field> noLinks;

    /** An assembler, each of whose matrices takes the memory of the one before. */
    public SystemMatrix(Shape shape, Team team) {
        this.team = team;
        this.passing = new SpareFields(shape);
        this.kept = new SpareFields(shape);
        this.noLinks = Collections.nCopies(shape.dimensions(), Field.uniform(shape, 0));
    }

    /** An assembler for a run whose matrix changes; null for a steady problem or a fixed matrix. */
    public static @Nullable SystemMatrix forRepeatedUse(DiscreteSystem system) {
        Discretisation space = system.discretisation();
        return space.problem().time() == null || system.hasFixedMatrix()
                ? null
                : new SystemMatrix(space.shape(), system.team());
    }

    /** The matrix of an implicit step of this size, or of the steady problem. */
    public static BlockStencil of(Discretisation system, State state, double step) {
        List<Storage> storages = Storage.of(system);
        Stage stage = new Stage(state.time(), step, state, List.of());
        return of(
                system, state.time(), step, state.values(), u -> storages.get(u).stiffness(stage, state.values()));
    }

    public static BlockStencil of(
            Discretisation system, double time, double gamma, Fields values, IntFunction<Field> diagonal) {
        return new SystemMatrix(system.shape(), system.team()).assemble(system, time, gamma, values, diagonal);
    }

    /** The same in this assembler's memory. */
    public BlockStencil assemble(
            Discretisation system, double time, double gamma, Fields values, IntFunction<Field> diagonal) {
        kept.reclaim();
        List<Stencil> blocks = new ArrayList<>();

        List<BlockStencil.Coupling> couplings = new ArrayList<>();
        for (Jacobian jacobian : system.jacobians()) {
            Field free = system.operators().get(jacobian.row()).geometry().free();
            Stencil whole = jacobian.withSharedRows(time, values, passing);
            if (jacobian.row() == jacobian.column()) {
                RateTerms mixed = system.operators().get(jacobian.row()).rateTerms();
                whole = mixed == null ? whole : mixed.addedTo(whole, 1 / gamma, time);
                blocks.add(amongFreeNodes(whole, diagonal.apply(jacobian.row()), free));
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
                Stencil block = jacobian.isLocal()
                        ? new Stencil(product(whole.excess(), free), noLinks, noLinks)
                        : inFreeRows(whole, free);
                couplings.add(new BlockStencil.Coupling(jacobian.row(), jacobian.column(), block));
            }
        }
        return new BlockStencil(blocks, couplings);
    }

    /** A link to a node that is not free becomes excess, as that node's correction is zero. */
    public Stencil amongFreeNodes(Stencil whole, Field diagonal, Field free) {
        List<Field> inputs = new ArrayList<>(List.of(whole.excess(), diagonal, free));
        List<Field> forward = new ArrayList<>();
        List<Field> backward = new ArrayList<>();
        for (int axis = 0; axis < whole.shape().dimensions(); axis++) {
            Field both = masked(free, free, axis);
            forward.add(product(whole.forward().get(axis), both));
            backward.add(
                    whole.isSymmetric()
                            ? forward.get(axis)
                            : product(whole.backward().get(axis), both));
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
                ? new Stencil(Rows.derived(inputs, team, kept::takeRow, filler), forward, backward)
                : new Stencil(
                        Rows.shared(whole.shape(), team, kept::takeRow, filler),
                        forward,
                        backward,
                        far.between(free, free));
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

    private Stencil inFreeRows(Stencil whole, Field free) {
        Field ones = Field.uniform(whole.shape(), 1);
        List<Field> forward = new ArrayList<>();
        List<Field> backward = new ArrayList<>();
        for (int axis = 0; axis < whole.shape().dimensions(); axis++) {
            forward.add(product(whole.forward().get(axis), free));
            backward.add(product(whole.backward().get(axis), masked(ones, free, axis)));
        }
        FarLinks far = whole.far();
        return new Stencil(
                product(whole.excess(), free), forward, backward, far == null ? null : far.between(free, ones));
    }

    /** For each link along an axis, one mask at its lower node times another at its upper. */
    private Field masked(Field lower, Field upper, int axis) {
        Field next = Rows.shifted(upper, axis, 1);
        return Rows.derived(List.of(lower, next), team, passing::takeRow, (member, row, into) -> {
            double[] here = lower.row(row);
            double[] there = next.row(row);
            for (int i = 0; i < into.length; i++) {
                into[i] = here[i] * there[axis > 0 ? i : i == into.length - 1 ? 0 : i + 1];
            }
        });
    }

    private Field product(Field first, Field second) {
        return Rows.derived(List.of(first, second), team, kept::takeRow, (member, row, into) -> {
            double[] a = first.row(row);
            double[] b = second.row(row);
            for (int i = 0; i < into.length; i++) {
                into[i] = a[i] * b[i] + 0.0;
            }
        });
    }
}
