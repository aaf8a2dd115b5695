package dev.pdeservice.pde.compile;

import dev.pdeservice.pde.compile.RowProgram.NumberStep;
import dev.pdeservice.pde.compile.loop.Instruction;
import dev.pdeservice.pde.compile.loop.Opcode;
import dev.pdeservice.pde.kernel.RunningExtent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What is to be computed at each node of a row. An operation asked for twice is done once, one on numbers alone is done
 * once a row, and one that leads to no output is not done. Nothing is reordered, so the rounding is the caller's.
 */
public final class RowGraph {
    private final int length;
    private final List<Instruction> instructions = new ArrayList<>();
    private final Map<Instruction, RowValue> known = new HashMap<>();
    private final List<Double> numbers = new ArrayList<>();
    private final Map<Double, RowValue> constants = new HashMap<>();
    private final List<NumberStep> numberSteps = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();
    private final IdentityHashMap<double[], RowSlot> fixed = new IdentityHashMap<>();

    /** @param length the nodes in a row */
    public RowGraph(int length) {
        this.length = length;
    }

    /** A new input, which the caller binds before a run. */
    public RowSlot row() {
        return levelRow(-1);
    }

    /** A new input that has one value except within a margin of its ends, so that generated code need not read it all. */
    public RowSlot levelRow(int margin) {
        rows.add(new double[0]);
        return new RowSlot(rows.size() - 1, margin);
    }

    /** A new number, which the caller sets before a run. */
    public NumberSlot number() {
        numbers.add(0.0);
        return new NumberSlot(numbers.size() - 1);
    }

    public RowValue read(NumberSlot slot) {
        return intern(new Instruction(Opcode.NUMBER, slot.index(), 0, 0));
    }

    /** The entry so many nodes further along an input, whose ends join in a ring. */
    public RowValue read(RowSlot slot, int offset) {
        int within = offset % Math.max(1, length);
        return intern(
                slot.margin() < 0
                        ? new Instruction(Opcode.READ, slot.index(), within, 0)
                        : new Instruction(Opcode.LEVEL, slot.index(), within, slot.margin()));
    }

    public RowValue constant(double value) {
        return constants.computeIfAbsent(value, key -> {
            NumberSlot slot = number();
            numbers.set(slot.index(), key);
            return read(slot);
        });
    }

    /** Values that are the same in every row. The array is not copied. */
    public RowValue constant(double[] values) {
        RowSlot slot = fixed.computeIfAbsent(values, key -> row());
        rows.set(slot.index(), values);
        return read(slot, 0);
    }

    /** A new output. The array bound to it must be no other slot's. */
    public RowSlot write(RowValue value) {
        return output(Opcode.WRITE, value);
    }

    /** A new output, to which the caller binds a {@link RunningSum}. Each run adds its row. */
    public RowSlot sum(RowValue value) {
        return output(Opcode.SUM, value);
    }

    /** A new output, to which the caller binds a {@link RunningExtent}. Each run includes its row. */
    public RowSlot extent(RowValue value) {
        return output(Opcode.EXTENT, value);
    }

    private RowSlot output(Opcode store, RowValue value) {
        RowSlot slot = row();
        intern(new Instruction(store, value.position(), slot.index(), 0));
        return slot;
    }

    public RowProgram program() {
        return new RowProgram(
                length,
                new Scheduler(instructions, rows.size()),
                rows.toArray(double[][]::new),
                numbers.stream().mapToDouble(Double::doubleValue).toArray(),
                numberSteps);
    }

    boolean isConstant(RowValue value, double number) {
        return value.equals(constants.get(number));
    }

    RowValue apply(Instruction instruction) {
        boolean onNumbers = IntStream.range(0, instruction.opcode().arity())
                .allMatch(k -> instructions.get(instruction.operand(k)).opcode() == Opcode.NUMBER);
        if (onNumbers && !known.containsKey(instruction)) {
            NumberSlot result = number();
            numberSteps.add(new NumberStep(
                    instruction.renumbered(
                            position -> instructions.get(position).a()),
                    result.index()));
            known.put(instruction, read(result));
        }
        return intern(instruction);
    }

    private RowValue intern(Instruction instruction) {
        return known.computeIfAbsent(instruction, key -> {
            instructions.add(key);
            return new RowValue(this, instructions.size() - 1);
        });
    }
}
