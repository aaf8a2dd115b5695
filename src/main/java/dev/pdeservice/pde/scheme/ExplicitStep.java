package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.ExplicitStage;
import dev.pdeservice.pde.system.ExplicitStage.Evaluation;
import dev.pdeservice.pde.system.ExplicitStage.Yield;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.Slope;
import dev.pdeservice.pde.system.State;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The stages of an explicit tableau, each as one pass that takes a slope and forms the next stage's values from it. The
 * values alternate between two sets of fields, since a pass reads its neighbours' rows.
 */
final class ExplicitStep {
    private final DiscreteSystem system;
    private final Tableau tableau;
    private final List<ExplicitStage> stages = new ArrayList<>();

    /** Stands in for the first stage when its slope is known. */
    private final ExplicitStage restart;

    /** Stands in for the stage that yields the result when its ranges, a sixth of the work, are not wanted. */
    private final ExplicitStage unranged;

    private final State result;
    private final Fields spare;
    private final Extent[] ranges;

    ExplicitStep(DiscreteSystem system, Tableau tableau, List<Slope> slopes, State result, Fields spare) {
        this.system = system;
        this.tableau = tableau;
        this.result = result;
        this.spare = spare;
        this.ranges = new Extent[system.size()];
        for (int index = 0; index < tableau.slopes(); index++) {
            stages.add(stage(index, slopes, yieldOf(index)));
        }
        this.unranged = stage(tableau.stages() - 2, slopes, Yield.STAGE);
        this.restart = new ExplicitStage(system, slopes, tableau.row(1), null, yieldOf(0));
    }

    private ExplicitStage stage(int index, List<Slope> slopes, Yield yields) {
        int last = tableau.stages() - 1;
        // The last slope has no weight in this step, but is the first of the next.
        Evaluation own = new Evaluation(index, isReadLater(index), tableau.weight(index) != 0 || index == last);
        return new ExplicitStage(system, slopes, index == last ? tableau.error() : tableau.row(index + 1), own, yields);
    }

    private Yield yieldOf(int index) {
        int last = tableau.stages() - 1;
        return index == last ? Yield.ERROR : index == last - 1 ? Yield.RESULT : Yield.STAGE;
    }

    /** A step that has an estimate may be tried again, or hand its last slope on, so it keeps them all. */
    private boolean isReadLater(int index) {
        return keepsSlopes()
                || IntStream.range(index + 2, tableau.stages()).anyMatch(later -> tableau.row(later)[index] != 0);
    }

    boolean keepsSlopes() {
        return tableau.endsWithSlope();
    }

    Tableau tableau() {
        return tableau;
    }

    /**
     * Computes a step's result without changing the state.
     *
     * @param times of the stages
     * @param firstKnown whether the first slope is that of the state
     * @param ranged whether anybody will ask for the result's ranges
     */
    void attempt(State state, double size, double[] times, double end, boolean firstKnown, boolean ranged) {
        boolean held = system.heldValuesChange();
        // Held nodes that move are set after the pass, which so misses their values.
        boolean notesRanges = ranged && !held;
        int last = tableau.stages() - 1;
        Fields at = state.values();
        if (held && !firstKnown) {
            at = valuesOf(0);
            at.copyFrom(state.values());
            system.hold(times[0], at);
        }
        for (int index = 0; index < stages.size(); index++) {
            ExplicitStage stage = index == 0 && firstKnown
                    ? restart
                    : index == last - 1 && !notesRanges ? unranged : stages.get(index);
            stage.run(times[index], at, size, state.values(), valuesOf(index + 1));
            if (index < last) {
                at = valuesOf(index + 1);
                system.hold(times[index + 1], at);
            }
            for (int unknown = 0; notesRanges && index == last - 1 && unknown < ranges.length; unknown++) {
                ranges[unknown] = stage.range(unknown);
            }
        }
        system.hold(end, result.values());
        result.arriveAt(end);
        if (notesRanges) {
            result.noteRanges(ranges);
        }
    }

    private Fields valuesOf(int stage) {
        return (tableau.stages() - 1 - stage) % 2 == 0 ? result.values() : spare;
    }

    /** The largest magnitude of the last attempt's estimated error in an unknown. */
    double largestError(int unknown) {
        return stages.get(tableau.stages() - 1).range(unknown).magnitude();
    }
}
