package dev.pdeservice.pde.solve.study;

import dev.pdeservice.pde.accuracy.Ladder;
import dev.pdeservice.pde.accuracy.Sample;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.model.TimeSpan;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.solve.Solution;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Whether a run can have missed the moment at which a probe reaches its level. A grid that flattens a brief peak lets
 * the run go on, and every frame may then be accurate and the event wrong.
 */
final class EventCheck {
    private EventCheck() {}

    /** @param allowed gives the error that an unknown may have */
    static boolean isResolved(RefinedSolves relatives, Comparison comparison, IntToDoubleFunction allowed) {
        Solution own = relatives.own();
        Problem problem = own.problem();
        TimeSpan span = problem.time();
        if (span == null || !(span.stopWhen() instanceof TimeSpan.ProbeReaches event)) {
            return true;
        }
        String name = problem.hasNamedFields() ? event.unknown() + "." + event.probe() : event.probe();
        Function<Solution, double[]> series =
                solution -> Objects.requireNonNull(solution.history().probes().get(name));
        double[] values = series.apply(own);
        // The last approach to the level needs no check of its own, since the frame at its end has one.
        int last = values.length - 1;
        while (own.history().times()[values.length - 1] < span.end()
                && last > 0
                && Math.abs(values[last - 1] - event.level()) >= Math.abs(values[last] - event.level())) {
            last--;
        }
        double until = own.history().times()[last];
        double tolerance = allowed.applyAsDouble(
                problem.unknowns().stream().map(Unknown::name).toList().indexOf(event.unknown()));
        Subject history = new Subject(
                solution -> {
                    Sample whole = Sample.ofSeries(solution.history().times(), series.apply(solution));
                    BitSet later = new BitSet();
                    IntStream.range(0, whole.grid().size(0))
                            .filter(n -> whole.grid().node(0, n) > until)
                            .forEach(later::set);
                    return whole.without(later);
                },
                0);
        Ladder ladder = comparison.inSpace(history);
        DoubleSummaryStatistics swing = Arrays.stream(values, 0, last + 1).summaryStatistics();
        if (ladder.fixedPointOrder() < Miss.CONVERGING
                && ladder.difference() > Math.max(0.01 * tolerance, 0.02 * (swing.getMax() - swing.getMin()))) {
            return false;
        }
        Sample middle = relatives.get(comparison.grid(1), 1, history);
        Sample change = middle.minus(history.in(own), relatives.team());
        return IntStream.range(0, middle.grid().size(0))
                .noneMatch(n -> Math.abs(change.value(n))
                        > Math.max(tolerance, Math.abs(middle.value(n) - change.value(n) - event.level()) / 2));
    }
}
