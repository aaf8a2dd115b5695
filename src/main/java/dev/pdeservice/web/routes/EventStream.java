package dev.pdeservice.web.routes;

import dev.pdeservice.jobs.Job;
import dev.pdeservice.jobs.OutageException;
import dev.pdeservice.web.json.JobJson;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter.SseEventBuilder;

/**
 * One client's events of one job. Those who bring news only leave it here, and newer news replaces what has not been
 * sent, so a client that reads slowly delays no solve and no other client, and builds no backlog.
 */
final class EventStream {
    static final String END = "end";

    private static final long NO_TIMEOUT = 0;

    private final SseEmitter emitter = new SseEmitter(NO_TIMEOUT);
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private final Executor writers;
    private final Function<Job, JobJson> view;

    private @Nullable Job latest;
    private boolean latestIsSent;
    private boolean heartbeatIsDue;
    private boolean finishing;
    private boolean writing;

    EventStream(Executor writers, Function<Job, JobJson> view) {
        this.writers = writers;
        this.view = view;
        emitter.onCompletion(() -> closed.complete(true));
    }

    SseEmitter emitter() {
        return emitter;
    }

    /** Runs an action once the stream has closed, for whatever reason. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void onClose(Runnable action) {
        closed.thenRun(action);
    }

    synchronized void report(Job job) {
        if (!finishing && !job.equals(latest)) {
            latest = job;
            latestIsSent = false;
            finishing = job.hasEnded();
            wake();
        }
    }

    /** Ends a stream whose job was removed before it could be watched, with what was last known of it. */
    synchronized void reportIfFirst(Job job) {
        if (latest == null) {
            report(job);
            finish();
        }
    }

    synchronized void heartbeat() {
        heartbeatIsDue = true;
        wake();
    }

    /** Closes the stream after what is still unsent. */
    synchronized void finish() {
        finishing = true;
        wake();
    }

    private void wake() {
        if (!writing) {
            writing = true;
            writers.execute(this::write);
        }
    }

    /** Only one runs at a time. After the last, {@code writing} stays true, so that no other starts. */
    private void write() {
        try {
            while (true) {
                SseEventBuilder event;
                synchronized (this) {
                    event = next();
                    if (event == null && !finishing) {
                        writing = false;
                        return;
                    }
                }
                if (event == null) {
                    emitter.complete();
                    closed.complete(true);
                    return;
                }
                emitter.send(event);
            }
        } catch (IOException | IllegalStateException clientHasLeft) {
            closed.complete(true);
        } catch (OutageException storeIsAway) {
            // With no end event, the client connects again.
            emitter.complete();
            closed.complete(true);
        }
    }

    private @Nullable SseEventBuilder next() {
        if (latest != null && !latestIsSent) {
            latestIsSent = true;
            SseEventBuilder event = latest.hasEnded()
                    ? SseEmitter.event().name(END).id(END)
                    : SseEmitter.event().name("progress");
            return event.data(view.apply(latest), MediaType.APPLICATION_JSON);
        }
        if (heartbeatIsDue) {
            heartbeatIsDue = false;
            return SseEmitter.event().comment("heartbeat");
        }
        return null;
    }
}
