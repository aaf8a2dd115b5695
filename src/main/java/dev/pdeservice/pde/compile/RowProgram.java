package dev.pdeservice.pde.compile;

import dev.pdeservice.pde.compile.loop.Bindings;
import dev.pdeservice.pde.compile.loop.Instruction;
import dev.pdeservice.pde.compile.loop.Loop;
import dev.pdeservice.pde.compile.loop.LoopInterpreter;
import dev.pdeservice.pde.compile.loop.Opcode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A graph ready to run on rows of one length. It never changes, so threads share it; each has its own machine. */
public final class RowProgram {
    /** A row of 2049 nodes is one block, and needs no copying; the temporaries of a longer one stay in cache. */
    private static final int LONGEST_BLOCK = 2304;
    /** Numbers in all the scratch rows of one thread. */
    private static final int SCRATCH_BUDGET = 1 << 18;
    /** A program with more loops to compile stays interpreted, so that no one formula can fill the cache. */
    private static final int MOST_COMPILED_LOOPS = 32;

    /** Arithmetic on numbers, done once a row. Its operands and its target are slots of numbers. */
    record NumberStep(Instruction on, int target) {}

    /**
     * A loop with what a machine needs to run it.
     *
     * @param cost as {@link Loop#cost}, or 0 if it is never to be compiled
     * @param first the first node that may go in a vector
     * @param end the node after the last that may
     */
    record Part(Loop loop, int branch, LoopInterpreter interpreter, int cost, int first, int end) {}

    final int length;
    final int block;
    final Part[] parts;
    final NumberStep[] numberSteps;
    final int branchCount;
    private final int slotCount;
    private final double[][] rows;
    private final double[] numbers;

    RowProgram(int length, Scheduler schedule, double[][] rows, double[] numbers, List<NumberStep> numberSteps) {
        this.length = length;
        this.block = blockLength(length, schedule.slotCount() - rows.length + Scheduler.LONGEST_LOOP);
        this.rows = rows;
        this.numbers = numbers;
        this.numberSteps = numberSteps.toArray(NumberStep[]::new);
        this.branchCount = schedule.branchCount();
        boolean compiles = schedule.passes().stream()
                        .filter(pass -> pass.loop().isWorthCompiling())
                        .count()
                <= MOST_COMPILED_LOOPS;
        this.parts = new Part[schedule.passes().size()];
        int slots = schedule.slotCount();
        for (int n = 0; n < parts.length; n++) {
            Scheduler.Pass pass = schedule.passes().get(n);
            Loop loop = pass.loop();
            LoopInterpreter interpreter = new LoopInterpreter(loop, schedule.slotCount(), block == length);
            int cost = compiles && loop.isWorthCompiling() ? loop.cost() : 0;
            parts[n] = new Part(loop, pass.branch(), interpreter, cost, loop.edge(-1), length - loop.edge(1));
            slots = Math.max(slots, interpreter.slotCount());
        }
        this.slotCount = slots;
    }

    /** Blocks of nearly equal length, so that the last is no stub. */
    private static int blockLength(int length, int scratchRows) {
        int longest = Math.max(8, Math.min(LONGEST_BLOCK, SCRATCH_BUDGET / scratchRows));
        int blocks = 1 + (length - 1) / longest;
        return Math.max(1, 1 + (length - 1) / blocks);
    }

    /** Whether an output depends on a number. */
    public boolean reads(NumberSlot slot) {
        BitSet read = new BitSet();
        Arrays.stream(parts)
                .flatMap(part -> part.loop().code().stream())
                .filter(each -> each.opcode() == Opcode.NUMBER)
                .forEach(each -> read.set(each.a()));
        for (int n = numberSteps.length - 1; n >= 0; n--) {
            Instruction on = numberSteps[n].on();
            for (int k = 0; read.get(numberSteps[n].target()) && k < on.opcode().arity(); k++) {
                read.set(on.operand(k));
            }
        }
        return read.get(slot.index());
    }

    /**
     * A machine for one thread.
     *
     * @param checkpoint is passed between the blocks of a long row, and may throw to stop it
     */
    public RowMachine machine(Runnable checkpoint) {
        return machine(LoopCache.SHARED, checkpoint);
    }

    RowMachine machine(RowMachine.Compiler compiler) {
        return machine(compiler, () -> {});
    }

    private RowMachine machine(RowMachine.Compiler compiler, Runnable checkpoint) {
        double[][] slots = new double[slotCount][];
        for (int slot = 0; slot < slotCount; slot++) {
            slots[slot] = slot < rows.length ? rows[slot] : new double[block];
        }
        return new RowMachine(this, new Bindings(slots, numbers.clone()), compiler, checkpoint);
    }
}
