package dev.pdeservice.jobs.dispatch;

import static dev.pdeservice.jobs.dispatch.Lane.LARGE;
import static dev.pdeservice.jobs.dispatch.Lane.SMALL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pdeservice.jobs.Client;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The policy alone, with a budget of 100 bytes and two workers a lane. */
class FairnessTest {
    private static final int BUDGET = 100;
    private static final int WORKERS = 2;

    private final List<Candidate> waiting = new ArrayList<>();
    private final List<Fairness.Running> running = new ArrayList<>();
    private final Map<Lane, Long> turns = new HashMap<>();
    private final Map<List<Object>, Long> lastTurns = new HashMap<>();
    private long arrivals;

    @Test
    void clientsTakeTurnsAndEachOnesJobsKeepTheirOrder() {
        Candidate first = submit("ada", LARGE, 100);
        List<Candidate> adas = List.of(submit("ada", LARGE, 100), submit("ada", LARGE, 100));
        List<Candidate> bobs = List.of(submit("bob", LARGE, 100), submit("bob", LARGE, 100));

        for (Candidate expected : List.of(first, bobs.get(0), adas.get(0), bobs.get(1), adas.get(1))) {
            assertThat(runningIds()).containsExactly(expected.id());
            end(expected);
        }
    }

    @Test
    void aJobThatWaitsForOlderOnesHoldsBackNobody() {
        Candidate old = submit("ada", LARGE, 5);
        submit("ada", LARGE, 99);

        Candidate others = submit("bob", LARGE, 10);
        Candidate own = submit("ada", SMALL, 10);

        assertThat(runningIds()).containsExactly(old.id(), others.id(), own.id());
    }

    @Test
    void aSmallJobThatDoesNotFitIsOvertakenInItsLane() {
        Candidate old = submit("ada", LARGE, 95);
        submit("ada", SMALL, 20);

        Candidate rod = submit("bob", SMALL, 1);

        assertThat(runningIds()).containsExactly(old.id(), rod.id());
    }

    @Test
    void aJobThatItsOwnClientKeepsOutHoldsBackThatClientAlone() {
        Candidate old = submit("ada", LARGE, 5);
        submit("ada", LARGE, 99);
        Candidate overtaker = submit("ada", LARGE, 5);
        end(old);

        submit("ada", LARGE, 5);
        Candidate others = submit("bob", LARGE, 5);

        assertThat(runningIds()).containsExactly(overtaker.id(), others.id());
    }

    @Test
    void smallJobsAreHeldBackOnlyOnceNothingElseIsInTheWay() {
        Candidate old = submit("ada", LARGE, 5);
        Candidate hungry = submit("bob", LARGE, 99);
        Candidate overtaker = submit("ada", LARGE, 5);
        end(old);
        Candidate quick = submit("ada", SMALL, 5);
        assertThat(runningIds()).containsExactly(overtaker.id(), quick.id());
        end(overtaker);

        submit("ada", SMALL, 5);
        end(quick);

        assertThat(runningIds()).containsExactly(hungry.id());
    }

    @Test
    void aJobThatHasNoWorkerHoldsBackNothing() {
        submit("ada", LARGE, 1);
        submit("ada", LARGE, 1);
        submit("ada", LARGE, 95);
        submit("bob", SMALL, 10);

        Candidate second = submit("bob", SMALL, 10);

        assertThat(runningIds()).contains(second.id());
    }

    /** Clients keep both lanes full for ever, with jobs of all sizes, and the oldest job must still start. */
    @Test
    void noJobWaitsWithoutEndUnderAnyFlood() {
        int longestRun = 20;
        int queueLength = 8;
        for (int seed = 0; seed < 40; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int clients = 1 + seed % 4;
            double hungryShare = random.nextDouble(0.3);
            Map<String, Integer> ends = new HashMap<>();
            Map<String, Integer> came = new HashMap<>();
            waiting.clear();
            running.clear();
            for (int now = 0; now < 1500; now++) {
                for (Fairness.Running run : List.copyOf(running)) {
                    int lasts = 1 + random.nextInt(run.job().lane() == SMALL ? 3 : longestRun);
                    ends.putIfAbsent(run.job().id(), now + lasts);
                    if (ends.get(run.job().id()) <= now) {
                        end(run.job());
                    }
                }
                for (Lane lane : Lane.values()) {
                    while (waiting.stream().filter(job -> job.lane() == lane).count() < queueLength / 2) {
                        int bytes = random.nextDouble() < hungryShare ? random.nextInt(60, 101) : random.nextInt(1, 30);
                        came.put(
                                submit("c" + random.nextInt(clients), lane, bytes)
                                        .id(),
                                now);
                    }
                }
                // Each job ahead of it may have to drain three ranks, and then to run.
                assertThat(now - came.get(waiting.get(0).id()))
                        .as("seed %d", seed)
                        .isLessThan(4 * longestRun * queueLength);
            }
        }
    }

    private Candidate submit(String owner, Lane lane, long bytes) {
        long arrival = arrivals++;
        Candidate job =
                new Candidate("" + arrival, new Client(owner), lane, arrival, bytes, turns.getOrDefault(lane, 0L), 0);
        waiting.add(job);
        dispatch();
        return job;
    }

    private void end(Candidate job) {
        running.removeIf(run -> run.job().id().equals(job.id()));
        dispatch();
    }

    private void dispatch() {
        for (Optional<Candidate> next = next(); next.isPresent(); next = next()) {
            Candidate job = next.get();
            waiting.removeIf(other -> other.id().equals(job.id()));
            running.add(new Fairness.Running(job, job.bytes()));
            lastTurns.put(List.of(job.owner(), job.lane()), turns.merge(job.lane(), 1L, Long::sum));
        }
    }

    private Optional<Candidate> next() {
        Set<Lane> idle = Arrays.stream(Lane.values())
                .filter(lane ->
                        running.stream().filter(run -> run.job().lane() == lane).count() < WORKERS)
                .collect(Collectors.toSet());
        List<Candidate> candidates = waiting.stream()
                .map(job -> job.withOwnersLastTurn(lastTurns.getOrDefault(List.of(job.owner(), job.lane()), 0L)))
                .toList();
        long free = BUDGET - running.stream().mapToLong(Fairness.Running::bytes).sum();
        return Fairness.next(candidates, running, free, idle);
    }

    private List<String> runningIds() {
        return running.stream().map(run -> run.job().id()).toList();
    }
}
