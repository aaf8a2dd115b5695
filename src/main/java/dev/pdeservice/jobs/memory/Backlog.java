package dev.pdeservice.jobs.memory;

import dev.pdeservice.jobs.CaseId;
import dev.pdeservice.jobs.Client;
import dev.pdeservice.jobs.Submission;
import dev.pdeservice.jobs.Work;
import dev.pdeservice.jobs.dispatch.Candidate;
import dev.pdeservice.jobs.dispatch.Lane;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The jobs that wait, and the turns that each lane has given. Guarded by the queue's lock. */
final class Backlog {
    private final Map<Long, Waiter> byArrival = new TreeMap<>();
    private final Map<Lane, Turns> turns = new EnumMap<>(Lane.class);

    /**
     * @param logContext that of the request which submitted the job
     * @param sweep null unless the job is a case
     */
    record Ticket(
            String id,
            Client owner,
            long arrival,
            Work work,
            @Nullable Map<String, String> logContext,
            @Nullable Feed sweep) {}

    /** Where the cases of a sweep come from. */
    static final class Feed {
        final Submission.Cases cases;

        /** Once a case has outstayed the small lane, the later ones do not try it. */
        Lane lane;

        /** The case whose start brings on the next. */
        String latest = "";

        Feed(Submission.Cases cases, Lane lane) {
            this.cases = cases;
            this.lane = lane;
        }
    }

    /** The job as it would stand if it joined a lane now. */
    Candidate candidate(Ticket ticket, Lane lane) {
        long bytes = ticket.work().memoryBytes();
        return new Candidate(ticket.id(), ticket.owner(), lane, ticket.arrival(), bytes, turns(lane).given, 0);
    }

    void add(Ticket ticket, Lane lane) {
        byArrival.put(ticket.arrival(), new Waiter(ticket, candidate(ticket, lane)));
    }

    /** In the order of arrival. */
    List<Candidate> candidates() {
        List<Candidate> candidates = new ArrayList<>(byArrival.size());
        for (Waiter waiter : byArrival.values()) {
            Candidate job = waiter.job();
            candidates.add(job.withOwnersLastTurn(turns(job.lane()).last.getOrDefault(job.owner(), 0L)));
        }
        return candidates;
    }

    /** Takes a job out, and counts its owner's turn. */
    Ticket start(Candidate job) {
        Ticket ticket = Objects.requireNonNull(byArrival.remove(job.arrival())).ticket();
        Turns lane = turns(job.lane());
        // A client without a waiting job is a newcomer when it returns, so its turn need not be remembered.
        lane.last
                .keySet()
                .removeIf(client -> byArrival.values().stream()
                        .noneMatch(waiter -> waiter.job().owner().equals(client)));
        lane.last.put(job.owner(), ++lane.given);
        return ticket;
    }

    void withdraw(String id) {
        byArrival
                .values()
                .removeIf(waiter -> CaseId.submitted(waiter.job().id()).equals(id));
    }

    void clear() {
        byArrival.clear();
    }

    int depth() {
        return byArrival.size();
    }

    long depth(Lane lane) {
        return byArrival.values().stream()
                .filter(waiter -> waiter.job().lane() == lane)
                .count();
    }

    private Turns turns(Lane lane) {
        return turns.computeIfAbsent(lane, any -> new Turns());
    }

    private record Waiter(Ticket ticket, Candidate job) {}

    private static final class Turns {
        final Map<Client, Long> last = new HashMap<>();
        long given;
    }
}
