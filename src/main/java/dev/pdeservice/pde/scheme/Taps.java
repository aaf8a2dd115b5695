package dev.pdeservice.pde.scheme;

import dev.pdeservice.pde.kernel.Values;
import java.util.List;

/** A few nodes whose values are wanted after every step of a run. */
public final class Taps {
    public static final Taps NONE = new Taps(List.of(), new double[0], 0);

    private final List<Tap> taps;
    private final double[] readings;
    private final int offset;

    /** One node of one unknown. */
    public record Tap(int unknown, int row, int column) {}

    private Taps(List<Tap> taps, double[] readings, int offset) {
        this.taps = taps;
        this.readings = readings;
        this.offset = offset;
    }

    public static Taps of(List<Tap> taps, int mostSteps) {
        return new Taps(taps, new double[taps.size() * mostSteps], 0);
    }

    public List<Tap> list() {
        return taps;
    }

    /** @param step within the run, from 0 */
    public void record(int step, int tap, double value) {
        readings[(offset + step) * taps.size() + tap] = value;
    }

    public void record(int step, Values values) {
        for (int n = 0; n < taps.size(); n++) {
            Tap tap = taps.get(n);
            record(step, n, values.row(tap.unknown(), tap.row())[tap.column()]);
        }
    }

    public double reading(int step, int tap) {
        return readings[(offset + step) * taps.size() + tap];
    }

    /** A view for the part of a run that starts at a step. */
    Taps from(int step) {
        return new Taps(taps, readings, offset + step);
    }
}
