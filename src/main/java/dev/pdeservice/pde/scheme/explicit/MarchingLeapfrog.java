package dev.pdeservice.pde.scheme.explicit;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Shape;
import dev.pdeservice.pde.kernel.Sums;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.linear.LinearForm;
import dev.pdeservice.pde.scheme.Leapfrog;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.State;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Leapfrog for a fixed matrix, in its three-level form, which reads and writes least. With m = M + DΔt/2,
 *
 * <pre>u⁺ = u + κ (u − u⁻) + c,   κ = (M − DΔt/2)/m,   c = Δt² F/m,   v = (u⁺ − u⁻)/(2Δt).</pre>
 *
 * The last formula turns the state's velocity into u⁻ before the first run, and back after each.
 */
public final class MarchingLeapfrog implements Stepper {
    /** A step shorter than this share of the usual one would lose the velocity's digits in the difference. */
    private static final double SHORTEST = 0.01;

    private final Discretisation system;
    private final LinearForm form;
    private final Team team;
    private final double usual;
    private final Field before;
    private final Field drag;
    private final boolean damped;
    private @Nullable Leapfrog general;
    private Weights weights;

    /** The state and the size of step for which {@link #before} is u⁻. */
    private long knownRevision = -1;

    private double knownSize;

    private record Weights(double size, Field momentum, March march) {}

    public MarchingLeapfrog(Discretisation system, LinearForm form, double usual) {
        this.system = system;
        this.form = form;
        this.team = form.team();
        this.usual = usual;
        Shape shape = system.shape();
        this.before = Field.zeros(shape, team);
        this.drag = form.operator().inertia().drag(form.time(), Values.zero(shape));
        this.damped = Rows.largest(List.of(drag), team, (member, row) -> Sums.dot(drag.row(row), drag.row(row))) > 0;
        this.weights = weightsFor(usual, form, drag, before);
    }

    private static Weights weightsFor(double size, LinearForm form, Field drag, Field before) {
        Field mass = form.mass();
        Field rate = form.rate(FieldMath.sum(mass, size / 2, drag, form.team()));
        Field momentum = Rows.derived(List.of(drag, rate), form.team(), (member, row, into) -> {
            double[] d = drag.row(row);
            double[] r = rate.row(row);
            for (int i = 0; i < into.length; i++) {
                into[i] = r[i] == 0 ? 0 : 1 - size * d[i] * r[i];
            }
        });
        RowStencil[] rows = RowStencil.ofRows(form.matrix(), rate, momentum, form.fixedLoad(), form.team());
        return new Weights(size, momentum, new March(form, rows, before, null));
    }

    @Override
    public void advance(State state, Steps steps, Taps taps) {
        double size = steps.size();
        if (size < SHORTEST * usual) {
            general = general == null ? new Leapfrog(new DiscreteSystem(system), new Fields(List.of(before))) : general;
            general.advance(state, steps, taps);
            return;
        }
        if (damped && size != weights.size) {
            weights = weightsFor(size, form, drag, before);
        }
        if (knownRevision != state.revision() || knownSize != size) {
            findStepBefore(state, size);
        }
        weights.march.run(state.values().get(0), steps, size * size, taps);
        state.arriveAt(steps.end());
        findVelocity(state, size);
        knownRevision = state.revision();
        knownSize = size;
    }

    private void findStepBefore(State state, double size) {
        Field field = state.values().get(0);
        Rows.update(before, team, (member, row, into) -> {
            double[] u = field.row(row);
            double[] v = state.velocities().row(0, row);
            double[] momentum = weights.momentum.row(row);
            // A step from rest gives u + c.
            System.arraycopy(u, 0, into, 0, into.length);
            weights.march.update(member, row, field, state.time(), size * size, into);
            for (int i = 0; i < into.length; i++) {
                into[i] = u[i] - (2 * size * v[i] - (into[i] - u[i])) / (1 + momentum[i]);
            }
        });
    }

    private void findVelocity(State state, double size) {
        Field free = form.operator().geometry().free();
        double perTwoSteps = 1 / (2 * size);
        Rows.update(state.velocities().get(0), team, (member, row, v) -> {
            double[] earlier = before.row(row);
            double[] solvedFor = free.row(row);
            System.arraycopy(earlier, 0, v, 0, v.length);
            weights.march.update(member, row, state.values().get(0), state.time(), size * size, v);
            for (int i = 0; i < v.length; i++) {
                v[i] = (v[i] - earlier[i]) * perTwoSteps * solvedFor[i];
            }
        });
    }

    @Override
    public int longestRun(long nodes) {
        return March.longestRun(nodes);
    }
}
