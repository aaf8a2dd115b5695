package dev.pdeservice.jobs.memory;

import dev.pdeservice.jobs.CaseId;
import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.Idempotency;
import dev.pdeservice.pde.solve.Solution;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The store's entries, with the indexes and the sums that must change together. Guarded by the store's lock. */
final class Shelves {
    private final Map<String, Entry> byId = new HashMap<>();
    private final Map<Client, Account> accounts = new HashMap<>();
    private final Set<Entry> unfinished = new LinkedHashSet<>();
    private final Set<Entry> ended = new LinkedHashSet<>();
    private long bytes;
    private long promisedBytes;

    /** One client's entries. */
    static final class Account {
        final NavigableMap<Long, Entry> byPosition = new TreeMap<>();
        final Map<String, Entry> byKey = new HashMap<>();
        int unfinished;
        long bytes;
    }

    @Nullable
    Entry entry(String id) {
        Optional<CaseId> part = CaseId.of(id);
        if (part.isEmpty()) {
            return byId.get(id);
        }
        Entry sweep = byId.get(part.get().sweep());
        int number = part.get().number();
        return sweep == null || number >= sweep.cases.size() ? null : sweep.cases.get(number);
    }

    Account account(Client owner) {
        return Objects.requireNonNullElseGet(accounts.get(owner), Account::new);
    }

    Collection<Entry> unfinished() {
        return unfinished;
    }

    /** In the order of their ends. */
    Collection<Entry> ended() {
        return ended;
    }

    /** Held or promised. */
    long bytes() {
        return bytes;
    }

    long heldBytes() {
        return bytes - promisedBytes;
    }

    void add(Entry entry) {
        Account account = accounts.computeIfAbsent(entry.job.owner(), owner -> new Account());
        byId.put(entry.job.id(), entry);
        account.byPosition.put(entry.position, entry);
        Idempotency idempotency = entry.job.idempotency();
        if (idempotency != null) {
            account.byKey.put(idempotency.key(), entry);
        }
        unfinished.add(entry);
        account.unfinished++;
        promisedBytes += entry.resultBytes;
        charge(account, entry.bytes());
    }

    /** Puts what the job gave in the place of what it was promised. */
    void settle(Entry entry, @Nullable Solution solution) {
        Account account = account(entry.job.owner());
        Entry sweep = entry.sweep;
        if (sweep != null) {
            entry.keep(solution);
            sweep.casesEnded++;
            sweep.resultBytes -= sweep.bytesACase;
            sweep.bytesOfCases += entry.bytes();
            promisedBytes -= sweep.bytesACase;
            charge(account, entry.bytes() - sweep.bytesACase);
        } else if (unfinished.remove(entry)) {
            account.unfinished--;
            promisedBytes -= entry.resultBytes;
            charge(account, -entry.bytes());
            entry.keep(solution);
            charge(account, entry.bytes());
            ended.add(entry);
        }
    }

    /** An entry that is being read stays on the heap, and so in the sum, until {@link #unpin}. */
    void remove(Entry entry) {
        settle(entry, null);
        Account account = account(entry.job.owner());
        byId.remove(entry.job.id());
        ended.remove(entry);
        account.byPosition.remove(entry.position);
        Idempotency idempotency = entry.job.idempotency();
        if (idempotency != null) {
            account.byKey.remove(idempotency.key());
        }
        account.bytes -= entry.bytes();
        if (entry.readers == 0) {
            bytes -= entry.bytes();
        }
        if (account.byPosition.isEmpty()) {
            accounts.remove(entry.job.owner());
        }
    }

    void unpin(Entry entry) {
        if (--entry.readers == 0 && !byId.containsKey(entry.job.id())) {
            bytes -= entry.bytes();
        }
    }

    private void charge(Account account, long more) {
        account.bytes += more;
        bytes += more;
    }
}
