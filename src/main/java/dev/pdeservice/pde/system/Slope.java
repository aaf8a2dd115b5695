package dev.pdeservice.pde.system;

import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.operator.term.Flows;
import java.util.List;

/**
 * ∂w/∂t at one stage of a step, and the flows that cause it.
 *
 * @param fields for each unknown, one field for each part of its w
 * @param numbers the state's, in which each entry is the slope of the one before
 */
@SuppressWarnings("ArrayRecordComponent") // Slopes are never compared.
public record Slope(List<List<Field>> fields, List<Flows> flows, double[] numbers) {
    /** Enters in a state's ledger what flows at this slope over a time. */
    public void book(double duration, State state) {
        for (int unknown = 0; unknown < flows.size(); unknown++) {
            state.ledger().get(unknown).add(flows.get(unknown), duration);
        }
    }
}
