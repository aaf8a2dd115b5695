package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.diagnostics.Budget;
import dev.pdeservice.pde.diagnostics.FieldSummary;
import dev.pdeservice.pde.diagnostics.LumpedSummary;
import dev.pdeservice.pde.equation.Registers;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.formula.tree.Lumped;
import dev.pdeservice.pde.model.Figures;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.model.Reading;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.system.State;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Follows the spec's monitors through a run. */
final class Monitors {
    private final Discretisation system;
    private final Meters meters;
    private final Meters.Selected needed;
    private final List<Track> tracks = new ArrayList<>();

    /**
     * One monitor. The scheme's own sum of an inflow is exact where samples are not, as after a sudden quench. So the
     * total takes any constant multiple of an inflow from there, and integrates only the rest.
     */
    private record Track(
            String name,
            Quantity quantity,
            PointFormula formula,
            Map<Reading, Double> inflows,
            RunningFigures whole,
            RunningFigures rest) {}

    Monitors(Discretisation system, Meters meters) {
        this.system = system;
        this.meters = meters;
        Map<String, Quantity> monitors = system.problem().output().monitors();
        this.needed = meters.neededBy(monitors.values().stream().map(Quantity::formula));
        monitors.forEach((name, quantity) -> tracks.add(new Track(
                name,
                quantity,
                system.registers().bind(quantity.formula()).atPoints(List.of(Variables.TIME)),
                summedInflows(quantity.formula()),
                new RunningFigures(),
                new RunningFigures())));
    }

    private Map<Reading, Double> summedInflows(Formula formula) {
        Map<Reading, Double> factors = new LinkedHashMap<>();
        for (Lumped number : formula.lumped()) {
            if (number instanceof Reading reading
                    && reading.kind() == Reading.Kind.INFLOW
                    && Budget.keepsTotal(meters.operatorOf(reading), reading.place())) {
                formula.withLumpedAsVariables()
                        .derivative(reading.name())
                        .constantValue()
                        .ifPresent(factor -> factors.put(reading, factor));
            }
        }
        return factors;
    }

    boolean isEmpty() {
        return tracks.isEmpty();
    }

    List<String> names() {
        return tracks.stream().map(Track::name).toList();
    }

    /** Each monitor's value for a state whose held values and numbers belong to a time. */
    double[] values(double time, State state) {
        meters.take(needed, time, state);
        double[] values = new double[tracks.size()];
        for (int n = 0; n < values.length; n++) {
            Track track = tracks.get(n);
            values[n] = track.formula.at(new double[] {time});
            if (!Double.isFinite(values[n])) {
                throw new SolveFailedException(
                        SolveFailedException.Code.NOT_FINITE,
                        "The monitor at " + track.quantity.pointer() + " gives " + Figures.brief(values[n])
                                + (system.problem().time() == null ? "" : " at t = " + Figures.brief(time))
                                + ". Make it finite there, for example with if(condition, value, formula).",
                        track.quantity.pointer());
            }
        }
        return values;
    }

    /**
     * Takes in a state, and returns the monitors' values.
     *
     * @param offset a moment to read the data before or after the state's time, where they jump there
     */
    double[] sample(State state, double offset) {
        if (offset != 0) {
            system.hold(state.time() + offset, state.values());
        }
        double[] values = values(state.time() + offset, state);
        Registers registers = system.registers();
        for (int n = 0; n < values.length; n++) {
            Track track = tracks.get(n);
            double rest = values[n];
            for (Map.Entry<Reading, Double> inflow : track.inflows.entrySet()) {
                rest -= inflow.getValue() * registers.numbers()[registers.indexOf(inflow.getKey())];
            }
            track.whole.add(state.time(), values[n]);
            track.rest.add(state.time(), rest);
        }
        if (offset != 0) {
            system.hold(state.time(), state.values());
        }
        return values;
    }

    /** Says that the monitors may jump or bend at the last sample. Another sample at the same time must follow. */
    void cut() {
        for (Track track : tracks) {
            track.whole.cut();
            track.rest.cut();
        }
    }

    Map<String, LumpedSummary.MonitorFigures> figures(State last, Map<String, FieldSummary> fields) {
        cut();
        double[] values = values(last.time(), last);
        Map<String, LumpedSummary.MonitorFigures> figures = new LinkedHashMap<>();
        for (Track track : tracks) {
            LumpedSummary.Course course =
                    system.problem().time() == null ? null : track.whole.course(total(track, fields));
            figures.put(track.name, new LumpedSummary.MonitorFigures(values[figures.size()], course));
        }
        return figures;
    }

    private static double total(Track track, Map<String, FieldSummary> fields) {
        double total = track.rest.total();
        for (Map.Entry<Reading, Double> inflow : track.inflows.entrySet()) {
            FieldSummary field =
                    Objects.requireNonNull(fields.get(inflow.getKey().field()));
            FieldSummary.BoundaryFlow flow = Objects.requireNonNull(
                    field.boundaries().get(inflow.getKey().place()));
            total += inflow.getValue() * Objects.requireNonNull(flow.total());
        }
        return total;
    }
}
