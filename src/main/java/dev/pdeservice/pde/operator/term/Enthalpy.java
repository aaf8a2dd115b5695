package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.curve.Dependence;
import dev.pdeservice.pde.curve.Integrand;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.SourcedFormula;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Extremes;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Scratch;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.operator.sampling.Means;
import dev.pdeservice.pde.operator.sampling.Medium;
import dev.pdeservice.pde.operator.sampling.Sampler;
import org.jspecify.annotations.Nullable;

/**
 * What a unit volume gains between two states: ∫ C du, or the change in a stated amount. Stepping this gain, not u,
 * conserves energy however narrow a latent-heat peak is, and lets C be zero or infinite.
 *
 * <p>A capacity that also reads t or another unknown has no integral apart from the path taken. Those are then read
 * halfway between the two states, which is second order.
 */
public final class Enthalpy {
    private final Medium medium;
    private final Field storage;
    private final Means capacity;
    private final @Nullable Sampler amount;
    private final boolean readsOthers;
    private final Scratch<Halfway> halfway;
    private final Scratch<double[]> scratch;

    private Enthalpy(Medium medium, Field storage, boolean readsOthers) {
        SourcedFormula stated = medium.physics.amount();
        Formula formula = (stated == null ? medium.physics.capacity() : stated).formula();
        this.medium = medium;
        this.storage = storage;
        this.readsOthers = readsOthers;
        this.capacity = medium.atNodes(
                stated == null
                        ? medium.integrand(formula)
                        : Integrand.slopeOf(formula, medium.name(), medium.variables.all()),
                formula);
        this.amount = stated == null ? null : medium.sampler(formula, Mesh.NODES, new Sampler.ByVolume());
        this.halfway = new Scratch<>(medium.team, Halfway::new);
        this.scratch = Scratch.ofRows(medium.team, medium.mesh.shape());
    }

    /** Null where stepping u itself serves: C does not read u, or it reads more than u but can have no peak. */
    static @Nullable Enthalpy of(Medium medium, Field storage) {
        Variables variables = medium.variables;
        SourcedFormula stated = medium.physics.amount();
        Formula formula = (stated == null ? medium.physics.capacity() : stated).formula();
        boolean readsOthers = formula.variables().stream()
                .anyMatch(
                        name -> !name.equals(medium.name()) && !variables.axes().contains(name));
        boolean readsGradient = formula.usesAny(variables
                .state()
                .subList(variables.unknowns().size(), variables.state().size()));
        boolean needed = stated != null
                || (formula.uses(medium.name())
                        && !readsGradient
                        && !(readsOthers
                                && Dependence.of(formula, medium.name()).gentle()));
        return needed && medium.physics.order() == Physics.Order.FIRST
                ? new Enthalpy(medium, storage, readsOthers)
                : null;
    }

    /** Whether what is stored depends on time or on another unknown. */
    public boolean readsOthers() {
        return readsOthers;
    }

    /** Whether a gain depends on the path between its two states. */
    public boolean followsPath() {
        return readsOthers && amount == null;
    }

    /** The capacity in one row, as a function of the u at which a change between two states ends. */
    public Means.Row capacity(int member, int row, double from, Values before, double to, Values after) {
        if (!followsPath()) {
            return capacity.row(member, row, to, after);
        }
        Halfway values = halfway.of(member);
        values.before = before;
        values.after = after;
        return capacity.row(member, row, from + (to - from) / 2, values);
    }

    /** Writes one row's gains. The capacity need have no value outside the body. */
    public void gains(int member, int row, double from, Values before, double to, Values after, double[] into) {
        double[] start = before.row(medium.unknown, row);
        double[] end = after.row(medium.unknown, row);
        double[] volume = storage.row(row);
        Means.Row means = capacity(member, row, from, before, to, after);
        means.fill(start, end, into);
        if (Extremes.CHOSEN.firstOutside(into, into, 0, 0, Double.POSITIVE_INFINITY) < into.length) {
            for (int i = 0; i < into.length; i++) {
                boolean sound = into[i] >= 0 && into[i] <= Double.MAX_VALUE;
                if (!sound && volume[i] != 0 && end[i] != start[i]) {
                    throw medium.physics.capacity().failure(into[i], medium.variables.all(), means.arguments(i));
                }
                into[i] = sound ? into[i] : 0;
            }
        }
        for (int i = 0; i < into.length; i++) {
            into[i] *= end[i] - start[i];
        }
        addDrift(member, row, from, before, to, after, into);
    }

    /** Adds what a stated amount would gain from time and the other unknowns alone, with u left where it was. */
    public void addDrift(int member, int row, double from, Values before, double to, Values after, double[] into) {
        if (amount == null || !readsOthers) {
            return;
        }
        double[] amounts = scratch.of(member);
        double[] volume = storage.row(row);
        for (int sign = -1; sign <= 1; sign += 2) {
            Values others = sign < 0 ? before : after;
            amount.fill(
                    member,
                    row,
                    sign < 0 ? from : to,
                    (unknown, at) -> (unknown == medium.unknown ? before : others).row(unknown, at),
                    amounts);
            for (int i = 0; i < into.length; i++) {
                into[i] += volume[i] == 0 ? 0 : sign * amounts[i];
            }
        }
    }

    /** The mean of two sets of values. */
    private final class Halfway implements Values {
        private final double[][] rows = new double[medium.variables.unknowns().size()]
                [medium.mesh.shape().nx()];
        private Values before = this;
        private Values after = this;

        @Override
        public double[] row(int unknown, int row) {
            double[] first = before.row(unknown, row);
            double[] second = after.row(unknown, row);
            for (int i = 0; i < first.length; i++) {
                rows[unknown][i] = first[i] + (second[i] - first[i]) / 2;
            }
            return rows[unknown];
        }
    }
}
