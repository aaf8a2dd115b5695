package dev.pdeservice.pde.diagnostics;

import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.kernel.Fields;
import dev.pdeservice.pde.mesh.Mesh;
import dev.pdeservice.pde.model.Output;
import dev.pdeservice.pde.model.Quantity;
import dev.pdeservice.pde.operator.BoundaryReadings;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.term.Flows;
import dev.pdeservice.pde.operator.term.RemainderTerm;
import dev.pdeservice.pde.system.State;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Measures one unknown at the end of a solve. */
public final class Report {
    private final Discretisation system;
    private final Operator operator;
    private final State last;
    private final Flows rates;

    public Report(Discretisation system, Operator operator, State last) {
        this.system = system;
        this.operator = operator;
        this.last = last;
        this.rates = operator.noFlows();
        operator.rate(last.time(), last.values(), null, rates);
    }

    /** The sum of the magnitudes of all that enters or leaves the body now. */
    public double turnover() {
        return rates.turnover();
    }

    /** @param first the values at the start, and {@code firstEnergy} a wave's energy there */
    public FieldSummary summary(Fields first, double firstEnergy) {
        int unknown = operator.index();
        Physics.Order order = operator.physics().order();
        BoundaryReadings boundary = new BoundaryReadings(operator, last.time(), last.values());
        boundary.requireKelvin();
        Map<String, FieldSummary.BoundaryFlow> boundaries = new LinkedHashMap<>();
        Map<String, Double> entered = Budget.totals(operator, first, last);
        boundary.byBoundary(order == Physics.Order.SECOND ? last.velocities().get(unknown) : null)
                .forEach((name, reading) -> boundaries.put(
                        name,
                        new FieldSummary.BoundaryFlow(
                                reading.inflow() + 0.0,
                                reading.meanValue(),
                                entered.get(name),
                                new FieldSummary.SurfaceRange(
                                        reading.min(),
                                        reading.max(),
                                        byAxis(reading.minAt()),
                                        byAxis(reading.maxAt())))));
        Statistics statistics = new Statistics(operator, last.values().get(unknown), system.team());
        Statistics.Totals totals = statistics.totals();
        Quantity exact = operator.unknown().exact();
        FieldSummary.Balance balance = switch (order) {
            case STEADY -> Budget.balance(system, operator, last, rates, null);
            case FIRST -> Budget.balance(system, operator, last, last.ledger().get(unknown), first);
            case SECOND -> null;
        };
        return new FieldSummary(
                totals.min(),
                totals.max(),
                totals.integral() / totals.volume(),
                totals.integral(),
                probes(),
                boundaries,
                balance,
                order == Physics.Order.SECOND
                                && operator.rateTerms() == null
                                && operator.terms(RemainderTerm.class).findAny().isEmpty()
                        ? new FieldSummary.Energy(firstEnergy, Budget.energy(operator, last, system.team()))
                        : null,
                exact == null ? null : statistics.error(exact, last.time()),
                byAxis(system.mesh().position(totals.minNode())),
                byAxis(system.mesh().position(totals.maxNode())));
    }

    private Map<String, Double> byAxis(double[] point) {
        return new NamedPoint(system.mesh().grid().axisNames(), point);
    }

    private Map<String, FieldSummary.ProbeReading> probes() {
        Map<String, FieldSummary.ProbeReading> readings = new LinkedHashMap<>();
        List<Output.Probe> probes = system.problem().output().probes();
        if (probes.isEmpty()) {
            return readings;
        }
        LinkFlux flux = new LinkFlux(system.problem(), operator.index(), last.time(), (unknown, row) -> {
            double[] values = last.values().row(unknown, row);
            if (!system.problem().cutouts().isEmpty()) {
                values = values.clone();
                system.operators().get(unknown).geometry().hideOutside(row, values);
            }
            return values;
        });
        for (Output.Probe probe : probes) {
            system.team().checkpoint();
            double value = Interpolant.ofValue(operator, probe.point(), last.time(), last.values())
                    .at(last.time(), last.values());
            readings.put(probe.name(), new FieldSummary.ProbeReading(value, fluxAt(probe.point(), flux)));
        }
        return readings;
    }

    private Map<String, Double> fluxAt(double[] point, LinkFlux flux) {
        Mesh mesh = system.mesh();
        Map<Integer, Double> weights = Interpolant.ofShown(operator, point).weights();
        double[] components = new double[point.length];
        double[] row = new double[mesh.shape().nx()];
        Map<String, Double> reading = new LinkedHashMap<>();
        for (int axis = 0; axis < point.length; axis++) {
            int filled = -1;
            for (Map.Entry<Integer, Double> weight : weights.entrySet()) {
                if (mesh.row(weight.getKey()) != filled) {
                    filled = mesh.row(weight.getKey());
                    flux.fill(axis, filled, row);
                }
                double bent = flux.nearInterface(axis, weight.getKey(), point[axis]);
                components[axis] += weight.getValue() * (Double.isNaN(bent) ? row[mesh.column(weight.getKey())] : bent);
            }
            reading.put(mesh.grid().axisNames().get(axis), components[axis]);
        }
        reading.put("magnitude", Arrays.stream(components).reduce(0, Math::hypot));
        if (point.length == 2) {
            reading.put("angle", (Math.toDegrees(Math.atan2(components[1], components[0])) + 360) % 360);
        }
        return reading;
    }
}
