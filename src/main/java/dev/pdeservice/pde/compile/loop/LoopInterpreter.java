package dev.pdeservice.pde.compile.loop;

import dev.pdeservice.pde.kernel.RunningExtent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/**
 * Runs a loop one operation at a time, each over a block of nodes. It is the reference for generated code. Values lie
 * in arrays that start at the block's first node; where a block is the whole row, the caller's arrays serve as they are.
 */
public final class LoopInterpreter {
    /** An instruction whose values are slots of rows, or the complements of slots of numbers. */
    private record Step(Instruction on, int target) {}

    private final Step[] steps;
    private final Deque<Integer> free = new ArrayDeque<>();
    private final int firstTemporary;
    private int slots;

    /**
     * @param firstTemporary the first slot that it may use for itself
     * @param whole whether a block is the whole row
     */
    public LoopInterpreter(Loop loop, int firstTemporary, boolean whole) {
        this.firstTemporary = firstTemporary;
        this.slots = firstTemporary;
        List<Instruction> code = loop.code();
        int[] lastUse = new int[code.size()];
        int[] places = new int[code.size()];
        boolean[] spread = new boolean[code.size()];
        Arrays.fill(places, -1);
        for (int n = 0; n < code.size(); n++) {
            Instruction each = code.get(n);
            for (int k = 0; k < each.opcode().arity(); k++) {
                lastUse[each.operand(k)] = n;
                spread[each.operand(k)] |= !each.opcode().takesNumbers();
            }
            if (each.opcode() == Opcode.KEEP || (whole && each.opcode() == Opcode.WRITE)) {
                places[each.a()] = each.b();
            }
        }
        List<Step> list = new ArrayList<>();
        for (int n = 0; n < code.size(); n++) {
            Instruction each = code.get(n);
            Opcode opcode = each.opcode();
            Instruction on = each.renumbered(operand -> places[operand]);
            if (opcode == Opcode.NUMBER && !spread[n]) {
                places[n] = ~each.a();
            } else if (opcode == Opcode.RECALL || (opcode.readsRow() && whole && each.b() == 0)) {
                places[n] = each.a();
            } else if (!opcode.isStore() && opcode != Opcode.ENTER) {
                places[n] = places[n] < 0 ? allocate() : places[n];
                list.add(new Step(on, places[n]));
            } else if (opcode == Opcode.ENTER || on.a() != on.b()) {
                list.add(new Step(on, -1));
            }
            for (int k = 0; k < opcode.arity(); k++) {
                if (lastUse[each.operand(k)] == n) {
                    release(on.operand(k));
                }
            }
        }
        this.steps = list.toArray(Step[]::new);
    }

    private int allocate() {
        return free.isEmpty() ? slots++ : free.pop();
    }

    private void release(int slot) {
        if (slot >= firstTemporary && !free.contains(slot)) {
            free.push(slot);
        }
    }

    /** How many slots of rows it needs, those before its own included. */
    public int slotCount() {
        return slots;
    }

    /** Runs the nodes from one up to another of a row. Sums are grouped as between {@code first} and {@code end}. */
    public void run(Bindings bound, int row, boolean[] needed, int from, int first, int end, int to, int length) {
        int count = to - from;
        for (Step step : steps) {
            Instruction on = step.on;
            if (on.opcode() == Opcode.NUMBER) {
                Arrays.fill(bound.row(step.target, row), 0, count, bound.numbers[on.a()]);
            } else if (on.opcode().isLeaf()) {
                read(
                        bound.row(on.a(), row),
                        Arithmetic.wrap(from + on.b(), length),
                        length,
                        bound.row(step.target, row),
                        count);
            } else if (on.opcode().isStore()) {
                double[] values = bound.row(on.a(), row);
                double[] into = bound.row(on.b(), row);
                switch (on.opcode()) {
                    case SUM -> RunningSum.include(into, values, count, first - from, end - from);
                    case EXTENT -> RunningExtent.include(into, values, count);
                    default -> System.arraycopy(values, 0, into, on.opcode() == Opcode.WRITE ? from : 0, count);
                }
            } else if (on.opcode() == Opcode.ENTER) {
                needed[on.c()] = RowLoops.holds(bound.row(on.a(), row), on.b(), count);
            } else {
                compute(on, bound, row, bound.row(step.target, row), count);
            }
        }
    }

    private static void read(double[] ring, int start, int length, double[] out, int count) {
        int straight = Math.min(count, length - start);
        System.arraycopy(ring, start, out, 0, straight);
        System.arraycopy(ring, 0, out, straight, count - straight);
    }

    private static void compute(Instruction on, Bindings bound, int row, double[] out, int count) {
        if (on.a() < 0) {
            RowLoops.apply(on.opcode(), bound.numbers[~on.a()], bound.row(on.b(), row), out, count);
        } else if (on.b() < 0) {
            RowLoops.apply(on.opcode(), bound.row(on.a(), row), bound.numbers[~on.b()], out, count);
        } else {
            double[] a = bound.row(on.a(), row);
            double[] b = bound.row(on.b(), row);
            double[] c = bound.row(on.c(), row);
            if (on.opcode() == Opcode.CALL) {
                Objects.requireNonNull(on.function()).applyToEach(a, b, c, out, count);
            } else {
                RowLoops.apply(on.opcode(), a, b, c, out, count);
            }
        }
    }
}
