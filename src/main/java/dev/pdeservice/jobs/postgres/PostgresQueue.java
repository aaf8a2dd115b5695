package dev.pdeservice.jobs.postgres;

import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.JobQueue;
import dev.pdeservice.jobs.OutageException;
import dev.pdeservice.jobs.Submission;
import dev.pdeservice.jobs.postgres.tables.Admission;
import dev.pdeservice.jobs.postgres.tables.Database;
import dev.pdeservice.jobs.postgres.tables.News;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** The queue that all nodes share, and this node's part in working it off, if it has one. */
final class PostgresQueue implements JobQueue, AutoCloseable {
    private static final Duration DRAIN_POLL = Duration.ofMillis(10);

    private final Database database;
    private final Admission admission;
    private final Worker worker;
    private final List<LaneScheduler> lanes;
    private volatile int lastDepth;

    /** @param lanes none on a node that only serves the API */
    PostgresQueue(Database database, Admission admission, Worker worker, List<LaneScheduler> lanes) {
        this.database = database;
        this.admission = admission;
        this.worker = worker;
        this.lanes = lanes;
    }

    void start(News news) {
        lanes.forEach(lane -> lane.start(news));
    }

    @Override
    public Job accept(Job job, Submission submission) {
        return admission.accept(job, submission);
    }

    @Override
    public void withdraw(String id) {
        // The transaction that ended the job has removed its task.
    }

    /** Of all nodes. During an outage it is the last that was known, since no job comes or goes. */
    @Override
    public int depth() {
        try {
            lastDepth = Math.toIntExact(database.call(sql -> sql.number(
                    "select count(*) from pde_job where ended_at is null and status = 'queued' and sweep is null")));
            return lastDepth;
        } catch (OutageException e) {
            return lastDepth;
        }
    }

    @Override
    public void drain(Duration grace) {
        lanes.forEach(LaneScheduler::pause);
        long deadline = System.nanoTime() + grace.toNanos();
        while (!lanes.stream().allMatch(LaneScheduler::isIdle) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(DRAIN_POLL.toNanos());
        }
        close();
    }

    @Override
    public void close() {
        lanes.forEach(LaneScheduler::pause);
        worker.handBack();
        lanes.forEach(LaneScheduler::stop);
    }
}
