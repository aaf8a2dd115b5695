package dev.pdeservice.jobs.memory;

import static dev.pdeservice.jobs.Client.ANONYMOUS;
import static dev.pdeservice.jobs.JobStatus.CANCELLED;
import static dev.pdeservice.jobs.JobStatus.FAILED;
import static dev.pdeservice.jobs.JobStatus.QUEUED;
import static dev.pdeservice.jobs.JobStatus.RUNNING;
import static dev.pdeservice.jobs.JobStatus.SUCCEEDED;
import static dev.pdeservice.jobs.memory.Rig.LARGE;
import static dev.pdeservice.jobs.memory.Rig.SMALL;
import static dev.pdeservice.jobs.memory.Rig.TINY;
import static dev.pdeservice.jobs.memory.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pdeservice.jobs.BusyException;
import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobStatus;
import dev.pdeservice.jobs.JobStore;
import dev.pdeservice.jobs.Outcome;
import dev.pdeservice.pde.model.Fault;
import dev.pdeservice.pde.model.InvalidProblemException;
import dev.pdeservice.pde.model.SolveFailedException;
import dev.pdeservice.pde.solve.Monitor;
import dev.pdeservice.pde.solve.Solution;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class JobLifecycleTest {
    @AutoClose
    private final Rig rig = new Rig();

    @Test
    void aJobThatSucceedsHasFullProgressAResultAndAnExpiry() {
        Job job = rig.until(rig.submit(LARGE, Rig::quick), SUCCEEDED);

        assertThat(job.progress()).isEqualTo(1);
        assertThat(job.end().expiresAt()).isEqualTo(job.end().at().plus(Rig.RETENTION));
        assertThat(rig.jobs.solution(ANONYMOUS, job.id()).bytes()).isEqualTo(16);
    }

    @Test
    void aRunningJobShowsItsProgressAndHasNoResult() {
        String id = rig.running();

        eventually(() -> rig.jobs.job(ANONYMOUS, id).progress() == 0.25);
        assertThatThrownBy(() -> rig.jobs.solution(ANONYMOUS, id)).hasMessageContaining("still running");
    }

    @Test
    void cancellingARunningJobFreesItsWorker() {
        String first = rig.running();
        String second = rig.submit(LARGE, Rig::quick);

        assertThat(rig.jobs.cancel(ANONYMOUS, first).status()).isEqualTo(CANCELLED);

        rig.until(second, SUCCEEDED);
        assertThat(rig.jobs.job(ANONYMOUS, first).status()).isEqualTo(CANCELLED);
    }

    @Test
    void deletingARunningJobFreesItsWorkerAndItsBytes() {
        rig.jobs.delete(ANONYMOUS, rig.running());

        assertThat(rig.store.bytes()).isZero();
        rig.until(rig.submit(LARGE, Rig::quick), SUCCEEDED);
    }

    @Test
    void aJobCancelledWhileItWaitsGivesUpItsPlaceAndNeverRuns() {
        String first = rig.running();
        AtomicBoolean ran = new AtomicBoolean();
        String second = rig.submit(LARGE, monitor -> {
            ran.set(true);
            return Rig.quick(monitor);
        });

        rig.jobs.cancel(ANONYMOUS, second);

        assertThat(rig.queue.depth()).isZero();
        rig.jobs.cancel(ANONYMOUS, first);
        rig.until(rig.submit(LARGE, Rig::quick), SUCCEEDED);
        assertThat(ran).isFalse();
    }

    @Test
    void aResultThatComesAfterTheCancellationIsDropped() {
        CompletableFuture<Void> cancelled = new CompletableFuture<>();
        String id = rig.submit(LARGE, monitor -> {
            cancelled.join();
            return Rig.quick(monitor);
        });
        rig.until(id, RUNNING);

        rig.jobs.cancel(ANONYMOUS, id);
        cancelled.complete(null);

        rig.until(rig.submit(LARGE, Rig::quick), SUCCEEDED);
        assertThat(rig.jobs.job(ANONYMOUS, id).status()).isEqualTo(CANCELLED);
        assertThat(rig.store.solution(id)).isEmpty();
        assertThat(rig.meters
                        .get("pde.jobs.ended")
                        .tag("status", "cancelled")
                        .counter()
                        .count())
                .isEqualTo(1);
    }

    @Test
    void cancellingAJobThatHasEndedChangesNothing() {
        assertThat(rig.jobs.cancel(ANONYMOUS, rig.solved(16)).status()).isEqualTo(SUCCEEDED);
    }

    @Test
    void theTimeLimitFailsAJobAndSaysHowFarItCame() {
        try (Rig hasty = new Rig(Duration.ofMillis(20))) {
            Outcome.Failure failure = failure(hasty.until(hasty.submit(LARGE, Rig::endless), FAILED));

            assertThat(failure.code()).isEqualTo("TIME_LIMIT");
            assertThat(failure.detail()).contains("25% done", "pde.jobs.time-limit");
        }
    }

    @Test
    void aFailedSolveKeepsItsCodeAndDetail() {
        assertThat(failureOf(new SolveFailedException(SolveFailedException.Code.DIVERGED, "It grew.")))
                .isEqualTo(new Outcome.Failure("DIVERGED", "It grew."));
        assertThat(failureOf(new InvalidProblemException("/equation", Fault.Code.ILL_POSED, "k is negative.")))
                .isEqualTo(new Outcome.Failure("ILL_POSED", "/equation: k is negative."));
    }

    @Test
    void aCrashHidesItsCauseAndSparesTheWorker() {
        assertThat(failureOf(new IllegalStateException("secret")).detail()).doesNotContain("secret");
        String id = rig.submit(LARGE, monitor -> {
            throw new OutOfMemoryError("made by a test");
        });

        assertThat(failure(rig.until(id, FAILED)).code()).isEqualTo("INTERNAL");
        rig.until(rig.submit(LARGE, Rig::quick), SUCCEEDED);
    }

    @Test
    void aFullQueueRefusesLargeJobsAndKeepsNoTraceOfThem() {
        fillLargeLane();

        assertThatThrownBy(() -> rig.submit(LARGE, Rig::quick))
                .isInstanceOf(BusyException.class)
                .hasMessageContaining("pde.jobs.queue-capacity");
        assertThat(rig.jobs
                        .list(ANONYMOUS, new JobStore.Query(null, null, 10, null))
                        .jobs())
                .hasSize(3);
        assertThat(rig.meters.get("pde.queue.depth").gauge().value()).isEqualTo(2);
    }

    @Test
    void aSmallJobPassesAFullQueueOfLargeOnes() {
        fillLargeLane();

        rig.until(rig.submit(SMALL, Rig::quick), SUCCEEDED);

        assertThat(rig.jobs
                        .list(ANONYMOUS, new JobStore.Query(QUEUED, null, 10, null))
                        .jobs())
                .hasSize(2);
    }

    @Test
    void aTinyJobRunsOnTheThreadThatWaitsForIt() {
        List<Thread> threads = new CopyOnWriteArrayList<>();

        Job job = rig.submit(TINY, 16, true, monitor -> {
            threads.add(Thread.currentThread());
            return Rig.quick(monitor);
        });

        assertThat(job.status()).isEqualTo(SUCCEEDED);
        assertThat(threads).containsExactly(Thread.currentThread());
    }

    @Test
    void oneBriefJobAtATimeRunsOnTheThreadThatWaitsForIt() {
        List<String> threads = new CopyOnWriteArrayList<>();
        Function<Monitor, Solution> noted = monitor -> {
            threads.add(Thread.currentThread().getName());
            return Rig.quick(monitor);
        };

        rig.submit(SMALL, 16, true, monitor -> {
            rig.until(rig.submit(SMALL, 16, true, noted).id(), SUCCEEDED);
            return noted.apply(monitor);
        });
        rig.submit(SMALL, 16, true, noted);

        String caller = Thread.currentThread().getName();
        assertThat(threads).containsExactly("pde-small-1", caller, caller);
    }

    @Test
    void aJobThatOnlyLookedTinyMovesOnToTheLargeLane() {
        List<String> threads = new CopyOnWriteArrayList<>();

        Job job = rig.submit(TINY, 16, true, monitor -> {
            threads.add(Thread.currentThread().getName());
            return threads.size() < 3 ? Rig.endless(monitor) : Rig.quick(monitor);
        });

        rig.until(job.id(), SUCCEEDED);
        assertThat(threads).containsExactly(Thread.currentThread().getName(), "pde-small-1", "pde-large-1");
    }

    @Test
    void aWatcherHearsThePresentStateAndThenTheEnd() {
        String first = rig.running();
        String id = rig.submit(LARGE, Rig::quick);
        List<JobStatus> heard = new CopyOnWriteArrayList<>();
        List<Job> heardByOneWhoLeft = new CopyOnWriteArrayList<>();
        rig.jobs.watch(id, job -> heard.add(job.status()));
        rig.jobs.watch(id, heardByOneWhoLeft::add).cancel();

        rig.jobs.cancel(ANONYMOUS, first);

        eventually(() -> heard.contains(SUCCEEDED));
        assertThat(heard).containsExactly(QUEUED, RUNNING, SUCCEEDED);
        assertThat(heardByOneWhoLeft).hasSize(1);
    }

    private void fillLargeLane() {
        rig.running();
        rig.submit(LARGE, Rig::endless);
        rig.submit(LARGE, Rig::endless);
    }

    private Outcome.Failure failureOf(RuntimeException thrown) {
        String id = rig.submit(LARGE, monitor -> {
            throw thrown;
        });
        return failure(rig.until(id, FAILED));
    }

    private static Outcome.Failure failure(Job job) {
        return (Outcome.Failure) job.end().outcome();
    }
}
