package dev.pdeservice.pde.kernel;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A pooled thread that works on the loops of any solve. It starts when first asked, and sleeps when it has no work. */
final class Helper {
    /** Waking a thread takes tens of microseconds, so a helper stays awake across the gaps between a solve's loops. */
    private static final long SPIN_NANOS = 200_000;

    private final Cores cores;
    private final Worker worker;
    private final AtomicReference<SharedLoop.@Nullable Seat> offered = new AtomicReference<>();
    private volatile boolean working;
    private volatile boolean asleep = true;

    Helper(String name, Cores cores) {
        this.cores = cores;
        this.worker = new Worker(this::serve, name);
    }

    /** The calling thread's number in the loop that it is working on. */
    static int currentMember() {
        return Thread.currentThread() instanceof Worker worker ? worker.member : 0;
    }

    boolean offer(SharedLoop.Seat seat) {
        if (working || !offered.compareAndSet(null, seat)) {
            return false;
        }
        if (asleep) {
            worker.wake();
        }
        return true;
    }

    /** Takes an offer back, unless the helper has taken it up: a loop never waits for a helper to wake. */
    boolean withdraw(SharedLoop.Seat seat) {
        return offered.compareAndSet(seat, null);
    }

    private void serve() {
        while (true) {
            SharedLoop.Seat seat = awaitOffer();
            working = true;
            boolean taken = offered.compareAndSet(seat, null);
            if (taken) {
                worker.member = seat.member();
                seat.work();
            }
            working = false;
            if (taken) {
                seat.leave();
            }
        }
    }

    private SharedLoop.Seat awaitOffer() {
        long idleSince = System.nanoTime();
        while (true) {
            SharedLoop.Seat seat = offered.get();
            if (seat != null) {
                return seat;
            }
            if (System.nanoTime() - idleSince < SPIN_NANOS && !cores.crowded()) {
                Thread.onSpinWait();
            } else {
                asleep = true;
                if (offered.get() == null) {
                    LockSupport.park(this);
                }
                asleep = false;
                idleSince = System.nanoTime();
            }
        }
    }

    private static final class Worker extends Thread {
        private int member;
        private boolean started;

        Worker(Runnable body, String name) {
            super(body, name);
            setDaemon(true);
        }

        synchronized void wake() {
            if (started) {
                LockSupport.unpark(this);
            } else {
                started = true;
                start();
            }
        }
    }
}
