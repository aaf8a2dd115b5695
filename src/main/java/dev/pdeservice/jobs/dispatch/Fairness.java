package dev.pdeservice.jobs.dispatch;

import dev.pdeservice.jobs.Client;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Chooses the job that starts next.
 *
 * <p>In each lane clients take turns, and a client's jobs go in the order of their arrival. A job that does not fit in
 * the free memory is overtaken by those that do. So that it does not wait without end, it holds newer jobs back, but
 * only once that helps. The jobs in its way leave in the order of {@link Rank}, and a newer job is held back only when
 * those of the ranks before its own have left enough room. Since every run ends within the time limit, each rank drains.
 *
 * <p>So while a job waits for older jobs, it holds back nobody; while it waits for its own client's, no other client; and
 * while it waits for any job of the large lane, no job of the small one.
 */
final class Fairness {
    private static final Comparator<Candidate> BY_TURN =
            Comparator.comparingDouble(Fairness::place).thenComparingLong(Candidate::arrival);

    private Fairness() {}

    /** A job that holds so much memory now. */
    record Running(Candidate job, long bytes) {}

    /** What another job is to one that waits for memory. */
    private enum Rank {
        /** No new job is older, so these drain without being held back. */
        OLDER,
        NEWER_OF_SAME_CLIENT,
        NEWER_OF_OTHER_CLIENT,

        /** Whoever owns them, these end within moments. */
        NEWER_AND_SMALL;

        static Rank of(Candidate other, Candidate waiter) {
            if (other.arrival() < waiter.arrival()) {
                return OLDER;
            }
            if (other.lane() == Lane.SMALL) {
                return NEWER_AND_SMALL;
            }
            Client owner = waiter.owner();
            return other.owner().equals(owner) ? NEWER_OF_SAME_CLIENT : NEWER_OF_OTHER_CLIENT;
        }
    }

    /** A job that waits for memory, and the ranks that it holds back. */
    private record Hold(Candidate waiter, List<Rank> ranks) {
        boolean stops(Candidate job) {
            return ranks.contains(Rank.of(job, waiter));
        }
    }

    /**
     * The job to start now, if any.
     *
     * @param waiting in the order of arrival
     * @param idle the lanes that have an idle worker
     */
    static Optional<Candidate> next(List<Candidate> waiting, List<Running> running, long freeBytes, Set<Lane> idle) {
        List<Candidate> ready = ready(waiting, running, freeBytes, idle).stream()
                .filter(job -> idle.contains(job.lane()))
                .toList();
        // The oldest names the lane, or the other lane could snatch each time the memory that it has waited for.
        return ready.stream().filter(job -> job.lane() == ready.get(0).lane()).min(BY_TURN);
    }

    /** The jobs that fit and are not held back, in the order of arrival. */
    static List<Candidate> ready(List<Candidate> waiting, List<Running> running, long freeBytes, Set<Lane> idle) {
        List<Candidate> ready = new ArrayList<>();
        List<Hold> holds = new ArrayList<>();
        for (Candidate job : waiting) {
            if (holds.stream().anyMatch(hold -> hold.stops(job))) {
                continue;
            }
            if (job.bytes() <= freeBytes) {
                ready.add(job);
            } else if (job.lane() == Lane.SMALL || idle.contains(Lane.LARGE)) {
                // Memory is of no use without a worker, and only the small lane's are sure to be idle soon.
                holds.add(hold(job, running, freeBytes));
            }
        }
        return ready;
    }

    /** Holds back each rank whose end, with that of the ranks after it, would make room. */
    private static Hold hold(Candidate waiter, List<Running> running, long freeBytes) {
        List<Rank> ranks = new ArrayList<>();
        for (Rank rank : Rank.values()) {
            long leaving = running.stream()
                    .filter(other -> Rank.of(other.job(), waiter).compareTo(rank) >= 0)
                    .mapToLong(Running::bytes)
                    .sum();
            if (rank != Rank.OLDER && waiter.bytes() <= freeBytes + leaving) {
                ranks.add(rank);
            }
        }
        return new Hold(waiter, ranks);
    }

    /**
     * The client whose last turn is the longest ago goes first. A newcomer stands just before the client that was served
     * last when it came, so coming and going gains it nothing.
     */
    private static double place(Candidate job) {
        return Math.max((double) job.ownersLastTurn(), job.turnsBefore() - 0.5);
    }
}
