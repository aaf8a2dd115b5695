package dev.pdeservice.pde.compile.generated;

import com.sun.management.ThreadMXBean;
import dev.pdeservice.pde.compile.loop.Bindings;
import dev.pdeservice.pde.compile.loop.Loop;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs a new class on made-up rows until C2 has compiled it. Before that the Vector API allocates every vector, and is
 * tens of times slower than the interpreter. So the sign of readiness is a run that allocates nothing, and a class that
 * never gets there, as on a processor that lacks one of its operations, is never used.
 *
 * <p>Past a certain size C2 inlines the rest of a method in a second round. Depending on the operation at which that
 * starts, it may leave a vector or two allocated. Then the class is made again with some padding, which moves the place.
 * If no padding cures it, a class will do that allocates only outside its loops: a few vectors for a whole run of rows.
 */
public final class Rehearsal {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** Long enough for a compiler that has a queue, on a busy machine. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);

    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    /** HotSpot hands a method to C2 after some 600 calls and 15,000 turns of its loop, counted from when C1 is done. */
    private static final int RUNS_WITHOUT_PAUSE = 1200;

    private static final int RUNS_BETWEEN_PAUSES = 8;
    private static final int LONGEST_STRETCH = 160;

    /** So many runs in a row that allocate far less than at first show that C2 is done. */
    private static final int LEAKING_RUNS = 32;

    private static final int[] PADDINGS = {0, 3, 10, 25};

    private enum Outcome {
        CLEAN,
        LEAKS_ONCE_A_RUN,
        LEAKS_IN_THE_LOOP,
        NOT_COMPILED
    }

    private final CompiledLoop compiled;
    private final Bindings slots;
    private final int length;
    private final int first;

    private Rehearsal(Loop loop, int padding) {
        this.compiled = LoopGenerator.generate(loop, padding);
        this.first = loop.edge(-1);
        int count = 1
                + loop.code().stream()
                        .mapToInt(each -> Math.max(each.a(), each.b()))
                        .max()
                        .orElseThrow();
        this.length = first + LONGEST_STRETCH + loop.edge(1);
        double[] ones = new double[length];
        double[][] rows = new double[count][];
        double[] numbers = new double[count];
        Arrays.fill(ones, 1);
        Arrays.fill(rows, ones);
        Arrays.fill(numbers, 1);
        double[] discarded = new double[ones.length];
        loop.code().stream().filter(each -> each.opcode().isStore()).forEach(each -> rows[each.b()] = discarded);
        this.slots = new Bindings(rows, numbers);
    }

    /** A class for the loop that runs at full speed, if one can be had. */
    public static Optional<CompiledLoop> prepare(Loop loop) {
        if (!THREADS.isThreadAllocatedMemorySupported() || !THREADS.isThreadAllocatedMemoryEnabled()) {
            return Optional.empty();
        }
        CompiledLoop second = null;
        for (int padding : PADDINGS) {
            Rehearsal rehearsal = new Rehearsal(loop, padding);
            Outcome outcome = rehearsal.untilCompiled();
            if (outcome == Outcome.CLEAN || outcome == Outcome.NOT_COMPILED) {
                return Optional.ofNullable(outcome == Outcome.CLEAN ? rehearsal.compiled : second);
            }
            second = second == null && outcome == Outcome.LEAKS_ONCE_A_RUN ? rehearsal.compiled : second;
        }
        return Optional.ofNullable(second);
    }

    private Outcome untilCompiled() {
        long start = System.nanoTime();
        double uncompiled = 0;
        int leaking = 0;
        long bytesBefore = 0;
        for (int run = 0; System.nanoTime() - start < PATIENCE_NANOS; run++) {
            // Stretches of every length, since C2 leaves out the paths that it has not seen taken.
            int end = first + Loop.GROUP + run * 37 % (LONGEST_STRETCH - Loop.GROUP);
            int rows = 1 + run % 2;
            long before = THREADS.getCurrentThreadAllocatedBytes();
            compiled.vectors(slots, 0, rows, 0, first, end);
            long bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
            double perNode = (double) bytes / (rows * (end - first));
            // The first run also loads classes.
            uncompiled = run == 1 ? perNode : uncompiled;
            leaking = perNode < uncompiled / 4 ? leaking + 1 : 0;
            if (bytes == 0) {
                return Outcome.CLEAN;
            }
            if (leaking == LEAKING_RUNS) {
                return bytes == bytesBefore ? Outcome.LEAKS_ONCE_A_RUN : Outcome.LEAKS_IN_THE_LOOP;
            }
            bytesBefore = bytes;
            for (int again = 0; again < 8; again++) {
                compiled.nodes(slots, 0, rows, 0, first, end, end + 1, length);
            }
            if (run >= RUNS_WITHOUT_PAUSE && run % RUNS_BETWEEN_PAUSES == 0) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
        return Outcome.NOT_COMPILED;
    }
}
