package dev.pdeservice.pde.solve.run;

import dev.pdeservice.pde.diagnostics.Interpolant;
import dev.pdeservice.pde.equation.Timeline;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Warning;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.scheme.Change;
import dev.pdeservice.pde.scheme.Stepper;
import dev.pdeservice.pde.scheme.Steps;
import dev.pdeservice.pde.scheme.Taps;
import dev.pdeservice.pde.system.State;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Watches each step for the spec's reason to stop early. */
final class StopDetector {
    private static final int MOST_TRIES = 40;

    /** An error of this share of a step's change moves an event by the same share of the step. */
    private static final double TIMING = 1e-4;

    /** A step that changes a field by less than this share of its size shows only the solver's errors. */
    private static final double NOISE = 1e-12;

    private final TimeSpan.Stop reason;
    private final double end;
    private final Predicate<State> lasts;
    private final Team team;
    private final State before;
    private final ToDoubleFunction<State> distance;
    private final Timeline timeline;
    private final int probed;
    private final boolean placesSettling;
    private double lastRate;
    private double lastStep;

    /** Whether the field has come to an unstable rest, and its rate has not risen since. */
    private boolean poised;

    /** Whether it ever has. A seed may then be far slower than the threshold, and steps must still follow it. */
    private boolean seeded;

    /** The data are known to speed up again after this time. */
    private double notBefore = Double.NEGATIVE_INFINITY;

    /** @param lasts whether a state at rest is stable */
    StopDetector(
            Discretisation system,
            TimeSpan span,
            TimeSpan.Stop reason,
            HistoryRecorder history,
            Predicate<State> lasts) {
        this.end = span.end();
        this.lasts = lasts;
        this.timeline = system.traits().timeline(span);
        this.probed = reason instanceof TimeSpan.ProbeReaches reaches
                ? Variables.of(system.problem()).unknowns().indexOf(reaches.unknown())
                : -1;
        this.placesSettling = span.step() == null;
        this.reason = reason;
        this.team = system.team();
        this.before = State.zeros(system, 0);
        if (reason instanceof TimeSpan.ProbeReaches reaches) {
            Interpolant probe = history.interpolant(reaches.probe(), reaches.unknown());
            this.distance = state -> probe.at(state.time(), state.values()) - reaches.level();
        } else {
            this.distance = state -> Double.NaN;
        }
    }

    /** Whether the run is over before it begins. */
    boolean holdsAt(State start) {
        return distance.applyAsDouble(start) == 0;
    }

    void remember(State state) {
        before.copyFrom(state);
    }

    /** Whether the step since {@link #remember} ends the run. If a probe crossed its level, the state goes back there. */
    boolean endsAt(State state, Stepper stepper) {
        if (reason instanceof TimeSpan.Steady steady) {
            return hasSettled(state, stepper, steady.rate());
        }
        double early = distance.applyAsDouble(before);
        double late = distance.applyAsDouble(state);
        if (Math.signum(early) == Math.signum(late)) {
            return false;
        }
        locate(state, stepper, early, late);
        return true;
    }

    /**
     * A field that is slow but gathering pace has not settled, nor has one that waits for its data to wake. The service's
     * own steps are long by then, so the state goes back to where the rate passed the threshold. A step's mean rate is
     * that of its middle, and the rate is taken to fall exponentially.
     */
    private boolean hasSettled(State state, Stepper stepper, double threshold) {
        double step = state.time() - before.time();
        double rate = Change.largest(before.values(), state.values(), team) / step;
        boolean slowing = rate <= lastRate * (1 + 1e-9);
        double life = (lastStep + step) / 2 / Math.log(lastRate / rate);
        double passing = placesSettling && life > 0 && step < 2 * life
                ? before.time() + step / 2 + life * Math.log(rate / threshold)
                : Double.NaN;
        poised &= slowing;
        lastRate = rate;
        lastStep = step;
        if (!((rate <= threshold || passing <= state.time()) && slowing && state.time() > notBefore)) {
            return false;
        }
        OptionalDouble waking = timeline.nextSpeedUp(before.time(), state.time());
        notBefore = waking.orElse(notBefore);
        if (waking.isPresent() || awaitsSeed(state)) {
            return false;
        }
        if (!poised && passing < state.time()) {
            retake(state, stepper, Math.max(passing, before.time() + step / 100));
        }
        return true;
    }

    /** At an unstable rest the run goes on, until what grows there shows, or nothing moves at all. */
    private boolean awaitsSeed(State state) {
        poised = poised || !lasts.test(state);
        seeded |= poised;
        return poised
                && IntStream.range(0, state.values().size())
                        .anyMatch(unknown -> Change.largest(
                                        before.values().get(unknown),
                                        state.values().get(unknown),
                                        team)
                                > NOISE * state.range(unknown, team).magnitude());
    }

    private void retake(State state, Stepper stepper, double until) {
        state.copyFrom(before);
        stepper.advance(state, Steps.one(before.time(), until), Taps.NONE);
    }

    /**
     * The error that a step may make and still time the event. That may be set by a transient which has long been below the
     * tolerance, so errors follow it down: as far as the step's own change, or the way that the probe has yet to go.
     */
    double allowedError(int unknown, State from, Fields to) {
        if (reason instanceof TimeSpan.Steady steady) {
            return TIMING * Math.max(Change.largest(from.values(), to, team), seeded ? 0 : steady.rate() * lastStep);
        }
        if (unknown != probed) {
            return Double.POSITIVE_INFINITY;
        }
        double change = Change.largest(from.values().get(unknown), to.get(unknown), team);
        return TIMING * Math.max(change, Math.abs(distance.applyAsDouble(from)));
    }

    /** Takes the step again at shorter lengths, by the Illinois form of false position. */
    private void locate(State state, Stepper stepper, double first, double last) {
        double older = before.time();
        double olderDistance = first;
        double newer = state.time();
        double newerDistance = last;
        for (int tries = 0; tries < MOST_TRIES && Math.abs(newerDistance) > 1e-10 * Math.abs(last - first); tries++) {
            double time = newer - newerDistance * (newer - older) / (newerDistance - olderDistance);
            if (time == newer || !(time > before.time())) {
                return;
            }
            retake(state, stepper, time);
            double found = distance.applyAsDouble(state);
            if (Math.signum(found) == Math.signum(newerDistance)) {
                olderDistance /= 2;
            } else {
                older = newer;
                olderDistance = newerDistance;
            }
            newer = time;
            newerDistance = found;
        }
    }

    /** What there is to say of the way in which the run ended. */
    Optional<Warning> warning(boolean stopped) {
        if (poised) {
            return Optional.of(new Warning(
                    Warning.Code.UNSTABLE_STEADY_STATE,
                    "The field came to rest, but would not stay there: a small disturbance of it grows. To see where it"
                            + " goes, add one to 'initial', such as 1e-3*rand().",
                    "/time/stopWhen"));
        }
        return stopped ? Optional.empty() : Optional.of(notReached());
    }

    private Warning notReached() {
        String what = reason instanceof TimeSpan.ProbeReaches reaches
                ? "The probe '" + reaches.probe() + "' did not reach " + Figures.brief(reaches.level())
                : "The field did not settle";
        return new Warning(
                Warning.Code.NOT_REACHED,
                what + " by the end, t = " + Figures.brief(end) + ". Use a later /time/end.",
                "/time/end");
    }
}
