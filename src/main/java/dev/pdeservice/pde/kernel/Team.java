package dev.pdeservice.pde.kernel;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * The threads of one solve, called its members, and the checkpoints at which it can be cancelled. A result must not
 * depend on how rows are dealt out, so sums are kept for each row and added in order. One thread owns a team and starts
 * its loops.
 */
public final class Team implements AutoCloseable {
    /** Node updates below which handing work over costs more than it saves. */
    private static final long SHARED_WORK = 20_000;

    /** Node updates between checkpoints: a millisecond of a stencil, some tens of a costly formula. */
    private static final long RANGE_WORK = 1 << 19;

    /** Several ranges for each member, so that the others can relieve a slow one. */
    private static final int RANGES_PER_MEMBER = 4;

    /** A checkpoint reads a clock, which takes as long as a pass over a short line. */
    private static final int SHORT_LOOPS_PER_CHECKPOINT = 8;

    private final Cores cores;
    private final int maxThreads;
    private final BooleanSupplier cancelled;
    private final SharedLoop loop;
    private boolean holdsCore;
    private boolean sharing;
    private int shortLoops;

    Team(Cores cores, int maxThreads, BooleanSupplier cancelled) {
        this.cores = cores;
        this.maxThreads = Math.max(1, Math.min(maxThreads, cores.count()));
        this.cancelled = cancelled;
        this.loop = new SharedLoop(cores, this.maxThreads, cancelled);
    }

    /**
     * The calling thread, joined on large loops by as many idle cores as {@code maxThreads} allows. Until it is closed,
     * the team keeps one core from being lent to others.
     */
    public static Team of(int maxThreads, BooleanSupplier cancelled) {
        return new Team(Cores.MACHINE, maxThreads, cancelled).holdingCore();
    }

    /** The calling thread and no other, never stopped. It need not be closed. */
    public static Team alone() {
        return new Team(Cores.MACHINE, 1, () -> false);
    }

    Team holdingCore() {
        cores.occupy();
        holdsCore = true;
        return this;
    }

    /** Members are numbered below this, so that each can have its own scratch space. */
    public int maxThreads() {
        return maxThreads;
    }

    /** The most threads that worked on one loop. */
    public int threadsUsed() {
        return loop.mostMembers();
    }

    /** Throws {@link CancellationException} if the solve is to stop. Any member may call it. */
    public void checkpoint() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    /** A checkpoint for a loop of cheap turns, which is passed once in 16,384 of them. */
    public void checkpointAt(int turn) {
        if ((turn & 0x3fff) == 0) {
            checkpoint();
        }
    }

    /**
     * Runs a task over 0 to {@code count}, in ranges, and passes checkpoints on the way. If tasks throw, the exception
     * of the lowest range is thrown here. Ranges may run in any order and one after another, so none may wait for
     * another. A loop started inside a task stays on that task's member.
     *
     * @param cost about how many node updates one index is worth; a cheap loop stays on the calling thread
     */
    public void forRanges(int count, long cost, RangeTask task) {
        forRanges(count, cost, false, task);
    }

    /**
     * @param backwards whether members that share the loop should each start on their last range. Loops that take turns
     *     at this start on what is still in cache
     */
    public void forRanges(int count, long cost, boolean backwards, RangeTask task) {
        if (sharing || count != 1 || cost >= SHARED_WORK || shortLoops++ % SHORT_LOOPS_PER_CHECKPOINT == 0) {
            checkpoint();
        }
        long each = Math.max(1, Math.min(cost, RANGE_WORK));
        int longest = (int) (RANGE_WORK / each);
        if (sharing) {
            runInOrder(Helper.currentMember(), count, longest, task);
        } else if (maxThreads == 1 || count < 2 || count * each < SHARED_WORK) {
            runInOrder(0, count, longest, task);
        } else {
            int even = (count - 1) / (maxThreads * RANGES_PER_MEMBER) + 1;
            sharing = true;
            try {
                loop.run(count, Math.min(longest, even), backwards, task);
            } finally {
                sharing = false;
            }
        }
    }

    private void runInOrder(int member, int count, int length, RangeTask task) {
        int from = 0;
        while (count - from > length) {
            task.run(member, from, from + length);
            from += length;
            checkpoint();
        }
        if (from < count) {
            task.run(member, from, count);
        }
    }

    @Override
    public void close() {
        if (holdsCore) {
            holdsCore = false;
            cores.vacate();
        }
    }

    /** Work on the indices from {@code from} up to {@code to}. */
    @FunctionalInterface
    public interface RangeTask {
        void run(int member, int from, int to);
    }
}
