package dev.pdeservice.pde.compile;

import dev.pdeservice.pde.compile.generated.CompiledLoop;
import dev.pdeservice.pde.compile.generated.Rehearsal;
import dev.pdeservice.pde.compile.loop.Loop;
import dev.pdeservice.pde.kernel.Kernels;
import dev.pdeservice.pde.kernel.Lanes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The classes of the loops that were used last, by structure, so that a repeated job or a sweep starts on compiled
 * code. The work of all jobs counts towards a loop's class. It is made in the background, and no job waits for it.
 */
final class LoopCache implements RowMachine.Compiler {
    static final int CAPACITY = 256;

    /** Interpreted operations that earn a class: some hundredths of a second. */
    static final long WORTHWHILE = 100_000_000;

    private static final RowMachine.Compiler NEVER = (loop, work) -> null;

    /** Without vector kernels the interpreter runs everything; its plain loops are as quick as scalar code. */
    static final RowMachine.Compiler SHARED = Kernels.<RowMachine.Compiler>choose(
            () -> LoopCache.NEVER,
            () -> Lanes.COUNT > Loop.GROUP ? LoopCache.NEVER : new LoopCache(background(), Rehearsal::prepare));

    private static final class Entry {
        private long work;
        private boolean ordered;
        private volatile @Nullable CompiledLoop compiled;
    }

    private final Executor executor;
    private final Function<Loop, Optional<CompiledLoop>> maker;
    private final Map<Loop, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
    private int pending;

    /** @param maker gives nothing for a loop that is better left to the interpreter */
    LoopCache(Executor executor, Function<Loop, Optional<CompiledLoop>> maker) {
        this.executor = executor;
        this.maker = maker;
    }

    /** One thread, which ends when it has nothing to do. */
    private static Executor background() {
        return new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
            Thread thread = new Thread(task, "pde-compiler");
            thread.setDaemon(true);
            return thread;
        });
    }

    @Override
    public synchronized @Nullable CompiledLoop charge(Loop loop, long work) {
        // A loop that has done no work yet takes no other's place.
        Entry entry = work == 0 ? entries.get(loop) : entries.computeIfAbsent(loop, key -> new Entry());
        if (entry == null) {
            return null;
        }
        if (entries.size() > CAPACITY) {
            entries.remove(entries.keySet().iterator().next());
        }
        entry.work += work;
        // Orders are few at a time, so that a loop whose job has long ended does not hold up one that is running.
        if (!entry.ordered && entry.work >= WORTHWHILE && pending < 8) {
            entry.ordered = true;
            pending++;
            executor.execute(() -> make(loop, entry));
        }
        return entry.compiled;
    }

    private void make(Loop loop, Entry entry) {
        try {
            entry.compiled = maker.apply(loop).orElse(null);
        } finally {
            synchronized (this) {
                pending--;
            }
        }
    }
}
