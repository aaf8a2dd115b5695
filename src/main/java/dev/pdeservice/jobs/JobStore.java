package dev.pdeservice.jobs;

import dev.pdeservice.pde.solve.Preview;
import dev.pdeservice.pde.solve.Solution;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps jobs, their specs and their results until they expire. Every method is atomic. Its queue adds jobs to it. */
public interface JobStore {

    Optional<Job> find(String id);

    /** The job that a client has under an idempotency key. */
    Optional<Job> findByKey(Client owner, String key);

    /** Whether a job that is not found was once here as this client's, and left by expiry. */
    boolean hasExpired(Client owner, String id);

    Optional<String> spec(String id);

    /** Present once the job has succeeded. A sweep has none but those of its cases. */
    Optional<Solution> solution(String id);

    /** How each case of a sweep ended, in order. It is asked only once all have. */
    List<Outcome> outcomesOfCases(String id);

    /** The first case of a sweep that has succeeded so far. */
    Optional<CaseId> leadingCase(String id);

    Page list(Client owner, Query query);

    /**
     * Changes a job if it is there and meets the condition, and then returns it as changed. In the same step a sweep
     * {@linkplain Job#following follows} its case, and the end of a sweep cancels those of its cases that have not ended.
     */
    Optional<Job> change(String id, Predicate<Job> condition, UnaryOperator<Job> change);

    /**
     * Records how far a run has come. The solver's threads call this, so a remote store should answer from what it last
     * heard and not make them wait.
     *
     * @return false once the job has been cancelled, removed or given to another worker
     */
    default boolean report(String id, int attempt, double progress) {
        return change(id, job -> job.isRunning(attempt), job -> job.withProgress(Math.max(job.progress(), progress)))
                .isPresent();
    }

    /** Keeps a run's latest state, if it still has its job. As with {@link #report}, a remote store should not make it wait. */
    void show(String id, int attempt, Preview preview);

    /** What was last shown of a job that has not succeeded. It is charged to the job once that has ended. A sweep shows that of its latest case. */
    Optional<Preview> preview(String id);

    /** As {@link #change}, and keeps the solution with the changed job. */
    Optional<Job> complete(String id, Predicate<Job> condition, UnaryOperator<Job> change, Solution solution);

    void remove(String id);

    /**
     * Tells a listener of a job as it is now, and then of its changes until it ends. The listener must be quick. It may
     * be called from several threads at once, so news of progress can reach it after news of the end.
     */
    Watch watch(String id, Consumer<Job> listener);

    /**
     * Refuses a job for which even an empty store would have no room.
     *
     * @param memoryBytes of its solve, the result included
     * @throws dev.pdeservice.pde.model.InvalidProblemException as {@code TOO_LARGE}
     */
    void checkSize(String spec, long memoryBytes, long resultBytes);

    /** The bytes that are held or promised. */
    long bytes();

    /**
     * Takes no more than this much of the heap, if dropping results past their minimum retention can bring that about.
     * A store that keeps them elsewhere has nothing to do.
     */
    default boolean fitInHeap(long bytes) {
        return true;
    }

    /** The heap that {@link #fitInHeap} could bring it down to. It drops nothing, and looks no lower than {@code goal}. */
    default long leastHeap(long goal) {
        return 0;
    }

    /** Says that a job's solution is being read, so that its heap counts as taken even if the job is removed. */
    default Watch pin(String id) {
        return () -> {};
    }

    /** A subscription, or a pin. */
    interface Watch {
        void cancel();
    }

    /**
     * Which jobs to list.
     *
     * @param status null for any
     * @param name a part of the name, in any letter case; null for any job
     * @param cursor a page's {@link Page#next}, or null for the newest
     */
    record Query(
            @Nullable JobStatus status,
            @Nullable String name,
            int limit,
            @Nullable Long cursor) {

        public boolean admitsName(@Nullable String whole) {
            return name == null || (whole != null && folded(whole).contains(folded(name)));
        }

        /** In upper case, ß and SS are alike, and so are both Greek sigmas. */
        private static String folded(String text) {
            return text.toUpperCase(Locale.ROOT);
        }
    }

    /**
     * Jobs, newest first.
     *
     * @param next null on the last page
     */
    record Page(List<Job> jobs, @Nullable Long next) {}
}
