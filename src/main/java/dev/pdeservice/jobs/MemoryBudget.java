package dev.pdeservice.jobs;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;

/** The heap that this process's solves and long request bodies share with each other, and with whatever the store keeps on it. */
public final class MemoryBudget {
    private static final Duration A_MOMENT = Duration.ofSeconds(3);

    private final long total;
    private final JobStore store;
    private long claimed;

    public MemoryBudget(long total, JobStore store) {
        this.total = total;
        this.store = store;
    }

    /** Takes bytes if they can be had now. Never waits, so that holders cannot deadlock. */
    public Optional<Claim> tryClaim(long bytes) {
        Claim claim = new Claim();
        return claim.resize(bytes) ? Optional.of(claim) : Optional.empty();
    }

    /** How many bytes could be claimed now. It looks no further than {@code enough}. */
    public synchronized long obtainable(long enough) {
        long free = total - claimed;
        return free - store.leastHeap(free - enough);
    }

    /** A claim on nothing, for a holder that learns its needs as it goes. */
    public Claim emptyClaim() {
        return new Claim();
    }

    public long total() {
        return total;
    }

    /** The bytes of all open claims. */
    public synchronized long claimed() {
        return claimed;
    }

    /** Bytes that are one holder's until it closes the claim. */
    public final class Claim implements AutoCloseable {
        private long bytes;

        private Claim() {}

        public long bytes() {
            synchronized (MemoryBudget.this) {
                return bytes;
            }
        }

        /** Holds at least this much from now on, or returns false and stays as it is. */
        public boolean growTo(long wanted) {
            synchronized (MemoryBudget.this) {
                return wanted <= bytes || resize(wanted);
            }
        }

        /**
         * As {@link #growTo}, for a request, which is refused if that fails.
         *
         * @param purpose what the memory is for, such as "a plot this large"
         * @param tooLarge refuses more than the whole budget, given the end of a sentence that says so
         * @throws BusyException if others hold the memory now
         */
        public void require(long wanted, String purpose, Function<String, RuntimeException> tooLarge) {
            if (wanted > total) {
                throw tooLarge.apply("would take " + (wanted >> 20) + " MB, and the service has " + (total >> 20)
                        + " MB (pde.jobs.memory-budget).");
            }
            if (!growTo(wanted)) {
                throw new BusyException(
                        "Other jobs leave too little memory for " + purpose
                                + " (pde.jobs.memory-budget). Try again shortly.",
                        A_MOMENT);
            }
        }

        void shrinkTo(long needed) {
            synchronized (MemoryBudget.this) {
                resize(Math.min(bytes, needed));
            }
        }

        /** Whether the end of other claims could make room for this much. */
        boolean mayGrowTo(long wanted) {
            synchronized (MemoryBudget.this) {
                return wanted <= total && claimed > bytes;
            }
        }

        @Override
        public void close() {
            resize(0);
        }

        private boolean resize(long wanted) {
            synchronized (MemoryBudget.this) {
                long free = total - (claimed - bytes);
                if (wanted > bytes && (wanted > free || !store.fitInHeap(free - wanted))) {
                    return false;
                }
                claimed += wanted - bytes;
                bytes = wanted;
                return true;
            }
        }
    }
}
