package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.kernel.Rows;
import dev.pdeservice.pde.kernel.Team;
import dev.pdeservice.pde.system.DiscreteSystem;
import dev.pdeservice.pde.system.State;

/**
 * First guesses for Newton's method: the parabola in time through a step's start and the last two stages. For a step's
 * first stage, the start of the step before stands in for the last. It reads values and no slopes, since a stiff
 * component's slope says little of where it will be.
 */
final class Predictor {
    /** The most that an earlier change may be magnified, as it would be after a step that was cut short. */
    private static final double MOST_WEIGHT = 20;

    private final Team team;
    private final Fields earlier;
    private final Fields former;
    private double earlierTime;
    private double formerTime;
    private boolean attempted;
    /** The revision of the state that the last accepted step led to. */
    private long continues = -1;

    Predictor(DiscreteSystem system) {
        this.team = system.team();
        this.earlier = system.zeros();
        this.former = system.zeros();
    }

    /** Forgets the steps so far unless they led to this state, and the stages of an attempt that was rejected. */
    void begin(State start) {
        boolean follows = start.revision() == continues;
        if (!follows) {
            former.copyFrom(start.values());
            formerTime = start.time();
        }
        if (!follows || attempted) {
            earlier.copyFrom(start.values());
            earlierTime = start.time();
        }
        attempted = true;
    }

    /** @param left the values at the step's start, which are swapped for scratch space */
    void accepted(State state, Fields left, double leftTime) {
        former.swap(left);
        formerTime = leftTime;
        continues = state.revision();
        attempted = false;
    }

    /** Replaces the last stage's values, which belong to {@code lastTime}, by a guess at those of {@code time}. */
    void guess(State start, Fields values, double lastTime, double time) {
        boolean first = lastTime == start.time();
        double a = earlierTime - start.time();
        double b = (first ? formerTime : lastTime) - start.time();
        double c = time - start.time();
        // Lagrange's weights. Where two of the three times coincide, the parabola is a line.
        double ofEarlier = modest(c * (c - b) / (a * (a - b)));
        double ofLast = modest((c - ofEarlier * a) / b);
        for (int index = 0; index < values.size(); index++) {
            int unknown = index;
            Rows.update((first ? values : earlier).get(unknown), team, (member, row, into) -> {
                double[] origin = start.values().row(unknown, row);
                double[] before = earlier.row(unknown, row);
                double[] last = (first ? former : values).row(unknown, row);
                for (int i = 0; i < into.length; i++) {
                    into[i] = origin[i] + ofLast * (last[i] - origin[i]) + ofEarlier * (before[i] - origin[i]);
                }
            });
        }
        if (!first) {
            values.swap(earlier);
            earlierTime = lastTime;
        }
    }

    private static double modest(double weight) {
        return Math.abs(weight) <= MOST_WEIGHT ? weight : 0;
    }
}
