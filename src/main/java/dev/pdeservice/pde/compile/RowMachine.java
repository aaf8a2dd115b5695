package dev.pdeservice.pde.compile;

import dev.pdeservice.pde.compile.RowProgram.NumberStep;
import dev.pdeservice.pde.compile.RowProgram.Part;
import dev.pdeservice.pde.compile.generated.CompiledLoop;
import dev.pdeservice.pde.compile.loop.Bindings;
import dev.pdeservice.pde.compile.loop.Loop;
import dev.pdeservice.pde.compile.loop.RunningSum;
import dev.pdeservice.pde.kernel.RunningExtent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Runs a program on one thread, allocating nothing. What is bound or set stays so until changed. */
public final class RowMachine {
    /** Operations between two inquiries after a loop's class: some tenths of a millisecond. */
    private static final long WORK_PER_INQUIRY = 1 << 20;

    /** Decides which loops get a class. */
    @FunctionalInterface
    interface Compiler {
        /** Hears that a loop was interpreted for so many operations, and returns its class if that is ready. */
        @Nullable
        CompiledLoop charge(Loop loop, long work);
    }

    private final RowProgram program;
    private final Bindings slots;
    private final Compiler compiler;
    private final Runnable checkpoint;
    private final boolean[] needed;
    private final @Nullable CompiledLoop[] compiled;
    private final long[] work;

    RowMachine(RowProgram program, Bindings slots, Compiler compiler, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        this.program = program;
        this.slots = slots;
        this.compiler = compiler;
        this.needed = new boolean[program.branchCount];
        this.compiled = new CompiledLoop[program.parts.length];
        this.work = new long[compiled.length];
        needed[0] = true;
        Arrays.setAll(compiled, n -> program.parts[n].cost() > 0 ? compiler.charge(program.parts[n].loop(), 0) : null);
    }

    public void bind(RowSlot slot, double[] row) {
        slots.bind(slot.index(), row);
    }

    /** Binds a row of a table for the first row of a {@link #run(int)}, and those after it for the others. */
    public void bind(RowSlot slot, double[][] table, int start) {
        slots.bind(slot.index(), table, start, 1);
    }

    public void bind(RowSlot slot, RunningSum sum) {
        bind(slot, sum.lanes());
    }

    public void bind(RowSlot slot, RunningExtent extent) {
        bind(slot, extent.lanes());
    }

    public void set(NumberSlot slot, double value) {
        slots.numbers[slot.index()] = value;
    }

    /** Fills the outputs of one row. */
    public void run() {
        run(1);
    }

    /** Fills the outputs of so many rows, whose level inputs must be the same. */
    public void run(int count) {
        for (NumberStep step : program.numberSteps) {
            slots.numbers[step.target()] = step.on().apply(slots.numbers);
        }
        // Several loops hand values on in scratch space, which holds one row.
        if (compiled.length == 1 && program.block == program.length) {
            run(0, 0, count, 0, program.length);
            return;
        }
        for (int row = 0; row < count; row++) {
            runBlocks(row);
        }
    }

    private void runBlocks(int row) {
        for (int from = 0; from < program.length; from += program.block) {
            if (from > 0) {
                checkpoint.run();
            }
            Arrays.fill(needed, 1, needed.length, false);
            int to = Math.min(program.length, from + program.block);
            for (int n = 0; n < compiled.length; n++) {
                if (needed[program.parts[n].branch()]) {
                    run(n, row, row + 1, from, to);
                }
            }
        }
    }

    private void run(int n, int row, int rowEnd, int from, int to) {
        Part part = program.parts[n];
        CompiledLoop loop = compiled[n];
        int first = Math.max(from, part.first());
        int end = Math.min(to, part.end());
        if (end - first < Loop.GROUP) {
            first = to;
            end = to;
        }
        if (loop != null) {
            if (first < end) {
                loop.vectors(slots, row, rowEnd, from, first, end);
            }
            if (end - first < to - from) {
                loop.nodes(slots, row, rowEnd, from, first, end, to, program.length);
            }
            return;
        }
        for (int each = row; each < rowEnd; each++) {
            part.interpreter().run(slots, each, needed, from, first, end, to, program.length);
        }
        work[n] += (long) part.cost() * (to - from) * (rowEnd - row);
        if (work[n] >= WORK_PER_INQUIRY) {
            compiled[n] = compiler.charge(part.loop(), work[n]);
            work[n] = 0;
        }
    }
}
