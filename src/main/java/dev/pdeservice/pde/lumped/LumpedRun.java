package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.diagnostics.LumpedSummary;
import dev.pdeservice.pde.equation.Timeline;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.system.State;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a solve does about its lumped numbers at its start, after each step and at its end. */
public final class LumpedRun {
    private final Discretisation system;
    private final State state;
    private final Monitors monitors;
    private @Nullable Timeline timeline;

    public LumpedRun(Discretisation system, State state) {
        this.system = system;
        this.state = state;
        this.monitors = new Monitors(system, new Meters(system));
    }

    /** Whether it must see the state after every step. */
    public boolean watches() {
        return !monitors.isEmpty();
    }

    /** The names of the monitors, the scalars and the switches, whose values make up a row of the history. */
    public List<List<String>> names() {
        return List.of(monitors.names(), List.of(), List.of());
    }

    /** Takes in the state at the start of a run, and returns its row of the history. */
    public double[] begin(TimeSpan span) {
        if (!watches()) {
            return new double[0];
        }
        timeline = system.traits().timeline(span);
        monitors.sample(state, offsetAtJump(span.end() - span.start()));
        return monitors.values(state.time(), state);
    }

    /** Takes in the state after a step, and returns its row of the history. */
    public double[] follow(double step) {
        if (!watches()) {
            return new double[0];
        }
        double now = state.time();
        double offset = offsetAtJump(step);
        double[] values = monitors.sample(state, -offset);
        double margin = 1e-6 * step + 1e3 * Math.ulp(now);
        if (offset > 0 || Objects.requireNonNull(timeline).nextKnot(now - margin, now + margin) < now + margin) {
            monitors.cut();
            boolean last =
                    now >= Objects.requireNonNull(system.problem().time()).end();
            monitors.sample(state, last ? 0 : offset);
        }
        return offset > 0 ? monitors.values(now, state) : values;
    }

    /** If the data jump now, a time just long enough to tell before from after; else 0. */
    private double offsetAtJump(double step) {
        double now = state.time();
        return Objects.requireNonNull(timeline).jumpsAt(now, now + step) ? 4 * Timeline.instant(now, now + step) : 0;
    }

    public LumpedSummary summary(Map<String, FieldSummary> fields) {
        return watches() ? new LumpedSummary(monitors.figures(state, fields), Map.of(), Map.of()) : LumpedSummary.NONE;
    }
}
