package dev.pdeservice.pde.lumped;

import dev.pdeservice.pde.equation.Registers;
import dev.pdeservice.pde.equation.Variables;
import dev.pdeservice.pde.formula.Formula;
import dev.pdeservice.pde.formula.PointFormula;
import dev.pdeservice.pde.model.Lumps;
import dev.pdeservice.pde.model.Reading;
import dev.pdeservice.pde.operator.Discretisation;
import dev.pdeservice.pde.system.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The equations of the single numbers that are unknowns: each scalar's own, and for a reading that a field's formula uses,
 * that it equals what is measured. The unknown of each is its highest derivative, from which the lower ones follow.
 */
final class BorderEquations {
    private final Meters meters;
    private final Meters.Selected needed;
    private final double[] numbers;
    private final List<Entry> entries = new ArrayList<>();
    private final int instantCount;
    private final int[] fed;

    /**
     * One unknown.
     *
     * @param index its value's place in the registers
     * @param residual null for a reading
     */
    record Entry(
            String name,
            String pointer,
            int index,
            int order,
            @Nullable PointFormula residual) {}

    BorderEquations(Discretisation system, Meters meters) {
        Registers registers = system.registers();
        Lumps lumps = system.problem().lumps();
        this.meters = meters;
        this.numbers = registers.numbers();
        this.fed = system.traits().fed().stream().mapToInt(registers::indexOf).toArray();
        List<Reading> feeding = lumps.readings().stream()
                .filter(reading -> IntStream.of(fed).anyMatch(index -> index == registers.indexOf(reading)))
                .toList();
        feeding.forEach(reading ->
                entries.add(new Entry(reading.name(), reading.pointer(), registers.indexOf(reading), 0, null)));
        lumps.scalars().stream()
                .sorted(Comparator.comparing(each -> each.order() == 0))
                .forEach(each -> entries.add(new Entry(
                        each.scalar().name(),
                        each.residual().pointer(),
                        registers.indexOf(each.scalar()),
                        each.order(),
                        registers.bind(each.residual().formula()).atPoints(List.of(Variables.TIME)))));
        this.instantCount =
                (int) lumps.scalars().stream().filter(each -> each.order() == 0).count();
        this.needed = meters.neededBy(Stream.concat(
                feeding.stream().map(Formula::of),
                lumps.scalars().stream().map(each -> each.residual().formula())));
    }

    /** The readings, the scalars with a derivative, and last those whose equations hold at every instant. */
    List<Entry> entries() {
        return entries;
    }

    /** How many entries come before the scalars without a derivative. */
    int movingCount() {
        return entries.size() - instantCount;
    }

    /** All that the fields' formulas see of the numbers now. */
    double[] seenByFields() {
        double[] seen = new double[Registers.PARTS * fed.length];
        Arrays.setAll(seen, n -> numbers[fed[n / Registers.PARTS] + n % Registers.PARTS]);
        return seen;
    }

    /** Measures a state whose held values belong to the registers, and writes as many residuals as there is room for. */
    void residuals(double time, State state, double[] into) {
        double[] assumed = numbers.clone();
        meters.take(needed, time, state);
        residualsAsMeasured(time, assumed, into);
    }

    /** The same with the readings as they stand in the registers. It puts back those that were assumed. */
    void residualsAsMeasured(double time, double[] assumed, double[] into) {
        double[] arguments = {time};
        for (int n = 0; n < into.length; n++) {
            Entry entry = entries.get(n);
            into[n] =
                    entry.residual == null ? assumed[entry.index] - numbers[entry.index] : entry.residual.at(arguments);
        }
        for (Entry entry : entries) {
            numbers[entry.index] = assumed[entry.index];
        }
    }
}
