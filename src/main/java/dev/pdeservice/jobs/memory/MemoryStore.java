package dev.pdeservice.jobs.memory;

import dev.pdeservice.jobs.BusyException;
import dev.pdeservice.jobs.CaseId;
import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobSettings;
import dev.pdeservice.jobs.JobStore;
import dev.pdeservice.jobs.Outcome;
import dev.pdeservice.pde.model.Problem;
import dev.pdeservice.pde.solve.Preview;
import dev.pdeservice.pde.solve.Solution;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Jobs on the heap, within the bounds that {@link Room} keeps. Each call first drops what has expired: no timer. */
final class MemoryStore implements JobStore {
    private final Shelves shelves = new Shelves();
    private final Room room;
    private final BiFunction<String, Map<String, Double>, Problem> reader;
    private long added;

    /** @param reader gives the problem of a spec that was accepted, with other values for some parameters */
    MemoryStore(JobSettings settings, Clock clock, BiFunction<String, Map<String, Double>, Problem> reader) {
        this.reader = reader;
        room = new Room(shelves, settings, clock);
    }

    /**
     * Adds a job, and sets room aside for its result, so that a solve is never wasted.
     *
     * @param claimed the bytes of the budget that solves hold now
     * @throws BusyException if there is no room now
     * @throws dev.pdeservice.pde.model.InvalidProblemException if there would be none in an empty store
     */
    synchronized void add(Entry entry, long claimed) {
        entry.position = added++;
        room.dropExpired();
        room.makeFor(entry, claimed);
        shelves.add(entry);
    }

    /** Adds the next case of a sweep, unless the sweep has ended or has no more. */
    synchronized Optional<CaseId> addCase(String id) {
        Entry entry = shelves.entry(id);
        if (entry == null
                || entry.job.hasEnded()
                || entry.cases.size()
                        == Objects.requireNonNull(entry.job.sweep()).count()) {
            return Optional.empty();
        }
        entry.addCase();
        return Optional.of(new CaseId(id, entry.cases.size() - 1));
    }

    synchronized List<String> unfinishedIds() {
        return shelves.unfinished().stream().map(entry -> entry.job.id()).toList();
    }

    @Override
    public synchronized Optional<Job> find(String id) {
        return entry(id).map(entry -> entry.job);
    }

    @Override
    public synchronized Optional<Job> findByKey(Client owner, String key) {
        room.dropExpired();
        return Optional.ofNullable(shelves.account(owner).byKey.get(key)).map(entry -> entry.job);
    }

    @Override
    public synchronized boolean hasExpired(Client owner, String id) {
        room.dropExpired();
        return room.hasExpired(owner, id);
    }

    @Override
    public synchronized Optional<String> spec(String id) {
        return entry(id).map(entry -> entry.spec);
    }

    @Override
    public Optional<Solution> solution(String id) {
        Entry entry;
        Result result;
        synchronized (this) {
            entry = entry(id).orElse(null);
            if (entry == null || entry.result == null) {
                return Optional.empty();
            }
            result = entry.result;
        }
        return Optional.of(result.open(() -> reader.apply(entry.spec, entry.parameters())));
    }

    @Override
    public synchronized List<Outcome> outcomesOfCases(String id) {
        return entry(id).stream()
                .flatMap(entry -> entry.cases.stream())
                .map(MemoryStore::outcome)
                .toList();
    }

    @Override
    public synchronized Optional<CaseId> leadingCase(String id) {
        return entry(id).flatMap(Entry::leadingCase).flatMap(entry -> CaseId.of(entry.job.id()));
    }

    @Override
    public synchronized Page list(Client owner, Query query) {
        room.dropExpired();
        NavigableMap<Long, Entry> newestFirst =
                shelves.account(owner).byPosition.descendingMap();
        List<Job> jobs = new ArrayList<>();
        Long cursor = query.cursor();
        for (Entry entry : (cursor == null ? newestFirst : newestFirst.tailMap(cursor, true)).values()) {
            if ((query.status() == null || query.status() == entry.job.status())
                    && query.admitsName(entry.job.name())) {
                if (jobs.size() == query.limit()) {
                    return new Page(jobs, entry.position);
                }
                jobs.add(entry.job);
            }
        }
        return new Page(jobs, null);
    }

    @Override
    public Optional<Job> change(String id, Predicate<Job> condition, UnaryOperator<Job> change) {
        return apply(id, condition, change, null);
    }

    @Override
    public synchronized void show(String id, int attempt, Preview preview) {
        entry(id).filter(entry -> entry.job.isRunning(attempt)).ifPresent(entry -> entry.preview = preview);
    }

    @Override
    public synchronized Optional<Preview> preview(String id) {
        return entry(id).stream()
                .flatMap(entry -> Stream.concat(Stream.of(entry), entry.cases.stream()))
                .flatMap(entry -> Stream.ofNullable(entry.preview))
                .reduce((earlier, later) -> later);
    }

    @Override
    public Optional<Job> complete(String id, Predicate<Job> condition, UnaryOperator<Job> change, Solution solution) {
        return apply(id, condition, change, solution);
    }

    @Override
    public synchronized void remove(String id) {
        entry(id).ifPresent(shelves::remove);
    }

    @Override
    public Watch watch(String id, Consumer<Job> listener) {
        Optional<Job> now;
        synchronized (this) {
            Optional<Entry> found = entry(id);
            found.filter(entry -> !entry.job.hasEnded())
                    .ifPresent(entry -> entry.listeners = Stream.concat(entry.listeners.stream(), Stream.of(listener))
                            .toList());
            now = found.map(entry -> entry.job);
        }
        now.ifPresent(listener);
        return () -> unwatch(id, listener);
    }

    @Override
    public void checkSize(String spec, long memoryBytes, long resultBytes) {
        room.checkSize(Entry.recordBytes(spec), resultBytes, memoryBytes - resultBytes);
    }

    @Override
    public synchronized long bytes() {
        room.dropExpired();
        return shelves.bytes();
    }

    @Override
    public synchronized boolean fitInHeap(long bytes) {
        return room.free(shelves.heldBytes() - bytes);
    }

    @Override
    public synchronized long leastHeap(long goal) {
        return shelves.heldBytes() - room.freeable(shelves.heldBytes() - goal);
    }

    @Override
    public synchronized Watch pin(String id) {
        Entry entry = shelves.entry(id);
        if (entry == null) {
            return () -> {};
        }
        entry.readers++;
        return () -> unpin(entry);
    }

    private synchronized void unpin(Entry entry) {
        shelves.unpin(entry);
    }

    private synchronized void unwatch(String id, Consumer<Job> listener) {
        entry(id)
                .ifPresent(entry -> entry.listeners = entry.listeners.stream()
                        .filter(other -> !other.equals(listener))
                        .toList());
    }

    private Optional<Job> apply(
            String id, Predicate<Job> condition, UnaryOperator<Job> change, @Nullable Solution solution) {
        Job changed;
        Job submitted;
        List<Consumer<Job>> listeners;
        synchronized (this) {
            Entry entry = shelves.entry(id);
            if (entry == null || !condition.test(entry.job)) {
                return Optional.empty();
            }
            Entry watched = Objects.requireNonNullElse(entry.sweep, entry);
            listeners = watched.listeners;
            changed = change.apply(entry.job);
            update(entry, changed, solution);
            if (entry.sweep != null) {
                update(watched, followed(watched, changed), null);
            }
            submitted = watched.job;
        }
        listeners.forEach(listener -> listener.accept(submitted));
        return Optional.of(changed);
    }

    private void update(Entry entry, Job changed, @Nullable Solution solution) {
        entry.job = changed;
        Job.End end = changed.end();
        if (end != null) {
            for (Entry each : entry.casesInHand()) {
                update(each, each.job.ended(new Outcome.Cancellation(), end.at(), Duration.ZERO), null);
            }
            entry.listeners = List.of();
            shelves.settle(entry, solution);
        }
    }

    private static Job followed(Entry sweep, Job changed) {
        double running = sweep.casesInHand().stream()
                .mapToDouble(each -> each.job.progress())
                .sum();
        Job next = sweep.job.following(changed, sweep.casesEnded + running);
        return sweep.casesEnded < Objects.requireNonNull(next.sweep()).count()
                ? next
                : next.concluded(
                        outcome(sweep.leadingCase().orElse(sweep.cases.get(0))), Objects.requireNonNull(changed.end()));
    }

    private static Outcome outcome(Entry ended) {
        return Objects.requireNonNull(ended.job.end()).outcome();
    }

    private Optional<Entry> entry(String id) {
        room.dropExpired();
        return Optional.ofNullable(shelves.entry(id));
    }
}
