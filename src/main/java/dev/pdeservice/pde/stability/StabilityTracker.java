package dev.pdeservice.pde.stability;

import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.term.SpareFields;
import dev.pdeservice.pde.system.Extent;
import dev.pdeservice.pde.system.State;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the {@link StabilityBounds} through a run. In general that means assembling the Jacobian at each step. But
 * often only reactions move them, and then there are two quicker ways. The rest of each disc is worked out once, so that
 * one pass over the sources' slopes gives the same bounds. And interval arithmetic bounds those slopes over a box of
 * values, so that a step which it proves stable needs no pass at all while the unknowns stay in that box.
 */
public final class StabilityTracker {
    /** How far a box reaches past the present values on each side, as a share of their range. */
    private static final double SLACK = 0.125;

    /** Bounds that move by less than this share are not sharpened again. */
    private static final double BARELY = 0.02;

    /**
     * A remainder's Jacobian costs as much as a hundred explicit steps. So while the step is well within bounds that
     * move by less than this share from one assembly to the next, assemblies grow rarer.
     */
    private static final double DRIFT = 0.05;

    private static final int MOST_SKIPPED = 255;

    /** The most steps for which a box is trusted, and the share of the way to its edge that they may be expected to go. */
    private static final int MOST_TRUSTED = 32;

    private static final double APPROACH = 0.25;

    private final Discretisation system;
    private final Predicate<StabilityBounds> isStable;
    private final @Nullable Reactions reactions;
    private final SpareFields spares;

    /** The box in which the step is proved stable, for each unknown; empty if there is none. */
    private List<Extent> proved = List.of();

    /** The ranges when steps were last trusted, the time of that, and how many they were. */
    private List<Extent> trustedFrom = List.of();

    private double trustedAt;
    private int trusted;
    private final boolean autonomous;
    private double roughDecay = Double.NaN;
    private double sharpShare;
    private @Nullable StabilityBounds last;
    private int patience;
    private int skipped;

    /** @param isStable whether the step is stable within these bounds; if so, it must be within any lower ones */
    public StabilityTracker(Discretisation system, State start, Predicate<StabilityBounds> isStable) {
        this.system = system;
        this.isStable = isStable;
        this.autonomous = !system.traits().dependsOnTime();
        this.spares = new SpareFields(system.shape());
        this.reactions = Reactions.aloneMoveBounds(system) ? new Reactions(system, start) : null;
    }

    public StabilityBounds bounds(State state) {
        if (reactions != null) {
            return reactions.bounds(state);
        }
        if (last != null && skipped++ < patience && isStable.test(last.widened(1 + 2 * DRIFT))) {
            return last;
        }
        StabilityBounds now = StabilityBounds.of(system, state, spares);
        if (system.traits().hasRemainder()) {
            boolean calm = last != null && Math.abs(now.decay() - last.decay()) <= DRIFT * last.decay();
            patience = calm ? Math.min(2 * patience + 1, MOST_SKIPPED) : patience / 2;
            skipped = 0;
            last = now;
        }
        return now;
    }

    /**
     * {@linkplain StabilityBounds#sharp Sharp bounds} are costly, so they follow the rough ones in proportion while those
     * barely move.
     *
     * @param rough the {@link #bounds} of the same state
     * @param afresh whether to pay for them however little they moved
     */
    public StabilityBounds sharpened(StabilityBounds rough, State state, boolean afresh) {
        if (afresh || !(Math.abs(rough.decay() - roughDecay) <= BARELY * roughDecay)) {
            roughDecay = rough.decay();
            double share = StabilityBounds.sharp(system, state).decay() / roughDecay;
            sharpShare = share < 1 ? share : 1;
        }
        return new StabilityBounds(sharpShare * rough.decay(), rough.growth(), rough.drift(), rough.restoring());
    }

    /** Whether the ranges of the unknowns suffice to show that the step is stable. If not, the {@link #bounds} tell. */
    public boolean provesStable(State state) {
        if (reactions == null) {
            return false;
        }
        boolean inside = !proved.isEmpty();
        for (int unknown = 0; inside && unknown < proved.size(); unknown++) {
            inside = proved.get(unknown).contains(state.range(unknown, system.team()));
        }
        if (inside) {
            return true;
        }
        List<Extent> ranges = ranges(state);
        List<Extent> box = ranges.stream()
                .map(each -> new Extent(each.low() - SLACK * each.range(), each.high() + SLACK * each.range()))
                .toList();
        TimeSpan span = Objects.requireNonNull(system.problem().time());
        proved = isStable.test(reactions.boundsOver(box, new Extent(span.start(), span.end()))) ? box : List.of();
        return !proved.isEmpty() || isStable.test(reactions.boundsOver(ranges, new Extent(state.time(), state.time())));
    }

    /**
     * How many steps may follow a state before the next must be looked at. It is more than one only while no data change
     * with time and the ranges, at their pace since the last look, stay far inside a box in which the step is proved stable.
     */
    public int trustedSteps(State state, double step) {
        List<Extent> ranges = proved.isEmpty() || !autonomous ? List.of() : ranges(state);
        double steps = ranges.isEmpty() || trustedFrom.isEmpty() ? 1 : Math.min(2 * trusted, MOST_TRUSTED);
        for (int unknown = 0; steps > 1 && unknown < ranges.size(); unknown++) {
            Extent now = ranges.get(unknown);
            Extent before = trustedFrom.get(unknown);
            Extent box = proved.get(unknown);
            double moved = Math.max(Math.abs(now.low() - before.low()), Math.abs(now.high() - before.high()));
            double room = Math.min(now.low() - box.low(), box.high() - now.high());
            if (moved > 0) {
                steps = Math.min(steps, APPROACH * room / moved * (state.time() - trustedAt) / step);
            }
        }
        trustedFrom = ranges;
        trustedAt = state.time();
        trusted = Math.max(1, (int) steps);
        return trusted;
    }

    private List<Extent> ranges(State state) {
        return IntStream.range(0, system.operators().size())
                .mapToObj(unknown -> state.range(unknown, system.team()))
                .toList();
    }
}
