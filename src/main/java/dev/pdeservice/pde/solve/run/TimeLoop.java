package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.lumped.LumpedRun;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.nonlinear.Divergence;
import dev.pdeservice.pde.nonlinear.Effort;
import dev.pdeservice.pde.nonlinear.ImplicitSolver;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.term.Antidiffusion;
import dev.pdeservice.pde.scheme.Adaptive;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.catalog.Steppers;
import dev.pdeservice.pde.scheme.catalog.TimeScheme;
import dev.pdeservice.pde.solve.plan.Cautions;
import dev.pdeservice.pde.solve.plan.Numbers;
import dev.pdeservice.pde.solve.plan.Schedule;
import dev.pdeservice.pde.solve.plan.SchemeCosts;
import dev.pdeservice.pde.solve.plan.Setup;
import dev.pdeservice.pde.solve.plan.Task;
import dev.pdeservice.pde.stability.StabilityBounds;
import dev.pdeservice.pde.stability.StabilityTracker;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Takes a transient problem from its start to its end, saving frames, following probes and watching for a stop. */
final class TimeLoop {
    private final Task task;
    private final Discretisation system;
    private final TimeSpan span;
    private final State state;
    private final LumpedRun lumped;
    private final Effort effort;
    private final Setup setup;
    private final StepControl control;
    private final HistoryRecorder history;
    private final RangeCheck ranges;
    private final TransportWatch transport;
    private final @Nullable StopDetector stop;
    private final @Nullable Transcript transcript;
    private final List<Warning> warnings = new ArrayList<>();
    private @Nullable StabilityWatch watch;
    private double longestStep;

    TimeLoop(
            Task task,
            Discretisation system,
            State state,
            LumpedRun lumped,
            Effort effort,
            @Nullable Transcript transcript) {
        this.transcript = transcript;
        this.lumped = lumped;
        this.task = task;
        this.system = system;
        this.span = Objects.requireNonNull(task.problem().time());
        this.state = state;
        this.effort = effort;
        TimeScheme first = Objects.requireNonNull(task.scheme());
        this.ranges = new RangeCheck(system);
        lumped.settle(steadyFields());
        ranges.check(state);
        this.setup =
                Setup.of(system, state, lumped, span, first, system.problem().grid());
        if (!setup.isStable(span) && !task.problem().method().allowUnstable()) {
            throw new InvalidProblemException(List.of(setup.instability(span, setup.stableStep())));
        }
        warnings.addAll(Cautions.ofSteps(task.problem(), span, setup));
        warnings.addAll(Cautions.ofPulses(system.traits(), span, setup));
        this.history = new HistoryRecorder(system, state, lumped);
        TimeSpan.Stop reason = span.stopWhen();
        this.stop = reason == null ? null : new StopDetector(system, span, reason, history, this::lasts);
        this.transport = new TransportWatch(system, setup.scheme(), setup.longestStep(span), state);
        this.control = chooseControl();
    }

    private Runnable steadyFields() {
        if (!system.traits().has(Physics.Order.STEADY) && !system.isMassless(state.time(), state.values())) {
            return () -> {};
        }
        ImplicitSolver solver =
                new ImplicitSolver(new DiscreteSystem(system), task.inspection().solver(), effort, fraction -> {});
        return () -> solver.settleSteadyUnknowns(state, 1e-14 * (span.end() - span.start()));
    }

    /** False only if a disturbance of a state was shown to grow by e before the end. */
    private boolean lasts(State settled) {
        return !system.traits().mayLeaveRest()
                || new ImplicitSolver(
                                new DiscreteSystem(system), task.inspection().solver(), new Effort(), fraction -> {})
                        .lasts(settled, span.end() - settled.time());
    }

    private StepControl chooseControl() {
        TimeScheme scheme = setup.scheme();
        Double step = setup.longestStep(span);
        if (transcript != null && !transcript.pinned().isEmpty()) {
            return new PinnedStepControl(transcript.pinned(), system.traits().timeline(span), this::stepperOf);
        }
        if (step == null) {
            return adaptiveControl();
        }
        Stepper stepper = steppers(scheme).fixed(step);
        boolean limitMoves = scheme.hasStepLimit() && !system.traits().hasFixedMatrix();
        if (limitMoves && span.step() == null) {
            double duration = span.end() - span.start();
            ToDoubleFunction<StabilityBounds> allowed =
                    bounds -> Math.min(scheme.safeStep(bounds), scheme.accurateStep(bounds, duration));
            StabilityTracker tracker =
                    new StabilityTracker(system, state, bounds -> step <= allowed.applyAsDouble(bounds));
            return new StableStepControl(tracker, stepper, scheme, step, allowed);
        }
        watch = limitMoves && setup.isStable(span) ? new StabilityWatch(system, state, scheme, step) : null;
        return new FixedStepControl(
                stepper,
                scheme,
                step,
                task.variant().subdivisions(),
                system.shape().nodes(),
                lumped.watches(),
                watch == null ? null : this::checkStable);
    }

    private StepControl adaptiveControl() {
        lumped.expectAdaptiveSteps();
        // Nodes with no mass follow a jump in the data at once.
        double instant = system.isMassless(state.time(), state.values()) ? 1e9 / (span.end() - span.start()) : 0;
        double fastest = Math.max(
                instant, Math.max(setup.bounds().decay(), setup.bounds().growth()));
        Function<State, StepControl> settled = start -> new AdaptiveStepControl(
                system, start, setup, setup.explicitPatience(system, span), each -> adaptive(each, 1 / fastest));
        if (!task.inspection().stabilised()) {
            return settled.apply(state);
        }
        double fair = new SchemeCosts(system, task.problem(), span, setup.bounds()).stagesOfImplicitRun();
        return new StabilisedStepControl(
                adaptive(SchemeCosts.RKC, 1 / fastest),
                Math.min(2 * fair, (double) task.limits().steps()),
                settled);
    }

    private Stepper stepperOf(Transcript.Pin pin) {
        Double step = pin.usualStep();
        return step == null
                ? adaptive(pin.scheme(), pin.steps().size()).fixed()
                : steppers(pin.scheme()).fixed(step);
    }

    private Adaptive adaptive(TimeScheme scheme, double firstStep) {
        Adaptive adaptive = steppers(scheme).adaptive(firstStep);
        if (stop != null) {
            adaptive.limitErrors(stop::allowedError);
        }
        return adaptive;
    }

    private Steppers steppers(TimeScheme scheme) {
        system.operators().stream()
                .flatMap(operator -> operator.terms(Antidiffusion.class))
                .forEach(term -> term.use(setup.limiter(scheme, span)));
        return new Steppers(
                system, lumped.border(), span, scheme, task.inspection().solver(), effort);
    }

    /** Returns how many steps may be taken before the next check. */
    private int checkStable(State now) {
        if (watch == null || isWarnedUnstable()) {
            return 1;
        }
        if (!watch.isLost(now)) {
            return watch.trustedSteps(now);
        }
        if (!task.problem().method().allowUnstable()) {
            throw watch.failure();
        }
        warnings.add(Cautions.unstable(watch.limit()));
        return 1;
    }

    private boolean isWarnedUnstable() {
        return warnings.stream().anyMatch(warning -> warning.code() == Warning.Code.UNSTABLE);
    }

    /** An unstable step throws the field far out of range, and whichever formula meets it first is not at fault. */
    private SolveFailedException blamed(SolveFailedException failure) {
        if (watch != null && watch.isPastLimit()) {
            return watch.failure();
        }
        if (setup.isStable(span) || state.time() == span.start()) {
            return failure;
        }
        return new SolveFailedException(
                SolveFailedException.Code.DIVERGED,
                "The field blew up by t = " + Figures.brief(state.time())
                        + ", since the step is past the stability limit of " + Figures.atMost(setup.stableStep())
                        + ". Shorten /time/step, leave it out, or use the scheme 'auto'.",
                "/time/step");
    }

    /** Runs to the end. The last frame is the state's own values. */
    void run(SavedFrames frames, DoubleConsumer progress) {
        boolean stopped = stop != null && stop.holdsAt(state);
        read();
        for (double target : Schedule.stops(span, task.problem().output())) {
            if (!stopped) {
                if (task.variant().keepsFrames() || state.time() == span.start()) {
                    frames.add(state.time(), state.values().copy(system.team()));
                }
                stopped = advanceTo(target, frames, progress);
                read();
            }
        }
        frames.add(state.time(), state.values());
        transport.look(state, history.steps(), true);
        warnings.addAll(transport.warnings());
        if (stop != null) {
            stop.warning(stopped).ifPresent(warnings::add);
        }
    }

    private void read() {
        if (transcript != null) {
            transcript.read(state.time(), history);
        }
    }

    /** Returns whether the run stopped early. */
    private boolean advanceTo(double target, SavedFrames frames, DoubleConsumer progress) {
        while (state.time() < target) {
            system.team().checkpoint();
            transport.look(state, history.steps(), false);
            if (stop != null) {
                stop.remember(state);
            }
            lumped.beforeStep();
            double from = state.time();
            Steps taken = advance(target);
            longestStep = Math.max(longestStep, taken.size());
            boolean switching = lumped.interrupts(control.stepper());
            boolean stopped = stop != null && stop.endsAt(state, control.stepper());
            double[] numbers = lumped.follow(taken.size(), switching && !stopped);
            if (switching || stopped) {
                history.taps().record(0, state.values());
                taken = Steps.one(from, state.time());
                control.restart();
            }
            history.add(taken, numbers);
            if (transcript != null && span.step() == null) {
                transcript.note(new Transcript.Pin(taken, control.scheme(), setup.longestStep(span)));
            }
            if (stopped) {
                return true;
            }
            if (task.problem().output().everyStep() && state.time() < target) {
                frames.offer(state, system.team(), Math.min(task.limits().frames(), (int)
                        Schedule.frameCount(task.problem())));
            }
            progress.accept((state.time() - span.start()) / (span.end() - span.start()));
            if (history.steps() > task.limits().steps()) {
                throw new SolveFailedException(
                        SolveFailedException.Code.NOT_CONVERGED,
                        "The run used up its " + task.limits().steps() + " steps at t = " + Figures.brief(state.time())
                                + ". Loosen /time/tolerance, or use the scheme 'auto'.");
            }
        }
        return false;
    }

    private Steps advance(double target) {
        try {
            Steps taken = control.advance(state, target, longestRun(), history.taps());
            Divergence.check(state, system.team());
            ranges.check(state);
            return taken;
        } catch (SolveFailedException failure) {
            throw blamed(failure);
        }
    }

    /** The most steps between looks at the state. An unstable run is caught while it still has values to show. */
    private int longestRun() {
        boolean eachStep =
                stop != null || lumped.watches() || task.problem().output().everyStep();
        int most = eachStep ? 1 : task.problem().method().allowUnstable() ? 16 : HistoryRecorder.LONGEST_RUN;
        return (int) Math.min(most, transport.patience(history.steps()));
    }

    TimeScheme scheme() {
        return control.scheme();
    }

    Numbers numbersAtStart() {
        return setup.perStep();
    }

    double longestStep() {
        return longestStep;
    }

    HistoryRecorder history() {
        return history;
    }

    List<Warning> warnings() {
        return warnings;
    }
}
