package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.State;
import dev.pdeservice.pde.system.WaveStorage;
import java.util.List;

/**
 * Leapfrog in its velocity form: half a kick, a drift, half a kick. At a constant step it is the three-level scheme with
 * centred damping and a second-order start, and it stays second order when a step is shortened.
 */
public final class Leapfrog implements Stepper {
    private final DiscreteSystem system;
    private final List<WaveStorage> waves;
    private final Fields forces;
    private long knownRevision = -1;

    /** Every unknown of the system must be a wave. */
    public Leapfrog(DiscreteSystem system) {
        this(system, system.zeros());
    }

    /** @param forces scratch space, which only a step of the same state may overwrite */
    public Leapfrog(DiscreteSystem system, Fields forces) {
        this.system = system;
        this.waves = system.storages().stream().map(WaveStorage.class::cast).toList();
        this.forces = forces;
    }

    @Override
    public void advance(State state, Steps steps, Taps taps) {
        if (knownRevision != state.revision()) {
            system.rate(state.time(), state.values(), forces);
        }
        for (int step = 0; step < steps.count(); step++) {
            waves.forEach(wave -> wave.kick(state, forces, steps.size() / 2, false));
            waves.forEach(wave -> wave.drift(state, steps.size()));
            state.arriveAt(steps.time(step + 1));
            system.hold(state.time(), state.values());
            system.rate(state.time(), state.values(), forces);
            waves.forEach(wave -> wave.kick(state, forces, steps.size() / 2, true));
            taps.record(step, state.values());
        }
        knownRevision = state.revision();
    }
}
