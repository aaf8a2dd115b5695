package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.equation.Timeline;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.nonlinear.ImplicitSolver;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.Slope;
import dev.pdeservice.pde.system.Stage;
import dev.pdeservice.pde.system.State;
import dev.pdeservice.pde.system.Storage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one loop over a tableau's stages. It serves any operator; faster steppers are tested against it. Explicit stages
 * go to an {@link ExplicitStep} where the system allows.
 */
public final class RungeKutta implements Stepper {
    /** Node updates in a run of fused steps: some milliseconds. */
    private static final long FUSED_RUN_WORK = 4_000_000;

    private final DiscreteSystem system;
    private final Team team;
    private final DoubleFunction<Tableau> tableaus;
    private final Supplier<ImplicitSolver> solver;
    private final boolean insideStep;
    private final boolean predicts;
    private final boolean remembers;
    private final List<Storage> storages;
    private final State stage;
    private final List<List<Field>> gains;
    private final double[] numberGains;
    private final List<Slope> slopes = new ArrayList<>();
    private final boolean fuses;
    private @Nullable Predictor predictor;
    private @Nullable StageMemory memory;

    /** Made the last attempt, unless this loop did. */
    private @Nullable ExplicitStep fused;

    /** The revision of the state whose slope is first in {@link #slopes}. */
    private long knownRevision = -1;

    /** Solves one implicit stage, or returns false. */
    @FunctionalInterface
    interface StageSolver {
        boolean solve(Stage stage, State state);
    }

    /**
     * @param tableaus the tableau for a size of step
     * @param insideStep reads the data just inside a step's ends, so that a jump there belongs to one side only
     */
    public RungeKutta(
            DiscreteSystem system,
            DoubleFunction<Tableau> tableaus,
            Supplier<ImplicitSolver> solver,
            boolean insideStep) {
        this.system = system;
        this.team = system.team();
        this.tableaus = tableaus;
        this.solver = solver;
        this.insideStep = insideStep;
        this.storages = system.storages();
        this.predicts = (!system.isLinear() || system.hasDeferredTerms()) && !system.isKinked();
        this.fuses = system.fusesStages();
        this.stage = system.newState(0);
        this.remembers = predicts && StageMemory.fields(stage.values().get(0).shape(), system.size()) > 0;
        this.gains = system.newParts();
        this.numberGains = new double[stage.numbers().length];
    }

    @Override
    public void advance(State state, Steps steps, Taps taps) {
        Tableau tableau = tableaus.apply(steps.size());
        StageSolver patiently = (equation, guess) -> {
            solver.get().solve(equation, guess);
            return true;
        };
        for (int step = 0; step < steps.count(); step++) {
            attempt(state, tableau, steps.size(), steps.time(step + 1), patiently, step == steps.count() - 1);
            accept(state, tableau, steps.size());
            taps.record(step, state.values());
        }
    }

    @Override
    public int longestRun(long nodes) {
        boolean light = fuses && tableaus.apply(1).isExplicit();
        return light ? (int) Math.max(1, FUSED_RUN_WORK / nodes) : Stepper.super.longestRun(nodes);
    }

    /**
     * Computes a step's result without changing the state. Returns false if a stage could not be solved.
     *
     * @param ranged whether anybody will ask for the result's ranges
     */
    boolean attempt(State state, Tableau tableau, double size, double end, StageSolver stages, boolean ranged) {
        while (slopes.size() < tableau.slopes()) {
            slopes.add(system.newSlope());
        }
        double[] times = stageTimes(state.time(), tableau, size, end);
        if (fuses && tableau.isExplicit()) {
            attemptFused(state, tableau, size, times, end, ranged);
            return true;
        }
        fused = null;
        stage.copyFrom(state);
        Predictor guesses = predictorFor(tableau, state);
        StageMemory misses = memoryFor(tableau, state, size);
        int last = tableau.stages() - 1;
        for (int index = 0; index <= last; index++) {
            boolean atStart = index == 0 && tableau.diagonal(0) == 0;
            double nominal = index == last ? end : state.time() + tableau.fraction(index) * size;
            double time = times[index];
            if (atStart && knownRevision == state.revision()) {
                continue;
            }
            knownRevision = index == 0 ? -1 : knownRevision;
            if (!atStart) {
                combine(tableau.row(index), index, size);
            }
            if (guesses != null && index > 0) {
                guesses.guess(state, stage.values(), state.time() + tableau.fraction(index - 1) * size, nominal);
            }
            if (misses != null && !atStart) {
                misses.improve(index, stage.values());
            }
            if (!reach(new Stage(time, size * tableau.diagonal(index), state, gains), atStart, stages)) {
                return false;
            }
            if (misses != null && !atStart) {
                misses.learn(index, stage.values());
            }
            if (index == tableau.middleStage()) {
                storages.forEach(storage -> storage.passHalfway(time, stage.values()));
            }
            if (index < last || tableau.endsWithSlope()) {
                system.slope(time, stage, slopes.get(index));
            }
            knownRevision = atStart && !insideStep ? state.revision() : knownRevision;
        }
        system.hold(end, stage.values());
        stage.arriveAt(end);
        return true;
    }

    private double[] stageTimes(double from, Tableau tableau, double size, double end) {
        double margin = insideStep ? Math.min(Timeline.instant(from, end), size / 4) : 0;
        double[] times = new double[tableau.stages()];
        for (int index = 0; index < times.length; index++) {
            double nominal = index == times.length - 1 ? end : from + tableau.fraction(index) * size;
            times[index] = Math.min(Math.max(nominal, from + margin), end - margin);
        }
        return times;
    }

    private void attemptFused(State state, Tableau tableau, double size, double[] times, double end, boolean ranged) {
        if (fused == null || !fused.tableau().equals(tableau)) {
            fused = new ExplicitStep(system, tableau, slopes, stage, firstParts());
        }
        boolean firstKnown = knownRevision == state.revision();
        knownRevision = firstKnown ? knownRevision : -1;
        fused.attempt(state, size, times, end, firstKnown, ranged);
        knownRevision = fused.keepsSlopes() && !insideStep ? state.revision() : -1;
    }

    private Fields firstParts() {
        return new Fields(gains.stream().map(parts -> parts.get(0)).toList());
    }

    /** Null unless Newton's method solves the stages of a scheme that can adapt, whose steps follow the solution. */
    private @Nullable Predictor predictorFor(Tableau tableau, State start) {
        if (!predicts || tableau.estimateOrder() == 0 || tableau.diagonal(tableau.stages() - 1) == 0) {
            return null;
        }
        predictor = predictor == null ? new Predictor(system) : predictor;
        predictor.begin(start);
        return predictor;
    }

    /** Null unless the stages are solved by iteration. */
    private @Nullable StageMemory memoryFor(Tableau tableau, State start, double size) {
        if (!remembers || tableau.isExplicit()) {
            return null;
        }
        memory = memory == null ? new StageMemory(system, tableau) : memory;
        memory.begin(start, size);
        return memory;
    }

    private boolean reach(Stage equation, boolean atStart, StageSolver stages) {
        if (equation.gamma() == 0 && !atStart) {
            system.place(equation, stage);
        }
        if (atStart) {
            system.border().refresh(equation.time(), stage, () -> system.hold(equation.time(), stage.values()));
            return true;
        }
        return system.border().solve(equation, numberGains, stage, () -> {
            system.hold(equation.time(), stage.values());
            return equation.gamma() == 0 || stages.solve(equation, stage);
        });
    }

    /** Makes the last attempt's result the state. */
    void accept(State state, Tableau tableau, double size) {
        for (int index = 0; index < tableau.stages(); index++) {
            if (tableau.weight(index) != 0) {
                slopes.get(index).book(size * tableau.weight(index), state);
            }
        }
        double from = state.time();
        state.moveTo(stage);
        if (system.isBordered()) {
            System.arraycopy(stage.numbers(), 0, state.numbers(), 0, numberGains.length);
        }
        if (predictor != null) {
            predictor.accepted(state, stage.values(), from);
        }
        if (memory != null) {
            memory.accepted(state);
        }
        if (tableau.endsWithSlope() && !insideStep) {
            Collections.swap(slopes, 0, tableau.stages() - 1);
            knownRevision = state.revision();
        }
    }

    /** The last attempt's error in the single numbers, in units of what a tolerance allows. */
    double borderError(Tableau tableau, double size, double tolerance) {
        if (!system.isBordered()) {
            return 0;
        }
        combineNumbers(tableau.error(), tableau.stages(), size);
        return system.border().error(numberGains, stage, size, tolerance);
    }

    /** The last attempt's result. */
    State result() {
        return stage;
    }

    /** The size of the last attempt's error in each unknown: as a rule, its largest magnitude. */
    double[] largestErrors(State state, Tableau tableau, double size) {
        double[] largest = new double[storages.size()];
        if (fused != null) {
            Arrays.setAll(largest, fused::largestError);
        } else {
            Fields errors = error(state, tableau, size);
            for (int unknown = 0; unknown < largest.length; unknown++) {
                storages.get(unknown).weighErrors(errors.get(unknown));
            }
            Arrays.setAll(
                    largest,
                    unknown -> tableau.isExplicit()
                            ? FieldMath.largestMagnitude(errors.get(unknown), team)
                            : storages.get(unknown).sizeOfImplicitErrors(errors.get(unknown), team));
        }
        return largest;
    }

    /**
     * The last attempt's error in u. For an implicit scheme it is passed through the stage's matrix, as Shampine
     * advises, since a raw estimate of a stiff component is far too large.
     */
    private Fields error(State state, Tableau tableau, double size) {
        combine(tableau.error(), tableau.stages(), size);
        double diagonal = tableau.diagonal(tableau.stages() - 1);
        Stage last = new Stage(stage.time(), size * (diagonal == 0 ? 1 : diagonal), state, gains);
        Consumer<Fields> load = into -> {
            for (int unknown = 0; unknown < storages.size(); unknown++) {
                storages.get(unknown).errorLoad(last, stage.values(), gains.get(unknown), into.get(unknown));
            }
        };
        if (diagonal != 0) {
            return solver.get().filter(load);
        }
        Fields errors = firstParts();
        load.accept(errors);
        for (int unknown = 0; unknown < storages.size(); unknown++) {
            Field stiffness = storages.get(unknown).stiffness(last, stage.values());
            Rows.update(errors.get(unknown), team, (member, row, into) -> FieldMath.divide(into, stiffness.row(row)));
        }
        return errors;
    }

    /** gains = size · Σ weight · slope, over the first {@code count} stages. */
    private void combine(double[] weights, int count, double size) {
        combineNumbers(weights, count, size);
        for (int index = 0; index < gains.size(); index++) {
            for (int which = 0; which < gains.get(index).size(); which++) {
                int unknown = index;
                int part = which;
                Rows.update(gains.get(unknown).get(part), team, (member, row, into) -> {
                    Arrays.fill(into, 0);
                    for (int earlier = 0; earlier < count; earlier++) {
                        if (weights[earlier] != 0) {
                            Field slope =
                                    slopes.get(earlier).fields().get(unknown).get(part);
                            FieldMath.addTo(into, size * weights[earlier], slope.row(row));
                        }
                    }
                });
            }
        }
    }

    private void combineNumbers(double[] weights, int count, double size) {
        Arrays.fill(numberGains, 0);
        for (int earlier = 0; earlier < count; earlier++) {
            for (int n = 1; weights[earlier] != 0 && n < numberGains.length; n++) {
                numberGains[n - 1] +=
                        size * weights[earlier] * slopes.get(earlier).numbers()[n];
            }
        }
    }
}
