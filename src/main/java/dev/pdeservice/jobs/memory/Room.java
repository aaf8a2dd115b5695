package dev.pdeservice.jobs.memory;

import dev.pdeservice.jobs.BusyException;
import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobSettings;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * Decides what the store takes in and what it drops. Guarded by the store's lock.
 *
 * <p>What the store holds or has promised always leaves room in the budget for the hungriest job that has not ended. So
 * every accepted job can run once it is alone, and none waits for ever.
 */
final class Room {
    /** When a solve under way may make room, and nobody can tell when. */
    private static final Duration A_WHILE = Duration.ofSeconds(10);

    private final Shelves shelves;
    private final JobSettings settings;
    private final Clock clock;
    private final long capacity;
    private final long budget;
    private final ExpiredIds expired = new ExpiredIds();

    Room(Shelves shelves, JobSettings settings, Clock clock) {
        this.shelves = shelves;
        this.settings = settings;
        this.clock = clock;
        budget = settings.budgetBytes();
        capacity = Math.min(settings.storeBytes(), budget);
    }

    /** Refuses what would not fit in an empty store. It reads nothing that the lock guards. */
    void checkSize(long recordBytes, long resultBytes, long workingBytes) {
        double own = recordBytes + (double) resultBytes;
        refuseIfOver(own, capacity, "/output", "its result", "store-size");
        refuseIfOver(own + workingBytes, settings.jobBytes(), "/domain", "its solve", "memory-budget");
    }

    /** Makes room for a new entry, or throws as {@link MemoryStore#add} says. */
    void makeFor(Entry entry, long claimed) {
        checkSize(entry.recordBytes(), entry.resultBytes, entry.workingBytes);
        List<Entry> overQuota = entry.job.owner().hasQuota() ? overQuota(entry) : List.of();

        long hungriest = entry.workingBytes;
        for (Entry other : shelves.unfinished()) {
            hungriest = Math.max(hungriest, other.workingBytes);
        }
        long lackingInStore = shelves.bytes() + entry.bytes() - capacity;
        long lackingInBudget = Math.max(
                shelves.bytes() + entry.bytes() + hungriest - budget,
                shelves.heldBytes() + entry.recordBytes() + claimed - budget);
        if (!free(Math.max(lackingInStore, lackingInBudget))) {
            throw lackingInStore >= lackingInBudget
                    ? BusyException.storeFull(retryAfter())
                    : new BusyException(
                            "Other jobs and their results leave too little memory for this one (pde.jobs.memory-budget). "
                                    + "Delete jobs that you no longer need, or try again later.",
                            retryAfter());
        }
        overQuota.forEach(this::expire);
    }

    /**
     * Drops the jobs that ended first, but none within the minimum retention. Drops nothing unless that frees enough,
     * because a refusal should cost nobody a result.
     */
    boolean free(long bytes) {
        List<Entry> chosen = dispensable(shelves.ended(), bytes);
        if (sum(chosen) < bytes) {
            return false;
        }
        chosen.forEach(this::expire);
        return true;
    }

    /** What {@link #free} could free, counted until it reaches so many bytes. */
    long freeable(long bytes) {
        return sum(dispensable(shelves.ended(), bytes));
    }

    void dropExpired() {
        Instant now = clock.instant();
        while (!shelves.ended().isEmpty()) {
            Entry oldest = shelves.ended().iterator().next();
            if (end(oldest).expiresAt().isAfter(now)) {
                return;
            }
            expire(oldest);
        }
    }

    boolean hasExpired(Client owner, String id) {
        return expired.contains(owner, id);
    }

    /** The client's own old jobs that must go to bring it under its quota. */
    private List<Entry> overQuota(Entry entry) {
        Client owner = entry.job.owner();
        Shelves.Account account = shelves.account(owner);
        if (account.unfinished >= settings.clientJobs()) {
            throw BusyException.jobQuota(settings.clientJobs());
        }
        long largest = entry.bytes();
        for (Entry other : shelves.unfinished()) {
            largest = other.job.owner().equals(owner) ? Math.max(largest, other.bytes()) : largest;
        }
        long excess = account.bytes + entry.bytes() - largest - settings.clientStoreBytes() + 1;
        List<Entry> chosen = dispensable(account.byPosition.values(), excess);
        if (sum(chosen) < excess) {
            throw BusyException.storeQuota(settings.clientStoreBytes());
        }
        return chosen;
    }

    /** As many as free so many bytes, up to the first that is too fresh. Dropping one that is being read frees none. */
    private List<Entry> dispensable(Collection<Entry> oldestFirst, long bytes) {
        if (bytes <= 0) {
            return List.of();
        }
        Instant now = clock.instant();
        List<Entry> chosen = new ArrayList<>();
        long lacking = bytes;
        for (Entry entry : oldestFirst) {
            if (entry.job.hasEnded() && entry.readers == 0) {
                if (lacking <= 0 || keptUntil(entry).isAfter(now)) {
                    break;
                }
                chosen.add(entry);
                lacking -= entry.bytes();
            }
        }
        return chosen;
    }

    private Duration retryAfter() {
        Instant now = clock.instant();
        Duration wait = shelves.ended().stream()
                .map(this::keptUntil)
                .filter(now::isBefore)
                .findFirst()
                .map(until -> Duration.between(now, until))
                .orElse(A_WHILE);
        return shelves.unfinished().isEmpty() || wait.compareTo(A_WHILE) < 0 ? wait : A_WHILE;
    }

    private Instant keptUntil(Entry entry) {
        Instant until = end(entry).at().plus(settings.minRetention());
        return until.isBefore(end(entry).expiresAt()) ? until : end(entry).expiresAt();
    }

    private void expire(Entry entry) {
        if (shelves.entry(entry.job.id()) != null) {
            shelves.remove(entry);
            expired.add(entry.job.owner(), entry.job.id());
        }
    }

    private static long sum(List<Entry> entries) {
        return entries.isEmpty() ? 0 : entries.stream().mapToLong(Entry::bytes).sum();
    }

    private static Job.End end(Entry entry) {
        return Objects.requireNonNull(entry.job.end());
    }

    private static void refuseIfOver(double bytes, long limit, String pointer, String what, String setting) {
        if (bytes > limit) {
            throw new InvalidProblemException(
                    pointer,
                    Fault.Code.TOO_LARGE,
                    String.format(
                            Locale.ROOT,
                            "The spec and %s would take %.1f MB, and there is room for %.1f MB (pde.jobs.%s). "
                                    + "Save fewer frames, or use fewer nodes.",
                            what,
                            bytes / (1 << 20),
                            (double) limit / (1 << 20),
                            setting));
        }
    }
}
