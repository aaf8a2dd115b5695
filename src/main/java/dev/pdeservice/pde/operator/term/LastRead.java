package dev.pdeservice.pde.operator.term;

import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.kernel.Field;
import dev.pdeservice.pde.kernel.Values;
import dev.pdeservice.pde.operator.sampling.Medium;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values at which some coefficients were last computed. Newton's last iterate is read again for the stage's slope,
 * for the next stage's first residual and for a new matrix, and comparing it costs far less than the formulas do.
 */
final class LastRead {
    private final int unknown;
    private final boolean readsTime;
    private final Field values;
    private double time = Double.NaN;

    private LastRead(Medium medium, boolean readsTime) {
        this.unknown = medium.unknown;
        this.readsTime = readsTime;
        this.values = Field.zeros(medium.mesh.shape());
    }

    /** Null unless the formulas read their own unknown, and beside it only place and time. */
    static @Nullable LastRead of(Medium medium, Stream<Formula> formulas) {
        Set<String> read = formulas.flatMap(formula -> formula.variables().stream())
                .collect(Collectors.toCollection(HashSet::new));
        medium.variables.axes().forEach(read::remove);
        boolean readsTime = read.remove(Variables.TIME);
        return read.equals(Set.of(medium.name())) ? new LastRead(medium, readsTime) : null;
    }

    /** Runs an update of the coefficients, unless they were last computed from these very values. */
    void unlessSame(double now, Values given, Runnable update) {
        if (is(now, given)) {
            return;
        }
        // An update that fails leaves them half done.
        time = Double.NaN;
        update.run();
        time = now;
        for (int row = 0; row < values.shape().rows(); row++) {
            System.arraycopy(
                    given.row(unknown, row),
                    0,
                    values.row(row),
                    0,
                    values.shape().nx());
        }
    }

    private boolean is(double now, Values given) {
        boolean same = readsTime ? now == time : !Double.isNaN(time);
        for (int row = 0; same && row < values.shape().rows(); row++) {
            same = Arrays.equals(values.row(row), given.row(unknown, row));
        }
        return same;
    }
}
