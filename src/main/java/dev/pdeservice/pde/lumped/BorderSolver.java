package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.equation.Registers;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.kernel.FieldMath;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.system.Border;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.Stage;
import dev.pdeservice.pde.system.State;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Solves for the scalars, and the readings that feed back, together with the fields. */
final class BorderSolver implements Border {
    /** A Jacobian is kept while the implicit part of the step changes by less than this factor. */
    private static final double SAME_STAGE = 4;

    /** Over less than this share of the run, a difference quotient in time is mostly noise. */
    private static final double INSTANT = 1e-7;

    private static final int MOST_RESCALINGS = 5;

    private final Discretisation system;
    private final BorderEquations equations;
    private final List<BorderEquations.Entry> entries;
    private final BorderScales scales;
    private final double[] numbers;
    private final double duration;
    private final Broyden whole;

    /** For the entries that move when no time passes. */
    private final Broyden moving;

    private boolean runsAway;
    private double lastGamma;
    private double lastStart = Double.NaN;

    BorderSolver(Discretisation system, Meters meters) {
        this.system = system;
        this.equations = new BorderEquations(system, meters);
        this.entries = equations.entries();
        this.scales = new BorderScales(system, equations);
        this.numbers = system.registers().numbers();
        TimeSpan span = system.problem().time();
        this.duration = span == null ? 1 : span.end() - span.start();
        this.whole = new Broyden(entries.size());
        this.moving = new Broyden(equations.movingCount());
    }

    /** The equations of one stage, as a function of the unknowns alone. */
    private final class Trial implements Broyden.Equations {
        private final Stage stage;
        private final double[] start;
        private final double[] bases;
        private final State state;
        private final BooleanSupplier fields;
        private double @Nullable [] solvedFor;
        private @Nullable SolveFailedException obstacle;
        private boolean fieldsGaveUp;

        Trial(Stage stage, double[] gains, State state, BooleanSupplier fields) {
            this.stage = stage;
            this.start = stage.start().numbers().clone();
            this.bases = start.clone();
            FieldMath.addTo(bases, 1, gains);
            this.state = state;
            this.fields = fields;
        }

        @Override
        public boolean evaluate(double[] values, double[] residuals) {
            system.team().checkpoint();

            for (int n = 0; n < values.length; n++) {
                assign(entries.get(n), values[n]);
            }
            try {
                double[] seen = equations.seenByFields();
                if (!Arrays.equals(seen, solvedFor)) {
                    solvedFor = null;
                    fieldsGaveUp = !fields.getAsBoolean();
                    if (fieldsGaveUp) {
                        return false;
                    }
                    solvedFor = seen;
                }
                equations.residuals(stage.time(), state, residuals);
                requireFinite(residuals, stage.time());
                return true;
            } catch (SolveFailedException failure) {
                obstacle = obstacle == null ? failure : obstacle;
                return false;
            }
        }

        /**
         * Sets a number's highest derivative, and by the stage's rule the lower ones. The next higher is a difference
         * quotient: it only counts the heat or momentum of the half cell that a moving boundary value drags along.
         */
        private void assign(BorderEquations.Entry entry, double value) {
            int top = entry.index() + entry.order();
            numbers[top] = value;
            for (int part = top - 1; part >= entry.index(); part--) {
                numbers[part] = bases[part] + stage.gamma() * numbers[part + 1];
            }
            double elapsed = stage.time() - stage.start().time();
            if (entry.order() + 1 < Registers.PARTS) {
                numbers[top + 1] = elapsed > INSTANT * duration ? (value - start[top]) / elapsed : start[top + 1];
            }
        }

        /** @param still whether to guess that no number moves, which is the safer guess for a stiff one */
        Broyden.Result solve(Broyden newton, int count, boolean still) {
            double[] values = new double[count];
            double[] typical = new double[count];
            for (int n = 0; n < count; n++) {
                BorderEquations.Entry entry = entries.get(n);
                int top = entry.index() + entry.order();
                values[n] = still && entry.order() > 0 && stage.gamma() != 0
                        ? (start[top - 1] - bases[top - 1]) / stage.gamma()
                        : state.numbers()[top];
                typical[n] = entry.order() > 0
                        ? BorderScales.sizeOf(scales.seen(top - 1)) / duration
                        : entry.residual() == null ? scales.faint()[n] : 0;
            }
            Broyden.Result result = newton.solve(this, values, typical, scales.faint());
            if (result == Broyden.Result.CONVERGED) {
                System.arraycopy(numbers, 0, state.numbers(), 0, numbers.length);
            }
            return result;
        }

        /** Tries once more with scales from the fields as they now are, which may have been zero before. */
        Broyden.Result persist(Broyden newton, int count) {
            if (solve(newton, count, false) == Broyden.Result.CONVERGED) {
                return Broyden.Result.CONVERGED;
            }
            if (solvedFor != null) {
                scales.update(stage.time(), state);
            }
            newton.forget();
            return solve(newton, count, true);
        }
    }

    @Override
    public boolean solve(Stage stage, double[] gains, State into, BooleanSupplier fields) {
        noteStart(stage.start());
        if (Math.abs(stage.gamma()) > SAME_STAGE * lastGamma || lastGamma > SAME_STAGE * Math.abs(stage.gamma())) {
            whole.forget();
            lastGamma = Math.abs(stage.gamma());
        }
        load(into);
        Trial trial = new Trial(stage, gains, into, fields);
        Broyden.Result result = trial.persist(whole, entries.size());
        if (result != Broyden.Result.CONVERGED && !trial.fieldsGaveUp) {
            throw failure(result, trial);
        }
        return result == Broyden.Result.CONVERGED;
    }

    @Override
    public void refresh(double time, State state, Runnable fields) {
        noteStart(state);
        Trial trial = atRest(time, state, fields);
        Broyden.Result result = trial.persist(moving, equations.movingCount());
        if (result != Broyden.Result.CONVERGED) {
            throw failure(result, trial);
        }
    }

    /**
     * Makes all the numbers fit a state in which no time passes: at the start, after a switch, or in a steady problem.
     *
     * @param fields sets the held values, and solves the fields that are steady
     */
    void settle(State state, Runnable fields) {
        whole.forget();
        moving.forget();
        lastStart = Double.NaN;
        noteStart(state);
        boolean steady = system.problem().time() == null;
        Trial trial = atRest(state.time(), state, steady ? () -> undoneOnFailure(fields, state) : fields);
        guessReadings(state);
        Broyden.Result result = trial.persist(whole, entries.size());
        for (int n = 0;
                n < MOST_RESCALINGS && result == Broyden.Result.CONVERGED && scales.update(state.time(), state);
                n++) {
            result = trial.persist(whole, entries.size());
        }
        runsAway = steady && result == Broyden.Result.CONVERGED && whole.orientation() * signOfInertia() < 0;
        whole.forget();
        if (result == Broyden.Result.SINGULAR && !steady) {
            // A scalar that acts only through a field's rate, as a heater that holds a probe, is found by the first
            // step.
            refresh(state.time(), state, fields);
        } else if (result != Broyden.Result.CONVERGED) {
            throw failure(result, trial);
        }
    }

    /**
     * Whether the feedback through the numbers makes a steady state unstable. A loop that returns more than it is given turns
     * the determinant negative.
     */
    boolean runsAway() {
        return runsAway;
    }

    /** The product of the signs with which the scalars' rates stand in their equations; 0 if one has none, and so no stability. */
    private double signOfInertia() {
        double sign = 1;
        double[] now = {0};
        for (BorderEquations.Entry entry : entries) {
            PointFormula residual = entry.residual();
            if (residual != null) {
                double atRest = residual.at(now);
                numbers[entry.index() + 1] = 1;
                sign *= Math.signum(residual.at(now) - atRest);
                numbers[entry.index() + 1] = 0;
            }
        }
        return sign;
    }

    /** A steady solve starts from the one before, so one that fails for a wild trial must leave no trace. */
    private void undoneOnFailure(Runnable fields, State state) {
        Fields before = state.values().copy(system.team());
        try {
            fields.run();
        } catch (SolveFailedException failure) {
            state.values().copyFrom(before);
            throw failure;
        }
    }

    /** A reading's first guess is what the state shows, where it shows anything. */
    void guessReadings(State state) {
        double[] residuals = new double[entries.size()];
        try {
            equations.residuals(state.time(), state, residuals);
            for (int n = 0; n < residuals.length && entries.get(n).residual() == null; n++) {
                int index = entries.get(n).index();
                numbers[index] -= Double.isFinite(residuals[n]) ? residuals[n] : 0;
                state.numbers()[index] = numbers[index];
            }
        } catch (SolveFailedException needsOtherNumbers) {
            // The guess stays as it is, and the solve reports the fault if it remains.
        }
    }

    /**
     * Lets the scalars take up amounts that passed the boundaries in no time, as when a held value jumps and the half cell
     * behind it fills at once. Left out, they would be an error of first order.
     */
    void jolt(State state, Map<Integer, Double> amountsByRegister, Runnable fields) {
        refresh(state.time(), state, fields);
        double[] before = new double[equations.movingCount()];
        double[] after = new double[before.length];
        equations.residuals(state.time(), state, before);
        double[] assumed = numbers.clone();
        equations.residualsAsMeasured(state.time(), assumed, before);
        amountsByRegister.forEach((index, amount) -> numbers[index] += amount / duration);
        equations.residualsAsMeasured(state.time(), assumed, after);
        FieldMath.addTo(after, -1, before);
        double[] rates = moving.correction(after);
        for (int n = 0; n < rates.length; n++) {
            BorderEquations.Entry entry = entries.get(n);
            if (entry.order() > 0 && Double.isFinite(rates[n])) {
                state.numbers()[entry.index() + entry.order() - 1] -= duration * rates[n];
            }
        }
        refresh(state.time(), state, fields);
    }

    private Trial atRest(double time, State state, Runnable fields) {
        load(state);
        return new Trial(new Stage(time, 0, state, List.of()), new double[numbers.length], state, () -> {
            fields.run();
            return true;
        });
    }

    private void load(State state) {
        System.arraycopy(state.numbers(), 0, numbers, 0, numbers.length);
    }

    private void noteStart(State start) {
        if (start.time() != lastStart) {
            lastStart = start.time();
            scales.include(start);
            load(start);
            scales.update(start.time(), start);
        }
    }

    @Override
    public double error(double[] errors, State result, double step, double tolerance) {
        double[] felt = whole.reach(scales.faint());
        double worst = 0;
        for (int n = 0; n < felt.length; n++) {
            BorderEquations.Entry entry = entries.get(n);
            for (int part = 0; part < entry.order(); part++) {
                int index = entry.index() + part;
                Extent extent = scales.seen(index).union(new Extent(result.numbers()[index], result.numbers()[index]));
                double scale = Math.max(extent.range(), felt[n] * Math.pow(step, entry.order() - part));
                worst = Math.max(
                        worst,
                        Math.abs(errors[index])
                                / (tolerance * scale + 16 * Math.ulp(extent.magnitude()) + Double.MIN_NORMAL));
            }
        }
        return worst;
    }

    private void requireFinite(double[] residuals, double time) {
        for (int n = 0; n < residuals.length; n++) {
            if (!Double.isFinite(residuals[n])) {
                BorderEquations.Entry entry = entries.get(n);
                throw new SolveFailedException(
                        SolveFailedException.Code.NOT_FINITE,
                        (entry.residual() == null ? "The reading " : "The equation of ") + entry.name()
                                + " has no finite value" + when(time)
                                + ". Make it finite there, for example with if(condition, value, formula).",
                        entry.pointer());
            }
        }
    }

    private SolveFailedException failure(Broyden.Result result, Trial trial) {
        if (trial.obstacle != null
                && (trial.solvedFor == null || trial.obstacle.code() == SolveFailedException.Code.NOT_FINITE)) {
            return trial.obstacle;
        }
        String names =
                entries.stream().map(BorderEquations.Entry::name).limit(8).collect(Collectors.joining(", "))
                        + when(trial.stage.time());
        String pointer = entries.get(entries.size() - 1).pointer();
        if (result == Broyden.Result.SINGULAR) {
            return new SolveFailedException(
                    SolveFailedException.Code.ILL_POSED,
                    "The equations do not determine " + names
                            + ". Each scalar must act on some equation, directly or through a field,"
                            + " and a steady field needs a fixed value, a film or a decay of its own. One that acts only through a field's rate needs an implicit scheme.",
                    pointer);
        }
        return new SolveFailedException(
                SolveFailedException.Code.NOT_CONVERGED,
                "No values were found for " + names
                        + ". Check that their equations have a solution, and give a scalar a nearer guess in 'initial'."
                        + " A formula that jumps with a reading may have none: give it as a switch, with 'on' and 'off' apart.",
                pointer);
    }

    private String when(double time) {
        return system.problem().time() == null ? "" : " at t = " + Figures.brief(time);
    }
}
