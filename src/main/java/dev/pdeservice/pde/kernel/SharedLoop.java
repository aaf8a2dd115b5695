package dev.pdeservice.pde.kernel;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A team's current loop. Each member starts on its own share of the ranges, which is still in its cache from the last
 * loop, and then takes what is left of the others'. One object serves every loop of a team.
 */
final class SharedLoop {
    private static final long SPIN_NANOS = 2_000_000;
    private static final long NAP_NANOS = 50_000;
    private static final Team.RangeTask NOTHING = (member, from, to) -> {};

    private final Cores cores;
    private final BooleanSupplier cancelled;
    private final Seat[] seats;
    private Team.RangeTask task = NOTHING;
    private int count;
    private int length;
    private boolean backwards;
    private int members;
    private int mostMembers = 1;

    /** Ranges below a failed one still run, so that the same failure is reported however they were dealt out. */
    private volatile int failedRange;

    private @Nullable Throwable failure;

    SharedLoop(Cores cores, int maxMembers, BooleanSupplier cancelled) {
        this.cores = cores;
        this.cancelled = cancelled;
        this.seats = new Seat[maxMembers];
        Arrays.setAll(seats, Seat::new);
    }

    int mostMembers() {
        return mostMembers;
    }

    void run(int count, int length, boolean backwards, Team.RangeTask task) {
        this.backwards = backwards;
        deal(count, length, task);
        int invited = 1;
        try {
            while (invited < members && cores.anyIdle() && seats[invited].invite()) {
                invited++;
            }
            seats[0].work();
        } finally {
            int joined = 1;
            for (int member = 1; member < invited; member++) {
                joined += seats[member].dismiss() ? 1 : 0;
            }
            mostMembers = Math.max(mostMembers, joined);
            this.task = NOTHING;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        if (failure instanceof Error error) {
            throw error;
        }
    }

    private void deal(int count, int length, Team.RangeTask task) {
        this.count = count;
        this.length = length;
        this.task = task;
        failure = null;
        failedRange = Integer.MAX_VALUE;
        long ranges = (count - 1L) / length + 1;
        members = (int) Math.min(seats.length, ranges);
        for (int member = 0; member < members; member++) {
            seats[member].start = (int) (ranges * member / members);
            seats[member].next.set(seats[member].start);
            seats[member].end = (int) (ranges * (member + 1) / members);
        }
    }

    private void runRange(int member, int range) {
        try {
            if (member == 0 && cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            int from = range * length;
            task.run(member, from, from + Math.min(length, count - from));
        } catch (CancellationException stop) {
            fail(-1, stop);
        } catch (RuntimeException | Error thrown) {
            fail(range, thrown);
        }
    }

    private synchronized void fail(int range, Throwable thrown) {
        if (range < failedRange) {
            failedRange = range;
            failure = thrown;
        }
    }

    /** One member's place in the loop. */
    final class Seat {
        private final int member;
        private final AtomicInteger next = new AtomicInteger();
        private int start;
        private int end;
        private @Nullable Helper helper;
        private volatile boolean left;

        private Seat(int member) {
            this.member = member;
        }

        int member() {
            return member;
        }

        void work() {
            for (int turn = 0; turn < members; turn++) {
                Seat share = seats[(member + turn) % members];
                while (member == 0 || !cores.crowded()) {
                    int ticket = share.next.getAndIncrement();
                    if (ticket >= share.end) {
                        break;
                    }
                    int range = backwards ? share.end - 1 - (ticket - share.start) : ticket;
                    if (range <= failedRange) {
                        runRange(member, range);
                    }
                }
            }
        }

        void leave() {
            cores.vacate();
            left = true;
        }

        private boolean invite() {
            left = false;
            helper = cores.lend(this);
            return helper != null;
        }

        /** Returns once no helper is in this seat, and says whether one came. */
        private boolean dismiss() {
            if (helper != null && helper.withdraw(this)) {
                cores.vacate();
                return false;
            }
            long since = System.nanoTime();
            while (!left) {
                if (System.nanoTime() - since < SPIN_NANOS) {
                    Thread.onSpinWait();
                } else {
                    LockSupport.parkNanos(NAP_NANOS);
                }
            }
            return true;
        }
    }
}
