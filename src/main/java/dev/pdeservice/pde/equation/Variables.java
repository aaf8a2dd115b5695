package dev.pdeservice.pde.equation;

import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.Unknown;
import java.util.ArrayList;
import java.util.List;

/**
 * The names that formulas use.
 *
 * @param state the unknowns, then their gradients
 * @param all in the order of a point's arguments: the axes, t, then the state
 */
public record Variables(List<String> axes, List<String> unknowns, List<String> state, List<String> all) {
    public static final String TIME = "t";

    public static Variables of(Problem problem) {
        List<String> axes = problem.grid().axisNames();
        List<String> all = new ArrayList<>(axes);
        all.add(TIME);
        problem.unknowns().forEach(unknown -> all.add(unknown.name()));
        for (Unknown unknown : problem.unknowns()) {
            axes.forEach(axis -> all.add(unknown.name() + "_" + axis));
        }
        List<String> state = List.copyOf(all.subList(axes.size() + 1, all.size()));
        return new Variables(axes, state.subList(0, problem.unknowns().size()), state, List.copyOf(all));
    }

    public List<String> gradients(int unknown) {
        int first = unknowns.size() + unknown * axes.size();
        return state.subList(first, first + axes.size());
    }

    public int timeSlot() {
        return axes.size();
    }

    /** The place among the arguments of an entry of the state. */
    public int slot(int stateIndex) {
        return axes.size() + 1 + stateIndex;
    }

    /** The place among the arguments of one component of an unknown's gradient. */
    public int gradientSlot(int unknown, int axis) {
        return slot(unknowns.size() + unknown * axes.size() + axis);
    }

    /** Whether a formula changes during a solve. */
    public boolean changes(Formula formula) {
        return formula.uses(TIME) || formula.usesAny(state);
    }
}
