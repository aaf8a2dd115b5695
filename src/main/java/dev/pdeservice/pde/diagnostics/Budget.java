package dev.pdeservice.pde.diagnostics;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.linalg.Stencil;
import dev.pdeservice.pde.model.Boundary;
import dev.pdeservice.pde.model.Condition;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.BoundaryReadings;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.term.Flows;
import dev.pdeservice.pde.operator.term.Inertia;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.State;
import dev.pdeservice.pde.system.SystemMatrix;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Draws up an unknown's heat balance, and a wave's energy. */
public final class Budget {
    private Budget() {}

    /**
     * @param flows rates if the unknown is steady, else their sums over the run
     * @param first the values at the start; null if the unknown is steady
     */
    static FieldSummary.Balance balance(
            Discretisation system, Operator operator, State last, Flows flows, @Nullable Fields first) {
        Inertia inertia = operator.inertia();
        Flows.Content content = first == null
                ? new Flows.Content(0, 0, 0)
                : inertia.needsTracking()
                        ? flows.stored()
                        : inertia.stored(first, last.values()).plus(flows.stored());
        double inflow = flows.inflow() + content.bypassed();
        double leftOver = Math.abs(content.stored() - inflow - flows.advected() - flows.generated());
        double scale = Math.max(Math.max(flows.largest(), content.moved()), Math.abs(inflow));
        if (leftOver > 1e-10 * scale) {
            scale = Math.max(scale, quietScale(system, operator, last, first != null));
        }
        return new FieldSummary.Balance(
                content.stored(), inflow, flows.advected(), flows.generated(), leftOver == 0 ? 0 : leftOver / scale);
    }

    /**
     * Where nothing really flows, every flow is round-off and so is their ratio. What a millionth of u itself would
     * drive, or store, is the least that counts as a flow.
     */
    private static double quietScale(Discretisation system, Operator operator, State last, boolean stores) {
        TimeSpan span = system.problem().time();
        double duration = stores && span != null ? last.time() - span.start() : 1;
        Field excess = SystemMatrix.of(system, last, duration)
                .diagonal()
                .get(operator.index())
                .excess();
        // A few nodes in a peak of capacity, or on a switch, are far stiffer than the body, and must not hide an
        // imbalance.
        boolean rough = system.traits().isRough(operator.index());
        DoubleStream rows = Rows.measure(excess.shape(), system.team(), (member, row) -> {
            DoubleStream sizes = Arrays.stream(excess.row(row)).map(Math::abs);
            return rough ? sizes.filter(size -> size > 0).min().orElse(0) : sizes.sum();
        });
        double sum = rough
                ? excess.shape().nodes() * rows.filter(size -> size > 0).min().orElse(0)
                : rows.sum();
        return 1e-6
                * duration
                * sum
                * Extent.of(operator, last.values().get(operator.index()), system.team())
                        .magnitude();
    }

    /** Whether a run sums what enters through a boundary. Waves and steady fields keep no ledger, and a seam is no face. */
    public static boolean keepsTotal(Operator operator, String boundary) {
        return operator.physics().order() == Physics.Order.FIRST
                && operator.unknown().boundaries().stream()
                        .anyMatch(each -> each.name().equals(boundary)
                                && !(each.segments().get(0).condition() instanceof Condition.Periodic));
    }

    /** What entered through each boundary over the run. */
    static Map<String, Double> totals(Operator operator, Fields first, State last) {
        List<Boundary> boundaries = operator.unknown().boundaries();
        Map<String, Double> totals = new HashMap<>();
        if (operator.physics().order() == Physics.Order.FIRST) {
            double[] bypassed = operator.inertia().bypassed(first, last.values(), boundaries.size());
            for (int n = 0; n < bypassed.length; n++) {
                if (keepsTotal(operator, boundaries.get(n).name())) {
                    totals.put(
                            boundaries.get(n).name(),
                            last.ledger().get(operator.index()).inflow(n) + bypassed[n] + 0.0);
                }
            }
        }
        return totals;
    }

    /** ½ Σ M v² + ½ Σ conductance·Δu². */
    public static double energy(Operator operator, State state, Team team) {
        Field u = state.values().get(operator.index());
        Field velocity = state.velocities().get(operator.index());
        BoundaryReadings boundary = new BoundaryReadings(operator, state.time(), state.values());
        boundary.holdRates(velocity);
        Field mass = operator.inertia().mass().field(state.time(), state.values());
        Stencil links = operator.links(state.time(), state.values());
        Shape shape = u.shape();
        DoubleStream rows = Rows.measure(shape, team, (member, row) -> {
            double[] here = u.row(row);
            double[] v = velocity.row(row);
            double[] m = mass.row(row);
            double sum = 0;
            for (int i = 0; i < here.length; i++) {
                sum += m[i] * v[i] * v[i];
            }
            for (int axis = 0; axis < shape.dimensions(); axis++) {
                double[] conductance = links.forward().get(axis).row(row);
                double[] next = axis == 0 ? here : u.row(shape.next(row, axis));
                for (int i = 0; i < here.length; i++) {
                    double rise = next[axis > 0 ? i : i == here.length - 1 ? 0 : i + 1] - here[i];
                    sum += conductance[i] * rise * rise;
                }
            }
            return sum;
        });
        return rows.sum() / 2 + boundary.armEnergy();
    }
}
