package dev.pdeservice.web.routes;

import dev.pdeservice.jobs.Job;
import dev.pdeservice.web.json.JobJson;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** The open event streams. One holds a thread only while it is being written to. */
@Component
class EventStreams {
    private final Set<EventStream> open = ConcurrentHashMap.newKeySet();
    private final Executor writers = Executors.newCachedThreadPool(daemons("events-"));
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(daemons("heartbeat-"));

    /** Heartbeats keep gateways from closing a quiet stream, and find the clients that have left. */
    @SuppressWarnings("FutureReturnValueIgnored")
    EventStreams(@Value("${pde.events.heartbeat:10s}") Duration heartbeat) {
        long millis = heartbeat.toMillis();
        if (millis < 1) {
            throw new IllegalArgumentException("pde.events.heartbeat must be 1ms or more, such as 10s");
        }
        clock.scheduleWithFixedDelay(() -> open.forEach(EventStream::heartbeat), millis, millis, TimeUnit.MILLISECONDS);
    }

    /** {@code prefix} is the path under which the client sees this service. */
    EventStream open(Function<Job, JobJson> view) {
        EventStream stream = new EventStream(writers, view);
        open.add(stream);
        stream.onClose(() -> open.remove(stream));
        if (clock.isShutdown()) {
            stream.finish();
        }
        return stream;
    }

    /** This comes before the server's graceful shutdown, which would wait for the streams and then cut them. */
    @EventListener(ContextClosedEvent.class)
    void finishAll() {
        clock.shutdownNow();
        open.forEach(EventStream::finish);
    }

    private static ThreadFactory daemons(String name) {
        CustomizableThreadFactory threads = new CustomizableThreadFactory(name);
        threads.setDaemon(true);
        return threads;
    }
}
