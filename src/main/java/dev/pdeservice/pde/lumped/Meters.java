package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.diagnostics.Interpolant;
import dev.pdeservice.pde.equation.Physics;
import dev.pdeservice.pde.equation.Registers;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.Material;
import dev.pdeservice.pde.model.Output;
import dev.pdeservice.pde.model.Reading;
import dev.pdeservice.pde.model.Unknown;
import dev.pdeservice.pde.operator.BoundaryReadings;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.operator.Operator;
import dev.pdeservice.pde.operator.Rates;
import dev.pdeservice.pde.system.State;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes a problem's readings off its state. Each meter is built when it is first needed. */
final class Meters {
    private final Discretisation system;
    private final Registers registers;
    private final List<Reading> readings;
    private final @Nullable Meter[] meters;
    private final Map<Integer, Rates> passes = new HashMap<>();

    /** All of a field's inflows come from one evaluation of its rate, which serves one round of readings. */
    private final Map<Integer, Map<String, BoundaryReadings.Passage>> inflows = new HashMap<>();

    /** Some readings, each after those that it is made of: their places in the problem's list, and in the registers. */
    @SuppressWarnings("ArrayRecordComponent") // Rounds are never compared.
    record Selected(int[] readings, int[] registers) {}

    Meters(Discretisation system) {
        this.system = system;
        this.registers = system.registers();
        this.readings = system.problem().lumps().readings();
        this.meters = new Meter[readings.size()];
    }

    /** The readings that some formulas need. */
    Selected neededBy(Stream<Formula> formulas) {
        Set<String> names = new HashSet<>();
        formulas.forEach(formula -> formula.lumped().forEach(number -> names.add(number.name())));
        for (int n = readings.size() - 1; n >= 0; n--) {
            if (names.contains(readings.get(n).name())) {
                readings.get(n).of().lumped().forEach(inner -> names.add(inner.name()));
            }
        }
        int[] chosen = IntStream.range(0, readings.size())
                .filter(n -> names.contains(readings.get(n).name()))
                .toArray();
        return new Selected(
                chosen,
                Arrays.stream(chosen)
                        .map(n -> registers.indexOf(readings.get(n)))
                        .toArray());
    }

    /** Puts readings in their registers. */
    void take(Selected selected, double time, State state) {
        inflows.clear();
        for (int n = 0; n < selected.readings.length; n++) {
            registers.numbers()[selected.registers[n]] = read(selected.readings[n], time, state);
        }
    }

    private double read(int index, double time, State state) {
        Meter meter = meters[index];
        if (meter == null) {
            meter = meterOf(readings.get(index), state);
            meters[index] = meter;
        }
        return meter.read(time, state);
    }

    private Meter meterOf(Reading reading, State start) {
        Operator operator = operatorOf(reading);
        Formula of = registers.bind(reading.of());
        return switch (reading.kind()) {
            case PROBE -> probe(operator, reading, start);
            case INFLOW -> (time, state) -> inflow(operator, reading, time, state);
            default -> {
                if (reading.over() == Reading.Over.BOUNDARY) {
                    yield new SurfaceMeter(system, operator, reading, of);
                }
                Formula region = reading.over() == Reading.Over.BODY
                        ? Formula.constant(1)
                        : regionOf(reading.place(), operator.unknown());
                yield reading.kind() == Reading.Kind.MEAN || reading.kind() == Reading.Kind.INTEGRAL
                        ? new VolumeMeter(operator, reading, of, region)
                        : new ExtremeMeter(system, operator, reading, of, region);
            }
        };
    }

    Operator operatorOf(Reading reading) {
        return system.operators().stream()
                .filter(each -> each.unknown().name().equals(reading.field()))
                .findFirst()
                .orElseThrow();
    }

    private Meter probe(Operator operator, Reading reading, State start) {
        Output.Probe probe = system.problem().output().probes().stream()
                .filter(each -> each.name().equals(reading.place()))
                .findFirst()
                .orElseThrow();
        Interpolant interpolant = Interpolant.ofValue(operator, probe.point(), start.time(), start.values());
        return (time, state) -> interpolant.at(time, state.values());
    }

    private double inflow(Operator operator, Reading reading, double time, State state) {
        BoundaryReadings.Passage found = inflows.computeIfAbsent(operator.index(), unknown -> {
                    passes.computeIfAbsent(unknown, key -> new Rates(List.of(operator), false, (pass, rates) -> {}))
                            .evaluate(time, state.values());
                    boolean wave = operator.physics().order() == Physics.Order.SECOND;
                    return new BoundaryReadings(operator, time, state.values())
                            .byBoundary(wave ? state.velocities().get(unknown) : null);
                })
                .get(reading.place());
        if (found == null) {
            throw nowhere(reading);
        }
        return found.inflow();
    }

    /** Where a material lies and no later one hides it. A field's own materials come before those of other fields. */
    private Formula regionOf(String material, Unknown preferred) {
        Unknown owner = Stream.concat(Stream.of(preferred), system.problem().unknowns().stream())
                .filter(each ->
                        each.materials().stream().anyMatch(one -> one.name().equals(material)))
                .findFirst()
                .orElseThrow();
        Formula region = Formula.constant(0);
        for (Material each : owner.materials()) {
            region = Formula.choose(
                    each.where().formula(), Formula.constant(each.name().equals(material) ? 1 : 0), region);
        }
        return region;
    }

    static InvalidProblemException nowhere(Reading reading) {
        return new InvalidProblemException(
                reading.pointer(),
                Fault.Code.INVALID_VALUE,
                reading.name() + " has nothing to read: '" + reading.place() + "' "
                        + (reading.over() == Reading.Over.BOUNDARY
                                ? "is no surface of the body. Name a boundary that is, or use a probe."
                                : "covers none of the body. Check its 'where', and whether a later material hides it."));
    }
}
